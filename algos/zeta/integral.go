package zeta

import (
	"context"
	"maps"
	"math/big"
	"slices"

	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/core"
	"github.com/cas/cas/ideal"
	"github.com/cas/cas/internal/algebra/finite"
)

// An integral is head + Σ tails[e]/(1 - t^e/p). The coefficient of t^v is the measure of the x with valuation v.
type integral[W comparable] struct {
	px    *core.Polys[rational.Number]
	p     *big.Int // the size of the residue field
	head  rational.Poly
	tails map[int]rational.Poly
}

// measure returns classes/p^length.
func (z *integral[W]) measure(classes *big.Int, length int) *big.Rat {
	return new(big.Rat).SetFrac(classes, finite.Power(z.p, length))
}

func withTerm(poly rational.Poly, c *big.Rat, exponent int) rational.Poly {
	poly = append(poly, make(rational.Poly, max(0, exponent+1-len(poly)))...)
	poly[exponent] = rational.Of(c.Add(c, rational.Value(poly[exponent])))
	return poly
}

// add integrates over the classes of a node that is not maximal.
func (z *integral[W]) add(ctx context.Context, node *ideal.Node[W]) error {
	// Outside its children, f has the node's valuation.
	outside := new(big.Int).Mul(big.NewInt(int64(node.Degree)), z.p)
	for _, child := range node.Children {
		degree := big.NewInt(int64(child.Degree))
		outside.Sub(outside, degree)
		// At each step of a chain, p-1 of the p subclasses leave it.
		leaving := degree.Mul(degree, new(big.Int).Sub(z.p, big.NewInt(1)))
		if child.Kind.IsMaximal() {
			z.tails[child.Slope] = withTerm(z.tails[child.Slope], z.measure(leaving, node.Length+2), node.Valuation+child.Slope)
			continue
		}
		for i := 1; i < child.Length-node.Length && ctx.Err() == nil; i++ {
			z.head = withTerm(z.head, z.measure(leaving, node.Length+i+1), node.Valuation+i*child.Slope)
		}
		if err := z.add(ctx, child); err != nil {
			return err
		}
	}
	z.head = withTerm(z.head, z.measure(outside, node.Length+1), node.Valuation)
	return ctx.Err()
}

// functions puts the integral, times t^content, over one denominator. Nothing cancels:
// 1 - t^e/p is irreducible, and its tail is positive at its positive root.
func (z *integral[W]) functions(content int) *Function {
	px := z.px
	f := &Function{Q: z.p, Multiplicities: slices.Sorted(maps.Keys(z.tails))}
	num, den := px.Trim(z.head), px.One()
	for _, e := range f.Multiplicities {
		factor := px.Sub(px.One(), px.MulX(rational.Poly{z.measure(big.NewInt(1), 1)}, e))
		num = px.Add(px.Mul(num, factor), px.Mul(z.tails[e], den))
		den = px.Mul(den, factor)
	}
	num = px.MulX(num, content)
	f.Zeta = fraction(num, den)
	// P(t/p) = (1 - t·Z(t))/(1 - t), and Z(1) = 1 makes the division exact.
	f.Poincare = fraction(px.Quo(px.Sub(px.MulX(num, 1), den), px.Linear(px.One())), den)
	for _, coefficients := range [][]*big.Rat{f.Poincare.Num, f.Poincare.Den} {
		power := big.NewRat(1, 1)
		for _, c := range coefficients {
			c.Mul(c, power)
			power.Num().Mul(power.Num(), z.p)
		}
	}
	return f
}

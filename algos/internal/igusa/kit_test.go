package igusa_test

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/geometric"
	"github.com/cas/cas/algos/internal/igusa"
	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/algos/systems"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
	"github.com/cas/cas/internal/compiled"
	. "github.com/cas/cas/testdata/testkit"
)

// A zeta is a numerator over the product of 1 - each ratio.
type zeta struct {
	p         *big.Int
	numerator []*big.Rat
	ratios    []geometric.Ratio
}

// parse reads a polynomial whose unknowns are letters, each with any digits.
func parse(text string) *expr.Expr {
	names := regexp.MustCompile(`[a-z]\d*`).FindAllString(text, -1)
	slices.Sort(names)
	return Must(expr.ParseSystem(text, slices.Compact(names), nil, core.Limits{}))[0]
}

// integrate expands f, so that the integrator has to find its repeated factors.
func integrate(ctx context.Context, text string, p *big.Int, steps int64) (zeta, error) {
	e := parse(text)
	var f sparse.Poly[*big.Rat]
	for _, t := range Must(e.SparseTerms(context.WithoutCancel(ctx), slices.Sorted(slices.Values(e.Variables())), nil)) {
		m := monomial.One
		for i, variable := range t.Variables {
			m = m.Times(monomial.Of(variable, t.Exponents[i]))
		}
		f.Monomials, f.Coefficients = append(f.Monomials, m), append(f.Coefficients, t.Coefficient)
	}
	budget := work.New(ctx, core.Limits{Work: steps}, "the test")
	z, err := igusa.Integrate(backend.Auto, p, []igusa.Power{{Base: f, Exponent: 1}}, budget)
	numerator, ratios := geometric.NewRing(p, budget).Fraction(z)
	return zeta{p, numerator, ratios}, err
}

func (z zeta) overP(e int) *big.Rat {
	return new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Exp(z.p, big.NewInt(int64(e)), nil))
}

// at returns the value at a t that is no pole.
func (z zeta) at(t *big.Rat) *big.Rat {
	power := func(e int) *big.Rat {
		exponent := big.NewInt(int64(e))
		return new(big.Rat).SetFrac(new(big.Int).Exp(t.Num(), exponent, nil), new(big.Int).Exp(t.Denom(), exponent, nil))
	}
	value := new(big.Rat)
	for i, c := range z.numerator {
		if c.Sign() != 0 {
			value.Add(value, new(big.Rat).Mul(c, power(i)))
		}
	}
	for _, r := range z.ratios {
		x := power(r.N)
		value.Quo(value, x.Sub(big.NewRat(1, 1), x.Mul(x, z.overP(r.Nu))))
	}
	return value
}

// share returns that of the solutions modulo p^k.
func (z zeta) share(k int) *big.Rat {
	series, share := make([]*big.Rat, k), big.NewRat(1, 1)
	for i := range series {
		if series[i] = new(big.Rat); i < len(z.numerator) {
			series[i].Set(z.numerator[i])
		}
	}
	for _, r := range z.ratios {
		for i := r.N; i < k; i++ {
			series[i].Add(series[i], new(big.Rat).Mul(series[i-r.N], z.overP(r.Nu)))
		}
	}
	for _, c := range series {
		share.Sub(share, c)
	}
	return share
}

// liftedShare is share from the search of package systems. A second equation keeps that from using the zeta function.
func liftedShare(ctx context.Context, text string, p *big.Int, k int, steps int64) (*big.Rat, error) {
	f := parse(text)
	system := systems.System{Equations: []*expr.Expr{f, f}, Unknowns: f.Variables()}
	count, err := compiled.CountSolutions(ctx, algos.Settings[uint64]{Backend: backend.Auto, Limits: core.Limits{Work: steps}}, system, algos.ModPrimePowers(algos.PrimePower{P: p, K: k}), algos.Extension{})
	if err != nil {
		return nil, err
	}
	share := zeta{p: p}.overP(k * len(system.Unknowns))
	return share.Mul(share, new(big.Rat).SetInt(count)), nil
}

// A drawer makes polynomials whose coefficients are often multiples of a prime.
type drawer struct {
	*rand.Rand
	p int64
}

func (d drawer) coefficient() string {
	c := (1 + d.Int64N(4)) * (1 - 2*d.Int64N(2))
	for range d.IntN(7) / 3 * d.IntN(2) {
		c *= d.p
	}
	return fmt.Sprintf("(%d)", c)
}

// sparse has some terms in the variables, each of which is a letter. The first term's degree is the highest of all, so it is not zero.
func (d drawer) sparse(variables string, terms, degree int) string {
	parts := []string{fmt.Sprintf("%s*%c^%d", d.coefficient(), variables[0], degree+1)}
	for range terms - 1 {
		term := d.coefficient()
		for range d.IntN(degree + 1) {
			term += "*" + string(variables[d.IntN(len(variables))])
		}
		parts = append(parts, term)
	}
	return "(" + strings.Join(parts, "+") + ")"
}

// curve has nested cusps, repeated components, tangent branches, or singular points that are not rational.
func (d drawer) curve() string {
	c, e := d.coefficient, func(most int) int { return 1 + d.IntN(most) }
	return [...]string{
		d.sparse("xy", 2+d.IntN(4), 2+d.IntN(4)),
		fmt.Sprintf("(y^2+%s*x^3)^2+%s*x^%d*y^%d", c(), c(), 3+e(3), e(3)),
		fmt.Sprintf("%s^%d*%s^%d", d.sparse("xy", 3, e(2)), e(2), d.sparse("yx", 2, e(2)-1), e(3)),
		fmt.Sprintf("(y+%s*x^2)^%d+%s*x^%d", c(), 1+e(2), c(), 6+e(3)),
		fmt.Sprintf("y^%d+%s*(x^%d+%s*x+%d)^%d", 1+e(2), c(), 1+e(2), c(), e(20), 1+e(2)),
		fmt.Sprintf("(y^2-x-%d)^2+%s*(x^2-%d)^%d", e(9), c(), e(20), 1+e(2)),
		fmt.Sprintf("(y+%s*x)*(y+%s*x^2)*(3*y+%s*x+%d)", c(), c(), c(), d.p*d.Int64N(3)),
	}[d.IntN(7)]
}

// changed substitutes an automorphism of Z_p^n. With bends it is not affine.
func (d drawer) changed(text, variables string, bends int) string {
	for round := range 3 {
		i := d.IntN(len(variables))
		x, y := string(variables[i]), string(variables[(i+1+d.IntN(len(variables)-1))%len(variables)])
		if round < bends {
			y += "^2"
		}
		text = strings.ReplaceAll(text, x, fmt.Sprintf("(%d*%s+%s*%s+%d)", 1+d.p*d.Int64N(2), x, d.coefficient(), y, d.IntN(4)))
	}
	return text
}

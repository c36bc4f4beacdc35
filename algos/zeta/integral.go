package zeta

import (
	"context"
	"maps"
	"math/big"
	"slices"

	"github.com/cas/cas/algos/internal/geometric"
	"github.com/cas/cas/ideal"
)

// An integral in one unknown is head + Σ tails[e]/(1 - t^e/p). The coefficient of t^v is the measure of the x with valuation v.
type integral[W comparable] struct {
	p *big.Int // the size of the residue field
	// content is the valuation of the polynomial's.
	content int
	head    []geometric.Term
	tails   map[int][]geometric.Term
}

// term stands for some classes modulo p^length, on which the primitive polynomial has that valuation.
func (z *integral[W]) term(classes *big.Int, length, valuation int) geometric.Term {
	return geometric.Term{Count: classes, Ratio: geometric.Ratio{N: z.content + valuation, Nu: length}}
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
			z.tails[child.Slope] = append(z.tails[child.Slope], z.term(leaving, node.Length+2, node.Valuation+child.Slope))
			continue
		}
		for i := 1; i < child.Length-node.Length; i++ {
			z.head = append(z.head, z.term(leaving, node.Length+i+1, node.Valuation+i*child.Slope))
		}
		if err := z.add(ctx, child); err != nil {
			return err
		}
	}
	z.head = append(z.head, z.term(outside, node.Length+1, node.Valuation))
	return ctx.Err()
}

// quotient puts the integral over one denominator. No factor 1 - t^e/p cancels, since its tail is positive at its positive root.
func (z *integral[W]) quotient(ring *geometric.Ring) (geometric.Quotient, error) {
	head, err := ring.Polynomial(z.head...)
	if err != nil {
		return geometric.Quotient{}, err
	}
	functions := []geometric.Function{head}
	for _, e := range slices.Sorted(maps.Keys(z.tails)) {
		tail, err := ring.Polynomial(z.tails[e]...)
		if err == nil {
			tail, err = ring.Over(tail, geometric.Ratio{N: e, Nu: 1})
		}
		if err != nil {
			return geometric.Quotient{}, err
		}
		functions = append(functions, tail)
	}
	sum, err := ring.Sum(functions...)
	if err != nil {
		return geometric.Quotient{}, err
	}
	return ring.Written(sum)
}

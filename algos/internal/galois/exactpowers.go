package galois

import (
	"context"
	"maps"
	"math"
	"math/big"
	"slices"

	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/core"
)

// An ExactProduct is an [Exact] as a product of powers, up to its sign. It has no Poly.
type ExactProduct struct {
	Exact
	Powers []core.Part[rational.Number]
}

// ExactProduct is [Question.Exact], but it expands only the bases of a product of powers.
func (q Question[W]) ExactProduct(ctx context.Context, p *big.Int) (ExactProduct, error) {
	target, err := q.exactTarget(ctx, p)
	if err != nil {
		return ExactProduct{}, err
	}
	product := ExactProduct{Exact: Exact{Polys: target.Polys}}
	typed := q.typedPowers()
	if q.F.CheckSize(q.Limits, q.Unknown, 0) != nil {
		typed = nil
	}
	for _, power := range typed {
		exponent := AtMost(power.Exponent, math.MaxInt32)
		base, err := rational.Expand(ctx, power.Base, target)
		if err != nil || len(base) == 0 || exponent == math.MaxInt32 { // the whole formula says what is wrong
			product.Powers = nil
			break
		}
		product.Powers = append(product.Powers, core.Part[rational.Number]{Poly: base, Multiplicity: exponent})
	}
	if product.Powers == nil {
		var whole Exact
		whole, err = q.exactIn(ctx, target)
		product.Powers = []core.Part[rational.Number]{{Poly: whole.Poly, Multiplicity: 1}}
	}
	return product, err
}

// Parts returns the squarefree parts that the expansion would have.
func (e ExactProduct) Parts(ctx context.Context) ([]core.Part[rational.Number], error) {
	known := map[int]rational.Poly{}
	for _, power := range e.Powers {
		parts, err := e.Squarefree(ctx, power.Poly)
		if err != nil {
			return nil, err
		}
		for _, part := range parts {
			if known, err = e.timesPower(ctx, known, part.Poly, part.Multiplicity*power.Multiplicity); err != nil {
				return nil, err
			}
		}
	}
	var parts []core.Part[rational.Number]
	for _, multiplicity := range slices.Sorted(maps.Keys(known)) {
		parts = append(parts, core.Part[rational.Number]{Poly: known[multiplicity], Multiplicity: multiplicity})
	}
	return parts, nil
}

// timesPower returns the parts, by multiplicity, of the product of some parts and a power of a monic, squarefree g.
func (e ExactProduct) timesPower(ctx context.Context, parts map[int]rational.Poly, g rational.Poly, exponent int) (map[int]rational.Poly, error) {
	product := map[int]rational.Poly{}
	add := func(h rational.Poly, multiplicity int) {
		if e.Degree(h) == 0 {
			return
		}
		if earlier := product[multiplicity]; earlier != nil {
			h = e.Mul(h, earlier)
		}
		product[multiplicity] = h
	}
	for multiplicity, part := range parts {
		common, err := e.GCD(ctx, part, g)
		if err != nil {
			return nil, err
		}
		add(common, multiplicity+exponent)
		add(e.Quo(part, common), multiplicity)
		g = e.Quo(g, common)
	}
	add(g, exponent)
	return product, nil
}

package ideal

import (
	"context"
	"math/big"

	"github.com/cas/cas/core"
)

// enter returns the branch whose next digit is a root of the cluster's generator.
// The residual of b has that many roots, which bounds the gain in valuation.
func (s *searcher[W]) enter(ctx context.Context, b *branch[W], c cluster[W], roots int) (*branch[W], error) {
	g, n := b.g, s.precisionOf(b)
	var err error
	if c.factor != nil { // its cofactor is a unit on these classes
		if g, err = core.HenselLift(ctx, b.tower, g, c.factor, n); err != nil {
			return nil, err
		}
	}
	child := &branch[W]{length: b.length + 1}
	px, residue := b.tower.At(n), b.tower.At(1)
	var shifted core.Poly[W]
	if residue.Degree(c.generator) == 1 {
		// Lift the digit, not its negative, so that it stays small.
		digit := b.tower.Shift(residue.Neg(residue.Coeff(c.generator, 0)), 1, n, 0)
		child.tower, child.offset = s.withDigit(b, px.Linear(digit), n)
		shifted, err = px.TaylorShift(ctx, g, digit, n)
	} else {
		child.tower, child.offset = s.withDigit(b, c.generator, 1)
		shifted, err = shiftByVariable(ctx, child.tower.Ideal(n), g, n)
	}
	if err != nil {
		return nil, err
	}
	child.g, child.valuation = zoom(child.tower, shifted, n, 1, roots)
	child.valuation += b.valuation
	return child, nil
}

// shiftByVariable returns g(y + x) mod x^terms, for the last variable y of the
// ideal and a g over the ring below. Its coefficients are g's Hasse derivatives at y.
func shiftByVariable[W comparable](ctx context.Context, ideal *Triangular[W], g core.Poly[W], terms int) (core.Poly[W], error) {
	top := ideal.levels[ideal.Len()-1]
	px, ring := top.quotient.Base(), top.quotient.Base().Ring()
	if px.Len(g) > 2*terms*px.Degree(top.generator) {
		power, err := px.Pow(ctx, top.generator, big.NewInt(int64(terms)))
		if err != nil {
			return nil, err
		}
		g = px.Rem(g, power)
	}
	terms = min(terms, px.Len(g))
	shifted, width := top.polys.Vector(terms), top.polys.Width()
	// In round j, binomials[i] is C(i+j, j): the running sums of the round before.
	binomials, derivative := px.Vector(px.Len(g)), px.Padded(g, px.Len(g))
	for i := range px.Len(g) {
		copy(px.Coeff(binomials, i), px.One())
	}
	for j := range terms {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		derivative = derivative[:len(g)-j*px.Width()]
		for i := 0; j > 0 && i < px.Len(derivative); i++ {
			binomial := px.Coeff(binomials, i)
			if i > 0 {
				ring.Add(binomial, binomial, px.Coeff(binomials, i-1))
			}
			ring.Scale(px.Coeff(derivative, i), px.Coeff(g, i+j), binomial)
		}
		copy(shifted[j*width:], top.quotient.Modulus().Rem(px.Trim(derivative)))
	}
	return top.polys.Trim(shifted), nil
}

// zoom returns g(π^digits·x)/π^v at precision n-v, for the largest such v ≤ n.
// The residual from which g was shifted has that many roots, so v ≤ roots·digits.
func zoom[W comparable](tower *Tower[W], g core.Poly[W], n, digits, roots int) (zoomed core.Poly[W], v int) {
	px := tower.At(n)
	terms := min(px.Len(g), (n+digits-1)/digits)
	v = n
	if roots < (n+digits-1)/digits {
		v = roots * digits
	}
	for i := 0; i < terms && i*digits < v; i++ {
		v = i*digits + tower.Valuation(px.Coeff(g, i), n, v-i*digits)
	}
	if v == n {
		return nil, n
	}
	low := tower.At(n - v)
	zoomed = low.Vector(terms)
	for i := range terms {
		copy(low.Coeff(zoomed, i), tower.Shift(px.Coeff(g, i), n, n-v, i*digits-v))
	}
	return low.Trim(zoomed), v
}

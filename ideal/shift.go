package ideal

import (
	"context"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/footprint"
)

// enter returns the branch whose next digit is a root of the generator.
func (s *searcher[W]) enter(ctx context.Context, b *branch[W], carried []carriedBase[W], generator core.Poly[W]) (*branch[W], error) {
	child := &branch[W]{length: b.length + 1, valuation: b.valuation}
	child.tower, child.offset = s.withDigit(b, generator, 1)
	for _, f := range carried {
		shifted, err := shiftByRoot(ctx, b.tower, child.tower, f.base, generator)
		if err != nil {
			return nil, err
		}
		g, v := zoom(child.tower, shifted, f.n, 1, f.roots)
		child.bases = append(child.bases, base[W]{g, f.n - v, f.weight})
		s.gain(child, v, f.weight)
	}
	s.shorten(child)
	return child, nil
}

// shiftByRoot shifts a base over one tower by a root of the generator, which lies in the other.
func shiftByRoot[W comparable](ctx context.Context, below, above *Tower[W], f base[W], generator core.Poly[W]) (core.Poly[W], error) {
	px, residue := below.At(f.n), below.At(1)
	if residue.Degree(generator) > 1 {
		return shiftByVariable(ctx, above, f.g, f.n)
	}
	// Lift the digit, not its negative, so that it stays small.
	digit := below.Shift(residue.Neg(residue.Coeff(generator, 0)), 1, f.n, 0)
	return taylorShift(ctx, px, f.g, digit, f.n)
}

// shiftByVariable returns g(y + x) at precision n, for the tower's last variable y and a g over the
// ring below. Term j is g's j-th Hasse derivative at y, and is right only modulo π^(n-j), which is all that zoom reads.
func shiftByVariable[W comparable](ctx context.Context, tower *Tower[W], g core.Poly[W], n int) (core.Poly[W], error) {
	topAt := func(n int) *core.Quotient[W] { return tower.Ideal(n).levels[len(tower.generators)-1].quotient }
	top, precision := topAt(n), n
	px := top.Base()
	const copies = 4 // with the zoomed polynomial, and the precisions on the way
	if err := footprint.Keep(ctx, copies*8*float64(tower.At(n).Width())*float64(min(n, px.Len(g)))); err != nil {
		return nil, err
	}
	shifted := tower.At(n).Vector(min(n, px.Len(g)))
	// In round j, binomials[i] is C(i+j, j): the running sums of the round before.
	binomials := slices.Repeat(px.One(), px.Len(g))
	for j := range tower.At(n).Len(shifted) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if lower := n - j; 4*lower <= 3*precision {
			g = tower.Shift(g, precision, lower, 0)
			binomials = tower.Shift(binomials, precision, lower, 0)
			top, precision, px = topAt(lower), lower, topAt(lower).Base()
		}
		derivative := slices.Clone(g[j*px.Width():])
		for i := 0; j > 0 && i < px.Len(derivative); i++ {
			binomial := px.Coeff(binomials, i)
			if i > 0 {
				px.Ring().Add(binomial, binomial, px.Coeff(binomials, i-1))
			}
			px.Ring().Scale(px.Coeff(derivative, i), px.Coeff(derivative, i), binomial)
		}
		copy(tower.At(n).Coeff(shifted, j), tower.Shift(top.Element(px.Trim(derivative)), precision, n, 0))
	}
	return tower.At(n).Trim(shifted), nil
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
	// Past the last term that is divided, one change of precision serves all, and the power of π grows by a product.
	divided := min(terms, (v+digits-1)/digits)
	for i := range divided {
		copy(low.Coeff(zoomed, i), tower.Shift(px.Coeff(g, i), n, n-v, i*digits-v))
	}
	if divided < terms {
		base, width := tower.Local.At(n-v), low.Width()
		rest, one := tower.Shift(g[divided*px.Width():terms*px.Width()], n, n-v, 0), tower.Local.At(n-v).One()
		power, step := tower.Shift(one, n-v, n-v, divided*digits-v), tower.Shift(one, n-v, n-v, digits)
		for i := divided; i < terms; i, power = i+1, base.Times(power, step) {
			base.Ring().Scale(low.Coeff(zoomed, i), rest[(i-divided)*width:][:width], power)
		}
	}
	return low.Trim(zoomed), v
}

// gradedShift returns g(x + step.c) at precision n, with term j right only modulo
// π^(n - j·digits), which is all that zoom reads.
//
// It is synthetic division. Round j needs j·digits less precision, and the high terms of
// a zoomed g are multiples of high powers of π, which are left out of the products too.
func gradedShift[W comparable](ctx context.Context, tower *Tower[W], g core.Poly[W], n int, step stride[W]) (core.Poly[W], error) {
	// A term is π^valuation·value, with value at that precision.
	type term struct {
		value                []W
		valuation, precision int
	}
	px, grain := tower.At(n), 2+n/16 // few distinct precisions, since each is a ring
	terms, valuation := make([]term, px.Len(g)), n-1
	for i := range slices.Backward(terms) {
		valuation = tower.Valuation(px.Coeff(g, i), n, valuation) / grain * grain
		terms[i] = term{tower.Shift(px.Coeff(g, i), n, n-valuation, -valuation), valuation, n - valuation}
	}
	shifted := px.Vector(min(len(terms), (n+step.digits-1)/step.digits))
	c := map[int][]W{}
	for j := range px.Len(shifted) {
		var carry term
		for i := len(terms) - 1; i >= j && ctx.Err() == nil; i-- {
			t := &terms[i]
			precision := n - t.valuation - j*step.digits/grain*grain
			if precision <= 0 {
				continue
			}
			ring := tower.At(precision)
			t.value, t.precision = tower.Shift(t.value, t.precision, precision, 0), precision
			if carry.value != nil {
				t.value = ring.Padded(ring.Add(t.value, tower.Shift(carry.value, carry.precision, precision, carry.valuation-t.valuation)), 1)
			}
			if i == j {
				copy(px.Coeff(shifted, j), tower.Shift(t.value, precision, n, t.valuation))
				break
			}
			if c[precision] == nil {
				c[precision] = tower.Shift(step.c, step.precision, precision, 0)
			}
			carry = term{ring.Times(t.value, c[precision]), t.valuation, precision}
		}
	}
	return px.Trim(shifted), ctx.Err()
}

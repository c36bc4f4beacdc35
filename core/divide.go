package core

import (
	"context"
	"fmt"
	"slices"

	"github.com/cas/cas/internal/machine/tuning"
)

// DivRem returns q and r with f = q·g + r and deg r < deg g. It fails if g's
// leading coefficient is not invertible, as zero's is not.
func (px *Polys[W]) DivRem(f, g Poly[W]) (q, r Poly[W], err error) {
	leadInverse, err := px.leadInverse(g)
	if err != nil {
		return nil, nil, err
	}
	q, r = px.divRem(f, g, leadInverse)
	return q, r, nil
}

// Quo returns the quotient of f by g. It panics where [Polys.DivRem] fails.
func (px *Polys[W]) Quo(f, g Poly[W]) Poly[W] {
	if slices.Equal(g, px.one) {
		return f
	}
	q, _ := px.divRem(f, g, px.divisorInverse(g))
	return q
}

// Rem returns the remainder of f by g. It panics where [Polys.DivRem] fails.
func (px *Polys[W]) Rem(f, g Poly[W]) Poly[W] {
	_, r := px.divRem(f, g, px.divisorInverse(g))
	return r
}

func (px *Polys[W]) leadInverse(g Poly[W]) ([]W, error) {
	return px.Inverse(px.Coeff(g, max(0, px.Degree(g))))
}

// divisorInverse panics as math/big does on a division by zero: any result would be wrong.
func (px *Polys[W]) divisorInverse(g Poly[W]) []W {
	inverse, err := px.leadInverse(g)
	if err != nil {
		panic(fmt.Errorf("the leading coefficient of a divisor: %w", err))
	}
	return inverse
}

// asModulus is Monic, except that it fails for zero.
func (px *Polys[W]) asModulus(f Poly[W]) (Poly[W], error) {
	if len(f) == 0 {
		return nil, ErrNotInvertible
	}
	return px.Monic(f)
}

func (px *Polys[W]) divRem(f, g Poly[W], leadInverse []W) (q, r Poly[W]) {
	if len(f) < len(g) {
		return nil, f
	}
	terms := px.Len(f) - px.Degree(g)
	// The inverse costs as much as the products that it allows.
	if !px.newtonPays(min(terms, px.Degree(g)) / 2) {
		q, r = px.Vector(terms), slices.Clone(f)
		px.longDivide(q, r, g, leadInverse)
		return q, px.Truncate(r, px.Degree(g))
	}
	return px.prepare(g, leadInverse, min(terms, px.Degree(g))).divRem(f, true)
}

// newtonPays reports whether products of this size beat long division.
func (px *Polys[W]) newtonPays(n int) bool {
	if px.divider != nil && px.convolver != nil {
		return px.convolution(2*n, n) != nil
	}
	return px.multiplier != nil && n >= tuning.NewtonDivide || px.convolution(2*n, n) != nil
}

// longDivide has the contract of [PolyDivider].
func (px *Polys[W]) longDivide(q, a, b, leadInverse []W) {
	if px.divider != nil {
		px.divider.DivPoly(q, a, b, leadInverse)
		return
	}
	low := px.Trim(b[:len(b)-px.width])
	if dotter, ok := px.ring.(Dotter[W]); ok && px.width > 1 && px.Len(q) > 1 && 2*len(low) > len(b) {
		px.divideByColumns(dotter, q, a, b, leadInverse)
		return
	}
	monic := slices.Equal(leadInverse, px.one)
	// Subtracting, not adding a negative, keeps small coefficients small.
	multiple := make([]W, len(low))
	for i := px.Len(q) - 1; i >= 0; i-- {
		digit := px.at(q, i)
		copy(digit, px.at(a, i+px.Degree(b)))
		if IsZero(digit) {
			continue
		}
		if !monic {
			px.ring.Scale(digit, digit, leadInverse)
		}
		row := a[i*px.width:][:len(low)]
		px.ring.Scale(multiple, low, digit)
		px.ring.Sub(row, row, multiple)
	}
}

// seriesInverse returns 1/f mod x^n, given the inverse of f(0).
func (px *Polys[W]) seriesInverse(ctx context.Context, f Poly[W], constantInverse []W, n int) (Poly[W], error) {
	if n == 1 {
		return constantInverse, nil
	}
	half := (n + 1) / 2
	g, err := px.seriesInverse(ctx, f, constantInverse, half)
	if err != nil {
		return nil, err
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	f = px.Truncate(f, n)
	// f·g = 1 + x^half·excess, and the next terms are -g·excess.
	z := px.Padded(g, n)
	next := z[half*px.width:]
	if c := px.convolution(n, half); c != nil {
		spectrum := c.Forward(g)
		convolveWith(c, next, half, spectrum, f) // the wrap spoils only terms below x^half
		convolveWith(c, next, 0, spectrum, px.Neg(next))
		spectrum.Release()
	} else {
		excess := make([]W, len(next))
		px.mulPart(excess, px.Padded(f, n), z[:half*px.width], half)
		px.mulPart(next, px.Neg(excess), z[:len(next)], 0)
	}
	return px.Trim(z), nil
}

// divideByColumns is longDivide by inner products, which reduce once for each coefficient and not once for each product.
func (px *Polys[W]) divideByColumns(dotter Dotter[W], q, a, b, leadInverse []W) {
	degree, terms, w := px.Degree(b), px.Len(q), px.width
	reversed, sum := px.reversed(b, degree+1), px.Vector(1)
	for k := terms + degree - 1; k >= 0; k-- {
		if first, last := max(0, k-degree+1), min(k, terms-1); first <= last {
			dotter.Dot(sum, q[first*w:(last+1)*w], reversed[(degree-k+first)*w:][:(last-first+1)*w])
			px.ring.Sub(px.at(a, k), px.at(a, k), sum)
		}
		if k >= degree {
			px.ring.Scale(px.at(q, k-degree), px.at(a, k), leadInverse)
		}
	}
}

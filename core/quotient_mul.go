package core

import (
	"context"

	"github.com/cas/cas/internal/machine/spectral"
)

// Scale implements [Ring].
func (q *Quotient[W]) Scale(z, x, c []W) {
	base := q.base
	factor := base.Trim(c)
	if len(factor) == 0 || len(x) == 0 {
		clear(z)
		return
	}
	if len(factor) == base.width {
		base.ring.Scale(z, x, factor)
		return
	}
	if len(x) == q.width {
		clear(z[copy(z, q.m.Mul(base.Trim(x), factor)):])
		return
	}
	longest := q.longest(x)
	product := base.Vector(longest + base.Len(factor))
	mul := func(z, a []W) { base.mulInto(z, a, factor) }
	if c := base.convolution(longest+base.Len(factor)-1, min(longest, base.Len(factor))); c != nil {
		spectrum := c.Forward(factor)
		defer spectrum.Release()
		mul = func(z, a []W) {
			if len(a) <= 4*base.width {
				base.mulInto(z, a, factor)
			} else if q.m.monomial {
				convolveWith(c, z[:min(len(z), q.width)], 0, spectrum, a)
			} else {
				convolveWith(c, z, 0, spectrum, a)
			}
		}
	}
	scratch := base.Vector(base.Len(product) - min(base.Len(product), q.m.degree))
	for i := 0; i < len(x); i += q.width {
		a, size := base.Trim(x[i:i+q.width]), 0
		if len(a) > 0 {
			size = len(a) + len(factor) - base.width
			mul(product[:size], a)
		}
		q.store(z[i:i+q.width], product[:size], scratch)
	}
}

// longest returns the most coefficients over R that an element of x uses, at least 1.
func (q *Quotient[W]) longest(x []W) int {
	longest := q.base.width
	for i := 0; i < len(x) && longest < q.width; i += q.width {
		longest = max(longest, len(q.base.Trim(x[i:i+q.width])))
	}
	return q.base.Len(x[:longest])
}

// store sets the element z to the class of the vector a, which it destroys.
func (q *Quotient[W]) store(z, a, scratch []W) {
	if !q.m.monomial {
		a = q.base.Trim(a)
		if len(a) > q.width {
			_ = q.m.divideInPlace(context.Background(), scratch[:len(a)-q.width], a)
		}
	}
	clear(z[copy(z, a):])
}

// MulPoly implements [PolyMultiplier] by Kronecker's substitution: one product over R.
func (q *Quotient[W]) MulPoly(z, x, y []W) {
	xTerms, yTerms := q.longest(x), q.longest(y)
	terms := xTerms + yTerms - 1
	if min(len(x), len(y)) <= 2*q.width && len(z) <= 8*q.width {
		if c := q.base.convolution(terms, min(xTerms, yTerms)); c != nil {
			q.mulShortPolys(c, z, x, y, terms)
			return
		}
	}
	stride := terms * q.base.width
	spread := func(v []W) []W {
		packed := make([]W, len(v)/q.width*stride)
		for i := range len(v) / q.width {
			copy(packed[i*stride:][:stride], v[i*q.width:][:q.width])
		}
		return q.base.Trim(packed)
	}
	a := spread(x)
	b := a
	if len(x) != len(y) || &x[0] != &y[0] {
		b = spread(y)
	}
	product, scratch := q.base.Mul(a, b), q.base.Vector(terms)
	for ; len(z) > 0; z = z[q.width:] {
		block := product[:min(stride, len(product))]
		product = product[len(block):]
		q.store(z[:q.width], block, scratch)
	}
}

// mulShortPolys is MulPoly where a factor is linear, and the elements long: it transforms
// each element once, and spends nothing on the gaps that Kronecker's substitution leaves.
func (q *Quotient[W]) mulShortPolys(c spectral.Convolution[W], z, x, y []W, terms int) {
	var spectra [2][]spectral.Spectrum
	for side, v := range [2][]W{x, y} {
		for ; len(v) > 0; v = v[q.width:] {
			var s spectral.Spectrum
			if a := q.base.Trim(v[:q.width]); len(a) > 0 {
				s = c.Forward(a)
				defer s.Release()
			}
			spectra[side] = append(spectra[side], s)
		}
	}
	if q.m.monomial {
		terms = min(terms, q.m.degree)
	}
	sum := q.base.Vector(terms)
	scratch := q.base.Vector(max(0, terms-q.m.degree))
	for k := range len(z) / q.width {
		var products []spectral.Product
		for i, a := range spectra[0] {
			if j := k - i; a != nil && j >= 0 && j < len(spectra[1]) && spectra[1][j] != nil {
				products = append(products, spectral.Product{A: a, B: spectra[1][j]})
			}
		}
		if element := z[k*q.width:][:q.width]; len(products) == 0 {
			clear(element)
		} else {
			c.Combine(sum, 0, products...)
			q.store(element, sum, scratch)
		}
	}
}

package core

import (
	"context"
	"fmt"
	"math/big"

	"github.com/cas/cas/internal/spectral"
)

// A Quotient is the ring R[y]/(f) for a monic f. An element is its deg f
// coefficients in a row, so a tower of quotients is still one flat vector over R.
type Quotient[W comparable] struct {
	base  *Polys[W]
	m     *Modulus[W]
	width int
}

// NewQuotient returns R[y]/(f). It panics unless f has a positive degree and an invertible leading coefficient.
func NewQuotient[W comparable](base *Polys[W], f Poly[W]) *Quotient[W] {
	f, err := base.Monic(f)
	if err != nil || base.Degree(f) < 1 {
		panic(fmt.Errorf("%w: a defining polynomial is constant, or cannot be made monic", ErrRefused))
	}
	return &Quotient[W]{base, base.NewModulus(f), base.Degree(f) * base.width}
}

// Base returns R[y].
func (q *Quotient[W]) Base() *Polys[W] { return q.base }

// Modulus returns f, made monic.
func (q *Quotient[W]) Modulus() *Modulus[W] { return q.m }

// Element returns the class of a.
func (q *Quotient[W]) Element(a Poly[W]) []W { return q.base.Padded(q.m.Rem(a), q.m.degree) }

// Map returns the classes of a vector's runs of terms coefficients over R. With
// terms = 1 it embeds a vector over R; with the degree of a multiple of f, it
// projects a vector over that multiple's quotient.
func (q *Quotient[W]) Map(x []W, terms int) []W {
	size := terms * q.base.width
	z := make([]W, len(x)/size*q.width)
	for i := range len(x) / size {
		copy(z[i*q.width:], q.m.Rem(q.base.Trim(x[i*size:][:size])))
	}
	return z
}

// Width implements [Ring].
func (q *Quotient[W]) Width() int { return q.width }

// Characteristic implements [Ring].
func (q *Quotient[W]) Characteristic() *big.Int { return q.base.ring.Characteristic() }

// SetInt implements [Ring].
func (q *Quotient[W]) SetInt(z []W, v *big.Int) {
	clear(z)
	q.base.ring.SetInt(z[:q.base.width], v)
}

// Add implements [Ring].
func (q *Quotient[W]) Add(z, x, y []W) { q.base.ring.Add(z, x, y) }

// Sub implements [Ring].
func (q *Quotient[W]) Sub(z, x, y []W) { q.base.ring.Sub(z, x, y) }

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
		if a = q.base.Trim(a); len(a) > q.width {
			q.m.divideInPlace(scratch[:len(a)-q.width], a)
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
	sum, scratch := q.base.Vector(terms), q.base.Vector(max(0, terms-q.m.degree))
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

// Inv implements [Ring] by Euclid's algorithm. The error is a [ZeroDivisorError]
// of this ring, or that of an inversion in R which failed on the way. So if R
// is no field, a unit may fail too; [LocalInverse] serves for Galois rings.
func (q *Quotient[W]) Inv(z, x []W) error {
	inverse, gcd, err := q.base.InvMod(context.Background(), q.base.Trim(x), q.m.f)
	if err != nil {
		return err
	}
	if q.base.Degree(gcd) > 0 {
		return &ZeroDivisorError[W]{q, gcd}
	}
	clear(z[copy(z, inverse):])
	return nil
}

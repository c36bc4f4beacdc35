package core

import (
	"github.com/cas/cas/internal/machine/spectral"
)

// longestProduct is the length from which a product is cut in parts, which bounds its scratch space.
const longestProduct = 1 << 24

// Mul returns f·g.
func (px *Polys[W]) Mul(f, g Poly[W]) Poly[W] {
	if len(f) == 0 || len(g) == 0 {
		return nil
	}
	z := make([]W, len(f)+len(g)-px.width)
	px.mulInto(z, f, g)
	return px.Trim(z)
}

// MulLow returns f·g mod x^n.
func (px *Polys[W]) MulLow(f, g Poly[W], n int) Poly[W] {
	f, g = px.Truncate(f, n), px.Truncate(g, n)
	if len(f) == 0 || len(g) == 0 {
		return nil
	}
	z := px.Vector(min(n, px.Len(f)+px.Len(g)-1))
	px.mulPart(z, f, g, 0)
	return px.Trim(z)
}

// mulPart fills z with coefficients of x·y, from x^from on. The product has them all.
func (px *Polys[W]) mulPart(z, x, y []W, from int) {
	// A cyclic product may wrap round onto the coefficients that are not wanted.
	length := max(px.Len(x)+px.Len(y)-1-from, from+px.Len(z), px.Len(x), px.Len(y))
	if c := px.convolution(length, min(px.Len(x), px.Len(y))); c != nil {
		convolve(c, z, from, x, y)
	} else if px.parts != nil && length <= longestProduct {
		px.parts.MulPart(z, x, y, from)
	} else {
		product := make([]W, len(x)+len(y)-px.width)
		px.mulInto(product, x, y)
		copy(z, product[from*px.width:])
	}
}

// mulInto sets z to all coefficients of x·y. Neither is empty.
func (px *Polys[W]) mulInto(z, x, y []W) {
	if len(x) < len(y) {
		x, y = y, x
	}
	if len(y) == px.width {
		px.ring.Scale(z, x, y)
	} else if px.Len(z) > longestProduct {
		cut := px.Len(x) / 2 * px.width
		high := make([]W, len(z)-cut)
		px.mulInto(high, x[cut:], y)
		clear(z)
		px.mulInto(z[:cut+len(y)-px.width], x[:cut], y)
		px.ring.Add(z[cut:], z[cut:], high)
	} else if c := px.convolutionFor(x, y); c != nil {
		convolve(c, z, 0, x, y)
	} else if px.multiplier != nil {
		px.multiplier.MulPoly(z, x, y)
	} else {
		clear(z)
		for i := range px.Len(y) {
			px.addScaled(z[i*px.width:][:len(x)], x, px.at(y, i))
		}
	}
}

func (px *Polys[W]) convolution(length, terms int) spectral.Convolution[W] {
	if px.convolver == nil || length > longestProduct {
		return nil
	}
	return px.convolver.Convolution(length, terms)
}

func (px *Polys[W]) convolutionFor(x, y []W) spectral.Convolution[W] {
	return px.convolution(px.Len(x)+px.Len(y)-1, min(px.Len(x), px.Len(y)))
}

// convolve fills z with coefficients of the cyclic product x·y, from that index on.
func convolve[W comparable](c spectral.Convolution[W], z []W, from int, x, y []W) {
	a := c.Forward(x)
	defer a.Release()
	if len(x) == len(y) && &x[0] == &y[0] {
		c.Combine(z, from, spectral.Product{A: a, B: a, SpendB: true})
	} else {
		convolveWith(c, z, from, a, y)
	}
}

// convolveWith is convolve for a factor that is already transformed.
func convolveWith[W comparable](c spectral.Convolution[W], z []W, from int, a spectral.Spectrum, y []W) {
	b := c.Forward(y)
	c.Combine(z, from, spectral.Product{A: a, B: b, SpendB: true})
	b.Release()
}

// fold returns x mod x^n - 1, as at most n coefficients.
func (px *Polys[W]) fold(x []W, n int) []W {
	size := n * px.width
	if len(x) <= size {
		return x
	}
	z := px.Padded(x, n)
	for x = x[size:]; len(x) > 0; x = x[min(size, len(x)):] {
		part := x[:min(size, len(x))]
		px.ring.Add(z[:len(part)], z[:len(part)], part)
	}
	return z
}

// Product returns the product of the factors, multiplied as a balanced tree.
func (px *Polys[W]) Product(factors ...Poly[W]) Poly[W] {
	switch len(factors) {
	case 0:
		return px.One()
	case 1:
		return factors[0]
	}
	half := len(factors) / 2
	return px.Mul(px.Product(factors[:half]...), px.Product(factors[half:]...))
}

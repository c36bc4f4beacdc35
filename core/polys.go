package core

import (
	"math/big"
	"slices"

	"github.com/cas/cas/internal/machine/limbs"
	"github.com/cas/cas/internal/machine/spectral"
)

// A Poly is a vector of coefficients, lowest first, with no leading zero. The
// zero polynomial is empty. An element of the ring, as a vector, may stand for a constant.
//
// Polynomials are values: no method of [Polys] changes an operand, a result
// may share an operand's storage, and callers change neither.
type Poly[W comparable] []W

// Polys is the ring of polynomials R[x], safe for concurrent use.
type Polys[W comparable] struct {
	ring  Ring[W]
	width int
	one   []W

	scaledAdder ScaledAdder[W]
	multiplier  PolyMultiplier[W]
	divider     PolyDivider[W]
	convolver   spectral.Convolver[W]
	parts       partMultiplier[W]
	combiner    rowCombiner[W]
}

// NewPolys returns the polynomials over r.
func NewPolys[W comparable](r Ring[W]) *Polys[W] {
	px := &Polys[W]{ring: r, width: r.Width()}
	px.scaledAdder, _ = r.(ScaledAdder[W])
	px.multiplier, _ = r.(PolyMultiplier[W])
	px.divider, _ = r.(PolyDivider[W])
	px.convolver, _ = r.(spectral.Convolver[W])
	px.parts, _ = r.(partMultiplier[W])
	px.combiner, _ = r.(rowCombiner[W])
	px.one = px.Vector(1)
	r.SetInt(px.one, &smallInts[1])
	return px
}

// smallInts spares small questions an allocation for each constant.
var smallInts = func() (ints [64]big.Int) {
	for i := range ints {
		ints[i].SetInt64(int64(i))
	}
	return ints
}()

// Ring returns the ring of coefficients.
func (px *Polys[W]) Ring() Ring[W] { return px.ring }

// Width returns the length of one coefficient.
func (px *Polys[W]) Width() int { return px.width }

// Vector returns n new zero elements.
func (px *Polys[W]) Vector(n int) []W { return make([]W, n*px.width) }

// Element returns the image of v as an element.
func (px *Polys[W]) Element(v int64) []W {
	z := px.Vector(1)
	if v >= 0 && v < int64(len(smallInts)) {
		px.ring.SetInt(z, &smallInts[v])
	} else {
		px.ring.SetInt(z, big.NewInt(v))
	}
	return z
}

// FromInts returns the polynomial with these coefficients, lowest first.
func (px *Polys[W]) FromInts(coefficients ...*big.Int) Poly[W] {
	z := px.Vector(len(coefficients))
	for i, c := range coefficients {
		px.ring.SetInt(px.at(z, i), c)
	}
	return px.Trim(z)
}

// Ints returns the least residues of a vector over a [Modular] ring, and nil over any other.
func (px *Polys[W]) Ints(x []W) (ints []*big.Int) {
	if ring, ok := px.ring.(Transferrer[W]); ok && px.Len(x) > 8 {
		return limbs.Ints(ring.Export(x), px.Len(x))
	}
	if ring, ok := px.ring.(Modular[W]); ok {
		for i := range px.Len(x) {
			ints = append(ints, ring.Int(px.at(x, i)))
		}
	}
	return ints
}

// One returns the constant 1, which is also the element 1.
func (px *Polys[W]) One() Poly[W] { return px.one[:px.width:px.width] }

// X returns the polynomial x.
func (px *Polys[W]) X() Poly[W] { return px.MulX(px.one, 1) }

// Linear returns x - root.
func (px *Polys[W]) Linear(root []W) Poly[W] {
	z := px.X()
	px.ring.Sub(px.at(z, 0), px.at(z, 0), root)
	return z
}

// IsZero reports whether every element of the vector x is zero.
func IsZero[W comparable](x []W) bool { return significant(x) == 0 }

func significant[W comparable](x []W) int {
	var zero W
	n := len(x)
	for n > 0 && x[n-1] == zero {
		n--
	}
	return n
}

// Trim returns the vector x as a polynomial.
func (px *Polys[W]) Trim(x []W) Poly[W] {
	n := significant(x)
	if px.width > 1 {
		n = (n + px.width - 1) / px.width * px.width
	}
	return x[:n:n]
}

// Padded returns a new vector of the first n coefficients of f.
func (px *Polys[W]) Padded(f Poly[W], n int) []W {
	z := px.Vector(n)
	copy(z, f)
	return z
}

// Len returns the number of elements in x.
func (px *Polys[W]) Len(x []W) int {
	if px.width == 1 {
		return len(x)
	}
	return len(x) / px.width
}

// Degree returns the degree of f, and -1 for zero.
func (px *Polys[W]) Degree(f Poly[W]) int { return px.Len(f) - 1 }

func (px *Polys[W]) at(x []W, i int) []W { return x[i*px.width : (i+1)*px.width : (i+1)*px.width] }

// Coeff returns the coefficient of x^i as an element.
func (px *Polys[W]) Coeff(f Poly[W], i int) []W {
	if (i+1)*px.width > len(f) {
		return px.Vector(1)
	}
	return px.at(f, i)
}

// Lead returns the leading coefficient of a nonzero f.
func (px *Polys[W]) Lead(f Poly[W]) []W { return f[len(f)-px.width:] }

// Equal reports whether f = g.
func (px *Polys[W]) Equal(f, g Poly[W]) bool { return len(px.Sub(f, g)) == 0 }

// Truncate returns f mod x^n.
func (px *Polys[W]) Truncate(f Poly[W], n int) Poly[W] {
	return px.Trim(f[:min(px.Len(f), n)*px.width])
}

// MulX returns f·x^n. A negative n drops the lowest coefficients.
func (px *Polys[W]) MulX(f Poly[W], n int) Poly[W] {
	if n <= 0 || len(f) == 0 {
		return f[min(len(f), max(0, -n)*px.width):]
	}
	z := make([]W, len(f)+n*px.width)
	copy(z[n*px.width:], f)
	return z
}

// Reverse returns x^(n-1)·f(1/x), for an f of at most n coefficients.
func (px *Polys[W]) Reverse(f Poly[W], n int) Poly[W] { return px.Trim(px.reversed(f, n)) }

func (px *Polys[W]) reversed(x []W, n int) []W {
	z := px.Padded(x, n)
	slices.Reverse(z)
	for i := 0; px.width > 1 && i < n; i++ {
		slices.Reverse(px.at(z, i))
	}
	return z
}

// Add returns f + g.
func (px *Polys[W]) Add(f, g Poly[W]) Poly[W] {
	z := px.Padded(f, max(px.Len(f), px.Len(g)))
	px.ring.Add(z[:len(g)], z[:len(g)], g)
	return px.Trim(z)
}

// Sub returns f - g.
func (px *Polys[W]) Sub(f, g Poly[W]) Poly[W] {
	z := px.Padded(f, max(px.Len(f), px.Len(g)))
	px.ring.Sub(z[:len(g)], z[:len(g)], g)
	return px.Trim(z)
}

// Neg returns -x for a vector or a polynomial.
func (px *Polys[W]) Neg(x []W) []W {
	z := make([]W, len(x))
	px.ring.Sub(z, z, x)
	return z
}

// Times returns c·x for a vector x, at x's length. With an element for x it is the ring's product.
func (px *Polys[W]) Times(x, c []W) []W {
	z := make([]W, len(x))
	px.ring.Scale(z, x, c)
	return z
}

// Scale returns c·f.
func (px *Polys[W]) Scale(f Poly[W], c []W) Poly[W] { return px.Trim(px.Times(f, c)) }

// Inverse returns the element 1/c.
func (px *Polys[W]) Inverse(c []W) ([]W, error) {
	if slices.Equal(c, px.one) {
		return c, nil
	}
	z := px.Vector(1)
	return z, px.ring.Inv(z, c)
}

// Monic returns f divided by its leading coefficient, and zero for zero.
func (px *Polys[W]) Monic(f Poly[W]) (Poly[W], error) {
	if len(f) == 0 || slices.Equal(px.Lead(f), px.one) {
		return f, nil
	}
	inverse, err := px.Inverse(px.Lead(f))
	if err != nil {
		return nil, err
	}
	return px.Scale(f, inverse), nil
}

// Derivative returns df/dx.
func (px *Polys[W]) Derivative(f Poly[W]) Poly[W] {
	z, factor := px.Vector(max(0, px.Degree(f))), px.Vector(1)
	for i := range px.Degree(f) {
		px.ring.Add(factor, factor, px.one)
		if !IsZero(px.at(f, i+1)) {
			px.ring.Scale(px.at(z, i), px.at(f, i+1), factor)
		}
	}
	return px.Trim(z)
}

// Eval returns the element f(a).
func (px *Polys[W]) Eval(f Poly[W], a []W) []W {
	z := px.Vector(1)
	for i := px.Degree(f); i >= 0; i-- {
		px.ring.Scale(z, z, a)
		px.ring.Add(z, z, px.at(f, i))
	}
	return z
}

// addScaled sets z += c·x.
func (px *Polys[W]) addScaled(z, x, c []W) {
	if px.scaledAdder != nil {
		px.scaledAdder.AddScaled(z, x, c)
	} else {
		px.ring.Add(z, z, px.Times(x, c))
	}
}

// copyStrided copies every fromStep-th element of from to every toStep-th of to, until either ends.
func (px *Polys[W]) copyStrided(to []W, toStep int, from []W, fromStep int) {
	w := px.width
	for i, j := 0, 0; i < len(to) && j < len(from); i, j = i+toStep*w, j+fromStep*w {
		if w == 1 {
			to[i] = from[j]
		} else {
			copy(to[i:i+w], from[j:])
		}
	}
}

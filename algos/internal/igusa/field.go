package igusa

import (
	"math/big"
	"slices"

	"github.com/cas/cas/algos/internal/intfactor"
	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/sparse"
)

// A field is a number field inside Q_p, with the polynomials over it. Its arithmetic is exact, so zero
// is known for what it is. Valuations and digits come from p-adic images, which are made as precise as they must be.
type field struct {
	*sparse.Ring[number]
	p      *big.Int
	budget *work.Budget
	// id tells it from the other fields of a search.
	id int

	// Above Q, the generator is the root of minimal, over below, that is digit modulo p.
	// The coefficients of minimal are integral, and that root is simple modulo p.
	below   *field
	minimal rational.Poly
	digit   *big.Int
	// images has those of the basis over Q, modulo p^precision.
	images    []*big.Int
	precision int
}

func newField(px *core.Polys[number], p *big.Int, budget *work.Budget) *field {
	k := &field{Ring: &sparse.Ring[number]{Polys: px}, p: p, budget: budget}
	width := float64(px.Width())
	k.Meter.Work = func(steps, operations float64) error { return budget.Spend(steps + 150*width*operations) }
	k.Meter.Product = func(a, b []number) error { return budget.Spend(100*width*width + 4*words(a)*words(b)) }
	return k
}

func words(c []number) (words float64) {
	for _, x := range c {
		if x != nil {
			words += float64(len(x.Num().Bits()) + 8*(x.Denom().BitLen()+62)/64)
		}
	}
	return words
}

func (k *field) extended(minimal rational.Poly, digit *big.Int, id int) *field {
	above := newField(core.NewPolys[number](core.NewQuotient(k.Polys, minimal)), k.p, k.budget)
	above.id, above.below, above.minimal, above.digit = id, k, minimal, digit
	return above
}

// from returns a vector over a subfield as one over k.
func (k *field) from(sub *field, x []number) []number {
	z := k.Vector(sub.Len(x))
	for i := range sub.Len(x) {
		copy(z[i*k.Width():], x[i*sub.Width():][:sub.Width()])
	}
	return z
}

func (k *field) constant(v *big.Rat) []number {
	c := k.Vector(1)
	c[0] = rational.Of(v)
	return c
}

func (k *field) integer(v *big.Int) []number { return k.constant(new(big.Rat).SetInt(v)) }

func (k *field) powerOfP(e int) *big.Int {
	size := float64(e) * float64(k.p.BitLen()) / 64
	check(k.budget.Spend(100 + size*min(size, 400)))
	return new(big.Int).Exp(k.p, big.NewInt(int64(e)), nil)
}

// overP returns x/p^e for a vector.
func (k *field) overP(x []number, e int) []number {
	if e == 0 {
		return x
	}
	scale := new(big.Rat).SetInt(k.powerOfP(max(e, -e)))
	if e > 0 {
		scale.Inv(scale)
	}
	return k.Times(x, k.constant(scale))
}

// basis returns the images of the basis over Q, modulo at least p^precision.
func (k *field) basis(precision int) []*big.Int {
	if k.below == nil {
		return []*big.Int{big.NewInt(1)}
	}
	if precision <= k.precision {
		return k.images
	}
	precision = max(precision, 2*k.precision)
	modulus := k.powerOfP(precision)
	coefficients := make([]*big.Int, k.below.Len(k.minimal))
	for i := range coefficients {
		coefficients[i] = k.below.image(k.below.Coeff(k.minimal, i), precision)
	}
	root := new(big.Int).Set(k.digit)
	for digits := 1; digits < precision; digits *= 2 {
		size := float64(len(modulus.Bits()))
		check(k.budget.Spend(float64(len(coefficients)+10) * (200 + 8*size*size)))
		value, slope := new(big.Int), new(big.Int)
		for _, c := range slices.Backward(coefficients) {
			slope.Mul(slope, root).Add(slope, value).Mod(slope, modulus)
			value.Mul(value, root).Add(value, c).Mod(value, modulus)
		}
		root.Sub(root, value.Mul(value, slope.ModInverse(slope, modulus))).Mod(root, modulus)
	}
	images := slices.Clone(k.below.basis(precision))
	for i := 0; len(images) < k.Width(); i++ {
		next := new(big.Int).Mul(images[i], root)
		images = append(images, next.Mod(next, modulus))
	}
	k.images, k.precision = images, precision
	return images
}

// combined returns the image of an element with integer coordinates, modulo p^precision.
func (k *field) combined(coordinates []*big.Int, precision int) *big.Int {
	sum := new(big.Int)
	for i, image := range k.basis(precision) {
		sum.Add(sum, new(big.Int).Mul(image, coordinates[i]))
	}
	return sum.Mod(sum, k.powerOfP(precision))
}

// image returns an integral element modulo p^precision.
func (k *field) image(c []number, precision int) *big.Int {
	check(k.budget.Spend(600 + 20*words(c)))
	coordinates, content := rational.Primitive(c)
	unit, poles := intfactor.Remove(content.Denom(), k.p)
	modulus := k.powerOfP(precision)
	image := k.combined(coordinates, precision+poles)
	image.Quo(image, k.powerOfP(poles)).Mul(image, content.Num())
	return image.Mul(image, new(big.Int).ModInverse(unit, modulus)).Mod(image, modulus)
}

// valuation returns that of a nonzero element.
func (k *field) valuation(c []number) int {
	size := words(c)
	check(k.budget.Spend(400 + size*(20+size)))
	coordinates, content := rational.Primitive(c)
	_, zeros := intfactor.Remove(content.Num(), k.p)
	_, poles := intfactor.Remove(content.Denom(), k.p)
	for precision := 4; ; precision *= 2 {
		if image := k.combined(coordinates, precision); image.Sign() != 0 {
			_, more := intfactor.Remove(image, k.p)
			return zeros - poles + more
		}
	}
}

func (k *field) isIntegral(x []number) bool {
	for c := range slices.Chunk(x, k.Width()) {
		if !core.IsZero(c) && k.valuation(c) < 0 {
			return false
		}
	}
	return true
}

// primitive returns a multiple of a nonzero vector that is integral and not zero modulo p, and the vector's valuation.
// The multiple depends on the vector only up to a rational factor.
func (k *field) primitive(x []number) (_ []number, valuation int) {
	integers, content := rational.Primitive(x)
	size := words([]number{content}) + 1
	check(k.budget.Spend(float64(len(x))*(300+size*size) + 20*words(x)))
	isNegative := integers[slices.IndexFunc(integers, func(v *big.Int) bool { return v.Sign() != 0 })].Sign() < 0
	z := make([]number, len(x))
	for i, v := range integers {
		if isNegative {
			v.Neg(v)
		}
		z[i] = rational.Of(new(big.Rat).SetInt(v))
	}
	if k.below != nil {
		valuation = -1
		for c := range slices.Chunk(z, k.Width()) {
			if valuation != 0 && !core.IsZero(c) {
				if v := k.valuation(c); valuation < 0 || v < valuation {
					valuation = v
				}
			}
		}
	}
	return k.overP(z, valuation), valuation + k.valuation(k.constant(content))
}

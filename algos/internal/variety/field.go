package variety

import (
	"encoding/binary"
	"math"
	"math/big"

	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/algebra/sparse"
)

// A Field is a finite field, with the polynomials over it. A budget pays for its work. It is not safe for concurrent use.
type Field[W comparable] struct {
	*sparse.Ring[W]
	// Size is the number of elements, which the comments call q.
	Size *big.Int

	// prime is the prime field, over which an element is a vector.
	prime   *core.Polys[W]
	backend core.Backend[W]
	budget  *work.Budget
	// step is the cost of one product.
	step float64

	tables tables
	memo[W]
	effort
}

// New returns the field of that size, which is a backend's Z/p or a [core.Quotient] of a field.
func New[W comparable](field *core.Polys[W], size *big.Int, backend core.Backend[W], budget *work.Budget) *Field[W] {
	f := &Field[W]{Size: size, prime: field, backend: backend, budget: budget, effort: idle()}
	for {
		quotient, ok := f.prime.Ring().(*core.Quotient[W])
		if !ok {
			break
		}
		f.prime = quotient.Base()
	}
	words := float64(len(field.Ring().Characteristic().Bits()))
	f.step = 10 + 3*words*words
	if f.prime != field {
		degree := float64(field.Width() / f.prime.Width())
		f.step = 300 + f.step*degree*min(degree, 32)/4
	}
	f.Ring = &sparse.Ring[W]{Polys: field}
	f.Meter.Work = func(steps, operations float64) error { return f.pay(steps + operations*f.step) }
	f.Forget()
	return f
}

func (f *Field[W]) isPrime() bool { return f.prime == f.Polys }

func (f *Field[W]) isOdd() bool { return f.Size.Bit(0) == 1 }

// size returns q^n, for comparing costs.
func (f *Field[W]) size(n int) float64 {
	q, _ := f.Size.Float64()
	return math.Pow(q, float64(n))
}

// power returns q^n.
func (f *Field[W]) power(n int) *big.Int { return finite.Power(f.Size, n) }

// Nth returns the elements in a fixed order, for i below the size. The digits of i in base p are the coordinates.
func (f *Field[W]) Nth(i uint64) []W {
	element, p := f.Vector(1), f.prime.Ring().Characteristic()
	var v big.Int
	for place := 0; i > 0 && place < f.prime.Len(element); place++ {
		digit, rest := i, uint64(0)
		if p.IsUint64() {
			digit, rest = i%p.Uint64(), i/p.Uint64()
		}
		f.prime.Ring().SetInt(f.prime.Coeff(element, place), v.SetUint64(digit))
		i = rest
	}
	return element
}

// word returns the i of which the element is the Nth, in a field whose size fits a word.
func (f *Field[W]) word(element []W) (i uint64) {
	p, digits := f.prime.Ring().Characteristic().Uint64(), f.prime.Ints(element)
	for place := len(digits) - 1; place >= 0; place-- {
		i = i*p + digits[place].Uint64()
	}
	return i
}

// trial returns the elements in another order, for searches that fail within a subfield.
func (f *Field[W]) trial(i uint64) []W {
	element := f.Nth(i)
	for place := 1; place < f.prime.Len(element); place++ {
		coordinate := f.prime.Coeff(element, place)
		f.prime.Ring().Add(coordinate, coordinate, f.prime.One())
	}
	return element
}

// sample returns a coordinate of one of some fixed points, on which few polynomials that people write vanish.
func (f *Field[W]) sample(point, coordinate int) []W {
	i, j := uint64(point), uint64(coordinate)
	return f.trial(17 + i + (j+2)*(j+3+i)*(i+5)*j)
}

// basisElement returns the one with a single coordinate 1.
func (f *Field[W]) basisElement(place int) []W {
	element := f.Vector(1)
	copy(f.prime.Coeff(element, place), f.prime.One())
	return element
}

// Key appends bytes that tell g from any other polynomial.
func (f *Field[W]) Key(key []byte, g sparse.Poly[W]) []byte {
	key = binary.AppendUvarint(key, uint64(len(g.Monomials)))
	for _, m := range g.Monomials {
		key = binary.AppendUvarint(key, uint64(m.Len()))
		for variable, exponent := range m.Powers {
			key = binary.AppendUvarint(key, uint64(variable))
			key = binary.AppendUvarint(key, uint64(exponent))
		}
	}
	return f.appendElements(key, g.Coefficients)
}

// appendElements appends bytes that tell a vector from any other of its length.
func (f *Field[W]) appendElements(key []byte, x []W) []byte {
	if words, ok := any(x).([]uint64); ok { // each element has one representation
		for _, word := range words {
			key = binary.AppendUvarint(key, word)
		}
		return key
	}
	for _, residue := range f.prime.Ints(x) {
		bytes := residue.Bytes()
		key = append(binary.AppendUvarint(key, uint64(len(bytes))), bytes...)
	}
	return key
}

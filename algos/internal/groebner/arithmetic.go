package groebner

import (
	"math/big"

	"github.com/cas/cas/algos/internal/matrix"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/lanes"
	"github.com/cas/cas/internal/machine/tuning"
)

// An arithmetic is a field with its kernel, which keeps each element in a form of its own, a scalar.
type arithmetic[W comparable] struct {
	lanes.Kernel[W]
	field *core.Polys[W]
	// width is the length of a scalar.
	width int
	// These convert vectors. Their results may share their operands' storage.
	toScalars, toElements func([]W) []W
	unit, minusOne        []W
	prices
}

func newArithmetic[W comparable](field *core.Polys[W]) arithmetic[W] {
	same := func(x []W) []W { return x }
	a := arithmetic[W]{Kernel: ringKernel[W]{matrix.OverField(field)}, field: field, toScalars: same, toElements: same}
	a.prices = ringPrices(field)
	if q, isExtension := field.Ring().(*core.Quotient[W]); isExtension {
		a.useBase(q)
	} else if words, ok := any(&a).(*arithmetic[uint64]); ok {
		useLimbs(words)
	}
	a.width = a.Width()
	a.unit, a.minusOne = a.toScalars(field.One()), a.toScalars(field.Neg(field.One()))
	return a
}

// useBase takes the kernel of the field below, if that has a fast one.
func (a *arithmetic[W]) useBase(q *core.Quotient[W]) {
	base, degree := newArithmetic(q.Base()), q.Width()/q.Base().Width()
	if _, isPlain := base.Kernel.(ringKernel[W]); isPlain || degree == 1 || degree > tuning.LanesDegree {
		return
	}
	a.Kernel, a.toScalars, a.toElements = newExtension(q, &base), base.toScalars, base.toElements
	a.prices = base.extended(float64(degree), a.productCost)
}

// useLimbs takes a kernel of package lanes, if the field allows it and there is one.
func useLimbs(a *arithmetic[uint64]) {
	field := a.field
	ring, ok := field.Ring().(interface {
		lanes.Replaceable
		core.Transferrer[uint64]
	})
	if !ok {
		return
	}
	n := field.Ring().Characteristic()
	k := lanes.New(n)
	if k == nil {
		return
	}
	a.Kernel, a.prices = k, kernelPrices(n)
	if k.FormBits() == 0 {
		return
	}
	form := field.FromInts(new(big.Int).Lsh(big.NewInt(1), uint(k.FormBits())))
	overForm, _ := field.Inverse(form) // a kernel with a form has an odd modulus
	a.toScalars = func(x []uint64) []uint64 { return k.Pack(ring.Export(field.Times(x, form))) }
	a.toElements = func(x []uint64) []uint64 {
		z := field.Vector(len(x) / k.Width())
		if len(z) > 0 {
			ring.Import(z, k.Unpack(x), nil)
			field.Ring().Scale(z, z, overForm)
		}
		return z
	}
}

func (a *arithmetic[W]) scalar(x []W, i int) []W { return x[i*a.width:][:a.width] }

// primeField returns the field at the bottom of a tower.
func (a *arithmetic[W]) primeField() *core.Polys[W] {
	prime := a.field
	for q, ok := prime.Ring().(*core.Quotient[W]); ok; q, ok = prime.Ring().(*core.Quotient[W]) {
		prime = q.Base()
	}
	return prime
}

// fixedScalars returns that many from a place in a fixed list, which is unlike any that a system is likely to be built on.
func (a *arithmetic[W]) fixedScalars(count int, place uint64) []W {
	prime, z, v := a.primeField(), a.field.Vector(count), new(big.Int)
	for i := range prime.Len(z) {
		prime.Ring().SetInt(prime.Coeff(z, i), v.SetUint64(scramble(place+uint64(i))))
	}
	return a.toScalars(z)
}

// set sets the scalar numbered i. Most are one word, for which a call to copy is slow.
func (a *arithmetic[W]) set(x []W, i int, scalar []W) {
	if a.width == 1 {
		x[i] = scalar[0]
	} else {
		copy(x[i*a.width:], scalar)
	}
}

// A ringKernel leaves all the arithmetic to the field. Its scalars are the field's elements.
type ringKernel[W comparable] struct{ matrix.Ring[W] }

func (k ringKernel[W]) Shape(rows int) (size, length int) {
	size = max(1, min(rows, tuning.RingLanes))
	return size, size * k.Width()
}

func (k ringKernel[W]) Put(vector []W, lane int, scalar []W) { copy(k.Coeff(vector, lane), scalar) }
func (k ringKernel[W]) Get(scalar, vector []W, lane int)     { copy(scalar, k.Coeff(vector, lane)) }

func (k ringKernel[W]) Combine(z []W, source *lanes.Source[W], runs []lanes.Run) {
	w := k.Width()
	for _, run := range runs {
		for _, term := range source.Terms[run.First:][:run.Count] {
			c := source.Scalars[int(run.Offset+term.Scalar)*w:][:w]
			x := source.Vectors[int(term.Vector)*len(z):][:len(z)]
			if !core.IsZero(c) && !core.IsZero(x) {
				k.AddScaled(z, x, c)
			}
		}
	}
}

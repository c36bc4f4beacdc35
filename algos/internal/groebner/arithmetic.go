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
	if words, ok := any(&a).(*arithmetic[uint64]); ok {
		useLimbs(words)
	}
	a.width = a.Width()
	a.unit, a.minusOne = a.toScalars(field.One()), a.toScalars(field.Neg(field.One()))
	return a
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

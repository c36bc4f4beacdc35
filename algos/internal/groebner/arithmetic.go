package groebner

import (
	"math"

	"github.com/cas/cas/algos/internal/matrix"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/lanes"
	"github.com/cas/cas/internal/machine/tuning"
)

// A kernel adds up multiples of vectors. It keeps an element of the field in a form of its own, a scalar,
// which is all zeros for zero. A vector has a scalar in each of its lanes.
type kernel[W comparable] interface {
	// Lanes returns the length of a vector that is to serve that many rows, or as many of them as it can.
	Lanes(rows int) int
	// Combine adds the runs' terms to the vector z, which is in no term.
	Combine(z []W, source *lanes.Source[W], runs []lanes.Run)
}

// An arithmetic is a field with its kernel.
type arithmetic[W comparable] struct {
	kernel[W]
	field *core.Polys[W]
	// width is the length of a scalar.
	width int
	// These are the steps for a lane of a term, for a lane of a sum, and for a product by the field itself.
	termCost, sumCost, productCost float64

	toScalars, toElements func([]W) []W
	unit, minusOne        []W
}

func newArithmetic[W comparable](field *core.Polys[W]) arithmetic[W] {
	same := func(x []W) []W { return x }
	a := arithmetic[W]{kernel: ringKernel[W]{matrix.OverField(field)}, field: field, width: field.Width()}
	a.toScalars, a.toElements = same, same
	a.productCost = productCost(field)
	a.termCost, a.sumCost = a.productCost, 1
	a.unit, a.minusOne = a.toScalars(field.One()), a.toScalars(field.Neg(field.One()))
	return a
}

// productCost returns the steps that a field takes for one product among many.
func productCost[W comparable](field *core.Polys[W]) float64 {
	if q, isExtension := field.Ring().(*core.Quotient[W]); isExtension {
		degree := float64(field.Width() / q.Base().Width())
		return 60 + math.Pow(degree, 1.6)*productCost(q.Base())
	}
	if field.Ring().Characteristic().Sign() == 0 {
		return 1000
	}
	return 2 * math.Pow(float64(field.Width()), 2)
}

func (a *arithmetic[W]) scalar(x []W, i int) []W { return x[i*a.width:][:a.width] }

// put sets a lane of a vector.
func (a *arithmetic[W]) put(vector []W, lane int, scalar []W) { copy(a.scalar(vector, lane), scalar) }

// get sets scalar to a lane of a vector.
func (a *arithmetic[W]) get(scalar, vector []W, lane int) { copy(scalar, a.scalar(vector, lane)) }

// cost returns the steps for that many sums, with that many terms in all, of vectors of that many lanes.
func (a *arithmetic[W]) cost(lanes, sums, terms int) float64 {
	const perSum, perTerm = 15, 0.5
	return float64(sums)*(perSum+float64(lanes)*a.sumCost) + float64(terms)*(perTerm+float64(lanes)*a.termCost)
}

// A ringKernel leaves all the arithmetic to the field. Its scalars are the field's elements.
type ringKernel[W comparable] struct{ matrix.Ring[W] }

func (ringKernel[W]) Lanes(rows int) int { return min(rows, tuning.RingLanes) }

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

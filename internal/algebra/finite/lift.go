package finite

import (
	"context"
	"slices"

	"github.com/cas/cas/core"
)

// LiftAll returns the monic factors of f over R/π^n that reduce to the given ones, in
// their order. Those are monic, coprime, and coprime to their cofactor in f mod π.
func LiftAll[W comparable](ctx context.Context, ring core.Local[W], f core.Poly[W], factors []core.Poly[W], n int) ([]core.Poly[W], error) {
	if len(factors) == 0 {
		return nil, nil
	}
	if n == 1 {
		return factors, nil
	}
	if stride := commonStride(ring.At(1), commonStride(ring.At(n), 0, f), factors...); stride > 1 {
		return liftDeflated(ctx, ring, f, factors, n, stride)
	}
	px, degree, largest := ring.At(n), 0, 0
	for i, factor := range factors {
		if degree += ring.At(1).Degree(factor); len(factor) > len(factors[largest]) {
			largest = i
		}
	}
	if degree == 0 {
		return slices.Repeat([]core.Poly[W]{px.One()}, len(factors)), nil
	}
	if degree < px.Degree(f) || 5*ring.At(1).Degree(factors[largest]) < 3*degree {
		return liftTogether(ctx, ring, f, factors, n)
	}
	// A factor that is most of f comes last, by one division.
	lifted, err := LiftAll(ctx, ring, f, slices.Delete(slices.Clone(factors), largest, largest+1), n)
	if err != nil {
		return nil, err
	}
	inverse, err := core.LocalInverse(ring, px.Lead(f), n)
	if err != nil {
		return nil, err
	}
	return slices.Insert(lifted, largest, px.Scale(px.Quo(f, px.Product(lifted...)), inverse)), nil
}

// commonStride returns the largest divisor s of stride such that all are polynomials in x^s.
func commonStride[W comparable](px *core.Polys[W], stride int, polys ...core.Poly[W]) int {
	for _, f := range polys {
		for i := px.Degree(f); i > 0 && stride != 1; i-- {
			for rest := i; rest > 0 && !core.IsZero(px.Coeff(f, i)); {
				stride, rest = rest, stride%rest
			}
		}
	}
	return stride
}

// Inflated returns f(x^stride).
func Inflated[W comparable](px *core.Polys[W], f core.Poly[W], stride int) core.Poly[W] {
	if stride <= 1 {
		return px.Trim(f)
	}
	z := px.Vector(px.Len(f) * stride)
	for i := range px.Len(f) {
		copy(px.Coeff(z, i*stride), px.Coeff(f, i))
	}
	return px.Trim(z)
}

func deflated[W comparable](px *core.Polys[W], f core.Poly[W], stride int) (z core.Poly[W]) {
	for i := 0; i < px.Len(f); i += stride {
		z = append(z, px.Coeff(f, i)...)
	}
	return z
}

// liftDeflated is LiftAll for polynomials in x^stride, as most cyclotomic factors are.
func liftDeflated[W comparable](ctx context.Context, ring core.Local[W], f core.Poly[W], factors []core.Poly[W], n, stride int) ([]core.Poly[W], error) {
	short := make([]core.Poly[W], len(factors))
	for i, factor := range factors {
		short[i] = deflated(ring.At(1), factor, stride)
	}
	lifted, err := LiftAll(ctx, ring, deflated(ring.At(n), f, stride), short, n)
	for i, factor := range lifted {
		lifted[i] = Inflated(ring.At(n), factor, stride)
	}
	return lifted, err
}

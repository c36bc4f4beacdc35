package finite

import (
	"context"
	"math/big"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/parallel"
	"github.com/cas/cas/internal/machine/progress"
	"github.com/cas/cas/internal/machine/tuning"
)

// LinearFactors returns a product of distinct linear factors over an odd prime field as a product of smaller
// ones. It uses no randomness, and nearly always gives the linear factors.
func (f Field[W]) LinearFactors(ctx context.Context, h core.Poly[W]) (factors []core.Poly[W], err error) {
	if f.evaluatingPays(h, f.Size, againstSplitting) {
		return f.rootsByEvaluating(ctx, h)
	}
	odd := new(big.Int).Sub(f.Size, big.NewInt(1))
	odd.Rsh(odd, odd.TrailingZeroBits())
	for shift := int64(0); shift < 4*int64(tuning.Tries) && f.evaluatingPays(h, odd, againstSplitting); shift++ {
		found, err := f.rootsByTangents(ctx, h, f.Element(shift), int(odd.Int64()))
		if err != nil {
			return nil, err
		}
		factors, h = append(factors, found...), f.Quo(h, f.Product(found...))
	}
	if f.Degree(h) == 0 {
		return factors, nil
	}
	rest, err := f.ByResidues(ctx, h, 4*tuning.Tries)
	return append(factors, rest...), err
}

// rootsByTangents returns most linear factors of h, given the odd part of p - 1. It follows Grenet, van der Hoeven and Lecerf,
// "Randomized root finding over finite FFT-fields using tangent Graeffe transforms".
//
// Squaring the roots again and again takes them into a subgroup that is small enough to search. If they start as α - ε with ε² = 0, the
// polynomial is A + ε·B, and at a simple root β = α^(2^j) of A it has B(β) = 2^j·β·A'(β)/α. Roots that have met stay hidden, until another shift.
func (f Field[W]) rootsByTangents(ctx context.Context, h core.Poly[W], shift []W, order int) (factors []core.Poly[W], err error) {
	a, err := f.TaylorShift(ctx, h, shift, f.Len(h))
	if err != nil {
		return nil, err
	}
	b := f.Derivative(a)
	steps := int(new(big.Int).Sub(f.Size, big.NewInt(1)).TrailingZeroBits())
	// With 4 to 8 points for each root, at most a fifth of them meet.
	for ; steps > 0 && order < 4*f.Degree(h); steps-- {
		order *= 2
	}
	for i := range steps {
		if err := progress.Step(ctx, "squaring roots", i, steps); err != nil {
			return nil, err
		}
		a, b = f.squareRoots(a, b)
	}
	points, err := f.newSubgroup(ctx, order, f.Len(a))
	if err != nil {
		return nil, err
	}
	values := [3][]W{a, f.MulX(f.Derivative(a), 1), b}
	parallel.For(len(values), true, func(i int) { values[i] = points.values(values[i]) })
	for i := range order {
		if slope := f.Coeff(values[1], i); core.IsZero(f.Coeff(values[0], i)) && !core.IsZero(slope) {
			inverse, err := f.Inverse(f.Coeff(values[2], i))
			if err != nil {
				return nil, err
			}
			root := f.Times(slope, inverse)
			f.Ring().Add(root, root, shift)
			factors = append(factors, f.Linear(root))
		}
	}
	return factors, ctx.Err()
}

// squareRoots is Graeffe's transform of a + ε·b, with the factor 2 left out of b.
func (f Field[W]) squareRoots(a, b core.Poly[W]) (_, _ core.Poly[W]) {
	var products [4]core.Poly[W]
	parallel.For(2, len(a) > tuning.SharePolyWords, func(odd int) {
		half := deflated(f.Polys, f.MulX(a, -odd), 2)
		products[odd], products[2+odd] = f.Mul(half, half), f.Mul(half, deflated(f.Polys, f.MulX(b, -odd), 2))
	})
	return f.Sub(products[0], f.MulX(products[1], 1)), f.Sub(products[2], f.MulX(products[3], 1))
}

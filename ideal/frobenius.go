package ideal

import (
	"context"
	"math/big"

	"github.com/cas/cas/core"
)

// A frobenius raises each element of a vector to the power q, the size of the base field.
type frobenius[W comparable] func(x []W) ([]W, error)

// newFrobenius returns that of t's quotient ring, for about that many uses. It is a ring
// map that fixes the base, so it is a substitution at each level: of y^q for y, with the map
// of the level below on the coefficients.
func newFrobenius[W comparable](ctx context.Context, t *Triangular[W], q *big.Int, uses int) (frobenius[W], error) {
	if t.Degree() == 1 {
		return func(x []W) ([]W, error) { return x, nil }, nil
	}
	top := t.levels[t.Len()-1]
	below, err := newFrobenius(ctx, t.Prefix(t.Len()-1), q, uses*t.degreeOf(t.Len()-1))
	if err != nil || top.quotient == nil {
		return below, err
	}
	px := top.quotient.Base()
	image, err := px.PowX(ctx, q, top.generator)
	if err != nil {
		return nil, err
	}
	composer, err := top.quotient.Modulus().NewComposer(ctx, image, uses)
	return func(x []W) ([]W, error) {
		x, err := below(x)
		z := make([]W, len(x))
		for i := 0; i < top.polys.Len(x) && err == nil; i++ {
			var value core.Poly[W]
			value, err = composer.Compose(ctx, px.Trim(top.polys.Coeff(x, i)))
			copy(top.polys.Coeff(z, i), value)
		}
		return z, err
	}, err
}

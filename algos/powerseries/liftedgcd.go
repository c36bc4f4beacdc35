package powerseries

import (
	"context"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/ideal"
	"github.com/cas/cas/internal/report/refuse"
)

// at returns f with t = point.
func (b bivariates[V]) at(f bivariate[V], point []V) (values core.Poly[V]) {
	for _, c := range f {
		values = append(values, b.px.Eval(c, point)...)
	}
	return b.px.Trim(values)
}

// shifted returns f with t + point for t.
func (b bivariates[V]) shifted(ctx context.Context, f bivariate[V], point []V) bivariate[V] {
	z := make(bivariate[V], len(f))
	for i, c := range f {
		z[i], _ = b.px.TaylorShift(ctx, c, point, b.px.Len(c)) // the caller asks the context
	}
	return z
}

// liftedGCD lifts the gcd at t = point by Hensel's lemma, as a factor of f or g. The true gcd has no higher degree, so
// a common factor of that degree is it. It returns nil where the point does not serve.
func (b bivariates[V]) liftedGCD(ctx context.Context, f, g bivariate[V], point []V) (_ bivariate[V], err error) {
	defer refuse.Recover(&err)
	px := b.px
	if px.Len(b.at(f, point)) < len(f) {
		return nil, nil
	}
	low, err := px.GCD(ctx, b.at(f, point), b.at(g, point))
	if err != nil {
		return nil, err
	}
	if px.Degree(low) == 0 {
		return bivariate[V]{px.One()}, nil
	}
	for _, multiple := range []bivariate[V]{g, f} {
		value := b.at(multiple, point)
		if px.Len(value) < len(multiple) {
			continue
		}
		shared, err := px.GCD(ctx, low, px.Quo(value, low))
		if err != nil {
			return nil, err
		}
		if px.Degree(shared) > 0 {
			continue
		}
		n, ring := b.terms(multiple), ideal.Series(px, px.X())
		flat := ring.At(n).Trim(b.flatten(b.shifted(ctx, multiple, point), n))
		monic, err := core.HenselLift(ctx, ring, flat, low, n)
		if err != nil {
			return nil, err
		}
		// Times the leading coefficient, the monic factor has polynomials as its coefficients.
		lifted := ring.At(n).Scale(monic, ring.At(n).Lead(flat))
		gcd, err := b.primitive(ctx, b.shifted(ctx, b.split(lifted, n), px.Neg(point)))
		if err != nil {
			return nil, err
		}
		if b.divides(gcd, f) && b.divides(gcd, g) {
			return gcd, ctx.Err()
		}
	}
	return nil, ctx.Err()
}

func (b bivariates[V]) divides(g, f bivariate[V]) bool {
	return b.terms(g) <= b.terms(f) && slices.EqualFunc(b.mul(b.quo(f, g), g), f, b.px.Equal)
}

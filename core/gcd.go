package core

import (
	"context"
	"slices"

	"github.com/cas/cas/internal/machine/progress"
)

// A shortGCDer has its own way to the monic gcd of some nonzero polynomials, the longer first, or returns false.
type shortGCDer[W comparable] interface {
	GCDShort(f, g []W) (gcd []W, ok bool)
}

// GCD returns the monic gcd of f and g, and zero if both are. Over a ring that
// is no field it returns either a generator of the ideal (f, g) or the error of
// the inversion that failed.
func (px *Polys[W]) GCD(ctx context.Context, f, g Poly[W]) (Poly[W], error) {
	if len(f) < len(g) {
		f, g = g, f
	}
	if special, ok := px.ring.(PolyGCDer[W]); ok && len(g) > 0 {
		return special.GCDPoly(ctx, f, g)
	}
	if special, ok := px.ring.(shortGCDer[W]); ok && len(g) > px.width {
		if gcd, ok := special.GCDShort(f, g); ok {
			return gcd, nil
		}
	}
	if q, isTower := px.ring.(*Quotient[W]); isTower && q.foot != nil && px.Degree(g) > 1 {
		if gcd, ok := q.foot.GCDAbove(ctx, px, f, g); ok {
			return gcd, nil
		}
	}
	if err := px.need(ctx, float64(len(g)), gcdCopies); err != nil {
		return nil, err
	}
	for total := px.Degree(g); px.halfGCDPays(px.Degree(g) / 3); {
		_, r, err := px.DivRem(f, g)
		if err != nil {
			return nil, err
		}
		done := total - px.Degree(g)
		if err := progress.Step(ctx, "gcd", done, total); err != nil {
			return nil, err
		}
		// halfGCD watches the context itself.
		m, err := px.halfGCD(ctx, g, r, px.Degree(g)/3, func(fallen int) { _ = progress.Step(ctx, "gcd", done+fallen, total) })
		if err != nil {
			return nil, err
		}
		f, g = px.apply(m, g, r)
	}
	if len(f) > 2*len(g) && len(g) > 0 { // not in place: the quotient may be long
		_, r, err := px.DivRem(f, g)
		if err != nil {
			return nil, err
		}
		f, g = g, r
	}
	if rows := px.rows(); rows != nil && len(g) > px.width {
		if gcd, ok := rows.EuclidGCD(f, g); ok {
			return px.Monic(gcd)
		}
	}
	buffer := slices.Concat(f, g, f, px.one)
	q, inverse := buffer[len(f)+len(g):][:len(f)], px.Lead(buffer)
	f, g = buffer[:len(f)], buffer[len(f):][:len(g)]
	for len(g) > 0 {
		if err := px.ring.Inv(inverse, px.Lead(g)); err != nil {
			return nil, err
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if len(g) == px.width {
			return px.One(), nil
		}
		px.longDivide(q[:len(f)-len(g)+px.width], f, g, inverse)
		f, g = g, px.Trim(f[:len(g)-px.width])
	}
	return px.Monic(f)
}

// InvMod returns the monic gcd d of a and f, and s with s·a ≡ d (mod f).
// If d is 1, s is the inverse of a. It fails as [Polys.GCD] does.
func (px *Polys[W]) InvMod(ctx context.Context, a, f Poly[W]) (s, d Poly[W], err error) {
	if f, err = px.asModulus(f); err != nil {
		return nil, nil, err
	}
	if err := px.need(ctx, float64(len(f)), gcdCopies); err != nil {
		return nil, nil, err
	}
	a = px.Rem(a, f)
	m, err := px.halfGCD(ctx, f, a, px.Degree(f), nil)
	if err != nil {
		return nil, nil, err
	}
	d, _ = px.apply(m, f, a)
	inverse, err := px.Inverse(px.Lead(d))
	if err != nil {
		return nil, nil, err
	}
	return px.Scale(m[1], inverse), px.Scale(d, inverse), nil
}

// Recurrence returns the monic characteristic polynomial of the least linear recurrence that a vector of terms obeys, over a field.
// That is right if its degree is at most half their number. It fails as [Polys.GCD] does.
func (px *Polys[W]) Recurrence(ctx context.Context, terms []W) (Poly[W], error) {
	count := px.Len(terms)
	if err := px.need(ctx, float64(len(terms)), gcdCopies); err != nil {
		return nil, err
	}
	// Euclid's algorithm, stopped half way, is Berlekamp and Massey's.
	m, err := px.halfGCD(ctx, px.MulX(px.one, count), px.Reverse(terms, count), count/2, nil)
	if err != nil {
		return nil, err
	}
	return px.Monic(m[3])
}

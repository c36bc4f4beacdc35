package core

import (
	"context"
	"fmt"
	"slices"
)

// precisions returns the steps of a Newton iteration that ends at n: rising,
// above 1, and each at most twice the one before.
func precisions(n int) []int {
	if n <= 1 {
		return nil
	}
	return append(precisions((n+1)/2), n)
}

// HenselLift returns the monic factor of f over R/π^n that reduces to h.
// f is over R/π^n and need not be monic. h is a monic factor of f mod π, coprime to its cofactor.
func HenselLift[W comparable](ctx context.Context, ring Local[W], f, h Poly[W], n int) (Poly[W], error) {
	at := func(g Poly[W], from, to, e int) Poly[W] { return ring.At(to).Trim(ring.Shift(g, from, to, e)) }
	if ring.At(1).Degree(h) == 0 {
		return ring.At(n).One(), nil
	}
	if err := ring.At(n).need(ctx, float64(ring.At(1).Len(h)*ring.At(n).width), modulusCopies); err != nil {
		return nil, err
	}
	// inverse is that of the cofactor, modulo h and π^inversePrecision.
	var inverse Poly[W]
	known, inversePrecision := 1, 1
	// Each precision's f comes from the next higher, which is at most twice as long.
	steps := precisions(n)
	lowered := slices.Repeat([]Poly[W]{f}, len(steps))
	for i := len(steps) - 2; i >= 0; i-- {
		lowered[i] = at(lowered[i+1], steps[i+1], steps[i], 0)
	}
	for i, next := range steps {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		low := ring.At(known)
		high := ring.At(next)
		lifted := at(h, known, next, 0)
		cofactor, remainder := high.divRem(lowered[i], lifted, high.one)
		m := low.NewModulus(h)
		lowered[i] = nil
		cofactor = m.Rem(at(cofactor, next, known, 0))
		if known == 1 {
			s, err := NewQuotient(low, h).invertUnit(low.Padded(cofactor, low.Degree(h)))
			if err != nil {
				return nil, fmt.Errorf("cannot lift a factor that is not coprime to its cofactor: %w", err)
			}
			if len(at(remainder, next, 1, 0)) > 0 {
				return nil, &Refusal{Kind: Undefined, Message: ErrRefused.Error() + ": cannot lift what is not a factor"}
			}
			inverse = low.Trim(s)
		} else {
			inverse = at(inverse, inversePrecision, known, 0)
			inverse = low.Add(inverse, m.Mul(inverse, low.Sub(low.One(), m.Mul(inverse, cofactor))))
		}
		correction := m.Mul(at(remainder, next, known, -known), inverse)
		h = high.Add(lifted, at(correction, known, next, known))
		known, inversePrecision = next, known
	}
	return h, nil
}

// LocalInverse returns the inverse of the element a of R/π^n, by Newton's
// iteration from R/π. It fails with the error of that ring.
func LocalInverse[W comparable](ring Local[W], a []W, n int) ([]W, error) {
	invert := ring.At(1).Inverse
	if tower, ok := ring.At(1).ring.(*Quotient[W]); ok {
		invert = tower.invertUnit
	}
	z, err := invert(ring.Shift(a, n, 1, 0))
	if err != nil {
		return nil, err
	}
	known := 1
	for _, next := range precisions(n) {
		px := ring.At(next)
		z = ring.Shift(z, known, next, 0)
		factor := px.Element(2)
		px.ring.Sub(factor, factor, px.Times(z, ring.Shift(a, n, next, 0)))
		z, known = px.Times(z, factor), next
	}
	return z, nil
}

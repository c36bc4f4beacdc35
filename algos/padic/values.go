package padic

import (
	"context"
	"fmt"
	"math/big"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/galois"
	"github.com/cas/cas/algos/internal/montes"
	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/report/refuse"
)

var errDigits = refuse.Errorf("the number of digits must be at least 1")

// constantValuation returns that of the constant term, which is not zero.
func constantValuation[W comparable](source montes.Source[W]) (int, error) {
	for least := 2; ; least *= 2 {
		ring, f, n, err := source(least)
		if err != nil {
			return 0, err
		}
		if v := ring.Valuation(ring.At(n).Coeff(f, 0), n, n); v < n {
			return v, nil
		}
	}
}

// quotients returns each element of a vector over a denominator, as coefficients in the generator to that many digits.
// Both have precision n, which passes what the digits need by twice the denominator's valuation.
func quotients[W comparable](r galois.Ring[W], numerators, denominator []W, n, digits int) (values [][]*big.Rat, err error) {
	v := r.Local.Valuation(denominator, n, n)
	shift := r.Digits(v)
	if !r.Local.At(n).Equal(denominator, r.Local.At(n).One()) {
		px := r.Local.At(n - v)
		scale := r.Local.At(n).Padded(r.Local.At(n).FromInts(finite.Power(r.P, shift)), 1)
		inverse, err := core.LocalInverse(r.Local, r.Local.Shift(denominator, n, n-v, -v), n-v)
		if err != nil {
			return nil, err
		}
		numerators, n = px.Times(r.Local.Shift(numerators, n, n-v, 0), px.Times(inverse, r.Local.Shift(scale, n, n-v, -v))), n-v
	}
	if !r.IsGalois() {
		for _, element := range r.Elements(numerators, n) {
			values = append(values, r.InGenerator(element, shift, digits))
		}
		return values, nil
	}
	// The coordinates are the coefficients already, and the ring keeps the power that cuts them short.
	for _, element := range r.Elements(r.Local.Shift(numerators, n, digits+shift, 0), digits+shift) {
		value := make([]*big.Rat, len(element))
		for i, c := range element {
			value[i] = rational.OverPower(c, r.P, shift)
		}
		values = append(values, value)
	}
	return values, nil
}

// basisOf returns nil without an extension. Values are coefficients in the generator, so they need no other basis.
func basisOf[W comparable](ctx context.Context, q galois.Question[W], p *big.Int, digits int) (*algos.Basis, error) {
	if q.Extension.IsTrivial() {
		return nil, nil
	}
	r, err := q.Ring(ctx, algos.PrimePower{P: p, K: digits})
	if err != nil {
		return nil, err
	}
	basis := q.Basis(r)
	basis.Integers = nil
	return &basis, nil
}

func fieldName(p *big.Int, basis *algos.Basis) string {
	if basis == nil {
		return "Q_" + p.String()
	}
	return fmt.Sprintf("Q_%s(%s) where %s", p, basis.Generator, basis)
}

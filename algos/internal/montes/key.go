package montes

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/cas/cas/core"
)

// A key is a monic polynomial φ, prepared for expansions in its powers.
type key[W comparable] struct {
	px   *core.Polys[W]
	poly core.Poly[W]
	// squares holds φ, φ², φ⁴ and so on, as far as they were needed.
	squares []*core.Modulus[W]
}

func newKey[W comparable](px *core.Polys[W], poly core.Poly[W]) *key[W] {
	return &key[W]{px: px, poly: poly}
}

func (k *key[W]) degree() int { return k.px.Degree(k.poly) }

// square returns φ^(2^i).
func (k *key[W]) square(i int) *core.Modulus[W] {
	for len(k.squares) <= i {
		power := k.poly
		if last := len(k.squares) - 1; last >= 0 {
			power = k.px.Mul(k.squares[last].Poly(), k.squares[last].Poly())
		}
		k.squares = append(k.squares, k.px.NewModulus(power))
	}
	return k.squares[i]
}

// expand returns the first terms a_s of f = Σ a_s·φ^s, where deg a_s < deg φ.
func (k *key[W]) expand(ctx context.Context, f core.Poly[W], terms int) []core.Poly[W] {
	check(ctx.Err())
	digits := make([]core.Poly[W], terms)
	if px := k.px; k.degree() == 1 {
		shifted := must(px.TaylorShift(ctx, f, px.Neg(px.Coeff(k.poly, 0)), terms))
		for s := range px.Len(shifted) {
			digits[s] = px.Trim(px.Coeff(shifted, s))
		}
		return digits
	}
	if all := bits.Len(uint(terms - 1)); k.px.Degree(f) >= k.degree()<<all {
		f = k.square(all).Rem(f)
	}
	k.divide(f, digits)
	return digits
}

// divide fills in the digits of an f that has no more of them than the next power of two.
func (k *key[W]) divide(f core.Poly[W], digits []core.Poly[W]) {
	if len(digits) == 0 {
		return
	}
	if k.px.Degree(f) < k.degree() {
		digits[0] = f
		return
	}
	i := bits.Len(uint(k.px.Degree(f)/k.degree())) - 1
	high, low := k.square(i).DivRem(f)
	half := min(len(digits), 1<<i)
	k.divide(low, digits[:half])
	k.divide(high, digits[half:])
}

// join returns Σ digits[j]·φ^(first + j·step).
func (k *key[W]) join(ctx context.Context, digits []core.Poly[W], first, step int) (sum core.Poly[W]) {
	power := func(e int) core.Poly[W] { return must(k.px.Pow(ctx, k.poly, big.NewInt(int64(e)))) }
	var stride core.Poly[W]
	if len(digits) > 1 {
		stride = power(step)
	}
	for _, digit := range slices.Backward(digits) {
		sum = k.px.Add(k.px.Mul(sum, stride), digit)
	}
	return k.px.Mul(sum, power(first))
}

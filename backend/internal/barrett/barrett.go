// Package barrett speeds up Z/n for an n of many words. It multiplies in vector registers or by
// transforms, and reduces by two more products with a reciprocal of n that it keeps.
package barrett

import (
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/cas/cas/backend/bigint"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/isa"
	"github.com/cas/cas/internal/machine/limbs"
	"github.com/cas/cas/internal/machine/tuning"
)

// A Plain ring keeps least residues as words, as bigint and gmp do.
type Plain interface {
	core.Modular[uint64]
	core.ScaledAdder[uint64]
	core.Dotter[uint64]
	core.PolyMultiplier[uint64]
	core.Transferrer[uint64]
}

// Over returns the same ring, which leaves to plain what it cannot do faster.
func Over(plain Plain) Plain {
	if w := plain.Width(); w > limbs.MaxWidth && w <= tuning.VectorWords && kernelCheck.Level() == isa.IFMA {
		return newVectorRing(plain)
	}
	return newTransformRing(plain)
}

// ring is what both ways to multiply share.
type ring struct {
	Plain
	modulus     limbs.Modulus
	lastDivisor atomic.Pointer[oddDivisor]
}

func newRing(plain Plain) ring {
	return ring{Plain: plain, modulus: limbs.NewModulus(plain.Characteristic())}
}

// isShortNegative reports whether -x is much shorter than x, as for the coefficients of a polynomial over Z.
func (r *ring) isShortNegative(x []uint64) bool {
	for i := len(x) / 2; i < len(x)-1; i++ {
		if r.modulus.Mask == 0 && x[i] != r.modulus.N[i] || r.modulus.Mask != 0 && ^x[i] != 0 {
			return false
		}
	}
	return len(x) > 2
}

// negative returns -x, in the storage of spare if it fits.
func (r *ring) negative(spare, x []uint64) []uint64 {
	z := resized(spare, len(x))
	limbs.Sub(z, r.modulus.N, x)
	r.modulus.Settle(z, 0)
	return z
}

// kernelCheck takes the square of -1, whose carries run far, and of a number with no pattern.
var kernelCheck = isa.Check{Agrees: func() bool {
	n := new(big.Int).Exp(big.NewInt(3), big.NewInt(700), nil)
	plain, _ := bigint.New(n)
	r := newVectorRing(plain.(Plain))
	for _, v := range []*big.Int{new(big.Int).Sub(n, big.NewInt(1)), new(big.Int).Rsh(n, 1+digitBits)} {
		x, got, want := limbs.Of(v, r.Width()), make([]uint64, r.Width()), make([]uint64, r.Width())
		r.Scale(got, x, x)
		if plain.Scale(want, x, x); !slices.Equal(got, want) {
			return false
		}
	}
	return true
}}

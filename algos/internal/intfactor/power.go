package intfactor

import (
	"context"
	"math/big"

	"github.com/cas/cas/internal/machine/limbs"
)

// perfectRoot returns r if n = r^e for a prime e, or nil. n has no prime factor below trialLimit, or is prime.
func perfectRoot(ctx context.Context, n *big.Int) *big.Int {
	if n.BitLen() <= 32 {
		return nil
	}
	words := limbs.Of(n, limbs.Width(n)+1)
	for _, e := range smallPrimes() {
		if int(16*e) > n.BitLen() || ctx.Err() != nil {
			break
		}
		if mayBePower(words, e) {
			root := integerRoot(n, int(e))
			if new(big.Int).Exp(root, new(big.Int).SetUint64(e), nil).Cmp(n) == 0 {
				return root
			}
		}
	}
	return nil
}

// mayBePower tests modulo a few primes that are 1 mod e, where one residue in e is an e-th power.
func mayBePower(n []uint64, e uint64) bool {
	for p, passed := 2*e+1, 0; passed < 4; p += 2 * e {
		if isPrimeWord(p) {
			if m := limbs.NewWord(p); m.Pow(m.Mod(n), (p-1)/e) > 1 {
				return false
			}
			passed++
		}
	}
	return true
}

// integerRoot returns floor(n^(1/e)), by Newton's method from the root of n's top half.
func integerRoot(n *big.Int, e int) *big.Int {
	exponent, one := big.NewInt(int64(e)), big.NewInt(1)
	size := (n.BitLen() + e - 1) / e
	x := new(big.Int)
	if size <= 40 { // Newton's steps are slow until about log₂ e bits are right
		for bit := size - 1; bit >= 0; bit-- {
			if new(big.Int).Exp(x.SetBit(x, bit, 1), exponent, nil).Cmp(n) > 0 {
				x.SetBit(x, bit, 0)
			}
		}
		return x
	}
	x = integerRoot(x.Rsh(n, uint(size/2*e)), e)
	x.Add(x, one).Lsh(x, uint(size/2))
	for below := new(big.Int).Sub(exponent, one); ; {
		next := new(big.Int).Exp(x, below, nil)
		next.Quo(n, next).Add(next, new(big.Int).Mul(x, below)).Quo(next, exponent)
		if next.Cmp(x) >= 0 {
			return x
		}
		x = next
	}
}

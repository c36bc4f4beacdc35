// Package intfactor tests integers for primality and factors them within a
// fixed budget of work. It uses no randomness.
package intfactor

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/cas/cas/internal/machine/limbs"
)

// IsPrime is exact below 2^64, and above it the Baillie-PSW test, which no known composite passes.
func IsPrime(ctx context.Context, n *big.Int) (bool, error) {
	if n.IsUint64() || n.Sign() < 0 {
		return n.Sign() > 0 && isPrimeWord(n.Uint64()), nil
	}
	if n.BitLen() <= 4096 {
		return n.ProbablyPrime(0), ctx.Err()
	}
	return passesBailliePSW(ctx, n)
}

func isPrimeWord(n uint64) bool {
	if n%2 == 0 || n%3 == 0 || n%5 == 0 || n%7 == 0 || n%11 == 0 {
		return n == 2 || n == 3 || n == 5 || n == 7 || n == 11
	}
	if n < 13*13 {
		return n > 1
	}
	// Bases that no composite in the range passes: from Pomerance, Selfridge and Wagstaff; Jaeschke; Sinclair.
	switch {
	case n < 1373653:
		return passesMillerRabin(n, 2, 3)
	case n < 4759123141:
		return passesMillerRabin(n, 2, 7, 61)
	}
	return passesMillerRabin(n, 2, 325, 9375, 28178, 450775, 9780504, 1795265022)
}

// passesMillerRabin takes up to seven bases below n. It powers them side by side, in Montgomery's form, so that their products overlap.
func passesMillerRabin(n uint64, bases ...uint64) bool {
	inverse, one, twos := limbs.Inverse(n), -n%n, bits.TrailingZeros64(n-1)
	mul := func(x, y uint64) uint64 {
		high, low := bits.Mul64(x, y)
		return limbs.RedcWord(high, low, n, inverse)
	}
	var room [7]uint64
	for i, base := range bases {
		_, bases[i] = bits.Div64(base, 0, n)
	}
	powers, odd := room[:copy(room[:], bases)], (n-1)>>twos
	for bit := bits.Len64(odd) - 2; bit >= 0; bit-- {
		for i, x := range powers {
			powers[i] = mul(x, x)
			if odd>>bit&1 == 1 {
				powers[i] = mul(powers[i], bases[i])
			}
		}
	}
	for _, x := range powers {
		for i := 1; x != n-one && (i > 1 || x != one); i++ {
			if i == twos {
				return false
			}
			x = mul(x, x)
		}
	}
	return true
}

// NextPrime returns the least prime that is at least n.
func NextPrime(ctx context.Context, n *big.Int) (*big.Int, error) {
	return firstPrime(ctx, n, nil)
}

// firstPrime is NextPrime, but may give up with nil once it is past last, unless that is nil.
func firstPrime(ctx context.Context, n, last *big.Int) (*big.Int, error) {
	if n.Sign() < 0 {
		return big.NewInt(2), nil
	}
	if n.BitLen() < 64 {
		p := n.Uint64()
		for !isPrimeWord(p) {
			p++
		}
		return new(big.Int).SetUint64(p), nil
	}
	for p, two := new(big.Int).SetBit(n, 0, 1), big.NewInt(2); last == nil || p.Cmp(last) <= 0; p.Add(p, two) {
		if prime, err := IsPrime(ctx, p); prime || err != nil {
			return p, err
		}
	}
	return nil, nil
}

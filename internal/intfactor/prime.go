// Package intfactor tests integers for primality and factors them within a
// fixed budget of work. It uses no randomness.
package intfactor

import (
	"context"
	"math/big"
	"math/bits"
	"sync"

	"github.com/cas/cas/internal/limbs"
)

// IsPrime is exact below 2^64, and above it the Baillie-PSW test, which no known composite passes.
func IsPrime(ctx context.Context, n *big.Int) (bool, error) {
	if n.IsUint64() || n.Sign() < 0 {
		return n.Sign() > 0 && isPrimeWord(n.Uint64()), nil
	}
	if n.BitLen() <= 4096 {
		return n.ProbablyPrime(0), ctx.Err()
	}
	// math/big cannot be interrupted, so a cancelled test is left to end by itself.
	verdict := make(chan bool, 1)
	go func() { verdict <- n.ProbablyPrime(0) }()
	select {
	case prime := <-verdict:
		return prime, nil
	case <-ctx.Done():
		return false, ctx.Err()
	}
}

func isPrimeWord(n uint64) bool {
	if n%2 == 0 || n%3 == 0 || n%5 == 0 || n%7 == 0 || n%11 == 0 {
		return n == 2 || n == 3 || n == 5 || n == 7 || n == 11
	}
	if n < 13*13 {
		return n > 1
	}
	// Bases that no composite in the range passes: from Pomerance, Selfridge and Wagstaff; Jaeschke; Sinclair.
	bases := []uint64{2, 325, 9375, 28178, 450775, 9780504, 1795265022}
	if n < 1373653 {
		bases = []uint64{2, 3}
	} else if n < 4759123141 {
		bases = []uint64{2, 7, 61}
	}
	m, twos := limbs.NewWord(n), bits.TrailingZeros64(n-1)
	for _, base := range bases {
		x := m.Pow(base, (n-1)>>twos)
		for i := 1; x != n-1 && (i > 1 || x != 1); i++ {
			if i == twos {
				return false
			}
			x = m.Mul(x, x)
		}
	}
	return true
}

// NextPrime returns the least prime that is at least n.
func NextPrime(ctx context.Context, n *big.Int) (*big.Int, error) {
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
	for p, two := new(big.Int).SetBit(n, 0, 1), big.NewInt(2); ; p.Add(p, two) {
		if prime, err := IsPrime(ctx, p); prime || err != nil {
			return p, err
		}
	}
}

// sieve returns which numbers up to limit are prime.
func sieve(limit int) []bool {
	prime := make([]bool, limit+1)
	for i := 2; i <= limit; i++ {
		prime[i] = true
	}
	for p := 2; p*p <= limit; p++ {
		for multiple := p * p; prime[p] && multiple <= limit; multiple += p {
			prime[multiple] = false
		}
	}
	return prime
}

const trialLimit = 1 << 16

var smallPrimes = sync.OnceValue(func() (primes []uint64) {
	for p, prime := range sieve(trialLimit) {
		if prime {
			primes = append(primes, uint64(p))
		}
	}
	return primes
})

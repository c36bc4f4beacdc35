package intfactor

import (
	"context"
	"math/big"
)

const (
	// sieved is where smallPrimes stop being enough to sieve with.
	sieved  = trialLimit * trialLimit
	segment = 1 << 15
)

// Primes gives the primes from some number upward: by a segmented sieve below 2^32, and then by testing.
type Primes struct {
	// next is the least number that has not been looked at, and found holds the primes below it that are still to come.
	next  *big.Int
	found []uint64
}

// PrimesFrom returns the primes that are at least n.
func PrimesFrom(n *big.Int) *Primes {
	if n.Sign() < 0 || n.BitLen() < 2 {
		n = big.NewInt(2)
	}
	return &Primes{next: new(big.Int).Set(n)}
}

// Next returns the next prime, as a new integer.
func (s *Primes) Next(ctx context.Context) (*big.Int, error) {
	for len(s.found) == 0 && s.next.IsUint64() && s.next.Uint64() < sieved {
		from := s.next.Uint64()
		to := min(from+segment, sieved)
		s.found = primesBetween(from, to)
		s.next.SetUint64(to)
	}
	if len(s.found) > 0 {
		p := s.found[0]
		s.found = s.found[1:]
		return new(big.Int).SetUint64(p), nil
	}
	p, err := NextPrime(ctx, s.next)
	if err == nil {
		s.next.Add(p, big.NewInt(1))
	}
	return p, err
}

// primesBetween returns those in from..to-1, for 2 ≤ from < to ≤ sieved.
func primesBetween(from, to uint64) (primes []uint64) {
	composite := make([]bool, to-from)
	for _, p := range smallPrimes() {
		if p*p >= to {
			break
		}
		for multiple := max(p, (from+p-1)/p) * p; multiple < to; multiple += p {
			composite[multiple-from] = true
		}
	}
	for i, isComposite := range composite {
		if !isComposite {
			primes = append(primes, from+uint64(i))
		}
	}
	return primes
}

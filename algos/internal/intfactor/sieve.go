package intfactor

import (
	"context"
	"io"
	"math/big"
	"sync"
)

const (
	trialLimit = 1 << 16
	// sieved is where a segment has more divisors to try than numbers.
	sieved  = 1 << 32
	segment = 1 << 15
)

var smallPrimes = sync.OnceValue(func() []uint64 { return primesBetween(0, trialLimit+1) })

// Primes gives the primes from some number upward: by a segmented sieve below 2^32, and then by testing.
type Primes struct {
	// next is the least number that has not been looked at, and found holds the primes below it that are still to come.
	next  *big.Int
	found []uint64
	// last is nil if there is no end.
	last *big.Int
}

// PrimesFrom returns the primes that are at least n.
func PrimesFrom(n *big.Int) *Primes {
	if n.Sign() < 0 || n.BitLen() < 2 {
		n = big.NewInt(2)
	}
	return &Primes{next: new(big.Int).Set(n)}
}

// PrimesIn returns the primes from first to last, ends included.
func PrimesIn(first, last *big.Int) *Primes {
	primes := PrimesFrom(first)
	primes.last = last
	return primes
}

// Next returns the next prime, as a new integer, or io.EOF past the last.
func (s *Primes) Next(ctx context.Context) (*big.Int, error) {
	p, err := s.search(ctx)
	if err == nil && s.last != nil && (p == nil || p.Cmp(s.last) > 0) {
		return nil, io.EOF
	}
	return p, err
}

func (s *Primes) search(ctx context.Context) (*big.Int, error) {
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
	p, err := firstPrime(ctx, s.next, s.last)
	if err == nil && p != nil {
		s.next.Add(p, big.NewInt(1))
	}
	return p, err
}

// primesBetween returns those in from..to-1.
func primesBetween(from, to uint64) (primes []uint64) {
	for i, prime := range sieve(from, to) {
		if prime {
			primes = append(primes, from+uint64(i))
		}
	}
	return primes
}

// sieve returns which of from..to-1 are prime, for to ≤ sieved. It strikes out the multiples
// of 2 and of each odd number, but for those that it has itself found composite.
func sieve(from, to uint64) []bool {
	prime := make([]bool, to-from)
	for n := max(2, from); n < to; n++ {
		prime[n-from] = true
	}
	for d := uint64(2); d*d < to; d += 1 + d%2 {
		if d >= from && !prime[d-from] {
			continue
		}
		for multiple := max(d, (from+d-1)/d) * d; multiple < to; multiple += d {
			prime[multiple-from] = false
		}
	}
	return prime
}

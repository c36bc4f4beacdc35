package intfactor

import (
	"bytes"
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
	// spare is where the next primes are put.
	spare []boxedWord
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
		return s.box(p), nil
	}
	p, err := firstPrime(ctx, s.next, s.last)
	if err == nil && p != nil {
		s.next.Add(p, big.NewInt(1))
	}
	return p, err
}

type boxedWord struct {
	value big.Int
	words [1]big.Word
}

// box returns a sieved prime as a new integer. Many are allocated together, but none can reach another's word.
func (s *Primes) box(p uint64) *big.Int {
	if len(s.spare) == 0 {
		s.spare = make([]boxedWord, 64)
	}
	b := &s.spare[0]
	s.spare = s.spare[1:]
	b.words[0] = big.Word(p)
	return b.value.SetBits(b.words[:])
}

// primesBetween returns those in from..to-1, for to ≤ sieved. It sieves only the odd numbers.
func primesBetween(from, to uint64) []uint64 {
	first := max(3, from|1)
	struck := make([]uint8, (max(to, first)-first+1)/2)
	for d := uint64(3); d*d < to; d += 2 {
		if d > 3 && d%3 == 0 || d > 5 && d%5 == 0 || d > 7 && d%7 == 0 {
			continue
		}
		factor := max(d, (first+d-1)/d) | 1
		for i := (factor*d - first) / 2; i < uint64(len(struck)); i += d {
			struck[i] = 1
		}
	}
	count := bytes.Count(struck, []byte{0})
	primes, found := make([]uint64, count+2), 0
	if from <= 2 && to > 2 {
		primes[0], found = 2, 1
	}
	for i, isStruck := range struck { // a branch here would be mispredicted at every prime
		primes[found] = first + 2*uint64(i)
		found += 1 - int(isStruck)
	}
	return primes[:found]
}

// sieve returns which of from..to-1 are prime, for to ≤ sieved.
func sieve(from, to uint64) []bool {
	prime := make([]bool, to-from)
	for _, p := range primesBetween(from, to) {
		prime[p-from] = true
	}
	return prime
}

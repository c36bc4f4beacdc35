// Package sweep counts the roots of one polynomial modulo powers of many small primes at once.
package sweep

import (
	"context"
	"math"
	"math/big"

	"github.com/cas/cas/internal/machine/moduli"
)

// A Part is a squarefree factor of a polynomial over Z, lowest coefficient first.
type Part struct {
	Coefficients []*big.Int
	Multiplicity int
}

// FreeDigits returns how many of a root's k digits are free, at a prime at which the parts stay squarefree and coprime.
func (p Part) FreeDigits(k int) int { return k - (k+p.Multiplicity-1)/p.Multiplicity }

// A Power is P^K, for a prime P and a positive K.
type Power struct {
	P uint64
	K int
}

// A Counter is safe for concurrent use.
type Counter struct {
	parts []Part
	// counters has nil for a linear part.
	counters    []*rootCounter
	exceptional *big.Int
	mostPrime   uint64
	registers   int
}

// NewCounter takes a multiple of the primes at which the polynomial loses its degree, or its parts are not squarefree and coprime.
func NewCounter(parts []Part, exceptional *big.Int) *Counter {
	c := &Counter{parts: parts, counters: make([]*rootCounter, len(parts)), exceptional: exceptional, mostPrime: math.MaxUint32}
	for i, part := range parts {
		if len(part.Coefficients) > 2 {
			c.counters[i] = newRootCounter(part.Coefficients)
			c.mostPrime = min(c.mostPrime, c.counters[i].mostPrime())
			c.registers = max(c.registers, c.counters[i].registers)
		}
	}
	return c
}

// Takes reports whether it can count at a prime.
func (c *Counter) Takes(p uint64) bool {
	return p > 2 && p <= c.mostPrime && residue(c.exceptional, p)%p != 0
}

// Count visits the number of roots modulo each power in turn, whose primes it must take. The count lasts only through its visit.
func (c *Counter) Count(powers []Power, visit func(index int, count *big.Int)) {
	m := make(moduli.Machine, c.registers)
	roots := make([][moduli.Lanes]int, len(c.parts))
	var total, term, spare, prime big.Int
	for start := 0; start < len(powers); start += moduli.Lanes {
		some := powers[start:min(len(powers), start+moduli.Lanes)]
		var primes moduli.Vector
		for lane := range primes {
			primes[lane] = some[min(lane, len(some)-1)].P
		}
		for i, counter := range c.counters {
			if counter != nil {
				roots[i] = counter.count(m, &primes)
			}
		}
		for lane, power := range some {
			total.SetUint64(0)
			prime.SetUint64(power.P)
			for i, part := range c.parts {
				count, next := term.SetUint64(1), &spare
				if c.counters[i] != nil {
					count.SetUint64(uint64(roots[i][lane]))
				}
				for free := part.FreeDigits(power.K); free > 0 && count.Sign() > 0; free-- {
					count, next = next.Mul(count, &prime), count
				}
				total.Add(&total, count)
			}
			visit(start+lane, &total)
		}
	}
}

type key struct{}

// With returns a context in which whoever prepares a count for many primes leaves a counter in that place, if it has one.
func With(ctx context.Context, place **Counter) context.Context {
	return context.WithValue(ctx, key{}, place)
}

// Place returns the context's, or nil.
func Place(ctx context.Context) **Counter {
	place, _ := ctx.Value(key{}).(**Counter)
	return place
}

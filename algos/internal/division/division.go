// Package division finds the divisors of a polynomial modulo p^k as the solutions of a system.
package division

import (
	"context"
	"fmt"
	"iter"
	"math/big"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/algos/systems"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/machine/footprint"
)

// A Search is for the monic divisors of the monic F that are congruent to Start modulo p^Digits, and whose cofactors are
// congruent to its cofactor. Start is monic, and divides F to that precision. Each search has Limits.Work to itself.
//
// With q = p^Digits, they are the solutions of (g + q·u)·(h + q·v) = F. That is linear where q² is zero.
type Search[W comparable] struct {
	Settings algos.Settings[W]
	Modulus  algos.PrimePower
	F, Start []*big.Int
	// Digits is at most the modulus's exponent, and is 1 if it is not set.
	Digits int
	// Cofactor, if set, is Start's to that precision. It changes only the order of the list.
	Cofactor []*big.Int
}

// Count returns how many there are.
func (s Search[W]) Count(ctx context.Context) (*big.Int, error) {
	if s.isSettled() {
		return big.NewInt(1), nil
	}
	system, err := s.system(ctx)
	if err != nil {
		return nil, err
	}
	return systems.Count(ctx, s.Settings, system, algos.ModPrimePowers(s.rest()))
}

// All yields them in a fixed order, as least residues, or ends with an error.
func (s Search[W]) All(ctx context.Context) iter.Seq2[[]*big.Int, error] {
	return func(yield func([]*big.Int, error) bool) {
		px, err := s.polys()
		if err != nil {
			yield(nil, err)
			return
		}
		start := px.FromInts(s.Start...)
		if s.isSettled() {
			if len(s.Start) == len(s.F) {
				start = px.FromInts(s.F...)
			}
			yield(px.Ints(start), nil)
			return
		}
		var set *systems.Set
		system, err := s.system(ctx)
		if system.MayBeUncounted = true; err == nil {
			set, err = systems.Find(ctx, s.Settings, system, algos.ModPrimePowers(s.rest()))
		}
		if err != nil {
			yield(nil, err)
			return
		}
		step := px.Padded(px.FromInts(s.step()), 1)
		for point, err := range set.All(ctx) {
			if err != nil {
				yield(nil, err)
				return
			}
			if !yield(px.Ints(px.Add(start, px.Scale(px.FromInts(point[:len(s.Start)-1]...), step))), nil) {
				return
			}
		}
	}
}

// isSettled reports whether no digit is left to choose.
func (s Search[W]) isSettled() bool {
	return s.rest().K == 0 || len(s.Start) == 1 || len(s.Start) == len(s.F)
}

func (s Search[W]) step() *big.Int {
	return algos.PrimePower{P: s.Modulus.P, K: max(1, s.Digits)}.Int()
}

// rest is the modulus of u and v.
func (s Search[W]) rest() algos.PrimePower {
	return algos.PrimePower{P: s.Modulus.P, K: s.Modulus.K - max(1, s.Digits)}
}

func (s Search[W]) polys() (*core.Polys[W], error) {
	ring, err := s.Settings.Backend(s.Modulus.Int())
	if err != nil {
		return nil, err
	}
	return core.NewPolys[W](ring), nil
}

// system has the coefficients of u and then of v as its unknowns. It is divided by q.
func (s Search[W]) system(ctx context.Context) (system systems.System, err error) {
	n, d := len(s.F)-1, len(s.Start)-1
	// Each term has an exponent for every unknown.
	size := float64(d+1) * float64(n-d+1) * float64(200+8*n)
	if err := work.New(ctx, s.Settings.Limits, "").Foresee(10*size, "a search for divisors"); err != nil {
		return system, err
	}
	if err := footprint.Need(ctx, size); err != nil {
		return system, err
	}
	px, err := s.polys()
	if err != nil {
		return system, err
	}
	for i := range n {
		system.Unknowns = append(system.Unknowns, fmt.Sprint("c", i))
	}
	f, g, step := px.FromInts(s.F...), px.FromInts(s.Start...), s.step()
	h := px.FromInts(s.Cofactor...)
	if s.Cofactor == nil {
		h = px.Quo(f, g)
	}
	gs, hs, excess := px.Ints(g), px.Ints(h), px.Ints(px.Padded(px.Sub(px.Mul(g, h), f), n))
	for power := 0; power < n && ctx.Err() == nil; power++ {
		var terms []expr.Term
		add := func(c *big.Int, unknowns ...int) {
			t := expr.Term{Coefficient: new(big.Rat).SetInt(c), Exponents: make([]int, n)}
			for _, i := range unknowns {
				t.Exponents[i] = 1
			}
			terms = append(terms, t)
		}
		add(excess[power].Quo(excess[power], step))
		for i := max(0, power-(n-d)); i <= min(d, power); i++ {
			j := power - i
			if i < d && hs[j].Sign() != 0 {
				add(hs[j], i)
			}
			if j < n-d && gs[i].Sign() != 0 {
				add(gs[i], d+j)
			}
			if i < d && j < n-d && max(1, s.Digits) < s.rest().K {
				add(step, i, d+j)
			}
		}
		equation, err := expr.Sum(system.Unknowns, terms...)
		if err != nil {
			return system, err
		}
		system.Equations = append(system.Equations, equation)
	}
	return system, ctx.Err()
}

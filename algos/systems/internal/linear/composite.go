package linear

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/chinese"
	"github.com/cas/cas/algos/internal/intfactor"
	"github.com/cas/cas/algos/internal/sortedmerge"
	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/algos/systems/internal/modular"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/footprint"
)

// A Term is Coefficient times an unknown. The constant is the unknown after the last.
type Term struct {
	Unknown     int
	Coefficient *big.Int
}

// Solve returns the solutions modulo any m, or nil for none; with sizeOnly, only their orders. m is not factored: each
// of some coprime numbers is taken for a prime until an inversion fails, which splits it.
func Solve[W comparable](ctx context.Context, backend core.Backend[W], equations [][]Term, unknowns int, m *big.Int, sizeOnly bool) (*Lattice, error) {
	budget := work.New(ctx, core.Limits{Work: math.MaxInt64}, "") // elimination takes polynomial time
	all, modulus := &Lattice{Point: zeros(unknowns)}, big.NewInt(1)
	for pending := withoutSmallPrimes(m); len(pending) > 0; pending = pending[1:] {
		r, err := modular.NewRing(backend, pending[0], budget)
		if err != nil {
			return nil, err
		}
		err = footprint.Need(ctx, float64(len(equations))*float64(unknowns+1)*float64(8*r.Width()))
		if err != nil {
			return nil, err
		}
		rows := make([][]W, len(equations))
		for i, terms := range equations {
			rows[i] = r.Vector(unknowns + 1)
			for _, term := range terms {
				r.Polys.Ring().SetInt(r.Coeff(rows[i], term.Unknown), term.Coefficient)
			}
		}
		e, err := Eliminate(r, rows, unknowns)
		if failed, ok := errors.AsType[*core.NonUnitError](err); ok {
			pending = append(pending, refined(r.PrimePower, failed.Factor)...)
			continue
		}
		switch {
		case err != nil:
			return nil, err
		case !e.Soluble:
			return nil, nil
		case sizeOnly:
			all.Orders = append(all.Orders, algos.PrimePower{P: r.P, K: unknowns*r.K - e.Conditions()}.Int())
		default:
			vectors := 1 + unknowns - len(slices.DeleteFunc(slices.Clone(e.Valuations), func(v int) bool { return v > 0 }))
			err = footprint.Keep(ctx, float64(vectors)*float64(unknowns)*(64+float64(m.BitLen())/4))
			if err != nil {
				return nil, err
			}
			lattice, err := e.Lattice()
			if err != nil {
				return nil, err
			}
			all.join(modulus, lattice, r.Int())
			modulus.Mul(modulus, r.Int())
		}
	}
	return all, nil
}

func zeros(n int) []*big.Int { return sortedmerge.Clone(slices.Repeat([]*big.Int{new(big.Int)}, n)) }

// withoutSmallPrimes returns coprime powers whose product is m. Small primes would soon be split off anyway.
func withoutSmallPrimes(m *big.Int) (powers []algos.PrimePower) {
	for d := int64(2); d < 1000 && m.BitLen() > 1; d++ {
		var k int
		if m, k = intfactor.Remove(m, big.NewInt(d)); k > 0 {
			powers = append(powers, algos.PrimePower{P: big.NewInt(d), K: k})
		}
	}
	if m.BitLen() > 1 {
		powers = append(powers, algos.PrimePower{P: m, K: 1})
	}
	return powers
}

// refined returns a power as coprime ones of smaller bases, given a divisor of it that is not coprime to its base, nor a multiple of that.
func refined(power algos.PrimePower, divisor *big.Int) (powers []algos.PrimePower) {
	shared := new(big.Int).GCD(nil, nil, divisor, power.P)
	pending := []algos.PrimePower{{P: shared, K: power.K}, {P: new(big.Int).Quo(power.P, shared), K: power.K}}
	for ; len(pending) > 0; pending = pending[1:] {
		next, gcd := pending[0], new(big.Int)
		i := slices.IndexFunc(powers, func(q algos.PrimePower) bool { return gcd.GCD(nil, nil, q.P, next.P).BitLen() > 1 })
		if i >= 0 {
			pending = append(pending, algos.PrimePower{P: gcd, K: next.K + powers[i].K},
				algos.PrimePower{P: new(big.Int).Quo(next.P, gcd), K: next.K}, algos.PrimePower{P: new(big.Int).Quo(powers[i].P, gcd), K: powers[i].K})
			powers = slices.Delete(powers, i, i+1)
		} else if next.P.BitLen() > 1 {
			powers = append(powers, next)
		}
	}
	return powers
}

// join makes l, which is modulo m, the solutions modulo m·n that are other's modulo the coprime n.
func (l *Lattice) join(m *big.Int, other *Lattice, n *big.Int) {
	crt, none := chinese.NewPair(m, n), zeros(len(l.Point))
	l.Point = crt.Join(l.Point, other.Point)
	for i := range max(len(l.Orders), len(other.Orders)) {
		if i == len(l.Orders) {
			l.Generators, l.Orders = append(l.Generators, none), append(l.Orders, big.NewInt(1))
		}
		generator := none
		if i < len(other.Orders) {
			generator = other.Generators[i]
			l.Orders[i].Mul(l.Orders[i], other.Orders[i])
		}
		l.Generators[i] = crt.Join(l.Generators[i], generator)
	}
}

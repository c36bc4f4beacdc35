package intfactor

import (
	"context"
	"math/big"
	"sync"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/limbs"
	"github.com/cas/cas/internal/machine/parallel"
	"github.com/cas/cas/internal/machine/progress"
)

// searchBudget is a few seconds' work: about 170 curves for 20 digits on a number of three words.
const searchBudget = 650_000_000

const rhoSteps = 1 << 14

// A stage is a number of curves with their smoothness bounds.
type stage struct {
	curves, first, second int
	// pairs lists, for m = 1, 2, ..., each j for which m·wheel ± j is a prime between the bounds.
	pairs func() [][]uint16
}

// The stages aim at factors of 12, 15 and 20 digits.
var stages = []*stage{newStage(12, 400, 30_000), newStage(24, 2000, 150_000), newStage(1<<20, 11_000, 1_000_000)}

func newStage(curves, first, second int) *stage {
	return &stage{curves, first, second, sync.OnceValue(func() (pairs [][]uint16) {
		prime := sieve(0, uint64(second+wheel+1))
		for centre := wheel; centre < second+wheel/2; centre += wheel {
			var offsets []uint16
			for j := 1; j < wheel/2; j += 2 {
				if centre+j > first && (prime[centre-j] || prime[centre+j]) {
					offsets = append(offsets, uint16(j))
				}
			}
			pairs = append(pairs, offsets)
		}
		return pairs
	})}
}

// residues is Z/n with destination-first arithmetic on elements.
type residues struct {
	*core.Polys[uint64]
	core.Modular[uint64]
}

func (r residues) mul(z, x, y []uint64) { r.Modular.Scale(z, x, y) }

// factorOf returns gcd(x, n) if it is a proper factor, and whether it is not 1.
func (r residues) factorOf(x []uint64) (factor *big.Int, nonUnit bool) {
	d := new(big.Int).GCD(nil, nil, r.Int(x), r.Characteristic())
	if d.BitLen() == 1 || d.Cmp(r.Characteristic()) == 0 {
		return nil, d.BitLen() > 1
	}
	return d, true
}

// search returns a proper factor of the odd composite n: by Pollard's rho, then by Lenstra's elliptic curves.
// It returns nil once the budget is spent.
func (f *factorer) search(ctx context.Context, n *big.Int) (*big.Int, error) {
	// The costs of a product are in the proportions measured.
	ring, cost := newLazyRing(n), 6+limbs.Width(n)*limbs.Width(n)
	if ring == nil {
		var err error
		if ring, err = backend.Auto(n); err != nil {
			return nil, err
		}
		cost += 60
	}
	r := residues{core.NewPolys[uint64](ring), ring}
	afford := func(products int) bool {
		f.spent += int64(products) * int64(cost)
		return f.spent < f.budget
	}
	if !afford(2 * rhoSteps) {
		return nil, nil
	}
	if d := r.rho(); d != nil {
		return d, nil
	}
	sigma := int64(6)
	for _, s := range stages {
		for range s.curves / 2 {
			if !afford(2 * (15*s.first + s.second/14)) {
				return nil, nil
			}
			if err := progress.Step(ctx, "factoring the modulus", int(f.spent>>20), int(f.budget>>20)); err != nil {
				return nil, err
			}
			var found [2]*big.Int
			parallel.For(2, true, func(i int) { found[i] = r.tryCurve(sigma+int64(i), s) })
			for _, d := range found {
				if d != nil {
					return d, nil
				}
			}
			sigma += 2
		}
	}
	return nil, nil
}

// rho is Brent's variant. It gives up where all factors appear at once.
func (r residues) rho() *big.Int {
	x := r.Element(2)
	saved := r.Element(2)
	product := r.Element(1)
	difference := r.Vector(1)
	for step := 1; step <= rhoSteps; step++ {
		r.mul(difference, x, x)
		r.Modular.Add(x, difference, r.One())
		r.Modular.Sub(difference, x, saved)
		r.mul(product, product, difference)
		if step&(step-1) == 0 {
			copy(saved, x)
		}
		if step%32 == 0 && (step < 2048 || step%512 == 0) {
			if d, nonUnit := r.factorOf(product); nonUnit {
				return d
			}
		}
	}
	return nil
}

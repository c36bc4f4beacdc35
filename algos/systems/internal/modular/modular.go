// Package modular has Z/p^k as the ring of a system's coefficients.
package modular

import (
	"math"
	"math/big"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/matrix"
	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/core"
	"github.com/cas/cas/ideal"
	"github.com/cas/cas/internal/algebra/sparse"
)

// A Ring is Z/P^K with the budget that pays for its polynomials' arithmetic.
type Ring[W comparable] struct {
	algos.PrimePower
	// Ring's coefficients are vectors at Local's precision K.
	*sparse.Ring[W]
	Entries matrix.Ring[W]
	Local   core.Local[W]
	Backend core.Backend[W]
	Budget  *work.Budget
	// Step is the cost of one product of coefficients.
	Step float64
}

// NewRing returns the ring on a backend. Valuations are at P, which need not be prime if it is odd.
func NewRing[W comparable](backend core.Backend[W], power algos.PrimePower, budget *work.Budget) (*Ring[W], error) {
	local, err := ideal.PAdic(backend, power.P, power.K)
	if err != nil {
		return nil, err
	}
	words := 1 + power.Bits()/64
	step := 20 + 3*words*math.Min(words, 8*math.Sqrt(words))
	meter := sparse.Meter[W]{
		Work: func(steps, operations float64) error { return budget.Spend(steps + step*operations) },
		Memory: func(terms int, c []W) error {
			const many = 1 << 14 // from here on, one polynomial could fill the memory
			if terms <= many {
				return nil
			}
			return budget.Keep(64 + 8*len(c))
		},
	}
	polys := &sparse.Ring[W]{Polys: local.At(power.K), Meter: meter}
	return &Ring[W]{power, polys, matrix.OverLocal(local, power.K), local, backend, budget, step}, nil
}

// Number returns an element as an integer.
func (r *Ring[W]) Number(c []W) *big.Int { return r.Polys.Ring().(core.Modular[W]).Int(c) }

// Of returns an integer as an element.
func (r *Ring[W]) Of(v *big.Int) []W {
	z := r.Vector(1)
	r.Polys.Ring().SetInt(z, v)
	return z
}

// Shifted returns P^e·x. If e is negative, P^-e divides x.
func (r *Ring[W]) Shifted(x []W, e int) []W { return r.Local.Shift(x, r.K, r.K, e) }

// PayForValuations spends the cost of that many, of vectors with that many entries in all.
func (r *Ring[W]) PayForValuations(count, entries int) error {
	return r.Budget.Spend(300*float64(count) + 4*r.Step*float64(entries))
}

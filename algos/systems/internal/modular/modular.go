// Package modular has Z/p^k or a Galois ring as the ring of a system's coefficients.
package modular

import (
	"math"
	"math/big"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/galois"
	"github.com/cas/cas/algos/internal/matrix"
	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/core"
	"github.com/cas/cas/ideal"
	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/algebra/sparse"
)

// A Ring is Z/P^K, or an unramified extension of it, with the budget that pays for its polynomials' arithmetic.
type Ring[W comparable] struct {
	algos.PrimePower
	// Ring's coefficients are vectors at Local's precision K.
	*sparse.Ring[W]
	Entries matrix.Ring[W]
	Local   core.Local[W]
	// Size is that of the residue field. Generator is the extension's, or nil.
	Size      *big.Int
	Generator []W
	Backend   core.Backend[W]
	Budget    *work.Budget
	// Step is the cost of a sum of coefficients, or of a product with a short one. Product is that of any product.
	Step, Product float64

	integers *core.Polys[W]
}

// NewRing returns Z/P^K on a backend. Valuations are at P, which need not be prime if it is odd.
func NewRing[W comparable](backend core.Backend[W], power algos.PrimePower, budget *work.Budget) (*Ring[W], error) {
	local, err := ideal.PAdic(backend, power.P, power.K)
	if err != nil {
		return nil, err
	}
	return newRing(backend, power, local, local, 1, budget), nil
}

// Extension returns the Galois ring of an explicit question.
func Extension[W comparable](backend core.Backend[W], g galois.Ring[W], budget *work.Budget) *Ring[W] {
	r := newRing(backend, g.PrimePower, g.Integers, g.Local, g.Degree, budget)
	r.Generator = g.Generator()
	return r
}

func newRing[W comparable](backend core.Backend[W], power algos.PrimePower, integers, local core.Local[W], degree int, budget *work.Budget) *Ring[W] {
	r := &Ring[W]{
		PrimePower: power, Ring: &sparse.Ring[W]{Polys: local.At(power.K)}, Entries: matrix.OverLocal(local, power.K), Local: local,
		Size: finite.Power(power.P, degree), Backend: backend, Budget: budget, integers: integers.At(power.K),
	}
	words, d := 1+power.Bits()/64, float64(degree)
	r.Step, r.Product = d*d*(20+4*words), d*d*(20+productCost(words, words))
	r.Meter.Work = func(steps, operations float64) error { return budget.Spend(steps + r.Step*operations) }
	r.Meter.Memory = func(terms int, c []W) error {
		const many = 1 << 14 // from here on, one polynomial could fill the memory
		if terms <= many {
			return nil
		}
		return budget.Keep(64 + 8*len(c))
	}
	if words > 2 {
		r.Meter.Product = func(a, b []W) error { return budget.Spend(d * d * productCost(words*filled(a), words*filled(b))) }
	}
	return r
}

// productCost is that of a product of numbers of so many words, with its reduction.
func productCost(a, b float64) float64 {
	short, long := min(a, b), max(a, b)
	return 1.5 * long * min(short, 6*math.Sqrt(short))
}

// filled returns the share of an element that lies below its highest word that is not zero.
func filled[W comparable](x []W) float64 {
	var zero W
	length := len(x)
	for length > 0 && x[length-1] == zero {
		length--
	}
	return float64(length) / float64(len(x))
}

// Numbers returns a vector as integers: one for each element or, in an extension, for each of its coefficients.
func (r *Ring[W]) Numbers(x []W) []*big.Int { return r.integers.Ints(x) }

// Multiples returns x times each power of the generator. They generate over Z what x does over the ring.
func (r *Ring[W]) Multiples(x []W) [][]W {
	all := [][]W{x}
	for len(all) < r.Width()/r.integers.Width() {
		all = append(all, r.Times(all[len(all)-1], r.Generator))
	}
	return all
}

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
	return r.Budget.Spend(300*float64(count) + 2*r.Step*float64(entries))
}

package systems

import (
	"context"
	"math/big"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/unfactored"
	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/algos/systems/internal/elimination"
	"github.com/cas/cas/algos/systems/internal/linear"
	"github.com/cas/cas/algos/systems/internal/modular"
	"github.com/cas/cas/internal/algebra/sparse"
	"github.com/cas/cas/internal/report/refuse"
)

// This file solves a system modulo the parts of the modulus whose primes are not known.

// eliminated is the solutions of the equations modulo such a part, of which there are some.
type eliminated struct {
	*linear.Lattice
	// fails has a 1 for each inequation that fails there. If there are inequations, there is only one point.
	fails []byte
}

// count returns the number of solutions at which, of the pending inequations, just those fail.
func (e *eliminated) count(pending, failing []byte) *big.Int {
	for i, fails := range e.fails {
		if pending[i]&fails != failing[i] {
			return new(big.Int)
		}
	}
	return e.Size()
}

type part = unfactored.Part[*eliminated]

func isEmpty(p part) bool { return !p.IsPrime && p.Err == nil && p.Solutions == nil }

// parts factors the modulus as far as the question needs.
func (q *question[W]) parts(ctx context.Context, m unfactored.Modulus, toList bool) unfactored.Parts[*eliminated] {
	parts := must(unfactored.Solve(ctx, m, func(power algos.PrimePower) (*eliminated, error) { return q.eliminate(ctx, power) }))
	if slices.ContainsFunc(parts, isEmpty) {
		return parts
	}
	return must(parts.Searched(ctx, func(p part) bool {
		// A list has one order for every modulus whose primes can be found. A single point has no say in it, but through inequations.
		return p.Err != nil || toList && (len(p.Solutions.Orders) > 0 || len(parts) > 1 && len(q.inequations) > 0)
	}))
}

// eliminate returns nil if there are no solutions.
func (q *question[W]) eliminate(ctx context.Context, power algos.PrimePower) (_ *eliminated, err error) {
	defer refuse.Recover(&err)
	defer catch(&err)
	budget := work.New(ctx, q.Limits, "elimination modulo "+refuse.Excerpt(power.String()))
	r := must(modular.NewRing(q.Backend, power, budget))
	lattice := must(elimination.Solve(r, q.over(r, q.equations), len(q.Unknowns)))
	switch {
	case lattice == nil:
		return nil, nil
	case len(lattice.Orders) > 0 && (q.Primitive || len(q.inequations) > 0):
		return nil, unfactored.ErrNeedsPrimes
	case q.Primitive && !isPrimitive(lattice.Point, power.P):
		return nil, nil
	}
	found, point := &eliminated{lattice, make([]byte, len(q.inequations))}, r.Padded(r.FromInts(lattice.Point...), len(q.Unknowns))
	for i, f := range q.over(r, q.inequations) {
		if len(r.Trim(must(r.Value(ctx, f, point)))) == 0 {
			found.fails[i] = 1
		}
	}
	return found, nil
}

// over returns the equations as congruences modulo the ring's characteristic.
func (q *question[W]) over(r *modular.Ring[W], equations []equation) (polys []sparse.Poly[W]) {
	for _, e := range equations {
		f := polyOf(r, e.terms, len(q.Unknowns))
		// A power is not as good as its base, since the modulus may have a square factor.
		if e.power > 1 {
			f = must(elimination.Power(r, f, e.power))
		}
		if e.modulus.Cmp(q.modulus) != 0 {
			f = must(r.Scaled(f, r.Of(new(big.Int).Quo(q.modulus, e.modulus))))
		}
		polys = append(polys, f)
	}
	return polys
}

func isPrimitive(point Point, base *big.Int) bool {
	common := new(big.Int).Set(base)
	for _, coordinate := range point {
		common.GCD(nil, nil, common, coordinate)
	}
	return common.BitLen() == 1
}

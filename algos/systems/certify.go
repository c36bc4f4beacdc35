package systems

import (
	"math"
	"math/big"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/formula"
	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/algos/internal/sortedmerge"
	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/algos/systems/internal/linear"
	"github.com/cas/cas/algos/systems/internal/modular"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
)

// This file proves that there is a solution in Z_p near one modulo p^k.

// certified returns the wanted digits of a true solution near a solution modulo the ring's p^k, or nil.
func (d *decision[W]) certified(r *modular.Ring[W], candidate Point) (point Point, err error) {
	defer catch(&err) // the search goes on if a blind walk has spent its share
	var equations []exactPoly
	for _, e := range d.plain.equations {
		equations = append(equations, e.terms)
	}
	if zero, ok := simpleZeroNear(r, equations, candidate, r.K); ok {
		return zero.to(r, d.wanted.K), nil
	}
	for length := r.K; length > 0; length /= 2 {
		if point := d.rationalNear(candidate, finite.Power(r.P, length)); point != nil {
			return point, nil
		}
	}
	// Near a zero of multiplicity e, a solution modulo p^k has only k/e true digits.
	const share = 0.02
	err = d.budget.Try(share, func() (err error) {
		defer catch(&err)
		for digits := r.K; digits > 0 && point == nil; digits /= 2 {
			if zero := deflated(r, equations, candidate, digits); zero.solves(r, equations) {
				point = zero.to(r, d.wanted.K)
			}
		}
		return nil
	})
	return point, err
}

// A simpleZero is the one zero in Z_p of a system that differs from a point only in some columns, and there only from digits - lost on.
type simpleZero[W comparable] struct {
	system  []exactPoly
	point   Point
	columns []int
	// The system vanishes at the point to that many digits. lost is the valuation of the denominator of its Jacobian's inverse in the columns.
	digits, lost int
}

func elementsOf[W comparable](r *modular.Ring[W], point Point) []W {
	return r.Padded(r.FromInts(point...), len(point))
}

// valuationAt returns that of f's value at a point, at most the ring's K.
func valuationAt[W comparable](r *modular.Ring[W], f exactPoly, point Point) int {
	return r.Entries.Valuation(must(r.Value(r.Budget.Context(), polyOf(r, f, len(point)), elementsOf(r, point))), 0)
}

// simpleZeroNear applies Hensel's criterion to a system that vanishes at a point to that many digits.
func simpleZeroNear[W comparable](r *modular.Ring[W], system []exactPoly, point Point, digits int) (_ simpleZero[W], ok bool) {
	columns := make([]int, len(point))
	for i := range columns {
		columns[i] = i
	}
	var rows [][]W
	for _, f := range system {
		rows = append(rows, must(linear.Tangent(r, polyOf(r, f, len(point)), elementsOf(r, point), columns)))
	}
	check(r.Budget.Spend(r.Product * float64(len(rows)*len(rows)*len(point))))
	e := must(linear.Eliminate(r, rows, len(point)))
	rank, lost := len(e.Valuations), slices.Max(append(e.Valuations, 0))
	return simpleZero[W]{system, point, e.Columns[:rank], digits, lost}, rank == len(system) && 2*lost < digits
}

// to returns the zero to that many digits. Each of Newton's steps takes k to 2(k - lost).
func (z simpleZero[W]) to(start *modular.Ring[W], digits int) Point {
	point, unlimited := sortedmerge.Clone(z.point), work.New(start.Budget.Context(), core.Limits{Work: math.MaxInt64}, "")
	for k := z.digits; k < digits+z.lost; {
		k = min(2*(k-z.lost), digits+z.lost)
		r := must(modular.NewRing(start.Backend, algos.PrimePower{P: start.P, K: k}, unlimited))
		var system []sparse.Poly[W]
		for _, f := range z.system {
			system = append(system, polyOf(r, f, len(point)))
		}
		x := elementsOf(r, point)
		check(linear.NewtonStep(r, system, x, z.columns))
		point = r.Numbers(x)
	}
	modulus := finite.Power(start.P, digits)
	for _, c := range point {
		c.Mod(c, modulus)
	}
	return point
}

// deflated returns the simple zero of as many as it can of the equations, and of their derivatives that vanish at the point to that many digits.
func deflated[W comparable](r *modular.Ring[W], equations []exactPoly, point Point, digits int) simpleZero[W] {
	type derivative struct {
		equation int
		orders   monomial.M
	}
	exact, polys, seen := exactRing(r.Budget), map[derivative]exactPoly{}, []derivative{}
	for i, f := range equations {
		seen, polys[derivative{i, monomial.One}] = append(seen, derivative{i, monomial.One}), f
	}
	zero := simpleZero[W]{point: point, digits: digits}
	for i := 0; i < len(seen) && len(zero.system) < len(point); i++ {
		f := polys[seen[i]]
		if valuationAt(r, f, point) < digits {
			continue
		}
		if more, ok := simpleZeroNear(r, append(slices.Clip(zero.system), f), point, digits); ok {
			zero = more
			continue
		}
		for _, variable := range monomial.Variables(f.Monomials) {
			next := derivative{seen[i].equation, seen[i].orders.Times(monomial.Of(variable, 1))}
			if _, isSeen := polys[next]; !isSeen {
				seen, polys[next] = append(seen, next), primitive(must(exact.Derivative(f, variable)))
			}
		}
	}
	return zero
}

// solves proves that the equations vanish at the zero, if it can. One does if its product with a polynomial that does not is in the system's ideal.
func (z simpleZero[W]) solves(start *modular.Ring[W], equations []exactPoly) bool {
	if len(z.system) == 0 {
		return false
	}
	const spareDigits = 8
	r := must(modular.NewRing(start.Backend, algos.PrimePower{P: start.P, K: 2*start.K + spareDigits}, start.Budget))
	point := z.to(r, r.K)
	isNonzero := func(f exactPoly) bool { return valuationAt(r, f, point) < r.K }
	if slices.ContainsFunc(equations, isNonzero) {
		return false
	}
	ideal := newExactIdeal(r.Budget, z.system, len(point))
	return !slices.ContainsFunc(equations, func(f exactPoly) bool { return !ideal.hasMultiple(f, isNonzero) })
}

// rationalNear returns the wanted digits of the simplest fractions that are the candidate modulo m, if they are a solution.
func (d *decision[W]) rationalNear(candidate Point, m *big.Int) (point Point) {
	var exact []*big.Rat
	for _, c := range candidate {
		exact = append(exact, rational.Reconstruct(c, m))
		residue, err := formula.Residue(exact[len(exact)-1], d.wanted.Int())
		if err != nil {
			return nil
		}
		point = append(point, residue)
	}
	isUnit := func(c *big.Int) bool { return new(big.Int).Rem(c, d.wanted.P).Sign() != 0 }
	if d.plain.Primitive && !slices.ContainsFunc(point, isUnit) || slices.ContainsFunc(d.plain.equations, func(e equation) bool { return !vanishes(d.budget, e.terms, exact) }) {
		return nil
	}
	return point
}

// Package linear solves systems of linear congruences.
package linear

import (
	"iter"
	"math/big"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/sortedmerge"
	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/algos/systems/internal/sparse"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/parallel"
	"github.com/cas/cas/internal/machine/progress"
)

// A Lattice is the solutions Point + Σ t_i·Generators[i], each once for 0 ≤ t_i < Orders[i].
type Lattice struct {
	Point      []*big.Int
	Generators [][]*big.Int
	Orders     []*big.Int
}

// An Echelon is a system modulo b^k after Gauss's elimination, with a pivot of the least valuation at each step.
// Row i then says that unknown Columns[i] is a combination of the later ones, modulo b^(k - Valuations[i]).
type Echelon[W comparable] struct {
	ring *sparse.Ring[W]
	rows [][]W
	// Columns has every unknown, the pivots first.
	Columns, Valuations []int
	Soluble             bool
}

// Eliminate destroys the rows, each of which has the unknowns' coefficients and then a constant, and says that
// their sum is zero. The ring's base b need not be prime: if that matters, the error is a *core.NonUnitError with a factor.
func Eliminate[W comparable](r *sparse.Ring[W], rows [][]W, unknowns int) (*Echelon[W], error) {
	e := &Echelon[W]{ring: r, rows: rows, Columns: make([]int, unknowns), Soluble: true}
	for i := range e.Columns {
		e.Columns[i] = i
	}
	for rank, least := 0, 0; rank < min(len(rows), unknowns); rank++ {
		if least = e.bringPivot(rank, least); least == r.K {
			break
		}
		if err := progress.Step(r.Budget.Context(), "eliminating", rank, min(len(rows), unknowns)); err != nil {
			return nil, err
		}
		row := rows[rank][rank*r.Width():]
		if r.Valuation(r.Lead(row), 0) < least {
			e.Soluble = false
			return e, nil
		}
		inverse, err := r.Inverse(r.Shifted(r.Coeff(row, 0), -least))
		if err != nil {
			return nil, err
		}
		copy(row, r.Times(row, inverse))
		below := rows[rank+1:]
		factors := r.Vector(len(below))
		for i, other := range below {
			copy(r.Coeff(factors, i), r.Coeff(other, rank))
		}
		factors = r.Neg(r.Shifted(factors, -least))
		parallel.For(len(below), len(below)*len(row) > 1<<12, func(i int) {
			if factor := r.Coeff(factors, i); !core.IsZero(factor) {
				r.AddScaled(below[i][rank*r.Width():], row, factor)
			}
		})
		copy(row, r.Shifted(row, -least))
		e.Valuations = append(e.Valuations, least)
	}
	e.Soluble = !slices.ContainsFunc(rows[len(e.Valuations):], func(row []W) bool { return !core.IsZero(row) })
	return e, nil
}

// bringPivot moves an entry of the least valuation, which it returns, to the corner. That is at least known.
func (e *Echelon[W]) bringPivot(corner, known int) int {
	r := e.ring
	best, least := corner, r.K
	for i := corner; i < len(e.rows) && least > known; i++ {
		row := e.rows[i][corner*r.Width() : len(e.Columns)*r.Width()]
		if v := r.Valuation(row[:min(len(row), 4*r.Width())], known); v == known {
			best, least = i, v
		} else if v = r.Valuation(row, known); v < least {
			best, least = i, v
		}
	}
	e.rows[corner], e.rows[best] = e.rows[best], e.rows[corner]
	column := corner
	for least < r.K && r.Valuation(r.Coeff(e.rows[corner], column), least) > least {
		column++
	}
	e.Columns[corner], e.Columns[column] = e.Columns[column], e.Columns[corner]
	for _, row := range e.rows {
		a, b := r.Coeff(row, corner), r.Coeff(row, column)
		for i := range a {
			a[i], b[i] = b[i], a[i]
		}
	}
	return least
}

// Conditions returns the c for which one in b^c of all vectors is a solution, if there is any.
func (e *Echelon[W]) Conditions() (digits int) {
	for _, v := range e.Valuations {
		digits += e.ring.K - v
	}
	return digits
}

// complete returns the solution whose pivots before the given place follow from the vector's other entries, the last of which is the constant's.
func (e *Echelon[W]) complete(x []W, place int) []*big.Int {
	r := e.ring
	for i := min(place, len(e.Valuations)) - 1; i >= 0; i-- {
		sum, later := r.Vector(1), (i+1)*r.Width()
		if dotter, ok := r.Ring().(core.Dotter[W]); ok {
			dotter.Dot(sum, e.rows[i][later:], x[later:])
		} else {
			for j := i + 1; j < r.Len(x); j++ {
				r.AddScaled(sum, r.Coeff(e.rows[i], j), r.Coeff(x, j))
			}
		}
		copy(r.Coeff(x, i), r.Neg(sum))
	}
	work.Check(r.Budget.Context().Err())
	solution := make([]*big.Int, len(e.Columns))
	for i, column := range e.Columns {
		solution[column] = r.Number(r.Coeff(x, i))
	}
	return solution
}

// Point returns one solution of a soluble system.
func (e *Echelon[W]) Point() []*big.Int {
	n := len(e.Columns)
	return e.complete(e.ring.Padded(e.ring.MulX(e.ring.One(), n), n+1), n)
}

// Lattice returns all the solutions of a soluble system, with the generators of the highest order first.
func (e *Echelon[W]) Lattice() *Lattice {
	r, n := e.ring, len(e.Columns)
	lattice := &Lattice{Point: e.Point()}
	for place := n - 1; place >= 0; place-- {
		free := r.K
		if place < len(e.Valuations) {
			free = e.Valuations[place]
		}
		if free > 0 {
			lattice.Generators = append(lattice.Generators, e.complete(r.Padded(r.MulX(r.Shifted(r.One(), r.K-free), place), n+1), place))
			lattice.Orders = append(lattice.Orders, algos.PrimePower{P: r.P, K: free}.Int())
		}
	}
	return lattice
}

// Span returns the module that the rows generate, which must have had no constants. It has no point.
func (e *Echelon[W]) Span() *Lattice {
	r, lattice := e.ring, &Lattice{}
	for i, v := range e.Valuations {
		row, generator := r.Shifted(e.rows[i], v), make([]*big.Int, len(e.Columns))
		for place, column := range e.Columns {
			generator[column] = r.Number(r.Coeff(row, place))
		}
		lattice.Generators, lattice.Orders = append(lattice.Generators, generator), append(lattice.Orders, algos.PrimePower{P: r.P, K: r.K - v}.Int())
	}
	return lattice
}

// Size returns the number of solutions.
func (l *Lattice) Size() *big.Int {
	size := big.NewInt(1)
	for _, order := range l.Orders {
		size.Mul(size, order)
	}
	return size
}

// All yields the solutions modulo m, each as a new list.
func (l *Lattice) All(m *big.Int) iter.Seq[[]*big.Int] {
	return func(yield func([]*big.Int) bool) {
		point, steps := sortedmerge.Clone(l.Point), make([]big.Int, len(l.Orders))
		for yield(sortedmerge.Clone(point)) {
			// A generator times its order is zero, so one more step brings it round.
			i := 0
			for ; i < len(steps); i++ {
				for j, c := range point {
					if c.Add(c, l.Generators[i][j]).Cmp(m) >= 0 {
						c.Sub(c, m)
					}
				}
				if steps[i].Add(&steps[i], big.NewInt(1)).Cmp(l.Orders[i]) < 0 {
					break
				}
				steps[i].SetInt64(0)
			}
			if i == len(steps) {
				return
			}
		}
	}
}

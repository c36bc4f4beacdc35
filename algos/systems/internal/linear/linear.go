// Package linear solves systems of linear congruences.
package linear

import (
	"iter"
	"math/big"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/matrix"
	"github.com/cas/cas/algos/internal/sortedmerge"
	"github.com/cas/cas/algos/systems/internal/modular"
	"github.com/cas/cas/core"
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
	matrix.Echelon[W]
	ring *modular.Ring[W]
}

// Eliminate destroys the rows, each of which has the unknowns' coefficients and then a constant, and says that
// their sum is zero. The ring's base b need not be prime: if that matters, the error is a *core.NonUnitError with a factor.
func Eliminate[W comparable](r *modular.Ring[W], rows [][]W, unknowns int) (*Echelon[W], error) {
	e := &Echelon[W]{ring: r}
	e.Ring = r.Entries
	e.OnPivot = func(done, most int) error { return progress.Step(r.Budget.Context(), "eliminating", done, most) }
	if err := e.Eliminate(rows, unknowns); err != nil {
		return nil, err
	}
	return e, r.PayForValuations(e.Cost.Valuations, e.Cost.Entries)
}

// Conditions returns the c for which one in b^c of all vectors is a solution, if there is any.
func (e *Echelon[W]) Conditions() (digits int) {
	for _, v := range e.Valuations {
		digits += e.ring.K - v
	}
	return digits
}

// complete returns the solution whose pivots before the given place follow from the vector's other entries, the last of which is the constant's.
func (e *Echelon[W]) complete(x []W, place int) []W {
	r := e.ring
	for i := min(place, len(e.Valuations)) - 1; i >= 0; i-- {
		sum, later := r.Vector(1), (i+1)*r.Width()
		if dotter, ok := r.Polys.Ring().(core.Dotter[W]); ok {
			dotter.Dot(sum, e.Rows[i][later:], x[later:])
		} else {
			for j := i + 1; j < r.Len(x); j++ {
				e.Ring.AddScaled(sum, r.Coeff(e.Rows[i], j), r.Coeff(x, j))
			}
		}
		copy(r.Coeff(x, i), r.Neg(sum))
	}
	return e.inOrder(x)
}

// inOrder returns the unknowns' entries of a vector that is in the order of the pivots.
func (e *Echelon[W]) inOrder(x []W) []W {
	r := e.ring
	z := r.Vector(len(e.Columns))
	for place, column := range e.Columns {
		copy(r.Coeff(z, column), r.Coeff(x, place))
	}
	return z
}

// Point returns one solution of a soluble system.
func (e *Echelon[W]) Point() []W {
	n := len(e.Columns)
	return e.complete(e.ring.Padded(e.ring.MulX(e.ring.One(), n), n+1), n)
}

// Kernel yields independent generators of the solutions without the constants, each with the exponent of its order, the highest first.
func (e *Echelon[W]) Kernel() iter.Seq2[[]W, int] {
	r, n := e.ring, len(e.Columns)
	return func(yield func([]W, int) bool) {
		for place := n - 1; place >= 0; place-- {
			free := r.K
			if place < len(e.Valuations) {
				free = e.Valuations[place]
			}
			if free > 0 && !yield(e.complete(r.Padded(r.MulX(r.Shifted(r.One(), r.K-free), place), n+1), place), free) {
				return
			}
		}
	}
}

// Lattice returns all the solutions of a soluble system, with the generators of the highest order first.
func (e *Echelon[W]) Lattice() (*Lattice, error) {
	lattice := &Lattice{Point: e.ring.Numbers(e.Point())}
	for generator, exponent := range e.Kernel() {
		if err := e.ring.Budget.Context().Err(); err != nil {
			return nil, err
		}
		e.add(lattice, generator, exponent)
	}
	return lattice, nil
}

// add adds the multiples of a vector whose order is b^exponent.
func (e *Echelon[W]) add(lattice *Lattice, generator []W, exponent int) {
	for _, multiple := range e.ring.Multiples(generator) {
		lattice.Generators = append(lattice.Generators, e.ring.Numbers(multiple))
		lattice.Orders = append(lattice.Orders, algos.PrimePower{P: e.ring.P, K: exponent}.Int())
	}
}

// Span returns the module that the rows generate, which must have had no constants. It has no point.
func (e *Echelon[W]) Span() *Lattice {
	lattice := &Lattice{}
	for i, v := range e.Valuations {
		e.add(lattice, e.inOrder(e.ring.Shifted(e.Rows[i], v)), e.ring.K-v)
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

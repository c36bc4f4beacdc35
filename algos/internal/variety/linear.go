package variety

import (
	"slices"

	"github.com/cas/cas/algos/internal/matrix"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/machine/footprint"
)

func isLinear[W comparable](a *atom[W]) bool { return a.Degree() == 1 }

// newRows returns a matrix of zeros.
func (f *Field[W]) newRows(rows, columns int) [][]W {
	entries := float64(rows) * float64(columns) * float64(f.Width())
	f.afford(2*entries, "eliminating in so many unknowns")
	check(footprint.Need(f.budget.Context(), 8*entries))
	return slices.Collect(slices.Chunk(f.Vector(rows*columns), columns*f.Width()))
}

// withoutLinear solves the linear equations, and puts their solutions into the other polynomials.
func (f *Field[W]) withoutLinear(p problem[W]) problem[W] {
	var system problem[W]
	others := p
	others.atoms[vanishing] = nil
	for _, a := range p.atoms[vanishing] {
		if isLinear(a) {
			system.atoms[vanishing] = append(system.atoms[vanishing], a)
		} else if !a.IsZero() {
			others.atoms[vanishing] = append(others.atoms[vanishing], a)
		}
	}
	if len(system.atoms[vanishing]) == 0 {
		return others
	}
	variables := system.variables()
	n := len(variables)
	// The variables that the other polynomials have least of are solved for.
	burden := map[int]int{p.held - 1: 1 << 30}
	for _, a := range others.all {
		for i, x := range a.variables {
			burden[x] += a.degrees[i]
		}
	}
	slices.SortStableFunc(variables, func(x, y int) int { return burden[x] - burden[y] })
	e := f.eliminated(system.atoms[vanishing], variables)
	if !e.Soluble {
		return f.where(problem[W]{dimension: p.dimension}, vanishing, constant(f.One()))
	}
	pivots, images := make([]int, e.Rank()), make([]poly[W], e.Rank())
	for i := range pivots {
		row, image := f.Neg(e.Rows[i]), f.NewSum(0)
		for place := e.Rank(); place < n; place++ {
			if c := f.Coeff(row, place); !core.IsZero(c) {
				image.Add(monomial.Of(variables[e.Columns[place]], 1), c)
			}
		}
		image.Add(monomial.One, f.Coeff(row, n))
		pivots[i], images[i] = variables[e.Columns[i]], must(image.Poly())
	}
	others.dimension -= len(pivots)
	return f.withoutLinear(f.substituted(others, pivots, images...))
}

// eliminated returns the reduced echelon form of linear equations, with a column for each variable and then the constants.
func (f *Field[W]) eliminated(equations []*atom[W], variables []int) *matrix.Echelon[W] {
	n := len(variables)
	columns := make(map[monomial.M]int, n+1)
	for i, x := range variables {
		columns[monomial.Of(x, 1)] = i
	}
	columns[monomial.One] = n
	rows := f.newRows(len(equations), n+1)
	for i, a := range equations {
		for t, m := range a.Monomials {
			copy(f.Coeff(rows[i], columns[m]), f.Coeff(a.Coefficients, t))
		}
	}
	e := &matrix.Echelon[W]{Ring: matrix.OverField(f.Polys), Leftmost: true}
	paid := 0
	e.OnPivot = func(int, int) error {
		operations := 1 + e.Cost.RowOperations - paid
		paid = e.Cost.RowOperations
		return f.pay(f.inverseCost() + float64(operations*n)*f.step/2)
	}
	check(e.Eliminate(rows, n))
	if e.Soluble {
		check(e.Reduce())
	}
	return e
}

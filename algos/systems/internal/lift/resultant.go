package lift

import (
	"math"
	"math/big"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
)

// Projection returns values of x among which are those of all solutions of two or more equations in x
// and y, over a large field. It returns false if the equations may have a common factor.
func (f *Field[W]) Projection(equations []Equation, x, y int) ([]*big.Int, bool) {
	equations = slices.SortedStableFunc(slices.Values(equations), func(a, b Equation) int { return a.Degree() - b.Degree() })
	for _, e := range equations {
		if slices.Equal(monomial.Variables(e.Monomials), []int{x}) {
			return f.Roots([]Equation{e}, x), true
		}
	}
	for i, second := range equations {
		for _, first := range equations[:i] {
			if r := f.resultant(first.Poly, second.Poly, x, y); len(r) > 0 {
				values := f.rootsOf(must(f.Monic(r)))
				// On a line x = value the equations have a common factor that the resultant does not show.
				return values, !slices.ContainsFunc(values, func(value *big.Int) bool {
					return !slices.ContainsFunc(equations, func(e Equation) bool { return len(f.at(e.Poly, y, Cell{{Variable: x, Value: value}})) > 0 })
				})
			}
		}
	}
	return nil, false
}

// columns returns g's coefficients at the powers of y, as polynomials in x.
func (f *Field[W]) columns(g Poly, x, y int) (columns []core.Poly[W]) {
	for _, part := range sparse.CoefficientsIn(g, y) {
		columns = append(columns, f.at(part, x, nil))
	}
	return columns
}

// resultant returns that in y, by interpolation, or nil if it is zero or would cost too much.
func (f *Field[W]) resultant(g, h Poly, x, y int) core.Poly[W] {
	bound := float64(g.Degree())*float64(h.Degree()) + 1 // on its length
	cost := bound * (2*bound + math.Pow(float64(g.Degree()+h.Degree()), 2) + 100) * (f.step + 10)
	if 3*bound > f.size(1) || !f.budget.Affords(cost) {
		return nil
	}
	check(f.budget.Spend(cost))
	sides := [2][]core.Poly[W]{f.columns(g, x, y), f.columns(h, x, y)}
	// r takes the values so far, at the roots of nodes.
	var r core.Poly[W]
	nodes := f.One()
	for a := int64(0); f.Degree(nodes) < int(bound); a++ {
		check(f.budget.Context().Err())
		point := f.Element(a)
		var values [2]core.Poly[W]
		for i, columns := range sides {
			for _, column := range columns {
				values[i] = append(values[i], f.Eval(column, point)...)
			}
		}
		if core.IsZero(f.Lead(values[0])) || core.IsZero(f.Lead(values[1])) {
			continue
		}
		excess := f.Sub(f.scalarResultant(values[0], values[1]), f.Eval(r, point))
		r = f.Add(r, f.Mul(nodes, f.Scale(excess, must(f.Inverse(f.Eval(nodes, point))))))
		nodes = f.Mul(nodes, f.Linear(point))
	}
	return r
}

// scalarResultant is Euclid's algorithm on two nonzero polynomials in one variable.
func (f *Field[W]) scalarResultant(a, b core.Poly[W]) core.Poly[W] {
	result := f.One()
	times := func(c []W, e int) {
		result = f.Mul(result, must(f.Pow(f.budget.Context(), c, big.NewInt(int64(e)))))
	}
	for f.Degree(b) > 0 {
		r := f.Rem(a, b)
		if len(r) == 0 {
			return nil
		}
		if f.Degree(a)*f.Degree(b)%2 == 1 {
			result = f.Neg(result)
		}
		times(f.Lead(b), f.Degree(a)-f.Degree(r))
		a, b = b, r
	}
	times(b, f.Degree(a))
	return result
}

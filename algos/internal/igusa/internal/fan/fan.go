// Package fan partitions the orthant into half-open simplicial cones on which the orders of polynomials are linear.
package fan

import (
	"cmp"
	"slices"

	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/internal/report/refuse"
)

// Normal partitions the closed orthant of R^n into cones, on the closure of each of which k → min over w in the
// support of k·w is linear, for every support. Its rays are only the facet normals of the Minkowski sum's Newton
// polyhedron (conv + orthant). No exponent may be negative, and an empty support asks for nothing.
func Normal(budget *work.Budget, n int, supports [][][]int) ([]Cone, error) {
	supports = slices.DeleteFunc(slices.Clone(supports), func(support [][]int) bool { return len(support) == 0 })
	if err := validate(budget, n, supports); err != nil {
		return nil, err
	}
	if n == 0 {
		return []Cone{{index: 1}}, nil
	}
	polyhedron, err := newPolyhedron(budget, n, supports)
	if err != nil {
		return nil, err
	}
	return triangulate(budget, polyhedron)
}

func validate(budget *work.Budget, n int, supports [][][]int) error {
	if n < 0 {
		return refuse.Errorf("a fan cannot have %d dimensions", n)
	}
	if err := cmp.Or(fits(budget, 16*float64(n)*float64(n)), budget.Spend(10*float64(n)*float64(n))); err != nil {
		return err
	}
	for _, support := range supports {
		if err := budget.Spend(float64(len(support)) * float64(n+5)); err != nil {
			return err
		}
		for _, w := range support {
			if len(w) != n || n > 0 && slices.Min(w) < 0 {
				return refuse.Errorf("a monomial must have %d exponents, and none negative", n)
			}
		}
	}
	return nil
}

// fits returns an error if the budget could not keep that many bytes. It spends nothing, as they need not stay.
func fits(budget *work.Budget, bytes float64) error {
	const priceOfKeeping = 30
	return budget.Foresee(priceOfKeeping*bytes, budget.Doing)
}

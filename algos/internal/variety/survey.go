package variety

import (
	"math/big"

	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
	"github.com/cas/cas/internal/machine/tuning"
)

// An Equation says that a polynomial is zero.
type Equation[W comparable] struct {
	sparse.Poly[W]
	// Deep says that its solutions must be lifted further. A point is smooth
	// if the gradients of the deep equations are independent there.
	Deep bool
}

// A Digit is the value of a variable.
type Digit[W comparable] struct {
	Variable int
	Value    []W
}

// A Cell is the points at which some variables have given digits.
type Cell[W comparable] = []Digit[W]

// A Survey is the solutions of some equations: Smooth of them are smooth, and the others make up the disjoint cells.
type Survey[W comparable] struct {
	Smooth   *big.Int
	Singular []Cell[W]
}

// Survey tries the points of nonconstant equations in the variables, which are those that occur. It returns false
// unless the field is a prime field and the foreseen cost is within both mostCost and the budget.
func (f *Field[W]) Survey(equations []Equation[W], variables []int, mostCost float64) (s Survey[W], ok bool, err error) {
	defer f.leave(&err)
	defer catch(&err)
	if !f.isPrime() || f.size(1) >= mostWord {
		return s, false, nil
	}
	affords := func(cost float64) bool { return cost <= mostCost && f.budget.Affords(cost) }
	plain := make([]intEquation, len(equations))
	for i, e := range equations {
		plain[i] = intEquation{f.residues(e.Poly), e.Deep}
	}
	n := len(variables)
	if len(plain) == 1 && n > 2 && f.size(n) > tuning.TriedPoints && affords(2*SumCost(plain[0].Poly, f.size(1))) {
		if s, ok := f.sum(plain[0]); ok {
			return s, true, nil
		}
	}
	g, order, cost := f.gridFor(plain, variables)
	if !affords(cost) {
		return s, false, nil
	}
	check(f.budget.Spend(cost))
	return f.enumerate(g, order), true, nil
}

// An intPoly has integers as its coefficients, which the tables of words are made from.
type intPoly = sparse.Poly[*big.Int]

type intEquation = Equation[*big.Int]

// residues returns a polynomial over a prime field by its least residues.
func (f *Field[W]) residues(g sparse.Poly[W]) intPoly {
	return intPoly{Monomials: g.Monomials, Coefficients: f.Ints(g.Coefficients)}
}

// withTerm appends a term that is lower than all of f's.
func withTerm[W comparable](f sparse.Poly[W], m monomial.M, c ...W) sparse.Poly[W] {
	return sparse.Poly[W]{Monomials: append(f.Monomials, m), Coefficients: append(f.Coefficients, c...)}
}

// derivative leaves its coefficients unreduced.
func derivative(g intPoly, variable int) (z intPoly) {
	for i, m := range g.Monomials {
		if lower, occurs := m.Over(monomial.Of(variable, 1)); occurs {
			exponent := big.NewInt(int64(m.Exponent(variable)))
			z = withTerm(z, lower, exponent.Mul(exponent, g.Coefficients[i]))
		}
	}
	return z
}

package igusa

import (
	"slices"

	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
)

// simplified looks for substitutions x → x + c·monomial that leave fewer terms. A singular space that is a graph, as in
// the charts of a determinant, then lies along the axes, where the Newton polyhedron sees it. The plane has no need of this.
//
// As in Morse's lemma, each cancels a low term at the price of higher ones. That need not end, so the best of a few is kept.
func (in *integrator[W]) simplified(n node[W]) (best node[W], isSimpler bool) {
	const steps = 2e8
	variables := n.variables()
	if len(variables) < 3 {
		return n, false
	}
	// Any such substitution cancels one term, so it takes two to show a structure.
	fewest, most := len(n.degrees())-1, 2*len(n.degrees())
	in.try(min(0.25, steps/in.budget.Left()), func() {
		for range 2 {
			for _, variable := range variables {
				if n = in.shortened(n, variable, most); len(n.degrees()) < fewest {
					best, fewest, isSimpler = n, len(n.degrees()), true
				}
			}
		}
	})
	return best, isSimpler
}

// shortened tries each c·m that cancels c·m times the lowest term of a, in some factor a·x^e + b·x^(e-1) + ...
// It keeps the first that leaves fewer low terms, and not too many in all.
func (in *integrator[W]) shortened(n node[W], variable, mostTerms int) node[W] {
	for _, f := range n.factors {
		check(in.budget.Spend(100 * float64(f.Degree()+len(f.Monomials))))
		powers := sparse.CoefficientsIn(f.poly, variable)
		e := len(powers) - 1
		if e == 0 {
			continue
		}
		a, b := powers[e], powers[e-1]
		lowest := len(a.Monomials) - 1
		for i, term := range slices.Backward(b.Monomials) {
			m, isMultiple := term.Over(a.Monomials[lowest])
			if !isMultiple || m == monomial.One {
				continue
			}
			c := n.field.Times(n.field.Coeff(b.Coefficients, i), must(n.field.Inverse(n.field.Times(n.field.Coeff(a.Coefficients, lowest), n.field.Element(int64(-e))))))
			if !n.field.isIntegral(c) {
				continue
			}
			moved := in.shifted(n, variable, sparse.Term(m, c))
			if after := moved.degrees(); len(after) <= mostTerms && slices.Compare(append(after, monomial.MostDegree), append(n.degrees(), monomial.MostDegree)) > 0 {
				return moved
			}
		}
	}
	return n
}

// degrees returns those of all the terms, rising.
func (n node[W]) degrees() (degrees []int) {
	for i := range len(n.factors) + len(n.guards) {
		for _, m := range n.monomials(i) {
			degrees = append(degrees, m.Degree())
		}
	}
	slices.Sort(degrees)
	return degrees
}

package igusa

import (
	"slices"

	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
)

// simplified makes substitutions x → x + c·monomial while they cancel terms. A singular space that is a graph, as
// in the charts of a determinant, then lies along the axes, where the Newton polyhedron sees it. The plane has no need of this.
func (in *integrator[W]) simplified(n node[W]) (_ node[W], isSimpler bool) {
	const steps = 5e7
	if len(n.variables()) < 3 {
		return n, false
	}
	in.try(min(0.25, steps/in.budget.Left()), func() {
		for isMoved := true; isMoved; {
			isMoved = false
			for _, variable := range n.variables() {
				if moved, isShorter := in.shortened(n, variable); isShorter {
					n, isMoved, isSimpler = moved, true, true
				}
			}
		}
	})
	return n, isSimpler
}

// shortened tries each c·m that cancels c·m·a in some factor a·x^e + b·x^(e-1) + ...
func (in *integrator[W]) shortened(n node[W], variable int) (node[W], bool) {
	for _, f := range n.factors {
		check(in.budget.Spend(20 * float64(f.Degree()+len(f.Monomials))))
		powers := sparse.CoefficientsIn(f.poly, variable)
		e := len(powers) - 1
		if e == 0 {
			continue
		}
		a, b := powers[e], powers[e-1]
		for i, term := range b.Monomials {
			m, isMultiple := term.Over(a.Monomials[0])
			check(in.budget.Spend(100 * float64(len(a.Monomials))))
			if !isMultiple || slices.ContainsFunc(a.Monomials, func(u monomial.M) bool { return !slices.Contains(b.Monomials, u.Times(m)) }) {
				continue
			}
			c := n.Times(n.Coeff(b.Coefficients, i), must(n.Inverse(n.Times(n.Coeff(a.Coefficients, 0), n.Element(int64(-e))))))
			if !n.isIntegral(c) {
				continue
			}
			// Any such substitution cancels one term, so it takes two to show a structure.
			if moved := in.shifted(n, variable, sparse.Term(m, c)); moved.terms() < n.terms()-1 {
				return moved, true
			}
		}
	}
	return n, false
}

func (n node[W]) terms() (terms int) {
	for i := range len(n.factors) + len(n.guards) {
		terms += len(n.monomials(i))
	}
	return terms
}

package igusa

import (
	"iter"
	"slices"

	"github.com/cas/cas/algos/internal/groebner"
	"github.com/cas/cas/internal/algebra/sparse"
)

// A family is the points modulo p at which some variables have given values, and no guard vanishes. It is smooth, so one zoom takes it whole.
type family[W comparable] struct {
	// A digit's value may depend on those that follow it, and on the free variables. The guards depend on the free ones alone.
	digits []digit[W]
	guards []sparse.Poly[W]
}

type digit[W comparable] struct {
	variable int
	value    sparse.Poly[W]
}

func (f family[W]) fixes(variable int) bool {
	return slices.ContainsFunc(f.digits, func(d digit[W]) bool { return d.variable == variable })
}

// families parts the solutions of some equations, outside those of any guard, into families that have points.
func (in *integrator[W]) families(equations, guards []sparse.Poly[W]) iter.Seq[family[W]] {
	return func(yield func(family[W]) bool) { splitter[W]{in, yield}.split(equations, family[W]{guards: guards}) }
}

// A splitter's methods return false once yield has.
type splitter[W comparable] struct {
	*integrator[W]
	yield func(family[W]) bool
}

func (s splitter[W]) split(equations []sparse.Poly[W], within family[W]) bool {
	check(s.budget.Spend(3000))
	r := s.residues
	equations = slices.DeleteFunc(slices.Clone(equations), sparse.Poly[W].IsZero)
	var isEmpty bool
	if within.guards, isEmpty = s.tidied(within.guards); isEmpty || slices.ContainsFunc(equations, isUnit) {
		return true
	}
	if len(equations) == 0 {
		return s.count(nil, within.guards, variablesOf(within.guards...)).Sign() == 0 || s.yield(within)
	}
	if d, isFound := s.solvable(equations, 1); isFound {
		return s.fix(equations, within, d)
	}
	// A term is zero only with one of its variables, which is common and needs no basis.
	if i := slices.IndexFunc(equations, func(f sparse.Poly[W]) bool { return len(f.Monomials) == 1 }); i >= 0 {
		var axes []sparse.Poly[W]
		for variable := range equations[i].Monomials[0].Powers {
			axes = append(axes, axis(r.Ring, variable))
		}
		return s.branch(equations, within, axes)
	}
	variables := variablesOf(equations...)
	basis := must(groebner.Compute(r.Polys, equations, variables, s.budget))
	if basis.IsUnit() {
		return true
	}
	equations = basis.Polys()
	if d, isFound := s.solvable(equations, 1); isFound {
		return s.fix(equations, within, d)
	}
	if basis.Dimension() == 0 {
		return s.eachPoint(basis, variables, within)
	}
	for _, f := range equations {
		if only := variablesOf(f); len(only) == 1 {
			return s.eachValue(equations, within, only[0], slices.Values(must(r.Roots(dense(r.Ring, f)))))
		}
		if powers := must(r.Factors(f)); powers[0].Base.Degree() < f.Degree() {
			var factors []sparse.Poly[W]
			for _, power := range powers {
				factors = append(factors, power.Base)
			}
			return s.branch(equations, within, factors)
		}
	}
	if d, isFound := s.solvable(equations, equations[len(equations)-1].Degree()); isFound {
		return s.fix(equations, within, d)
	}
	if s.count(equations, within.guards, variablesOf(slices.Concat(equations, within.guards)...)).Sign() == 0 {
		return true
	}
	size, _ := s.p.Float64()
	check(s.budget.Foresee(3e4*size, "following a family of singular points one by one"))
	return s.eachValue(equations, within, variables[0], func(yield func([]W) bool) {
		for i := uint64(0); i < s.p.Uint64() && yield(r.Nth(i)); i++ { //nolint:revive // the condition is the body
		}
	})
}

// solvable looks for an equation, of at most some degree, that gives a variable as a polynomial in the others.
func (s splitter[W]) solvable(equations []sparse.Poly[W], degree int) (d digit[W], isFound bool) {
	for _, f := range equations {
		for i := len(f.Monomials) - 1; i >= 0 && f.Degree() <= degree && f.Monomials[i].Degree() <= 1; i-- {
			if f.Monomials[i].Degree() == 1 {
				d.variable, _ = f.Monomials[i].Power(0)
				if d.value, isFound = solvedFor(s.residues.Ring, f, d.variable); isFound {
					return d, true
				}
			}
		}
	}
	return d, false
}

func (s splitter[W]) fixed(within family[W], d digit[W]) family[W] {
	return family[W]{append(slices.Clip(within.digits), d), substituted(s.residues.Ring, d.variable, d.value, within.guards...)}
}

func (s splitter[W]) fix(equations []sparse.Poly[W], within family[W], d digit[W]) bool {
	return s.split(substituted(s.residues.Ring, d.variable, d.value, equations...), s.fixed(within, d))
}

// branch parts the solutions by the first of some factors that vanishes, as one does.
func (s splitter[W]) branch(equations []sparse.Poly[W], within family[W], factors []sparse.Poly[W]) bool {
	for _, f := range factors {
		if !s.split(append([]sparse.Poly[W]{f}, equations...), within) {
			return false
		}
		within.guards = append(slices.Clip(within.guards), f)
	}
	return true
}

func (s splitter[W]) eachValue(equations []sparse.Poly[W], within family[W], variable int, values iter.Seq[[]W]) bool {
	for value := range values {
		if !s.fix(equations, within, digit[W]{variable, constantOf(value)}) {
			return false
		}
	}
	return true
}

func (s splitter[W]) eachPoint(basis *groebner.Basis[W], variables []int, within family[W]) bool {
	for _, piece := range must(basis.Points(s.p)) {
		for _, root := range must(s.residues.Roots(piece.Poly)) {
			point := within
			for i, variable := range variables {
				point = s.fixed(point, digit[W]{variable, constantOf(s.residues.Eval(piece.Coordinates[i], root))})
			}
			if !s.split(nil, point) {
				return false
			}
		}
	}
	return true
}

package igusa

import (
	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/internal/algebra/sparse"
)

// bySmoothZooms integrates a node of one factor that seems to have no singular point. Zooms then end, and
// read only its first digits. Each raises the valuations of the high terms, so at a fixed precision few terms are left.
func (in *integrator[W]) bySmoothZooms(n node[W]) (_ function, isDone bool) {
	const mostDigits = 1 << 10
	for digits := 16; digits <= mostDigits; digits *= 4 {
		if z, isDone := in.toPrecision(n, digits); isDone {
			return z, true
		}
	}
	return function{}, false
}

// toPrecision takes the factor modulo p^digits, and fails if some class needs more.
func (in *integrator[W]) toPrecision(n node[W], digits int) (_ function, isDone bool) {
	check(in.budget.Spend(5000))
	exact, modulus := n.factors[0], n.field.powerOfP(digits)
	var f poly
	for i, m := range exact.Monomials {
		if c := n.field.image(n.field.Coeff(exact.Coefficients, i), digits); c.Sign() != 0 {
			f.Monomials, f.Coefficients = append(f.Monomials, m), append(f.Coefficients, in.rationals.integer(rational.Centre(c, modulus))...)
		}
	}
	if f.IsZero() {
		return function{}, false
	}
	var valuation int
	f.Coefficients, valuation = in.rationals.primitive(f.Coefficients)
	n.field, n.factors = in.rationals, []factor{{f, exact.weight}}
	residue := in.reduced(n.field, f)
	variables := variablesOf(append([]sparse.Poly[W]{residue}, n.guards...)...)
	strata := in.stratify([]sparse.Poly[W]{residue}, n.guards, variables, true)
	parts := []function{in.overGoodPoints(n.weights(), strata, len(variables))}
	for _, s := range strata {
		for _, bad := range s.bad {
			z, isDone := in.toPrecision(in.zoomed(n, s, bad), digits-valuation)
			if !isDone {
				return z, false
			}
			parts = append(parts, in.times(ratio{Nu: len(bad.digits)}, z))
		}
	}
	return in.times(in.bounded(ratio{}, exact.weight, valuation), must(in.functions.Sum(parts...))), true
}

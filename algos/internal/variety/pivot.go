package variety

import (
	"math"
	"math/big"
	"slices"

	"github.com/cas/cas/internal/algebra/monomial"
)

// mostPivotDegree bounds the degree in a variable that is eliminated by division.
const mostPivotDegree = 256

// A pivot is a polynomial with a variable to solve it for.
type pivot[W comparable] struct {
	*atom[W]
	x int
}

// units returns the variables that are known not to vanish.
func (p problem[W]) units() (variables []int) {
	for r, a := range p.all {
		if r != vanishing && len(a.Monomials) == 1 {
			variables = append(variables, a.variables...)
		}
	}
	return variables
}

// A spread says how much of a problem has a variable.
type spread struct {
	// terms is the sum over the polynomials of their length times their degree in it, and degree the highest.
	terms  float64
	degree int
}

// A leading is the measure of a polynomial's leading coefficient in a variable.
type leading struct {
	terms, degree int
	// isUnit says that it is a monomial that is known not to vanish.
	isUnit bool
}

// leadings returns that in each of a's variables.
func (f *Field[W]) leadings(a *atom[W], units []int) []leading {
	f.spend(30 * terms(a.poly) * float64(min(len(a.variables), a.Degree())))
	all := make([]leading, len(a.variables))
	for _, m := range a.Monomials {
		for x, e := range m.Powers {
			if i, _ := slices.BinarySearch(a.variables, x); e == a.degrees[i] {
				l := all[i]
				all[i] = leading{l.terms + 1, max(l.degree, m.Degree()-e), l.terms == 0 && isUnitBut(m, x, units)}
			}
		}
	}
	return all
}

// bestPivot chooses among those that are allowed in the polynomials of a role. It weighs how far the other
// polynomials would grow, and the leading coefficient, whose zeros are a second problem.
func (f *Field[W]) bestPivot(p problem[W], r role, isAllowed func(x, degree int) bool) (best pivot[W], ok bool) {
	const branching = 4
	spreads := map[int]spread{}
	for _, a := range p.all {
		f.spend(50 * float64(len(a.variables)))
		for i, x := range a.variables {
			s := spreads[x]
			spreads[x] = spread{s.terms + terms(a.poly)*float64(a.degrees[i]), max(s.degree, a.degrees[i])}
		}
	}
	units, least := p.units(), math.Inf(1)
	for _, a := range p.atoms[r] {
		for i, lead := range f.leadings(a, units) {
			x := a.variables[i]
			if x == p.held-1 || spreads[x].degree > mostPivotDegree || !isAllowed(x, a.degrees[i]) {
				continue
			}
			others := spreads[x].terms - terms(a.poly)*float64(a.degrees[i])
			cost := (1 + others) * math.Pow(terms(a.poly), float64(spreads[x].degree))
			cost *= float64(lead.terms) * float64(1+lead.degree)
			if !lead.isUnit {
				cost *= branching
			}
			if cost = min(cost, math.MaxFloat64); cost < least {
				best, least = pivot[W]{a, x}, cost
			}
		}
	}
	return best, best.atom != nil
}

// isUnitBut reports whether all of m's variables but x are among the units.
func isUnitBut(m monomial.M, x int, units []int) bool {
	for y := range m.Powers {
		if y != x && !slices.Contains(units, y) {
			return false
		}
	}
	return true
}

// byLinearUnknown solves an equation for an unknown of degree one.
func (f *Field[W]) byLinearUnknown(p problem[W]) *big.Int {
	if v, ok := f.bestPivot(p, vanishing, func(_, degree int) bool { return degree == 1 }); ok {
		return f.byDivision(p, v)
	}
	return nil
}

// byRemainders divides by an equation in an unknown in which another has at least its degree. It is a step of Euclid's algorithm.
func (f *Field[W]) byRemainders(p problem[W]) *big.Int {
	v, ok := f.bestPivot(p, vanishing, func(x, degree int) bool {
		equations := f.holding(p, x)[vanishing]
		return degree > 1 && len(equations) > 1 && !slices.ContainsFunc(equations, func(a *atom[W]) bool { return a.degreeIn(x) < degree })
	})
	if !ok {
		return nil
	}
	return f.byDivision(p, v)
}

// byDivision takes an equation a·x^d + b, with b of lower degree in x. Where a = 0 it says that b = 0. Elsewhere
// each other polynomial may be replaced by its remainder, and if d = 1 there is then just one x for each point of the rest.
func (f *Field[W]) byDivision(p problem[W], v pivot[W]) *big.Int {
	divisor, rest := f.coefficientsIn(v.poly, v.x), p.without(vanishing, v.atom)
	a, d := f.atomOf(divisor[0].poly), divisor[0].exponent
	generic := f.mapped(rest, []int{v.x}, func(r role, g *atom[W]) poly[W] {
		remainder, scalings := f.remainder(g.poly, divisor, v.x)
		if r == signed && scalings%2 == 1 {
			return f.times(remainder, a.poly)
		}
		return remainder
	})
	// a comes first, so that it is tried as a factor of the others.
	generic.atoms[invertible] = slices.Concat([]*atom[W]{a}, generic.atoms[invertible])
	if d == 1 {
		generic = generic.lowered()
	} else {
		generic = generic.with(vanishing, v.atom)
	}
	sum := f.total(generic)
	if a.Degree() == 0 {
		return sum
	}
	b := must(f.Where(v.poly, func(m monomial.M) bool { return m.Exponent(v.x) < d }))
	return add(sum, f.total(f.where(rest.with(vanishing, a), vanishing, b)))
}

// remainder returns that of a^scalings·g by a divisor with the leading coefficient a in x.
func (f *Field[W]) remainder(g poly[W], divisor []coefficient[W], x int) (_ poly[W], scalings int) {
	a, d := divisor[0].poly, divisor[0].exponent
	coefficients := f.coefficientsIn(g, x)
	rest := make([]poly[W], coefficients[0].exponent+1)
	for _, c := range coefficients {
		rest[c.exponent] = c.poly
	}
	for top := len(rest) - 1; top >= d; top-- {
		if rest[top].IsZero() {
			continue
		}
		scalings++
		for e := range top {
			if !rest[e].IsZero() {
				rest[e] = f.times(a, rest[e])
			}
		}
		for _, c := range divisor[1:] {
			e := top - d + c.exponent
			rest[e] = f.plus(rest[e], -1, f.times(rest[top], c.poly))
		}
	}
	if d == 1 {
		return rest[0], scalings
	}
	sum := f.NewSum(len(g.Monomials))
	for e, c := range rest[:min(d, len(rest))] {
		sum.AddMultiple(c, monomial.Of(x, e), f.One())
	}
	return must(sum.Poly()), scalings
}

// byInequation counts the points where g ≠ 0 as all, less those where g = 0.
func (f *Field[W]) byInequation(p problem[W]) *big.Int {
	if len(p.atoms[invertible]) == 0 {
		return nil
	}
	g := p.atoms[invertible][0]
	if v, ok := f.bestPivot(p, invertible, func(_, degree int) bool { return degree == 1 }); ok {
		g = v.atom
	}
	return f.excluding(p, g)
}

func (f *Field[W]) excluding(p problem[W], g *atom[W]) *big.Int {
	rest := p.without(invertible, g)
	return sub(f.total(rest), f.total(rest.with(vanishing, g)))
}

// byLoneInequation is for an unknown that occurs only in one inequation, linearly. No substitution follows.
func (f *Field[W]) byLoneInequation(p problem[W]) *big.Int {
	if len(p.atoms[invertible]) == 0 {
		return nil
	}
	degrees := map[int]int{}
	for _, a := range p.all {
		for i, x := range a.variables {
			degrees[x] += a.degrees[i]
		}
	}
	v, ok := f.bestPivot(p, invertible, func(x, _ int) bool { return degrees[x] == 1 })
	if !ok {
		return nil
	}
	// a·x + b ≠ 0 for q - 1 values of x where a ≠ 0, and for all where a = 0 and b ≠ 0.
	_, a, b := f.quadraticIn(v.poly, v.x)
	rest := p.without(invertible, v.atom)
	sum := mul(f.units(), f.total(f.where(rest.lowered(), invertible, a)))
	return add(sum, f.total(f.where(f.where(rest, vanishing, a), invertible, b)))
}

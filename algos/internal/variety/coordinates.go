package variety

import (
	"maps"
	"math/big"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/monomial"
)

// byCompletedPower moves x in an equation a·x^d + b·x^(d-1) + …, with a constant a, by -b/(d·a), if that
// leaves fewer terms. It undoes a change of variables that has hidden a power.
func (f *Field[W]) byCompletedPower(p problem[W]) *big.Int {
	size := func(p problem[W]) (total float64) {
		for _, a := range p.all {
			total += terms(a.poly)
		}
		return total
	}
	for _, a := range p.atoms[vanishing] {
		for i, x := range a.variables {
			c, d := f.coefficientsIn(a.poly, x), f.Element(int64(a.degrees[i]))
			if len(c) < 2 || c[0].Degree() > 0 || c[1].exponent != a.degrees[i]-1 || core.IsZero(d) {
				continue
			}
			image := f.plus(f.variable(x), -1, f.scaled(c[1].poly, f.inverse(f.Times(d, c[0].Coefficients))))
			var moved problem[W]
			if f.attempt(f.allowance(), func() { moved = f.substituted(p, []int{x}, image) }) == nil && size(moved) < size(p) {
				return f.total(moved)
			}
		}
	}
	return nil
}

// byLeadingForm makes a variable of a linear factor of an equation's terms of the highest degree.
// The equation then has a lower degree in the other variables.
func (f *Field[W]) byLeadingForm(p problem[W]) *big.Int {
	if len(p.atoms[vanishing]) != 1 {
		return nil
	}
	g := p.atoms[vanishing][0]
	top := f.atomOf(must(f.Where(g.poly, func(m monomial.M) bool { return m.Degree() == g.Degree() })))
	factors := f.factorsOf(top, nil)
	for _, h := range factors {
		if h.Degree() > 1 || len(h.Monomials) == 1 {
			continue
		}
		for _, x := range h.variables {
			if slices.ContainsFunc(factors, func(k factor[W]) bool { return slices.Equal(k.variables, []int{x}) }) {
				continue // it is a factor already
			}
			_, c, rest := f.quadraticIn(h.poly, x)
			image := f.plus(f.variable(x), -1, f.scaled(rest, f.inverse(c.Coefficients)))
			return f.total(f.substituted(p, []int{x}, image))
		}
	}
	return nil
}

// byLines is for a hypersurface of degree d with a rational point of multiplicity at least d - 2.
// Each line through that meets it in at most two more points, which is an unknown of at most that degree.
func (f *Field[W]) byLines(p problem[W]) *big.Int {
	const mostDegree, mostVariables = 12, 16
	if len(p.atoms[vanishing]) != 1 || p.dimension == p.projected {
		return nil
	}
	g := p.atoms[vanishing][0]
	if len(g.variables) < 2 || len(g.variables) > mostVariables || g.Degree() > mostDegree {
		return nil
	}
	for rest := 1; rest <= 2 && rest < g.Degree(); rest++ {
		if rest < slices.Min(g.degrees) {
			if direction := f.pointAtInfinity(g, g.Degree()-rest); direction != nil {
				return f.alongDirection(p, g.variables, direction)
			}
		}
		if centre := f.somePoint(f.derivatives(g.poly, g.Degree()-rest), g.variables); centre != nil {
			return f.throughPoint(p, g.variables, centre)
		}
	}
	if f.isPointlessTriangle(g) {
		return new(big.Int)
	}
	return nil
}

// derivatives returns the coefficients of the h^α in g(x + h), for α of degree below order (Hasse).
// They all vanish just at the points of at least that multiplicity.
func (f *Field[W]) derivatives(g poly[W], order int) (all []poly[W]) {
	byIndex, count := map[monomial.M]poly[W]{}, 0.0
	var expand func(m monomial.M, place int, index monomial.M, c []W)
	expand = func(m monomial.M, place int, index monomial.M, c []W) {
		if place == m.Len() {
			f.spend(2 * termCost)
			if count++; !f.isModest(count) {
				giveUp("finding a point to project from")
			}
			if rest, _ := m.Over(index); !core.IsZero(c) {
				byIndex[index] = withTerm(byIndex[index], rest, c...)
			}
			return
		}
		x, e := m.Power(place)
		for k, binomial := 0, 1; k <= e && index.Degree()+k < order; k, binomial = k+1, binomial*(e-k)/(k+1) {
			expand(m, place+1, index.Times(monomial.Of(x, k)), f.multiplied(int64(binomial), c))
		}
	}
	for i, m := range g.Monomials {
		expand(m, 0, monomial.One, f.Coeff(g.Coefficients, i))
	}
	for _, index := range slices.Sorted(maps.Keys(byIndex)) {
		all = append(all, byIndex[index])
	}
	return all
}

// pointAtInfinity looks for one of at least that multiplicity, whose first coordinate that is not 0 is 1.
// There the part of g that is j below its degree has a multiplicity that is at most j less.
func (f *Field[W]) pointAtInfinity(g *atom[W], multiplicity int) []W {
	var equations []poly[W]
	for j := range multiplicity {
		part := must(f.Where(g.poly, func(m monomial.M) bool { return m.Degree() == g.Degree()-j }))
		equations = append(equations, f.derivatives(part, multiplicity-j)...)
	}
	for _, x := range g.variables {
		chart := append(slices.Clip(equations), f.plus(f.variable(x), -1, constant(f.One())))
		if point := f.somePoint(chart, g.variables); point != nil {
			return point
		}
		equations = append(equations, f.variable(x))
	}
	return nil
}

// alongDirection makes an axis of a direction, whose first coordinate that is not 0 is 1.
func (f *Field[W]) alongDirection(p problem[W], variables []int, direction []W) *big.Int {
	axis := slices.IndexFunc(variables, func(x int) bool { return !core.IsZero(f.Coeff(direction, x)) })
	var images []poly[W]
	for _, x := range variables[axis+1:] {
		images = append(images, f.plus(f.variable(x), 1, f.scaled(f.variable(variables[axis]), f.Coeff(direction, x))))
	}
	return f.total(f.substituted(p, variables[axis+1:], images...))
}

// throughPoint moves a centre to the origin. Where the first variable t is not 0, each other is t times a slope.
func (f *Field[W]) throughPoint(p problem[W], variables []int, centre []W) *big.Int {
	var moves, slopes []poly[W]
	t := f.variable(variables[0])
	for _, x := range variables {
		moves = append(moves, f.plus(f.variable(x), 1, constant(f.Coeff(centre, x))))
		slopes = append(slopes, f.times(t, f.variable(x)))
	}
	p = f.substituted(p, variables, moves...)
	chart := f.where(f.substituted(p, variables[1:], slopes[1:]...), invertible, t)
	chart.projected = p.dimension
	sum := f.total(chart)
	return add(sum, f.total(f.fixed(p, variables[0], f.Vector(1))))
}

// isPointlessTriangle reports whether g is a plane cubic of three conjugate lines with no rational point.
// Singular points that are not rational come at least in pairs, so the cubic has the line through two. A rational line would
// meet an axis. So the lines are conjugate, and a rational point would be on all three, and singular.
func (f *Field[W]) isPointlessTriangle(g *atom[W]) bool {
	if g.Degree() != 3 || len(g.variables) != 2 {
		return false
	}
	plane := problem[W]{dimension: 2}
	singular := f.zerosOf(f.where(plane, vanishing, f.derivatives(g.poly, 2)...), hopefulShare)
	if singular.Dimension() != 0 || len(singular.pieces) > 0 {
		return false
	}
	return !slices.ContainsFunc(g.variables, func(x int) bool {
		return f.total(f.fixed(plane.with(vanishing, g), x, f.Vector(1))).Sign() != 0
	})
}

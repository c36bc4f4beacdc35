package lift

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/cas/cas/algos/internal/matrix"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
)

// This file zooms in on a family of points without writing them out.

// zoom measures a node by the first step that applies to a residual: it is linear, has one variable, is of degree one in a variable, or has factors.
func (l *Lifter[W]) zoom(n node[W], r residue[W]) measure {
	if c, isSoluble := l.linearCell(r.equations); !isSoluble {
		return none()
	} else if len(c) > 0 {
		return l.measureIn(n, c)
	}
	if variable, values, ok := l.fewDigits(n); ok {
		return l.byDigits(n, variable, slices.Values(values))
	}
	for _, p := range l.pivots(n, r) {
		if m, ok := l.byPivot(n, p); ok {
			return m
		}
	}
	for _, e := range r.equations {
		if children := l.splitOn(n, e); children != nil {
			total := none()
			for _, child := range children {
				total = l.plus(total, 1, l.measureOf(child))
			}
			return total
		}
	}
	if found := l.finiteOf(r, true); found != nil {
		return l.withCells(n, measure{found.smooth, len(r.variables) + r.digits}, found.singular)
	}
	return l.byPoints(n, r)
}

// linearCell returns the solutions of those residuals that are linear.
func (l *Lifter[W]) linearCell(equations []equation[W]) (c cell[W], isSoluble bool) {
	forms := slices.DeleteFunc(residualsOf(equations), func(g sparse.Poly[W]) bool { return g.Degree() > 1 })
	variables := variablesOf(forms...)
	check(l.Budget.Spend(l.productCost(1) / 20 * math.Pow(float64(len(forms)), 2) * float64(len(variables))))
	e := matrix.Echelon[W]{Ring: matrix.OverField(l.field.Polys), Leftmost: true}
	if check(e.Eliminate(rowsOf(l.field.Ring, forms, variables), len(variables))); !e.Soluble {
		return nil, false
	}
	check(e.Reduce())
	for i := range e.Rank() {
		row, value := l.field.Neg(e.Rows[i]), l.field.NewSum(1)
		for place := e.Rank(); place < len(variables); place++ {
			value.Add(monomial.Of(variables[e.Columns[place]], 1), l.field.Coeff(row, place))
		}
		value.Add(monomial.One, l.field.Coeff(row, len(variables)))
		c = append(c, digit[W]{variables[e.Columns[i]], must(value.Poly())})
	}
	return c, true
}

// splitOn returns disjoint nodes, in each of which one factor of e's residual is the first to vanish, or nil if that gains nothing.
func (l *Lifter[W]) splitOn(n node[W], e equation[W]) (children []node[W]) {
	factors := must(l.field.Factors(e.residual))
	if len(factors) == 1 && factors[0].Exponent == 1 {
		return nil
	}
	children = []node[W]{}
	own := l.key(n)
	for _, factor := range factors {
		vanishes := l.modP(l.lifted(factor.Base))
		if child, ok := l.normalised(n.with(vanishes)); ok {
			if key := l.key(child); key == own || l.open[key] {
				return nil
			}
			children = append(children, child)
		}
		n = n.without(vanishes)
	}
	return children
}

// A pivot says that slope·x + rest vanishes to that many digits on a node, for a variable x that neither has.
type pivot[W comparable] struct {
	variable    int
	slope, rest sparse.Poly[W]
	digits      int
	// residual is the slope's, which is not zero. isUnit says that it vanishes nowhere on the node.
	residual sparse.Poly[W]
	isUnit   bool
}

// mostPivotDegree bounds a variable's exponents where a fraction is put in its place.
const mostPivotDegree = 32

// pivotsOf returns those of f, which vanishes to that many digits.
func (l *Lifter[W]) pivotsOf(n node[W], f sparse.Poly[W], digits int, degrees map[int]int) (found []pivot[W]) {
	residual := l.residualOf(f, 0)
	for _, variable := range variablesOf(residual) {
		if degrees[variable] == 0 || degrees[variable] > mostPivotDegree || degreeIn(residual, variable) > 1 || degreeIn(f, variable) > mostPivotDegree {
			continue
		}
		if degrees[variable]*f.Degree() > mostPivotDegree*l.mostDegree { // one pivot after another would raise the degree without end
			continue
		}
		check(l.Budget.Spend(100 * float64(len(f.Monomials))))
		c := sparse.CoefficientsIn(f, variable)
		p := pivot[W]{variable: variable, slope: c[1], rest: c[0], digits: digits, residual: l.residualOf(c[1], 0)}
		if len(c) > 2 { // the higher terms vanish modulo p alone
			p.digits = 1
		}
		p.isUnit = l.isUnit(n, p.residual)
		found = append(found, p)
	}
	return found
}

func degreeIn[W comparable](f sparse.Poly[W], variable int) (degree int) {
	for _, m := range f.Monomials {
		degree = max(degree, m.Exponent(variable))
	}
	return degree
}

// degrees returns the highest exponent of each variable.
func (n node[W]) degrees() map[int]int {
	degrees := map[int]int{}
	for _, e := range n.all() {
		for _, m := range e.Monomials {
			for variable, exponent := range m.Powers {
				degrees[variable] = max(degrees[variable], exponent)
			}
		}
	}
	return degrees
}

// pivots returns the best first: those that need no second case, those that solve a whole equation, and those with a small slope.
func (l *Lifter[W]) pivots(n node[W], r residue[W]) (found []pivot[W]) {
	degrees := n.degrees()
	for _, e := range r.equations {
		if !e.guide.IsZero() {
			found = append(found, l.pivotsOf(n, e.guide, 1, degrees)...)
		}
		found = append(found, l.pivotsOf(n, l.shifted(e.Poly, -e.content), l.K-e.content, degrees)...)
	}
	cases := func(p pivot[W]) int {
		if p.isUnit {
			return 1
		}
		return 2 + p.residual.Degree()
	}
	slices.SortStableFunc(found, func(a, b pivot[W]) int {
		return cmp.Or(cases(a)-cases(b), b.digits-a.digits, len(a.residual.Monomials)-len(b.residual.Monomials))
	})
	return found
}

// exactPivot returns one that solves a deep equation with a constant slope, which raises no degree but the variable's own.
func (l *Lifter[W]) exactPivot(n node[W]) (_ pivot[W], ok bool) {
	for _, e := range n.equations {
		if !l.isDeep(e) || !slices.ContainsFunc(e.residual.Monomials, func(m monomial.M) bool { return m.Degree() == 1 }) {
			continue
		}
		for _, p := range l.pivotsOf(node[W]{}, l.shifted(e.Poly, -e.content), l.K-e.content, n.degrees()) {
			if p.digits > 1 && p.slope.Degree() == 0 && p.rest.Degree() <= 1 {
				return p, true
			}
		}
	}
	return pivot[W]{}, false
}

// byPivot measures the points at which the slope is a unit, and those at which it and the rest vanish modulo p. It returns false if the latter are no simpler.
func (l *Lifter[W]) byPivot(n node[W], p pivot[W]) (measure, bool) {
	if p.isUnit {
		return l.measure(l.solved(n, p)).times(share(p.digits)), true
	}
	slope := l.modP(p.slope)
	flat, isPossible := l.normalised(n.with(slope, l.modP(p.rest)))
	if key := l.key(flat); isPossible && (l.open[key] || key == l.key(n)) {
		return measure{}, false
	}
	slope.guide = sparse.Poly[W]{}
	total := l.measure(l.solved(n.without(slope), p)).times(share(p.digits))
	if isPossible {
		total = l.plus(total, 1, l.measureOf(flat))
	}
	return total, true
}

// solved puts (p^digits·x - rest)/slope in x's place, where the slope is a unit. As x runs through the ring, that runs once through the
// solutions of the pivot, which are one in q^digits. Each polynomial is then multiplied by the power of the slope that keeps it one.
func (l *Lifter[W]) solved(n node[W], p pivot[W]) node[W] {
	numerator := l.NewSum(1 + len(p.rest.Monomials))
	numerator.Add(monomial.Of(p.variable, 1), l.Shifted(l.One(), p.digits))
	numerator.AddMultiple(p.rest, monomial.One, l.Neg(l.One()))
	x, r := must(numerator.Poly()), l.Ring.Ring
	return n.mapped(func(f sparse.Poly[W]) sparse.Poly[W] {
		if degreeIn(f, p.variable) == 0 {
			return f
		}
		c := sparse.CoefficientsIn(f, p.variable)
		image, power := c[len(c)-1], p.slope
		for i := len(c) - 2; i >= 0; i-- {
			sum := l.NewSum(len(image.Monomials))
			sum.AddPoly(must(r.Product(image, x)))
			sum.AddPoly(must(r.Product(c[i], power)))
			image = must(sum.Poly())
			if i > 0 {
				power = must(r.Product(power, p.slope))
			}
		}
		return l.withoutFactor(image, p)
	})
}

// withoutFactor divides f by a pivot's slope as often as it can.
func (l *Lifter[W]) withoutFactor(f sparse.Poly[W], p pivot[W]) sparse.Poly[W] {
	// Long division needs a leading coefficient that is a unit.
	if p.slope.Monomials[0] != p.residual.Monomials[0] || p.slope.Degree() == 0 {
		return f
	}
	monic := p.slope
	monic.Coefficients = l.Times(monic.Coefficients, must(core.LocalInverse(l.Local, l.Coeff(monic.Coefficients, 0), l.K)))
	for !f.IsZero() {
		quotient, err := l.Quotient(f, monic)
		if errors.Is(err, sparse.ErrInexact) {
			break
		}
		f = must(quotient, err)
	}
	return f
}

package lift

import (
	"slices"
	"strconv"

	"github.com/cas/cas/algos/internal/variety"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
	"github.com/cas/cas/internal/machine/tuning"
)

// This file finds a node's measure from the points of its residuals: the smooth ones are counted, and the others are zoomed in on.

// A residue is the part of a node that decides which of its points are smooth.
type residue[W comparable] struct {
	equations []equation[W]
	units     []sparse.Poly[W]
	variables []int
	// digits is the conditions that a smooth point leaves.
	digits int
}

// residueOf sets aside the equations that have a variable of their own in one linear term: whatever the others' solution, they are smooth.
func (l *Lifter[W]) residueOf(n node[W]) (r residue[W]) {
	for _, e := range n.nonzero {
		if !l.isDeep(e) {
			r.units = append(r.units, e.residual)
		}
	}
	r.equations = slices.Clone(n.equations)
	for before := -1; len(r.equations) != before; {
		terms := map[int]int{}
		for _, g := range append(residualsOf(r.equations), r.units...) {
			check(l.Budget.Spend(40 * float64(len(g.Monomials))))
			for _, m := range g.Monomials {
				for variable := range m.Powers {
					terms[variable]++
				}
			}
		}
		before = len(r.equations)
		r.equations = slices.DeleteFunc(r.equations, func(e equation[W]) bool {
			isSolved := slices.ContainsFunc(e.residual.Monomials, func(m monomial.M) bool { return m.Degree() == 1 && terms[firstVariable(m)] == 1 })
			if isSolved {
				r.digits += l.K - e.content
			}
			return isSolved
		})
	}
	for _, e := range r.equations {
		r.digits += l.K - e.content - 1
	}
	r.variables = variablesOf(append(residualsOf(r.equations), r.units...)...)
	return r
}

// keyOf tells a residue from every other, but for its digits.
func (l *Lifter[W]) keyOf(r residue[W]) string {
	var key []byte
	for _, e := range r.equations {
		key = l.field.Key(strconv.AppendBool(key, l.isDeep(e)), e.residual)
	}
	for _, unit := range r.units {
		key = l.field.Key(append(key, '!'), unit)
	}
	return string(key)
}

func (l *Lifter[W]) deepOf(r residue[W]) []equation[W] {
	return slices.DeleteFunc(slices.Clone(r.equations), func(e equation[W]) bool { return !l.isDeep(e) })
}

// A strategy says how a node is measured where its points are few enough to try.
type strategy int

const (
	undecided strategy = iota
	byPoints
	bySteps
)

func (l *Lifter[W]) byResiduals(n node[W]) measure {
	r := l.residueOf(n)
	if len(r.variables) == 0 {
		return share(r.digits)
	}
	if m, ok := l.ofWildSum(n); ok {
		return m
	}
	canTry := l.size(1) <= tuning.TriedDigits || len(r.units) == 0 && l.size(len(r.variables)-1) <= tuning.TriedFibres
	switch {
	case !canTry:
		return l.bySteps(n, r)
	case l.strategy == byPoints:
		return l.byPoints(n, r)
	}
	if s, ok := l.surveyOf(r, tuning.CheapSurvey); ok && len(s.Singular) <= 1 {
		return l.fromSurvey(n, r, s)
	}
	if l.strategy == bySteps {
		return l.bySteps(n, r)
	}
	return l.byEither(n, r)
}

// byEither gives the two strategies growing shares of the budget in turn. Neither is always the faster, and what one has
// remembered is not lost. The shares add up to less than a half, so the last has most of the budget.
func (l *Lifter[W]) byEither(n node[W], r residue[W]) (m measure) {
	defer func() { l.strategy = undecided }()
	for _, share := range []float64{0.0003, 0.003, 0.03, 0.1} {
		l.strategy = byPoints
		if l.try(share, func() { m = l.byPoints(n, r) }) {
			return m
		}
		l.strategy = bySteps
		if l.try(2*share, func() { m = l.bySteps(n, r) }) {
			return m
		}
	}
	if l.size(1) > tuning.TriedDigits {
		return l.bySteps(n, r)
	}
	l.strategy = byPoints
	return l.byPoints(n, r)
}

// try reports whether that share of the budget was enough.
func (l *Lifter[W]) try(share float64, part func()) (isDone bool) {
	open := l.open
	l.open = map[string]bool{}
	defer func() { l.open = open }()
	check(l.Budget.Try(share, func() (err error) {
		defer catch(&err)
		part()
		isDone = true
		return nil
	}))
	return isDone
}

func (l *Lifter[W]) bySteps(n node[W], r residue[W]) measure {
	if found := l.finiteOf(r, false); found != nil {
		return l.withCells(n, measure{found.smooth, len(r.variables) + r.digits}, found.singular)
	}
	zero, deep := residualsOf(r.equations), l.deepOf(r)
	if len(deep) == 0 {
		return measure{must(l.field.Count(zero, r.units, r.variables)), len(r.variables) + r.digits}
	}
	if pivot, ok := l.exactPivot(n); ok {
		return l.measure(l.solved(n, pivot)).times(share(pivot.digits))
	}
	conditions, ok := l.singularities(n, deep, r.variables)
	if !ok {
		return l.zoom(n, r)
	}
	all := must(l.field.Count(zero, r.units, r.variables))
	if all.Sign() == 0 {
		return none()
	}
	singular := must(l.field.Count(append(zero, residualsOf(conditions)...), r.units, r.variables))
	smooth := l.plus(measure{all, len(r.variables) + r.digits}, -1, measure{singular, len(r.variables) + r.digits})
	if singular.Sign() == 0 {
		return smooth
	}
	if m, ok := l.measureOfSingular(n, conditions); ok {
		return l.plus(smooth, 1, m)
	}
	return l.zoom(n, r)
}

// measureOfSingular returns that of the node's points that meet the conditions, or false if that is a question which is being asked.
func (l *Lifter[W]) measureOfSingular(n node[W], conditions []equation[W]) (_ measure, ok bool) {
	// A gradient is often linear, and then needs no reducing.
	if c, isSoluble := l.linearCell(conditions); !isSoluble {
		return none(), true
	} else if len(c) > 0 {
		return l.measureIn(n.with(conditions...), c), true
	}
	child, isPossible := l.normalised(n.with(conditions...))
	switch child.isSingular = true; {
	case !isPossible:
		return none(), true
	case l.open[l.key(child)]:
		return measure{}, false
	}
	return l.measureOf(child), true
}

func (l *Lifter[W]) withCells(n node[W], total measure, cells []cell[W]) measure {
	for _, c := range cells {
		total = l.plus(total, 1, l.measureIn(n, c))
	}
	return total
}

// singularities returns equations that hold just where the gradients of the deep ones are dependent: the Jacobian's largest minors.
// It returns false if they are too many, or are known to hold.
func (l *Lifter[W]) singularities(n node[W], deep []equation[W], variables []int) (conditions []equation[W], ok bool) {
	const mostRows, mostMinors = 4, 70
	minors := 1
	for i := range min(len(deep), mostRows) {
		minors = minors * (len(variables) - i) / (i + 1)
	}
	if n.isSingular || len(deep) > min(mostRows, len(variables)) || len(deep) > 1 && minors > mostMinors {
		return nil, false
	}
	jacobian := make([][]sparse.Poly[W], len(deep))
	for i, e := range deep {
		whole := l.shifted(e.Poly, -e.content)
		for _, variable := range variables {
			jacobian[i] = append(jacobian[i], must(l.Derivative(whole, variable)))
		}
	}
	for _, minor := range l.minors(jacobian) {
		if condition := l.modP(minor); condition.content < l.K {
			conditions = append(conditions, condition)
		}
	}
	return conditions, len(conditions) > 0
}

// minors returns those of a matrix that use all its rows.
func (l *Lifter[W]) minors(matrix [][]sparse.Poly[W]) []sparse.Poly[W] {
	if len(matrix) == 1 {
		return matrix[0]
	}
	var all []sparse.Poly[W]
	var choose func(columns []int, next int)
	choose = func(columns []int, next int) {
		if len(columns) == len(matrix) {
			all = append(all, l.determinant(matrix, columns))
			return
		}
		for column := next; column < len(matrix[0]); column++ {
			choose(append(slices.Clip(columns), column), column+1)
		}
	}
	choose(nil, 0)
	return all
}

func (l *Lifter[W]) determinant(rows [][]sparse.Poly[W], columns []int) sparse.Poly[W] {
	if len(columns) == 1 {
		return rows[0][columns[0]]
	}
	sum, sign := l.NewSum(0), l.One()
	for i, column := range columns {
		minor := l.determinant(rows[1:], slices.Delete(slices.Clone(columns), i, i+1))
		sum.AddMultiple(must(l.Ring.Ring.Product(rows[0][column], minor)), monomial.One, sign)
		sign = l.Neg(sign)
	}
	return must(sum.Poly())
}

// surveyOf tries all the points, if that costs no more than that.
func (l *Lifter[W]) surveyOf(r residue[W], mostCost float64) (s variety.Survey[W], ok bool) {
	if len(r.units) > 0 {
		return s, false
	}
	key := l.keyOf(r)
	if s, ok = l.surveys[key]; ok {
		return s, true
	}
	equations := make([]variety.Equation[W], len(r.equations))
	for i, e := range r.equations {
		equations[i] = variety.Equation[W]{Poly: e.residual, Deep: l.isDeep(e)}
	}
	s, ok, err := l.field.Survey(equations, r.variables, mostCost)
	if check(err); ok {
		check(l.Budget.Keep(len(key) + 128))
		l.surveys[key] = s
	}
	return s, ok
}

package lift

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/cas/cas/algos/systems/internal/linear"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
)

type equation[W comparable] struct {
	sparse.Poly[W]
	// content is only a lower bound until the residual is set.
	content  int
	residual sparse.Poly[W]
	// guide, unless it is zero, vanishes modulo p on the node. Where the equation needs one digit, it keeps the higher ones that show its structure.
	guide sparse.Poly[W]
}

// A node is a system. Once it is normalised, its residuals are monic and not constant, and come in a fixed order.
type node[W comparable] struct {
	equations []equation[W]
	// nonzero are those that must fail. One that needs one digit says that its residual is a unit.
	nonzero []equation[W]
	// isSingular says that no smooth points are left to count.
	isSingular bool
}

func (n node[W]) with(more ...equation[W]) node[W] {
	return node[W]{slices.Concat(n.equations, more), slices.Clone(n.nonzero), n.isSingular}
}

func (n node[W]) without(more ...equation[W]) node[W] {
	return node[W]{slices.Clone(n.equations), slices.Concat(n.nonzero, more), n.isSingular}
}

func (n node[W]) all() []equation[W] { return slices.Concat(n.equations, n.nonzero) }

func (l *Lifter[W]) isDeep(e equation[W]) bool { return e.content < l.K-1 }

// valuation returns that of a vector, at most K, given that it is at least known.
func (l *Lifter[W]) valuation(x []W, known int) int {
	v := l.Entries.Valuation(x, known)
	if v < l.K {
		check(l.PayForValuations(1, l.Len(x)))
	}
	return v
}

// residualOf returns f/p^content modulo p.
func (l *Lifter[W]) residualOf(f sparse.Poly[W], content int) sparse.Poly[W] {
	check(l.Budget.Spend(500 + (60+l.Step)*float64(len(f.Monomials))))
	residues := sparse.Poly[W]{Monomials: f.Monomials, Coefficients: l.Local.Shift(f.Coefficients, l.K, 1, -content)}
	return must(l.field.Where(residues, func(monomial.M) bool { return true }))
}

// lifted returns a polynomial that is g modulo p.
func (l *Lifter[W]) lifted(g sparse.Poly[W]) sparse.Poly[W] {
	return sparse.Poly[W]{Monomials: g.Monomials, Coefficients: l.Local.Shift(g.Coefficients, 1, l.K, 0)}
}

// shifted returns p^e·f.
func (l *Lifter[W]) shifted(f sparse.Poly[W], e int) sparse.Poly[W] {
	check(l.Budget.Spend(l.Step * float64(len(f.Monomials))))
	z := sparse.Poly[W]{Monomials: f.Monomials, Coefficients: l.Shifted(f.Coefficients, e)}
	return must(l.Where(z, func(monomial.M) bool { return true }))
}

// modP returns the equation that says that f vanishes modulo p.
func (l *Lifter[W]) modP(f sparse.Poly[W]) equation[W] {
	return l.settled(equation[W]{Poly: l.shifted(f, l.K-1), content: l.K - 1, guide: f})
}

// settled returns e with its content, and its residual made monic.
func (l *Lifter[W]) settled(e equation[W]) equation[W] {
	e.content = l.valuation(e.Coefficients, e.content)
	if e.content == l.K {
		return e
	}
	e.residual = l.residualOf(e.Poly, e.content)
	precision := l.K - e.content
	px, unit := l.Local.At(precision), l.Local.Shift(l.Coefficient(e.Poly, e.residual.Monomials[0]), l.K, precision, -e.content)
	if slices.Equal(unit, px.One()) {
		return e
	}
	check(l.Budget.Spend(500 + (l.Step+l.Product*float64(precision)/float64(l.K))*float64(20+len(e.Monomials))))
	inverse := must(core.LocalInverse(l.Local, unit, precision))
	e.Coefficients = l.Local.Shift(px.Times(l.Local.Shift(e.Coefficients, l.K, precision, -e.content), inverse), precision, l.K, e.content)
	e.residual.Coefficients = l.field.Times(e.residual.Coefficients, l.Local.Shift(inverse, precision, 1, 0))
	return e
}

func (l *Lifter[W]) settleAll(equations []equation[W]) {
	for i, e := range equations {
		if e.residual.IsZero() {
			equations[i] = l.settled(e)
		}
	}
}

func byResidual[W comparable](a, b equation[W]) int {
	return cmp.Or(a.content-b.content, cmp.Compare(a.residual.Monomials[0], b.residual.Monomials[0]))
}

// normalised returns a node, which it destroys, in its normal form, or false if it plainly has no solution.
func (l *Lifter[W]) normalised(n node[W]) (_ node[W], ok bool) {
	if n.nonzero, ok = l.normalisedNonzero(n.nonzero); !ok {
		return n, false
	}
	equations := n.equations
	l.settleAll(equations)
	for changed := true; changed; {
		equations = slices.DeleteFunc(equations, func(e equation[W]) bool { return e.content == l.K })
		if slices.ContainsFunc(equations, func(e equation[W]) bool { return e.residual.Degree() == 0 }) {
			return n, false
		}
		slices.SortStableFunc(equations, byResidual)
		changed = false
		for i := range equations {
			for j := range equations {
				for i != j && l.reduce(&equations[i], equations[j]) {
					changed = true
				}
			}
		}
	}
	n.equations = equations
	return n, !slices.ContainsFunc(equations, func(e equation[W]) bool { return l.hasUnit(n, e.residual) })
}

// normalisedNonzero leaves out those that always hold, and has each factor of a unit by itself.
func (l *Lifter[W]) normalisedNonzero(nonzero []equation[W]) (kept []equation[W], ok bool) {
	var n node[W]
	for _, e := range nonzero {
		isNew := e.residual.IsZero()
		if isNew {
			e = l.settled(e)
		}
		switch {
		case e.content == l.K:
			return nil, false
		case e.residual.Degree() == 0:
		case l.isDeep(e):
			n.nonzero = append(n.nonzero, e)
		default:
			for _, factor := range must(l.field.Factors(e.residual)) {
				if !l.hasUnit(n, factor.Base) {
					n.nonzero = append(n.nonzero, equation[W]{Poly: l.shifted(l.lifted(factor.Base), l.K-1), content: l.K - 1, residual: factor.Base})
				}
			}
		}
	}
	slices.SortStableFunc(n.nonzero, byResidual)
	return n.nonzero, true
}

func equal[W comparable](f, g sparse.Poly[W]) bool {
	return slices.Equal(f.Monomials, g.Monomials) && slices.Equal(f.Coefficients, g.Coefficients)
}

// hasUnit reports whether the node says just that of the monic g.
func (l *Lifter[W]) hasUnit(n node[W], g sparse.Poly[W]) bool {
	return slices.ContainsFunc(n.nonzero, func(e equation[W]) bool { return !l.isDeep(e) && equal(e.residual, g) })
}

// isUnit reports whether the nonzero g is a product of the node's units.
func (l *Lifter[W]) isUnit(n node[W], g sparse.Poly[W]) bool {
	if g.Degree() == 0 || len(n.nonzero) == 0 {
		return g.Degree() == 0
	}
	for _, factor := range must(l.field.Factors(g)) {
		if !l.hasUnit(n, factor.Base) {
			return false
		}
	}
	return true
}

// reduce takes a term of e's residual away by a multiple of another equation, if it can.
func (l *Lifter[W]) reduce(e *equation[W], by equation[W]) bool {
	if e.content == l.K || by.content > e.content {
		return false
	}
	check(l.Budget.Spend(20 * float64(len(e.residual.Monomials))))
	for _, m := range e.residual.Monomials {
		factor, divides := m.Over(by.residual.Monomials[0])
		if !divides || factor != monomial.One && (factor.Degree() > l.mostDegree-by.Degree() || len(e.Monomials) > l.mostTerms) {
			continue
		}
		sum := l.NewSum(len(e.Monomials) + len(by.Monomials))
		sum.AddPoly(e.Poly)
		sum.AddMultiple(by.Poly, factor, l.Neg(l.Shifted(l.Coefficient(e.Poly, m), -by.content)))
		*e = l.settled(equation[W]{Poly: must(sum.Poly()), content: e.content, guide: e.guide})
		return true
	}
	return false
}

// mapped returns the node of each polynomial's image, which must be no less divisible by p.
func (n node[W]) mapped(image func(sparse.Poly[W]) sparse.Poly[W]) node[W] {
	images := func(equations []equation[W]) []equation[W] {
		z := make([]equation[W], len(equations))
		for i, e := range equations {
			z[i] = equation[W]{Poly: image(e.Poly), content: e.content}
			if !e.guide.IsZero() {
				z[i].guide = image(e.guide)
			}
		}
		return z
	}
	return node[W]{equations: images(n.equations), nonzero: images(n.nonzero)}
}

func (n node[W]) substituted(s *sparse.Substitution[W]) node[W] {
	return n.mapped(func(f sparse.Poly[W]) sparse.Poly[W] { return must(s.Apply(f)) })
}

// A digit says that a variable is congruent to a polynomial over the residue field, in variables that have no digit.
type digit[W comparable] struct {
	variable int
	value    sparse.Poly[W]
}

// A cell is the points at which some variables have given digits.
type cell[W comparable] = []digit[W]

func constantDigit[W comparable](variable int, value []W) digit[W] {
	return digit[W]{variable, sparse.Term(monomial.One, value)}
}

// inCell returns the node with each digit's variable x replaced by that digit plus p·x.
func (l *Lifter[W]) inCell(n node[W], c cell[W]) node[W] {
	s := l.NewSubstitution()
	for _, d := range c {
		image := l.NewSum(1 + len(d.value.Monomials))
		image.Add(monomial.Of(d.variable, 1), l.p)
		image.AddPoly(l.lifted(d.value))
		s.Set(d.variable, must(image.Poly()))
	}
	return n.substituted(s)
}

func (n node[W]) isLinear() bool {
	return len(n.nonzero) == 0 && !slices.ContainsFunc(n.equations, func(e equation[W]) bool { return e.Degree() > 1 })
}

func variablesOf[W comparable](polys ...sparse.Poly[W]) []int {
	lists := make([][]monomial.M, len(polys))
	for i, f := range polys {
		lists[i] = f.Monomials
	}
	return monomial.Variables(lists...)
}

func polysOf[W comparable](equations []equation[W]) (polys []sparse.Poly[W]) {
	for _, e := range equations {
		polys = append(polys, e.Poly)
	}
	return polys
}

func residualsOf[W comparable](equations []equation[W]) (residuals []sparse.Poly[W]) {
	for _, e := range equations {
		residuals = append(residuals, e.residual)
	}
	return residuals
}

func (n node[W]) variables() []int { return variablesOf(polysOf(n.all())...) }

// active returns the variables of the residuals.
func (n node[W]) active() []int { return variablesOf(residualsOf(n.all())...) }

// eliminated returns a linear node's echelon form, in those variables.
func (l *Lifter[W]) eliminated(n node[W], variables []int) *linear.Echelon[W] {
	size := float64(len(n.equations))
	check(l.Budget.Spend(l.Product * size * (size + 1) * float64(len(variables)+1)))
	return must(linear.Eliminate(l.Ring, rowsOf(l.Ring.Ring, polysOf(n.equations), variables), len(variables)))
}

// rowsOf returns the coefficients of linear polynomials, each with its constant last.
func rowsOf[W comparable](r *sparse.Ring[W], polys []sparse.Poly[W], variables []int) [][]W {
	rows := make([][]W, len(polys))
	for i, f := range polys {
		rows[i] = r.Vector(len(variables) + 1)
		for j, m := range f.Monomials {
			place := len(variables)
			if m != monomial.One {
				place, _ = slices.BinarySearch(variables, firstVariable(m))
			}
			copy(r.Coeff(rows[i], place), r.Coeff(f.Coefficients, j))
		}
	}
	return rows
}

func firstVariable(m monomial.M) int {
	variable, _ := m.Power(0)
	return variable
}

// key tells a node from every other.
func (l *Lifter[W]) key(n node[W]) string {
	key := binary.AppendUvarint(nil, uint64(len(n.equations)))
	for _, e := range n.all() {
		key = binary.AppendUvarint(key, uint64(len(e.Monomials)))
		for _, m := range e.Monomials {
			key = binary.AppendUvarint(key, uint64(m.Len()))
			for variable, exponent := range m.Powers {
				key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(variable)), uint64(exponent))
			}
		}
		for _, c := range l.Numbers(e.Coefficients) {
			digits := c.Bytes()
			key = append(binary.AppendUvarint(key, uint64(len(digits))), digits...)
		}
	}
	check(l.Budget.Spend(float64(4 * len(key))))
	return string(key)
}

package lift

import (
	"math/big"
	"slices"

	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
)

// This file has the memo, and the rules that need no points.

// withoutZero takes from a node's measure that of the points at which each variable that has no digit yet gets the digit 0.
func (l *Lifter[W]) withoutZero(n node[W], m measure, lengths []int) measure {
	var zero cell[W]
	for variable, length := range lengths {
		if length == 0 {
			zero = append(zero, digit[W]{variable: variable})
		}
	}
	return l.plus(m, -1, l.measureIn(n, zero))
}

// measureIn returns that of a node's solutions in a cell.
func (l *Lifter[W]) measureIn(n node[W], c cell[W]) measure {
	return l.measure(l.inCell(n, c)).times(share(len(c)))
}

// measure is measureOf for a node that is not normalised, which it destroys.
func (l *Lifter[W]) measure(n node[W]) measure {
	if n, ok := l.normalised(n); ok {
		return l.measureOf(n)
	}
	return none()
}

func (l *Lifter[W]) measureOf(n node[W]) measure {
	if len(n.equations)+len(n.nonzero) == 0 {
		return share(0)
	}
	key := l.key(n)
	m, known := l.measures[key]
	if known {
		return m
	}
	const frames = 1 << 10 // of the stack
	check(l.Budget.Keep(len(key) + frames))
	l.open[key] = true
	m = l.withoutDigits(n)
	delete(l.open, key)
	check(l.Budget.Keep(m.count.BitLen() / 8))
	l.measures[key] = m
	return m
}

func (l *Lifter[W]) withoutDigits(n node[W]) measure {
	if n.isLinear() {
		if e := l.eliminated(n, n.variables()); e.Soluble {
			return share(e.Conditions())
		}
		return none()
	}
	if parts := n.parts(); len(parts) > 1 {
		product := share(0)
		for i := 0; i < len(parts) && !product.isZero(); i++ {
			product = product.times(l.measureOf(parts[i]))
		}
		return product
	}
	// What fails to several digits is all, less what holds.
	if i := slices.IndexFunc(n.nonzero, l.isDeep); i >= 0 {
		rest := node[W]{equations: n.equations, nonzero: slices.Delete(slices.Clone(n.nonzero), i, i+1)}
		return l.plus(l.measureOf(rest), -1, l.measure(rest.with(n.nonzero[i])))
	}
	if m, ok := l.absorbed(n); ok {
		return m
	}
	if m, ok := l.scaledOut(n); ok {
		return m
	}
	return l.byResiduals(n)
}

// parts returns nodes that share no variable.
func (n node[W]) parts() (parts []node[W]) {
	all := n.all()
	for _, group := range monomial.Groups(len(all), func(i int) []monomial.M { return all[i].Monomials }) {
		var part node[W]
		for _, i := range group {
			if i < len(n.equations) {
				part.equations = append(part.equations, all[i])
			} else {
				part.nonzero = append(part.nonzero, all[i])
			}
		}
		parts = append(parts, part)
	}
	return parts
}

// slopes returns, for a variable with a linear term in e, the valuations of that term and of the others in which it occurs.
func (l *Lifter[W]) slopes(e equation[W], linear monomial.M) (own, others int) {
	variable := firstVariable(linear)
	rest := must(l.Where(e.Poly, func(m monomial.M) bool { return m != linear && m.Exponent(variable) > 0 }))
	return l.valuation(l.Coefficient(e.Poly, linear), e.content), l.valuation(rest.Coefficients, e.content)
}

// absorbed is for a variable of one equation whose linear term, of valuation j, outweighs its others.
// It moves the value evenly through its class modulo p^j, so the rest need only vanish modulo that.
func (l *Lifter[W]) absorbed(n node[W]) (measure, bool) {
	users := map[int]int{}
	for _, e := range n.all() {
		for _, variable := range variablesOf(e.Poly) {
			users[variable]++
		}
	}
	for i, e := range n.equations {
		for _, m := range e.Monomials {
			if m.Degree() != 1 || users[firstVariable(m)] > 1 {
				continue
			}
			if j, others := l.slopes(e, m); j < others {
				rest := node[W]{equations: slices.Clone(n.equations), nonzero: slices.Clone(n.nonzero)}
				rest.equations[i] = equation[W]{Poly: l.shifted(e.Poly, l.K-j), content: e.content}
				return l.measure(rest.unguided()).times(share(l.K - j)), true
			}
		}
	}
	return measure{}, false
}

// unguided is for a node that has lost a condition, from which a guide may have followed.
func (n node[W]) unguided() node[W] {
	for i := range n.equations {
		n.equations[i].guide = sparse.Poly[W]{}
	}
	return n
}

// scaledOut is for a variable that is only a factor of whole equations, as in a monomial. Every unit does what 1 does.
func (l *Lifter[W]) scaledOut(n node[W]) (measure, bool) {
	all := n.all()
	for _, variable := range n.variables() {
		if slices.ContainsFunc(all, func(e equation[W]) bool {
			check(l.Budget.Spend(20))
			return slices.ContainsFunc(e.Monomials, func(m monomial.M) bool { return m.Exponent(variable) != e.Monomials[0].Exponent(variable) })
		}) {
			continue
		}
		toOne := l.NewSubstitution()
		toOne.Set(variable, sparse.Term(monomial.One, l.One()))
		units := l.measure(n.substituted(toOne)).times(measure{new(big.Int).Sub(l.Size, big.NewInt(1)), 1})
		return l.plus(units, 1, l.measureIn(n, cell[W]{{variable: variable}})), true
	}
	return measure{}, false
}

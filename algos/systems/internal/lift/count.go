package lift

import (
	"math/big"
	"slices"

	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
)

// A measure is the share count/p^digits. Its count is never changed.
type measure struct {
	count  *big.Int
	digits int
}

func none() measure { return measure{new(big.Int), 0} }

func share(digits int) measure { return measure{big.NewInt(1), digits} }

func (m measure) times(other measure) measure {
	return measure{new(big.Int).Mul(m.count, other.count), m.digits + other.digits}
}

// plus returns a + sign·b.
func (l *Lifter[W]) plus(a measure, sign int64, b measure) measure {
	if b.count.Sign() == 0 {
		return a
	}
	digits := max(a.digits, b.digits)
	words := float64(digits*l.P.BitLen()) / 64
	check(l.Budget.Spend(300 + words*min(words, 100)))
	sum := l.scaled(b, digits)
	return measure{sum.Mul(sum, big.NewInt(sign)).Add(sum, l.scaled(a, digits)), digits}
}

// scaled returns the integer m·p^digits.
func (l *Lifter[W]) scaled(m measure, digits int) *big.Int {
	switch {
	case m.count.Sign() == 0:
		return new(big.Int)
	case digits < m.digits:
		return new(big.Int).Quo(m.count, finite.Power(l.P, m.digits-digits))
	}
	return new(big.Int).Mul(m.count, finite.Power(l.P, digits-m.digits))
}

// Count returns the number of solutions or, if primitive, of those that p does not divide.
func (l *Lifter[W]) Count(primitive bool) (_ *big.Int, err error) {
	defer catch(&err)
	if !l.isConsistent {
		return new(big.Int), nil
	}
	m := l.measureOf(l.root)
	if primitive {
		m = l.withoutZero(l.root, m, make([]int, l.unknowns))
	}
	return l.scaled(m, l.unknowns*l.K), nil
}

// withoutZero takes from a node's measure that of the points at which each variable that has no digit yet gets the digit 0.
func (l *Lifter[W]) withoutZero(n node[W], m measure, lengths []int) measure {
	var zero Cell
	for variable, length := range lengths {
		if length == 0 {
			zero = append(zero, Digit{Variable: variable, Value: new(big.Int)})
		}
	}
	return l.plus(m, -1, l.measureIn(n, zero))
}

// measureIn returns that of a node's solutions in a cell.
func (l *Lifter[W]) measureIn(n node[W], cell Cell) measure {
	return l.measure(l.inCell(n, cell)).times(share(len(cell)))
}

func (l *Lifter[W]) measure(equations []equation[W]) measure {
	if n, ok := l.normalised(equations); ok {
		return l.measureOf(n)
	}
	return none()
}

func (l *Lifter[W]) measureOf(n node[W]) measure {
	if len(n) == 0 {
		return share(0)
	}
	key := l.key(n)
	m, known := l.measures[key]
	if !known {
		const frames = 1 << 9 // of the stack
		check(l.Budget.Keep(len(key) + frames))
		m = l.withoutDigits(n)
		check(l.Budget.Keep(m.count.BitLen() / 8))
		l.measures[key] = m
	}
	return m
}

// withoutDigits tries the rules that need no survey.
func (l *Lifter[W]) withoutDigits(n node[W]) measure {
	if n.isLinear() {
		if e := l.eliminated(n, n.variables()); e.Soluble {
			return share(e.Conditions())
		}
		return none()
	}
	if groups := monomial.Groups(len(n), func(i int) []monomial.M { return n[i].Monomials }); len(groups) > 1 {
		product := share(0)
		for _, group := range groups {
			var part node[W]
			for _, i := range group {
				part = append(part, n[i])
			}
			if product = product.times(l.measureOf(part)); product.count.Sign() == 0 {
				break
			}
		}
		return product
	}
	if m, ok := l.absorbed(n); ok {
		return m
	}
	if m, ok := l.scaledOut(n); ok {
		return m
	}
	return l.bySurvey(n)
}

// slopes returns, for a variable with a linear term in e, the valuations of that term and of the others in which it occurs.
func (l *Lifter[W]) slopes(e equation[W], linear monomial.M) (own, others int) {
	variable, _ := linear.Power(0)
	rest := must(l.Where(e.Poly, func(m monomial.M) bool { return m != linear && m.Exponent(variable) > 0 }))
	return l.valuation(l.Coefficient(e.Poly, linear), e.content), l.valuation(rest.Coefficients, e.content)
}

// absorbed is for a variable of one equation whose linear term, of valuation j, outweighs its others.
// It moves the value evenly through its class modulo p^j, so the rest need only vanish modulo that.
func (l *Lifter[W]) absorbed(n node[W]) (measure, bool) {
	users := map[int]int{}
	for _, e := range n {
		for _, variable := range monomial.Variables(e.Monomials) {
			users[variable]++
		}
	}
	for i, e := range n {
		for _, m := range e.Monomials {
			if m.Degree() != 1 {
				continue
			}
			if variable, _ := m.Power(0); users[variable] > 1 {
				continue
			}
			if j, others := l.slopes(e, m); j < others {
				rest := slices.Clone(n)
				rest[i] = equation[W]{Poly: must(l.Scaled(e.Poly, l.Shifted(l.One(), l.K-j))), content: e.content}
				return l.measure(rest).times(share(l.K - j)), true
			}
		}
	}
	return measure{}, false
}

// scaledOut is for a variable that is only a factor of whole equations, as in a monomial. Every unit does what 1 does.
func (l *Lifter[W]) scaledOut(n node[W]) (measure, bool) {
	for _, variable := range n.variables() {
		if slices.ContainsFunc(n, func(e equation[W]) bool {
			check(l.Budget.Spend(20))
			return slices.ContainsFunc(e.Monomials, func(m monomial.M) bool { return m.Exponent(variable) != e.Monomials[0].Exponent(variable) })
		}) {
			continue
		}
		toOne := l.NewSubstitution()
		toOne.Set(variable, sparse.Term(monomial.One, l.One()))
		units := l.measure(substituted(n, toOne)).times(measure{new(big.Int).Sub(l.P, big.NewInt(1)), 1})
		return l.plus(units, 1, l.measureIn(n, Cell{{Variable: variable, Value: new(big.Int)}})), true
	}
	return measure{}, false
}

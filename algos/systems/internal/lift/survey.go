package lift

import (
	"fmt"
	"iter"
	"math"
	"math/big"
	"slices"
	"strconv"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/report/notation"
	"github.com/cas/cas/internal/report/refuse"
)

// A survey is that of some residuals, if one could be made.
type survey struct {
	Survey
	made bool
}

// core returns the residuals that are left when those are set aside that have a variable of their own in one
// linear term: whatever the others' solution, they are smooth. digits is the conditions that a smooth point leaves.
func (l *Lifter[W]) core(n node[W]) (residuals []Equation, digits int) {
	n = slices.Clone(n)
	for {
		terms := map[int]int{}
		for _, e := range n {
			check(l.Budget.Spend(40 * float64(len(e.residual.Monomials))))
			for _, m := range e.residual.Monomials {
				for variable := range m.Powers {
					terms[variable]++
				}
			}
		}
		before := len(n)
		n = slices.DeleteFunc(n, func(e equation[W]) bool {
			isSolved := slices.ContainsFunc(e.residual.Monomials, func(m monomial.M) bool {
				return m.Degree() == 1 && terms[firstVariable(m)] == 1
			})
			if isSolved {
				digits += l.K - e.content
			}
			return isSolved
		})
		if len(n) == before {
			break
		}
	}
	for _, e := range n {
		residuals, digits = append(residuals, Equation{Poly: e.residual, Deep: e.content < l.K-1}), digits+l.K-e.content-1
	}
	return residuals, digits
}

func firstVariable(m monomial.M) int {
	variable, _ := m.Power(0)
	return variable
}

func (l *Lifter[W]) surveyOf(residuals []Equation) survey {
	var key []byte
	for _, e := range residuals {
		key = appendPoly(strconv.AppendBool(key, e.Deep), e.Poly)
	}
	s, known := l.surveys[string(key)]
	if !known {
		s.Survey, s.made = l.field.Survey(residuals)
		check(l.Budget.Keep(len(key) + 128))
		l.surveys[string(key)] = s
	}
	return s
}

func (l *Lifter[W]) bySurvey(n node[W]) measure {
	residuals, digits := l.core(n)
	if len(residuals) == 0 {
		return share(digits)
	}
	if m, ok := l.ofWildSum(n); ok {
		return m
	}
	s := l.surveyOf(residuals)
	if !s.made {
		return l.byOneDigit(n, residuals)
	}
	if aligned, ok := l.aligned(n, s.Survey); ok {
		return l.measureOf(aligned)
	}
	total := measure{s.Smooth, len(s.Variables) + digits}
	for _, cell := range s.Singular {
		total = l.plus(total, 1, l.measureIn(n, cell))
	}
	return total
}

// byDigits returns the measure of a node whose solutions have those digits in one variable.
func (l *Lifter[W]) byDigits(n node[W], variable int, values iter.Seq[*big.Int]) measure {
	total := none()
	for value := range values {
		total = l.plus(total, 1, l.measureIn(n, Cell{{Variable: variable, Value: value}}))
	}
	return total
}

// residues yields them all, from first on and round.
func (l *Lifter[W]) residues(first int64) iter.Seq[*big.Int] {
	return func(yield func(*big.Int) bool) {
		for i := int64(0); !l.P.IsInt64() || i < l.P.Int64(); i++ {
			if value := big.NewInt(first + i); !yield(value.Mod(value, l.P)) {
				return
			}
		}
	}
}

// fewDigits returns a variable that is alone in a residual, with its roots.
func (l *Lifter[W]) fewDigits(n node[W]) (variable int, values []*big.Int, ok bool) {
	for _, e := range n {
		if own := monomial.Variables(e.residual.Monomials); len(own) == 1 {
			return own[0], l.field.Roots([]Equation{{Poly: e.residual}}, own[0]), true
		}
	}
	return 0, nil, false
}

// byOneDigit is for residuals that are too hard to survey.
func (l *Lifter[W]) byOneDigit(n node[W], residuals []Equation) measure {
	if variable, values, ok := l.fewDigits(n); ok {
		return l.byDigits(n, variable, slices.Values(values))
	}
	for _, e := range n {
		if e.residual.Degree() == 1 {
			return l.measureIn(n, l.field.Hyperplane(e.residual))
		}
	}
	const tiny = 50 // past this, merging cannot make up for the branching
	variables := variablesOf(residuals)
	task := fmt.Sprintf("trying the points of %s in %d unknowns modulo %s",
		notation.CountedInt(len(residuals), "equation", "equations"), len(variables), refuse.Number(l.P))
	if l.P.Cmp(big.NewInt(tiny)) > 0 {
		check(l.Budget.Foresee(math.Inf(1), task))
	}
	l.Budget.Doing = fmt.Sprintf("trying the digits of many unknowns modulo %s, one by one,", l.P)
	sparsest := slices.MinFunc(residuals, func(a, b Equation) int { return len(a.Monomials) - len(b.Monomials) })
	return l.byDigits(n, firstVariable(sparsest.Monomials[0]), l.residues(0))
}

// ofWildSum is for one equation that is a sum of parts in separate variables, where p divides their exponents or
// they have too many critical points. It finishes one variable at a time, since a unit soon lowers the precision to a few digits.
func (l *Lifter[W]) ofWildSum(n node[W]) (measure, bool) {
	e := n[0]
	const fewParts, small, cheap = 3, 50, 2e7
	if len(n) > 1 || l.P.Cmp(big.NewInt(small)) > 0 && !hasExponentOf(e.residual, l.P) || e.Degree() <= 2 && l.P.Bit(0) == 1 ||
		len(monomial.Groups(len(e.Monomials), func(i int) []monomial.M { return e.Monomials[i : i+1] })) <= fewParts {
		return measure{}, false
	}
	precision := algos.PrimePower{P: l.P, K: l.K - e.content}
	if modulus := math.Exp2(precision.Bits()); modulus < cheap {
		f := Poly{Monomials: e.Monomials, Coefficients: l.Local.At(precision.K).Ints(l.Local.Shift(e.Coefficients, l.K, precision.K, -e.content))}
		if sumCost(f, modulus) < cheap {
			return measure{l.field.zerosOfSum(f, precision.Int().Uint64()), precision.K * len(n.variables())}, true
		}
	}
	if !hasExponentOf(e.residual, l.P) {
		return measure{}, false
	}
	variable := firstVariable(e.residual.Monomials[0])
	for _, m := range e.Monomials {
		if m.Degree() == 1 {
			if own, others := l.slopes(e, m); own <= others { // one more digit, and it is absorbed
				variable = firstVariable(m)
			}
		}
	}
	return l.byDigits(n, variable, l.residues(0)), true
}

// hasExponentOf reports whether p divides an exponent.
func hasExponentOf(f Poly, p *big.Int) bool {
	return p.IsInt64() && slices.ContainsFunc(f.Monomials, func(m monomial.M) bool {
		for _, exponent := range m.Powers {
			if int64(exponent)%p.Int64() == 0 {
				return true
			}
		}
		return false
	})
}

// aligned changes variables so that a slanted line of singular points becomes an axis, if the residuals then lose a variable.
// Otherwise each point of the line would be a child, at every level down a singularity such as (x - y)^3 = x^20.
func (l *Lifter[W]) aligned(n node[W], s Survey) (node[W], bool) {
	if !l.P.IsInt64() || int64(len(s.Singular)) < l.P.Int64() {
		return nil, false
	}
	const mostTries = 4
	first := s.Singular[0]
	for _, second := range s.Singular[1:min(len(s.Singular), 1+mostTries)] {
		if !slices.EqualFunc(first, second, func(a, b Digit) bool { return a.Variable == b.Variable }) {
			continue
		}
		change, axis, scale := l.NewSubstitution(), -1, new(big.Int)
		for i, digit := range first {
			switch step := new(big.Int).Sub(second[i].Value, digit.Value); {
			case step.Sign() == 0:
			case axis < 0:
				axis = digit.Variable
				scale.ModInverse(step, l.P)
			default:
				image := l.NewSum(2)
				image.Add(monomial.Of(digit.Variable, 1), l.One())
				image.Add(monomial.Of(axis, 1), l.Of(step.Mul(step, scale).Mod(step, l.P)))
				change.Set(digit.Variable, must(image.Poly()))
			}
		}
		if changed, ok := l.normalised(substituted(n, change)); ok && len(changed.active()) < len(n.active()) {
			return changed, true
		}
	}
	return nil, false
}

// active returns the variables of the residuals.
func (n node[W]) active() []int {
	lists := make([][]monomial.M, len(n))
	for i, e := range n {
		lists[i] = e.residual.Monomials
	}
	return monomial.Variables(lists...)
}

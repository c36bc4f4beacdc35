package lift

import (
	"fmt"
	"iter"
	"math"
	"math/big"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/variety"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
	"github.com/cas/cas/internal/machine/tuning"
	"github.com/cas/cas/internal/report/notation"
	"github.com/cas/cas/internal/report/refuse"
)

// This file measures a node by trying points, which a small residue field allows.

func (l *Lifter[W]) byPoints(n node[W], r residue[W]) measure {
	mostCost := math.Inf(1)
	if l.size(1) <= tuning.PrunedDigits { // fixing one digit prunes and merges
		mostCost = tuning.PrunedSurvey
	}
	if s, ok := l.surveyOf(r, mostCost); ok {
		return l.fromSurvey(n, r, s)
	}
	return l.byOneDigit(n, r)
}

func (l *Lifter[W]) fromSurvey(n node[W], r residue[W], s variety.Survey[W]) measure {
	if aligned, ok := l.aligned(n, s); ok {
		return l.measureOf(aligned)
	}
	total := measure{s.Smooth, len(r.variables) + r.digits}
	for _, points := range s.Singular {
		c := make(cell[W], len(points))
		for i, d := range points {
			c[i] = constantDigit(d.Variable, d.Value)
		}
		total = l.plus(total, 1, l.measureIn(n, c))
	}
	return total
}

// byDigits returns the measure of a node whose solutions have those digits in one variable.
func (l *Lifter[W]) byDigits(n node[W], variable int, values iter.Seq[[]W]) measure {
	total := none()
	for value := range values {
		total = l.plus(total, 1, l.measureIn(n, cell[W]{constantDigit(variable, value)}))
	}
	return total
}

// residues yields them all, from the first-th on and round.
func (l *Lifter[W]) residues(first uint64) iter.Seq[[]W] {
	size := uint64(math.MaxUint64)
	if l.Size.IsUint64() {
		size = l.Size.Uint64()
	}
	return func(yield func([]W) bool) {
		for i := range size {
			if !yield(l.field.Nth((first + i) % size)) {
				return
			}
		}
	}
}

// fewDigits returns a variable that is alone in a residual, with its roots.
func (l *Lifter[W]) fewDigits(n node[W]) (variable int, values [][]W, ok bool) {
	for _, e := range n.equations {
		if own := variablesOf(e.residual); len(own) == 1 {
			return own[0], must(l.field.Roots(l.commonRoots([]sparse.Poly[W]{e.residual}).Poly)), true
		}
	}
	return 0, nil, false
}

// byOneDigit is for residuals that are too hard to survey.
func (l *Lifter[W]) byOneDigit(n node[W], r residue[W]) measure {
	if variable, values, ok := l.fewDigits(n); ok {
		return l.byDigits(n, variable, slices.Values(values))
	}
	if c, isSoluble := l.linearCell(n.equations); !isSoluble {
		return none()
	} else if len(c) > 0 {
		return l.measureIn(n, c)
	}
	if l.size(1) > tuning.TriedDigits && l.size(len(r.variables)-1) > tuning.TriedPoints {
		check(l.Budget.Foresee(math.Inf(1), fmt.Sprintf("trying the points of %s in %d unknowns modulo %s",
			notation.CountedInt(len(r.equations), "equation", "equations"), len(r.variables), refuse.Number(l.P))))
	}
	l.Budget.Doing = fmt.Sprintf("trying the digits of many unknowns modulo %s, one by one,", l.P)
	sparsest := slices.MinFunc(append(residualsOf(r.equations), r.units...), func(a, b sparse.Poly[W]) int { return len(a.Monomials) - len(b.Monomials) })
	return l.byDigits(n, firstVariable(sparsest.Monomials[0]), l.residues(0))
}

// ofWildSum is for one equation that is a sum of parts in separate variables, where p divides their exponents or
// they have too many critical points. It finishes one variable at a time, since a unit soon lowers the precision to a few digits.
func (l *Lifter[W]) ofWildSum(n node[W]) (measure, bool) {
	const fewParts, cheap = 3, 2e7
	if len(n.equations) != 1 || len(n.nonzero) > 0 {
		return measure{}, false
	}
	e := n.equations[0]
	isWild := hasExponentOf(e.residual, l.P)
	if l.size(1) > tuning.TriedDigits && !isWild || e.Degree() <= 2 && l.P.Bit(0) == 1 ||
		len(monomial.Groups(len(e.Monomials), func(i int) []monomial.M { return e.Monomials[i : i+1] })) <= fewParts {
		return measure{}, false
	}
	precision := algos.PrimePower{P: l.P, K: l.K - e.content}
	if modulus := math.Exp2(precision.Bits()); modulus < cheap && l.Generator == nil {
		f := sparse.Poly[*big.Int]{Monomials: e.Monomials, Coefficients: l.Local.At(precision.K).Ints(l.Local.Shift(e.Coefficients, l.K, precision.K, -e.content))}
		if variety.SumCost(f, modulus) < cheap {
			return measure{must(l.field.ZerosOfSum(f, precision.Int().Uint64())), precision.K * len(n.variables())}, true
		}
	}
	if !isWild || !l.isDeep(e) && l.size(1) > tuning.TriedDigits {
		return measure{}, false
	}
	variable := firstVariable(e.residual.Monomials[0])
	for _, m := range e.Monomials {
		if m.Degree() != 1 {
			continue
		}
		if own, others := l.slopes(e, m); own <= others { // one more digit, and it is absorbed
			variable = firstVariable(m)
		}
	}
	return l.byDigits(n, variable, l.residues(0)), true
}

// hasExponentOf reports whether p divides an exponent.
func hasExponentOf[W comparable](f sparse.Poly[W], p *big.Int) bool {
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
func (l *Lifter[W]) aligned(n node[W], s variety.Survey[W]) (node[W], bool) {
	if float64(len(s.Singular)) < l.size(1) {
		return n, false
	}
	const mostTries = 4
	first, px := s.Singular[0], l.field.Polys
	for _, second := range s.Singular[1:min(len(s.Singular), 1+mostTries)] {
		if !slices.EqualFunc(first, second, func(a, b variety.Digit[W]) bool { return a.Variable == b.Variable }) {
			continue
		}
		change, axis := l.NewSubstitution(), -1
		var scale []W
		for i, d := range first {
			switch step := px.Padded(px.Sub(px.Trim(second[i].Value), px.Trim(d.Value)), 1); {
			case core.IsZero(step):
			case axis < 0:
				axis, scale = d.Variable, must(px.Inverse(step))
			default:
				image := l.NewSum(2)
				image.Add(monomial.Of(d.Variable, 1), l.One())
				image.AddPoly(l.lifted(sparse.Term(monomial.Of(axis, 1), px.Times(step, scale))))
				change.Set(d.Variable, must(image.Poly()))
			}
		}
		if changed, ok := l.normalised(n.substituted(change)); ok && len(changed.active()) < len(n.active()) {
			return changed, true
		}
	}
	return n, false
}

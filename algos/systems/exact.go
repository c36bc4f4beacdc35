package systems

import (
	"cmp"
	"context"
	"maps"
	"math/big"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/report/refuse"
)

// This file has the little arithmetic over Z that deciding solubility needs.

// integral returns f times its denominator.
func integral(ctx context.Context, f *expr.Expr, unknowns []string) (terms []term) {
	exact, denominator := work.Must(f.SparseTerms(ctx, unknowns, nil)), big.NewInt(1)
	for _, t := range exact {
		denominator.Mul(denominator, new(big.Int).Quo(t.Coefficient.Denom(), new(big.Int).GCD(nil, nil, denominator, t.Coefficient.Denom())))
	}
	for _, t := range exact {
		c := new(big.Int).Quo(denominator, t.Coefficient.Denom())
		terms = append(terms, term{monomialOf(t), c.Mul(c, t.Coefficient.Num())})
	}
	return terms
}

type termSum map[monomial.M]*big.Int

func (s termSum) addMultiple(budget *work.Budget, f []term, by term) {
	for _, t := range f {
		budget.Spend(300 + float64(len(t.coefficient.Bits())*len(by.coefficient.Bits())))
		if t.Degree() > monomial.MostDegree-by.Degree() {
			work.Check(&core.LimitError{What: "the degree", Limit: monomial.MostDegree})
		}
		m, c := t.Times(by.M), new(big.Int).Mul(t.coefficient, by.coefficient)
		s[m] = c.Add(c, cmp.Or(s[m], new(big.Int)))
	}
}

// primitive returns the sum without its content, the highest term first.
func (s termSum) primitive() (terms []term) {
	content := new(big.Int)
	for _, m := range slices.Backward(slices.Sorted(maps.Keys(s))) {
		if s[m].Sign() != 0 {
			terms = append(terms, term{m, s[m]})
			content.GCD(nil, nil, content, s[m])
		}
	}
	for _, t := range terms {
		t.coefficient.Quo(t.coefficient, content)
	}
	return terms
}

// product returns f·g without its content.
func product(budget *work.Budget, f, g []term) []term {
	sum := termSum{}
	for _, t := range f {
		sum.addMultiple(budget, g, t)
	}
	return sum.primitive()
}

// independent leaves out each equation that division by the others, of lower degree, shows to follow from them.
func independent(budget *work.Budget, equations []equation) (kept []equation) {
	equations = slices.DeleteFunc(equations, func(e equation) bool { return len(e.terms) == 0 })
	slices.SortStableFunc(equations, func(a, b equation) int { return a.terms[0].Degree() - b.terms[0].Degree() })
	var divisors [][]term
	for _, e := range equations {
		rest := e.terms
		for i := 0; i < len(divisors) && len(rest) > 0; i++ {
			if factor, divides := rest[0].Over(divisors[i][0].M); divides {
				sum := termSum{}
				sum.addMultiple(budget, rest, term{monomial.One, divisors[i][0].coefficient})
				sum.addMultiple(budget, divisors[i], term{factor, new(big.Int).Neg(rest[0].coefficient)})
				rest, i = sum.primitive(), -1
			}
		}
		if len(rest) > 0 {
			kept, divisors = append(kept, e), append(divisors, rest)
		}
	}
	return kept
}

// commonRoots returns, for equations in one unknown, one that has their common roots, each once.
func commonRoots[W comparable](ctx context.Context, s algos.Settings[W], equations []equation) []equation {
	px := rational.NewPolys(s.Backend)
	var common rational.Poly
	for _, e := range equations {
		if len(e.terms) == 0 {
			continue
		}
		work.Check(refuse.Degree(s.Limits, "the degree", float64(e.terms[0].Degree())))
		f := px.Vector(e.terms[0].Degree() + 1)
		for _, t := range e.terms {
			px.Ring().SetInt(px.Coeff(f, t.Degree()), t.coefficient)
		}
		common = work.Must(px.GCD(ctx, common, f))
	}
	if len(common) == 0 {
		return nil
	}
	integers, _ := rational.Primitive(px.Quo(common, work.Must(px.GCD(ctx, common, px.Derivative(common)))))
	sum := termSum{}
	for degree, c := range integers {
		sum[monomial.Of(0, degree)] = c
	}
	return []equation{{terms: sum.primitive(), power: 1}}
}

// vanishes reports whether f is zero at a rational point.
func vanishes(budget *work.Budget, f []term, point []*big.Rat) bool {
	sum := new(big.Rat)
	for _, t := range f {
		value := new(big.Rat).SetInt(t.coefficient)
		for variable, exponent := range t.Powers {
			c, e := point[variable], big.NewInt(int64(exponent))
			words := float64(exponent) * float64(max(0, c.Num().BitLen()+c.Denom().BitLen()-2)) / 64
			budget.Spend(1000 + 20*words*words)
			value.Mul(value, new(big.Rat).SetFrac(new(big.Int).Exp(c.Num(), e, nil), new(big.Int).Exp(c.Denom(), e, nil)))
		}
		sum.Add(sum, value)
	}
	return sum.Sign() == 0
}

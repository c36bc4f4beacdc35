package systems

import (
	"context"
	"math/big"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/algebra/fractions"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
	"github.com/cas/cas/internal/report/refuse"
)

// This file has the little arithmetic over Z that deciding solubility needs.

// An exactPoly has integer coefficients.
type exactPoly = sparse.Poly[fractions.Number]

// exactRing returns the polynomials over Q, whose products the budget pays for.
func exactRing(budget *work.Budget) *sparse.Ring[fractions.Number] {
	r := &sparse.Ring[fractions.Number]{Polys: core.NewPolys[fractions.Number](fractions.Field{})}
	r.Meter.Product = func(a, b []fractions.Number) error {
		return budget.Spend(300 + float64(len(a[0].Num().Bits())*len(b[0].Num().Bits())))
	}
	return r
}

// integral returns f times its denominator.
func integral(ctx context.Context, f *expr.Expr, unknowns []string) (z exactPoly) {
	denominator := big.NewInt(1)
	for _, t := range must(f.SparseTerms(ctx, unknowns, nil)) {
		z.Monomials = append(z.Monomials, monomialOf(t))
		z.Coefficients = append(z.Coefficients, t.Coefficient)
		missing := new(big.Int).GCD(nil, nil, denominator, t.Coefficient.Denom())
		denominator.Mul(denominator, missing.Quo(t.Coefficient.Denom(), missing))
	}
	fractions.Field{}.Scale(z.Coefficients, z.Coefficients, []fractions.Number{new(big.Rat).SetInt(denominator)})
	return z
}

// primitive returns f without its content.
func primitive(f exactPoly) exactPoly {
	content := new(big.Int)
	for _, c := range f.Coefficients {
		content.GCD(nil, nil, content, c.Num())
		if content.BitLen() == 1 {
			return f
		}
	}
	z := exactPoly{Monomials: f.Monomials}
	for _, c := range f.Coefficients {
		z.Coefficients = append(z.Coefficients, new(big.Rat).SetInt(new(big.Int).Quo(c.Num(), content)))
	}
	return z
}

// independent leaves out each equation that division by the others, of lower degree, shows to follow from them.
func independent(r *sparse.Ring[fractions.Number], equations []equation) (kept []equation) {
	equations = slices.DeleteFunc(equations, func(e equation) bool { return e.terms.IsZero() })
	slices.SortStableFunc(equations, func(a, b equation) int { return a.terms.Degree() - b.terms.Degree() })
	var divisors []exactPoly
	for _, e := range equations {
		rest := e.terms
		for i := 0; i < len(divisors) && !rest.IsZero(); i++ {
			by := divisors[i]
			if factor, divides := rest.Monomials[0].Over(by.Monomials[0]); divides {
				sum := r.NewSum(len(rest.Monomials) + len(by.Monomials))
				sum.AddMultiple(rest, monomial.One, by.Coefficients[:1])
				sum.AddMultiple(by, factor, r.Neg(rest.Coefficients[:1]))
				rest, i = primitive(must(sum.Poly())), -1
			}
		}
		if !rest.IsZero() {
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
		if e.terms.IsZero() {
			continue
		}
		check(refuse.Degree(s.Limits, "the degree", float64(e.terms.Degree())))
		f := px.Vector(e.terms.Degree() + 1)
		for i, m := range e.terms.Monomials {
			f[m.Degree()] = e.terms.Coefficients[i]
		}
		common = must(px.GCD(ctx, common, f))
	}
	if len(common) == 0 {
		return nil
	}
	integers, _ := rational.Primitive(px.Quo(common, must(px.GCD(ctx, common, px.Derivative(common)))))
	var radical exactPoly
	for degree, c := range slices.Backward(integers) {
		if c.Sign() != 0 {
			radical.Monomials = append(radical.Monomials, monomial.Of(0, degree))
			radical.Coefficients = append(radical.Coefficients, new(big.Rat).SetInt(c))
		}
	}
	return []equation{{terms: radical, power: 1}}
}

// vanishes reports whether f is zero at a rational point.
func vanishes(budget *work.Budget, f exactPoly, point []*big.Rat) bool {
	for _, m := range f.Monomials {
		for variable, exponent := range m.Powers {
			c := point[variable]
			words := float64(exponent) * float64(max(0, c.Num().BitLen()+c.Denom().BitLen()-2)) / 64
			check(budget.Spend(1000 + 20*words*words))
		}
	}
	x := make([]fractions.Number, len(point))
	for i, c := range point {
		x[i] = fractions.Of(c)
	}
	return core.IsZero(must(exactRing(budget).Value(budget.Context(), f, x)))
}

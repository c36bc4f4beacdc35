package systems

import (
	"context"
	"math/big"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/formula"
	"github.com/cas/cas/algos/internal/groebner"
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
	for _, t := range must(f.SparseTerms(ctx, unknowns, nil)) {
		z.Monomials = append(z.Monomials, formula.Monomial(t))
		z.Coefficients = append(z.Coefficients, t.Coefficient)
	}
	return cleared(z)
}

// cleared returns a polynomial over Q times its denominator.
func cleared(f exactPoly) exactPoly {
	denominator := big.NewInt(1)
	for _, c := range f.Coefficients {
		missing := new(big.Int).GCD(nil, nil, denominator, c.Denom())
		denominator.Mul(denominator, missing.Quo(c.Denom(), missing))
	}
	z := exactPoly{Monomials: f.Monomials, Coefficients: slices.Clone(f.Coefficients)}
	fractions.Field{}.Scale(z.Coefficients, f.Coefficients, []fractions.Number{new(big.Rat).SetInt(denominator)})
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

// An exactIdeal is one of polynomials over Q.
type exactIdeal struct {
	*sparse.Ring[fractions.Number]
	// reduce is a basis's. A field of that type would compile Gröbner bases over Q again in each importer.
	reduce    func(...exactPoly) ([]exactPoly, error)
	variables []int
	// mostDegree is that of a minor of the generators' Jacobian. It bounds the search for a multiplier.
	mostDegree int
}

func newExactIdeal(budget *work.Budget, generators []exactPoly, unknowns int) exactIdeal {
	ideal := exactIdeal{Ring: exactRing(budget), mostDegree: 1}
	for variable := range unknowns {
		ideal.variables = append(ideal.variables, variable)
	}
	for _, f := range generators {
		ideal.mostDegree += f.Degree() - 1
	}
	ideal.reduce = must(groebner.Compute(ideal.Polys, generators, ideal.variables, budget)).Reduce
	return ideal
}

// hasMultiple looks for a wanted h with integer coefficients such that h·f is in the ideal. Those h are the kernel of a linear map.
func (ideal exactIdeal) hasMultiple(f exactPoly, isWanted func(h exactPoly) bool) bool {
	type row struct{ remainder, multiplier exactPoly }
	combined := func(a, b exactPoly, c []fractions.Number) exactPoly {
		sum := ideal.NewSum(len(a.Monomials) + len(b.Monomials))
		sum.AddPoly(a)
		sum.AddMultiple(b, monomial.One, c)
		return must(sum.Poly())
	}
	pivots, monomials := map[monomial.M]row{}, []monomial.M{monomial.One}
	for i := 0; i < len(monomials) && monomials[i].Degree() <= ideal.mostDegree; i++ {
		h := sparse.Term(monomials[i], ideal.One())
		r := row{must(ideal.reduce(must(ideal.Product(h, f))))[0], h}
		for !r.remainder.IsZero() {
			by, ok := pivots[r.remainder.Monomials[0]]
			if !ok {
				break
			}
			c := ideal.Neg(ideal.Times(r.remainder.Coefficients[:1], must(ideal.Inverse(by.remainder.Coefficients[:1]))))
			r = row{combined(r.remainder, by.remainder, c), combined(r.multiplier, by.multiplier, c)}
		}
		if r.remainder.IsZero() {
			if isWanted(primitive(cleared(r.multiplier))) {
				return true
			}
			continue // its multiples are in the kernel too, and vanish where it does
		}
		pivots[r.remainder.Monomials[0]] = r
		last := slices.Max(append(monomial.Variables(monomials[i:i+1]), 0))
		for _, variable := range ideal.variables[last:] {
			monomials = append(monomials, monomials[i].Times(monomial.Of(variable, 1)))
		}
	}
	return false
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

// Package hypersurface takes one polynomial in several unknowns from its formula to its zeta function, and to its counts.
package hypersurface

import (
	"context"
	"math/big"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/formula"
	"github.com/cas/cas/algos/internal/geometric"
	"github.com/cas/cas/algos/internal/igusa"
	"github.com/cas/cas/algos/internal/intfactor"
	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/algebra/sparse"
	"github.com/cas/cas/internal/report/refuse"
)

// ErrNotIntegral refuses a polynomial whose coefficients are not in Z_p.
var ErrNotIntegral = refuse.Undefinedf("p divides a denominator, so the coefficients are not in Z_p; multiply the polynomial by a power of p")

// A Factor is a polynomial over Q to a positive exponent.
type Factor struct {
	Base     sparse.Poly[rational.Number]
	Exponent *big.Int
}

// Factors expands each factor of f as it was typed. Unless modulus is nil, the coefficients need to be known only modulo that.
func Factors(ctx context.Context, f *expr.Expr, unknowns []string, modulus *big.Int) (factors []Factor, _ error) {
	for _, power := range f.AsProduct() {
		terms, err := power.Base.SparseTerms(ctx, unknowns, modulus)
		if err != nil {
			return nil, err
		}
		factor := Factor{Exponent: power.Exponent}
		for _, t := range terms {
			factor.Base.Monomials = append(factor.Base.Monomials, formula.Monomial(t))
			factor.Base.Coefficients = append(factor.Base.Coefficients, t.Coefficient)
		}
		factors = append(factors, factor)
	}
	return factors, nil
}

// Zeta returns the integral of |f|^s over Z_p^n for the product f of the factors, as a function of geometric.NewRing(p, ...).
func Zeta[W comparable](s algos.Settings[W], factors []Factor, p *big.Int, budget *work.Budget) (z geometric.Function, err error) {
	defer refuse.Recover(&err)
	powers, content, err := primitive(factors, p, s.Limits)
	if err != nil {
		return z, err
	}
	ring := geometric.NewRing(p, budget)
	shift, err := ring.Polynomial(geometric.Term{Count: big.NewInt(1), Ratio: geometric.Ratio{N: content}})
	if err != nil || len(powers) == 0 {
		return shift, err
	}
	if z, err = igusa.Integrate(s.Backend, p, powers, budget); err != nil || content == 0 {
		return z, err
	}
	return ring.Product(z, shift)
}

// primitive returns the factors that are not constant, without their contents, and the valuation of the product's content.
// One factor's content may make up for another's denominator.
func primitive(factors []Factor, p *big.Int, limits core.Limits) (powers []igusa.Power, content int, _ error) {
	valuation, degree := new(big.Int), new(big.Int)
	for _, f := range factors {
		if f.Base.IsZero() {
			return nil, 0, refuse.Undefinedf("the polynomial is zero, which has no zeta function: every point is a solution")
		}
		integers, c := rational.Primitive(f.Base.Coefficients)
		_, above := intfactor.Remove(c.Num(), p)
		_, below := intfactor.Remove(c.Denom(), p)
		valuation.Add(valuation, new(big.Int).Mul(f.Exponent, big.NewInt(int64(above-below))))
		degree.Add(degree, new(big.Int).Mul(f.Exponent, big.NewInt(int64(f.Base.Degree()))))
		if f.Base.Degree() == 0 {
			continue
		}
		base := sparse.Poly[rational.Number]{Monomials: f.Base.Monomials}
		for _, v := range integers {
			base.Coefficients = append(base.Coefficients, new(big.Rat).SetInt(v))
		}
		powers = append(powers, igusa.Power{Base: base, Exponent: int(f.Exponent.Int64())})
	}
	if valuation.Sign() < 0 {
		return nil, 0, ErrNotIntegral
	}
	total, _ := degree.Add(degree, valuation).Float64()
	if err := refuse.Degree(limits, "the degree, with the power of p that divides the polynomial,", total); err != nil {
		return nil, 0, err
	}
	if degree.BitLen() > 31 {
		return nil, 0, refuse.Limitf("the degree is past the limit of 2^31 for a zeta function")
	}
	return powers, int(valuation.Int64()), nil
}

// Count returns the number of zeros modulo a prime power, from the zeta function of a polynomial in that many unknowns.
func Count[W comparable](ctx context.Context, backend core.Backend[W], z geometric.Function, unknowns int, power algos.PrimePower) (_ *big.Int, err error) {
	defer refuse.Recover(&err)
	multiply := func(a, b *big.Int) *big.Int { return rational.Product(backend, a, b) }
	return geometric.NewRing(power.P, work.Unlimited(ctx)).Tail(z, power.K, unknowns*power.K, multiply)
}

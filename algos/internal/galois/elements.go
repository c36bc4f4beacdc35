package galois

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/formula"
	"github.com/cas/cas/algos/internal/intfactor"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/report/refuse"
)

// This file reads elements as we write them where the integers of an extension are more than a Galois ring.

// ElementModulus returns the a^5 of "x ≡ a (mod a^5)", or nil if the question states no such modulus.
func (q Question[W]) ElementModulus() *expr.Expr {
	stated, binding := q.F.Modulus()
	if !binding || q.Extension.Poly == nil || !slices.Equal(stated.Variables(), []string{q.GeneratorName()}) {
		return nil
	}
	return stated
}

// congruence returns a polynomial whose roots in the ring are the solutions of g ≡ 0 modulo an element.
func (q Question[W]) congruence(ctx context.Context, r Ring[W], g core.Poly[W], modulus *expr.Expr) (core.Poly[W], error) {
	element, err := q.expand(ctx, r, modulus)
	if err != nil {
		return nil, err
	}
	if len(element) == 0 {
		return nil, refuse.Errorf("two moduli: the text says %s, which is zero modulo %s; give a higher power of the prime", refuse.Excerpt(modulus.String()), r.PrimePower)
	}
	length := r.Local.Valuation(element, r.Precision, r.Precision)
	return r.Local.At(r.Precision).Trim(r.Local.Shift(g, r.Precision, r.Precision, r.Precision-length)), nil
}

var errNotIntegral = errors.New("a coefficient is no integer of the extension")

// integral expands a formula whose coefficients are integers with p in their denominators, as (1 + a)/2 is where a² = 5.
func (q Question[W]) integral(ctx context.Context, r Ring[W], f *expr.Expr) (core.Poly[W], error) {
	terms, err := f.SparseTerms(ctx, []string{q.Unknown, q.GeneratorName()}, r.Int())
	if err != nil {
		return nil, err
	}
	shift := 0
	for _, term := range terms {
		_, v := intfactor.Remove(term.Coefficient.Denom(), r.P)
		shift = max(shift, v)
	}
	wide, err := q.Ring(ctx, algos.PrimePower{P: r.P, K: r.K + shift})
	if err != nil {
		return nil, err
	}
	px, scale := wide.Local.At(wide.Precision), new(big.Rat).SetInt(finite.Power(r.P, shift))
	var scaled core.Poly[W]
	for _, term := range terms {
		c, err := formula.Residue(term.Coefficient.Mul(term.Coefficient, scale), wide.Int())
		if err != nil {
			return nil, err
		}
		var exponents [2]int
		for i, variable := range term.Variables {
			exponents[variable] = term.Exponents[i]
		}
		power, err := px.Pow(ctx, px.Trim(wide.generator), big.NewInt(int64(exponents[1])))
		if err != nil {
			return nil, err
		}
		scaled = px.Add(scaled, px.MulX(px.Mul(power, px.FromInts(c)), exponents[0]))
	}
	if wide.Integers.Valuation(scaled, wide.K, shift) < shift {
		return nil, errNotIntegral
	}
	return r.Local.At(r.Precision).Trim(wide.Integers.Shift(scaled, wide.K, r.K, -shift)), nil
}

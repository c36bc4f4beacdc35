package wire

import (
	"context"
	"math/big"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/compiled"
	"github.com/cas/cas/plugins/internal/wire/pluginpb"
)

func encodeInteger(v *big.Int) *pluginpb.Integer {
	return &pluginpb.Integer{Magnitude: v.Bytes(), Negative: v.Sign() < 0}
}

func decodeInteger(m *pluginpb.Integer) *big.Int {
	v := new(big.Int).SetBytes(m.GetMagnitude())
	if m.GetNegative() {
		v.Neg(v)
	}
	return v
}

func encodeRational(v *big.Rat) *pluginpb.Rational {
	m := &pluginpb.Rational{Numerator: encodeInteger(v.Num())}
	if !v.IsInt() {
		m.Denominator = encodeInteger(v.Denom())
	}
	return m
}

// decodeRational returns nil for a zero denominator.
func decodeRational(m *pluginpb.Rational) *big.Rat {
	if m.GetDenominator() == nil {
		return new(big.Rat).SetInt(decodeInteger(m.GetNumerator()))
	}
	if denominator := decodeInteger(m.GetDenominator()); denominator.Sign() != 0 {
		return new(big.Rat).SetFrac(decodeInteger(m.GetNumerator()), denominator)
	}
	return nil
}

func encodePolynomial(variables []string, terms []expr.Term) *pluginpb.Polynomial {
	m := &pluginpb.Polynomial{Variables: variables}
	for _, term := range terms {
		exponents := make([]uint32, len(term.Exponents))
		for i, e := range term.Exponents {
			exponents[i] = uint32(e)
		}
		m.Terms = append(m.Terms, &pluginpb.Term{Coefficient: encodeRational(term.Coefficient), Exponents: exponents})
	}
	return m
}

// encodeExact returns nil for nil. It names the variable fallback in a constant.
func encodeExact(ctx context.Context, e *expr.Expr, fallback string, s algos.Settings[uint64]) (*pluginpb.Polynomial, error) {
	if e == nil {
		return nil, nil
	}
	variables := e.Variables()
	if len(variables) == 0 {
		variables = []string{fallback}
	}
	terms, err := compiled.Terms(ctx, s, e, variables, nil)
	return encodePolynomial(variables, terms), err
}

// decodePolynomial returns nil for nil.
func decodePolynomial(m *pluginpb.Polynomial) (*expr.Expr, error) {
	if m == nil {
		return nil, nil
	}
	terms := make([]expr.Term, len(m.GetTerms()))
	for i, term := range m.GetTerms() {
		terms[i].Coefficient = decodeRational(term.GetCoefficient())
		for _, e := range term.GetExponents() {
			terms[i].Exponents = append(terms[i].Exponents, int(e))
		}
	}
	return expr.Sum(m.GetVariables(), terms...)
}

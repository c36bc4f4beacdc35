package pluginwire

import (
	"context"
	"math/big"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/powerseries"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/expand"
	"github.com/cas/cas/internal/pluginpb"
	"github.com/cas/cas/internal/refuse"
	"github.com/cas/cas/plugins"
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
func encodeExact(ctx context.Context, e *expr.Expr, fallback string, limits core.Limits) (*pluginpb.Polynomial, error) {
	if e == nil {
		return nil, nil
	}
	variables := e.Variables()
	if len(variables) == 0 {
		variables = []string{fallback}
	}
	terms, err := expand.Terms(ctx, e, variables, nil, limits)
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

// EncodeProblem expands a problem into its message.
func EncodeProblem(ctx context.Context, p *plugins.Problem) (*pluginpb.Problem, error) {
	variables, terms, err := p.Terms(ctx)
	if err != nil {
		return nil, err
	}
	limits := p.Limits.WithDefaults()
	m := &pluginpb.Problem{
		Polynomial: encodePolynomial(variables, terms), ExtensionDegree: uint32(p.Extension.Degree),
		Backend: p.BackendName, Options: p.Options,
		Limits: &pluginpb.Limits{Degree: limits.Degree, ModulusBits: limits.ModulusBits, Bytes: limits.Bytes},
	}
	for _, power := range p.Modulus.Powers() {
		m.Modulus = append(m.Modulus, &pluginpb.PrimePower{P: encodeInteger(power.P), K: uint32(power.K)})
	}
	if p.Ring != plugins.Series {
		m.Extension, err = encodeExact(ctx, p.Extension.Poly, "a", limits)
		return m, err
	}
	// Terms has resolved it without an error.
	_, _, parameter, _ := p.Series().Resolve(p.Unknown)
	m.Field = p.Field.String()
	m.SeriesModulus, err = encodeExact(ctx, p.SeriesModulus, parameter, limits)
	return m, err
}

func decodeProblem(ctx context.Context, m *pluginpb.Problem) (p plugins.Problem, err error) {
	if len(m.GetPolynomial().GetVariables()) == 0 {
		return p, refuse.Errorf("the problem has no polynomial")
	}
	p = plugins.Problem{BackendName: m.GetBackend(), Options: m.GetOptions(), Extension: algos.Extension{Degree: int(m.GetExtensionDegree())}}
	p.Unknown = m.GetPolynomial().GetVariables()[0]
	p.Limits = core.Limits{Degree: m.GetLimits().GetDegree(), ModulusBits: m.GetLimits().GetModulusBits(), Bytes: m.GetLimits().GetBytes()}
	chosen, err := backend.Find(backend.Builtin(), m.GetBackend())
	if err != nil {
		return p, err
	}
	p.Backend = chosen.New
	var powers []algos.PrimePower
	for _, power := range m.GetModulus() {
		powers = append(powers, algos.PrimePower{P: decodeInteger(power.GetP()), K: int(power.GetK())})
	}
	p.Modulus = algos.ModPrimePowers(powers...)
	if p.Poly, err = decodePolynomial(m.GetPolynomial()); err != nil {
		return p, err
	}
	if m.GetField() == "" {
		p.Extension.Poly, err = decodePolynomial(m.GetExtension())
		return p, err
	}
	if p.SeriesModulus, err = decodePolynomial(m.GetSeriesModulus()); err != nil {
		return p, err
	}
	p.Field, err = powerseries.ParseField(ctx, m.GetField(), p.Limits)
	return p, err
}

func encodeResult(result plugins.Result) *pluginpb.Result {
	m := &pluginpb.Result{}
	for _, field := range result {
		encoded := &pluginpb.Field{Name: field.Name}
		switch v := field.Value.(type) {
		case plugins.Integer:
			encoded.Value = &pluginpb.Field_Exact{Exact: &pluginpb.Rational{Numerator: encodeInteger(v.Int)}}
		case plugins.Rational:
			encoded.Value = &pluginpb.Field_Exact{Exact: encodeRational(v.Rat)}
		case plugins.Text:
			encoded.Value = &pluginpb.Field_Text{Text: string(v)}
		case plugins.Small:
			encoded.Value = &pluginpb.Field_Small{Small: int64(v)}
		case plugins.Result:
			encoded.Value = &pluginpb.Field_Table{Table: encodeResult(v)}
		}
		m.Fields = append(m.Fields, encoded)
	}
	return m
}

// decodeResult leaves faults for plugins.Algorithm.Solve to find.
func decodeResult(m *pluginpb.Result) (result plugins.Result) {
	for _, field := range m.GetFields() {
		decoded := plugins.Field{Name: field.GetName()}
		switch v := field.GetValue().(type) {
		case *pluginpb.Field_Exact:
			decoded.Value = plugins.Rational{Rat: decodeRational(v.Exact)}
		case *pluginpb.Field_Text:
			decoded.Value = plugins.Text(v.Text)
		case *pluginpb.Field_Small:
			decoded.Value = plugins.Small(v.Small)
		case *pluginpb.Field_Table:
			decoded.Value = decodeResult(v.Table)
		}
		result = append(result, decoded)
	}
	return result
}

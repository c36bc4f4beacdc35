package plugins

import (
	"cmp"
	"context"
	"math/big"

	"github.com/cas/cas/algos/zeta"
	"github.com/cas/cas/internal/compiled"
	"github.com/cas/cas/internal/machine/footprint"
	"github.com/cas/cas/internal/report/refuse"
	"github.com/cas/cas/plugins/internal/draw"
)

var findZeta = Algorithm{
	Name: "padic", Verb: Zeta, Summary: "the zeta function",
	Ring: PAdic, Extensions: true, Formats: []string{"latex"}, Answer: zetaFunction,
	Flags: []Flag{{Name: "terms", Kind: Number, Summary: "also give the numbers of roots modulo p^k, for k from 0 to `N`"}},
}

var findMultivariateZeta = Algorithm{
	Name: "padic", Verb: Zeta, Summary: "the zeta function and the density",
	Ring: PAdicSystem, Formats: findZeta.Formats, Flags: findZeta.Flags, Answer: multivariateZetaFunction,
}

func zetaFunction(ctx context.Context, p *Problem) (*Answer, error) {
	f, err := compiled.Zeta(ctx, p.Settings, p.Poly, p.Modulus.Powers()[0].P, p.Extension)
	if err != nil {
		return nil, err
	}
	return zetaAnswer(ctx, p, f)
}

func multivariateZetaFunction(ctx context.Context, p *Problem) (*Answer, error) {
	f, err := compiled.MultivariateZeta(ctx, p.Settings, p.System, p.Modulus.Powers()[0].P)
	if err != nil {
		return nil, err
	}
	return zetaAnswer(ctx, p, f)
}

func zetaAnswer(ctx context.Context, p *Problem, f *zeta.Function) (*Answer, error) {
	terms, err := firstTerms(ctx, p, f, p.Number("terms", -1))
	if err != nil {
		return nil, err
	}
	fraction := func(f zeta.Fraction) Result { return Result{{"num", rationals(f.Num)}, {"den", rationals(f.Den)}} }
	a := &Answer{Texts: map[string]string{}}
	poles := arrayOf(f.Poles, func(pole zeta.Pole) Text { return Text(pole.S.RatString()) })
	a.Result = Result{{"zeta", fraction(f.Zeta)}, {"poincare", fraction(f.Poincare)}, {"poles", poles}}
	if f.Unknowns != nil {
		a.Result = append(a.Result, multivariateFields(f)...)
	}
	if f.Q.Cmp(f.P) != 0 {
		a.Result = append(a.Result, counted("q", f.Q))
	}
	if terms != nil {
		a.Result = append(a.Result, Field{"terms", Vector(terms)})
	}
	for _, format := range []string{"text", "latex"} {
		if p.Wants(format) {
			a.Texts[format] = draw.Zeta(f, terms, format == "latex")
		}
	}
	return a, nil
}

func multivariateFields(f *zeta.Function) Result {
	orders := arrayOf(f.Poles, func(pole zeta.Pole) Integer { return Integer{big.NewInt(int64(pole.Order))} })
	factors := arrayOf(f.Factored.Factors, func(factor zeta.Factor) Result { return Result{whole("n", factor.N), whole("nu", factor.Nu)} })
	density := Field{"density", Null{}}
	if f.Density != nil {
		density.Value = Rational{f.Density}
	}
	return Result{{"pole_orders", orders}, {"factored", Result{{"num", rationals(f.Factored.Zeta)}, {"factors", factors}}}, density}
}

// firstTerms returns N_0 to N_last.
func firstTerms(ctx context.Context, p *Problem, f *zeta.Function, last int) (terms []*big.Int, _ error) {
	size := float64(last) * float64(last) * float64(max(1, len(f.Unknowns))) * float64(f.Q.BitLen()) / 4
	if err := cmp.Or(refuse.Bytes(p.Limits, "the terms' size in bytes", size), footprint.Need(ctx, 3*size)); err != nil {
		return nil, err
	}
	for term := range f.Terms() {
		if len(terms) > last || ctx.Err() != nil {
			break
		}
		terms = append(terms, term)
	}
	return terms, ctx.Err()
}

package plugins

import (
	"cmp"
	"context"
	"math/big"

	"github.com/cas/cas/algos/zeta"
	"github.com/cas/cas/internal/machine/footprint"
	"github.com/cas/cas/internal/report/notation"
	"github.com/cas/cas/internal/report/refuse"
	"github.com/cas/cas/plugins/internal/draw"
)

var findZeta = Algorithm{
	Name: "padic", Verb: Zeta, Summary: "the zeta function",
	Ring: PAdic, Extensions: true, Formats: []string{"latex"}, Answer: zetaFunction,
	Flags: []Flag{{Name: "terms", Kind: Number, Summary: "also give the numbers of roots modulo p^k, for k from 0 to `N`"}},
}

func zetaFunction(ctx context.Context, p *Problem) (*Answer, error) {
	f, err := zeta.ComputeIn(ctx, p.Settings, p.Poly, p.Modulus.Powers()[0].P, p.Extension)
	if err != nil {
		return nil, err
	}
	terms, err := firstTerms(ctx, p, f, p.Number("terms", -1))
	if err != nil {
		return nil, err
	}
	fraction := func(f zeta.Fraction) Result { return Result{{"num", rationals(f.Num)}, {"den", rationals(f.Den)}} }
	a := &Answer{Texts: map[string]string{}}
	a.Result = Result{{"zeta", fraction(f.Zeta)}, {"poincare", fraction(f.Poincare)}, {"poles", texts(notation.Poles(f.Multiplicities))}}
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

// firstTerms returns N_0 to N_last.
func firstTerms(ctx context.Context, p *Problem, f *zeta.Function, last int) (terms []*big.Int, _ error) {
	size := float64(last) * float64(last) * float64(f.Q.BitLen()) / 4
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

package question

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/padic"
	"github.com/cas/cas/algos/powerseries"
	"github.com/cas/cas/command/internal/quantity"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/report/refuse"
	"github.com/cas/cas/plugins"
)

// This file reads the ring of a question: its modulus, extension or field.

var (
	errExact   = refuse.Errorf("{-k} has no meaning here: the answer is exact in Z_p, so give `-p` alone")
	errNoPrime = refuse.Errorf("{-k} needs the prime `-p`, for the modulus p^k")
)

func (q *Question) readRing(ctx context.Context) error {
	if q.problem.Ring == plugins.Series {
		return q.readSeriesRing(ctx)
	}
	return q.readModulus()
}

func (q *Question) readExponent() error {
	if q.algorithm.Digits {
		q.k, q.problem.AllDigits = padic.DefaultDigits, q.spec.K == "" && q.spec.Mod == ""
	}
	if q.spec.K == "" {
		return nil
	}
	if q.problem.Ring.IsPAdic() && !q.algorithm.Digits {
		return errExact
	}
	k, err := quantity.Integer("-k", q.spec.K, 0, math.MaxInt32)
	q.k = int(k)
	return err
}

func (q *Question) readExtension() error {
	if q.spec.Ext == "" {
		return nil
	}
	e, err := quantity.Formula(q.spec.Ext, q.spec.Limits)
	if err == nil && len(e.Variables()) > 0 {
		q.problem.Extension.Poly = e
		return nil
	} else if err != nil {
		return inOption("--ext", err)
	}
	if coded := e.Coded(); len(coded) > 0 {
		return refuse.Errorf("{--ext %s} may be a degree or the bits of a polynomial; write the degree in decimal, or the polynomial as in 'a^8+a^4+a^3+a+1'", refuse.Excerpt(q.spec.Ext))
	}
	degree, err := quantity.Integer("--ext", q.spec.Ext, 1, math.MaxInt32)
	q.problem.Extension.Degree = int(degree)
	return err
}

func (q *Question) constants() []string {
	if q.problem.Extension.Poly == nil {
		return nil
	}
	return q.problem.Extension.Poly.Variables()
}

func (q *Question) readInteger(text string) (*big.Int, error) {
	e, err := quantity.Formula(text, q.spec.Limits)
	if err != nil {
		return nil, err
	}
	return e.Integer(q.spec.Limits)
}

// statedModulus returns that of the text, if it has one, and whether the question must have that very one.
func (q *Question) statedModulus() (stated *expr.Expr, binding bool, err error) {
	if q.problem.Poly != nil {
		stated, binding = q.problem.Poly.Modulus()
		return stated, binding, nil
	}
	multiple, err := q.problem.System.Modulus(q.spec.Limits)
	if multiple == nil {
		return nil, false, err
	}
	stated, err = expr.Parse(multiple.String(), q.spec.Limits)
	for _, f := range q.problem.System.Equations {
		if e, binds := f.Modulus(); binds {
			// As it was typed, it may show its factors.
			if value, _ := e.Integer(q.spec.Limits); value.Cmp(multiple) == 0 {
				stated = e
			}
			binding = true
		}
	}
	return stated, binding, err
}

func (q *Question) readModulus() (err error) {
	spec := q.spec
	e, _, err := q.statedModulus()
	switch {
	case err != nil:
		return in("the modulus", err)
	case spec.Mod != "" && (spec.P != "" || spec.K != ""):
		return refuse.Errorf("two moduli: give {--mod}, or {-p} and {-k}, not both")
	case spec.P != "":
		p, err := q.readInteger(q.spec.P)
		if err != nil {
			return inOption("-p", err)
		}
		return q.setPrime(p)
	case spec.K != "":
		return errNoPrime
	case spec.Mod != "":
		if e, err = quantity.Formula(spec.Mod, spec.Limits); err != nil {
			return inOption("--mod", err)
		}
	case q.problem.Ring.IsPAdic():
		return refuse.Errorf("no prime: give `-p P`")
	case e == nil:
		return refuse.Errorf("no modulus: give `--mod M`, or `-p P` and `-k K`")
	case len(e.Variables()) > 0 && slices.Equal(e.Variables(), q.constants()):
		return refuse.Errorf("the text's modulus is an element of the extension; give also the ring's, with `--mod M`")
	}
	q.problem.Modulus, err = algos.ModExpr(e, spec.Limits)
	return in("the modulus", err)
}

func (q *Question) readSeriesRing(ctx context.Context) (err error) {
	spec := q.spec
	switch {
	case spec.P != "" || spec.K != "":
		return refuse.Errorf("{-p} and {-k} have no meaning over a field; write `--field 'GF(p)'` and `--mod 't^k'`")
	case spec.Field == "":
		return refuse.Errorf("no field: give `--field`, such as 'GF(5)' or Q")
	}
	if q.problem.Field, err = powerseries.ParseField(ctx, spec.Field, spec.Limits); err != nil {
		return inOption("--field", err)
	}
	if stated, binding := q.problem.Poly.Modulus(); spec.Mod == "" && binding {
		q.problem.SeriesModulus = stated
	} else if spec.Mod != "" {
		q.problem.SeriesModulus, err = quantity.Formula(spec.Mod, spec.Limits)
	}
	return inOption("--mod", err)
}

// primePower returns the modulus of a p-adic question. With digits, those are its exponent.
func (q *Question) primePower(ctx context.Context) (algos.PrimePower, error) {
	if powers := q.problem.Modulus.Powers(); q.algorithm.Digits && len(powers) == 1 && powers[0].K == 0 {
		return powers[0], refuse.Errorf("{-k} is the number of digits here, and must be at least 1")
	}
	m, err := q.problem.Modulus.Factored(ctx, q.spec.Limits)
	if err != nil {
		return algos.PrimePower{}, err
	}
	if len(m.Powers()) != 1 || m.Powers()[0].K != 1 && !q.algorithm.Digits {
		return algos.PrimePower{}, refuse.Errorf("this question belongs to a prime, and %s is not one; give `-p P`", refuse.Excerpt(m.String()))
	}
	q.problem.Modulus = m // so that the prime is tested once
	return m.Powers()[0], nil
}

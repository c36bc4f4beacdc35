package query

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"math"
	"math/big"
	"strings"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/pluginhost"
	"github.com/cas/cas/internal/refuse"
	"github.com/cas/cas/internal/textio"
	"github.com/cas/cas/internal/typed"
	"github.com/cas/cas/plugins"
)

// An Engine answers questions. It is safe for concurrent use.
type Engine struct {
	Algorithms *pluginhost.Host
	Backends   []backend.Info
	// Stdin is what --file - reads, or nil if that is not allowed.
	Stdin io.Reader
}

// A Question is a Spec, parsed.
type Question struct {
	spec      *Spec
	text      string // of the polynomial
	problem   plugins.Problem
	algorithm *plugins.Algorithm // of count
	k         int
}

// Prepare parses a question.
func (e *Engine) Prepare(ctx context.Context, spec Spec) (*Question, error) {
	q, err := e.prepareAllButModulus(ctx, spec)
	if err != nil {
		return nil, err
	}
	if q.problem.Ring == plugins.Series {
		return q, q.readSeriesRing(ctx)
	}
	return q, q.readModulus()
}

// PrepareForPrimes parses a question whose prime AtPrime will give.
func (e *Engine) PrepareForPrimes(ctx context.Context, spec Spec) (*Question, error) {
	q, err := e.prepareAllButModulus(ctx, spec)
	if err != nil {
		return nil, err
	}
	if stated, binding := q.problem.Poly.Modulus(); spec.Mod != "" || spec.P != "" || stated != nil && binding || q.problem.Ring == plugins.Series {
		return nil, refuse.Errorf("--primes takes the place of -p, and cannot go with another modulus or a field")
	}
	f, unknown, err := q.problem.Poly.Univariate(q.problem.Unknown, q.constants()...)
	if err != nil {
		return nil, err
	}
	if err = f.CheckSize(spec.Limits, unknown, 0); err == nil && q.algorithm != nil && q.algorithm.ForPrimes != nil {
		q.algorithm.Run, err = q.algorithm.ForPrimes(ctx, &q.problem)
	}
	return q, err
}

// AtPrime returns the question modulo p^k.
func (q *Question) AtPrime(p *big.Int) *Question {
	at := *q
	at.problem.Modulus = algos.ModPrimePowers(algos.PrimePower{P: p, K: q.k})
	return &at
}

func (e *Engine) prepareAllButModulus(ctx context.Context, spec Spec) (*Question, error) {
	chosen, err := backend.Find(e.Backends, spec.Backend)
	if err != nil {
		return nil, err
	}
	q := &Question{spec: &spec, k: 1}
	q.problem.Settings = algos.Settings[uint64]{Backend: chosen.New, Limits: spec.Limits, Unknown: strings.TrimSpace(spec.Var)}
	q.problem.BackendName = chosen.Name
	if q.text, err = e.readText(spec); err != nil {
		return nil, err
	}
	if q.problem.Poly, err = parsePoly(q.text, spec); err != nil {
		return nil, err
	}
	if err := cmp.Or(e.chooseAlgorithm(ctx, q), q.readExtension()); err != nil {
		return nil, err
	}
	if spec.Field != "" && q.problem.Ring != plugins.Series {
		return nil, refuse.Errorf("--field has no meaning here%s", e.seriesHint())
	}
	if spec.K != "" {
		if q.problem.Ring == plugins.PAdic {
			return nil, refuse.Errorf("-k has no meaning here: the answer is exact in Z_p, so give -p alone")
		}
		k, err := typed.Integer("-k", spec.K, 0, math.MaxInt32)
		if q.k = int(k); err != nil {
			return nil, err
		}
	}
	return q, nil
}

func (e *Engine) seriesHint() string {
	for _, a := range e.Algorithms.Builtin.All() {
		if a.Ring == plugins.Series {
			return "; it goes with --algo " + a.Name + ", in count, roots and tree"
		}
	}
	return ""
}

func (e *Engine) chooseAlgorithm(ctx context.Context, q *Question) error {
	spec := q.spec
	rings := map[string]plugins.Ring{Roots: plugins.Modular, Tree: plugins.Modular, Factors: plugins.PrimePower, Zeta: plugins.PAdic}
	if spec.Command == Count {
		found, err := e.Algorithms.Find(ctx, spec.Algo)
		if q.algorithm = &found; err != nil {
			return err
		}
		if q.problem.Ring, q.problem.Options = q.algorithm.Ring, spec.Options; len(e.Algorithms.Configured[spec.Algo].Options) > 0 {
			q.problem.Options = maps.Clone(e.Algorithms.Configured[spec.Algo].Options)
			maps.Copy(q.problem.Options, spec.Options)
		}
		return nil
	}
	if q.problem.Ring = rings[spec.Command]; q.problem.Ring == 0 {
		return refuse.Errorf("unknown command %q; the commands are count, roots, factors, zeta and tree", refuse.Excerpt(spec.Command))
	}
	// These commands describe what a built-in algorithm of the same ring counts.
	a, builtin := e.Algorithms.Builtin.Find(spec.Algo)
	switch {
	case builtin && a.Ring == plugins.Series && q.problem.Ring == plugins.Modular && (!spec.AlgoIsDefault || spec.Field != ""):
		q.problem.Ring = plugins.Series
	case !spec.AlgoIsDefault && (!builtin || a.Ring != q.problem.Ring):
		return refuse.Errorf("cas %s does not go with --algo %s; the algorithms (%s) are for cas count",
			spec.Command, refuse.Excerpt(spec.Algo), refuse.Printable(strings.Join(e.Algorithms.Names(), ", ")))
	}
	return nil
}

func (e *Engine) readText(spec Spec) (string, error) {
	switch {
	case spec.File != "" && spec.Poly != "":
		return "", refuse.Errorf("two polynomials: give one, or --file, not both")
	case spec.File == "-" && e.Stdin == nil:
		return "", refuse.Errorf("a row cannot read its polynomial from standard input")
	case spec.File == "-":
		return textio.ReadAll(e.Stdin, spec.Limits)
	case spec.File != "":
		return textio.ReadFile(spec.File, spec.Limits)
	case strings.TrimSpace(spec.Poly) == "":
		return "", refuse.Errorf("no polynomial: it is missing or empty")
	}
	return spec.Poly, nil
}

func parsePoly(text string, spec Spec) (f *expr.Expr, err error) {
	switch order := strings.ToLower(spec.Coeffs); order {
	case "":
		f, err = expr.Parse(text, spec.Limits)
	case "asc":
		f, err = expr.ParseCoefficients(text, expr.Ascending, cmp.Or(spec.Var, "x"), spec.Limits)
	case "desc":
		f, err = expr.ParseCoefficients(text, expr.Descending, cmp.Or(spec.Var, "x"), spec.Limits)
	default:
		return nil, refuse.Errorf("--coeffs must be asc (the constant first) or desc, not %q", refuse.Excerpt(order))
	}
	return f, in(cmp.Or(spec.File, "the polynomial"), err)
}

// in says where an error arose.
func in(place string, err error) error {
	if err == nil {
		return nil
	}
	if place == "-" {
		place = "standard input"
	}
	return fmt.Errorf("%s: %w", place, err)
}

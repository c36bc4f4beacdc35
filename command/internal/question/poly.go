package question

import (
	"cmp"
	"math/big"
	"slices"
	"strings"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/report/refuse"
)

func (e *Engine) readText(spec Spec) (string, error) {
	switch {
	case spec.File != "" && spec.Poly != "":
		return "", refuse.Errorf("two polynomials: give one, or {--file}, not both")
	case spec.File != "" && e.ReadFile == nil:
		return "", refuse.Unsupportedf("there are no files here, so {--file} has no meaning")
	case spec.File != "":
		return e.ReadFile(spec.File, spec.Limits)
	case strings.TrimSpace(spec.Poly) == "":
		return "", refuse.Errorf("no polynomial: it is missing or empty")
	}
	return spec.Poly, nil
}

// parsePoly reads the name p as prime, unless that is nil.
func (q *Question) parsePoly(prime *big.Int) (f *expr.Expr, err error) {
	text, spec := q.text, q.spec
	switch order := strings.ToLower(spec.Coeffs); order {
	case "":
		f, err = expr.ParseWith(text, map[string]*big.Int{"p": prime}, spec.Limits)
	case "asc":
		f, err = expr.ParseCoefficients(text, expr.Ascending, cmp.Or(spec.Var, "x"), spec.Limits)
	case "desc":
		f, err = expr.ParseCoefficients(text, expr.Descending, cmp.Or(spec.Var, "x"), spec.Limits)
	default:
		return nil, refuse.Errorf("{--coeffs} must be asc (the constant first) or desc, not %q", refuse.Excerpt(order))
	}
	if err != nil && spec.Coeffs == "" {
		err = withSystemHint(err, text, q.constants(), spec.Limits)
	}
	return f, in(cmp.Or(spec.File, "the polynomial"), err)
}

// readInput parses the text as a system if it has its unknowns, by --vars or by naming them itself, and otherwise as one polynomial.
func (q *Question) readInput(primeIsGiven bool) error {
	if q.spec.Vars != "" {
		return q.readSystem(primeIsGiven)
	}
	err := q.readPoly(primeIsGiven)
	if err == nil {
		q.takeExtension()
		free := slices.DeleteFunc(q.problem.Poly.Variables(), func(name string) bool { return slices.Contains(q.constants(), name) })
		if len(free) <= 1 || q.spec.Field != "" {
			return nil
		}
	}
	if q.spec.Coeffs != "" || q.spec.Var != "" {
		return err
	}
	unknowns := expr.Unknowns(q.text, map[string]*big.Int{"p": q.samplePrimeIf(primeIsGiven)}, q.spec.Limits)
	unknowns = slices.DeleteFunc(unknowns, func(name string) bool { return slices.Contains(q.constants(), name) })
	if len(unknowns) == 0 {
		return err
	}
	q.spec.Vars, q.problem.Poly = strings.Join(unknowns, ","), nil
	return q.readSystem(primeIsGiven)
}

func (q *Question) samplePrimeIf(primeIsGiven bool) *big.Int {
	if !primeIsGiven {
		return nil
	}
	return cmp.Or(q.samplePrimes()...)
}

// takeExtension takes that of a coefficient such as Mod(a, a^2 + 1), unless the flags give a ring that it does not fit.
func (q *Question) takeExtension() {
	defining, given := q.problem.Poly.Extension(), &q.problem.Extension
	if defining == nil || given.Poly != nil || q.spec.Field != "" || len(defining.Variables()) != 1 {
		return
	}
	if given.Degree == 0 || float64(given.Degree) == defining.DegreeBound(defining.Variables()[0]) {
		*given = algos.Extension{Poly: defining}
	}
}

// readPoly parses the text. Where a prime is given and there is another unknown, p stands for that prime, as in x^p - x.
func (q *Question) readPoly(primeIsGiven bool) (err error) {
	q.problem.Poly, err = q.parsePoly(nil)
	isTaken := q.problem.Unknown == "p" || slices.Contains(q.constants(), "p")
	if !primeIsGiven || isTaken || !strings.Contains(q.text, "p") || err == nil && !slices.Contains(q.problem.Poly.Variables(), "p") {
		return err
	}
	var f *expr.Expr
	var again error
	for _, p := range q.samplePrimes() {
		if p == nil {
			continue
		}
		if f, again = q.parsePoly(p); again == nil {
			break
		}
	}
	if again != nil {
		return again
	}
	if q.namesPrime = slices.ContainsFunc(f.Variables(), func(name string) bool { return !slices.Contains(q.constants(), name) }); !q.namesPrime {
		return err
	}
	q.problem.Poly = f
	return nil
}

// samplePrimes returns the value of -p, or nil if it has none, and then others for a range.
// Any prime shows the variables, if it leaves an exponent such as (p-1)/4 whole.
func (q *Question) samplePrimes() []*big.Int {
	p, _ := q.readInteger(q.spec.P) // a fault is reported with the ring
	return []*big.Int{p, big.NewInt(3), big.NewInt(55441)}
}

// setPrime makes the modulus p^k.
func (q *Question) setPrime(p *big.Int) (err error) {
	q.problem.Modulus = algos.ModPrimePowers(algos.PrimePower{P: p, K: q.k})
	if q.namesPrime && q.spec.Vars != "" {
		err = q.parseSystem(p)
	} else if q.namesPrime {
		q.problem.Poly, err = q.parsePoly(p)
	}
	return err
}

// Text returns the polynomial as it was given, from wherever it was read.
func (q *Question) Text() string { return q.text }

// parsedBytes estimates the memory of a text and its formula, which has about two nodes for each operator.
func parsedBytes(text string) float64 {
	const nodeBytes, short = 150, 1 << 12
	if len(text) < short {
		return 0
	}
	count := func(mark string) int { return strings.Count(text, mark) }
	operators := count("+") + count("-") + count("*") + count("^") + count("/") + count("(") + 2*count(",")
	return 2*float64(len(text)) + nodeBytes*float64(max(operators, 2*(count(" ")+count("\n"))-2*operators))
}

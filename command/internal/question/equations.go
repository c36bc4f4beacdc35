package question

import (
	"cmp"
	"errors"
	"math/big"
	"slices"
	"strings"

	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/report/refuse"
)

// readSystem parses the text as equations. Where a prime is given and p is not an unknown, p stands for that prime.
func (q *Question) readSystem(primeIsGiven bool) (err error) {
	spec, system := q.spec, &q.problem.System
	if spec.Coeffs != "" || spec.Var != "" {
		return refuse.Errorf("{--coeffs} and {--var} are for one polynomial in one unknown, and cannot go with {--vars}")
	}
	if system.Unknowns, err = expr.ParseUnknowns(spec.Vars); err != nil {
		return inOption("--vars", err)
	}
	system.Primitive = spec.Primitive
	if err = q.parseSystem(nil); err == nil || !primeIsGiven || slices.Contains(slices.Concat(system.Unknowns, q.constants()), "p") || !strings.Contains(q.text, "p") {
		return err
	}
	q.namesPrime = true
	for _, p := range q.samplePrimes() {
		if err = q.parseSystem(p); err == nil {
			break
		}
	}
	return err
}

// parseSystem reads the name p as prime, unless that is nil.
func (q *Question) parseSystem(prime *big.Int) (err error) {
	system := &q.problem.System
	system.Equations, err = expr.ParseSystemIn(q.text, system.Unknowns, q.problem.Extension.Poly, map[string]*big.Int{"p": prime}, q.spec.Limits)
	return in(cmp.Or(q.spec.File, "the system"), err)
}

// withSystemHint adds the missing flag to the fault of a text that is no polynomial, but is a system.
func withSystemHint(fault error, text string, constants []string, limits core.Limits) error {
	const longest = 1 << 20
	var syntax *expr.Error
	if len(text) > longest || !errors.As(fault, &syntax) {
		return fault
	}
	equations, _ := expr.ParseSystem(text, nil, nil, limits)
	var names []string
	for _, f := range equations {
		if len(f.Variables()) == 0 {
			return fault
		}
		names = append(names, f.Variables()...)
	}
	names = slices.DeleteFunc(names, func(name string) bool { return slices.Contains(constants, name) })
	slices.Sort(names)
	unknowns := refuse.Excerpt(strings.Join(slices.Compact(names), ","))
	switch {
	case unknowns == "":
	case slices.ContainsFunc(equations, (*expr.Expr).IsInequation):
		return refuse.Errorf("%w\nfor a system with an inequation, add `--vars %s`", fault, unknowns)
	case len(equations) > 1:
		return refuse.Errorf("%w\nfor a system of %d equations, add `--vars %s`", fault, len(equations), unknowns)
	}
	return fault
}

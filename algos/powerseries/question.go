package powerseries

import (
	"cmp"
	"math"
	"slices"

	"github.com/cas/cas/algos/internal/formula"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/report/refuse"
)

// Resolve returns the polynomial as one in its unknown, and the names of the unknown and the
// parameter, as the functions here read them. chosen, if not "", is the unknown that the user asked for.
func (p Problem) Resolve(chosen string) (f *expr.Expr, unknown, parameter string, err error) {
	q, err := newQuestion(p, chosen)
	return q.Poly, q.unknown, q.parameter, err
}

// A question is a problem with its variables sorted out.
type question struct {
	Problem
	unknown, parameter string
}

func newQuestion(problem Problem, unknown string) (q question, err error) {
	q = question{Problem: problem, parameter: "t"}
	generator := problem.Field.Generator()
	if stated, binding := problem.Poly.Modulus(); binding && q.Modulus == nil {
		q.Modulus = stated
	}
	others := func(e *expr.Expr, known ...string) []string {
		return slices.DeleteFunc(e.Variables(), func(name string) bool { return slices.Contains(known, name) })
	}
	var names []string
	if q.Modulus != nil {
		names = others(q.Modulus, generator)
		if len(names) > 1 {
			return q, refuse.Errorf("the modulus must be a polynomial in one variable")
		}
	}
	if len(names) == 0 && unknown != "" {
		names = others(q.Poly, generator, unknown)
	}
	switch {
	case len(names) == 1:
		q.parameter = names[0]
	case unknown == "t" || generator == "t":
		q.parameter = "s"
	}
	if slices.Equal(others(q.Poly, generator), []string{q.parameter}) && unknown == "" && q.parameter == "x" {
		return q, refuse.Errorf("the polynomial's only variable, x, is the modulus's, which leaves no unknown; " +
			"write the modulus in t, or name the unknown with `--var`")
	}
	if size := problem.Field.size; size.K > 1 && slices.Contains(others(q.Poly, q.parameter, unknown), "a") {
		return q, refuse.Errorf("the variable a has no meaning in %s; name the field by its polynomial, as in GF(3)[a]/(a^2+1)", problem.Field)
	}
	if field := problem.Field; field.kind == finiteField {
		degree := field.size.K
		if field.defining != nil {
			degree = int(min(field.defining.DegreeBound(generator), math.MaxInt32))
		}
		if err := formula.CheckCoded(q.Poly, field.size.P, 1, degree, cmp.Or(generator, "a")); err != nil {
			return q, err
		}
	}
	constants := []string{q.parameter}
	if generator != "" {
		constants = append(constants, generator)
	}
	q.Poly, q.unknown, err = q.Poly.Univariate(unknown, constants...)
	return q, err
}

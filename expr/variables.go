package expr

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/cas/cas/internal/report/refuse"
)

// Univariate returns e as a polynomial in one unknown, and that unknown's name, given
// the names that stand for constants of the ring. chosen, if not "", is the
// unknown that the user asked for. Any further variable is refused.
func (e *Expr) Univariate(chosen string, constants ...string) (*Expr, string, error) {
	if e.isInequation {
		return nil, "", refuse.Errorf(singleMessage)
	}
	free := slices.DeleteFunc(e.Variables(), func(name string) bool { return slices.Contains(constants, name) })
	if e.label != "" && (e.label == chosen || slices.Contains(constants, e.label) || len(free) == 0 && (e.labelMayBeUnknown || !namesAFunction(e.label))) {
		if e.labelsEquation {
			return nil, "", refuse.Errorf("%s may be a name for the equation or the start of a chain of two; leave it out, or add `--vars %[1]s`", refuse.Excerpt(e.label))
		}
		return e.withLabelAsVariable().Univariate(chosen, constants...)
	}
	unknown := chosen
	if unknown == "" && !slices.Contains(constants, e.declared) {
		unknown = e.declared
	}
	for _, name := range free {
		if err := e.checkIsVariable(name, len(free) > 1); err != nil && name != unknown {
			return nil, "", err
		}
	}
	switch {
	case refuse.Printable(unknown) != unknown:
		return nil, "", refuse.Errorf("the unknown's name %+q has a control character", unknown[:min(len(unknown), 80)])
	case slices.Contains(constants, unknown) && unknown != "":
		return nil, "", refuse.Errorf("the variable %s cannot be both the unknown and a constant of the ring", unknown)
	case len(free) > 1:
		return nil, "", refuse.Errorf("more than one variable (%s), and only one can be the unknown; write products with * and powers with ^, or for a system add `--vars %s`",
			refuse.Excerpt(strings.Join(free, ", ")), refuse.Excerpt(strings.Join(slices.Sorted(slices.Values(free)), ",")))
	case len(free) == 1 && unknown != "" && free[0] != unknown:
		return nil, "", refuse.Errorf("the unknown is %s, but the polynomial has the variable %s", refuse.Excerpt(unknown), refuse.Excerpt(free[0]))
	case len(free) == 1 && unknown == "":
		return e, free[0], e.doubtAbout(free[0], constants)
	}
	for _, name := range []string{unknown, "x", "y", "z"} {
		if name != "" && !slices.Contains(constants, name) {
			return e, name, nil
		}
	}
	return e, "x_0", nil
}

// withLabelAsVariable returns the equation that "y = ..." is if y is no name for the polynomial.
func (e *Expr) withLabelAsVariable() *Expr {
	equation := *e
	equation.root = *difference(&node{op: variable, name: e.label}, &e.root)
	equation.names = append([]string{e.label}, e.names...)
	equation.label = ""
	return &equation
}

// checkIsVariable refuses a name that other programs give to something else.
func (e *Expr) checkIsVariable(name string, hasOthers bool) error {
	meaning := otherMeaning(name)
	switch {
	case meaning != "" && !hasOthers && name != "E":
		return refuse.Errorf("%s may be a variable or %s; if it is the unknown, pass `--var %[1]s`", name, meaning)
	case meaning != "" && hasOthers:
		return refuse.Errorf("%s may be a second variable or %s, which no coefficient can be; if it is an unknown, name it in `--vars`", name, meaning)
	case hasOthers && slices.Contains(e.called, name):
		return refuse.Errorf("%s may be an unknown function or a second variable; only polynomials are taken, so write it out, or write %[1]s*(...) and add `--vars`", refuse.Excerpt(name))
	}
	return nil
}

// otherMeaning returns what SymPy, Mathematica or a table means by a name, or "".
func otherMeaning(name string) string {
	switch name {
	case "I":
		return "the imaginary unit"
	case "pi", "Pi", "E":
		return "a real constant"
	case "oo", "zoo", "ComplexInfinity", "Indeterminate":
		return "an infinite or undefined value"
	}
	switch strings.ToLower(name) {
	case "true", "false":
		return "the value of an equation that was compared too early"
	case "nan", "na", "null", "none", "nil", "inf", "infinity", "undefined":
		return "a missing value"
	}
	return ""
}

// doubtAbout refuses an unknown whose name may be something else, such as a power or a product that lost its operator.
func (e *Expr) doubtAbout(name string, constants []string) error {
	letter, size := utf8.DecodeRuneInString(name)
	if digits := name[size:]; digits != "" && strings.Trim(digits, "0123456789") == "" &&
		digits != "0" && digits != "1" && !slices.Contains(e.powered, name) {
		return refuse.Errorf("%s may be a variable or %c^%s with its exponent lost; write the ^, or pass `--var %[1]s`", refuse.Excerpt(name), letter, refuse.Excerpt(digits))
	}
	if letter < utf8.RuneSelf && len(name) != utf8.RuneCountInString(name) {
		return refuse.Errorf("%s may be a variable or text in a wrong encoding; save the text as UTF-8, or pass `--var %[1]s`", refuse.Excerpt(name))
	}
	for _, constant := range constants {
		if constant != "" && utf8.RuneCountInString(name) <= 3 && strings.Contains(name, constant) && !strings.Contains(name, "_") {
			return refuse.Errorf("%s may be a variable or a product with %s; write the *, or pass `--var %[1]s`", name, constant)
		}
	}
	return nil
}

package quantity

import (
	"errors"
	"slices"
	"strings"

	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/report/refuse"
)

// Formula parses the value of a flag. The parser's advice is about polynomials, so that which does not fit is replaced.
func Formula(text string, limits core.Limits) (*expr.Expr, error) {
	e, err := expr.Parse(text, limits)
	syntax, isSyntax := errors.AsType[*expr.Error](err)
	switch {
	case !isSyntax:
	case strings.Contains(text, ".."):
		err = reword(syntax, refuse.Textf("a range, which goes only with `--primes`, `--mod` or `-k` of a single question; "+
			"a batch takes one value in each row"))
	case strings.Trim(text, "0123456789,' \u00a0\u202f") == "":
		err = reword(syntax, refuse.Textf("a separator; write one number, with nothing between its digits"))
	case expectsSeveral(syntax):
		err = reword(syntax, refuse.Textf("unexpected text; write one value, with * between its factors"))
	}
	return e, err
}

// expectsSeveral reports whether the parser took the text for a list of coefficients, or of polynomials.
func expectsSeveral(syntax *expr.Error) bool {
	return slices.ContainsFunc(refuse.Of(syntax).Instead, func(s core.Suggestion) bool {
		return s.Verb == "batch" || len(s.Options) > 0 && s.Options[0].Name == "coeffs"
	})
}

// A rewordedError is a syntax error with another message at the same place.
type rewordedError struct {
	syntax  *expr.Error
	message refuse.Text
}

func reword(syntax *expr.Error, message refuse.Text) error {
	return rewordedError{&expr.Error{Line: syntax.Line, Column: syntax.Column, Message: message.String(), Excerpt: syntax.Excerpt}, message}
}

func (e rewordedError) Error() string { return e.syntax.Error() }
func (e rewordedError) Unwrap() error { return e.syntax }

func (e rewordedError) As(target any) bool {
	fault, ok := target.(*refuse.Fault)
	if !ok {
		return refuse.As(e, target)
	}
	*fault = refuse.Fault{Text: e.message.In(e.Error()), Line: e.syntax.Line, Column: e.syntax.Column}
	return true
}

// Package refuse makes the errors that blame the question: those that are core.ErrRefused.
//
// A format marks where it speaks of options, so that each front end can spell them its own way. What would work stands
// in backticks, as `--mod M` or `cas roots --field F`. An option that is only named stands in braces, as {--ext}, and the first of those is at fault.
package refuse

import (
	"errors"

	"github.com/cas/cas/core"
)

type refusal struct {
	kind core.RefusalKind
	text Text
	// causes are the arguments of the format's %w.
	causes []error
}

func newRefusal(kind core.RefusalKind, format string, arguments ...any) error {
	text, causes := compose(format, arguments...)
	return &refusal{kind, text, causes}
}

func (r *refusal) Error() string { return r.text.String() }
func (r *refusal) Unwrap() []error {
	return append(r.causes[:len(r.causes):len(r.causes)], core.ErrRefused)
}
func (r *refusal) As(target any) bool { return As(r, target) }

// Errorf is fmt.Errorf for a question that is malformed.
func Errorf(format string, arguments ...any) error {
	return newRefusal(core.Malformed, format, arguments...)
}

// Undefinedf is Errorf for a question that has no answer.
func Undefinedf(format string, arguments ...any) error {
	return newRefusal(core.Undefined, format, arguments...)
}

// Unsupportedf is Errorf for a question whose answer we do not give.
func Unsupportedf(format string, arguments ...any) error {
	return newRefusal(core.Unsupported, format, arguments...)
}

// Limitf is Errorf for a question that is too large or too hard, where no one setting is the limit.
func Limitf(format string, arguments ...any) error {
	return newRefusal(core.PastLimit, format, arguments...)
}

// A failure has a marked text, but does not blame the question.
type failure struct {
	text   Text
	causes []error
}

func (f *failure) Error() string   { return f.text.String() }
func (f *failure) Unwrap() []error { return f.causes }

// Failuref is fmt.Errorf with a marked format. Its error is a refusal only if it wraps one.
func Failuref(format string, arguments ...any) error {
	text, causes := compose(format, arguments...)
	return &failure{text, causes}
}

// Recover is deferred to return as an error a refusal that was raised as a panic.
// Ring arithmetic returns no errors, so that is how it reports a lack of memory.
func Recover(err *error) {
	cause := recover()
	if refused, ok := cause.(error); ok && errors.Is(refused, core.ErrRefused) {
		*err = refused
	} else if cause != nil {
		panic(cause)
	}
}

package refuse

import (
	"cmp"
	"errors"
	"strings"

	"github.com/cas/cas/core"
)

// This file takes an error apart, for the front ends.

// A Fault is an error with a text and a place of its own. Its package lies above this one.
type Fault struct {
	Text         Text
	Line, Column int
}

// As lets errors.As give a *core.Refusal of err.
func As(err error, target any) bool {
	found, ok := target.(**core.Refusal)
	if ok {
		*found = Of(err)
	}
	return ok
}

// faultOf asks err alone, not what it wraps.
func faultOf(err error) (fault Fault, ok bool) {
	teller, ok := err.(interface{ As(any) bool })
	return fault, ok && teller.As(&fault)
}

// causeOf returns the one error that err adds words to, or nil.
func causeOf(err error) error {
	if several, ok := err.(interface{ Unwrap() []error }); ok {
		return cmp.Or(several.Unwrap()...)
	}
	return errors.Unwrap(err)
}

// TextOf returns any error's message in parts.
func TextOf(err error) Text {
	switch e := err.(type) { //nolint:errorlint // each layer adds words of its own
	case *refusal:
		return e.text
	case *core.LimitError:
		if before, found := strings.CutSuffix(e.Error(), "--"+e.Setting); found {
			return Textf("%s`--%s`", before, e.Setting)
		}
	}
	if fault, ok := faultOf(err); ok {
		return fault.Text
	}
	message := err.Error()
	if cause := causeOf(err); cause != nil {
		if before, after, found := strings.Cut(message, cause.Error()); found {
			return append(append(Text{{Words: before}}, TextOf(cause)...), Part{Words: after})
		}
	}
	return Text{{Words: message}}
}

// Of returns the refusal that err is, or nil if it is a failure.
func Of(err error) *core.Refusal {
	if !errors.Is(err, core.ErrRefused) {
		return nil
	}
	r := &core.Refusal{Kind: core.Malformed, Message: err.Error()}
	for _, part := range TextOf(err) {
		if part.IsAdvice {
			r.Instead = append(r.Instead, *part.Mention)
		} else if part.Mention != nil && r.Option == "" {
			r.Option = part.Mention.Options[0].Name
		}
	}
	// The innermost layer knows best what went wrong.
	for ; err != nil; err = causeOf(err) {
		switch e := err.(type) { //nolint:errorlint // the loop unwraps
		case *refusal:
			r.Kind = e.kind
		case *core.LimitError:
			r.Kind, r.Option = core.PastLimit, cmp.Or(r.Option, e.Setting)
		case *core.Refusal:
			r.Kind, r.Option, r.Line, r.Column = cmp.Or(e.Kind, r.Kind), cmp.Or(r.Option, e.Option), e.Line, e.Column
			r.Instead = append(r.Instead, e.Instead...)
		}
		if fault, ok := faultOf(err); ok {
			r.Line, r.Column = fault.Line, fault.Column
		}
	}
	return r
}

package refuse

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/cas/cas/core"
)

// This file takes an error apart, for the front ends.

// A Fault is an error with a text and a place of its own. An error of a package above this one
// tells it by an As method that fills a *Fault.
type Fault struct {
	Text         Text
	Line, Column int
	// Kind is "" if the error does not say.
	Kind core.RefusalKind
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
	ok = ok && teller.As(&fault)
	return fault, ok
}

// causeOf returns the one error that err adds words to, or nil.
func causeOf(err error) error {
	if several, ok := err.(interface{ Unwrap() []error }); ok {
		causes := several.Unwrap()
		if at := slices.IndexFunc(causes, saysWhy); at >= 0 {
			return causes[at]
		}
		return cmp.Or(causes...)
	}
	return errors.Unwrap(err)
}

// saysWhy reports whether err is a refusal, and more than the bare mark of one.
func saysWhy(err error) bool {
	return err != core.ErrRefused && errors.Is(err, core.ErrRefused) //nolint:errorlint // only the mark itself
}

// TextOf returns any error's message in parts.
func TextOf(err error) Text {
	switch e := err.(type) { //nolint:errorlint // each layer adds words of its own
	case *refusal:
		return e.text
	case *failure:
		return e.text
	case *core.LimitError:
		if before, found := strings.CutSuffix(e.Error(), "--"+e.Setting); found {
			return Textf("%s`--%s`", before, e.Setting)
		}
	}
	if fault, ok := faultOf(err); ok {
		return fault.Text
	}
	if cause := causeOf(err); cause != nil {
		return TextOf(cause).In(err.Error())
	}
	return Text{{Words: err.Error()}}
}

// Of returns the refusal that err is, or nil if it is a failure.
func Of(err error) *core.Refusal {
	if !errors.Is(err, core.ErrRefused) {
		return nil
	}
	r := &core.Refusal{Kind: core.Malformed, Message: err.Error()}
	r.Option, r.Instead = TextOf(err).Mentions()
	for ; err != nil; err = causeOf(err) {
		layer := layerOf(err)
		// The innermost layer knows best what went wrong, but Malformed is also what one says that only adds words.
		if layer.Kind != "" && layer.Kind != core.Malformed {
			r.Kind = layer.Kind
		}
		if layer.Line > 0 || layer.Column > 0 {
			r.Line, r.Column = layer.Line, layer.Column
		}
		r.Option = cmp.Or(r.Option, layer.Option)
		r.Instead = append(r.Instead, layer.Instead...)
	}
	return r
}

// layerOf returns what err itself tells besides its text.
func layerOf(err error) core.Refusal {
	switch e := err.(type) { //nolint:errorlint // the caller unwraps
	case *refusal:
		return core.Refusal{Kind: e.kind}
	case *core.LimitError:
		return core.Refusal{Kind: core.PastLimit, Option: e.Setting}
	case *core.Refusal:
		return *e
	}
	fault, _ := faultOf(err)
	return core.Refusal{Kind: fault.Kind, Line: fault.Line, Column: fault.Column}
}

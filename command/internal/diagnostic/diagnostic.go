// Package diagnostic gives an error or a warning the one JSON form that standard error, a batch's rows and the bridge share.
package diagnostic

import (
	"errors"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/report/refuse"
)

// ErrTimeout matches the error of a question that was not answered in time.
var ErrTimeout = refuse.Failuref("no answer within the {--timeout}")

// A Kind is a core.RefusalKind, or one of those below.
type Kind string

const (
	timeout Kind = "timeout"
	failed  Kind = "failed"
	warning Kind = "warning"
)

// A Diagnostic has the fields that docs/errors.md describes.
type Diagnostic struct {
	Message string       `json:"message"`
	Kind    Kind         `json:"kind"`
	Option  string       `json:"option,omitempty"`
	Line    int          `json:"line,omitempty"`
	Column  int          `json:"column,omitempty"`
	Instead []suggestion `json:"instead,omitempty"`
	Parts   []part       `json:"parts,omitempty"`
}

type suggestion struct {
	Verb    string    `json:"verb,omitempty"`
	Options []setting `json:"options,omitempty"`
}

type setting struct {
	Name  string `json:"name"`
	Value string `json:"value,omitempty"`
}

type part struct {
	Text string `json:"text"`
	suggestion
}

// OfError describes a refusal or a failure.
func OfError(err error) Diagnostic {
	d := ofText(failed, refuse.TextOf(err))
	if r := refuse.Of(err); r != nil {
		d.Kind, d.Option = Kind(r.Kind), r.Option
		d.Line, d.Column = r.Line, r.Column
		d.Instead = suggestionsOf(r.Instead)
	} else if errors.Is(err, ErrTimeout) {
		d.Kind, d.Option = timeout, "timeout"
	}
	return d
}

// OfWarning describes a warning.
func OfWarning(text refuse.Text) Diagnostic { return ofText(warning, text) }

// OfFailure describes a run that ended without an error to tell of it.
func OfFailure(text refuse.Text) Diagnostic { return ofText(failed, text) }

func ofText(kind Kind, text refuse.Text) Diagnostic {
	option, instead := text.Mentions()
	return Diagnostic{Message: text.String(), Kind: kind, Option: option, Instead: suggestionsOf(instead), Parts: partsOf(text)}
}

// partsOf joins each run of prose into one part.
func partsOf(text refuse.Text) (parts []part) {
	isAfterProse := false
	for _, p := range text {
		switch {
		case p.Mention != nil:
			parts = append(parts, part{p.Words, suggestionOf(*p.Mention)})
			isAfterProse = false
		case isAfterProse:
			parts[len(parts)-1].Text += p.Words
		case p.Words != "":
			parts = append(parts, part{Text: p.Words})
			isAfterProse = true
		}
	}
	return parts
}

func suggestionOf(s core.Suggestion) suggestion {
	converted := suggestion{Verb: s.Verb}
	for _, option := range s.Options {
		converted.Options = append(converted.Options, setting(option))
	}
	return converted
}

func suggestionsOf(instead []core.Suggestion) (converted []suggestion) {
	for _, s := range instead {
		converted = append(converted, suggestionOf(s))
	}
	return converted
}

package expr

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/report/refuse"
)

// An Error is a fault at a place in a text.
type Error struct {
	// Line and Column count from 1, in characters.
	Line, Column int
	Message      string
	// Excerpt is the text around the place, and under it a line with a caret.
	Excerpt string

	// unplaced is the refusal that has Message in parts, and the kind.
	unplaced error
}

func (e *Error) Error() string {
	place := fmt.Sprintf("column %d", e.Column)
	if e.Line > 1 {
		place = fmt.Sprintf("line %d, %s", e.Line, place)
	}
	return fmt.Sprintf("%s: %s\n%s", place, e.Message, e.Excerpt)
}

// Unwrap returns [core.ErrRefused].
func (e *Error) Unwrap() error { return core.ErrRefused }

// As lets errors.As give a [*core.Refusal].
func (e *Error) As(target any) bool {
	fault, ok := target.(*refuse.Fault)
	if !ok {
		return refuse.As(e, target)
	}
	*fault = refuse.Fault{Text: refuse.Text{{Words: e.Error()}}, Line: e.Line, Column: e.Column}
	if e.unplaced != nil {
		fault.Text = refuse.TextOf(e.unplaced).In(e.Error())
		fault.Kind = refuse.Of(e.unplaced).Kind
	}
	return true
}

// errorAt is for a text that is malformed. The format is marked as for refuse.Errorf.
func errorAt(text string, at int, format string, arguments ...any) error {
	return placed(text, at, refuse.Errorf(format, arguments...))
}

// undefinedAt is errorAt for a formula that has no value.
func undefinedAt(text string, at int, format string, arguments ...any) error {
	return placed(text, at, refuse.Undefinedf(format, arguments...))
}

// placed gives a refusal its place, if there is a text.
func placed(text string, at int, refusal error) error {
	if text == "" {
		return refusal
	}
	const context = 40
	start := strings.LastIndexAny(text[:at], "\r\n") + 1
	before, after := text[start:at], text[at:]
	if end := strings.IndexAny(after, "\r\n"); end >= 0 {
		after = after[:end]
	}
	e := &Error{Column: utf8.RuneCountInString(before) + 1, Message: refusal.Error(), unplaced: refusal}
	e.Line = 1 + strings.Count(text[:at], "\n") + strings.Count(text[:at], "\r") - strings.Count(text[:at], "\r\n")
	if runes := []rune(before[max(0, len(before)-8*context):]); len(runes) > context {
		before = "..." + string(runes[len(runes)-context:])
	}
	if runes := []rune(after[:min(len(after), 8*context)]); len(runes) > context {
		after = string(runes[:context]) + "..."
	}
	e.Excerpt = "  " + refuse.Printable(before+after) + "\n  " + strings.Repeat(" ", columnsOf(before)) + "^"
	return e
}

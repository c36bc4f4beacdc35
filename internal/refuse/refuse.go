// Package refuse makes the errors that blame the question: those that are core.ErrRefused.
package refuse

import (
	"errors"
	"fmt"
	"math/big"
	"strings"
	"unicode"

	"github.com/cas/cas/core"
)

type refusal struct{ error }

func (r refusal) Unwrap() []error { return []error{r.error, core.ErrRefused} }

// Errorf is fmt.Errorf for a refusal.
func Errorf(format string, arguments ...any) error { return refusal{fmt.Errorf(format, arguments...)} }

// Sizes are floats, since a refused one may pass any integer type.
func check(what, setting string, size float64, limit int64) error {
	if size <= float64(limit) {
		return nil
	}
	return &core.LimitError{What: what, Setting: setting, Limit: limit}
}

// Degree refuses a degree past the limit.
func Degree(l core.Limits, what string, degree float64) error {
	return check(what, "max-degree", degree, l.WithDefaults().Degree)
}

// Bits refuses a number of bits past the limit.
func Bits(l core.Limits, what string, bits float64) error {
	return check(what, "max-modulus-bits", bits, l.WithDefaults().ModulusBits)
}

// Bytes refuses a polynomial's size past the limit.
func Bytes(l core.Limits, what string, bytes float64) error {
	return check(what, "max-bytes", bytes, l.WithDefaults().Bytes)
}

// Nesting refuses a depth past the limit.
func Nesting(l core.Limits, depth int) error {
	return check("the nesting depth", "max-nesting", float64(depth), l.WithDefaults().Nesting)
}

// Input refuses a text past the limit.
func Input(l core.Limits, bytes int64) error {
	return check("the input's size in bytes", "max-input-bytes", float64(bytes), l.WithDefaults().InputBytes)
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

// Number shows v in a message, without all the digits of a long one.
func Number(v *big.Int) string {
	if v.BitLen() > 1<<14 {
		return fmt.Sprintf("a number of %d bits", v.BitLen())
	}
	return Excerpt(v.String())
}

// Excerpt shows a user's text in a message: on one line, without control characters, and cut if long.
func Excerpt(text string) string {
	const longest = 80
	runes := []rune(Printable(text[:min(len(text), 4*longest+4)]))
	if len(runes) > longest {
		return string(runes[:longest-3]) + "..."
	}
	return string(runes)
}

// Printable replaces each character that could steer a terminal by a space.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return ' '
		}
		return r
	}, text)
}

package core

import (
	"cmp"
	"fmt"
)

// Limits bound the size of a question. A zero field means its default.
type Limits struct {
	Degree      int64 // of a polynomial; 2^22
	ModulusBits int64 // of a modulus, a precision or an exact number; 2^26
	Bytes       int64 // of an expanded polynomial; 4 GiB
	Nesting     int64 // of brackets and exponents; 1000
	InputBytes  int64 // of a text; 1 GiB
	Work        int64 // of a search that may take exponential time, in steps of about a nanosecond; 10^10
}

// WithDefaults returns l with its zero fields filled.
func (l Limits) WithDefaults() Limits {
	return Limits{
		Degree:      cmp.Or(l.Degree, 1<<22),
		ModulusBits: cmp.Or(l.ModulusBits, 1<<26),
		Bytes:       cmp.Or(l.Bytes, 4<<30),
		Nesting:     cmp.Or(l.Nesting, 1000),
		InputBytes:  cmp.Or(l.InputBytes, 1<<30),
		Work:        cmp.Or(l.Work, 10_000_000_000),
	}
}

// A LimitError says that a question is larger than [Limits] allow.
type LimitError struct {
	// What is too large, such as "the degree".
	What string
	// Setting is the name of the flag and configuration key that raises the limit, or "" if none does.
	Setting string
	Limit   int64
}

func (e *LimitError) Error() string {
	message := fmt.Sprintf("%s is past the limit of %d", e.What, e.Limit)
	if e.Setting != "" {
		message += "; raise it with --" + e.Setting
	}
	return message
}

// Unwrap returns [ErrRefused].
func (e *LimitError) Unwrap() error { return ErrRefused }

// As lets [errors.As] give a [*Refusal].
func (e *LimitError) As(target any) bool {
	found, ok := target.(**Refusal)
	if !ok {
		return false
	}
	r := &Refusal{Kind: PastLimit, Message: e.Error(), Option: e.Setting}
	if e.Setting != "" {
		r.Instead = []Suggestion{{Options: []Setting{{Name: e.Setting}}}}
	}
	*found = r
	return true
}

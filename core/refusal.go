package core

// A RefusalKind says why a question gets no answer.
type RefusalKind string

// The kinds of refusal.
const (
	// Malformed is for a question that cannot be read, or can be in two ways.
	Malformed RefusalKind = "malformed"
	// Undefined is for one that has no answer, such as the factors of zero.
	Undefined RefusalKind = "undefined"
	// PastLimit is for one that is too large or too hard.
	PastLimit RefusalKind = "limit"
	// Unsupported is for one that has an answer, which the chosen algorithm does not give.
	Unsupported RefusalKind = "unsupported"
)

// A Refusal is an error that blames the question, as a value. errors.As finds one in each such error of this module.
type Refusal struct {
	Kind    RefusalKind
	Message string
	// Option is the one at fault, by its flag's name without dashes, or "".
	Option string
	// Line and Column are the place in that option's text, or else in the polynomial's. They count from 1, and are 0 if there is none.
	Line, Column int
	// Instead has what would work.
	Instead []Suggestion
}

// A Suggestion is options to give, with another verb if that is not "".
type Suggestion struct {
	Verb    string
	Options []Setting
}

// A Setting is an option with its value, which is "" for a switch or where any will do. A value in capitals stands for one of the user's choice.
type Setting struct{ Name, Value string }

func (r *Refusal) Error() string { return r.Message }

// Unwrap returns [ErrRefused].
func (r *Refusal) Unwrap() error { return ErrRefused }

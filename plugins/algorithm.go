// Package plugins says what an algorithm is, and keeps a registry of them.
//
// One [Algorithm] value serves in three ways: built in, compiled into your own
// cas with package command, or as an executable through package plugins/external.
package plugins

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/cas/cas/internal/report/refuse"
)

// An Algorithm is a description and a function.
type Algorithm struct {
	// Name is what --algo selects: lower-case letters, digits, "-" and "_".
	Name             string
	Version, Summary string
	// Verb is the command that it answers. The zero value is count.
	Verb    Verb
	Options []Option
	// Ring is the kind of problem that Run accepts, and Extensions whether it takes --ext.
	// Other problems are refused before they reach it.
	Ring       Ring
	Extensions bool
	// Run answers a problem, and may be called for several at once. It should end soon after
	// its context does. To blame the question and not itself, it returns an error from [Refusef].
	Run RunFunc
	// ForPrimes, if not nil, is called once before a range of primes, with the problem that lacks only its
	// modulus. It returns a Run for those problems, which may share work among them. It serves in process only.
	ForPrimes func(ctx context.Context, problem *Problem) (RunFunc, error)

	// Answer takes Run's place for an algorithm that has a list, or texts of its own.
	Answer AnswerFunc
	// Lists says that it takes --list and --limit, and Digits that in a p-adic ring it takes -k as the number of digits to give.
	Lists, Digits bool
	// Formats are those that it writes besides text and json, such as latex.
	Formats []string
	// Flags are its other flags. An executable can take only those that the command already has.
	Flags []Flag
	// Aliases are other built-in names that select it for its verb and its ring.
	Aliases []string
	// Gives stands for Summary in the help of its verb, where it speaks for all the algorithms of its ring.
	Gives string

	isBuiltin bool
	// factorsItself says that it gets the modulus as it was typed, since it may need no primes.
	factorsItself bool
}

// IsBuiltin reports whether a is one of this module's, from [Builtin].
func (a Algorithm) IsBuiltin() bool { return a.isBuiltin }

// A Verb is a command that asks a question.
type Verb int

// The verbs.
const (
	Count Verb = iota
	Roots
	Factors
	Zeta
	Tree
)

// String returns the command's name.
func (v Verb) String() string {
	if v < Count || v > Tree {
		return fmt.Sprintf("Verb(%d)", int(v))
	}
	return [...]string{"count", "roots", "factors", "zeta", "tree"}[v]
}

// A Flag is a part of a question that has a flag, a batch key and a keyword of its own.
type Flag struct {
	// Summary is its help, in which a word in backticks stands for the value.
	Name, Summary string
	Kind          FlagKind
	// Least is the least value of a Number.
	Least int
	// IsStrict says that it changes the question, so that another algorithm refuses it and does not just warn.
	IsStrict bool
}

// A FlagKind says what a flag's value is.
type FlagKind int

const (
	// Switch is on or off.
	Switch FlagKind = iota
	// Number is a whole number below 2^31.
	Number
	// Formula is text that the algorithm reads.
	Formula
	// Whole is an integer of any size, which the user may write as a formula.
	Whole
)

// A RunFunc answers a problem.
type RunFunc = func(ctx context.Context, problem *Problem) (Result, error)

// An Option is a setting that users pass with --opt name=value, or in their configuration.
type Option struct {
	Name, Summary, Default string
}

// A Ring is a kind of problem.
type Ring int

const (
	// Modular is Z/m for any m ≥ 1.
	Modular Ring = iota + 1
	// PrimePower is Z/p^k.
	PrimePower
	// PAdic is Z_p: a prime, with no precision.
	PAdic
	// Series is F[t]/(m) or F[[t]].
	Series
	// System is (Z/m)^n for any m ≥ 1, with equations in several unknowns.
	System
	// PAdicSystem is Z_p^n.
	PAdicSystem
)

// IsSystem reports whether its problems have equations in several unknowns.
func (r Ring) IsSystem() bool { return r == System || r == PAdicSystem }

// IsPAdic reports whether its problems have a prime, and exact coefficients.
func (r Ring) IsPAdic() bool { return r == PAdic || r == PAdicSystem }

func (r Ring) String() string {
	texts := map[Ring]string{Modular: "any modulus", PrimePower: "a prime power", PAdic: "a prime", Series: "a field", System: "a system", PAdicSystem: "a system and a prime"}
	if text, known := texts[r]; known {
		return text
	}
	return fmt.Sprintf("Ring(%d)", int(r))
}

// Refusef returns an error that blames the question, for which cas exits with 2. A [*core.Refusal] can say more.
func Refusef(format string, arguments ...any) error {
	return refuse.Unsupportedf("%w", fmt.Errorf(format, arguments...))
}

// Validate returns what is wrong with the description, if anything.
func (a Algorithm) Validate() error {
	switch {
	case !isName(a.Name):
		return fmt.Errorf("the name %q is not of lower-case letters, digits, - and _", refuse.Excerpt(a.Name))
	case a.Ring < Modular || a.Ring > PAdicSystem:
		return fmt.Errorf("%s does not say which problems it accepts", a.Name)
	case a.Verb < Count || a.Verb > Tree:
		return fmt.Errorf("%s answers a verb that this cas does not have", a.Name)
	case a.Run == nil && a.Answer == nil:
		return fmt.Errorf("%s has no Run function", a.Name)
	case a.Answer == nil && (a.Lists || len(a.Formats) > 0):
		return fmt.Errorf("%s has a list or formats, which need an Answer function", a.Name)
	case slices.ContainsFunc(a.Flags, func(f Flag) bool { return !isName(f.Name) }), slices.ContainsFunc(a.Formats, func(f string) bool { return !isName(f) }):
		return fmt.Errorf("%s has a flag or a format whose name is malformed", a.Name)
	}
	for i, option := range a.Options {
		repeated := slices.ContainsFunc(a.Options[:i], func(other Option) bool { return other.Name == option.Name })
		if repeated || option.Name == "" || strings.Contains(option.Name, "=") {
			return fmt.Errorf("%s has an empty, repeated or malformed option name %q", a.Name, refuse.Excerpt(option.Name))
		}
	}
	return nil
}

func isName(name string) bool {
	return name != "" && name[0] != '-' && strings.Trim(name, "abcdefghijklmnopqrstuvwxyz0123456789-_") == ""
}

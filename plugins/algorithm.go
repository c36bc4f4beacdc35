// Package plugins says what a counting algorithm is, and keeps a registry of them.
//
// One [Algorithm] value serves in three ways: built in, compiled into your own
// cas with package command, or as an executable through package plugins/external.
package plugins

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/powerseries"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/names"
	"github.com/cas/cas/internal/refuse"
)

// An Algorithm is a description and a function.
type Algorithm struct {
	// Name is what --algo selects: lower-case letters, digits, "-" and "_".
	Name             string
	Version, Summary string
	Options          []Option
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
}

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
)

func (r Ring) String() string {
	texts := map[Ring]string{Modular: "any modulus", PrimePower: "a prime power", PAdic: "a prime", Series: "a field"}
	if text, known := texts[r]; known {
		return text
	}
	return fmt.Sprintf("Ring(%d)", int(r))
}

// A Problem is a parsed question. An algorithm must not change it.
type Problem struct {
	// Settings holds the chosen backend and the limits, ready for the functions under algos.
	algos.Settings[uint64]
	BackendName string
	// Ring is the kind of problem, which [Algorithm.Solve] sets to the algorithm's.
	Ring Ring
	Poly *expr.Expr
	// Modulus is factored. For [PAdic] it is the prime, and for [Series] it is 1.
	Modulus   algos.Modulus
	Extension algos.Extension
	// Field and SeriesModulus are for [Series]; the latter is nil in F[[t]].
	Field         powerseries.Field
	SeriesModulus *expr.Expr
	// Options has every option of the algorithm, with its default filled in.
	Options map[string]string
	// Progress says that done of total steps of a stage are finished. It is never nil.
	Progress func(stage string, done, total int64)
}

// Refusef returns an error that blames the question, for which cas exits with 2.
func Refusef(format string, arguments ...any) error { return refuse.Errorf(format, arguments...) }

// Validate returns what is wrong with the description, if anything.
func (a Algorithm) Validate() error {
	switch {
	case !names.IsAlgorithm(a.Name):
		return fmt.Errorf("the name %q is not of lower-case letters, digits, - and _", refuse.Excerpt(a.Name))
	case a.Ring < Modular || a.Ring > Series:
		return fmt.Errorf("%s does not say which problems it accepts", a.Name)
	case a.Run == nil:
		return fmt.Errorf("%s has no Run function", a.Name)
	}
	for i, option := range a.Options {
		repeated := slices.ContainsFunc(a.Options[:i], func(other Option) bool { return other.Name == option.Name })
		if repeated || option.Name == "" || strings.Contains(option.Name, "=") {
			return fmt.Errorf("%s has an empty, repeated or malformed option name %q", a.Name, refuse.Excerpt(option.Name))
		}
	}
	return nil
}

// Solve is how a host calls Run: it refuses what the algorithm does not
// accept, factors the modulus, fills in the options, and checks the result.
func (a Algorithm) Solve(ctx context.Context, problem Problem) (result Result, err error) {
	if !a.Extensions && !problem.Extension.IsTrivial() {
		return nil, Refusef("the algorithm %s takes no --ext", a.Name)
	}
	if problem.Options, err = a.withDefaults(problem.Options); err != nil {
		return nil, err
	}
	if problem.Modulus, err = problem.Modulus.Factored(ctx, problem.Limits); err != nil {
		return nil, err
	}
	powers := problem.Modulus.Powers()
	if a.Ring == PrimePower && len(powers) != 1 || a.Ring == PAdic && (len(powers) != 1 || powers[0].K != 1) {
		return nil, Refusef("the algorithm %s works modulo %s, and %s is not one", a.Name, a.Ring, refuse.Excerpt(problem.Modulus.String()))
	}
	problem.Ring = a.Ring
	if problem.Progress == nil {
		problem.Progress = func(string, int64, int64) {}
	}
	defer func() {
		if cause := recover(); cause != nil {
			result, err = nil, fmt.Errorf("the algorithm %s panicked: %v", a.Name, cause)
		}
	}()
	if result, err = a.Run(ctx, &problem); err != nil {
		return nil, err
	}
	if err := result.validate(0); err != nil {
		return nil, fmt.Errorf("the algorithm %s returned a malformed result: %w", a.Name, err)
	}
	return result, nil
}

func (a Algorithm) withDefaults(given map[string]string) (map[string]string, error) {
	if len(given)+len(a.Options) == 0 {
		return nil, nil
	}
	options := map[string]string{}
	for _, option := range a.Options {
		options[option.Name] = option.Default
	}
	for _, name := range slices.Sorted(maps.Keys(given)) {
		if _, known := options[name]; !known && len(options) == 0 {
			return nil, Refusef("unknown option %q: the algorithm %s takes none", refuse.Excerpt(name), a.Name)
		} else if !known {
			return nil, Refusef("unknown option %q: the algorithm %s takes %s", refuse.Excerpt(name), a.Name,
				refuse.Printable(strings.Join(slices.Sorted(maps.Keys(options)), ", ")))
		}
		options[name] = given[name]
	}
	return options, nil
}

package plugins

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"strconv"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/powerseries"
	"github.com/cas/cas/algos/systems"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/compiled"
)

// Series returns a problem of that ring as package powerseries takes it.
func (p *Problem) Series() powerseries.Problem {
	return powerseries.Problem{Poly: p.Poly, Field: p.Field, Modulus: p.SeriesModulus}
}

// Terms expands the polynomial, for an algorithm with arithmetic of its own. The first variable is the
// unknown. Modulo an integer the coefficients are least residues, and for [PAdic] and [Series] they are exact.
func (p *Problem) Terms(ctx context.Context) (variables []string, terms []expr.Term, err error) {
	f, unknown, modulus := p.Poly, "", (*big.Int)(nil)
	switch p.Ring {
	case System, PAdicSystem:
		return nil, nil, errors.New("a system has no single polynomial; expand each of its equations")
	case Series:
		f, unknown, _, err = p.Series().Resolve(p.Unknown)
	default:
		if _, err = p.Modulus.Factored(ctx, p.Limits); err == nil {
			f, unknown, err = algos.Univariate(f, p.Unknown, p.Extension, p.Modulus, p.Limits)
		}
		if err == nil && p.Ring != PAdic {
			modulus = p.Modulus.Int()
		}
	}
	if err != nil {
		return nil, nil, err
	}
	variables = append([]string{unknown}, slices.DeleteFunc(f.Variables(), func(name string) bool { return name == unknown })...)
	settings := p.Settings
	if settings.Backend == nil { // no choice was made
		settings.Backend = backend.Auto
	}
	terms, err = compiled.Terms(ctx, settings, f, variables, modulus)
	return variables, terms, err
}

// A Problem is a parsed question. An algorithm must not change it.
type Problem struct {
	// Settings holds the chosen backend and the limits, ready for the functions under algos.
	algos.Settings[uint64]
	BackendName string
	// Ring is the kind of problem, which [Algorithm.Solve] sets to the algorithm's.
	Ring Ring
	// Poly is nil for a system, which has the field of that name in its place.
	Poly   *expr.Expr
	System systems.System
	// Modulus is factored, except for [System]. In a p-adic ring it is the prime, to the power of the digits
	// if the algorithm takes those. For [Series] it is 1.
	Modulus   algos.Modulus
	Extension algos.Extension
	// AllDigits says that the digits in Modulus are only the default, so an answer for inexact coefficients has all that those determine.
	AllDigits bool
	// Field and SeriesModulus are for [Series]; the latter is nil in F[[t]].
	Field         powerseries.Field
	SeriesModulus *expr.Expr
	// Options has every option of the algorithm, with its default filled in.
	Options map[string]string
	// Progress says that done of total steps of a stage are finished. It is never nil.
	Progress func(stage string, done, total int64)

	// Formats are those in which the answer is wanted: json, text, or others of the algorithm's. None means json.
	Formats []string
	// List asks for the answer's list, of which no more than Limit items will be read unless that is nil.
	List  bool
	Limit *big.Int
	// Flags has those of the algorithm's that were given. A switch is "true", and a number is in decimal.
	Flags map[string]string
}

// Wants reports whether the answer is wanted in a format.
func (p *Problem) Wants(format string) bool {
	return slices.Contains(p.Formats, format) || len(p.Formats) == 0 && format == "json"
}

// Whole returns the value of a flag of that kind, or nil if it was not given.
func (p *Problem) Whole(flag string) *big.Int {
	v, _ := new(big.Int).SetString(p.Flags[flag], 10)
	return v
}

// Number returns the value of a flag of that kind, or fallback if it was not given.
func (p *Problem) Number(flag string, fallback int) int {
	if v, err := strconv.Atoi(p.Flags[flag]); err == nil {
		return v
	}
	return fallback
}

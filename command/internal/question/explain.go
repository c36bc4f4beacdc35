package question

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/report/refuse"
	"github.com/cas/cas/plugins"
)

// Explain returns the question as it was understood, a line for each part.
func (q *Question) Explain(ctx context.Context) string {
	var b strings.Builder
	line := func(name, value string) {
		if runes := []rune(value); len(runes) > 2000 {
			value = string(runes[:1000]) + " ... " + string(runes[len(runes)-1000:])
		}
		fmt.Fprintf(&b, "%-11s %s\n", name+":", refuse.Printable(value))
	}
	for _, part := range q.Parts() {
		line(part.Name, part.Text)
	}
	if q.algorithm.Verb == plugins.Count || !q.algorithm.IsBuiltin() {
		line("algorithm", q.algorithm.Name)
	}
	line("backend", q.backendInUse(ctx))
	return b.String()
}

// A Part is one thing that a question has, such as its polynomial or its modulus, as it was understood.
type Part struct{ Name, Text string }

// Parts returns those of the mathematical question.
func (q *Question) Parts() (parts []Part) {
	line := func(name, text string) { parts = append(parts, Part{name, text}) }
	p := q.problem
	parameter := ""
	if q.problem.Ring.IsSystem() {
		for _, f := range p.System.Equations {
			line(explained(f))
		}
		line("unknowns", strings.Join(p.System.Unknowns, ", "))
	} else {
		f, unknown, err := p.Poly.Univariate(p.Unknown, q.constants()...)
		if p.Ring == plugins.Series {
			f, unknown, parameter, err = p.Series().Resolve(p.Unknown)
		}
		if err != nil {
			f, unknown = p.Poly, "unclear"
		}
		line("polynomial", f.String())
		line("unknown", unknown)
	}
	switch {
	case p.Ring == plugins.Series && p.SeriesModulus == nil:
		line("ring", fmt.Sprintf("%s[[%s]]", p.Field, parameter))
	case p.Ring == plugins.Series:
		line("ring", fmt.Sprintf("%s[%s]/(%s)", p.Field, parameter, p.SeriesModulus))
	case p.Ring.IsPAdic() && !q.algorithm.Digits && len(p.Modulus.Powers()) > 0:
		line("prime", p.Modulus.String())
	case q.spec.Mod != "" || len(p.Modulus.Powers()) > 0:
		line("modulus", p.Modulus.String())
	}
	if p.Extension.Poly != nil {
		line("extension", p.Extension.Poly.String())
	} else if !p.Extension.IsTrivial() {
		line("extension", fmt.Sprint("degree ", p.Extension.Degree))
	}
	for _, flag := range q.algorithm.Flags {
		if value, isGiven := p.Flags[flag.Name]; isGiven && flag.Kind == plugins.Whole {
			line(flag.Name, value)
		}
	}
	return parts
}

// explained returns what one statement of a system is, and its text.
func explained(f *expr.Expr) (kind, text string) {
	sign, modulus := " = 0", ""
	if stated, _ := f.Modulus(); stated != nil {
		sign, modulus = " ≡ 0", " (mod "+stated.String()+")"
	}
	if f.IsInequation() {
		return "inequation", f.String() + modulus
	}
	return "equation", f.String() + sign + modulus
}

// backendInUse says what auto will choose. That depends on the modulus's factors, which it keeps for the answer.
// The answer may not need them, so it looks for them only briefly.
func (q *Question) backendInUse(ctx context.Context) string {
	p := &q.problem
	if p.BackendName != "auto" || q.problem.Ring.IsSystem() || q.isBounded() {
		return p.BackendName
	}
	const patience = 250 * time.Millisecond
	factored, err := p.Modulus.Checked(ctx, p.Limits)
	if err == nil {
		brief, cancel := context.WithTimeout(ctx, patience)
		defer cancel()
		factored, err = factored.Factored(brief, p.Limits)
	}
	if err != nil || len(factored.Powers()) == 0 { // an error comes again with the answer
		return p.BackendName
	}
	p.Modulus = factored
	var uses []string
	for _, power := range factored.Powers() {
		for _, ring := range []algos.PrimePower{{P: power.P, K: 1}, power}[:min(2, power.K)] {
			uses = append(uses, backend.AutoName(ring.Int())+" mod "+refuse.Excerpt(ring.String()))
		}
	}
	return "auto (" + strings.Join(uses, ", ") + ")"
}

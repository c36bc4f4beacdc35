package query

import (
	"slices"
	"strings"

	"github.com/cas/cas/internal/report/refuse"
)

// An IgnoredFlag was given, but has no effect on the answer.
type IgnoredFlag struct{ Name, Warning string }

// pairFlags are those that only some pairs take.
var pairFlags = Flags(Verbs...)

// IgnoredFlags returns those of the question that its pair neither takes nor refuses.
func (q *Question) IgnoredFlags() (ignored []IgnoredFlag) {
	for _, flag := range q.spec.GivenFlags() {
		switch {
		case !q.pair.takes(flag):
			ignored = append(ignored, IgnoredFlag{flag, "--" + flag + " has no effect on " + q.pair.andNearestWith(flag)})
		case flag == "terms" && q.problem.SeriesModulus != nil:
			ignored = append(ignored, IgnoredFlag{flag, "--terms has no effect beside a modulus, which sets the precision"})
		}
	}
	return ignored
}

// GivenFlags returns those that are set, of the flags that only some pairs take.
func (s *Spec) GivenFlags() (given []string) {
	for _, flag := range pairFlags {
		if s.has(flag) {
			given = append(given, flag)
		}
	}
	return given
}

func (s *Spec) has(flag string) bool {
	switch flag {
	case "list":
		return s.List
	case "primitive":
		return s.Primitive
	case "complete":
		return s.Complete
	case "opt":
		return len(s.Options) > 0
	}
	text := s.textField(flag)
	return text != nil && *text != ""
}

// Advice returns a warning if the question may have been meant in another ring, or "".
func (q *Question) Advice() string {
	p := q.problem
	if q.pair.kind != series || p.SeriesModulus != nil || q.spec.Terms != "" {
		return ""
	}
	_, _, parameter, err := p.Series().Resolve(p.Unknown)
	prime := p.Field.Characteristic()
	if err != nil || prime.Sign() == 0 || slices.Contains(p.Poly.Variables(), parameter) {
		return ""
	}
	flags := "-p " + refuse.Number(prime)
	if _, degree, found := strings.Cut(strings.TrimSuffix(p.Field.String(), ")"), "^"); found && p.Field.Generator() == "" {
		flags += " --ext " + degree
	} else if _, defining, found := strings.Cut(p.Field.String(), "/("); found {
		flags += " --ext '" + refuse.Excerpt(strings.TrimSuffix(defining, ")")) + "'"
	}
	return "--field asks for power series in " + parameter + ", which the polynomial does not have; for roots in the field itself, give " + flags + " in its place"
}

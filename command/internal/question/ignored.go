package question

import (
	"maps"
	"slices"
	"strings"

	"github.com/cas/cas/internal/report/refuse"
	"github.com/cas/cas/plugins"
)

// An IgnoredFlag was given, but has no effect on the answer.
type IgnoredFlag struct {
	Name    string
	Warning refuse.Text
}

// IgnoredFlags returns those of the question that its algorithm neither takes nor refuses.
func (q *Question) IgnoredFlags() (ignored []IgnoredFlag) {
	for _, flag := range q.spec.GivenFlags() {
		switch {
		case !takes(&q.algorithm, flag) && flag != "ext":
			nearest := q.menu.andNearestWith(pairOf(&q.algorithm), flag)
			ignored = append(ignored, IgnoredFlag{flag, refuse.Textf("{--%s} has no effect on %s", flag, nearest)})
		case flag == "terms" && q.problem.SeriesModulus != nil && q.algorithm.IsBuiltin():
			ignored = append(ignored, IgnoredFlag{flag, refuse.Textf("{--terms} has no effect beside a modulus, which sets the precision")})
		}
	}
	return ignored
}

// GivenFlags returns those that are set, of the flags that only some algorithms take.
func (s *Spec) GivenFlags() (given []string) {
	if len(s.Flags) > 0 {
		given = slices.Sorted(maps.Keys(s.Flags))
	}
	add := func(flag string, isSet bool) {
		if isSet {
			given = append(given, flag)
		}
	}
	add("ext", s.Ext != "")
	add("field", s.Field != "")
	add("vars", s.Vars != "")
	add("primitive", s.Primitive)
	add("list", s.List)
	add("limit", s.Limit != "")
	add("opt", len(s.Options) > 0)
	return given
}

// OtherRing returns a warning for a finite field that was given with a polynomial over that field alone, and otherwise nil.
func (q *Question) OtherRing() refuse.Text {
	p := &q.problem
	if p.Ring != plugins.Series || p.SeriesModulus != nil || len(p.Flags) > 0 {
		return nil
	}
	_, _, parameter, err := p.Series().Resolve(p.Unknown)
	prime := p.Field.Characteristic()
	if err != nil || prime.Sign() == 0 || slices.Contains(p.Poly.Variables(), parameter) {
		return nil
	}
	field := strings.TrimSuffix(p.Field.String(), ")")
	flags := refuse.Textf("`-p %s`", refuse.Number(prime))
	if _, defining, found := strings.Cut(field, "/("); found {
		flags = refuse.Textf("`-p %s --ext '%s'`", refuse.Number(prime), refuse.Excerpt(defining))
	} else if _, degree, found := strings.Cut(field, "^"); found {
		flags = refuse.Textf("`-p %s --ext %s`", refuse.Number(prime), degree)
	}
	return refuse.Textf("{--field} asks for power series in %s, which the polynomial does not have; for roots in the field itself, give %s in its place", parameter, flags)
}

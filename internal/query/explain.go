package query

import (
	"fmt"
	"strings"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/internal/refuse"
	"github.com/cas/cas/plugins"
)

// Explain returns the question as it was understood, a line for each part.
func (q *Question) Explain() string {
	var b strings.Builder
	line := func(name, value string) {
		if runes := []rune(value); len(runes) > 2000 {
			value = string(runes[:1000]) + " ... " + string(runes[len(runes)-1000:])
		}
		fmt.Fprintf(&b, "%-11s %s\n", name+":", refuse.Printable(value))
	}
	p := q.problem
	f, unknown, err := p.Poly.Univariate(p.Unknown, q.constants()...)
	parameter := ""
	if q.problem.Ring == plugins.Series {
		f, unknown, parameter, err = q.problem.Series().Resolve(p.Unknown)
	}
	if err != nil {
		f, unknown = p.Poly, "unclear"
	}
	line("polynomial", f.String())
	line("unknown", unknown)
	switch {
	case q.problem.Ring == plugins.Series && p.SeriesModulus == nil:
		line("ring", fmt.Sprintf("%s[[%s]]", p.Field, parameter))
	case q.problem.Ring == plugins.Series:
		line("ring", fmt.Sprintf("%s[%s]/(%s)", p.Field, parameter, p.SeriesModulus))
	case q.problem.Ring == plugins.PAdic && len(p.Modulus.Powers()) > 0:
		line("prime", p.Modulus.String())
	case q.spec.Mod != "" || len(p.Modulus.Powers()) > 0:
		line("modulus", p.Modulus.String())
	}
	if p.Extension.Poly != nil {
		line("extension", p.Extension.Poly.String())
	} else if !p.Extension.IsTrivial() {
		line("extension", fmt.Sprint("degree ", p.Extension.Degree))
	}
	if q.spec.Command == Count {
		line("algorithm", q.algorithm.Name)
	}
	line("backend", q.backendInUse())
	return b.String()
}

func (q *Question) backendInUse() string {
	var uses []string
	for _, power := range q.problem.Modulus.Powers() {
		if q.problem.BackendName != "auto" || power.P.BitLen() < 2 || refuse.Bits(q.problem.Limits, "", power.Bits()) != nil {
			continue
		}
		for _, ring := range []algos.PrimePower{{P: power.P, K: 1}, power}[:min(2, power.K)] {
			uses = append(uses, backend.AutoName(ring.Int())+" mod "+refuse.Excerpt(ring.String()))
		}
	}
	if len(uses) == 0 {
		return q.problem.BackendName
	}
	return "auto (" + strings.Join(uses, ", ") + ")"
}

package question

import (
	"cmp"
	"context"
	"math/big"
	"slices"
	"strings"

	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/report/refuse"
	"github.com/cas/cas/plugins"
)

// About is what a program needs besides an answer's fields to make objects of them: the ring, and the names of its variables.
type About struct {
	Ring      string   `json:"ring"`
	Modulus   string   `json:"modulus,omitempty"`
	P         string   `json:"p,omitempty"`
	K         int      `json:"k,omitempty"`
	Unknowns  []string `json:"unknowns,omitempty"`
	Generator string   `json:"generator,omitempty"`
	Parameter string   `json:"parameter,omitempty"`
	Bound     string   `json:"bound,omitempty"`
	// Plugin is the algorithm's name, unless it is built in. Lists says that such a one has a list.
	Plugin string `json:"plugin,omitempty"`
	Lists  bool   `json:"lists,omitempty"`
}

// About describes the answer's ring.
func (a *Answer) About(ctx context.Context) About {
	q, p := a.question, &a.question.problem
	about := About{Ring: ringWords[pairOf(&q.algorithm).ring].name, Unknowns: p.System.Unknowns, Generator: a.found.Generator}
	if !q.algorithm.IsBuiltin() {
		about.Plugin, about.Lists = q.algorithm.Name, q.algorithm.Lists
	}
	if q.isBounded() {
		about.Bound = p.Flags[BoundFlag]
	}
	if p.Ring == plugins.Series {
		_, unknown, parameter, _ := p.Series().Resolve(p.Unknown)
		about.Unknowns, about.Parameter = []string{unknown}, parameter
		return about
	}
	if !q.algorithm.Digits {
		about.Modulus = p.Modulus.Int().String()
	} else {
		about.P, about.K = p.Modulus.Powers()[0].P.String(), p.Modulus.Powers()[0].K
	}
	// An integral basis belongs to one prime.
	if slices.ContainsFunc(a.found.Result, func(f plugins.Field) bool { return f.Name == "basis" }) {
		if m, err := p.Modulus.Factored(ctx, p.Limits); err == nil && len(m.Powers()) > 0 {
			about.P = m.Powers()[0].P.String()
		}
	}
	if p.Poly != nil {
		_, unknown, _ := p.Poly.Univariate(p.Unknown, q.constants()...)
		about.Unknowns = []string{cmp.Or(unknown, "x")}
	}
	return about
}

// Solves reports whether a point is a solution of q's system, or one of its small roots.
func (q *Question) Solves(ctx context.Context, point []string) (bool, error) {
	if q.isBounded() && len(point) == 1 {
		return q.isSmallRoot(ctx, point[0])
	}
	system := q.problem.System
	if q.problem.Ring != plugins.System || len(point) != len(system.Unknowns) {
		return false, refuse.Errorf("a solution has a coordinate for each unknown of a system")
	}
	var text strings.Builder
	for i, unknown := range system.Unknowns {
		text.WriteString(unknown + " = " + point[i] + " (mod " + q.problem.Modulus.String() + ");")
	}
	pinned, err := expr.ParseSystemIn(text.String(), system.Unknowns, q.problem.Extension.Poly, nil, q.spec.Limits)
	if err != nil {
		return false, err
	}
	system.Equations = slices.Concat(system.Equations, pinned)
	// A call of package systems would have all of it compiled once more, here.
	problem := plugins.Problem{Settings: q.problem.Settings, System: system, Modulus: q.problem.Modulus, Extension: q.problem.Extension}
	result, err := Builtin.defaultOf(pair{plugins.Count, plugins.System}).Solve(ctx, problem)
	if err != nil {
		return false, err
	}
	count, isInteger := result[0].Value.(plugins.Integer)
	return isInteger && count.Cmp(big.NewInt(1)) == 0, nil
}

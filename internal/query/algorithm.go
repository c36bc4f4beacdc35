package query

import (
	"context"
	"maps"
	"strings"

	"github.com/cas/cas/internal/refuse"
	"github.com/cas/cas/plugins"
)

func (e *Engine) seriesHint() string {
	for _, a := range e.Algorithms.Builtin.All() {
		if a.Ring == plugins.Series {
			return "; it goes with --algo " + a.Name + ", in count, roots and tree"
		}
	}
	return ""
}

func (e *Engine) chooseAlgorithm(ctx context.Context, q *Question) error {
	spec := q.spec
	rings := map[string]plugins.Ring{Roots: plugins.Modular, Tree: plugins.Modular, Factors: plugins.PrimePower, Zeta: plugins.PAdic}
	if spec.Command == Count {
		found, err := e.Algorithms.Find(ctx, spec.Algo)
		if q.algorithm = &found; err != nil {
			return err
		}
		if q.problem.Ring, q.problem.Options = q.algorithm.Ring, spec.Options; len(e.Algorithms.Configured[spec.Algo].Options) > 0 {
			q.problem.Options = maps.Clone(e.Algorithms.Configured[spec.Algo].Options)
			maps.Copy(q.problem.Options, spec.Options)
		}
		return nil
	}
	if q.problem.Ring = rings[spec.Command]; q.problem.Ring == 0 {
		return refuse.Errorf("unknown command %q; the commands are count, roots, factors, zeta and tree", refuse.Excerpt(spec.Command))
	}
	// These commands describe what a built-in algorithm of the same ring counts.
	a, builtin := e.Algorithms.Builtin.Find(spec.Algo)
	switch {
	case builtin && a.Ring == plugins.Series && q.problem.Ring == plugins.Modular && (!spec.AlgoIsDefault || spec.Field != ""):
		q.problem.Ring = plugins.Series
	case !spec.AlgoIsDefault && (!builtin || a.Ring != q.problem.Ring):
		return refuse.Errorf("cas %s does not go with --algo %s; the algorithms (%s) are for cas count",
			spec.Command, refuse.Excerpt(spec.Algo), refuse.Printable(strings.Join(e.Algorithms.Names(), ", ")))
	}
	return nil
}

package powerseries

import (
	"context"
	"math/big"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/rootstree"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/ideal"
	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/report/notation"
	"github.com/cas/cas/internal/report/refuse"
)

// finiteArithmetic is that of GF(q).
type finiteArithmetic[W comparable] struct {
	prime, field finite.Field[W]
	limits       core.Limits
}

func newFiniteSolver[W comparable](ctx context.Context, settings algos.Settings[W], q question) (solver, error) {
	size := q.Field.size
	ring, err := settings.Backend(size.P)
	if err != nil {
		return nil, err
	}
	prime := finite.NewField(core.NewPolys[W](ring), size.P)
	a := &finiteArithmetic[W]{prime, prime, settings.Limits}
	s := &fieldSolver[W]{question: q, arithmetic: a, limits: settings.Limits, px: prime.Polys, fieldName: q.Field.String()}
	var defining core.Poly[W]
	name := q.Field.Generator()
	switch {
	case name != "":
		if defining, err = s.expandOverField(ctx, q.Field.defining, name); err != nil {
			return nil, err
		}
		defining, _ = prime.Monic(defining) // GF(p) is a field
		if irreducible, err := prime.IsIrreducible(ctx, defining); err != nil {
			return nil, err
		} else if !irreducible {
			return nil, refuse.Undefinedf("the field's polynomial %s is constant or reducible mod %s", refuse.Excerpt(q.Field.defining.String()), refuse.Number(size.P))
		}
	case size.K > 1:
		if err := refuse.Degree(settings.Limits, "the field's degree", float64(size.K)); err != nil {
			return nil, err
		}
		if defining, err = prime.FirstIrreducible(ctx, size.K); err != nil {
			return nil, err
		}
		for name = "a"; name == q.unknown || name == q.parameter; {
			name = string(name[0] + 1)
		}
		s.fieldName = "GF(" + size.P.String() + ")[" + name + "]/(" + notation.Poly(prime.Ints(defining), name) + ")"
	default:
		return s, nil
	}
	s.adjoin(defining, name)
	a.field = finite.NewField(s.px, finite.Power(size.P, prime.Degree(defining)))
	return s, nil
}

func (a *finiteArithmetic[W]) places(ctx context.Context, h core.Poly[W], find bool) (places []place[W], err error) {
	groups, err := a.field.DistinctDegree(ctx, h)
	for i := 0; i < len(groups) && err == nil; i++ {
		factors := []core.Poly[W]{groups[i].Poly}
		if find {
			factors, err = a.field.Seeded(a.prime.Polys).Irreducibles(ctx, groups[i])
		}
		for _, factor := range factors {
			places = append(places, place[W]{h: factor, degree: groups[i].Degree})
		}
	}
	return places, err
}

func (a *finiteArithmetic[W]) residues(at place[W]) *big.Int {
	return finite.Power(a.field.Size, at.degree)
}

func (a *finiteArithmetic[W]) residueField(at place[W]) ideal.Field[W] {
	return ideal.Finite[W]{Size: a.residues(at)}
}

func (a *finiteArithmetic[W]) measure(_ context.Context, at place[W], node *ideal.Node[W], k int) (measure, error) {
	return measure{count: finite.Power(rootstree.Count(node, a.residues(at), k), a.field.Degree(at.h)/at.degree)}, nil
}

func (a *finiteArithmetic[W]) splitter(at place[W], residues *core.Polys[W]) (ideal.Splitter[W], *big.Int) {
	return finite.NewField(residues, a.residues(at)).Seeded(a.prime.Polys).SplitLinear, a.residues(at)
}

func (a *finiteArithmetic[W]) checkSize(e *expr.Expr, unknown string, elements float64) error {
	if err := refuse.Bits(a.limits, "the ring's size in bits", elements*algos.PrimePower{P: a.field.Size, K: 1}.Bits()); err != nil {
		return err
	}
	return e.CheckSize(a.limits, unknown, 8*elements*float64(a.field.Width()))
}

func (a *finiteArithmetic[W]) numbers(x []W) []string { return notation.Strings(a.prime.Ints(x)) }

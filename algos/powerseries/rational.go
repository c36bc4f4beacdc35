package powerseries

import (
	"context"
	"math/big"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/numberfield"
	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/algos/internal/realroots"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/ideal"
	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/report/notation"
	"github.com/cas/cas/internal/report/refuse"
)

type number = rational.Number

// rationalArithmetic is that of characteristic 0. Over a number field, digits are found by
// factoring. Over C every root of a residual counts. Over R the search is that
// over C, and signs then tell which zeros of its ideals are real.
type rationalArithmetic[W comparable] struct {
	algos.Settings[W]
	kind fieldKind
	px   *core.Polys[number]
}

func newRationalSolver[W comparable](ctx context.Context, settings algos.Settings[W], q question) (solver, error) {
	a := &rationalArithmetic[W]{settings, q.Field.kind, rational.NewPolys(settings.Backend)}
	s := &fieldSolver[number]{question: q, arithmetic: a, limits: settings.Limits, px: a.px, fieldName: q.Field.String()}
	if q.Field.defining == nil {
		return s, nil
	}
	defining, err := s.expandOverField(ctx, q.Field.defining, q.Field.Generator())
	if err != nil {
		return nil, err
	}
	var factors []rational.Poly
	parts, err := a.px.Squarefree(ctx, defining)
	if err == nil && len(parts) == 1 && parts[0].Multiplicity == 1 {
		factors, err = numberfield.Factor(ctx, a.Backend, a.px, parts[0].Poly, len(defining))
	}
	if err != nil {
		return nil, err
	}
	if len(factors) != 1 {
		return nil, refuse.Undefinedf("the field's polynomial %s is constant or reducible over Q", refuse.Excerpt(q.Field.defining.String()))
	}
	s.adjoin(factors[0], q.Field.Generator())
	a.px = s.px
	return s, nil
}

func (a *rationalArithmetic[W]) places(ctx context.Context, h rational.Poly, find bool) (places []place[number], err error) {
	factors := []rational.Poly{h}
	if a.kind == rationals || find {
		factors, err = numberfield.Factor(ctx, a.Backend, a.px, h, a.px.Degree(h))
	}
	for _, factor := range factors {
		places = append(places, place[number]{h: factor})
	}
	return places, err
}

func (a *rationalArithmetic[W]) residueField(place[number]) ideal.Field[number] { return a }

// Roots implements ideal.Field.
func (a *rationalArithmetic[W]) Roots(ctx context.Context, over *ideal.Triangular[number], g rational.Poly) ([]rational.Poly, error) {
	px := over.Polys()
	repeated, err := px.GCD(ctx, g, px.Derivative(g))
	if err != nil {
		return nil, err
	}
	if a.kind != rationals {
		return []rational.Poly{px.Quo(g, repeated)}, nil
	}
	return numberfield.Factor(ctx, a.Backend, px, px.Quo(g, repeated), 1)
}

// Separate implements ideal.Field.
func (a *rationalArithmetic[W]) Separate(_ *ideal.Triangular[number], h rational.Poly) []rational.Poly {
	return []rational.Poly{h}
}

func (a *rationalArithmetic[W]) measure(ctx context.Context, at place[number], node *ideal.Node[number], k int) (measure, error) {
	// atRoot is the measure at each root of h, over that root's own field.
	atRoot := measure{count: new(big.Int)}
	for leaf := range node.Maximal() {
		atRoot.add(leaf.Degree, k-leaf.Length)
	}
	degree := a.px.Degree(at.h)
	switch a.kind {
	case rationals:
		return measure{atRoot.count, degree * atRoot.dimension}, nil
	case complexes:
		return measure{finite.Power(atRoot.count, degree), degree * atRoot.dimension}, nil
	}
	atRealRoots, err := a.realMeasures(ctx, at, node, k)
	pairs := (degree - len(atRealRoots)) / 2
	total := measure{finite.Power(atRoot.count, pairs), 2 * pairs * atRoot.dimension}
	for _, m := range atRealRoots {
		total = total.times(m)
	}
	return total, err
}

func (m *measure) add(families, dimension int) {
	if families > 0 {
		m.count.Add(m.count, big.NewInt(int64(families)))
		m.dimension = max(m.dimension, dimension)
	}
}

// realMeasures returns the measure of the real roots at each real root of h. Conjugate roots of h may differ.
func (a *rationalArithmetic[W]) realMeasures(ctx context.Context, at place[number], node *ideal.Node[number], k int) ([]measure, error) {
	base := ideal.New(a.px).Extend(at.h)
	separators, err := realroots.Separators(ctx, base)
	if err != nil {
		return nil, err
	}
	measures := make([]measure, len(separators)-1)
	for i := range measures {
		measures[i].count = new(big.Int)
	}
	for leaf := range node.Maximal() {
		tower, residue := base, leaf.Residue()
		for i := range residue.Len() {
			tower = tower.Extend(residue.Generator(i))
		}
		counts, err := realroots.Count(ctx, tower, separators)
		if err != nil {
			return nil, err
		}
		for i, count := range counts {
			measures[i].add(count, k-leaf.Length)
		}
	}
	return measures, nil
}

// splitter is never called on: over a number field every generator is linear.
func (a *rationalArithmetic[W]) splitter(place[number], *core.Polys[number]) (ideal.Splitter[number], *big.Int) {
	return nil, nil
}

func (a *rationalArithmetic[W]) checkSize(e *expr.Expr, unknown string, elements float64) error {
	return rational.CheckSize(e, a.Limits, unknown, elements*float64(a.px.Width()))
}

func (a *rationalArithmetic[W]) numbers(x []number) []string { return notation.Strings(x) }

package ideal

import (
	"context"
	"slices"

	"github.com/cas/cas/internal/machine/tuning"
)

// probe searches a branch at a fraction of its precision, which is enough unless its roots are very close. If they all come
// apart there, more digits would only lengthen the leaves, and it adds the tree to the branch's parent.
func (s *searcher[W]) probe(ctx context.Context, b *branch[W]) (settled bool, err error) {
	n := s.precisionOf(b)
	if s.Describe || n < tuning.ProbePrecision {
		return false, nil
	}
	roots := b.tower.At(1).Len(b.tower.convert(b.g, n, 1, 0))
	// The first try is at a third of the precision or less, and the later ones at a sixteenth, so a failure costs little.
	for low, share := 2*roots+2, 3; share*low <= n; low, share = 4*low, 16 {
		trial, short := &searcher[W]{Search: s.Search, deepest: s.deepest}, *b
		trial.Precision, short.g, short.parent = b.valuation+low, b.tower.convert(b.g, n, low, 0), &Node[W]{}
		if err := trial.explore(ctx, &short); err != nil {
			return false, err
		}
		leaves := slices.Collect(short.parent.Maximal())
		if slices.ContainsFunc(leaves, func(leaf *Node[W]) bool { return leaf.Kind == Full }) {
			continue
		}
		for _, leaf := range leaves {
			leaf.Length, leaf.Valuation = leaf.Length+n-low, s.Precision
		}
		b.parent.Children = append(b.parent.Children, short.parent.Children...)
		return true, nil
	}
	return false, nil
}

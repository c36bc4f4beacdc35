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
	roots := 0
	for _, f := range b.bases {
		roots = plusTimes(roots, b.tower.At(1).Len(b.tower.convert(f.g, f.n, 1, 0)), f.weight, n)
	}
	// The first try is at a third of the precision or less, and the later ones at a sixteenth, so a failure costs little.
	for low, share := 2*roots+2, 3; low <= n/share; low, share = 4*low, 16 {
		trial, short := &searcher[W]{Search: s.Search, deepest: s.deepest}, *b
		trial.Precision, short.bases, short.parent = b.valuation+low, slices.Clone(b.bases), &Node[W]{}
		trial.shorten(&short)
		if err := trial.explore(ctx, &short); err != nil {
			return false, err
		}
		leaves := slices.Collect(short.parent.Maximal())
		if slices.ContainsFunc(leaves, func(leaf *Node[W]) bool { return leaf.Kind == Full }) {
			continue
		}
		s.lengthen(short.parent)
		b.parent.Children = append(b.parent.Children, short.parent.Children...)
		return true, nil
	}
	return false, nil
}

// lengthen gives the simple leaves under a node the lengths that they have at the search's precision.
func (s *searcher[W]) lengthen(node *Node[W]) {
	for _, child := range node.Children {
		if s.lengthen(child); child.Kind == Simple {
			child.Length = node.Length + ceiling(s.Precision-node.Valuation, child.Slope)
			child.Valuation = s.Precision
		}
	}
}

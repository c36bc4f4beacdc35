package ideal

import (
	"context"
	"math/bits"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/tuning"
)

// mayProbe reports whether a branch has enough precision left for a search at less to pay.
func (s *searcher[W]) mayProbe(b *branch[W]) bool {
	return !s.Describe && s.precisionOf(b) >= tuning.ProbePrecision
}

// probe searches b's clusters at a fraction of its precision, which is enough unless their roots are very close. If they all come
// apart there, more digits would only lengthen the leaves, and it adds the cluster's tree to the node. It returns the other clusters.
func (s *searcher[W]) probe(ctx context.Context, b *branch[W], residuals []core.Poly[W], node *Node[W], clusters []cluster[W]) (_ []cluster[W], err error) {
	if !s.mayProbe(b) {
		return clusters, nil
	}
	n, residue, roots := s.precisionOf(b), b.tower.At(1), 0
	for i, f := range b.bases {
		roots = plusTimes(roots, residue.Degree(clusters[0].factors[i])/residue.Degree(clusters[0].generator), f.weight, n)
	}
	// If m roots part evenly at each digit, the valuation rises by m + m/2 + m/4 + ..., with each term rounded up.
	// The later tries are at a sixteenth of the precision or less, so that their failures cost little.
	for low, most := plusTimes(2+bits.Len(uint(roots)), 2, roots, n), n/3*2; low <= most && len(clusters) > 0; low, most = 4*low, n/16 {
		short := *b
		short.bases = slices.Clone(b.bases)
		trial := s.at(b.valuation + low)
		trial.shorten(&short)
		// One cluster is a sample of the others.
		left, err := s.settle(ctx, trial, &short, residuals, node, clusters[:1])
		if err == nil && len(left) == 0 {
			clusters, err = s.settle(ctx, trial, &short, residuals, node, clusters[1:])
		}
		if err != nil {
			return nil, err
		}
	}
	return clusters, nil
}

// at returns a searcher with another precision.
func (s *searcher[W]) at(precision int) *searcher[W] {
	other := &searcher[W]{Search: s.Search, deepest: s.deepest}
	other.Precision = precision
	return other
}

// settle adds to the node the trees of the clusters whose roots come apart in a trial, and returns the others.
func (s *searcher[W]) settle(ctx context.Context, trial *searcher[W], b *branch[W], residuals []core.Poly[W], node *Node[W], clusters []cluster[W]) (left []cluster[W], err error) {
	carried, err := carriedInto(ctx, b, residuals, clusters)
	if err != nil {
		return nil, err
	}
	for i, c := range clusters {
		child, err := trial.enter(ctx, b, carried[i], c.generator)
		if err != nil {
			return nil, err
		}
		child.parent = &Node[W]{}
		if err := trial.explore(ctx, child); err != nil {
			return nil, err
		}
		if slices.ContainsFunc(slices.Collect(child.parent.Maximal()), func(leaf *Node[W]) bool { return leaf.Kind == Full }) {
			left = append(left, c)
			continue
		}
		s.lengthen(child.parent)
		node.Children = append(node.Children, child.parent.Children...)
	}
	return left, nil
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

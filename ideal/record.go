package ideal

import (
	"context"

	"github.com/cas/cas/core"
)

// record adds t's node to the tree.
func (s *searcher[W]) record(t task[W], kind Kind) *Node[W] {
	b := t.shape
	node := &Node[W]{Kind: kind, Length: b.length, Degree: t.residue.Degree(), Valuation: b.valuation, Slope: b.slope, residue: t.residue}
	if s.Describe {
		node.describe = func(context.Context) (*SplitIdeal[W], error) {
			b, err := t.lift()
			if err != nil {
				return nil, err
			}
			return s.idealOf(b.tower, b.offset, b.length), nil
		}
	}
	b.parent.Children = append(b.parent.Children, node)
	return node
}

// recordFinal adds the leaf for some final roots. They are simple, so each lifts
// in one way to its base's precision, or else no precision is left to lift to.
func (s *searcher[W]) recordFinal(t task[W], parent *Node[W], roots finalRoots[W]) {
	h, n := roots.generator, t.shape.bases[roots.base].n
	leaf := &Node[W]{
		Kind: Full, Length: parent.Length + n, Degree: parent.Degree * t.residue.Polys().Degree(h),
		Valuation: s.Precision, residue: t.residue, last: h,
	}
	if n > 1 {
		leaf.Kind, leaf.Slope = Simple, t.shape.bases[roots.base].weight
	}
	if s.Describe {
		leaf.describe = func(ctx context.Context) (*SplitIdeal[W], error) {
			b, err := t.lift()
			if err != nil {
				return nil, err
			}
			lifted, err := core.HenselLift(ctx, b.tower, b.bases[roots.base].g, h, n)
			if err != nil {
				return nil, err
			}
			tower, offset := s.withDigit(b, lifted, n)
			return s.idealOf(tower, offset, leaf.Length), nil
		}
	}
	parent.Children = append(parent.Children, leaf)
}

// withDigit returns b's tower and offset once the next digit is a root of h, which has precision n.
func (s *searcher[W]) withDigit(b *branch[W], h core.Poly[W], n int) (*Tower[W], []W) {
	tower, px := s.working(b), b.tower.At(n)
	if px.Degree(h) == 1 {
		return tower, s.advanced(tower, b.offset, b.length, px.Neg(px.Coeff(h, 0)), n)
	}
	tower = tower.Extend(h, n)
	if !s.Describe {
		return tower, nil
	}
	ideal := tower.Ideal(s.Precision)
	return tower, s.advanced(tower, ideal.Embed(b.offset, ideal.Len()-1), b.length, ideal.Variable(ideal.Len()-1), s.Precision)
}

// advanced returns offset + π^length·c, for a c of precision n.
func (s *searcher[W]) advanced(tower *Tower[W], offset []W, length int, c []W, n int) []W {
	if !s.Describe {
		return nil
	}
	px := tower.At(s.Precision)
	return px.Padded(px.Add(offset, tower.Shift(c, n, s.Precision, length)), 1)
}

func (s *searcher[W]) idealOf(tower *Tower[W], offset []W, length int) *SplitIdeal[W] {
	if length == 0 {
		return &SplitIdeal[W]{Tower: tower}
	}
	return &SplitIdeal[W]{tower, length, tower.Shift(offset, s.Precision, length, 0)}
}

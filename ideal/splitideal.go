package ideal

import (
	"context"

	"github.com/cas/cas/core"
)

// A SplitIdeal is the classes x ≡ Offset(y) (mod π^Length), for the zeros y of a
// tower. The paper has one variable for each digit; here those with a generator
// of degree 1 are substituted into Offset, so a tower has at most log₂(deg f) levels.
type SplitIdeal[W comparable] struct {
	Tower  *Tower[W]
	Length int
	// Offset is an element of Tower.At(Length). It is nil for Length 0, the whole ring.
	Offset []W
}

// A Splitter returns a proper monic factor of h, which is a product of at least
// two distinct linear factors over the residue field.
type Splitter[W comparable] func(ctx context.Context, h core.Poly[W]) (core.Poly[W], error)

// Solve returns the classes' residues, as elements of R/π^Length.
func (s *SplitIdeal[W]) Solve(ctx context.Context, split Splitter[W]) ([][]W, error) {
	if s.Length == 0 {
		return [][]W{nil}, nil
	}
	residue := s.Tower.Ideal(1)
	if residue.Degree() == 1 {
		return [][]W{s.Offset}, nil
	}
	level := 0
	for residue.degreeOf(level) == 1 {
		level++
	}
	factor, err := split(ctx, residue.Generator(level))
	if err != nil {
		return nil, err
	}
	pieces, err := s.Tower.lowered(s.Length).split(ctx, residue.splitAt(level, factor))
	if err != nil {
		return nil, err
	}
	var all [][]W
	for _, piece := range pieces {
		some, err := (&SplitIdeal[W]{piece.Tower, s.Length, piece.project(s.Offset, s.Length)}).Solve(ctx, split)
		if err != nil {
			return nil, err
		}
		all = append(all, some...)
	}
	return all, nil
}

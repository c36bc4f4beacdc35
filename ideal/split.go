package ideal

import (
	"errors"
	"fmt"

	"github.com/cas/cas/core"
)

// A Split is a factorisation of one generator. It is the error of an operation
// that met a zero divisor.
type Split[W comparable] struct {
	Level int
	// Factors are monic, of positive degree, over the quotient ring of Prefix(Level).
	Factors [2]core.Poly[W]
}

func (s *Split[W]) Error() string { return fmt.Sprintf("generator %d of the ideal splits", s.Level) }

// Unwrap returns [core.ErrNotInvertible].
func (s *Split[W]) Unwrap() error { return core.ErrNotInvertible }

// SplitOf returns the split that an error from arithmetic in t's quotient ring
// reveals, or nil if it reveals none.
func (t *Triangular[W]) SplitOf(err error) *Split[W] {
	if zeroDivisor, ok := errors.AsType[*core.ZeroDivisorError[W]](err); ok {
		for i, l := range t.levels {
			if l.quotient == zeroDivisor.Ring && len(zeroDivisor.Factor) < len(l.generator) {
				return t.splitAt(i, zeroDivisor.Factor)
			}
		}
	}
	return nil
}

func (t *Triangular[W]) splitAt(i int, factor core.Poly[W]) *Split[W] {
	return &Split[W]{i, [2]core.Poly[W]{factor, t.Prefix(i).Polys().Quo(t.Generator(i), factor)}}
}

func (t *Triangular[W]) asSplit(err error) error {
	if s := t.SplitOf(err); s != nil {
		return s
	}
	return err
}

// A Piece is one of the two ideals into which a split divides an ideal.
type Piece[W comparable] struct {
	*Triangular[W]
	// Project takes a vector over the whole ideal's quotient ring to the piece's.
	Project func(x []W) []W
}

// Split returns the two ideals that have a factor of s in place of its generator.
func (t *Triangular[W]) Split(s *Split[W]) (pieces [2]Piece[W]) {
	below := t.Prefix(s.Level)
	for i, factor := range s.Factors {
		piece, terms := below.Extend(factor), t.degreeOf(s.Level)
		quotient := piece.levels[s.Level].quotient
		if quotient == nil {
			quotient = core.NewQuotient(below.Polys(), factor)
		}
		project := func(x []W) []W { return quotient.Map(x, terms) }
		for _, above := range t.levels[s.Level+1:] {
			piece = piece.Extend(project(above.generator))
		}
		pieces[i] = Piece[W]{piece, project}
	}
	return pieces
}

package ideal

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/progress"
	"github.com/cas/cas/internal/report/refuse"
)

// A Search is the paper's Algorithm 1 over a local ring. It is deterministic if its Field is.
type Search[W comparable] struct {
	Ring core.Local[W]
	// Precision is k: the roots are those in R/π^k.
	Precision int
	Field     Field[W]
	// FirstDigits, if not nil, keeps only the roots that reduce to a root of it. It is a monic,
	// squarefree factor of the primitive part of f mod π, with all its roots in Field.
	FirstDigits core.Poly[W]
	// Describe keeps what [Node.Ideal] needs, at some cost in time.
	Describe bool
}

// A branch is a split ideal with the polynomial that it carries:
// f(offset + π^length·x) = π^valuation·g(x), up to a unit, modulo the tower and π^k.
type branch[W comparable] struct {
	tower             *Tower[W]
	g                 core.Poly[W] // at precision k - valuation
	length, valuation int
	slope             int
	offset            []W // at precision k, and only to describe
	parent            *Node[W]
}

// A task is a branch modulo π. Most end there, so a split is lifted only when lift is called.
type task[W comparable] struct {
	residue  *Triangular[W]
	residual core.Poly[W]
	// shape is the branch, but for its tower, g and offset, which may be from before some splits.
	shape *branch[W]
	lift  func() (*branch[W], error)
}

type searcher[W comparable] struct {
	Search[W]
	stack []task[W]
	// deepest is the precision of the question, of which a probe has less.
	deepest int
}

// Run returns the roots tree of f, a polynomial over R/π^k. Given a whole Search, it fails
// only if the context ends, or with the error of an inversion in an R/π that is no field.
func (s Search[W]) Run(ctx context.Context, f core.Poly[W]) (*Node[W], error) {
	if s.Ring == nil || s.Field == nil || s.Precision < 1 {
		return nil, refuse.Errorf("a search needs a ring, a field and a precision of at least 1")
	}
	run, top := &searcher[W]{Search: s, deepest: s.Precision}, &Node[W]{}
	root := &branch[W]{tower: NewTower(s.Ring, s.Precision), g: f, parent: top}
	if s.Describe {
		root.offset = s.Ring.At(s.Precision).Vector(1)
	}
	if err := run.explore(ctx, run.withoutContent(root)); err != nil {
		return nil, err
	}
	return top.Children[0], nil
}

// explore adds the whole tree of a branch to its parent.
func (s *searcher[W]) explore(ctx context.Context, b *branch[W]) error {
	for s.push(b); len(s.stack) > 0; {
		t := s.pop()
		if err := cmp.Or(progress.Step(ctx, progress.Depth, t.shape.length, s.deepest), s.step(ctx, t)); err != nil {
			return err
		}
	}
	return nil
}

func (s *searcher[W]) precisionOf(b *branch[W]) int { return s.Precision - b.valuation }

// withoutContent moves the power of π that divides g into the valuation.
func (s *searcher[W]) withoutContent(b *branch[W]) *branch[W] {
	n, divided := s.precisionOf(b), *b
	v := b.tower.Valuation(b.g, n, n)
	divided.valuation += v
	if v < n {
		divided.g = b.tower.convert(b.g, n, n-v, -v)
	}
	return &divided
}

func (s *searcher[W]) push(b *branch[W]) {
	t := task[W]{residue: b.tower.Ideal(1), shape: b, lift: func() (*branch[W], error) { return b, nil }}
	if n := s.precisionOf(b); n > 0 {
		t.residual = b.tower.convert(b.g, n, 1, 0)
	}
	s.stack = append(s.stack, t)
}

func (s *searcher[W]) pop() task[W] {
	last := len(s.stack) - 1
	t := s.stack[last]
	s.stack = slices.Delete(s.stack, last, last+1) // clears the slot, which lets its polynomials go
	return t
}

func (s *searcher[W]) step(ctx context.Context, t task[W]) error {
	if s.precisionOf(t.shape) == 0 {
		s.record(t, Full)
		return nil
	}
	if len(t.residual) == 0 { // on this piece of a split, f has a higher valuation
		b, err := t.lift()
		if err == nil {
			s.push(s.withoutContent(b))
		}
		return err
	}
	next, err := s.nextDigits(ctx, t)
	if split := t.residue.SplitOf(err); split != nil {
		s.divide(ctx, t, split)
		return nil
	} else if err != nil {
		return err
	}
	if next.common == nil && len(next.final) == 0 && len(next.repeated) == 0 {
		s.record(t, DeadEnd)
		return nil
	}
	node := s.record(t, Branch)
	for _, h := range next.final {
		s.recordFinal(t, node, h)
	}
	if next.common == nil && len(next.repeated) == 0 {
		return nil
	}
	return s.descend(ctx, t, node, next)
}

// descend pushes the children that need more digits.
func (s *searcher[W]) descend(ctx context.Context, t task[W], node *Node[W], next digits[W]) error {
	b, err := t.lift()
	if err != nil {
		return err
	}
	roots := t.residue.Polys().Degree(t.residual)
	if next.common != nil {
		child, err := s.followChain(ctx, b, roots, next)
		if err == nil {
			child.parent = node
			s.push(child)
		}
		return err
	}
	carried, err := s.carriedInto(ctx, b, next.repeated)
	if err != nil {
		return err
	}
	for i := len(next.repeated) - 1; i >= 0; i-- {
		child, err := s.enter(ctx, b, carried[i], next.repeated[i], roots)
		if err != nil {
			return err
		}
		child.parent = node
		if settled, err := s.probe(ctx, child); err != nil {
			return err
		} else if !settled {
			s.push(child)
		}
	}
	return nil
}

// divide replaces a task by its two pieces.
func (s *searcher[W]) divide(ctx context.Context, t task[W], split *Split[W]) {
	liftSplit := sync.OnceValues(func() (pieces [2]towerPiece[W], err error) {
		whole, err := t.lift()
		if err != nil {
			return pieces, err
		}
		return s.working(whole).split(ctx, split)
	})
	for i, piece := range t.residue.Split(split) {
		lift := sync.OnceValues(func() (*branch[W], error) {
			pieces, err := liftSplit()
			if err != nil {
				return nil, err
			}
			whole, _ := t.lift() // it has succeeded, and is remembered
			half, n := *whole, s.precisionOf(whole)
			half.tower, half.g = pieces[i].Tower, pieces[i].At(n).Trim(pieces[i].project(whole.g, n))
			if s.Describe {
				half.offset = pieces[i].project(whole.offset, s.Precision)
			}
			return &half, nil
		})
		s.stack = append(s.stack, task[W]{piece.Triangular, piece.Polys().Trim(piece.Project(t.residual)), t.shape, lift})
	}
}

// working returns b's tower at the precision that the rest of the search needs.
func (s *searcher[W]) working(b *branch[W]) *Tower[W] {
	if s.Describe {
		return b.tower
	}
	return b.tower.lowered(s.precisionOf(b))
}

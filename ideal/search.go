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

// A branch is a split ideal with the product that it carries:
// f(offset + π^length·x) = π^valuation·∏ g(x)^weight, up to a unit, modulo the tower and π^k.
type branch[W comparable] struct {
	tower             *Tower[W]
	bases             []base[W]
	length, valuation int
	slope             int
	offset            []W // at precision k, and only to describe
	parent            *Node[W]
}

// A task is a branch modulo π. Most end there, so a split is lifted only when lift is called.
type task[W comparable] struct {
	residue *Triangular[W]
	// residuals has one for each base.
	residuals []core.Poly[W]
	// shape is the branch, but for its tower, polynomials and offset, which may be from before some splits.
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
	return s.RunProduct(ctx, core.Part[W]{Poly: f, Multiplicity: 1})
}

// RunProduct is [Search.Run] for the product of some powers, which it does not expand. The polynomials
// may be any over R/π^k, and the multiplicities are at least 1. A root of one of them that is simple
// and that no other shares gives a [Simple] leaf, whose slope is the multiplicity.
func (s Search[W]) RunProduct(ctx context.Context, powers ...core.Part[W]) (*Node[W], error) {
	if s.Ring == nil || s.Field == nil || s.Precision < 1 {
		return nil, refuse.Errorf("a search needs a ring, a field and a precision of at least 1")
	}
	run, top := &searcher[W]{Search: s, deepest: s.Precision}, &Node[W]{}
	root := &branch[W]{tower: NewTower(s.Ring, s.Precision), parent: top}
	for _, power := range powers {
		if power.Multiplicity < 1 {
			return nil, refuse.Errorf("a multiplicity must be at least 1")
		}
		root.bases = append(root.bases, base[W]{power.Poly, s.Precision, power.Multiplicity})
	}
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

// withoutContent moves the power of π that divides each base into the valuation.
func (s *searcher[W]) withoutContent(b *branch[W]) *branch[W] {
	divided := *b
	divided.bases = make([]base[W], len(b.bases))
	for i, f := range b.bases {
		v := b.tower.Valuation(f.g, f.n, f.n)
		if divided.bases[i] = (base[W]{nil, f.n - v, f.weight}); v < f.n {
			divided.bases[i].g = b.tower.convert(f.g, f.n, f.n-v, -v)
		}
		s.gain(&divided, v, f.weight)
	}
	s.shorten(&divided)
	return &divided
}

func (s *searcher[W]) push(b *branch[W]) {
	t := task[W]{residue: b.tower.Ideal(1), shape: b, lift: func() (*branch[W], error) { return b, nil }}
	for _, f := range b.bases {
		t.residuals = append(t.residuals, b.tower.convert(f.g, f.n, 1, 0))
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
	if slices.ContainsFunc(t.residuals, func(r core.Poly[W]) bool { return len(r) == 0 }) { // on this piece of a split, f has a higher valuation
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
	for _, roots := range next.final {
		s.recordFinal(t, node, roots)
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
	if next.common != nil {
		child, err := s.followChain(ctx, b, t.residuals, next.common)
		if err == nil {
			child.parent = node
			s.push(child)
		}
		return err
	}
	clusters, err := s.probe(ctx, b, t.residuals, node, next.repeated)
	if err != nil {
		return err
	}
	carried, err := carriedInto(ctx, b, t.residuals, clusters)
	if err != nil {
		return err
	}
	for i, c := range slices.Backward(clusters) {
		child, err := s.enter(ctx, b, carried[i], c.generator)
		if err != nil {
			return err
		}
		child.parent = node
		s.push(child)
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
			half := *whole
			half.tower, half.bases = pieces[i].Tower, slices.Clone(whole.bases)
			for j, f := range whole.bases {
				half.bases[j].g = pieces[i].At(f.n).Trim(pieces[i].project(f.g, f.n))
			}
			if s.Describe {
				half.offset = pieces[i].project(whole.offset, s.Precision)
			}
			return &half, nil
		})
		residuals := make([]core.Poly[W], len(t.residuals))
		for j, residual := range t.residuals {
			residuals[j] = piece.Polys().Trim(piece.Project(residual))
		}
		s.stack = append(s.stack, task[W]{piece.Triangular, residuals, t.shape, lift})
	}
}

// working returns b's tower at the precision that the rest of the search needs.
func (s *searcher[W]) working(b *branch[W]) *Tower[W] {
	if s.Describe {
		return b.tower
	}
	if len(b.bases) == 1 {
		return b.tower.lowered(b.bases[0].n)
	}
	return b.tower.lowered(s.precisionOf(b))
}

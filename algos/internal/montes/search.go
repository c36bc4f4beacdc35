package montes

import (
	"context"
	"errors"
	"iter"
	"math/big"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/report/refuse"
)

// A Source returns the ring and the polynomial to a precision n of at least least. The polynomial is squarefree, and π does not divide it.
// A source that knows it to a fixed precision returns that, and the search ends with an [*Undecided] if it is not enough.
type Source[W comparable] func(least int) (ring core.Local[W], f core.Poly[W], n int, err error)

// at ends the search where the source fails.
func (source Source[W]) at(least int) (core.Local[W], core.Poly[W], int) {
	ring, f, n, err := source(least)
	check(err)
	return ring, f, n
}

// Undecided says that the precision does not decide how a polynomial factors.
type Undecided[W comparable] struct {
	// Key is that of the cluster on which the polynomial is too small.
	Key core.Poly[W]
}

func (*Undecided[W]) Error() string { return "the precision does not decide the factors" }

// A Search finds the types of the factors whose roots are integral.
type Search[W comparable] struct {
	Source Source[W]
	// Size is that of the residue field.
	Size *big.Int
	// Prime, if not nil, is the prime field. Then each leaf is one factor, at the cost of a seeded generator.
	Prime *core.Polys[W]
	// InTurn does without that generator, and without its bound on the expected time.
	InTurn bool
	// OnlyZero keeps the factors whose roots π divides.
	OnlyZero bool
	// onSplit hears of the depth of each level that a zero divisor splits.
	onSplit func(depth int)
}

// A Leaf is Count irreducible factors with the ramification index E and the residue degree F.
type Leaf[W comparable] struct {
	E, F, Count int
	// approximation returns a key of the factor's degree. Any other differs from it by more than cut, if it serves as well.
	approximation func() (l *level[W], k *key[W], cut int)
}

// A Block is the factors that are a power of Residue modulo π.
type Block[W comparable] struct {
	Residue      core.Poly[W]
	Multiplicity int
	Leaves       []Leaf[W]
}

// Run returns the blocks. It is deterministic if Prime is nil.
func (s Search[W]) Run(ctx context.Context) (blocks []Block[W], err error) {
	defer refuse.Recover(&err)
	defer catch(&err)
	ring, f, n := s.Source.at(2)
	field := finite.NewField(ring.At(1), s.Size)
	residual := field.Trim(ring.Shift(f, n, 1, 0))
	if s.OnlyZero {
		zeros := 0
		for core.IsZero(field.Coeff(residual, zeros)) {
			zeros++
		}
		residual = field.MulX(field.One(), zeros)
	}
	for group, multiplicity := range s.groups(ctx, field, residual) {
		for {
			run := &searcher[W]{Search: s, f: f}
			err := run.branch(ctx, group, multiplicity, field, func(group finite.Group[W]) *level[W] {
				return (&level[W]{ring: ring, precision: n, ramification: 1}).over(field, 1, group)
			})
			if errors.As(err, new(*Undecided[W])) {
				tried := n
				if ring, f, n = s.Source.at(2 * n); n > tried {
					continue
				}
			}
			check(err)
			blocks = append(blocks, Block[W]{group.Poly, multiplicity, run.leaves})
			break
		}
	}
	return blocks, nil
}

// groups yields the factors of a residual polynomial, or else their products by degree, with their multiplicities.
func (s Search[W]) groups(ctx context.Context, field finite.Field[W], residual core.Poly[W]) iter.Seq2[finite.Group[W], int] {
	return func(yield func(finite.Group[W], int) bool) {
		for _, part := range must(field.Squarefree(ctx, residual)) {
			var groups []finite.Group[W]
			if s.Prime == nil || field.Degree(part.Poly) == 1 {
				groups = must(field.DistinctDegree(ctx, part.Poly))
			} else {
				splitter := field.Seeded
				if s.InTurn {
					splitter = field.InTurn
				}
				for _, factor := range must(splitter(s.Prime).Factor(ctx, part.Poly)) {
					groups = append(groups, finite.Group[W]{Poly: factor, Degree: field.Degree(factor)})
				}
			}
			for _, group := range groups {
				if !yield(group, part.Multiplicity) {
					return
				}
			}
		}
	}
}

type searcher[W comparable] struct {
	Search[W]
	f      core.Poly[W]
	leaves []Leaf[W]
}

// branch follows a group of factors of a residual polynomial, and starts again with its halves if it splits.
func (s *searcher[W]) branch(ctx context.Context, group finite.Group[W], multiplicity int, field finite.Field[W], levelOf func(finite.Group[W]) *level[W]) error {
	next, kept := levelOf(group), len(s.leaves)
	err := s.enter(ctx, next, multiplicity)
	zero, isSplit := errors.AsType[*core.ZeroDivisorError[W]](err)
	if !isSplit || zero.Ring != next.quotient {
		return err
	}
	if s.leaves = s.leaves[:kept]; s.onSplit != nil {
		s.onSplit(next.depth())
	}
	for _, half := range []core.Poly[W]{zero.Factor, field.Quo(group.Poly, zero.Factor)} {
		if err := s.branch(ctx, finite.Group[W]{Poly: half, Degree: group.Degree}, multiplicity, field, levelOf); err != nil {
			return err
		}
	}
	return nil
}

func (l *level[W]) depth() int {
	if l.below == nil {
		return 0
	}
	return 1 + l.below.depth()
}

// cluster returns the level, the key and the cut of l's cluster: its roots are those at which the key's value passes the cut.
// A level that raises no degree only improves the key of the one below.
func (l *level[W]) cluster(ctx context.Context) (_ *level[W], k *key[W], cut int) {
	switch k = l.nextKey(ctx); {
	case l.below == nil:
		return l, k, 0
	case l.e == 1 && l.quotient == nil:
		return l.below, k, l.w
	}
	return l, k, l.e * l.lower.Degree(l.psi) * l.w
}

func (s *searcher[W]) addLeaf(l *level[W], approximation func() (*level[W], *key[W], int)) {
	s.leaves = append(s.leaves, Leaf[W]{l.ramification, l.degree, l.fields(), approximation})
}

// enter searches the cluster of a level, in which f has that many times the key's roots.
func (s *searcher[W]) enter(ctx context.Context, entered *level[W], multiplicity int) (err error) {
	defer refuse.Recover(&err)
	defer catch(&err)
	if multiplicity == 1 {
		s.addLeaf(entered, func() (*level[W], *key[W], int) { return entered.cluster(ctx) })
		return nil
	}
	l, k, cut := entered.cluster(ctx)
	p := newPolygon(ctx, l, k, s.f, multiplicity)
	if l != entered {
		p = p.leap(ctx, s.f, cut)
	}
	sides := p.sides(ctx)
	for i, side := range sides {
		if side.first == 0 && side.last == 1 {
			if i+1 < len(sides) {
				cut = sides[i+1].w / sides[i+1].e
			}
			s.addLeaf(l, func() (*level[W], *key[W], int) { return l, p.key, cut })
			continue
		}
		residual := l.residual(ctx, p.digits[:side.last+1], side.first, side.e, p.digits[side.first].value, side.w)
		for group, times := range s.groups(ctx, l.residues, residual) {
			check(s.branch(ctx, group, times, l.residues, func(group finite.Group[W]) *level[W] { return l.above(p.key, side.e, side.w, group) }))
		}
	}
	return nil
}

// Package padic counts and finds the roots and the irreducible factors of a polynomial over Q_p and its finite extensions.
package padic

import (
	"context"
	"fmt"
	"math/big"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/galois"
	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/algos/internal/rootstree"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/ideal"
	"github.com/cas/cas/internal/report/notation"
	"github.com/cas/cas/internal/report/refuse"
)

// Counts are numbers of p-adic roots.
type Counts struct {
	// Distinct and WithMultiplicity count the roots in the ring of integers.
	Distinct, WithMultiplicity int
	// InField counts the distinct roots in its field of fractions.
	InField int
	// ByMultiplicity divides Distinct by multiplicity. It has no zero entries.
	ByMultiplicity map[int]int
}

// Count counts the roots of a nonzero f with rational coefficients. It is deterministic.
// If the coefficients have O(p^n), it refuses unless those determine the counts.
//
// A count modulo a high power of p would not do: x²-1 has four roots modulo 2^k.
// Each squarefree part is searched, at rising precision, until all its branches
// end in simple residue roots, each of which lifts to one root.
func Count[W comparable](ctx context.Context, s algos.Settings[W], f *expr.Expr, p *big.Int, ext algos.Extension) (_ *Counts, err error) {
	defer refuse.Recover(&err)
	if f != nil && f.IsInexact() {
		return countInexact(ctx, s, f, p, ext)
	}
	q, err := galois.NewQuestion(s, f, ext)
	if err != nil {
		return nil, err
	}
	counts, err := eachIsolated(ctx, q, p, false, func(isolated[W]) error { return nil })
	if err != nil {
		return nil, err
	}
	return counts, nil
}

// isolated is a search in which each class of a maximal ideal holds one root of g.
type isolated[W comparable] struct {
	galois.Ring[W]
	g            galois.Primitive
	root         *ideal.Node[W]
	multiplicity int
	// inverted says that g is a reversal, whose roots are the inverses of those outside the ring of integers.
	inverted bool
}

// eachIsolated visits the searches of the squarefree parts, and counts their roots.
func eachIsolated[W comparable](ctx context.Context, q galois.Question[W], p *big.Int, describe bool, visit func(isolated[W]) error) (*Counts, error) {
	exact, err := q.ExactProduct(ctx, p)
	if err != nil {
		return nil, err
	}
	parts, err := exact.Parts(ctx)
	if err != nil {
		return nil, err
	}
	counts := &Counts{ByMultiplicity: map[int]int{}}
	for _, part := range parts {
		for i, g := range []rational.Poly{part.Poly, exact.Reverse(part.Poly, exact.Len(part.Poly))} {
			found := isolated[W]{multiplicity: part.Multiplicity, inverted: i == 1}
			found.g, _ = exact.Primitive(g)
			if err := found.search(ctx, q, p, describe); err != nil {
				return nil, err
			}
			if found.root == nil {
				continue
			}
			counts.add(rootstree.Zeros(found.root), found.multiplicity, found.inverted)
			if err := visit(found); err != nil {
				return nil, err
			}
		}
	}
	return counts, nil
}

func (c *Counts) add(roots, multiplicity int, outside bool) {
	if c.InField += roots; !outside && roots > 0 {
		c.Distinct += roots
		c.WithMultiplicity += roots * multiplicity
		c.ByMultiplicity[multiplicity] = roots
	}
}

// search raises the precision until the roots are apart. Of a reversal it takes only those that π divides, and leaves root nil if there are none.
func (s *isolated[W]) search(ctx context.Context, q galois.Question[W], p *big.Int, describe bool) (err error) {
	for k := 2; ; k *= 2 {
		var g core.Poly[W]
		if s.Ring, g, err = q.Reduce(ctx, s.g, algos.PrimePower{P: p, K: k}); err != nil {
			return err
		}
		search := s.Search()
		search.Describe = describe
		if n := s.Precision; s.inverted {
			if content := s.Local.Valuation(g, n, n); content < n && s.Local.Valuation(s.Local.At(n).Coeff(g, 0), n, n) == content {
				return nil
			}
			search.FirstDigits = s.Local.At(1).X()
		}
		root, err := search.Run(ctx, g)
		if err != nil || rootstree.Settled(root) {
			s.root = root
			return err
		}
	}
}

// String returns the counts in words.
func (c Counts) String() string {
	return fmt.Sprintf("%s, %d integral (%d with multiplicity)", notation.CountedInt(c.InField, "root", "roots"), c.Distinct, c.WithMultiplicity)
}

package powerseries

import (
	"context"
	"math/big"

	"github.com/cas/cas/algos/internal/rootstree"
	"github.com/cas/cas/ideal"
	"github.com/cas/cas/internal/report/refuse"
)

var errZero = refuse.Undefinedf("the polynomial is zero, so every power series is a root")

// exactSearch returns a search in F[[t]] whose maximal ideals are all simple, one
// class for each distinct root. If terms is positive it is described, to that many terms or more.
func (s *fieldSolver[V]) exactSearch(ctx context.Context, terms int) (search[V], error) {
	found := search[V]{place: place[V]{h: s.px.X(), degree: 1}, ring: ideal.Series(s.px, s.px.X())}
	degree := s.Poly.DegreeBound(s.parameter)
	if err := s.checkPrecision(degree + 1); err != nil {
		return found, err
	}
	found.k = int(degree) + 1
	flat, err := s.expand(ctx, found.ring, found.place, true)
	if err != nil {
		return found, err
	}
	if len(flat) == 0 {
		return found, errZero
	}
	ring := bivariates[V]{s.px}
	f := ring.split(flat, found.k)
	// Most polynomials have no repeated root, and settle without the costly gcd.
	patience := 2*found.k + terms + 16
	for found.k = max(2, terms); ; found.k *= 2 {
		if patience > 0 && found.k > patience {
			if f, err = ring.withSimpleRoots(ctx, f); err != nil {
				return found, err
			}
			found.k, patience = max(2, terms), 0
		}
		if err := s.checkPrecision(float64(found.k)); err != nil {
			return found, err
		}
		g := found.ring.At(found.k).Trim(ring.flatten(f, found.k))
		found.root, err = ideal.Search[V]{Ring: found.ring, Precision: found.k, Field: s.residueField(found.place), Describe: terms > 0}.Run(ctx, g)
		if err != nil || rootstree.Settled(found.root) && shortest(found.root, terms) >= terms {
			return found, err
		}
	}
}

// shortest returns the least length of a maximal ideal, or limit if that is less.
func shortest[V comparable](root *ideal.Node[V], limit int) int {
	for leaf := range root.Maximal() {
		limit = min(limit, leaf.Length)
	}
	return limit
}

func (s *fieldSolver[V]) exactCounts(ctx context.Context, found search[V]) (*Counts, error) {
	if s.Field.kind != reals {
		return &Counts{Count: big.NewInt(int64(rootstree.Zeros(found.root)))}, nil
	}
	m, err := s.measure(ctx, found.place, found.root, found.k)
	return &Counts{Count: m.count}, err
}

// Package divisors counts and lists the monic divisors of a polynomial modulo an integer, the irreducible
// ones, and its factorisations into those. Nothing here uses randomness.
//
// Modulo p^k the polynomial is a product of blocks, each a power of one irreducible modulo p, and those are independent.
// Where the k digits decide how a block factors over Z_p, as they do past the valuation of its discriminant, the counts
// come from resultants. Any other block is searched within Limits.Work, and refused with a [*core.LimitError] past it.
package divisors

import (
	"context"
	"errors"
	"iter"
	"math/big"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/factors"
	"github.com/cas/cas/algos/internal/chinese"
	"github.com/cas/cas/algos/internal/galois"
	"github.com/cas/cas/algos/internal/sortedmerge"
	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/report/refuse"
)

// A Kind says which divisors are meant. Each is monic, has a degree of at least 1, and leaves the remainder zero.
type Kind int

const (
	// Monic is all of them, modulo any number.
	Monic Kind = iota
	// Irreducible is those that are no product of two monic polynomials of lower degree, modulo a prime power.
	Irreducible
)

// A Set is the divisors of one kind.
type Set struct {
	factors.Counts
	Modulus *big.Int
	Unknown string

	degrees []int
	each    func(degree int, visit visitor) error
}

// A visitor takes a polynomial that it does not change, and ends a walk by an error.
type visitor func(factors.Poly) error

// errEnough ends a walk whose reader wants no more.
var errEnough = errors.New("enough")

// Count returns how many divisors f has modulo m. It lists none, unless a search must tell which are irreducible.
func Count[W comparable](ctx context.Context, s algos.Settings[W], f *expr.Expr, m algos.Modulus, kind Kind) (*factors.Counts, error) {
	set, err := Find(ctx, s, f, m, kind)
	if err != nil {
		return nil, err
	}
	return &set.Counts, nil
}

// Find returns the divisors of f modulo m, as a set that lists them on demand, while the context lasts.
func Find[W comparable](ctx context.Context, s algos.Settings[W], f *expr.Expr, m algos.Modulus, kind Kind) (_ *Set, err error) {
	defer refuse.Recover(&err)
	if kind != Monic && kind != Irreducible {
		return nil, refuse.Errorf("unknown kind of divisor")
	}
	places, unknown, err := placesOf(ctx, s, f, m, kind == Irreducible)
	if err != nil {
		return nil, err
	}
	// Where f vanishes, everything divides it, and the other primes bound the degree.
	highest := -1
	for _, p := range places {
		if p.precision > 0 && (highest < 0 || p.degree < highest) {
			highest = p.degree
		}
	}
	if highest < 0 {
		return nil, refuse.Undefinedf("the polynomial is zero modulo %s, so every monic polynomial divides it", refuse.Excerpt(m.String()))
	}
	counts := slices.Repeat([]*big.Int{big.NewInt(1)}, highest+1)
	for _, p := range places {
		own, err := p.counts(kind, highest)
		if err != nil {
			return nil, err
		}
		for degree, count := range counts {
			counts[degree] = new(big.Int).Mul(count, own[degree])
		}
	}
	set := &Set{Counts: factors.Counts{Count: new(big.Int), ByDegree: map[int]*big.Int{}}, Modulus: m.Int(), Unknown: unknown}
	for degree, count := range counts {
		if degree > 0 && count.Sign() > 0 {
			set.ByDegree[degree], set.degrees = new(big.Int).Set(count), append(set.degrees, degree)
			set.Count.Add(set.Count, count)
		}
	}
	set.each = func(degree int, visit visitor) (err error) {
		defer refuse.Recover(&err)
		return sortedIfFew(counts[degree], degree, visit, func(visit visitor) error { return eachJoined(places, kind, degree, nil, nil, visit) })
	}
	return set, ctx.Err()
}

func placesOf[W comparable](ctx context.Context, s algos.Settings[W], f *expr.Expr, m algos.Modulus, needsOnePrime bool) (places []*place[W], unknown string, _ error) {
	q, err := galois.NewQuestion(s, f, algos.Extension{})
	if err == nil {
		m, err = q.Modulus(ctx, m)
	}
	if err != nil {
		return nil, "", err
	}
	if needsOnePrime && len(m.Powers()) != 1 {
		return nil, "", refuse.Unsupportedf("irreducibles and factorisations are given modulo a prime power, and %s is not one; `--algo divisors` takes any modulus", refuse.Excerpt(m.String()))
	}
	budget := work.New(ctx, s.Limits, "the search for divisors")
	for _, power := range m.Powers() {
		p, err := newPlace(budget, q, power)
		if err != nil {
			return nil, "", err
		}
		places = append(places, p)
	}
	return places, q.Unknown, nil
}

// eachJoined visits every way to extend a divisor modulo some number, or nil, by one at each place.
func eachJoined[W comparable](places []*place[W], kind Kind, degree int, known factors.Poly, modulus *big.Int, visit visitor) error {
	if len(places) == 0 {
		return visit(known)
	}
	own := places[0].modulus.Int()
	if known == nil {
		return places[0].each(kind, degree, func(g factors.Poly) error { return eachJoined(places[1:], kind, degree, g, own, visit) })
	}
	pair, both := chinese.NewPair(modulus, own), new(big.Int).Mul(modulus, own)
	return places[0].each(kind, degree, func(g factors.Poly) error {
		return eachJoined(places[1:], kind, degree, pair.Join(known, g), both, visit)
	})
}

// mostSorted bounds the coefficients of one degree's divisors that are held to be sorted.
const mostSorted = 1 << 16

func sortedIfFew(count *big.Int, degree int, visit visitor, walk func(visitor) error) error {
	if count.Cmp(big.NewInt(int64(mostSorted/degree))) > 0 {
		return walk(visit)
	}
	var all []factors.Poly
	err := walk(func(g factors.Poly) error {
		all = append(all, g)
		return nil
	})
	slices.SortFunc(all, sortedmerge.Compare)
	for i := 0; i < len(all) && err == nil; i++ {
		err = visit(all[i])
	}
	return err
}

// All yields the divisors by rising degree, each as a new list of least residues, or ends with an error. Those of
// one degree are sorted if they have at most 2^16 coefficients in all, and otherwise come in a fixed order.
// It is not for concurrent use.
func (s *Set) All() iter.Seq2[factors.Poly, error] {
	return func(yield func(factors.Poly, error) bool) {
		for _, degree := range s.degrees {
			err := s.each(degree, func(g factors.Poly) error { return until(yield(sortedmerge.Clone(g), nil)) })
			if err != nil {
				if !errors.Is(err, errEnough) {
					yield(nil, err)
				}
				return
			}
		}
	}
}

func until(wantsMore bool) error {
	if wantsMore {
		return nil
	}
	return errEnough
}

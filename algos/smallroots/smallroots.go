// Package smallroots finds every small root of a polynomial modulo an integer that need not be factored, or modulo
// any large divisor of it. The list is proved complete.
//
// The primes that are known give residue classes, which answer any bound. What is left of the
// modulus takes Coppersmith's method, which reaches about M^(β²/d) for degree d and divisors of at least M^β.
package smallroots

import (
	"cmp"
	"context"
	"iter"
	"math/big"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/sortedmerge"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/report/refuse"
)

// A Problem asks for the integers r with |r| ≤ Bound at which gcd(Poly(r), Modulus) ≥ Divisor.
type Problem struct {
	Poly    *expr.Expr
	Modulus algos.Modulus
	// Divisor is nil for the modulus itself, which asks for the roots.
	Bound, Divisor *big.Int
}

// A Set is all the answers to a problem.
type Set struct {
	Count   *big.Int
	Unknown string

	f polynomial
	// progressions may overlap.
	progressions []progression
}

// Find solves a problem, with no randomness. A bound that [core.Limits].Work does not reach
// is refused at once, and the refusal has the largest power of two that it does.
func Find[W comparable](ctx context.Context, s algos.Settings[W], p Problem) (_ *Set, err error) {
	defer refuse.Recover(&err)
	q, err := newQuestion(ctx, s, p)
	if err != nil {
		return nil, err
	}
	r, err := q.choose(p.Bound)
	if err != nil {
		return nil, err
	}
	return q.follow(r, p.Bound)
}

func (q *question[W]) follow(r *route, bound *big.Int) (*Set, error) {
	set := &Set{Count: r.count, Unknown: q.unknown, f: q.f, progressions: r.whole}
	points, err := q.points(r, bound)
	if err != nil {
		return nil, err
	}
	for _, point := range points {
		set.progressions = append(set.progressions, progression{point, one, one})
	}
	set.Count.Add(set.Count, big.NewInt(int64(len(points))))
	return set, q.ctx.Err()
}

// All yields the answers in rising order, each as a new integer.
func (s *Set) All() iter.Seq[*big.Int] {
	return func(yield func(*big.Int) bool) {
		boxes := make([]sortedmerge.Box, len(s.progressions))
		for i, p := range s.progressions {
			boxes[i] = sortedmerge.Cube([]*big.Int{p.first}, p.step, p.at(p.count))
		}
		var last *big.Int
		for next := range sortedmerge.Boxes(boxes) {
			isRepeated := last != nil && last.Cmp(next[0]) == 0
			last = next[0]
			if !isRepeated && !yield(new(big.Int).Set(last)) {
				return
			}
		}
	}
}

// Divisor returns gcd(Poly(r), Modulus), which is the divisor that r reveals.
func (s *Set) Divisor(r *big.Int) *big.Int { return gcd(s.f.at(r), s.f.modulus) }

// A question is a problem without its bound.
type question[W comparable] struct {
	ctx context.Context
	algos.Settings[W]
	unknown string
	f       polynomial
	bases   []algos.PrimePower
	// least is the least divisor that counts.
	least *big.Int
}

func newQuestion[W comparable](ctx context.Context, s algos.Settings[W], p Problem) (*question[W], error) {
	m, err := p.Modulus.Checked(ctx, s.Limits)
	if err != nil {
		return nil, err
	}
	modulus := m.Int()
	least := cmp.Or(p.Divisor, modulus)
	switch {
	case p.Poly == nil || s.Backend == nil:
		return nil, refuse.Errorf("small roots need a polynomial and a backend")
	case p.Bound == nil:
		return nil, refuse.Errorf("small roots need a bound on their size; add {--bound}, as in `--bound 2^100`")
	case p.Bound.Sign() < 0:
		return nil, refuse.Errorf("{--bound} must not be negative; it bounds the roots of both signs")
	case least.Sign() <= 0 || least.Cmp(modulus) > 0:
		return nil, refuse.Errorf("{--divisor} must be from 1 to the modulus: it is the least size of a divisor, such as 2^511")
	}
	f, unknown, err := algos.Univariate(p.Poly, s.Unknown, algos.Extension{}, m, s.Limits)
	if err != nil {
		return nil, err
	}
	terms, err := algos.Terms(ctx, s, f, []string{unknown}, modulus)
	if err != nil {
		return nil, err
	}
	return &question[W]{ctx, s, unknown, newPolynomial(terms, modulus), m.Powers(), least}, nil
}

// points returns the answers that a route's whole progressions lack.
func (q *question[W]) points(r *route, bound *big.Int) ([]*big.Int, error) {
	var points []*big.Int
	for _, l := range r.leaves {
		found, err := q.candidates(r.hard, l)
		if err != nil {
			return nil, err
		}
		for _, x := range found {
			value := q.f.at(x)
			if x.CmpAbs(bound) <= 0 && gcd(value, q.f.modulus).Cmp(q.least) >= 0 && gcd(value, r.easy[0]).Cmp(r.need) < 0 {
				points = append(points, x)
			}
		}
	}
	slices.SortFunc(points, (*big.Int).Cmp)
	return slices.CompactFunc(points, func(a, b *big.Int) bool { return a.Cmp(b) == 0 }), nil
}

package systems

import (
	"bytes"
	"cmp"
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/chinese"
	"github.com/cas/cas/algos/internal/sortedmerge"
	"github.com/cas/cas/algos/internal/unfactored"
	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/algos/systems/internal/lift"
	"github.com/cas/cas/algos/systems/internal/modular"
	"github.com/cas/cas/internal/machine/tuning"
)

// This file joins the solutions modulo the prime powers. An equation holds modulo each of them, but an
// inequation need hold only modulo one. So the solutions are parted by the first prime at which each does.

// A stage is the solutions modulo the prime powers from one on, where some inequations have yet to hold.
type stage[W comparable] struct {
	// count is nil if it is out of reach.
	count    *big.Int
	branches []branch[W]
	// isLast says that no prime is left.
	isLast bool
}

// A branch is the solutions modulo one prime power at which some of those inequations hold and the rest fail, with what may follow them.
type branch[W comparable] struct {
	prime      *prime[W]
	hold, fail []equation
	count      *big.Int
	rest       *stage[W]
}

type prime[W comparable] struct {
	algos.PrimePower
	// eliminated is nil unless the base is a number whose primes are not known.
	eliminated *eliminated
	found      lift.Findings[W]
	// isHard says that a count was out of reach, so that no other is tried.
	isHard bool
	// stages has those that start here, by their inequations.
	stages map[string]*stage[W]
}

// census returns the first stage.
func (q *question[W]) census(ctx context.Context, m unfactored.Modulus, toList bool) *stage[W] {
	parts := q.parts(ctx, m, toList)
	if slices.ContainsFunc(parts, isEmpty) {
		return &stage[W]{count: new(big.Int)}
	}
	var primes []*prime[W]
	for _, part := range parts {
		if part.Err == nil {
			primes = append(primes, &prime[W]{PrimePower: part.PrimePower, eliminated: part.Solutions, stages: map[string]*stage[W]{}})
		}
	}
	budget := work.New(ctx, q.Limits, "")
	if refusal := parts.Refusal(); refusal != nil {
		if !q.isSoonFoundEmpty(budget, primes) {
			check(cmp.Or(ctx.Err(), refusal))
		}
		return &stage[W]{count: new(big.Int)}
	}
	return q.stage(budget, primes, bytes.Repeat([]byte{1}, len(q.inequations)))
}

// isSoonFoundEmpty reports whether a short search shows that the equations have no solution modulo one of the primes.
func (q *question[W]) isSoonFoundEmpty(budget *work.Budget, primes []*prime[W]) (isEmpty bool) {
	const share = 0.05
	q.MayBeUncounted, q.mayUseZeta = false, false
	_ = budget.Try(share, func() (err error) { // any failure leaves it open
		defer catch(&err)
		isEmpty = isZero(q.stage(budget, primes, make([]byte, len(q.inequations))).count)
		return nil
	})
	return isEmpty
}

// stage takes a 1 for each inequation that has yet to hold.
func (q *question[W]) stage(budget *work.Budget, primes []*prime[W], pending []byte) *stage[W] {
	if len(primes) == 0 {
		return &stage[W]{count: big.NewInt(1 - int64(slices.Max(append(slices.Clip(pending), 0)))), isLast: true}
	}
	p := primes[0]
	if s := p.stages[string(pending)]; s != nil {
		return s
	}
	s := &stage[W]{count: new(big.Int)}
	var r *modular.Ring[W]
	if p.eliminated == nil {
		r = q.ring(p.PrimePower, budget)
	}
	p.stages[string(pending)] = s
	const branchBytes = 256
	if len(primes) > 1 {
		ways := math.Exp2(float64(bytes.Count(pending, []byte{1})))
		check(budget.Foresee(ways*tuning.BranchCost, "sharing out the inequations among the primes of the modulus"))
	}
	for failing := make([]byte, len(pending)); ; {
		check(cmp.Or(budget.Spend(tuning.BranchCost), budget.Keep(branchBytes)))
		b := branch[W]{prime: p}
		for i, e := range q.inequations {
			if failing[i] == 1 {
				b.fail = append(b.fail, e)
			} else if pending[i] == 1 {
				b.hold = append(b.hold, e)
			}
		}
		if p.eliminated == nil {
			b.count = q.countOf(r, b)
		} else {
			b.count = p.eliminated.count(pending, failing)
		}
		// One prime's empty set makes up for another's hard one, and small primes come first.
		if !isZero(b.count) {
			b.rest = q.stage(budget, primes[1:], failing)
			s.add(b)
		}
		if len(primes) == 1 || !nextSubset(failing, pending) {
			return s
		}
	}
}

func isZero(count *big.Int) bool { return count != nil && count.Sign() == 0 }

func (s *stage[W]) add(b branch[W]) {
	switch {
	case isZero(b.rest.count):
		return
	case s.count == nil || b.count == nil || b.rest.count == nil:
		s.count = nil
	default:
		s.count.Add(s.count, new(big.Int).Mul(b.count, b.rest.count))
	}
	s.branches = append(s.branches, b)
}

// nextSubset counts in binary in the places of the whole set, and returns false past the last.
func nextSubset(subset, whole []byte) bool {
	for i := range subset {
		if subset[i] < whole[i] {
			subset[i] = 1
			return true
		}
		subset[i] = 0
	}
	return false
}

// countOf returns nil if the count is out of reach, and the system may do without it.
func (q *question[W]) countOf(r *modular.Ring[W], b branch[W]) *big.Int {
	if b.prime.isHard {
		return nil
	}
	l := q.lifter(r, b.fail, b.hold, b.prime.found)
	if q.mayUseZeta && b.prime.K > 1 {
		return must(q.race(l, b.prime.PrimePower))
	}
	count, err := l.Count()
	b.prime.found = l.Findings()
	if b.prime.isHard = q.MayBeUncounted && work.IsSpent(err); b.prime.isHard {
		r.Budget.Renew()
		return nil
	}
	return must(count, err)
}

// A listing yields points until it is told to stop, or fails.
type listing func(yield func(Point) bool) error

// solutions lists a stage's, as points of that many numbers.
func (q *question[W]) solutions(ctx context.Context, first *stage[W], numbers int) listing {
	var extended func(s *stage[W], outer listing, modulus *big.Int) listing
	extended = func(s *stage[W], outer listing, modulus *big.Int) listing {
		if s.isLast {
			return outer
		}
		return func(yield func(Point) bool) (err error) {
			more := true
			for i := 0; i < len(s.branches) && more && err == nil; i++ {
				b := s.branches[i]
				inner := q.listingOf(ctx, b)
				const mostKept = 1 << 18 // numbers
				if s != first && b.count != nil && b.count.Cmp(big.NewInt(mostKept/int64(numbers))) < 0 {
					inner = remembered(inner)
				}
				both := joined(outer, inner, chinese.NewPair(modulus, b.prime.Int()).Join)
				err = extended(b.rest, both, new(big.Int).Mul(modulus, b.prime.Int()))(func(point Point) bool {
					more = yield(point)
					return more
				})
			}
			return err
		}
	}
	return extended(first, func(yield func(Point) bool) error {
		if !isZero(first.count) {
			yield(sortedmerge.Clone(slices.Repeat(Point{new(big.Int)}, numbers)))
		}
		return nil
	}, big.NewInt(1))
}

func (q *question[W]) listingOf(ctx context.Context, b branch[W]) listing {
	if e := b.prime.eliminated; e != nil {
		return func(yield func(Point) bool) error {
			e.All(b.prime.Int())(yield)
			return nil
		}
	}
	l := q.lifter(q.ring(b.prime.PrimePower, work.New(ctx, q.Limits, "")), b.fail, b.hold, b.prime.found)
	return func(yield func(Point) bool) error {
		return l.Solutions(lift.Walk{Blind: b.count == nil, Endless: true}, yield)
	}
}

// joined lists the join of each outer point with each inner one.
func joined(outer, inner listing, join func(a, b Point) Point) listing {
	return func(yield func(Point) bool) error {
		var failure error
		err := outer(func(a Point) bool {
			more := true
			failure = inner(func(b Point) bool {
				more = yield(join(a, b))
				return more
			})
			return more && failure == nil
		})
		return cmp.Or(failure, err)
	}
}

// remembered returns a listing that is computed only until it has once run to its end.
func remembered(points listing) listing {
	var kept []Point
	return func(yield func(Point) bool) error {
		if kept != nil {
			slices.Values(kept)(yield)
			return nil
		}
		var seen []Point
		more := true
		err := points(func(point Point) bool {
			seen = append(seen, point)
			more = yield(point)
			return more
		})
		if more && err == nil {
			kept = seen
		}
		return err
	}
}

package smallroots

import (
	"math"
	"math/big"
	"slices"
	"sort"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/intfactor"
	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/internal/machine/footprint"
)

// A partition is the modulus as some prime powers and a hard part, all coprime.
type partition struct {
	places []place
	// easy[i] is the product of the places from the i-th on.
	easy []*big.Int
	hard hardPart
	// need is the least divisor that counts, over the hard part's content.
	need *big.Int
	// forced is a class that holds every answer, and in which the hard part is met in full.
	forced class
}

// A place is a prime power, with the roots modulo those of its divisors that were asked for.
type place struct {
	algos.PrimePower
	roots map[int][]class
}

// newPlace keeps only the highest power of the prime at which f has a root, since no value shares more with the modulus.
func (q *question[W]) newPlace(prime *big.Int, exponent int) (_ place, err error) {
	f, roots := q.f.dense(one), map[int][]class{0: {{new(big.Int), one}}}
	lacksRoots := func(digits int) bool {
		if err == nil {
			roots[digits], err = q.classes(f, algos.PrimePower{P: prime, K: digits})
		}
		return len(roots[digits]) == 0
	}
	if lacksRoots(exponent) {
		exponent = sort.Search(exponent-1, func(i int) bool { return lacksRoots(i + 1) })
	}
	return place{algos.PrimePower{P: prime, K: exponent}, roots}, err
}

// partition takes some primes out of the modulus.
func (q *question[W]) partition(primes []intfactor.Power) (*partition, error) {
	p := &partition{easy: []*big.Int{one}, forced: class{new(big.Int), one}}
	rest := q.f.modulus
	for _, prime := range primes {
		var exponent int
		if rest, exponent = intfactor.Remove(rest, prime.Base); exponent == 0 {
			continue
		}
		place, err := q.newPlace(prime.Base, exponent)
		if err != nil {
			return nil, err
		}
		p.places = append(p.places, place)
	}
	// The largest places decide most, so they come first.
	slices.SortStableFunc(p.places, func(a, b place) int { return int(math.Round(1024 * (b.Bits() - a.Bits()))) })
	for _, place := range slices.Backward(p.places) {
		p.easy = append(p.easy, product(p.easy[len(p.easy)-1], place.Int()))
	}
	slices.Reverse(p.easy)
	var err error
	if p.hard, err = q.hardPart(rest); err != nil {
		return nil, err
	}
	p.need = overRoundedUp(q.least, p.hard.content)
	// A proper divisor is at most a half. If that is too little, a linear polynomial leaves one class.
	if n := p.hard.modulus; p.hard.degree() == 1 && new(big.Int).Lsh(p.need, 1).Cmp(product(n, p.easy[0])) > 0 {
		p.forced, p.need = class{new(big.Int).Neg(p.hard.monic[0]), n}, overRoundedUp(p.need, n)
		p.hard = hardPart{modulus: one}
	}
	return p, nil
}

// A route is a way to every answer within a bound.
type route struct {
	*partition
	// whole has the answers that need nothing of the hard part, and count is their number.
	whole []progression
	count *big.Int
	// leaves hold all others.
	leaves []leaf
	// cost is the steps that the leaves will take.
	cost float64
}

// A leaf is a progression in which an answer has a divisor of at least need in the hard part.
type leaf struct {
	progression
	need *big.Int
	plan plan
}

// A surveyor makes a route by going through the places in turn.
type surveyor[W comparable] struct {
	*question[W]
	*route
	budget *work.Budget
	// stepCost is that of meeting a progression with a class.
	stepCost float64
}

// survey returns nil if the places take more than that many steps.
func (q *question[W]) survey(p *partition, bound *big.Int, steps float64) (*route, error) {
	limits := q.Limits
	limits.Work = int64(max(1, steps))
	r := &route{partition: p, count: new(big.Int)}
	words := float64(max(bound.BitLen(), p.easy[0].BitLen())/64 + 1)
	s := surveyor[W]{q, r, work.New(q.ctx, limits, "the classes"), 1000 + 20*words}
	err := s.descend(0, within(bound).in(p.forced), p.need, sign{isDirect: true})
	if work.IsSpent(err) {
		return nil, nil
	}
	return r, err
}

// A sign says how a progression enters the count. It is direct if no term on the way to it was subtracted.
type sign struct{ isNegative, isDirect bool }

// descend takes the x in a progression at which the places from the i-th on, and the hard part, give a divisor of at least need.
//
// With v the valuation of f(x) at the i-th place, and I(n) saying whether the later ones give n, that is
// the sum over j ≤ v of I(need/p^j) - I(need/p^(j-1)). The x with j ≤ v are the roots modulo p^j.
func (s surveyor[W]) descend(i int, p progression, need *big.Int, by sign) error {
	switch {
	case p.count.Sign() == 0 || need.Cmp(s.most(i, by)) > 0:
		return nil
	case need.BitLen() == 1:
		return s.addWhole(p, by)
	case i == len(s.places):
		return s.addLeaf(leaf{p, need, s.plan(p, need)})
	case p.count.BitLen() == 1:
		return s.addPoint(i, p, need, by)
	}
	prime := s.places[i].P
	// Fewer digits than these leave too much to the rest. The margin is for the logarithms.
	digits := max(0, int((log2(need)-log2(s.most(i+1, by)))/log2(prime))-1)
	var before *big.Int
	need = overRoundedUp(need, power(prime, digits))
	for ; digits <= s.places[i].K && (before == nil || before.BitLen() > 1); digits++ {
		if need.Cmp(s.most(i+1, by)) <= 0 {
			if err := s.eachClass(i, digits, p, need, before, by); err != nil {
				return err
			}
		}
		before, need = need, overRoundedUp(need, prime)
	}
	return nil
}

// most returns the largest divisor that is left from the i-th place on.
func (s surveyor[W]) most(i int, by sign) *big.Int {
	if !by.isDirect {
		return s.easy[i]
	}
	return product(s.easy[i], s.hard.modulus)
}

// eachClass is one term of descend's sum.
func (s surveyor[W]) eachClass(i, digits int, p progression, need, before *big.Int, by sign) error {
	classes, err := s.roots(s.places[i], digits)
	for k := 0; k < len(classes) && err == nil; k++ {
		if err = s.budget.Spend(s.stepCost); err != nil {
			break
		}
		part := p.in(classes[k])
		if err = s.descend(i+1, part, need, by); err == nil && before != nil {
			err = s.descend(i+1, part, before, sign{isNegative: !by.isNegative})
		}
	}
	return err
}

func (s surveyor[W]) roots(p place, digits int) (_ []class, err error) {
	// This is charged even if they are known, so that what is in reach does not depend on what was asked before.
	if 0 < digits && digits < p.K {
		if err := s.budget.Spend(s.stepCost * float64(s.f.degree()+1)); err != nil {
			return nil, err
		}
	}
	classes, isKnown := p.roots[digits]
	if !isKnown {
		if classes, err = s.classes(s.f.dense(one), algos.PrimePower{P: p.P, K: digits}); err == nil {
			p.roots[digits] = classes
		}
	}
	return classes, err
}

// addPoint tries a progression of one, which is quicker than the places that are left.
func (s surveyor[W]) addPoint(i int, p progression, need *big.Int, by sign) error {
	if err := s.budget.Spend(s.f.cost()); err != nil {
		return err
	}
	value := s.f.at(p.first)
	switch {
	case gcd(value, s.easy[i]).Cmp(need) >= 0:
		return s.addWhole(p, by)
	case by.isDirect && gcd(value, s.f.modulus).Cmp(s.least) >= 0:
		return s.addLeaf(leaf{progression: p})
	}
	return nil
}

func (s surveyor[W]) addWhole(p progression, by sign) error {
	if by.isNegative {
		s.count.Sub(s.count, p.count)
		return nil
	}
	s.count.Add(s.count, p.count)
	if !by.isDirect {
		return nil
	}
	s.whole = append(s.whole, p)
	return s.keep(p)
}

func (s surveyor[W]) addLeaf(l leaf) error {
	s.leaves, s.cost = append(s.leaves, l), s.cost+l.plan.cost
	if len(s.leaves) > 1 {
		if err := s.budget.Spend(planningCost); err != nil {
			return err
		}
	}
	return s.keep(l.progression)
}

func (s surveyor[W]) keep(p progression) error {
	const grain = 1 << 10
	if kept := len(s.whole) + len(s.leaves); kept%grain == 0 {
		return footprint.Keep(s.ctx, float64(kept*(200+(p.first.BitLen()+p.step.BitLen()+p.count.BitLen())/4)))
	}
	return nil
}

func (s surveyor[W]) plan(p progression, need *big.Int) plan {
	return bestPlan(sizes{s.hard.degree(), log2(s.hard.modulus), log2(need), log2(p.count)}, s.f.cost())
}

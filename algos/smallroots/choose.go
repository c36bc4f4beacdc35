package smallroots

import (
	"math/big"
	"slices"
	"sort"

	"github.com/cas/cas/algos/internal/intfactor"
	"github.com/cas/cas/internal/report/refuse"
)

// choose returns the cheapest route, or refuses the bound.
func (q *question[W]) choose(bound *big.Int) (*route, error) {
	primes, hard, err := intfactor.Briefly(q.ctx, 0, q.knownFactors()...)
	if err != nil {
		return nil, err
	}
	c, err := q.newChooser(primes)
	if err != nil {
		return nil, err
	}
	if r, err := c.best(bound); r != nil || err != nil {
		return r, err
	}
	found, _, err := intfactor.Briefly(q.ctx, searchFor(hard), hard...)
	if err != nil {
		return nil, err
	}
	if len(found) > 0 {
		if c, err = q.newChooser(append(primes, found...)); err != nil {
			return nil, err
		}
		if r, err := c.best(bound); r != nil || err != nil {
			return r, err
		}
	}
	return nil, c.refusal(bound)
}

// searchFor returns the work to spend on factoring before a bound is refused: a moment's, or seconds' where that is likely to succeed.
func searchFor(hard []intfactor.Power) int64 {
	const likelyBits = 140
	if slices.ContainsFunc(hard, func(p intfactor.Power) bool { return p.Base.BitLen() > likelyBits }) {
		return 4e7
	}
	return 1e9
}

// knownFactors returns the modulus's bases, and the divisor that a leading coefficient gives away.
func (q *question[W]) knownFactors() (bases []intfactor.Power) {
	for _, base := range q.bases {
		bases = append(bases, intfactor.Power{Base: base.P, Exponent: 1})
	}
	if len(q.f.terms) > 0 {
		bases = append(bases, intfactor.Power{Base: gcd(q.f.terms[0].coefficient, q.f.modulus), Exponent: 1})
	}
	return bases
}

// A chooser weighs two routes. The classes of known primes reach further, but many small primes have too many combinations.
type chooser[W comparable] struct {
	*question[W]
	withPrimes *partition
	// without is made when it is first needed.
	without *partition
}

func (q *question[W]) newChooser(primes []intfactor.Power) (*chooser[W], error) {
	p, err := q.partition(primes)
	return &chooser[W]{question: q, withPrimes: p}, err
}

// best returns nil if no route is within the limit.
func (c *chooser[W]) best(bound *big.Int) (*route, error) {
	// A survey is done before the answer is promised, so it gets a small share, and a refusal comes soon.
	const surveyShare, alwaysAllowed = 1.0 / 32, 1e6
	limit := float64(c.Limits.WithDefaults().Work)
	direct := bestPlan(sizes{c.f.degree(), log2(c.f.modulus), log2(c.least), log2(within(bound).count)}, c.f.cost()).cost
	r, err := c.survey(c.withPrimes, bound, max(alwaysAllowed, min(direct, surveyShare*limit)))
	if err != nil || r != nil && r.cost <= min(limit, direct) {
		return r, err
	}
	if c.without == nil {
		if c.without, err = c.partition(nil); err != nil {
			return nil, err
		}
	}
	other, err := c.survey(c.without, bound, limit)
	if r == nil || other != nil && other.cost < r.cost {
		r = other
	}
	if err != nil || r == nil || r.cost > limit {
		return nil, err
	}
	return r, nil
}

func (c *chooser[W]) refusal(bound *big.Int) (err error) {
	bits := sort.Search(bound.BitLen(), func(bits int) bool {
		var r *route
		if err == nil {
			r, err = c.best(new(big.Int).Lsh(one, uint(bits)))
		}
		return r == nil
	}) - 1
	if err != nil {
		return err
	}
	largest := refuse.Textf("the largest power of two within the work limit is `--bound 2^%d`", bits)
	if bits < 0 {
		largest = refuse.Textf("not even the bound 1 is within the work limit")
	}
	hard := c.withPrimes.hard
	if hard.degree() <= 0 {
		return refuse.Limitf("{--bound} is out of reach, since the modulus's primes give too many combinations of roots: %s; `--max-work` raises that limit", largest)
	}
	// The known primes may shorten the range by as much as they take from the divisor.
	easy := log2(c.withPrimes.easy[0])
	share := max(0, log2(c.withPrimes.need)-easy)
	barrier := int(easy + share*share/log2(hard.modulus)/float64(hard.degree()))
	if barrier <= bits {
		return refuse.Limitf("{--bound} is out of reach without the modulus's factors: %s. Each further bit doubles the `--max-work` that it takes", largest)
	}
	return refuse.Limitf("{--bound} is out of reach without the modulus's factors: %s. A larger `--max-work` comes nearer to 2^%d, where Coppersmith's method ends", largest, barrier)
}

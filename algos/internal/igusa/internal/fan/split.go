package fan

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/cas/cas/algos/internal/work"
)

// mostCandidates bounds the points that are tried as the centre of one subdivision.
var mostCandidates = 1 << 20

// Split partitions a cone of index > 1 into half-open cones of smaller index, by a stellar subdivision.
// A unimodular cone is its own only part.
//
// With the centre at Σ a_i·Rays[i], a point Σ λ_i·Rays[i] is in the part that lacks the ray i with the least λ_i/a_i.
// A tie goes to the ray of the lowest rank, so in that part the rays of lower rank are open.
func (c Cone) Split(budget *work.Budget) ([]Cone, error) {
	if c.index == 1 {
		return []Cone{c}, nil
	}
	centre, at, err := c.centre(budget)
	if err != nil {
		return nil, err
	}
	ranks := c.ranks()
	var parts []Cone
	for i, a := range at {
		if a == 0 {
			continue
		}
		part, err := c.exchanged(budget, i, at)
		if err := cmp.Or(err, budget.Spend(float64(100+20*len(at)))); err != nil {
			return nil, err
		}
		part.Rays, part.Open = slices.Clone(c.Rays), slices.Clone(c.Open)
		part.Rays[i] = centre
		for j := range at {
			if j != i && at[j] != 0 {
				part.Open[j] = ranks[j] < ranks[i]
			}
		}
		parts = append(parts, part)
	}
	return parts, nil
}

// ranks puts the open rays first, as they must stay open where a closed ray has λ = 0.
// Of each kind the unit vectors are last, and so closed in the most parts.
func (c Cone) ranks() []int {
	n := len(c.Rays)
	ranks := make([]int, n)
	for i, ray := range c.Rays {
		ranks[i] = i
		if one := slices.Index(ray, 1); one >= 0 && cmp.Or(ray[:one]...) == 0 && cmp.Or(ray[one+1:]...) == 0 {
			ranks[i] += n
		}
		if !c.Open[i] {
			ranks[i] += 2 * n
		}
	}
	return ranks
}

// centre returns a primitive vector and its coordinates index·λ, which are the indices of the parts. It has the least
// sum of those, and so is in the Hilbert basis if all points were tried. Of equals the most even keeps the depth low.
func (c Cone) centre(budget *work.Budget) (centre, at []int, err error) {
	g, err := c.group(budget)
	if err != nil {
		return nil, nil, err
	}
	n, least := len(c.Rays), 0
	consider := func(element []int) {
		sum := 0
		for _, a := range element {
			sum = min(sum+a, largest)
		}
		if at == nil || sum < least || sum == least && slices.Max(element) < slices.Max(at) {
			at, least = append(at[:0], element...), sum
		}
	}
	if g.order <= mostCandidates {
		err = g.each(budget, n, consider)
	} else {
		err = g.sample(budget, n, mostCandidates, consider)
	}
	if err := cmp.Or(err, budget.Spend(float64(100*n*(n+3)))); err != nil {
		return nil, nil, err
	}
	var exact checked
	centre, content := exact.primitiveSum(at, c.Rays...)
	multiple := exact.narrow(content.Quo(content, big.NewInt(int64(c.index))))
	if exact.overflowed || slices.Max(centre) >= rayBound {
		return nil, nil, tooLarge()
	}
	for i := range at {
		at[i] /= multiple
	}
	return centre, at, nil
}

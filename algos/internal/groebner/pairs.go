package groebner

import (
	"cmp"
	"math"
	"slices"
)

// A pair is two rules, with the least common multiple of their leads.
type pair struct {
	older, newer int32
	lcm          id
}

// A queue has the pairs and the inputs that are still to be reduced.
type queue[W comparable] struct {
	basis *Basis[W]
	pairs []pair
	// inputs are not zero, and rise in degree.
	inputs []input[W]
	// These are admit's scratch.
	candidates, kept []candidate
	excesses         []uint32
	isExcess         []bool
}

type input[W comparable] struct {
	poly[W]
	degree int
}

// A candidate is an active rule that may be paired with a new one.
type candidate struct {
	rule int32
	// excess is the pair's lcm over the new lead, with its degree and its mask.
	excess    []uint32
	degree    int
	mask      uint64
	isCoprime bool
}

func newQueue[W comparable](b *Basis[W], polys []poly[W]) *queue[W] {
	q := &queue[W]{basis: b}
	for _, f := range polys {
		if len(f.monomials) > 0 {
			q.inputs = append(q.inputs, input[W]{f, b.degreeOf(f)})
		}
	}
	slices.SortStableFunc(q.inputs, func(f, g input[W]) int { return cmp.Compare(f.degree, g.degree) })
	return q
}

// degreeOf returns the highest degree of f's monomials, whatever their scalars are.
func (b *Basis[W]) degreeOf(f poly[W]) (degree int) {
	for _, m := range f.monomials {
		degree = max(degree, b.monomials.degree(m))
	}
	return degree
}

func (q *queue[W]) inputDegrees() []int {
	degrees := make([]int, len(q.inputs))
	for i, f := range q.inputs {
		degrees[i] = f.degree
	}
	return degrees
}

func (q *queue[W]) isEmpty() bool { return len(q.pairs)+len(q.inputs) == 0 }

// next removes all that has the least degree.
func (q *queue[W]) next() (degree int, pairs []pair, inputs []poly[W]) {
	degree = math.MaxInt
	if len(q.inputs) > 0 {
		degree = q.inputs[0].degree
	}
	for _, p := range q.pairs {
		degree = min(degree, q.basis.monomials.degree(p.lcm))
	}
	for len(q.inputs) > 0 && q.inputs[0].degree == degree {
		inputs, q.inputs = append(inputs, q.inputs[0].poly), q.inputs[1:]
	}
	q.pairs = slices.DeleteFunc(q.pairs, func(p pair) bool {
		isDue := q.basis.monomials.degree(p.lcm) == degree
		if isDue {
			pairs = append(pairs, p)
		}
		return isDue
	})
	return degree, pairs, inputs
}

// admit makes active a rule whose lead no active one divides, and updates the pairs by the criteria of Gebauer and Möller.
func (q *queue[W]) admit(newer int32) error {
	t, lead := q.basis.monomials, q.basis.rules[newer].lead
	steps := 3*len(q.pairs) + (10+2*t.n)*len(q.basis.active)
	// An old pair follows from those of its rules with the new one, if both their lcms properly divide its own.
	q.pairs = slices.DeleteFunc(q.pairs, func(p pair) bool {
		return t.divides(lead, p.lcm) && !t.isLCM(p.lcm, lead, q.basis.rules[p.older].lead) && !t.isLCM(p.lcm, lead, q.basis.rules[p.newer].lead)
	})
	// A new pair follows from another whose lcm divides its own. One with coprime leads reduces to zero.
	q.kept = q.kept[:0]
	for _, c := range q.candidatesFor(lead) {
		steps += 60 + len(q.kept)
		if slices.ContainsFunc(q.kept, func(k candidate) bool { return k.mask&^c.mask == 0 && isAtMost(k.excess, c.excess) }) {
			continue
		}
		q.kept = append(q.kept, c)
		if !c.isCoprime {
			q.pairs = append(q.pairs, pair{c.rule, newer, t.product(lead, t.intern(c.excess))})
		}
	}
	q.basis.active = slices.DeleteFunc(q.basis.active, func(r active) bool { return t.divides(lead, r.lead) })
	q.basis.active = append(q.basis.active, active{t.facts[lead].mask, lead, newer})
	return q.basis.budget.Spend(float64(steps))
}

// candidatesFor returns active rules by the rising degree of their lcm with lead, the coprime ones first in each.
// An excess that is one variable leaves out at once every later one that has it, which is nearly all.
func (q *queue[W]) candidatesFor(lead id) []candidate {
	t := q.basis.monomials
	q.candidates = q.candidates[:0]
	q.excesses, q.isExcess = resized(q.excesses, len(q.basis.active)*t.n), zeroed(q.isExcess, t.n)
	x := t.exponents(lead)
next:
	for i, r := range q.basis.active {
		c, last := candidate{rule: r.rule, excess: q.excesses[i*t.n:][:t.n]}, 0
		for v, e := range t.exponents(r.lead) {
			if c.excess[v] = e - min(e, x[v]); e > x[v] {
				if q.isExcess[v] {
					continue next
				}
				c.degree, last = c.degree+int(c.excess[v]), v
			}
		}
		c.mask, c.isCoprime = maskOf(c.excess), c.degree == t.degree(r.lead)
		q.isExcess[last] = q.isExcess[last] || c.degree == 1
		q.candidates = append(q.candidates, c)
	}
	rank := func(c candidate) int {
		if c.isCoprime {
			return 2 * c.degree
		}
		return 2*c.degree + 1
	}
	slices.SortFunc(q.candidates, func(c, d candidate) int { return cmp.Or(rank(c)-rank(d), int(c.rule-d.rule)) })
	return q.candidates
}

// isLCM reports whether m is the least common multiple of a and b.
func (t *table) isLCM(m, a, b id) bool {
	x, y := t.exponents(a), t.exponents(b)
	for i, e := range t.exponents(m) {
		if e != max(x[i], y[i]) {
			return false
		}
	}
	return true
}

package groebner

import (
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/tuning"
)

// A rule is the monic polynomial lead - tail, which rewrites lead as tail.
type rule struct {
	lead id
	// The tail is that member of the family. It is zero before start, where the family's monomials are above lead.
	family        *family
	member, start int32
}

// An active is the number of a rule that is in the basis, with its lead and that one's mask.
type active struct {
	mask uint64
	lead id
	rule int32
}

// A family is some tails on one list of monomials, so that a multiple of the list serves them all.
// Member i has at monomials[j] the scalar numbered first + j·size + i.
type family struct {
	// monomials fall.
	monomials   []id
	first, size int32
}

// addRules appends rules with those leads, which fall. The tails are all on one list of monomials, which fall too.
func (b *Basis[W]) addRules(leads []id, tails []poly[W]) error {
	if len(leads) == 0 {
		return nil
	}
	monomials := tails[0].monomials
	if err := b.budget.Spend(float64(len(leads)) * float64(len(monomials)) * b.moveCost); err != nil {
		return err
	}
	used := make([]bool, len(monomials))
	for len(leads) > 0 {
		clear(used)
		size, length := b.familySize(tails, used)
		if err := b.hold(wordBytes*float64(size*length*b.width), b.doing); err != nil {
			return err
		}
		f := &family{make([]id, 0, length), int32(len(b.scalars) / b.width), int32(size)}
		b.scalars = extended(b.scalars, size*length*b.width)
		var places []int
		for j, m := range monomials {
			if used[j] {
				places, f.monomials = append(places, j), append(f.monomials, m)
			}
		}
		shareRange(length, float64(size*length)*b.moveCost, func(first, end int) {
			for k := first; k < end; k++ {
				for i, tail := range tails[:size] {
					b.set(b.scalars, int(f.first)+k*size+i, b.coefficient(tail, places[k]))
				}
			}
		})
		for i, lead := range leads[:size] {
			start, _ := slices.BinarySearchFunc(f.monomials, lead, func(m, lead id) int { return b.monomials.compare(lead, m) })
			b.rules = append(b.rules, rule{lead, f, int32(i), int32(start)})
		}
		leads, tails = leads[size:], tails[size:]
	}
	return nil
}

// familySize returns how many of the first tails make a family, and how many monomials that has, which it marks.
func (b *Basis[W]) familySize(tails []poly[W], used []bool) (size, length int) {
	monomials := tails[0].monomials
	fresh := make([]int, 0, len(monomials))
	nonzero := 0
	for i, tail := range tails {
		fresh = fresh[:0]
		for j := range monomials {
			if core.IsZero(b.coefficient(tail, j)) {
				continue
			}
			nonzero++
			if !used[j] {
				fresh = append(fresh, j)
			}
		}
		if 100*nonzero < tuning.FamilyPercent*(length+len(fresh))*(i+1) {
			return i, length
		}
		for _, j := range fresh {
			used[j] = true
		}
		length += len(fresh)
	}
	return len(tails), length
}

// tail returns a rule's, in the basis's storage.
func (b *Basis[W]) tail(r rule) poly[W] {
	f := r.family
	if int(r.start) == len(f.monomials) {
		return poly[W]{}
	}
	return poly[W]{f.monomials[r.start:], b.scalars[int(f.first+r.start*f.size+r.member)*b.width:], int(f.size) - 1}
}

// negated returns tail - lead.
func (b *Basis[W]) negated(r rule) poly[W] {
	tail := b.tail(r)
	monomials := append(slices.Clip(tail.monomials), r.lead)
	return poly[W]{monomials: monomials, scalars: append(b.appendScalars(nil, tail), b.minusOne...)}
}

// reducer returns the number of the first active rule whose lead divides m, or -1. Early rules tend to be short.
func (b *Basis[W]) reducer(m id) int32 {
	t := b.monomials
	lacked, exponents := ^t.facts[m].mask, t.exponents(m)
	for i := range b.active {
		if r := &b.active[i]; r.mask&lacked == 0 && isAtMost(t.exponents(r.lead), exponents) {
			return r.rule
		}
	}
	return -1
}

// searchCost returns the steps that reducer takes.
func (b *Basis[W]) searchCost() float64 { return float64(10 + len(b.active)) }

// reduceTails turns a minimal basis into the reduced one, and sorts it.
func (b *Basis[W]) reduceTails() error {
	t := b.monomials
	slices.SortFunc(b.active, func(r, s active) int { return t.compare(r.lead, s.lead) })
	isStale := map[*family]bool{}
	var stale []int
	var leads []id
	var tails []poly[W]
	for place, a := range slices.Backward(b.active) {
		r := b.rules[a.rule]
		if _, known := isStale[r.family]; !known {
			if err := b.budget.Spend(float64(len(r.family.monomials)) * b.searchCost()); err != nil {
				return err
			}
			isStale[r.family] = slices.ContainsFunc(r.family.monomials, func(m id) bool { return b.reducer(m) >= 0 })
		}
		if isStale[r.family] {
			stale, leads, tails = append(stale, place), append(leads, r.lead), append(tails, b.tail(r))
		}
	}
	if len(stale) == 0 {
		return nil
	}
	forms, err := b.normalForms(tails)
	if err != nil {
		return err
	}
	first := len(b.rules)
	if err := b.addRules(leads, forms); err != nil {
		return err
	}
	for i, place := range stale {
		b.active[place].rule = int32(first + i)
	}
	return nil
}

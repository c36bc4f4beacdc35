package groebner

import (
	"math"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/tuning"
)

// A rule is the monic polynomial lead - tail, which rewrites lead as tail.
type rule struct {
	lead id
	// The tail is that member of the family.
	family *family
	member int32
}

// A family is some tails on one list of monomials, so that a multiple of the list serves them all.
// Member i has at monomials[j] the scalar numbered first + j·size + i.
type family struct {
	// monomials fall, and are all below every member's lead.
	monomials   []id
	first, size int32
}

// addRules appends rules with those leads, which fall. Each tail has a scalar for each of the monomials, which fall too.
func (b *Basis[W]) addRules(leads, monomials []id, tails [][]W) error {
	entries := float64(len(leads)) * float64(len(monomials))
	if entries+float64(len(b.scalars)) > math.MaxInt32 {
		return &core.LimitError{What: "the size of a Gröbner basis", Limit: math.MaxInt32}
	}
	if err := b.budget.Spend(entries * b.moveCost); err != nil {
		return err
	}
	used := make([]bool, len(monomials))
	for len(leads) > 0 {
		clear(used)
		size := b.familySize(leads, monomials, tails, used)
		f := &family{first: int32(len(b.scalars) / b.width), size: int32(size)}
		for j, m := range monomials {
			if used[j] {
				f.monomials = append(f.monomials, m)
			}
		}
		b.scalars = slices.Grow(b.scalars, len(f.monomials)*size*b.width)
		for j := range monomials {
			for i := 0; used[j] && i < size; i++ {
				b.scalars = append(b.scalars, b.scalar(tails[i], j)...)
			}
		}
		for i, lead := range leads[:size] {
			b.rules = append(b.rules, rule{lead, f, int32(i)})
		}
		leads, tails = leads[size:], tails[size:]
	}
	return nil
}

// familySize returns how many of the first tails make a family, and marks the monomials that it uses.
func (b *Basis[W]) familySize(leads, monomials []id, tails [][]W, used []bool) int {
	var fresh []int
	nonzero, length, highest := 0, 0, len(monomials)
	for i, tail := range tails {
		fresh = fresh[:0]
		for j := range monomials {
			if core.IsZero(b.scalar(tail, j)) {
				continue
			}
			nonzero++
			if !used[j] {
				fresh = append(fresh, j)
			}
		}
		length += len(fresh)
		isSparse := 100*nonzero < tuning.FamilyPercent*length*(i+1)
		if isSparse || highest < len(monomials) && b.monomials.compare(monomials[highest], leads[i]) > 0 {
			return i
		}
		for _, j := range fresh {
			used[j], highest = true, min(highest, j)
		}
	}
	return len(tails)
}

// tail returns a copy of a rule's.
func (b *Basis[W]) tail(r rule) poly[W] {
	f := r.family
	scalars := make([]W, 0, (len(f.monomials)+1)*b.width)
	for j := range f.monomials {
		scalars = append(scalars, b.scalar(b.scalars, int(f.first+r.member)+j*int(f.size))...)
	}
	return poly[W]{slices.Clip(f.monomials), scalars}
}

// negated returns tail - lead.
func (b *Basis[W]) negated(r rule) poly[W] {
	tail := b.tail(r)
	return poly[W]{append(tail.monomials, r.lead), append(tail.scalars, b.minusOne...)}
}

// reducer returns the number of an active rule whose lead divides m, or -1.
func (b *Basis[W]) reducer(m id) int32 {
	for _, r := range slices.Backward(b.active) {
		if b.monomials.divides(b.rules[r].lead, m) {
			return r
		}
	}
	return -1
}

// searchCost returns the steps that reducer takes.
func (b *Basis[W]) searchCost() float64 { return float64(10 + len(b.active)) }

// reduceTails turns a minimal basis into the reduced one, and sorts it.
func (b *Basis[W]) reduceTails() error {
	t := b.monomials
	slices.SortFunc(b.active, func(i, j int32) int { return t.compare(b.rules[i].lead, b.rules[j].lead) })
	isStale := map[*family]bool{}
	var stale []int
	var leads []id
	var tails []poly[W]
	for place, i := range slices.Backward(b.active) {
		r := b.rules[i]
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
	rows := make([][]W, len(forms))
	for i, form := range forms {
		rows[i] = form.scalars
	}
	first := len(b.rules)
	if err := b.addRules(leads, forms[0].monomials, rows); err != nil {
		return err
	}
	for i, place := range stale {
		b.active[place] = int32(first + i)
	}
	return nil
}

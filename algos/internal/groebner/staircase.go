package groebner

import (
	"slices"
)

// standardAmong returns, in their storage, the monomials that no lead divides.
func (b *Basis[W]) standardAmong(monomials []id) ([]id, error) {
	if err := b.budget.Spend(float64(len(monomials)) * b.searchCost()); err != nil {
		return nil, err
	}
	return slices.DeleteFunc(monomials, func(m id) bool { return b.reducer(m) >= 0 }), nil
}

// nextLayer returns, each once, some monomials that include all the standard ones of the degree after that of a layer of those.
func (b *Basis[W]) nextLayer(layer []id) (next []id, err error) {
	t := b.monomials
	for _, m := range layer {
		// A monomial comes from its quotient by the last of its variables.
		for v := t.n - 1; v >= 0; v-- {
			next = append(next, t.product(m, t.variable(v)))
			if t.exponents(m)[v] > 0 {
				break
			}
		}
		if err := b.hold(0, b.doing); err != nil {
			return nil, err
		}
	}
	return next, b.budget.Spend(2 * float64(len(next)) * t.cost())
}

// staircase returns the standard monomials of an ideal of dimension 0, with 1 first.
func (b *Basis[W]) staircase() (all []id, err error) {
	for layer := []id{one}; len(layer) > 0; {
		all = append(all, layer...)
		// Each of twice as many steps as there are monomials will touch them all.
		if err := b.foresee(2*float64(len(all))*float64(len(all)), func() string { return pointsTask(len(all)) }); err != nil {
			return nil, err
		}
		if layer, err = b.nextLayer(layer); err != nil {
			return nil, err
		}
		if layer, err = b.standardAmong(layer); err != nil {
			return nil, err
		}
	}
	return all, nil
}

// Dimension returns Krull's, and -1 for the unit ideal.
func (b *Basis[W]) Dimension() int { return b.dimension }

// findDimension sets the dimension. It is the number of variables, less the fewest among which each lead has one.
func (b *Basis[W]) findDimension() error {
	if b.IsUnit() {
		b.dimension = -1
		return nil
	}
	supports := make([][]int, len(b.active))
	for i, r := range b.active {
		for v, e := range b.monomials.exponents(r.lead) {
			if e > 0 {
				supports[i] = append(supports[i], v)
			}
		}
	}
	c := &cover{spend: b.budget.Spend, choices: make([]choice, b.monomials.n), fewest: b.monomials.n}
	err := c.search(supports, 0)
	b.dimension = b.monomials.n - c.fewest
	return err
}

// A cover searches for the fewest variables that meet each of some sets.
type cover struct {
	spend   func(float64) error
	choices []choice
	fewest  int
}

type choice int8

const (
	open choice = iota
	taken
	barred
)

// search goes on from a choice in which that many variables are taken.
func (c *cover) search(sets [][]int, count int) error {
	if err := c.spend(float64(100 + len(c.choices) + 30*len(sets))); err != nil {
		return err
	}
	var unmet [][]int
	for _, set := range sets {
		if !slices.ContainsFunc(set, func(v int) bool { return c.choices[v] == taken }) {
			unmet = append(unmet, slices.DeleteFunc(slices.Clone(set), func(v int) bool { return c.choices[v] == barred }))
		}
	}
	if len(unmet) == 0 {
		c.fewest = min(c.fewest, count)
		return nil
	}
	slices.SortStableFunc(unmet, func(a, b []int) int { return len(a) - len(b) })
	if count+c.disjoint(unmet) >= c.fewest {
		return nil
	}
	for _, v := range unmet[0] {
		c.choices[v] = taken
		if err := c.search(unmet, count+1); err != nil {
			return err
		}
		c.choices[v] = barred
	}
	for _, v := range unmet[0] {
		c.choices[v] = open
	}
	return nil
}

// disjoint returns the number of some sets of which no two meet. Each needs a variable of its own.
func (c *cover) disjoint(sets [][]int) (count int) {
	seen := make([]bool, len(c.choices))
	for _, set := range sets {
		if !slices.ContainsFunc(set, func(v int) bool { return seen[v] }) {
			count++
			for _, v := range set {
				seen[v] = true
			}
		}
	}
	return count
}

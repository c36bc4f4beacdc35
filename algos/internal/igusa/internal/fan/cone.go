package fan

import (
	"cmp"
	"slices"

	"github.com/cas/cas/algos/internal/work"
)

// A Cone is simplicial, full-dimensional and half-open: the sums Σ λ_i·Rays[i] with λ_i ≥ 0, and λ_i > 0 where
// Open[i]. Rays are primitive and non-negative. Cones come from Normal and Split, and share rays: do not change them.
type Cone struct {
	Rays [][]int
	Open []bool

	index int
	// dual gives the coordinates of a point x: λ_i = dual[i]·x/index.
	dual [][]int
}

// Index returns the absolute value of the rays' determinant, which is 1 if the cone is unimodular.
func (c Cone) Index() int { return c.index }

// newCone gives the cone of some independent rays the points x for which it holds x + δ·(1, ε, ε², …), with δ and ε
// small. That direction is inside the orthant and on no wall, so each x of the closed orthant goes to just one cone.
func newCone(budget *work.Budget, rays [][]int) (Cone, error) {
	n := len(rays)
	if err := budget.Keep(8 * n * (n + 8)); err != nil {
		return Cone{}, err
	}
	// The rays replace the unit vectors one by one. Ray i takes the place places[i].
	c, places, isTaken := Cone{index: 1}, make([]int, n), make([]bool, n)
	for i := range n {
		c.dual = append(c.dual, unitVector(n, i))
	}
	for i, ray := range rays {
		at, err := c.coordinates(budget, ray)
		if err != nil {
			return c, err
		}
		for isTaken[places[i]] || at[places[i]] == 0 {
			places[i]++
		}
		isTaken[places[i]] = true
		if c, err = c.exchanged(budget, places[i], at); err != nil {
			return c, err
		}
	}
	cone := Cone{Rays: rays, index: c.index}
	for _, place := range places {
		row := c.dual[place]
		cone.dual = append(cone.dual, row)
		cone.Open = append(cone.Open, cmp.Or(row...) < 0)
	}
	return cone, nil
}

// coordinates returns index·λ for a vector with no negative entry.
func (c Cone) coordinates(budget *work.Budget, x []int) ([]int, error) {
	var exact checked
	at, used := make([]int, len(x)), 0
	for j, entry := range x {
		if entry == 0 {
			continue
		}
		used++
		for i, row := range c.dual {
			if size := exact.mulAdd(entry, max(row[j], -row[j]), 0); row[j] < 0 {
				at[i] -= size
			} else {
				at[i] += size
			}
			if max(at[i], -at[i]) > largest {
				return nil, tooLarge()
			}
		}
	}
	return at, cmp.Or(exact.err(), budget.Spend(float64(50+4*len(x)*(used+1))))
}

// exchanged returns the index and the dual, but no rays, after the vector with these coordinates has replaced ray i.
func (c Cone) exchanged(budget *work.Budget, i int, at []int) (Cone, error) {
	var exact checked
	sign := cmp.Compare(at[i], 0)
	next := Cone{index: sign * at[i], dual: slices.Clone(c.dual)}
	steps := 50 + 10*len(at)
	for j, row := range c.dual {
		switch {
		case j == i && sign < 0:
			next.dual[j] = exact.eliminated(0, row, 1, row, 1)
		case j != i && (at[j] != 0 || next.index != c.index):
			next.dual[j] = exact.eliminated(at[i], row, at[j], c.dual[i], sign*c.index)
		default:
			continue
		}
		steps += 40 + 12*len(at)
	}
	return next, cmp.Or(exact.err(), budget.Spend(float64(steps)))
}

package fan

import (
	"cmp"

	"github.com/cas/cas/algos/internal/work"
)

// A Point is a lattice point Σ λ_i·Rays[i] with each λ_i in [0,1), ignoring Open. Inside[i] says λ_i > 0.
type Point struct {
	At     []int
	Inside []bool
}

// Points returns all Index() of them, the origin first.
func (c Cone) Points(budget *work.Budget) ([]Point, error) {
	n := len(c.Rays)
	type entry struct{ ray, place, value int }
	var entries []entry
	for i, ray := range c.Rays {
		for j, value := range ray {
			if value != 0 {
				entries = append(entries, entry{i, j, value})
			}
		}
	}
	g, err := c.group(budget)
	size := float64(c.index)
	if err := cmp.Or(err, fits(budget, size*float64(48+9*n))); err != nil {
		return nil, err
	}
	if err := budget.Spend(size * float64(30+10*n+3*len(entries))); err != nil {
		return nil, err
	}
	var exact checked
	points, at, inside := make([]Point, c.index), make([]int, c.index*n), make([]bool, c.index*n)
	for i := range points {
		points[i] = Point{at[i*n : (i+1)*n : (i+1)*n], inside[i*n : (i+1)*n : (i+1)*n]}
	}
	last := 0
	err = g.each(budget, n, func(element []int) {
		last++
		point := points[last]
		for _, e := range entries {
			point.At[e.place] = exact.mulAdd(element[e.ray], e.value, point.At[e.place])
		}
		for i, a := range element {
			point.At[i] /= c.index
			point.Inside[i] = a > 0
		}
	})
	if err := cmp.Or(err, exact.err()); err != nil {
		return nil, err
	}
	return points, nil
}

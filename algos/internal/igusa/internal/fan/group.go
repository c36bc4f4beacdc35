package fan

import (
	"slices"

	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/internal/report/refuse"
)

// A group is Z^n modulo a cone's rays. An element is written as index·λ, modulo the index, which is the group's order.
// Each is just one sum Σ c_j·generators[j] with 0 ≤ c_j < counts[j].
type group struct {
	order      int
	generators [][]int
	counts     []int
}

// group brings the images of the unit vectors into Hermite's form.
func (c Cone) group(budget *work.Budget) (group, error) {
	g, n := group{order: c.index}, len(c.dual)
	if c.index == 0 {
		return g, refuse.Errorf("the cone is not one of a fan")
	}
	if c.index == 1 {
		return g, nil
	}
	images := make([][]int, n)
	for j := range images {
		images[j] = make([]int, n)
		for i, row := range c.dual {
			images[j][i] = (row[j]%g.order + g.order) % g.order
		}
	}
	for i := range n {
		// The pivot starts as ray i, which is 0 in the group, with its entry i not reduced.
		pivot, steps := make([]int, n), 50+20*n
		pivot[i] = g.order
		for j := range images {
			for images[j][i] != 0 {
				quotient, remainder := pivot[i]/images[j][i], pivot[i]%images[j][i]
				for l := i + 1; l < n; l++ {
					pivot[l] = (pivot[l] + mulMod(g.order-quotient, images[j][l], g.order)) % g.order
				}
				pivot[i] = remainder
				pivot, images[j] = images[j], pivot
				steps += 20 * (n - i)
			}
		}
		if pivot[i] < g.order {
			g.generators, g.counts = append(g.generators, pivot), append(g.counts, g.order/pivot[i])
		}
		if err := budget.Spend(float64(steps)); err != nil {
			return g, err
		}
	}
	return g, nil
}

func (g group) add(sum, term []int) {
	for i, a := range term {
		if sum[i] += a; sum[i] >= g.order {
			sum[i] -= g.order
		}
	}
}

// each visits every element but 0, in a vector that it reuses.
//
// It counts like an odometer that does not wind back: a wheel that starts elsewhere still passes every coset.
func (g group) each(budget *work.Budget, n int, visit func(element []int)) error {
	element, turns := make([]int, n), make([]int, len(g.counts))
	for range g.order - 1 {
		j := len(turns) - 1
		for ; turns[j] == g.counts[j]-1; j-- {
			turns[j] = 0
		}
		turns[j]++
		g.add(element, g.generators[j])
		if err := budget.Spend(float64(8 + 4*n)); err != nil {
			return err
		}
		visit(element)
	}
	return nil
}

// sample visits elements other than 0, in strides of the golden section so that they spread over the group.
func (g group) sample(budget *work.Budget, n, size int, visit func(element []int)) error {
	const numerator, denominator = 433494437, 701408733 // Fibonacci numbers
	var exact checked
	strides := make([][]int, len(g.counts))
	for j, count := range g.counts {
		rest := mulMod(count%denominator, numerator, denominator)
		multiple := exact.eliminated(numerator, []int{count}, 1, []int{rest}, denominator)[0]
		for _, a := range g.generators[j] {
			strides[j] = append(strides[j], mulMod(a, multiple, g.order))
		}
	}
	element := make([]int, n)
	for step := range size {
		g.add(element, strides[step%len(strides)])
		if err := budget.Spend(float64(15 + 5*n)); err != nil {
			return err
		}
		if slices.Max(element) > 0 {
			visit(element)
		}
	}
	return nil
}

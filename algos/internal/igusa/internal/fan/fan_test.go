package fan

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/core"
	. "github.com/cas/cas/testdata/testkit"
)

func ample() *work.Budget { return work.New(context.Background(), core.Limits{}, "a test") }

func dot(x, y []int) (sum int) {
	for i := range x {
		sum += x[i] * y[i]
	}
	return sum
}

func randomSupport(random *rand.Rand, n, size, bound int) [][]int {
	support := make([][]int, size)
	for i := range support {
		for range n {
			support[i] = append(support[i], random.IntN(bound))
		}
	}
	return support
}

func diagonal(exponents ...int) (support [][]int) {
	for i, e := range exponents {
		support = append(support, make([]int, len(exponents)))
		support[i][i] = e
	}
	return support
}

func eachInBox(n, side int, visit func([]int)) {
	for x := make([]int, n); ; {
		visit(x)
		i := 0
		for ; i < n && x[i] == side-1; i++ {
			x[i] = 0
		}
		if i == n {
			return
		}
		x[i]++
	}
}

func (c Cone) holds(x []int) bool {
	for i, row := range c.dual {
		if at := dot(row, x); at < 0 || at == 0 && c.Open[i] {
			return false
		}
	}
	return true
}

func checkPartition(t *testing.T, cones []Cone, supports [][][]int) {
	t.Helper()
	n := len(cones[0].Rays)
	for _, c := range cones {
		sum := make([]int, n)
		for i, ray := range c.Rays {
			for j, row := range c.dual {
				if sum[j] += ray[j]; dot(row, ray) != c.index*unitVector(n, i)[j] || ray[j] < 0 {
					t.Fatalf("%v: a wrong dual in %v", supports, c)
				}
			}
		}
		// A concave function is linear on the cone if it adds over the rays.
		for _, support := range supports {
			order := func(k []int) int {
				return dot(k, slices.MinFunc(support, func(v, w []int) int { return dot(k, v) - dot(k, w) }))
			}
			excess := order(sum)
			for _, ray := range c.Rays {
				excess -= order(ray)
			}
			if excess != 0 {
				t.Fatalf("%v: not linear on %v", supports, c.Rays)
			}
		}
	}
	eachInBox(n, []int{1, 3, 15, 7, 4, 3, 3}[n], func(x []int) {
		holders := 0
		for _, c := range cones {
			if c.holds(x) {
				holders++
			}
		}
		if holders != 1 {
			t.Fatalf("%v: %v is in %d cones", supports, x, holders)
		}
	})
}

func unimodular(t *testing.T, cones []Cone) (all []Cone) {
	for _, c := range cones {
		if c.Index() == 1 {
			all = append(all, c)
			continue
		}
		parts := Must(c.Split(ample()))
		if slices.ContainsFunc(parts, func(part Cone) bool { return part.Index() >= c.Index() }) {
			t.Fatalf("%v splits into %v", c, parts)
		}
		all = append(all, unimodular(t, parts)...)
	}
	return all
}

func TestPartition(t *testing.T) {
	random := Random(1)
	for round := range Rounds(150) {
		n := 1 + round%5
		supports := make([][][]int, 1+random.IntN(2))
		for i := range supports {
			supports[i] = randomSupport(random, n, 1+random.IntN(6), []int{9, 20, 7, 4, 3}[n-1])
		}
		cones := Must(Normal(ample(), n, supports))
		checkPartition(t, cones, supports)
		checkPartition(t, unimodular(t, cones), supports)
	}
	supports := [][][]int{randomSupport(random, 6, 40, 5)}
	checkPartition(t, Must(Normal(ample(), 6, supports)), supports)
}

func TestSplitBySampling(t *testing.T) {
	Override(t, &mostCandidates, 8)
	for _, support := range [][][]int{diagonal(1, 300), diagonal(89, 144), diagonal(4, 9, 11)} {
		supports := [][][]int{support}
		checkPartition(t, unimodular(t, Must(Normal(ample(), len(support), supports))), supports)
	}
}

func TestPointsAgainstEnumeration(t *testing.T) {
	random := Random(2)
	for round := range Rounds(60) {
		n := 2 + round%3
		for _, c := range Must(Normal(ample(), n, [][][]int{randomSupport(random, n, 4, 8-n)})) {
			side, want := 0, map[string]bool{}
			for _, ray := range c.Rays {
				side += slices.Max(ray)
			}
			if side > 60/n {
				continue
			}
			eachInBox(n, side, func(x []int) {
				var inside []bool
				for _, row := range c.dual {
					at := dot(row, x)
					if at < 0 || at >= c.index {
						return
					}
					inside = append(inside, at > 0)
				}
				want[fmt.Sprint(Point{x, inside})] = true
			})
			for _, point := range Must(c.Points(ample())) {
				if !want[fmt.Sprint(point)] {
					t.Fatalf("%v: %v is wrong or repeated", c.Rays, point)
				}
				delete(want, fmt.Sprint(point))
			}
			if len(want) > 0 {
				t.Fatalf("%v: missed %v", c.Rays, want)
			}
		}
	}
}

func TestKnownFans(t *testing.T) {
	dominated := diagonal(2, 3)
	for _, w := range randomSupport(Random(3), 2, 5000, 3000) {
		dominated = append(dominated, []int{w[0] + 1, w[1] + 2})
	}
	for _, c := range []struct {
		n                 int
		support           [][]int
		cones, unimodular int
	}{{0, nil, 1, 1}, {3, nil, 1, 1}, {2, dominated, 2, 4}, {30, diagonal(slices.Repeat([]int{3}, 30)...), 30, 30}} {
		cones := Must(Normal(ample(), c.n, [][][]int{c.support}))
		if parts := unimodular(t, cones); len(cones) != c.cones || len(parts) != c.unimodular {
			t.Errorf("in %d dimensions: %d cones, and %d unimodular", c.n, len(cones), len(parts))
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, support := range [][][]int{diagonal(1, rayBound), diagonal(1009, 1013, 1019, 1021, 1031, 1033, 1039, 1049)} {
		if _, err := Normal(ample(), len(support), [][][]int{support}); err == nil || !strings.Contains(err.Error(), "limit") {
			t.Errorf("%v: %v", support, err)
		}
	}
	for _, w := range [][]int{{1}, {1, -1}} {
		if _, err := Normal(ample(), 2, [][][]int{{w}}); err == nil {
			t.Errorf("took the exponents %v", w)
		}
	}
	c := Must(Normal(ample(), 3, [][][]int{diagonal(1009, 1013, 1019)}))[0]
	scant := func() *work.Budget { return work.New(context.Background(), core.Limits{Work: 1e4}, "a test") }
	if _, err := c.Points(scant()); !work.IsSpent(err) {
		t.Error(err)
	}
	if _, err := c.Split(scant()); !work.IsSpent(err) {
		t.Error(err)
	}
}

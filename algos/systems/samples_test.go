package systems_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/cas/cas/testdata/testkit"
)

var rounds = flag.Int("rounds", 120, "how many random systems each test tries")

var names = []string{"x", "y", "z", "w"}

// A poly is a formula, and a way to evaluate it modulo m < 2^31 that shares nothing with the product.
type poly struct {
	text  string
	value func(point []int64, m int64) int64
}

// negated returns the inequation f != 0, whose value is zero where it holds.
func (f poly) negated() poly {
	return poly{f.text + " != 0", func(at []int64, m int64) int64 {
		if f.value(at, m)%m == 0 {
			return 1
		}
		return 0
	}}
}

func constant(c int64) poly {
	return poly{fmt.Sprintf("(%d)", c), func(_ []int64, m int64) int64 { return c % m }}
}

func unknown(i int) poly {
	return poly{names[i], func(point []int64, _ int64) int64 { return point[i] }}
}

func (f poly) plus(g poly) poly {
	return poly{"(" + f.text + " + " + g.text + ")", func(at []int64, m int64) int64 { return (f.value(at, m) + g.value(at, m)) % m }}
}

func (f poly) times(g poly) poly {
	return poly{f.text + "*" + g.text, func(at []int64, m int64) int64 { return f.value(at, m) * g.value(at, m) % m }}
}

func (f poly) squared() poly { return poly{"(" + f.text + ")^2", f.times(f).value} }

// randomEquation is linear, quadratic, a sum in separate unknowns, a monomial, a cone, or singular at a shifted point.
func randomEquation(random *rand.Rand, n int, p int64) poly {
	coefficient := func() poly {
		return constant((random.Int64N(13) - 6) * []int64{1, 1, 1, p, p * p}[random.IntN(5)])
	}
	kind, degree := random.IntN(7), 2+random.IntN(2)
	factors := make([]poly, n)
	for i := range factors {
		if factors[i] = unknown(i); kind == 5 {
			factors[i] = factors[i].plus(coefficient())
		}
	}
	f := constant(0)
	if random.IntN(2) == 0 {
		f = coefficient()
	}
	for i := range []int{n, 2 * n, n, 1, n + 1, 3, 4}[kind] {
		term := coefficient()
		for range []int{1, 1 + random.IntN(2), degree, 1 + random.IntN(5), degree, 2 + random.IntN(2), 1 + random.IntN(4)}[kind] {
			if kind == 0 || kind == 2 {
				term = term.times(factors[i])
			} else {
				term = term.times(factors[random.IntN(n)])
			}
		}
		f = f.plus(term)
	}
	if kind < 2 && random.IntN(8) == 0 {
		return f.squared()
	}
	return f
}

// randomSystem may have an equation that follows from the others, or contradicts them.
func randomSystem(random *rand.Rand, n int, p int64) (equations []poly) {
	for range []int{1, 1, 2, 2, 3}[random.IntN(5)] {
		equations = append(equations, randomEquation(random, n, p))
	}
	if random.IntN(4) == 0 {
		extra := equations[0].times(constant(random.Int64N(5))).plus(equations[len(equations)-1])
		equations = append(equations, extra.plus(constant([]int64{0, 0, p * p, 1}[random.IntN(4)])))
	}
	return equations
}

func solves(equations []poly, point []int64, m int64) bool {
	return !slices.ContainsFunc(equations, func(f poly) bool { return f.value(point, m)%m != 0 })
}

func isZero(point []int64, p int64) bool {
	return !slices.ContainsFunc(point, func(c int64) bool { return c%p != 0 })
}

// enumerate tries every point modulo the product of the primes, and returns the solutions as sorted text.
func enumerate(equations []poly, n int, primes []int64, primitive bool) (solutions []string, m int64) {
	m = 1
	for _, p := range primes {
		m *= p
	}
	point := make([]int64, n)
	for index := range testkit.Power(m, int64(n)).Int64() {
		for i := range point {
			point[i], index = index%m, index/m
		}
		if solves(equations, point, m) && (!primitive || !slices.ContainsFunc(primes, func(p int64) bool { return isZero(point, p) })) {
			solutions = append(solutions, fmt.Sprint(point))
		}
	}
	slices.Sort(solutions)
	return solutions, m
}

package quadric

import (
	"context"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cas/cas/algos/internal/geometric"
	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
	. "github.com/cas/cas/testdata/testkit"
)

// A quadratic has the coefficient of x_i·x_j at {i, j}, and x_0 is 1.
type quadratic map[[2]int]*big.Int

func (q quadratic) add(i, j int, c *big.Int) {
	key := [2]int{min(i, j), max(i, j)}
	if q[key] == nil {
		q[key] = new(big.Int)
	}
	if q[key].Add(q[key], c).Sign() == 0 {
		delete(q, key)
	}
}

// over returns q/denominator, in variables with gaps between their numbers.
func (q quadratic) over(denominator int64) (f sparse.Poly[rational.Number]) {
	keys := slices.SortedFunc(maps.Keys(q), func(a, b [2]int) int { return slices.Compare(b[:], a[:]) })
	for _, key := range keys {
		m := monomial.Of(3*key[0], min(key[0], 1)).Times(monomial.Of(3*key[1], min(key[1], 1)))
		f.Monomials = append(f.Monomials, m)
		f.Coefficients = append(f.Coefficients, rational.Of(new(big.Rat).SetFrac(q[key], big.NewInt(denominator))))
	}
	return f
}

// sheared returns q with x_i + c·x_j in place of x_i.
func (q quadratic) sheared(i, j int, c int64) quadratic {
	image := func(k int) map[int]int64 {
		if k == i {
			return map[int]int64{i: 1, j: c}
		}
		return map[int]int64{k: 1}
	}
	r := quadratic{}
	for key, coefficient := range q {
		for k, a := range image(key[0]) {
			for l, b := range image(key[1]) {
				r.add(k, l, new(big.Int).Mul(coefficient, big.NewInt(a*b)))
			}
		}
	}
	return r
}

func randomQuadratic(random *rand.Rand, p int64, n, depth int) quadratic {
	q, first := quadratic{}, random.IntN(3)/2
	for len(q) == 0 {
		for range 1 + random.IntN(3*n) {
			c := Power(p, int64(random.IntN(depth)))
			q.add(first+random.IntN(n+1-first), first+random.IntN(n+1-first), c.Mul(c, big.NewInt(random.Int64N(17)-8)))
		}
	}
	return q
}

func ringFor(p *big.Int, limits core.Limits) (*geometric.Ring, *work.Budget) {
	budget := work.New(context.Background(), limits, "a test")
	return geometric.NewRing(p, budget), budget
}

func checkEqual(t *testing.T, ring *geometric.Ring, f, g geometric.Function, about any) {
	t.Helper()
	if !Must(ring.Sum(f, Must(ring.Product(g, Must(ring.Polynomial(term(big.NewInt(-1), 0, 0))))))).IsZero() {
		t.Fatalf("the functions differ for %v", about)
	}
}

// measures returns those of the points with each valuation below k.
func (q quadratic) measures(p int64, n, k int) (measures []*big.Rat) {
	modulus, points := Power(p, int64(k)).Int64(), Power(p, int64(n*k)).Int64()
	var terms [][3]int64
	for key, c := range q {
		terms = append(terms, [3]int64{int64(key[0]), int64(key[1]), c.Int64()})
	}
	counts, x := make([]int64, k+1), slices.Repeat([]int64{1}, n+1)
	for point := range points {
		for i := range n {
			x[i+1], point = point%modulus, point/modulus
		}
		value, v := int64(0), 0
		for _, t := range terms {
			value += x[t[0]] * x[t[1]] * t[2]
		}
		for ; v < k && value%p == 0; v++ {
			value /= p
		}
		counts[v]++
	}
	for _, count := range counts[:k] {
		measures = append(measures, big.NewRat(count, points))
	}
	return measures
}

func TestAgainstCounts(t *testing.T) {
	random := Random(1)
	cases := [][3]int{{2, 1, 12}, {2, 2, 7}, {2, 3, 5}, {2, 4, 3}, {3, 1, 8}, {3, 2, 4}, {3, 3, 3}, {3, 4, 2}, {5, 2, 3}, {7, 2, 2}}
	for round := range Rounds(500) {
		c := cases[round%len(cases)]
		p, n, k := int64(c[0]), c[1], c[2]
		q := randomQuadratic(random, p, n, (k+1)/2)
		ring, budget := ringFor(big.NewInt(p), core.Limits{})
		got, ratios := ring.Fraction(Must(Integrate(ring, big.NewInt(p), q.over(11), budget)))
		for len(got) < k {
			got = append(got, new(big.Rat))
		}
		for _, r := range ratios {
			for i := r.N; i < k; i++ {
				got[i].Add(got[i], new(big.Rat).Quo(got[i-r.N], new(big.Rat).SetInt(Power(p, int64(r.Nu)))))
			}
		}
		if want := q.measures(p, n, k); !slices.EqualFunc(got[:k], want, func(a, b *big.Rat) bool { return a.Cmp(b) == 0 }) {
			t.Fatalf("%v at %d: %v, not %v", q, p, got[:k], want)
		}
	}
}

func TestInvariance(t *testing.T) {
	random := Random(2)
	for round := range Rounds(600) {
		p, n := big.NewInt([]int64{2, 2, 3, 5}[round%4]), 1+random.IntN(6)
		q := randomQuadratic(random, p.Int64(), n, []int{2, 5, 40}[round%3])
		ring, budget := ringFor(p, core.Limits{})
		Override(t, &firstBits, 1<<20)
		want := Must(Integrate(ring, p, q.over(1), budget))
		for range 3 * n {
			if i, j := 1+random.IntN(n+1), random.IntN(n+2); i != j {
				q = q.sheared(i, j, random.Int64N(9)-4)
			}
		}
		firstBits = 1 + random.IntN(16)
		checkEqual(t, ring, Must(Integrate(ring, p, q.over(1), budget)), want, q)
	}
}

// Igusa's formula for a unimodular form is (1 - 1/p)·numerator/((1 - t/p)(1 - t²/p^n)). The numerator is 1 - t/p^n for
// odd n, and (1 - ε/p^h)(1 + ε·t/p^h) for n = 2h, where ε is 1 just for a sum of hyperbolic planes.
func TestUnimodularForms(t *testing.T) {
	one, random := big.NewInt(1), Random(3)
	for _, p := range []*big.Int{big.NewInt(2), big.NewInt(3), NearPowerOfTwo(521, -1)} {
		for _, n := range []int{2, 3, 4, 5, 6, 31, 40} {
			for _, sign := range []int64{1, -1} {
				q := quadratic{}
				for i := 1; i < n; i += 2 {
					q.add(i, i+1, one)
				}
				terms := []geometric.Term{term(one, 0, 0), term(big.NewInt(-1), 1, n)}
				if n%2 == 0 {
					terms = append(terms, term(big.NewInt(-sign), 0, n/2), term(big.NewInt(sign), 1, n/2))
				} else {
					q.add(n, n, big.NewInt(sign))
				}
				switch {
				case n%2 == 1 && isTwo(p):
					continue
				case n%2 == 0 && sign < 0: // x² + xy + y² at 2, and x² + y² at these odd primes
					q.add(1, 1, one)
					q.add(2, 2, one)
					q.add(1, 2, big.NewInt(-int64(p.Bit(0))))
				}
				for i := 1; i < min(n, 8); i++ {
					q = q.sheared(i+1, random.IntN(i+1), 5)
				}
				ring, budget := ringFor(p, core.Limits{})
				want := Must(ring.Product(Must(ring.Polynomial(terms...)), Must(ring.Polynomial(term(one, 0, 0), term(big.NewInt(-1), 0, 1)))))
				want = Must(ring.Over(want, geometric.Ratio{N: 1, Nu: 1}, geometric.Ratio{N: 2, Nu: n}))
				checkEqual(t, ring, Must(Integrate(ring, p, q.over(1), budget)), want, q)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	square := quadratic{{1, 1}: big.NewInt(1)}
	cube := square.over(1)
	cube.Monomials[0] = monomial.Of(0, 3)
	p := big.NewInt(3)
	ring, budget := ringFor(p, core.Limits{})
	for _, f := range []sparse.Poly[rational.Number]{{}, cube, square.over(6)} {
		if _, err := Integrate(ring, p, f, budget); err == nil {
			t.Errorf("took %v", f)
		}
	}
	// The budget may end at any point.
	f := randomQuadratic(Random(4), 3, 12, 30).sheared(1, 2, 1).sheared(2, 0, 1).over(1)
	for limit := int64(1); ; limit += 1 + limit/20 {
		ring, budget := ringFor(p, core.Limits{Work: limit})
		if _, err := Integrate(ring, p, f, budget); err == nil {
			break
		} else if !work.IsSpent(err) {
			t.Fatal(err)
		}
	}
}

package smallroots

import (
	"fmt"
	"math/big"
	"testing"

	. "github.com/cas/cas/testdata/testkit"
)

// BenchmarkPlans shows how well the plans' costs are fitted: on one core ns/step should be within about twice of 1.
func BenchmarkPlans(b *testing.B) {
	for _, c := range []struct{ bits, degree, divisor, bound int }{
		{2048, 3, 2048, 630}, {1024, 5, 1024, 180}, {1024, 1, 512, 245}, {2048, 1, 1024, 490},
		{1024, 1, 512, 253}, {2048, 3, 2048, 660}, {1024, 2, 1024, 502}, {1024, 17, 1024, 45},
		{256, 3, 256, 85}, {256, 1, 128, 70}, {512, 3, 100, 17}, {8192, 2, 8192, 3800},
	} {
		b.Run(fmt.Sprintf("bits=%d/degree=%d/divisor=%d/bound=%d", c.bits, c.degree, c.divisor, c.bound), func(b *testing.B) {
			random := Random(1)
			odd := func(bits int) *big.Int {
				n := Below(random, Power(2, int64(bits)))
				return n.SetBit(n, bits-1, 1).SetBit(n, 0, 1)
			}
			divisor, bound := odd(c.divisor), Power(2, int64(c.bound))
			modulus := product(divisor, odd(max(1, c.bits-c.divisor)))
			f := planted(random, c.degree, []*big.Int{Below(random, bound)}, divisor, modulus)
			if c.degree == 1 { // as from a factor's top bits, whose lattice is far from a random one
				f = IntPoly{new(big.Int).Sub(divisor, Below(random, bound)), one}
			}
			q := Must(newQuestion(b.Context(), auto, problemOf(f, modulus, bound, divisor)))
			r := Must(q.survey(Must(q.partition(nil)), bound, 1e12))
			for b.Loop() {
				if len(Must(q.points(r, bound))) == 0 {
					b.Fatal("the root is missing")
				}
			}
			p := r.leaves[0].plan
			b.ReportMetric(float64(b.Elapsed())/float64(b.N)/p.cost, "ns/step")
			b.ReportMetric(float64(p.rows), "rows")
			b.ReportMetric(float64(p.power), "power")
			b.ReportMetric(float64(p.depth), "depth")
		})
	}
}

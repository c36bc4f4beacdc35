package groebner

import (
	"math/big"
	"testing"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/testdata/testkit"
)

// BenchmarkSolve also reports the steps that are charged, which should be near the nanoseconds on one core.
func BenchmarkSolve(b *testing.B) {
	p31, p255 := testkit.NearPowerOfTwo(30, 3), testkit.NearPowerOfTwo(255, -19)
	run := func(name string, f testField, n int, polys system) {
		b.Run(name, func(b *testing.B) {
			budget := ample()
			for b.Loop() {
				budget.Renew()
				testkit.Must(testkit.Must(Compute(f.Polys, polys, upTo(n), budget)).Points(f.size))
			}
			b.ReportMetric(spent(budget), "steps/op")
		})
	}
	for _, c := range []struct {
		name     string
		field    testField
		n        int
		supports [][]monomial.M
	}{
		{"quadrics-31bit", fieldOf(backend.Auto, p31), 10, denseSupports(10, 2, 10)},
		{"katsura-31bit", fieldOf(backend.Auto, p31), 11, katsuraSupports(11)},
		{"quartics-16bit", smallField(65521), 5, denseSupports(5, 4, 5)},
		{"quadrics-64bit", fieldOf(backend.Auto, testkit.NearPowerOfTwo(64, 1-1<<32)), 8, denseSupports(8, 2, 8)},
		{"quadrics-255bit", fieldOf(backend.Auto, p255), 8, denseSupports(8, 2, 8)},
		{"octics-255bit", fieldOf(backend.Auto, p255), 3, denseSupports(3, 8, 3)},
		{"curves-61bit", fieldOf(backend.Auto, testkit.PrimeBelow(61)), 2, denseSupports(2, 40, 2)},
		{"overdetermined", smallField(31), 14, denseSupports(14, 2, 28)},
		{"quadrics-768bit", fieldOf(backend.Auto, testkit.PrimeBelow(768)), 6, denseSupports(6, 2, 6)},
		{"quadrics-GF256", smallField(2, 1, 1, 0, 1, 1, 0, 0, 0, 1), 6, denseSupports(6, 2, 6)},
		{"quadrics-GFp2", smallField(10007, 1, 0, 1), 6, denseSupports(6, 2, 6)},
		{"tiny-linear", smallField(101), 3, denseSupports(3, 1, 3)},
		{"tiny-conics", smallField(101), 2, denseSupports(2, 2, 2)},
	} {
		polys, _ := c.field.planted(c.n, c.supports...)
		run(c.name, c.field, c.n, polys)
	}
	f := fieldOf(backend.Auto, big.NewInt(65521))
	run("cyclic-7", f, 7, f.cyclic(7))
}

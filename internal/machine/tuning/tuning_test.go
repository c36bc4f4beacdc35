package tuning_test

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"
	"time"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/backend/gmp"
	"github.com/cas/cas/core"
	"github.com/cas/cas/ideal"
	"github.com/cas/cas/internal/machine/tuning"
	. "github.com/cas/cas/testdata/testkit"
)

var ctx = context.Background()

// work makes an operation for each of several sizes or inputs.
type work []func()

// ladder returns an operation on random polynomials of each degree, over each modulus.
func ladder(create core.Backend[uint64], bits []int64, degrees []int, operation func(px *core.Polys[uint64], f, g core.Poly[uint64])) (w work) {
	for _, size := range bits {
		px := Polys(create, PrimeBelow(size))
		for _, degree := range degrees {
			f, g := Monic(Random(1), px, degree), Monic(Random(2), px, degree)
			w = append(w, func() { operation(px, f, g) })
		}
	}
	return w
}

func multiply(px *core.Polys[uint64], f, g core.Poly[uint64]) { px.Mul(f, g) }

func frobenius(px *core.Polys[uint64], f, _ core.Poly[uint64]) {
	Must(px.PowX(ctx, px.Ring().Characteristic(), f))
}

// searches returns a count for each prime, of a product of that many clusters.
func searches(primes []int64, clusters, k int) (w work) {
	for _, prime := range primes {
		p, f := big.NewInt(prime), Ints(1)
		for seed := range clusters {
			f = f.Times(Clustered(Random(uint64(seed)), p, 1, 3)).Mod(Power(prime, int64(k)))
		}
		w = append(w, func() {
			ring := Must(ideal.PAdic(backend.Auto, p, k))
			Must(ideal.Search[uint64]{Ring: ring, Precision: k, Field: ideal.Finite[uint64]{Size: p}}.Run(ctx, ring.At(k).FromInts(f...)))
		})
	}
	return w
}

func least(operation func()) float64 {
	best := time.Hour
	for start := time.Now(); time.Since(start) < 5*time.Millisecond; {
		before := time.Now()
		operation()
		best = min(best, time.Since(before))
	}
	return float64(best)
}

// BenchmarkCalibrate tries each crossover at other values, and reports the time over its
// ladder of sizes as a ratio to the present value's. A ratio well below 1 says to move it.
//
//	go test ./internal/machine/tuning -bench Calibrate -benchtime 5x
func BenchmarkCalibrate(b *testing.B) {
	if _, err := gmp.Version(); err != nil {
		b.Skip(err)
	}
	short := []int{4, 6, 8, 12, 16, 24, 32, 48}
	long := []int{16, 24, 32, 48, 64, 96, 128, 192, 256}
	for _, c := range []struct {
		name      string
		crossover *int
		work      work
	}{
		{"ConvolveWord", &tuning.ConvolveWord, ladder(backend.Auto, []int64{17, 31, 60}, append(short[2:], 64, 96), multiply)},
		{"ConvolveRows", &tuning.ConvolveRows, ladder(backend.Auto, []int64{17, 31, 60}, long, multiply)},
		{"GraeffeRows", &tuning.GraeffeRows, ladder(backend.Auto, []int64{17, 31, 60}, long, frobenius)},
		{"HalfGCDRows", &tuning.HalfGCDRows, ladder(backend.Auto, []int64{17, 60}, []int{500, 1100, 5000}, func(px *core.Polys[uint64], f, g core.Poly[uint64]) {
			Must(px.GCD(ctx, f, g))
		})},
		{"ConvolveWide", &tuning.ConvolveWide, ladder(backend.Auto, []int64{128, 256, 768, 1280}, short, multiply)},
		{"ConvolveLong", &tuning.ConvolveLong, longLadder()},
		{"GraeffeWord", &tuning.GraeffeWord, ladder(backend.Auto, []int64{17, 31, 60}, long, frobenius)},
		{"GraeffeWide", &tuning.GraeffeWide, ladder(backend.Auto, []int64{128, 256}, short, frobenius)},
		{"Kronecker", &tuning.Kronecker, ladder(gmp.New, []int64{60, 256, 1280}, short, multiply)},
		{"NewtonDivide", &tuning.NewtonDivide, ladder(gmp.New, []int64{60, 256}, long[:7], func(px *core.Polys[uint64], f, _ core.Poly[uint64]) {
			Must(px.PowX(ctx, big.NewInt(1<<12), f))
		})},
		{"HalfGCD", &tuning.HalfGCD, ladder(backend.Auto, []int64{17, 60, 256}, []int{200, 500, 1100}, func(px *core.Polys[uint64], f, g core.Poly[uint64]) {
			Must(px.GCD(ctx, f, g))
		})},
		{"HalfGCDWide", &tuning.HalfGCDWide, ladder(backend.Auto, []int64{512, 2048}, []int{200, 500}, func(px *core.Polys[uint64], f, g core.Poly[uint64]) {
			Must(px.GCD(ctx, f, g))
		})},
		{"TaylorSplit", &tuning.TaylorSplit, ladder(backend.Auto, []int64{60, 512}, long, func(px *core.Polys[uint64], f, g core.Poly[uint64]) {
			Must(px.TaylorShift(ctx, f, px.Coeff(g, 0), px.Len(f)))
		})},
		{"GradedWords", &tuning.GradedWords, slices.Concat(searches([]int64{3, 1<<31 - 1}, 3, 400), searches([]int64{1<<31 - 1}, 30, 16))},
		{"Enumerate", &tuning.Enumerate, searches([]int64{17, 37, 67, 131, 257, 521, 1031}, 6, 24)},
		{"ClusterRatio", &tuning.ClusterRatio, searches([]int64{2, 3, 11, 1031}, 30, 200)},
		{"GMPBits", &tuning.GMPBits, gmpLadder()},
		{"ShareWords", &tuning.ShareWords, ladder(backend.Auto, []int64{60, 256}, []int{64, 128, 256, 512, 1024, 2048, 4096}, multiply)},
	} {
		present := *c.crossover
		for _, value := range []int{present / 4, present / 2, 2 * present, 4 * present} {
			b.Run(fmt.Sprint(c.name, "=", value), func(b *testing.B) {
				defer func() { *c.crossover = present }()
				logSum := 0.0
				for b.Loop() {
					for _, operation := range c.work {
						*c.crossover = value
						moved := least(operation)
						*c.crossover = present
						logSum += math.Log(moved / least(operation))
					}
				}
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(math.Exp(logSum/float64(b.N*len(c.work))), "ratio")
			})
		}
	}
}

// gmpLadder makes its rings anew, since that is where auto chooses.
func gmpLadder() (w work) {
	for _, bits := range []int64{300, 500, 700, 1000} {
		p := PrimeBelow(bits)
		w = append(w, func() {
			px := Polys(backend.Auto, p)
			Must(px.GCD(ctx, Must(px.PowX(ctx, big.NewInt(1<<30), Monic(Random(1), px, 8))), Monic(Random(2), px, 8)))
		})
	}
	return w
}

func longLadder() (w work) {
	for _, digits := range []int64{2700, 6000, 20000} {
		px := Polys(backend.Auto, Power(3, digits))
		for _, degree := range []int{1, 2, 4, 8, 16, 32} {
			f, g := Monic(Random(1), px, degree), Monic(Random(2), px, degree)
			w = append(w, func() { px.Mul(f, g) })
		}
	}
	return w
}

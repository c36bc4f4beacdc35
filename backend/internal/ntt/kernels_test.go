package ntt

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/cas/cas/internal/machine/isa"
)

// lazy returns vectors of residues in a level's representation and in the Go twin's, all at the ends of
// the lazy range for a direction or else anywhere in it. pattern chooses the end, by the bits of the index.
func lazy(random *rand.Rand, level isa.Level, p uint64, forward bool, n, pattern int) (x, twin []uint64) {
	low, high := int64(0), int64(2*p-1)
	if forward {
		high = int64(4*p - 1)
	}
	if level == isa.AVX2 {
		low, high = -(high+1)/2, (high+1)/2
	}
	x, twin = make([]uint64, n), make([]uint64, n)
	for i := range x {
		v := low + random.Int64N(high-low+1)
		if pattern >= 0 {
			v = []int64{high - random.Int64N(3), low + random.Int64N(3)}[pattern>>(i*4/n)&1]
		}
		x[i], twin[i] = uint64(v), uint64(v+int64(2*p))%p
		if level == isa.AVX2 {
			x[i] = math.Float64bits(float64(v))
		}
	}
	return x, twin
}

// checkRange fails if a kernel left more than the next one takes.
func checkRange(t *testing.T, name string, level isa.Level, p uint64, forward bool, x []uint64) {
	limit := 2 * float64(p)
	if forward {
		limit *= 2
	}
	for _, word := range x {
		if level == isa.AVX2 && math.Abs(math.Float64frombits(word)) > limit/2 || level != isa.AVX2 && float64(word) >= limit {
			t.Fatalf("%s leaves its range", name)
		}
	}
}

func canonical(p *prime, x []uint64, factor uint64) []uint64 {
	x, pair := slices.Clone(x), p.twiddle(factor, p.N)
	p.finish(&x[0], len(x), &pair[0], &p.c[0])
	return x
}

type kernelCase struct {
	name                  string
	length                int
	forwardIn, forwardOut bool
	run                   func(p *prime, x []uint64)
}

func kernelCases() []kernelCase {
	cases := []kernelCase{{"radix2", 32, true, false, func(p *prime, x []uint64) { p.radix2(&x[0], 16, &p.c[0]) }}}
	for _, forward := range []bool{true, false} {
		direction := func(p *prime) pass { return map[bool]pass{true: p.forward, false: p.backward}[forward] }
		for _, quarter := range []int{16, 64} {
			cases = append(cases, kernelCase{"radix4", 4 * quarter, forward, forward, func(p *prime, x []uint64) {
				direction(p).radix4(&x[0], quarter, 1, &p.twiddlesFor(1024).block[6*37], &p.c[0])
			}})
		}
		cases = append(cases, kernelCase{"last", 64, forward, forward, func(p *prime, x []uint64) {
			direction(p).last(&x[0], 4, &p.twiddlesFor(1024).block[6*9], &p.twiddlesFor(1024).tail[24*9], &p.c[0])
		}})
		for _, radix := range oddRadices {
			cases = append(cases, kernelCase{"odd radix", 64 * radix, forward, true, func(p *prime, x []uint64) {
				table := p.oddTableFor(radix, 64)
				if forward { // only the load kernel comes before it, and only finish after the backward one
					words := canonical(p, x, 1)
					p.load(&x[0], &words[0], len(x), &p.c[0])
				} else {
					defer func() { p.load(&x[0], &canonical(p, x, 1)[0], len(x), &p.c[0]) }()
				}
				direction(p).odd[radix](&x[0], 64, &table.matrix[0], &table.twists[0], &p.c[0])
			}})
		}
	}
	return cases
}

func TestKernelsAgreeWithTheirTwinsAtTheExtremes(t *testing.T) {
	isa.Each(func(level isa.Level) {
		t.Run(level.String(), func(t *testing.T) {
			random := rand.New(rand.NewPCG(1, 1))
			for _, index := range []int{0, len(primeTable) - 1} {
				p, twin := primeAt(level, index), primeAt(isa.Go, index)
				for pattern := -16; pattern < 16; pattern++ {
					for _, c := range kernelCases() {
						x, y := lazy(random, level, p.N, c.forwardIn, c.length, pattern)
						c.run(p, x)
						c.run(twin, y)
						checkRange(t, c.name, level, p.N, c.forwardOut, x)
						if !slices.Equal(canonical(p, x, 1), canonical(twin, y, 1)) {
							t.Fatalf("%s, forward %v, pattern %d", c.name, c.forwardIn, pattern)
						}
					}
					checkPointwise(t, random, level, p, pattern)
				}
			}
		})
	})
}

func checkPointwise(t *testing.T, random *rand.Rand, level isa.Level, p *prime, pattern int) {
	const n = 32
	x, xs := lazy(random, level, p.N, true, n, pattern)
	y, ys := lazy(random, level, p.N, true, n, pattern^5)
	undo := p.inverse(p.Pow(2, p.productShift))
	for sign, kernel := range []func(z, x, y *uint64, n int, c *uint64){p.mul, p.mulAdd, p.mulSub} {
		z, zs := lazy(random, level, p.N, false, n, pattern)
		kernel(&z[0], &x[0], &y[0], n, &p.c[0])
		checkRange(t, "a product", level, p.N, false, z)
		for i, got := range canonical(p, z, 1) {
			product := p.Mul(p.Mul(xs[i], ys[i]), undo)
			if want := []uint64{product, zs[i] + product, zs[i] + p.N - product}[sign] % p.N; got != want {
				t.Fatalf("product kernel %d: got %d, want %d", sign, got, want)
			}
		}
	}
	words := []uint64{0, 1, p.N - 1, p.N, 1<<32 - 1, 1 << 63, math.MaxUint64, 15: random.Uint64()}
	p.load(&x[0], &words[0], 16, &p.c[0])
	checkRange(t, "load", level, p.N, true, x[:16])
	for i, got := range canonical(p, x[:16], p.N-1) {
		if want := (p.N - words[i]%p.N) % p.N; got != want {
			t.Fatalf("load and finish of %d: got %d, want %d", words[i], got, want)
		}
	}
}

func TestEveryShapeConvolves(t *testing.T) {
	isa.Each(func(level isa.Level) {
		p, random := primeAt(level, 1), rand.New(rand.NewPCG(1, 1))
		for length := 1; length < 40_000; length++ {
			s, _ := shapeFor(length)
			length = s.length()
			// A product with x^shift is a rotation.
			words, shift := make([]uint64, length), random.IntN(length)
			for i := range words {
				words[i] = random.Uint64N(p.N)
			}
			x, monomial := make([]uint64, length), make([]uint64, length)
			monomial[shift] = 1
			p.load(&x[0], &words[0], length, &p.c[0])
			p.load(&monomial[0], &monomial[0], length, &p.c[0])
			p.transformForward(x, s)
			p.transformForward(monomial, s)
			p.mul(&x[0], &x[0], &monomial[0], length, &p.c[0])
			p.transformBackward(x, s)
			x = canonical(p, x, p.Mul(p.inverse(uint64(length)), p.Pow(2, p.productShift)))
			for i, word := range words {
				if x[(2*length-i-shift)%length] != word {
					t.Fatalf("%v, shape %v, word %d", level, s, i)
				}
			}
		}
	})
}

func TestPrimesAreCloseEnoughToEstimateQuotients(t *testing.T) {
	shortfall, product := 0.0, 1.0
	for _, entry := range primeTable {
		shortfall = shortfall + 1 - float64(entry.p)/(1<<50)
		product = product * float64(entry.p) / (1 << 50)
	}
	if shortfall >= 0.24 || product <= 0.5 {
		t.Errorf("the primes fall short of 2^50 by %v in all, and their product by a factor %v", shortfall, product)
	}
}

// An AVX2 kernel that named a register above 15 would assemble, as AVX-512.
func TestAVX2KernelsUseOnlyAVX2Registers(t *testing.T) {
	for _, path := range []string{"gen_amd64.s", "../../../internal/machine/limbs/gen_amd64.s"} {
		source, err := os.ReadFile(path)
		if err != nil {
			t.Skip("the source is not beside the test")
		}
		for _, function := range strings.Split(string(source), "\nTEXT ·")[1:] {
			if name, body, _ := strings.Cut(function, "("); strings.HasSuffix(name, "AVX2") && regexp.MustCompile(`\b(Z\d+|[XY](1[6-9]|[23]\d))\b`).MatchString(body) {
				t.Errorf("%s needs AVX-512", name)
			}
		}
	}
}

func BenchmarkTransform(b *testing.B) {
	isa.Each(func(level isa.Level) {
		for _, s := range []shape{{1, 128}, {1, 2048}, {3, 1024}, {5, 4096}, {1, 65536}} {
			b.Run(fmt.Sprint(level, "/", s.length()), func(b *testing.B) {
				p, x := primeAt(level, 0), aligned(s.length())
				for b.Loop() {
					p.transformForward(x, s)
					p.mul(&x[0], &x[0], &x[0], len(x), &p.c[0])
					p.transformBackward(x, s)
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(x)), "ns/word")
			})
		}
	})
}

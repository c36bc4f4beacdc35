package cas_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/cas/cas"
	"github.com/cas/cas/algos"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/compiled"
	. "github.com/cas/cas/testdata/testkit"
)

// A workload is one of docs/performance.md, with other random coefficients.
type workload struct {
	name    string
	p       *big.Int
	k       int
	factors bool
	poly    func(px *core.Polys[uint64], p *big.Int) core.Poly[uint64]
}

func dense(degree, multiplicity int) func(*core.Polys[uint64], *big.Int) core.Poly[uint64] {
	return func(px *core.Polys[uint64], _ *big.Int) core.Poly[uint64] {
		return px.Mul(Monic(Random(1), px, degree), px.FromInts(Ints(-5, 1).Pow(multiplicity)...))
	}
}

// nearSquares returns a product of g² - p^e·h, with g of the degrees 1 to highest in turn, and irreducible mod p.
func nearSquares(count, highest, exponents int) func(*core.Polys[uint64], *big.Int) core.Poly[uint64] {
	return func(px *core.Polys[uint64], p *big.Int) core.Poly[uint64] {
		random, field := Random(1), finite.NewField(Polys(backend.Auto, p), p)
		var factors []core.Poly[uint64]
		for len(factors) < count {
			degree := 1 + len(factors)%highest
			if g := Monic(random, px, degree); Must(field.IsIrreducible(ctx, field.FromInts(px.Ints(g)...))) {
				scale := px.FromInts(finite.Power(p, 2+2*random.IntN(exponents)))
				factors = append(factors, px.Sub(px.Mul(g, g), px.Mul(px.Truncate(Monic(random, px, degree), degree), scale)))
			}
		}
		return px.Product(factors...)
	}
}

var workloads = []workload{
	{"dense-17bit", big.NewInt(65537), 3, false, dense(50_000, 2)},
	{"dense-60bit", NearPowerOfTwo(60, -93), 4, false, dense(20_000, 3)},
	{"dense-255bit", NearPowerOfTwo(255, -19), 3, false, dense(2000, 2)},
	{"dense-1279bit", NearPowerOfTwo(1279, -1), 2, false, dense(100, 2)},
	{"clusters", NearPowerOfTwo(60, -93), 12, false, nearSquares(500, 1, 4)},
	{"bushy", big.NewInt(2), 1500, false, func(px *core.Polys[uint64], _ *big.Int) core.Poly[uint64] {
		var factors []core.Poly[uint64]
		for i := range int64(512) {
			factors = append(factors, Small(px, -1-i, 1))
		}
		return px.Product(factors...)
	}},
	{"deep", big.NewInt(3), 20_000, false, func(px *core.Polys[uint64], _ *big.Int) core.Poly[uint64] {
		return px.FromInts(Ints(-7, 0, 1).Pow(2).Times(Ints(-10, 0, 0, 1).Pow(3)).Times(Ints(3, 1, 1))...)
	}},
	{"factors-dense", NearPowerOfTwo(31, -1), 6, true, dense(3000, 0)},
	{"factors-repeated", NearPowerOfTwo(31, -1), 10, true, nearSquares(120, 12, 3)},
}

func BenchmarkWorkloads(b *testing.B) {
	for _, w := range workloads {
		m := cas.ModPrimePower(w.p, w.k)
		px := Polys(backend.Auto, m.Int())
		f := cas.Coefficients(px.Ints(w.poly(px, w.p))...)
		for _, info := range backend.Builtin() {
			b.Run(w.name+"/"+info.Name, func(b *testing.B) {
				if _, err := info.New(m.Int()); err != nil {
					b.Skip(err)
				}
				for b.Loop() {
					if w.factors {
						Must(cas.CountFactors(ctx, f, m, cas.WithBackend(info.New)))
					} else {
						Must(cas.CountRoots(ctx, f, m, cas.WithBackend(info.New)))
					}
				}
			})
		}
	}
}

func BenchmarkSweep(b *testing.B) {
	f := Must(cas.Parse("(x^8 + 123x^7 + 85x^5 + 997x^2 + 40x + 611) * (x^2 - 2)^2"))
	for b.Loop() {
		counter := Must(compiled.NewRootCounter(ctx, algos.Settings[uint64]{Backend: backend.Auto}, f))
		primes := algos.Primes(big.NewInt(2), big.NewInt(2e6))
		for p := Must(primes(ctx)); p.Int64() < 1e6; p = Must(primes(ctx)) {
			Must(counter.Count(ctx, cas.ModPrimePower(p, 3)))
		}
	}
}

// BenchmarkSmallQuestion has random polynomials of degree 8, and p^k in one word.
func BenchmarkSmallQuestion(b *testing.B) {
	for _, power := range []algos.PrimePower{{P: big.NewInt(7), K: 20}, {P: PrimeBelow(20), K: 3}, {P: PrimeBelow(31), K: 2}, {P: PrimeBelow(61), K: 1}} {
		b.Run(fmt.Sprint(power), func(b *testing.B) {
			px, random := Polys(backend.Auto, power.Int()), Random(1)
			var polys [64]*cas.Poly
			for i := range polys {
				polys[i] = cas.Coefficients(px.Ints(Monic(random, px, 8))...)
			}
			for i := 0; b.Loop(); i++ {
				Must(cas.CountRoots(ctx, polys[i%len(polys)], cas.ModPrimePower(power.P, power.K)))
			}
		})
	}
}

package core_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/cas/cas/backend"
	. "github.com/cas/cas/testdata/testkit"
)

func TestMultiplier(t *testing.T) {
	eachField(t, func(t *testing.T, px *polys, random *rand.Rand) {
		for _, n := range []int{1, 5, 31, 32, 64, 96, 97, 128, 161} {
			m := px.NewModulus(Monic(random, px, n))
			largest := px.Vector(n)
			for i := range n {
				copy(px.Coeff(largest, i), px.Element(-1))
			}
			operands := []poly{nil, px.One(), largest, Monic(random, px, n-1), Monic(random, px, 2*n)}
			for i, b := range operands {
				by, c := m.NewMultiplier(b), operands[(i+2)%len(operands)]
				for _, a := range operands {
					same(t, "Mul", n, by.Mul(a), m.Mul(a, b))
					same(t, "MulDifference", n, by.MulDifference(a, m.NewMultiplier(c)), m.Mul(a, px.Sub(b, c)))
				}
			}
		}
	})
}

func TestWideCoefficients(t *testing.T) {
	random := Random(2)
	for _, modulus := range []*big.Int{PrimeBelow(130), Power(3, 700), Power(3, 3000), Power(6, 2000), Power(2, 5000)} {
		px := Polys(backend.Auto, modulus)
		for n := 2; n < 32; n += 1 + n/6 {
			f, g, e := Monic(random, px, n), Monic(random, px, n+3), big.NewInt(random.Int64N(1<<9))
			same(t, "Mul", n, px.Mul(f, g), reference(px).Mul(f, g))
			same(t, "PowX", n, Must(px.PowX(ctx, e, f)), Must(px.NewModulus(f).Pow(ctx, px.X(), e)))
		}
	}
}

package core_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/backend/bigint"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/isa"
	. "github.com/cas/cas/testdata/testkit"
)

// rowResults returns what each operation gives that a ring's rows may take over, as integers. A failure is an empty result.
func rowResults(t *testing.T, px *core.Polys[uint64], seed uint64, degree int) (results [][]*big.Int) {
	ctx, random := t.Context(), Random(seed)
	keep := func(f core.Poly[uint64], err error) {
		if err != nil {
			f = nil
		}
		results = append(results, px.Ints(f))
	}
	f, g, common := Monic(random, px, degree), Monic(random, px, 1+random.IntN(degree)), Monic(random, px, random.IntN(20))
	long, m := Monic(random, px, 3*degree), px.NewModulus(f)
	keep(px.Mul(long, common), nil)
	keep(px.MulLow(f, g, degree), nil)
	keep(px.Rem(long, g), nil)
	keep(m.Rem(long), nil)
	keep(px.PowX(ctx, big.NewInt(1<<14+random.Int64N(1<<14)), f))
	keep(Must(m.NewComposer(ctx, g, 3)).Compose(ctx, px.Truncate(long, 70)))
	keep(px.GCD(ctx, px.Mul(f, common), px.Mul(g, common)))
	inverse, _, err := px.InvMod(ctx, g, f)
	keep(inverse, err)
	return results
}

func TestWordRingsAgreeWithPlainArithmeticAtEverySize(t *testing.T) {
	// Small primes make remainders skip degrees, and a square has zero divisors.
	for seed, n := range []*big.Int{big.NewInt(3), big.NewInt(101 * 101), PrimeBelow(26), PrimeBelow(52), PrimeBelow(64)} {
		for _, degree := range []int{2, 11, 12, 25, 33, 64, 97, 230} {
			want := rowResults(t, Polys(bigint.New, n), uint64(seed), degree)
			isa.Each(func(level isa.Level) {
				for i, got := range rowResults(t, Polys(backend.Auto, n), uint64(seed), degree) {
					if !slices.EqualFunc(got, want[i], func(a, b *big.Int) bool { return a.Cmp(b) == 0 }) {
						t.Errorf("%v, modulo %v, degree %d: operation %d differs", level, n, degree, i)
					}
				}
			})
		}
	}
}

package core_test

import (
	"errors"
	"math/big"
	"testing"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	. "github.com/cas/cas/testdata/testkit"
)

func TestShortGCDsFailJustWhereEuclidDoes(t *testing.T) {
	random := Random(3)
	for _, n := range []int64{3, 9, 35, 65537, 1<<31 - 1, 1 << 31} {
		px := Polys(backend.Auto, big.NewInt(n))
		for range 300 {
			common := Monic(random, px, random.IntN(5))
			f, g := px.Mul(common, Monic(random, px, random.IntN(23))), px.Mul(common, Monic(random, px, random.IntN(8)))
			got, err := px.GCD(ctx, f, g)
			want, wantErr := reference(px).GCD(ctx, f, g)
			if (err == nil) != (wantErr == nil) {
				t.Fatalf("mod %d: the error is %v, want %v", n, err, wantErr)
			}
			same(t, "GCD", int(n), got, want)
		}
	}
}

func TestALongGCDModuloAWideCompositeIsRightOrShowsAFactor(t *testing.T) {
	random, p := Random(4), NearPowerOfTwo(127, -1)
	px := Polys(backend.Auto, new(big.Int).Mul(p, NearPowerOfTwo(521, -1)))
	for _, unlucky := range []int{-1, 20, 70} {
		// Euclid's algorithm backward, with some long quotients, and one remainder whose leading coefficient p divides.
		common := Monic(random, px, 2)
		f, g := common, core.Poly[uint64](nil)
		for step := range 100 {
			quotient := Monic(random, px, 1+random.IntN(3)*random.IntN(2))
			if step == unlucky {
				g = px.Scale(g, px.FromInts(p))
			}
			f, g = px.Add(px.Mul(quotient, f), g), f
		}
		got, err := px.GCD(ctx, f, g)
		if failed, ok := errors.AsType[*core.NonUnitError](err); ok && unlucky >= 0 && failed.Factor.Cmp(p) == 0 {
			continue
		}
		if err != nil || unlucky >= 0 || !px.Equal(got, common) {
			t.Errorf("unlucky at %d: a gcd of degree %d, %v", unlucky, px.Degree(got), err)
		}
	}
}

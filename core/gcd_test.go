package core_test

import (
	"math/big"
	"testing"

	"github.com/cas/cas/backend"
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

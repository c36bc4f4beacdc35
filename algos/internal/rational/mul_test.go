package rational

import (
	"math/big"
	"testing"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/backend/montgomery"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/tuning"
	"github.com/cas/cas/testdata/testkit"
)

func TestHugeProductsGoToTheBackend(t *testing.T) {
	a := testkit.NearPowerOfTwo(tuning.BackendProductBits+5, -3)
	negative := new(big.Int).Neg(a)
	square := new(big.Int).Mul(a, a)
	for _, chosen := range []core.Backend[uint64]{backend.Auto, montgomery.New} {
		asked := 0
		f := field[uint64]{backend: func(n *big.Int) (core.Modular[uint64], error) {
			asked++
			return chosen(n)
		}}
		opposite := Product(f.backend, a, negative)
		if Product(f.backend, negative, negative).Cmp(square) != 0 || opposite.Neg(opposite).Cmp(square) != 0 || asked != 2 {
			t.Errorf("a product is wrong, or the backend was asked %d times", asked)
		}
	}
}

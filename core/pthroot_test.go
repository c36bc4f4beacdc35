package core_test

import (
	"math/big"
	"testing"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	. "github.com/cas/cas/testdata/testkit"
)

// These products of fields have orbits of Frobenius that are far too long to walk.
func TestPthRootsInLargeProductsOfFields(t *testing.T) {
	random := Random(3)
	for _, p := range []int64{2, 3, 7} {
		px := Polys(backend.Auto, big.NewInt(p))
		ring := core.NewPolys[uint64](core.NewQuotient(px, Must(px.Squarefree(t.Context(), Monic(random, px, 90)))[0].Poly))
		root := px.Padded(Monic(random, px, 40), ring.Width())
		if got := Must(ring.PthRoot(t.Context(), Must(ring.Pow(t.Context(), root, big.NewInt(p))))); !ring.Equal(got, root) {
			t.Errorf("mod %d: got %v, want %v", p, got, root)
		}
	}
}

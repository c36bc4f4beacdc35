package montes

import (
	"maps"
	"testing"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/ideal"
	. "github.com/cas/cas/testdata/testkit"
)

func TestZeroDivisorsSplitEveryLevelAtALargePrime(t *testing.T) {
	p := NearPowerOfTwo(61, -1)
	power := func(e int64) IntPoly { return IntPoly{Power(p.Int64(), e)} }
	// The roots agree in pairs. Those near 1 and near 2 have different polygons, and so have those near 3 + p and near 3 + 2p.
	near := func(root IntPoly, e int64) IntPoly {
		return Ints(0, 1).Plus(root.Times(Ints(-1))).Pow(2).Plus(power(e))
	}
	f := near(Ints(1), 1).Times(near(Ints(2), 3)).Times(near(Ints(3).Plus(power(1)), 5)).Times(near(Ints(3).Plus(power(1).Times(Ints(2))), 6))
	splits := map[int]int{}
	search := Search[uint64]{Size: p, onSplit: func(depth int) { splits[depth]++ }, Source: func(n int) (core.Local[uint64], core.Poly[uint64], int, error) {
		ring := Must(ideal.PAdic(backend.Auto, p, n))
		return ring, ring.At(n).FromInts(f...), n, nil
	}}
	types := map[[2]int]int{}
	for _, block := range Must(search.Run(t.Context())) {
		for _, leaf := range block.Leaves {
			types[[2]int{leaf.E, leaf.F}] += leaf.Count
		}
	}
	// -1 is no square modulo p.
	if !maps.Equal(types, map[[2]int]int{{2, 1}: 3, {1, 2}: 1}) || splits[0] == 0 || splits[1] == 0 {
		t.Errorf("got the types %v, with the splits %v by depth", types, splits)
	}
}

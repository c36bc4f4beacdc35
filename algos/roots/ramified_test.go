package roots_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/roots"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/report/notation"
	. "github.com/cas/cas/testdata/testkit"
)

// Each of these rings of integers is Z_p[a], so enumeration needs no uniformiser.
func TestRamifiedRootsAgainstEnumeration(t *testing.T) {
	random := Random(9)
	for _, c := range []struct {
		p, n int64
		g    []int64
	}{{2, 16, []int64{2, 0, 1}}, {2, 8, []int64{1, 0, 1}}, {3, 27, []int64{1, 1, 1}}, {2, 8, []int64{2, 2, 0, 1}}, {5, 25, []int64{5, 0, 1}}, {2, 4, []int64{3, 2, 3, 2, 1}}, {3, 3, []int64{3, 0, 0, 0, 1}}} {
		ring := SmallRing{N: c.n, G: c.g}
		ext := algos.Extension{Poly: Must(expr.Parse(Text(c.g, "a"), core.Limits{}))}
		for range 12 {
			f := ring.Clustered(random, c.p)
			want := ring.Where(func(x []int64) []int64 { return ring.Eval(f, x) })
			poly, s := Must(expr.Parse(NestedText(f), core.Limits{})), algos.Settings[uint64]{Backend: backend.Auto, Unknown: "x"}
			set := Must(roots.FindIn(t.Context(), s, poly, algos.Mod(big.NewInt(c.n)), ext))
			var got []string
			for root := range Must(set.All()) {
				got = append(got, fmt.Sprint(notation.Strings(set.Basis.Coefficients(root))))
			}
			slices.Sort(got)
			count := Must(roots.Count(t.Context(), s, poly, algos.Mod(big.NewInt(c.n)), ext))
			if slices.Sort(want); !slices.Equal(got, want) || count.Int64() != int64(len(want)) {
				t.Fatalf("%s over %s mod %d: counted %s and listed %v; want %v", poly, ext.Poly, c.n, count, got, want)
			}
		}
	}
}

package zeta_test

import (
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/compiled"
	"github.com/cas/cas/internal/machine/tuning"
	. "github.com/cas/cas/testdata/testkit"
)

func TestProductsOfPowersHaveTheFunctionsAndRootsOfTheirExpansions(t *testing.T) {
	random, s := Random(25), algos.Settings[uint64]{Backend: backend.Auto}
	written := func(answer any, err error) string { return fmt.Sprint(string(Must(json.Marshal(answer))), err) }
	for round := range 100 {
		p, ext, unit := big.NewInt([]int64{2, 3, 11, 211}[round%4]), algos.Extension{}, "1"
		if round%5 == 0 {
			ext.Poly, unit = Must(expr.Parse("a^2+a+1", core.Limits{})), []string{"1", "a"}[random.IntN(2)]
		}
		f := Must(expr.Parse(ProductOfPowers(random, p.Int64(), unit), core.Limits{}))
		if f.DegreeBound("x") > 16 || f.BitsBound() > 500 {
			continue
		}
		t.Run("", func(t *testing.T) {
			var answers [2]string
			for i, spared := range []int{0, math.MaxInt32 - 1} {
				Override(t, &tuning.SparedDegree, spared)
				answers[i] = written(compiled.Zeta(t.Context(), s, f, p, ext)) + written(compiled.PAdicRoots(t.Context(), s, f, p, 8, ext))
			}
			if answers[0] != answers[1] {
				t.Fatalf("%s at %s:\n got %s\nwant %s", f, p, answers[0], answers[1])
			}
		})
	}
}

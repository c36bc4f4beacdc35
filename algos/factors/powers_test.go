package factors_test

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/factors"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/machine/tuning"
	. "github.com/cas/cas/testdata/testkit"
)

func TestProductsOfPowersAreCountedAsTheirExpansions(t *testing.T) {
	random, s := Random(24), algos.Settings[uint64]{Backend: backend.Auto}
	for round := range 300 {
		p := []int64{2, 3, 211}[round%3]
		f := Must(expr.Parse(ProductOfPowers(random, p, []string{"1", "x^2", "(x^3+1)"}[random.IntN(3)]), core.Limits{}))
		m := algos.ModPrimePowers(algos.PrimePower{P: big.NewInt(p), K: 1 + random.IntN(1<<random.IntN(7))})
		t.Run("", func(t *testing.T) {
			var answers [2]string
			for i, spared := range []int{0, math.MaxInt32 - 1} {
				Override(t, &tuning.SparedDegree, spared)
				answers[i] = fmt.Sprint(factors.CountIn(t.Context(), s, f, m, algos.Extension{Degree: 1 + round%2}))
			}
			if answers[0] != answers[1] {
				t.Fatalf("%s mod %s: got %s, want %s", f, m, answers[0], answers[1])
			}
		})
	}
}

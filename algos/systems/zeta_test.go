package systems_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/systems"
	"github.com/cas/cas/algos/zeta"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/testdata/testkit"
)

func curve(text string) systems.System {
	unknowns := []string{"x", "y"}
	return systems.System{Equations: testkit.Must(expr.ParseSystem(text, unknowns, nil, core.Limits{})), Unknowns: unknowns}
}

const rhamphoid = "(y - x^2)^2 - x^5"

func rhamphoidCount(t *testing.T, p int64, k int) *big.Int {
	for term := range testkit.Must(zeta.ComputeMultivariate(t.Context(), settings, curve(rhamphoid), big.NewInt(p))).Terms() {
		if k--; k < 0 {
			return term
		}
	}
	return nil
}

func TestDeepCountsComeFromTheZetaFunction(t *testing.T) {
	const k = 3000
	s := settings
	s.Limits.Work = 5e7
	at5 := rhamphoidCount(t, 5, k)
	for _, c := range []struct {
		f       string
		modulus *big.Int
		want    *big.Int
	}{
		{rhamphoid, testkit.Power(5, k), at5},
		{"(y - x^2)^2/3 = x^5/3", testkit.Power(5, k), at5},
		{rhamphoid, testkit.Power(10, k), new(big.Int).Mul(at5, rhamphoidCount(t, 2, k))},
		{"y^2 + (5^3000 - 2)*x^2*y + x^4 + (5^3000 - 1)*x^5", testkit.Power(5, k), at5},
	} {
		if got, err := systems.Count(t.Context(), s, curve(c.f), algos.Mod(c.modulus)); err != nil || got.Cmp(c.want) != 0 {
			t.Errorf("%s: a wrong count, or %v", c.f, err)
		}
	}
}

// The function counts all the solutions of one equation, and nothing else.
func TestOtherCountsDoNotComeFromTheZetaFunction(t *testing.T) {
	s, primitive := settings, curve(rhamphoid)
	s.Limits.Work, primitive.Primitive = 2e7, true
	all := rhamphoidCount(t, 5, 3000)
	for _, system := range []systems.System{primitive, curve(rhamphoid + ", x != 0"), curve(rhamphoid + ", x^2*y^900")} {
		if got, err := systems.Count(t.Context(), s, system, algos.Mod(testkit.Power(5, 3000))); err == nil && got.Cmp(all) == 0 {
			t.Errorf("%v has the count of its first equation", system)
		}
	}
}

// BenchmarkDeepCount reports each time over that for a tenth of the digits, which is to be at most 30.
func BenchmarkDeepCount(b *testing.B) {
	previous := 0.0
	for k := 1000; k <= 1_000_000; k *= 10 {
		b.Run(fmt.Sprint("k=", k), func(b *testing.B) {
			for b.Loop() {
				testkit.Must(systems.Count(b.Context(), settings, curve(rhamphoid), algos.ModPrimePowers(algos.PrimePower{P: big.NewInt(5), K: k})))
			}
			each := b.Elapsed().Seconds() / float64(b.N)
			if previous > 0 {
				b.ReportMetric(each/previous, "growth")
			}
			previous = each
		})
	}
}

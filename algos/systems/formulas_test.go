package systems_test

import (
	"math/big"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/systems"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/testdata/testkit"
)

// Each count is a formula in p = 2^61 - 1, and must be reached within the default limit on work.
func TestKnownCountsAtALargePrime(t *testing.T) {
	p := testkit.PrimeBelow(61)
	for _, c := range []struct {
		name, system string
		unknowns, k  int
		want         string
	}{
		{"a torus", "x*y*z = 1", 3, 7, "(p-1)^2*p^12"},
		{"SL_2", "x*w - y*z = 1", 4, 5, "(p^3-p)*p^12"},
		{"GL_2", "x*w - y*z != 0", 4, 1, "(p^2-1)*(p^2-p)"},
		{"involutions", "x^2 + y*z = 1, x*y + y*w, x*z + z*w, y*z + w^2 = 1", 4, 4, "2 + (p^2+p)*p^6"},
		{"a cusp", "y^2 = x^3", 2, 2, "(p-1)*p + p^2"},
		{"Markoff's surface", "x^2 + y^2 + z^2 = 3*x*y*z", 3, 2, "(p^2-3*p)*p^2 + p^3"},
		// The count is (p²-1)·p^(2k-2), and p³ times that for k - 2.
		{"a cone", "x^2 + y^2 + z^2", 3, 1000, "(p+1)*p^1499*(p^500-1) + p^1500"},
	} {
		want := testkit.Must(testkit.Must(expr.ParseWith(c.want, map[string]*big.Int{"p": p}, core.Limits{})).Integer(core.Limits{}))
		got, err := systems.Count(t.Context(), settings, parse([]poly{{text: c.system}}, c.unknowns, false), algos.ModPrimePowers(algos.PrimePower{P: p, K: c.k}))
		if err != nil || got.Cmp(want) != 0 {
			t.Errorf("%s: the count is not %s: %v", c.name, c.want, err)
		}
	}
}

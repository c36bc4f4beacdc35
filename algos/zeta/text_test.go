package zeta_test

import (
	"math/big"
	"strings"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/compiled"
	. "github.com/cas/cas/testdata/testkit"
)

func TestTheTextNamesTheRingAndItsModuli(t *testing.T) {
	s, f := algos.Settings[uint64]{Backend: backend.Auto}, Must(expr.Parse("x", core.Limits{}))
	ramified := algos.Extension{Poly: Must(expr.Parse("a^2 - 3", core.Limits{}))}
	for _, c := range []struct {
		ext           algos.Extension
		ring, modulus string
	}{
		{algos.Extension{}, "over Z_3, in t = 3^-s", "mod 3^k"},
		{algos.Extension{Degree: 2}, "over the extension of Z_3, in t = 9^-s", "mod 3^k"},
		{ramified, "over the extension of Z_3, in t = 3^-s", "mod π^k"},
	} {
		got := Must(compiled.Zeta(t.Context(), s, f, big.NewInt(3), c.ext)).String()
		if !strings.Contains(got, c.ring) || !strings.Contains(got, c.modulus) {
			t.Errorf("want %q and %q in:\n%s", c.ring, c.modulus, got)
		}
	}
}

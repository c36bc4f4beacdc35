package roots_test

import (
	"errors"
	"math/big"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/roots"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	. "github.com/cas/cas/testdata/testkit"
)

var onAnyBackend = algos.Settings[uint64]{Backend: backend.Auto}

func formulaOf(text string) *expr.Expr { return Must(expr.Parse(text, core.Limits{})) }

// 11 generates the units modulo 1009. So the first digit, a square root of it, needs an even
// degree, and the second, from a cube root, a multiple of 3. The last two digits are free.
func TestLaterDigitsNeedTheirOwnExtension(t *testing.T) {
	const p = 1009
	f := formulaOf("(x^2 - 11)^3 - 11*1009^3")
	for degree := 1; degree <= 12; degree++ {
		want := new(big.Int)
		if degree%6 == 0 {
			want.Mul(big.NewInt(6), Power(p, 2*int64(degree)))
		}
		got := Must(roots.Count(t.Context(), onAnyBackend, f, algos.Mod(Power(p, 4)), algos.Extension{Degree: degree}))
		if got.Cmp(want) != 0 {
			t.Errorf("in degree %d: got %s, want %s", degree, got, want)
		}
	}
}

// Where a² = 5, the golden ratio (1 + a)/2 is a 2-adic integer, and a/2 is not.
func TestAnIntegerMayBeWrittenWithADenominator(t *testing.T) {
	ext, m := algos.Extension{Poly: formulaOf("a^2 - 5")}, algos.Mod(big.NewInt(4))
	for text, want := range map[string]int64{"x - (1 + a)/2": 1, "(x - (1 + a)/2)^2": 4} {
		got, err := roots.Count(t.Context(), onAnyBackend, formulaOf(text), m, ext)
		if err != nil || got.Int64() != want {
			t.Errorf("%s: got %v, %v; want %d", text, got, err, want)
		}
	}
	_, err := roots.Count(t.Context(), onAnyBackend, formulaOf("x - a/2"), m, ext)
	if !errors.Is(err, core.ErrRefused) {
		t.Errorf("with a/2: got %v, want a refusal", err)
	}
}

func TestTheZeroRingKeepsTheExtensionsDegree(t *testing.T) {
	for _, ext := range []algos.Extension{{Degree: 3}, {Poly: formulaOf("a^3 + a + 1")}} {
		set := Must(roots.FindIn(t.Context(), onAnyBackend, formulaOf("x + 1"), algos.Mod(big.NewInt(1)), ext))
		if set.Count.Int64() != 1 || len(set.Basis.Poly) != 4 {
			t.Errorf("%v: got %s roots, with the polynomial %v", ext, set.Count, set.Basis.Poly)
		}
	}
}

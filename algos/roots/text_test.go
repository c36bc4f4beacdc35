package roots_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/roots"
	. "github.com/cas/cas/testdata/testkit"
)

func TestVeryManyClassesAreWrittenByPrimePower(t *testing.T) {
	modulus, want := big.NewInt(1), ""
	for _, p := range []int64{3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61} {
		modulus.Mul(modulus, big.NewInt(p))
		want += fmt.Sprintf("\nModulo %d:\n  x ≡ 1 (mod %[1]d)\n  x ≡ %d (mod %[1]d)", p, p-1)
	}
	got := Must(roots.Find(t.Context(), onAnyBackend, formulaOf("x^2 - 1"), algos.Mod(modulus))).String()
	if !strings.HasPrefix(got, "131072 roots") || !strings.HasSuffix(got, want) {
		t.Errorf("got %.1000s", got)
	}
}

package factors_test

import (
	"fmt"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/factors"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/expr"
	. "github.com/cas/cas/testdata/testkit"
)

func TestModuloAPrimeEachIrreducibleIsAFamily(t *testing.T) {
	// -1 is no square modulo this prime.
	m := algos.Mod(NearPowerOfTwo(61, -1))
	f := expr.Coefficients(Ints(1, 0, 1).Pow(2).Times(Ints(5, 1))...)
	EachBackend(t, func(t *testing.T, info backend.Info) {
		found := Must(factors.Find(t.Context(), algos.Settings[uint64]{Backend: info.New}, f, m))
		if got, want := fmt.Sprint(found.Families), "[{[5 1] 1 1} {[1 0 1] 1 1}]"; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	})
}

package systems_test

import (
	"errors"
	"math/big"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/systems"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
)

func TestAMalformedSystemIsRefused(t *testing.T) {
	zero := parse([]poly{constant(0)}, 1, false).Equations
	for name, system := range map[string]systems.System{
		"no unknown":         {Equations: zero},
		"an unknown twice":   {Equations: zero, Unknowns: []string{"x", "y", "x"}},
		"a missing equation": {Equations: []*expr.Expr{nil}, Unknowns: []string{"x"}},
		"a third modulo 9":   parse([]poly{{text: "x^2/3 - 1"}}, 1, false),
	} {
		_, err := systems.Count(t.Context(), settings, system, algos.Mod(big.NewInt(9)))
		if !errors.Is(err, core.ErrRefused) {
			t.Errorf("%s: got %v, want a refusal", name, err)
		}
	}
}

func TestADenominatorIsInverted(t *testing.T) {
	// Modulo 9, x is 2/5 = 4 and y is 4·16 = 1.
	checkPoints(t, []poly{{text: "x/2 - 1/5"}, {text: "y/4 - x^2"}}, big.NewInt(9), []string{"[4 1]"})
}

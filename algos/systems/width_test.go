package systems_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/systems"
	"github.com/cas/cas/backend/montgomery"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	. "github.com/cas/cas/testdata/testkit"
)

func TestASumsCountMayBeWiderThanTheBackend(t *testing.T) {
	const n, p = 200, 59 // cubing permutes the residues, so each value is equally common
	var system systems.System
	for i := range n {
		system.Unknowns = append(system.Unknowns, fmt.Sprint("x", i))
	}
	system.Equations = Must(expr.ParseSystem(strings.Join(system.Unknowns, "^3 + ")+"^3 - 1", system.Unknowns, nil, core.Limits{}))
	got, err := systems.Count(t.Context(), algos.Settings[uint64]{Backend: montgomery.New}, system, algos.Mod(big.NewInt(p)))
	if err != nil || got.Cmp(Power(p, n-1)) != 0 {
		t.Errorf("got %v, %v", got, err)
	}
}

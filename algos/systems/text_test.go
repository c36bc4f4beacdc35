package systems_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/systems"
	"github.com/cas/cas/testdata/testkit"
)

func TestALinearSetIsWrittenWithNumberedParameters(t *testing.T) {
	system := parse([]poly{{text: "x + y + z - 1"}}, 3, false)
	set := testkit.Must(systems.Find(t.Context(), settings, system, algos.Mod(big.NewInt(5))))
	const format = "25 solutions modulo 5:\n" +
		"[x, y, z] ≡ %s\n" +
		"  + t1*%s, for 0 ≤ t1 < 5\n" +
		"  + t2*%s, for 0 ≤ t2 < 5"
	want := fmt.Sprintf(format, systems.Write(set.Point), systems.Write(set.Generators[0]), systems.Write(set.Generators[1]))
	if got := set.String(); got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}

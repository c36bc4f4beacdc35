package algos_test

import (
	"math"
	"testing"

	"github.com/cas/cas/algos"
	. "github.com/cas/cas/testdata/testkit"
)

func TestBitsIsTheLogarithmEvenPastAFloatsRange(t *testing.T) {
	const k = 7
	for _, bits := range []int64{31, 127, 607, 1279, 2203} {
		got := algos.PrimePower{P: NearPowerOfTwo(bits, -1), K: k}.Bits()
		if want := float64(k * bits); math.Abs(got-want) > 1e-6 {
			t.Errorf("(2^%d - 1)^%d: got %v bits, want %v", bits, k, got, want)
		}
	}
}

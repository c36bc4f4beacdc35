package newton_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/ideal"
	"github.com/cas/cas/internal/algebra/newton"
	. "github.com/cas/cas/testdata/testkit"
)

func TestASquareRootOf17InZ2(t *testing.T) {
	const digits, top = 40, 41
	ring := Must(ideal.PAdic(backend.Auto, big.NewInt(2), top))
	px := ring.At(top)
	var steps []int
	f := newton.Function[uint64]{
		Ring:      ring,
		Shortfall: 1,
		Value: func(x newton.Root[uint64], gain int) ([]uint64, error) {
			steps = append(steps, x.Digits)
			value := px.Eval(Small(px, -17, 0, 1), ring.Shift(x.X, x.Precision, top, 0))
			return ring.Shift(value, top, gain, -1-x.Digits), nil
		},
		Slope: func(x newton.Root[uint64], gain int) []uint64 { return ring.Shift(x.X, x.Precision, gain, 0) },
	}
	root := Must(f.Lift(newton.Root[uint64]{X: ring.At(3).One(), Precision: 3, Digits: 3}, digits))
	x := ring.Shift(root.X, root.Precision, top, 0)
	if !px.Equal(px.Times(x, x), px.Element(17)) || !slices.Equal(steps, []int{3, 4, 6, 11, 21}) {
		t.Errorf("got %v, by steps from %v digits", root, steps)
	}
}

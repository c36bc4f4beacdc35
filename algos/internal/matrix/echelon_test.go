package matrix_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/cas/cas/algos/internal/matrix"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/ideal"
	. "github.com/cas/cas/testdata/testkit"
)

func rowsOf(px *core.Polys[uint64], entries ...[]int64) (rows [][]uint64) {
	for _, row := range entries {
		rows = append(rows, px.Padded(Small(px, row...), len(row)))
	}
	return rows
}

func TestTheReducedFormOverAField(t *testing.T) {
	px := Polys(backend.Auto, big.NewInt(7))
	e := matrix.Echelon[uint64]{Ring: matrix.OverField(px), Leftmost: true}
	if err := e.Eliminate(rowsOf(px, []int64{0, 0, 3, 6}, []int64{0, 2, 2, 3}, []int64{0, 2, 5, 2}), 4); err != nil {
		t.Fatal(err)
	}
	if err := e.Reduce(); err != nil {
		t.Fatal(err)
	}
	want := rowsOf(px, []int64{1, 0, 0, 3}, []int64{0, 1, 0, 2}, []int64{0, 0, 0, 0})
	if !slices.Equal(e.Columns, []int{1, 2, 0, 3}) || !slices.EqualFunc(e.Rows, want, slices.Equal) {
		t.Errorf("got the rows %v in the columns %v", e.Rows, e.Columns)
	}
}

func TestPivotsHaveTheLeastValuation(t *testing.T) {
	e := matrix.Echelon[uint64]{Ring: matrix.OverLocal(Must(ideal.PAdic(backend.Auto, big.NewInt(3), 4)), 4)}
	for side, soluble := range map[int64]bool{27: true, 9: false} {
		err := e.Eliminate(rowsOf(e.Ring.Polys, []int64{27, 0, side}, []int64{9, 3, 6}), 2)
		if err != nil || e.Soluble != soluble || soluble && !slices.Equal(e.Valuations, []int{1, 3}) {
			t.Errorf("right side %d: got %v, soluble %t, with the valuations %v", side, err, e.Soluble, e.Valuations)
		}
	}
}

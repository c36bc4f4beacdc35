package realroots

import (
	"math/big"
	"testing"

	. "github.com/cas/cas/testdata/testkit"
)

func TestDescartesCountsChosenRoots(t *testing.T) {
	random := Random(1)
	for range 200 {
		f, roots := Ints(1), map[string]bool{}
		for range random.IntN(9) {
			root := big.NewRat((random.Int64N(41)-20)<<random.IntN(40), 1<<random.IntN(3)*(1+random.Int64N(3)))
			if !roots[root.String()] {
				f, roots[root.String()] = f.Times(IntPoly{new(big.Int).Neg(root.Num()), root.Denom()}), true
			}
		}
		near := Ints(random.Int64N(9), 1000).Pow(2).Plus(Ints(1)) // two roots just off the real line
		if got := byDescartes(t.Context(), f.Times(near)); got != len(roots) {
			t.Fatalf("counted %d of %v", got, roots)
		}
	}
}

package systems_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/systems"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/testdata/testkit"
)

// A diagonal is the equation x0^exponent + x1^exponent + ... = 1.
type diagonal struct{ unknowns, exponent int64 }

func (d diagonal) count(t *testing.T, modulus *big.Int) *big.Int {
	t.Helper()
	system, text := systems.System{}, "-1"
	for i := range d.unknowns {
		system.Unknowns = append(system.Unknowns, fmt.Sprint("x", i))
		text += fmt.Sprintf(" + x%d^%d", i, d.exponent)
	}
	system.Equations = testkit.Must(expr.ParseSystem(text, system.Unknowns, nil, core.Limits{}))
	count, err := systems.Count(t.Context(), settings, system, algos.Mod(modulus))
	if err != nil {
		t.Fatalf("%s mod %s: %v", text, modulus, err)
	}
	return count
}

// tabulate counts the ways to make each sum, one unknown at a time. The counts must fit an int64.
func (d diagonal) tabulate(modulus int64) *big.Int {
	powers := map[int64]int64{}
	for x := range modulus {
		power := new(big.Int).Exp(big.NewInt(x), big.NewInt(d.exponent), big.NewInt(modulus))
		powers[power.Int64()]++
	}
	ways := []int64{1}
	for range d.unknowns {
		next := make([]int64, modulus)
		for power, times := range powers {
			for sum, count := range ways {
				next[(int64(sum)+power)%modulus] += count * times
			}
		}
		ways = next
	}
	return big.NewInt(ways[1])
}

func TestDiagonalEquationsAgreeWithTablesOfSums(t *testing.T) {
	for _, c := range []struct {
		diagonal
		modulus int64
	}{
		{diagonal{6, 53}, 53 * 53},
		{diagonal{7, 3}, 243},
		{diagonal{8, 4}, 64},
		{diagonal{5, 3}, 49},
		{diagonal{3, 3}, 103 * 7},
		{diagonal{3, 4}, 29 * 29},
	} {
		if got, want := c.count(t, big.NewInt(c.modulus)), c.tabulate(c.modulus); got.Cmp(want) != 0 {
			t.Errorf("%+v: got %s, want %s", c, got, want)
		}
	}
}

// Some unknown is a unit, and p divides its derivative once. So past p^3 each digit multiplies the count by p^(unknowns-1).
func TestDiagonalEquationsPastAnyTableFollowHenselsLemma(t *testing.T) {
	const unknowns, digits = 5, 30
	for _, p := range []int64{2, 3} {
		d := diagonal{unknowns, p}
		want := d.tabulate(p * p * p)
		want.Mul(want, testkit.Power(p, (unknowns-1)*(digits-3)))
		if got := d.count(t, testkit.Power(p, digits)); got.Cmp(want) != 0 {
			t.Errorf("at %d: got %s, want %s", p, got, want)
		}
	}
}

package padic_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/padic"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	. "github.com/cas/cas/testdata/testkit"
)

func count(t *testing.T, f string, p int64, ext algos.Extension) [3]int {
	c := Must(padic.Count(t.Context(), algos.Settings[uint64]{Backend: backend.Auto}, Must(expr.Parse(f, core.Limits{})), big.NewInt(p), ext))
	return [3]int{c.Distinct, c.WithMultiplicity, c.InField}
}

func TestKnownRoots(t *testing.T) {
	gaussian := algos.Extension{Poly: Must(expr.Parse("a^2+1", core.Limits{}))}
	for _, c := range []struct {
		f    string
		p    int64
		ext  algos.Extension
		want [3]int
	}{
		{"x^2-1", 2, algos.Extension{}, [3]int{2, 2, 2}},
		{"x^2-5", 2, algos.Extension{}, [3]int{}},
		{"x^2-5", 2, algos.Extension{Degree: 2}, [3]int{2, 2, 2}},
		{"7/2", 7, algos.Extension{}, [3]int{}},
		{"x^3*(x-1/9)^2*(x-3^300)", 3, algos.Extension{}, [3]int{2, 4, 3}},
		{"(x-a)^2*(x-a-3^40)*(3x-a)*(x^2-3)", 3, gaussian, [3]int{2, 3, 3}},
	} {
		if got := count(t, c.f, c.p, c.ext); got != c.want {
			t.Errorf("%s at %d: got %v, want %v", c.f, c.p, got, c.want)
		}
	}
}

// (p^s·x - r)² - u·p^e has two roots if e is even and u a square, and otherwise none.
func TestProductsOfQuadraticsWithCloseRoots(t *testing.T) {
	random := Random(1)
	for round := range 100 {
		p, f, want := []int64{3, 5, 101}[round%3], "1", [3]int{}
		for i := range 1 + random.IntN(4) {
			u := 1 + random.Int64N(p-1)
			e := 2 + i + 5*i*random.IntN(2) + 30*i
			multiplicity := 1 + random.IntN(3)
			scale := random.IntN(3) / 2
			f += fmt.Sprintf("*((%d^%d*x-1)^2-%d*%[1]d^%[4]d)^%d", p, scale, u, e, multiplicity)
			if e%2 == 0 && big.Jacobi(big.NewInt(u), big.NewInt(p)) == 1 {
				want = [3]int{want[0] + 2*(1-scale), want[1] + 2*(1-scale)*multiplicity, want[2] + 2}
			}
		}
		if got := count(t, f, p, algos.Extension{}); got != want {
			t.Fatalf("%s at %d: got %v, want %v", f, p, got, want)
		}
	}
}

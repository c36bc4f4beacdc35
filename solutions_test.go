package cas_test

import (
	"errors"
	"math/big"
	"testing"

	"github.com/cas/cas"
	. "github.com/cas/cas/testdata/testkit"
)

func TestCountSolutionsAgreesWithEnumeration(t *testing.T) {
	for text, solves := range map[string]func(x, y, m int64) bool{
		"x^2 + y^2 = 1":    func(x, y, m int64) bool { return (x*x+y*y-1)%m == 0 },
		"y^2 = x^3":        func(x, y, m int64) bool { return (y*y-x*x*x)%m == 0 },
		"2*x + 4*y = 6":    func(x, y, m int64) bool { return (2*x+4*y-6)%m == 0 },
		"x*y, x^2 - y - 4": func(x, y, m int64) bool { return x*y%m == 0 && (x*x-y-4)%m == 0 },
	} {
		system := Must(cas.ParseSystem(text, "x,y"))
		for m := int64(1); m <= 36; m++ {
			want := int64(0)
			for i := range m * m {
				if solves(i/m, i%m, m) {
					want++
				}
			}
			got := Must(cas.CountSolutions(t.Context(), system, cas.Mod(big.NewInt(m))))
			if got.Int64() != want {
				t.Errorf("%s mod %d: got %s, want %d", text, m, got, want)
			}
		}
	}
}

func TestCountSolutionsHeedsItsOptions(t *testing.T) {
	system, m := Must(cas.ParseSystem("y^2 = x^3", "x,y")), cas.ModPrimePower(big.NewInt(3), 20)
	_, err := cas.CountSolutions(t.Context(), system, m, cas.WithLimits(cas.Limits{Work: 100}))
	if _, isLimit := errors.AsType[*cas.LimitError](err); !isLimit {
		t.Errorf("with little work: got %v, want a LimitError", err)
	}
}

func TestSolutionsInAnExtension(t *testing.T) {
	field, two := cas.WithExtensionPoly(Must(cas.Parse("a^2 + a + 1"))), cas.Mod(big.NewInt(2))
	system := Must(cas.ParseSystem("x*y = a, x != 1", "x,y", field))
	if got := Must(cas.CountSolutions(t.Context(), system, two, field)); got.Int64() != 2 {
		t.Errorf("got %s solutions, want 2", got)
	}
	if set := Must(cas.Solutions(t.Context(), system, two, field)); set.Count.Int64() != 2 || set.Basis.Generator != "a" {
		t.Errorf("got %v", set)
	}
}

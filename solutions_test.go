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
	_, err = cas.CountSolutions(t.Context(), system, m, cas.WithExtension(2))
	if !errors.Is(err, cas.ErrRefused) {
		t.Errorf("with an extension: got %v, want a refusal", err)
	}
}

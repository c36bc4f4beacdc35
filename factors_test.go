package cas_test

import (
	"errors"
	"fmt"
	"math/big"
	"reflect"
	"testing"

	"github.com/cas/cas"
	"github.com/cas/cas/algos/padic"
	. "github.com/cas/cas/testdata/testkit"
)

func TestCountPAdicFactors(t *testing.T) {
	for _, c := range []struct {
		f                string
		p                int64
		extension        int
		withMultiplicity int
		types            []padic.Type
	}{
		// The roots of unity of order 5: 11 splits, 19 has order 2, 2 has order 4, and 5 ramifies.
		{"x^4 + x^3 + x^2 + x + 1", 11, 1, 4, []padic.Type{{E: 1, F: 1, Count: 4}}},
		{"x^4 + x^3 + x^2 + x + 1", 19, 1, 2, []padic.Type{{E: 1, F: 2, Count: 2}}},
		{"x^4 + x^3 + x^2 + x + 1", 2, 1, 1, []padic.Type{{E: 1, F: 4, Count: 1}}},
		{"x^4 + x^3 + x^2 + x + 1", 2, 2, 2, []padic.Type{{E: 1, F: 2, Count: 2}}},
		{"x^4 + x^3 + x^2 + x + 1", 5, 1, 1, []padic.Type{{E: 4, F: 1, Count: 1}}},
		{"(x^2 - 3)^2*(3*x - 1)", 3, 1, 3, []padic.Type{{E: 1, F: 1, Count: 1}, {E: 2, F: 1, Count: 1}}},
	} {
		want := padic.FactorCounts{WithMultiplicity: c.withMultiplicity, Types: c.types}
		for _, kind := range c.types {
			want.Distinct += kind.Count
		}
		got := Must(cas.CountPAdicFactors(t.Context(), Must(cas.Parse(c.f)), big.NewInt(c.p), cas.WithExtension(c.extension)))
		if !reflect.DeepEqual(*got, want) {
			t.Errorf("%s at %d, in degree %d: got %#v, want %#v", c.f, c.p, c.extension, *got, want)
		}
	}
	_, err := cas.CountPAdicFactors(t.Context(), Must(cas.Parse("x")), big.NewInt(6))
	if !errors.Is(err, cas.ErrRefused) {
		t.Errorf("at 6: got %v, want a refusal", err)
	}
}

func TestCompleteFactors(t *testing.T) {
	for _, c := range []struct {
		f           string
		modulus     int64
		want        string // each factor's coefficients, multiplicity and proof
		irreducible bool
	}{
		{"x^2 + 1", 25, "[{[7 1] 1 true} {[18 1] 1 true}]", false},
		{"x^2 + 1", 27, "[{[1 0 1] 1 true}]", true},
		{"x^2 + 3", 9, "[{[3 0 1] 1 true}]", true},
		{"(x^2 + 3)*(x + 1)", 9, "[{[1 1] 1 true} {[3 0 1] 1 true}]", false},
		{"(x + 1)^3", 7, "[{[1 1] 3 true}]", false},
	} {
		got := Must(cas.CompleteFactors(t.Context(), Must(cas.Parse(c.f)), cas.Mod(big.NewInt(c.modulus))))
		if fmt.Sprint(got.Factors) != c.want || !got.Decided || got.Irreducible != c.irreducible {
			t.Errorf("%s mod %d: got %s, want %s", c.f, c.modulus, got, c.want)
		}
	}
}

func TestCompleteFactorsTakesOnlyAPrimePowerOfTheIntegers(t *testing.T) {
	f := Must(cas.Parse("x^2 + 1"))
	_, err := cas.CompleteFactors(t.Context(), f, cas.Mod(big.NewInt(15)))
	if !errors.Is(err, cas.ErrRefused) {
		t.Errorf("modulo 15: got %v, want a refusal", err)
	}
	_, err = cas.CompleteFactors(t.Context(), f, cas.Mod(big.NewInt(9)), cas.WithExtension(2))
	if !errors.Is(err, cas.ErrRefused) {
		t.Errorf("with an extension: got %v, want a refusal", err)
	}
}

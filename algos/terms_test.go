package algos_test

import (
	"errors"
	"fmt"
	"maps"
	"math/big"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	. "github.com/cas/cas/testdata/testkit"
)

func TestTermsAreThoseOfTheBinomialTheorem(t *testing.T) {
	s := algos.Settings[uint64]{Backend: backend.Auto}
	f := Must(expr.Parse("(x - y/2)^3", core.Limits{}))
	for modulus, want := range map[*big.Int]map[string]string{
		nil:           {"[3 0]": "1", "[2 1]": "-3/2", "[1 2]": "3/4", "[0 3]": "-1/8"},
		big.NewInt(7): {"[3 0]": "1", "[2 1]": "2", "[1 2]": "6", "[0 3]": "6"},
		big.NewInt(3): {"[3 0]": "1", "[0 3]": "1"},
		big.NewInt(1): {},
	} {
		got := map[string]string{}
		for _, term := range Must(algos.Terms(t.Context(), s, f, []string{"x", "y"}, modulus)) {
			got[fmt.Sprint(term.Exponents)] = term.Coefficient.RatString()
		}
		if !maps.Equal(got, want) {
			t.Errorf("modulo %v: got %v, want %v", modulus, got, want)
		}
	}
}

func TestTermsNeedABackendAPolynomialAndAnUnknown(t *testing.T) {
	s, f, names := algos.Settings[uint64]{Backend: backend.Auto}, Must(expr.Parse("x", core.Limits{})), []string{"x"}
	_, noBackend := algos.Terms(t.Context(), algos.Settings[uint64]{}, f, names, nil)
	_, noPolynomial := algos.Terms(t.Context(), s, nil, names, nil)
	_, noUnknown := algos.Terms(t.Context(), s, f, nil, nil)
	for i, err := range []error{noBackend, noPolynomial, noUnknown} {
		if !errors.Is(err, core.ErrRefused) {
			t.Errorf("case %d: got %v, want a refusal", i, err)
		}
	}
}

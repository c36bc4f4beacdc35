package powerseries_test

import (
	"strings"
	"testing"

	"github.com/cas/cas/algos/powerseries"
	. "github.com/cas/cas/testdata/testkit"
)

func TestARootIsWrittenWithItsModulus(t *testing.T) {
	for _, c := range []struct{ f, field, modulus, want string }{
		{"x - 1 - 2*t", "GF(5)", "t^3", "x = 1 + 2*t + O(t^3)"},
		{"x^2", "GF(5)", "t^4", "x = O(t^2)"},
		{"x - t", "GF(3)", "t^2 + 1", "x ≡ t (mod t^2 + 1)"},
		{"x - a - t - a*t^2", "GF(3)[a]/(a^2+1)", "t^3", "x = a + t + a*t^2 + O(t^3)"},
		{"0*x", "GF(5)", "t^2", "every x"},
	} {
		set := Must(powerseries.Find(t.Context(), auto, problem(c.f, c.field, c.modulus), 5))
		if _, got, _ := strings.Cut(set.String(), "\n"); got != c.want {
			t.Errorf("%s modulo %s: got %q, want %q", c.f, c.modulus, got, c.want)
		}
	}
}

func TestTheParameterIsTUnlessThatNameIsTaken(t *testing.T) {
	for _, c := range []struct{ f, field, chosen, want string }{
		{"x^2 - 1", "GF(5)", "", "t"},
		{"t^2 - 1", "GF(5)", "t", "s"},
		{"x^2 - t", "GF(3)[t]/(t^2+1)", "", "s"},
		{"x^2 - u", "GF(5)", "x", "u"},
	} {
		_, _, got, err := problem(c.f, c.field, "").Resolve(c.chosen)
		if err != nil || got != c.want {
			t.Errorf("%+v: got %q, %v", c, got, err)
		}
	}
}

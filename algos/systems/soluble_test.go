package systems_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/cas/cas/algos/systems"
	"github.com/cas/cas/testdata/testkit"
)

// -1 is no square in Q_3, so each sum of two squares has one zero. It is singular, and Hensel's lemma cannot certify it.
func TestASingularRationalPointIsAWitness(t *testing.T) {
	for text, want := range map[string]string{
		"(x - 1)^2 + (y - 2)^2":   "[1 2]",
		"(2*x - 1)^2 + (y + 1)^2": "[41 80]",
	} {
		verdict, err := systems.Soluble(t.Context(), settings, parse([]poly{{text: text}}, 2, false), big.NewInt(3), 4)
		if err != nil || !verdict.Soluble || fmt.Sprint(verdict.Point) != want {
			t.Errorf("%s: got %v, %v; want %s", text, verdict, err, want)
		}
	}
}

// Each has the solutions x = ±√5 or none, and is singular or overdetermined there.
func TestRepeatedAndOverdeterminedSystemsAreDecided(t *testing.T) {
	for _, text := range []string{
		"x^2 - 5, y^2 - 5, x*y - 5", "x^4 - 10*x^2 + 25", "x^6 - 15*x^4 + 75*x^2 - 125", "(x^2 - 5)*y, (x^2 - 5)*(y - 1)",
		"x^2 - 5, (x - y)*(x + 2*y), (x - y)*(x + 3*y)",
	} {
		for _, p := range []*big.Int{big.NewInt(7), big.NewInt(19), testkit.PrimeBelow(61), testkit.PrimeBelow(62)} {
			verdict, err := systems.Soluble(t.Context(), settings, parse([]poly{{text: text}}, 2, false), p, 30)
			if err != nil || verdict.Soluble != (big.Jacobi(big.NewInt(5), p) == 1) {
				t.Fatalf("%s at %s: got %v, %v", text, p, verdict, err)
			}
			if verdict.Soluble && new(big.Int).Exp(verdict.Point[0], big.NewInt(2), new(big.Int).Exp(p, big.NewInt(30), nil)).Cmp(big.NewInt(5)) != 0 {
				t.Errorf("%s at %s: %s is no root of 5", text, p, verdict.Point[0])
			}
		}
	}
}

// The equations agree to 40 digits, so that only an exact proof can tell that they have no common zero.
func TestANearMissIsNoSolution(t *testing.T) {
	for _, text := range []string{"x^2 - 5, y^2 - 5, x*y - 5 - 19^40", "x^4 - 10*x^2 + 25 + 19^41"} {
		verdict, err := systems.Soluble(t.Context(), settings, parse([]poly{{text: text}}, 2, false), big.NewInt(19), 5)
		if err != nil || verdict.Soluble || verdict.Level <= 40 {
			t.Errorf("%s: got %v, %v", text, verdict, err)
		}
	}
}

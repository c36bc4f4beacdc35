package systems_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/cas/cas/algos/systems"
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

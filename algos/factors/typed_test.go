package factors_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/factors"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/ideal"
)

func TestDivideKeepsMultiplicitiesAndTheRest(t *testing.T) {
	type blockPower = factors.Power[factors.Poly]
	power := func(exponent int, coefficients ...int64) (p blockPower) {
		for _, c := range coefficients {
			p.Base = append(p.Base, big.NewInt(c))
		}
		p.Exponent = exponent
		return p
	}
	modulus := algos.PrimePower{P: big.NewInt(2), K: 10}
	ring, err := ideal.PAdic(backend.Auto, modulus.P, modulus.K)
	if err != nil {
		t.Fatal(err)
	}
	// The block is (x^2 (x + 2))^3.
	parts, err := factors.Divide(t.Context(), ring.At(modulus.K), power(3, 0, 0, 2, 1), []blockPower{power(1, 1, 1), power(6, 0, 1)})
	if want := []blockPower{power(6, 0, 1), power(3, 2, 1)}; err != nil || fmt.Sprint(parts) != fmt.Sprint(want) {
		t.Errorf("got %v, %v", parts, err)
	}
}

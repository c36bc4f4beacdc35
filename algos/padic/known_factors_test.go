package padic_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/padic"
	"github.com/cas/cas/expr"
	. "github.com/cas/cas/testdata/testkit"
)

// oneSided returns a random monic polynomial whose roots all have the valuation height/degree.
// If that is in lowest terms it is irreducible, by Dumas's criterion.
func oneSided(random *rand.Rand, p, degree, height int64) IntPoly {
	unit := big.NewInt(1 + p*random.Int64N(1<<40))
	f := IntPoly{unit.Mul(unit, Power(p, height))}
	for i := int64(1); i < degree; i++ {
		least := Power(p, height*(degree-i)/degree+1)
		f = append(f, least.Mul(least, big.NewInt(random.Int64N(1<<40))))
	}
	return append(f, big.NewInt(1))
}

// closeIrreducibles returns some that are all powers of x modulo p.
func closeIrreducibles(random *rand.Rand, p int64) (factors []IntPoly) {
	for len(factors) < 2 {
		degree := []int64{1, 2, 3, 5}[random.IntN(4)]
		height := degree*(1+random.Int64N(8)) + 1
		g := oneSided(random, p, degree, height)
		moved := g.Plus(IntPoly{Power(p, height+1+random.Int64N(12))})
		inner := Ints(0, 1)
		if degree%2 == 1 && random.IntN(3) == 0 {
			// Then x has the valuation 1/2, so both 2 and the degree divide the ramification index.
			inner = Ints(p, 0, 1)
		}
		factors = append(factors, g.Of(inner))
		if random.IntN(2) == 0 {
			factors = append(factors, moved.Of(inner))
		}
	}
	return factors
}

// A steep polygon makes a factor's coefficients much less accurate than its values, and a near
// neighbour costs Newton's step many digits. The lifting's margins must make up for both.
func TestEveryDigitOfCloseSteepFactorsIsRight(t *testing.T) {
	random := Random(4)
	for i := range *rounds {
		p := []int64{2, 3, 5}[i%3]
		factors, f := closeIrreducibles(random, p), Ints(1)
		for _, g := range factors {
			f = f.Times(g)
		}
		for digits := 1; digits < 50; digits += 1 + random.IntN(6) {
			found, err := padic.FindFactors(t.Context(), auto, expr.Coefficients(f...), big.NewInt(p), digits, algos.Extension{})
			if err != nil {
				t.Fatalf("%v at %d to %d digits: %v", factors, p, digits, err)
			}
			var got, want []string
			for _, factor := range found.Factors {
				got = append(got, fmt.Sprint(integers(factor)))
			}
			for _, g := range factors {
				want = append(want, fmt.Sprint(g.Mod(Power(p, int64(digits)))))
			}
			slices.Sort(got)
			slices.Sort(want)
			if !slices.Equal(got, want) {
				t.Fatalf("%v at %d to %d digits: got %v, want %v", factors, p, digits, got, want)
			}
		}
	}
}

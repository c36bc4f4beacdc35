package variety

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/cas/cas/testdata/testkit"
)

func TestFactorsMultiplyBack(t *testing.T) {
	for _, f := range append(smallFields(t), smallField(t, 2, 8), fieldOf(t, testkit.PrimeBelow(100), 1)) {
		for seed := range uint64(*rounds / 2) {
			random, g := testkit.Random(seed), constant(f.Element(1))
			for range 1 + random.IntN(3) {
				h := randomPoly(random, f, 1+random.IntN(3), 3, 4)
				g = f.times(g, testkit.Must(f.Power(h, big.NewInt(1+random.Int64N(2)))))
			}
			product, keys := constant(f.Element(1)), map[string]bool{}
			for _, h := range testkit.Must(f.Factors(g)) {
				key := string(f.Key(nil, h.Base))
				if keys[key] || h.Base.Degree() < 1 || !slices.Equal(f.lead(h.Base), f.One()) {
					t.Fatalf("seed %d over GF(%v): a factor is repeated, constant or not monic", seed, f.Size)
				}
				keys[key], product = true, f.times(product, testkit.Must(f.Power(h.Base, big.NewInt(int64(h.Exponent)))))
			}
			if !g.IsZero() && !f.plus(f.monic(g), -1, product).IsZero() {
				t.Fatalf("seed %d over GF(%v): the product differs", seed, f.Size)
			}
		}
	}
}

func TestFactorsAreFound(t *testing.T) {
	f := smallField(t, 10007, 1)
	for text, want := range map[string]string{
		"x^3*y*(x + y)^2": "[1 2 3]",
		"(x^2 + 1)*((x^2 + 4)*y + x^7 + x^5 + x^3 + 2)": "[1 1]",
		"(a*d - b*c)^2*(a*f - b*e)":                     "[1 2]",
		"(x^3 + y^3 + z^3 + w^3 + 1)^5":                 "[5]",
		"(x*y^3 + x^3 + 1)*(x^3*y + y^3 + 2)^2*(x + y)": "[1 1 2]",
		"x^3 + y^3 + z^3 - 3*x*y*z":                     "[1 1]",
	} {
		var exponents []int
		for _, h := range testkit.Must(f.Factors(parse(t, f, text).zero[0])) {
			exponents = append(exponents, h.Exponent)
		}
		if slices.Sort(exponents); fmt.Sprint(exponents) != want {
			t.Errorf("%s: the exponents are %v, want %s", text, exponents, want)
		}
	}
}

func TestRootsComeInTheOrderOfNth(t *testing.T) {
	for _, f := range append(smallFields(t), smallField(t, 2, 8), smallField(t, 5, 4)) {
		random, g := testkit.Random(1), f.One()
		var want [][]uint64
		for i := range f.Size.Uint64() {
			if random.Uint64N(f.Size.Uint64()) < 7 {
				want, g = append(want, f.Nth(i)), f.Mul(g, f.Mul(f.Linear(f.Nth(i)), f.Linear(f.Nth(i))))
			}
		}
		if got := testkit.Must(f.Roots(g)); !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("over GF(%v): got %v, want %v", f.Size, got, want)
		}
	}
}

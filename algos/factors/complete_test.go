package factors_test

import (
	"flag"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/compiled"
	. "github.com/cas/cas/testdata/testkit"
)

var rounds = flag.Int("rounds", 150, "how many random polynomials are factored completely")

// hasDivisor tries every monic polynomial of up to half f's degree.
func hasDivisor(f []int64, n int64) bool {
	for degree := 1; 2*degree < len(f); degree++ {
		g := append(make([]int64, degree), 1)
		for index := range Power(n, int64(degree)).Int64() {
			for i := range degree {
				g[i], index = index%n, index/n
			}
			if divides(g, f, n) {
				return true
			}
		}
	}
	return false
}

func TestCompleteFactorisationsAgainstEnumeration(t *testing.T) {
	random := Random(5)
	for i := range *rounds {
		size := [][3]int64{{2, 2, 10}, {2, 3, 9}, {2, 4, 7}, {2, 5, 7}, {2, 8, 5}, {3, 2, 9}, {3, 3, 7}, {3, 5, 5}, {5, 2, 7}, {5, 3, 5}}[i%10]
		n := Power(size[0], size[1])
		f := Ramified(random, big.NewInt(size[0]), int(size[2])-2)
		if i/10%2 == 1 { // polygons seldom decide these
			degree := 2 + random.IntN(int(size[2]-3)/2)
			f = Ints(0, 1).Pow(degree).Plus(IntPoly{Power(size[0], 2+random.Int64N(2))}).Pow(int(size[2]) / degree)
			f = f.Plus(Ints(0, 1).Pow(random.IntN(len(f) - 1)).Times(IntPoly{Power(size[0], size[1]-1-random.Int64N(2))}))
		}
		found := Must(compiled.FactorsIn(t.Context(), auto, expr.Coefficients(f...), algos.Mod(n), algos.Extension{}))
		complete, product := Must(compiled.Refine(t.Context(), auto, found)), Ints(1)
		for _, factor := range complete.Factors {
			if product = product.Times(IntPoly(factor.Poly).Pow(factor.Multiplicity)); !factor.Proved || hasDivisor(IntPoly(factor.Poly).Words(n.Int64()), n.Int64()) {
				t.Fatalf("%v has a factor that is open or reducible: %s", f, complete)
			}
		}
		isOneFactor := len(complete.Factors) == 1 && complete.Factors[0].Multiplicity == 1
		if !slices.Equal(product.Words(n.Int64()), f.Words(n.Int64())) || !complete.Decided || complete.Irreducible != isOneFactor {
			t.Fatalf("%v: %s", f, complete)
		}
	}
}

func TestWhatTheLimitLeavesOpenIsMarked(t *testing.T) {
	found := Must(compiled.FactorsIn(t.Context(), auto, parse("(x^2+8)^2+2^7*x"), algos.Mod(Power(2, 8)), algos.Extension{}))
	s := auto
	s.Limits.Work = 1
	if c := Must(compiled.Refine(t.Context(), s, found)); c.Decided || c.Factors[0].Proved || !strings.Contains(c.String(), "open") {
		t.Errorf("got %s", c)
	}
	if c := Must(compiled.Refine(t.Context(), auto, found)); !c.Decided || c.Irreducible == hasDivisor([]int64{64, 128, 16, 0, 1}, 256) {
		t.Errorf("got %s", c)
	}
}

func TestTypedFactorsSpareTheSearch(t *testing.T) {
	s := auto
	s.Limits.Work = 1
	const g, h = "(x^4+2x^3+11x^2+1098x+393)", "(x^4+2x^3+587x^2+650x+969)"
	for text, least := range map[string]int{
		g + "*" + h: 2, "3*" + g + "*(2x+1)*x*" + h: 3, g + "^2*" + h: 3, "(" + g + "*" + h + ")^3": 6,
		g + "*2*(" + h + "/2+0)": 2, // the last factor is no candidate, and is what the others leave
	} {
		found := Must(compiled.FactorsIn(t.Context(), s, parse(text), algos.Mod(Power(2, 17)), algos.Extension{}))
		product, blocks, length := Ints(1), Ints(1), 0
		for _, factor := range Must(compiled.Refine(t.Context(), s, found)).Factors {
			product, length = product.Times(IntPoly(factor.Poly).Pow(factor.Multiplicity)), length+factor.Multiplicity
		}
		for _, block := range found.Coprime {
			blocks = blocks.Times(IntPoly(slices.Concat(block...)))
		}
		if length < least || !slices.Equal(product.Words(1<<17), blocks.Words(1<<17)) {
			t.Errorf("%s has %d factors, whose product is %v", text, length, product)
		}
	}
}

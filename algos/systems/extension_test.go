package systems_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/systems"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/testdata/testkit"
)

// A term is c·x^i·y^j over a small ring.
type term struct {
	c    []int64
	i, j int64
}

type ringEquation struct {
	terms        []term
	isInequation bool
}

func (e ringEquation) String() (text string) {
	for _, t := range e.terms {
		text += fmt.Sprintf("%s*x^%d*y^%d + ", testkit.Text(t.c, "a"), t.i, t.j)
	}
	return text + map[bool]string{true: "0 != 0", false: "0"}[e.isInequation]
}

func (e ringEquation) holds(r testkit.SmallRing, x, y []int64) bool {
	var sum []int64
	for _, t := range e.terms {
		sum = r.MulAdd(t.c, r.MulAdd(r.Pow(x, big.NewInt(t.i)), r.Pow(y, big.NewInt(t.j)), nil), sum)
	}
	return (slices.Max(sum) > 0) == e.isInequation
}

func compareInRings(t *testing.T, random *rand.Rand) {
	t.Helper()
	rings := []struct {
		p int64
		testkit.SmallRing
	}{
		{2, testkit.SmallRing{N: 2, G: []int64{1, 1, 0, 0, 1}}},
		{2, testkit.SmallRing{N: 4, G: []int64{1, 1, 1}}},
		{2, testkit.SmallRing{N: 8, G: []int64{1, 1, 1}}},
		{3, testkit.SmallRing{N: 9, G: []int64{1, 0, 1}}},
		{7, testkit.SmallRing{N: 7, G: []int64{1, 0, 1}}},
		{2, testkit.SmallRing{N: 6, G: []int64{5, 1, 1}}},
	}
	for range *rounds / 2 {
		r := rings[random.IntN(len(rings))]
		var equations []ringEquation
		var texts, want []string
		for i := range 1 + random.IntN(3) {
			e, degree := ringEquation{isInequation: i > 0 && random.IntN(2) == 0}, 1+random.Int64N(4)
			for range 1 + random.IntN(4) {
				i := random.Int64N(degree + 1)
				e.terms = append(e.terms, term{r.Sparse(random, r.p), i, random.Int64N(degree + 1 - i)})
			}
			equations, texts = append(equations, e), append(texts, e.String())
		}
		for _, x := range r.Elements() {
			for _, y := range r.Elements() {
				if !slices.ContainsFunc(equations, func(e ringEquation) bool { return !e.holds(r.SmallRing, x, y) }) {
					want = append(want, fmt.Sprint(slices.Concat(x, y)))
				}
			}
		}
		slices.Sort(want)
		system := systems.System{Equations: testkit.Must(expr.ParseSystem(strings.Join(texts, ", "), []string{"x", "y", "a"}, nil, core.Limits{})), Unknowns: names[:2]}
		ext := algos.Extension{Poly: testkit.Must(expr.Parse(testkit.Text(r.G, "a"), core.Limits{}))}
		set, err := systems.FindIn(t.Context(), settings, system, algos.Mod(big.NewInt(r.N)), ext)
		if err != nil || set.Count.Int64() != int64(len(want)) || !slices.Equal(listed(set), want) {
			t.Fatalf("%v in %v: got %v, %v; want the %d true solutions", texts, r, set, err, len(want))
		}
	}
}

func TestGaloisRingsAgreeWithEnumeration(t *testing.T) {
	compareInRings(t, testkit.Random(21))
	asIfLarge(t)
	compareInRings(t, testkit.Random(22))
}

// Euclid's algorithm cannot invert every unit of a Galois ring, and dividing by this system's slope needs such a one. The count is by enumeration.
func TestASlopeIsInvertedInAGaloisRing(t *testing.T) {
	asIfLarge(t)
	const text = "4*a*x*y + (1 + 6*a)*x^4 + (7 + 7*a)*x*y^2, (4 + 2*a)*x^2*y + 2*a*x^3 + (12 + 6*a)*x"
	system := systems.System{Equations: testkit.Must(expr.ParseSystem(text, []string{"x", "y", "a"}, nil, core.Limits{})), Unknowns: names[:2]}
	ext := algos.Extension{Poly: testkit.Must(expr.Parse("a^2 + a + 1", core.Limits{}))}
	if got, err := systems.CountIn(t.Context(), settings, system, algos.Mod(big.NewInt(8)), ext); err != nil || got.Int64() != 112 {
		t.Errorf("got %v, %v; want 112", got, err)
	}
}

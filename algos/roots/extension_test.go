package roots_test

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/roots"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/tuning"
	. "github.com/cas/cas/testdata/testkit"
)

// smallRings are Galois rings, or products of two, with a prime of each.
var smallRings = []struct {
	SmallRing
	p int64
}{
	{SmallRing{N: 256, G: []int64{0, 1}}, 2}, {SmallRing{N: 243, G: []int64{0, 1}}, 3}, {SmallRing{N: 17 * 17, G: []int64{0, 1}}, 17},
	{SmallRing{N: 360, G: []int64{0, 1}}, 2}, {SmallRing{N: 433, G: []int64{0, 1}}, 433}, {SmallRing{N: 5, G: []int64{0, 1}}, 5},
	{SmallRing{N: 32, G: []int64{1, 1, 1}}, 2}, {SmallRing{N: 8, G: []int64{1, 1, 0, 1}}, 2}, {SmallRing{N: 27, G: []int64{1, 0, 1}}, 3},
	{SmallRing{N: 20, G: []int64{1, 1, 1}}, 2}, {SmallRing{N: 19, G: []int64{1, 0, 1}}, 19}, {SmallRing{N: 2, G: []int64{1, 1, 0, 0, 1}}, 2},
}

// checkRoots compares the count, the list and the classes with the roots that enumeration found.
func checkRoots(t *testing.T, s algos.Settings[uint64], text string, r SmallRing, want []string) {
	t.Helper()
	f, ext := parse(text), algos.Extension{Poly: parse(Text(r.G, "a"))}
	set := Must(roots.FindIn(t.Context(), s, f, mod(r.N), ext))
	var got []string
	for root := range Must(set.All()) {
		got = append(got, fmt.Sprint(root))
	}
	if count := Must(roots.Count(t.Context(), s, f, mod(r.N), ext)); !slices.Equal(got, want) || count.Int64() != int64(len(want)) || count.Cmp(set.Count) != 0 {
		t.Fatalf("%s in %v: got %v and the counts %v and %v, want %v", text, r, got, count, set.Count, want)
	}
}

func TestRootsInExtensionsAgainstEnumeration(t *testing.T) {
	EachBackend(t, func(t *testing.T, info backend.Info) {
		random := Random(3)
		for round := range 240 {
			r := smallRings[round%len(smallRings)]
			f := r.Clustered(random, r.p)
			checkRoots(t, algos.Settings[uint64]{Backend: info.New}, NestedText(f), r.SmallRing, r.Where(func(x []int64) []int64 { return r.Eval(f, x) }))
		}
	})
}

func TestBinomialsAgainstEnumeration(t *testing.T) {
	Override(t, &tuning.Binomial, 1)
	random := Random(4)
	for round := range 1500 {
		r := smallRings[round%len(smallRings)]
		n := big.NewInt(1)
		for range random.IntN(6) {
			n.Mul(n, big.NewInt([]int64{r.p, r.p, 2, 3, 5, 8, 9, 1<<61 - 1}[random.IntN(8)]))
		}
		base := [][]int64{nil, {1}}
		if round%5 == 0 {
			base[0] = r.Sparse(random, r.p)
		}
		if round%5 == 0 || round%7 == 0 { // a power of anything but x is within the limit on the degree
			n.GCD(nil, nil, n, big.NewInt(720*19))
		}
		// Mostly a value that is taken.
		a, c := r.Sparse(random, r.p), r.Sparse(random, r.p)
		if random.IntN(4) > 0 {
			c = r.MulAdd(a, r.Pow(c, n), nil)
		}
		if round%7 == 0 {
			base, c = r.Clustered(random, r.p), nil
		}
		minusC := r.MulAdd(c, []int64{r.N - 1}, nil)
		text := fmt.Sprintf("%s*(%s)^%s = %s", Text(a, "a"), NestedText(base), n, Text(c, "a"))
		text = strings.Replace(text, NestedText([][]int64{nil, {1}}), "x", 1)
		checkRoots(t, auto, text, r.SmallRing, r.Where(func(x []int64) []int64 { return r.MulAdd(a, r.Pow(r.Eval(base, x), n), minusC) }))
	}
}

// The search is the independent method, at sizes that enumeration cannot reach.
func TestBinomialsAgreeWithTheSearch(t *testing.T) {
	random := Random(5)
	for round := range 200 {
		p := []int64{2, 3, 5, 97, 257, 786433}[round%6]
		n, k := []int64{8, 9, 12, 16, 24, 25, 27, 48}[random.IntN(8)], 1+random.IntN(60)
		m, ext := algos.ModPrimePowers(algos.PrimePower{P: big.NewInt(p), K: k}), algos.Extension{Degree: 1 + round/6%3}
		f := parse(fmt.Sprintf("3*x^%d - 3*%d^%[1]d - %[3]d^%d", n, random.IntN(99), p, random.IntN(2*k)))
		var answers [2]string
		for i, least := range []int{1, math.MaxInt} {
			Override(t, &tuning.Binomial, least)
			answers[i] = fmt.Sprint(Must(roots.Count(t.Context(), auto, f, m, ext)), Must(roots.FindIn(t.Context(), auto, f, m, ext)))
		}
		if answers[0] != answers[1] {
			t.Fatalf("%v mod %v in degree %d:\n%s\n%s", f, m, ext.Degree, answers[0], answers[1])
		}
	}
}

func TestPowersAreNotExpanded(t *testing.T) {
	small := algos.Settings[uint64]{Backend: backend.Auto, Limits: core.Limits{Bytes: 1 << 20}}
	m := algos.ModPrimePowers(algos.PrimePower{P: big.NewInt(2), K: 200000})
	for text, exponent := range map[string]int64{"x^100000": 199998, "(x^2-1)^100000": 199999, "x^(2^31-1) = 3": 0, "x^50*(x^7)^2 = 1": 7} {
		if got := Must(roots.Count(t.Context(), small, parse(text), m, algos.Extension{})); got.Cmp(Power(2, exponent)) != 0 {
			t.Errorf("%s: got a count of %d bits", text, got.BitLen())
		}
	}
}

func TestMultiplicities(t *testing.T) {
	for text, want := range map[string]string{
		"(x-3)^4*(x-1)*(x^2+1)^2": "5 [{3 4}]", "(x^7-x)*(x-2)^7": "14 [{2 8}]", "x^14 = 2": "14 [{3 7} {4 7}]", "(x^2*(x-1))^10": "30 [{0 20} {1 10}]", "7x": "<nil> []",
	} {
		if set := Must(roots.Find(t.Context(), auto, parse(text), mod(7))); fmt.Sprint(set.WithMultiplicity, set.Repeated) != want {
			t.Errorf("%s: got %v and %v", text, set.WithMultiplicity, set.Repeated)
		}
	}
}

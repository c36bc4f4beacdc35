package factors_test

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/factors"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	. "github.com/cas/cas/testdata/testkit"
)

var auto = algos.Settings[uint64]{Backend: backend.Auto}

func parse(text string) *expr.Expr { return Must(expr.Parse(text, core.Limits{})) }

// dividesOver reports whether the monic g divides f.
func dividesOver(r SmallRing, g, f [][]int64) bool {
	rest := slices.Clone(f)
	for ; len(rest) >= len(g); rest = rest[:len(rest)-1] {
		minus := r.MulAdd(rest[len(rest)-1], []int64{r.N - 1}, nil)
		for i, c := range g {
			rest[len(rest)-len(g)+i] = r.MulAdd(c, minus, rest[len(rest)-len(g)+i])
		}
	}
	return !slices.ContainsFunc(rest, func(c []int64) bool { return slices.Max(r.MulAdd(nil, nil, c)) != 0 })
}

func TestFactorsOverExtensionsAgainstEnumeration(t *testing.T) {
	random := Random(2)
	for round := range Rounds(40) {
		r, p := SmallRing{N: 8, G: []int64{1, 1, 1}}, int64(2)
		if round%2 == 1 {
			r, p = SmallRing{N: 9, G: []int64{1, 0, 1}}, 3
		}
		// A polynomial in a quadratic has factors of degree at most 2 above its roots.
		outer, inner := r.Clustered(random, p), [][]int64{r.Sparse(random, p), r.Sparse(random, p), {1}}
		var f [][]int64
		for _, c := range slices.Backward(outer) {
			next := append([][]int64{c}, make([][]int64, len(f)+1)...)
			for i, a := range f {
				for j, b := range inner {
					next[i+j] = r.MulAdd(a, b, next[i+j])
				}
			}
			f = next
		}
		var want []string
		field, one := SmallRing{N: p, G: r.G}, []int64{1, 0}
		for _, c := range r.Elements() {
			if dividesOver(r, [][]int64{c, one}, f) {
				want = append(want, fmt.Sprint([][]int64{c, one}))
			}
		}
		for _, c := range r.Elements() {
			for _, b := range r.Elements() {
				if g := [][]int64{c, b, one}; dividesOver(r, g, f) && field.Where(func(x []int64) []int64 { return field.Eval(g, x) }) == nil {
					want = append(want, fmt.Sprint(g))
				}
			}
		}
		e, m, ext := parse(NestedText(f)), algos.Mod(big.NewInt(r.N)), algos.Extension{Poly: parse(Text(r.G, "a"))}
		found := Must(factors.FindIn(t.Context(), auto, e, m, ext))
		var got []string
		for g := range found.All() {
			got = append(got, fmt.Sprint(g))
		}
		counts := Must(factors.CountIn(t.Context(), auto, e, m, ext))
		if counts.String() != found.Counts.String() || int64(len(got)) != counts.Count.Int64() || !slices.Equal(got[:min(len(got), len(want))], want) ||
			len(got) > len(want) && strings.Count(got[len(want)], "[") <= 4 {
			t.Fatalf("%v in %v: got %v and %v, want %v", f, r, got, counts, want)
		}
	}
}

// Counting needs no polynomial for the extension, and finding chooses one.
func TestAnExtensionByItsDegree(t *testing.T) {
	random := Random(3)
	for round := range 60 {
		p, k, n := SmallPrimePower(random, 300)
		f := Clustered(random, p, 2, k).Of(Ints(random.Int64N(9), random.Int64N(9), 0, 1, int64(round%2)))
		if len(f.Words(n)) == 0 {
			continue
		}
		e, m, ext := expr.Coefficients(f...), algos.Mod(big.NewInt(n)), algos.Extension{Degree: 2 + round%3}
		if counts, found := Must(factors.CountIn(t.Context(), auto, e, m, ext)), Must(factors.FindIn(t.Context(), auto, e, m, ext)); counts.String() != found.Counts.String() {
			t.Fatalf("%v mod %d in degree %d: counted %v, found %v", f, n, ext.Degree, counts, found.Counts)
		}
	}
}

// A factor x hides the structure, so the general method is the independent one.
func TestCyclotomicFactorsAreTheGeneralOnes(t *testing.T) {
	random := Random(4)
	for round := range Rounds(150) {
		text := fmt.Sprintf([]string{"polcyclo(%d)", "x^%d-1", "x^%d+1", "(x^%d-1)/(x-1)"}[round%4], 17+random.IntN(240))
		p := []int64{2, 3, 7, 257, 1021, 65537}[random.IntN(6)]
		m, ext := algos.ModPrimePowers(algos.PrimePower{P: big.NewInt(p), K: 1 + round%3}), algos.Extension{Degree: 1 + round%5/4}
		found := Must(factors.FindIn(t.Context(), auto, parse(text), m, ext))
		general := Must(factors.FindIn(t.Context(), auto, parse("x*("+text+")"), m, ext))
		if fmt.Sprint(found.Coprime) != fmt.Sprint(general.Coprime[1:]) || found.Counts.String() != Must(factors.CountIn(t.Context(), auto, parse(text), m, ext)).String() {
			t.Fatalf("%s mod %v in degree %d: got %v, want %v", text, m, ext.Degree, found, general)
		}
	}
}

func TestPowersArePrintedAsPowers(t *testing.T) {
	for _, c := range [][3]string{{"(x-3)^4*(x-1)", "7", "(x + 6) * (x + 4)^4"}, {"(x^2+3x+10)^2*x^3", "27", "x^3 * (x^2 + 3*x + 10)^2"}, {"x^2+3", "27", "(x^2 + 3)"}} {
		got := Must(factors.Find(t.Context(), auto, parse(c[0]), Must(algos.ModExpr(parse(c[1]), core.Limits{})))).String()
		if !strings.HasPrefix(got, "f ≡ "+c[2]+" (mod "+c[1]+")") {
			t.Errorf("%s: got %s", c[0], got)
		}
	}
}

package roots_test

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/roots"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/machine/tuning"
	"github.com/cas/cas/internal/report/notation"
	. "github.com/cas/cas/testdata/testkit"
)

var auto = algos.Settings[uint64]{Backend: backend.Auto}

func parse(text string) *expr.Expr { return Must(expr.Parse(text, core.Limits{})) }

func mod(n int64) algos.Modulus { return algos.Mod(big.NewInt(n)) }

func TestCompositeModuliAgainstEnumeration(t *testing.T) {
	EachBackend(t, func(t *testing.T, info backend.Info) {
		s, random := algos.Settings[uint64]{Backend: info.New}, Random(1)
		for round := range 200 {
			n := []int64{1, 72, 360, 2310, 2592, 4 * 67, 1 + random.Int64N(3000)}[round%7]
			f := Clustered(random, big.NewInt(6), 4, 2)
			want, e := f.Roots(n), expr.Coefficients(f...)
			set := Must(roots.Find(t.Context(), s, e, mod(n)))
			var listed, inClasses []int64
			for root := range Must(set.All()) {
				listed = append(listed, root.Int64())
			}
			for _, class := range Must(set.Classes(1000)) {
				for x := class.Residue.Int64(); x < n; x += class.Modulus.Int64() {
					inClasses = append(inClasses, x)
				}
			}
			slices.Sort(inClasses)
			count := Must(roots.Count(t.Context(), s, e, mod(n), algos.Extension{}))
			if !slices.Equal(listed, want) || !slices.Equal(inClasses, want) || count.Int64() != int64(len(want)) || set.Count.Cmp(count) != 0 {
				t.Fatalf("%v mod %d: listed %v, classes %v, count %v; want %v", f, n, listed, inClasses, count, want)
			}
		}
	})
}

func TestACounterAgreesWithCount(t *testing.T) {
	random := Random(4)
	for i := range 80 {
		g := Clustered(random, big.NewInt(5), 3, 1)
		if i%2 == 1 { // linear and quadratic parts, whose discriminants may pass a word
			c := func() int64 { return random.Int64N(1<<(1+i/2)) - 1<<(i/2) }
			g = Ints(c(), c(), c()).Times(Ints(c(), c(), 3).Pow(2)).Times(Ints(c(), 2).Pow(3))
		}
		f := parse("(" + notation.Poly(g, "x") + ")" + []string{"", "*7/11"}[random.IntN(2)])
		counter := Must(roots.NewCounter(t.Context(), auto, f))
		for p := int64(2); p < 150; p++ {
			m := algos.ModPrimePowers(algos.PrimePower{P: big.NewInt(p), K: random.IntN(8)})
			got, err := counter.Count(t.Context(), m)
			if want, wantErr := roots.Count(t.Context(), auto, f, m, algos.Extension{}); fmt.Sprint(got, err) != fmt.Sprint(want, wantErr) {
				t.Fatalf("%v mod %v: got %v, %v; want %v, %v", f, m, got, err, want, wantErr)
			}
		}
	}
}

func TestSiblingsAreMerged(t *testing.T) {
	for _, c := range []struct {
		f    string
		n    int64
		want string
	}{{"x^3-x", 3, "[{0 1}]"}, {"x(x-1)(x-2)(x-3)", 8, "[{0 1}]"}, {"x^2-1", 8, "[{1 2}]"}, {"x^2+3x", 27, "[{0 9} {6 9}]"}, {"x^67-x", 67, "[{0 1}]"}} {
		if got := fmt.Sprint(Must(roots.Find(t.Context(), auto, parse(c.f), mod(c.n))).Parts[0].Classes); got != c.want {
			t.Errorf("%s mod %d: got %s, want %s", c.f, c.n, got, c.want)
		}
	}
}

func TestTheLeastOfVeryManyRoots(t *testing.T) {
	primorial := "3*5*7*11*13*17*19*23*29*31*37*41*43*47*53*59*61*67*71*73"
	for _, c := range []struct{ f, m string }{{"x^5", "10^125"}, {"x^2-1", primorial}} {
		set := Must(roots.Find(t.Context(), auto, parse(c.f), Must(algos.ModExpr(parse(c.m), core.Limits{}))))
		var first []*big.Int
		for root := range Must(set.All()) {
			first = append(first, root)
			if len(first) == 5 {
				break
			}
		}
		px := Polys(backend.Auto, set.Modulus)
		f := Must(expr.Expand(t.Context(), parse(c.f), expr.Target[uint64]{Polys: px, Unknown: "x"}))
		for i, root := range first {
			if !core.IsZero(px.Eval(f, px.Coeff(px.FromInts(root), 0))) || i > 0 && root.Cmp(first[i-1]) <= 0 || first[0].BitLen() > 1 {
				t.Errorf("%s mod %s: %v", c.f, c.m, first)
			}
		}
		if _, err := set.Classes(100_000); errors.Is(err, core.ErrRefused) != (c.m == primorial) {
			t.Errorf("%s mod %s: Classes: %v", c.f, c.m, err)
		}
	}
}

// galoisRoots counts the roots of f + a·g in (Z/n)[a]/(a² + a + c) by trying all.
func galoisRoots(f, g IntPoly, c, n int64) (count int64) {
	low := append(f.Words(n), make([]int64, len(g))...)
	high := append(g.Words(n), make([]int64, len(f)+len(g))...)
	for x := range n * n {
		u, v := int64(0), int64(0)
		for i := len(low) - 1; i >= 0; i-- {
			u, v = (u*(x%n)-c*v*(x/n)+low[i])%n, (u*(x/n)+v*(x%n)-v*(x/n)+high[i])%n
		}
		if u == 0 && v == 0 {
			count++
		}
	}
	return count
}

func TestGaloisRingsAgainstEnumeration(t *testing.T) {
	random := Random(2)
	for round := range 200 {
		p, k, n := SmallPrimePower(random, 64)
		c := int64(1)
		for len(Ints(c, 1, 1).Roots(p.Int64())) > 0 {
			c++
		}
		f := Clustered(random, p, 3, k).Of([]IntPoly{Ints(0, 1), Ints(c, 1, 1)}[round%2])
		defining := parse(fmt.Sprint("a^2+a+", c))
		if got := Must(roots.Count(t.Context(), auto, expr.Coefficients(f...), mod(n), algos.Extension{Degree: 2})); got.Int64() != galoisRoots(f, nil, c, n) {
			t.Fatalf("%v in G(%d, 2): got %v", f, n, got)
		}
		g := Clustered(random, p, 1, 1).Times(IntPoly{p})
		e := parse(notation.Poly(f, "x") + "+a*(" + notation.Poly(g, "x") + ")")
		if got := Must(roots.Count(t.Context(), auto, e, mod(n), algos.Extension{Poly: defining})); got.Int64() != galoisRoots(f, g, c, n) {
			t.Fatalf("%v in G(%d, 2): got %v", e, n, got)
		}
	}
}

func TestAnExtensionOfHighDegree(t *testing.T) {
	// Each double root in G(p^4, 1000) stands for q² roots. Modulo 7, x³-2 is irreducible, and 3 does not divide 1000.
	want := new(big.Int).Mul(big.NewInt(3), Power(7, 2000))
	if got := Must(roots.Count(t.Context(), auto, parse("((x^2+1)(x^3-2)x)^2"), mod(7*7*7*7), algos.Extension{Degree: 1000})); got.Cmp(want) != 0 {
		t.Errorf("got a count of %d bits, want %d", got.BitLen(), want.BitLen())
	}
}

// solve returns the offsets at the common zeros of a node's printed generators, by trying every value of each variable.
func solve(t *testing.T, node *algos.Node, n int64, known map[string][]uint64) (offsets []int64) {
	px := Polys(backend.Auto, big.NewInt(n))
	expand := func(text, unknown string) []uint64 {
		return Must(expr.Expand(t.Context(), parse(text), expr.Target[uint64]{Polys: px, Unknown: unknown, Constants: known}))
	}
	if len(known) == len(node.Generators) {
		return []int64{int64(px.Coeff(expand(node.Offset, "x"), 0)[0])}
	}
	name := fmt.Sprint("y", len(known))
	for _, zero := range IntPoly(px.Ints(expand(node.Generators[len(known)], name))).Roots(n) {
		known[name] = px.Element(zero)
		offsets = append(offsets, solve(t, node, n, known)...)
		delete(known, name)
	}
	return offsets
}

func TestPrintedIdealsGiveExactlyTheRoots(t *testing.T) {
	Override(t, &tuning.Enumerate, 0)
	Override(t, &tuning.Tries, 0)
	random, generators := Random(3), 0
	for range 300 {
		p, _, n := SmallPrimePower(random, 5000)
		f := Clustered(random, p, 6, 2)
		var got []int64
		var walk func(node *algos.Node)
		walk = func(node *algos.Node) {
			for _, child := range node.Children {
				walk(child)
			}
			if !node.Kind.IsMaximal() {
				return
			}
			step := Power(p.Int64(), int64(node.Length)).Int64()
			before := len(got)
			offsets := []int64{0}
			generators += len(node.Generators)
			if node.Length > 0 {
				offsets = solve(t, node, step, map[string][]uint64{})
			}
			for _, x := range offsets {
				for ; x < n; x += step {
					got = append(got, x)
				}
			}
			if len(offsets) != node.Degree || node.Roots.Int64() != int64(len(got)-before) {
				t.Fatalf("%v mod %d: the node %+v has the offsets %v", f, n, node, offsets)
			}
		}
		walk(Must(roots.Trees(t.Context(), auto, expr.Coefficients(f...), mod(n), algos.Extension{}))[0].Root)
		slices.Sort(got)
		if !slices.Equal(got, f.Roots(n)) {
			t.Fatalf("%v mod %d: got %v", f, n, got)
		}
	}
	if generators < 50 {
		t.Errorf("only %d generators were printed", generators)
	}
}

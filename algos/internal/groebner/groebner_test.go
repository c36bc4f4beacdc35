package groebner

import (
	"fmt"
	"math/big"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/backend/bigint"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
	"github.com/cas/cas/internal/machine/isa"
	"github.com/cas/cas/testdata/testkit"
)

// text writes polynomials over a prime field as Singular reads them.
func (f testField) text(polys ...sparse.Poly[uint64]) string {
	var texts []string
	for _, g := range polys {
		var text strings.Builder
		for i, c := range f.Ints(g.Coefficients) {
			fmt.Fprintf(&text, "+%v", c)
			for v, e := range g.Monomials[i].Powers {
				fmt.Fprintf(&text, "*x(%d)^%d", v, e)
			}
		}
		texts = append(texts, "0"+text.String())
	}
	return strings.Join(append(texts, "0"), ",")
}

func TestBasesAreSingulars(t *testing.T) {
	command := testkit.Singular(t)
	random := testkit.Random(2)
	var script strings.Builder
	var cases, want []string
	script.WriteString("option(redSB); option(redTail);\n")
	ask := func(f testField, n int, polys system) {
		b, probe := testkit.Must(Compute(f.Polys, polys, upTo(n), ample())), f.randomPoly(random, n, 4, 0.3)
		fmt.Fprintf(&script, "ring r = %v, (x(0..%d)), dp;\n", f.size, n-1)
		fmt.Fprintf(&script, "ideal G = simplify(std(ideal(%s)), 3); attrib(G, \"isSB\", 1);\n", f.text(polys...))
		fmt.Fprintf(&script, "ideal H = simplify(ideal(%s), 2);\n", f.text(b.Polys()...))
		fmt.Fprintf(&script, "ideal N = reduce(ideal(%s), G);\n", f.text(probe))
		fmt.Fprintf(&script, "ideal M = %s;\n", f.text(testkit.Must(b.Reduce(probe))...))
		script.WriteString(`print(string(dim(std(G))) + " " + string(matrix(G) == matrix(H)) + " " + string(N[1] == M[1])); kill r;` + "\n")
		cases = append(cases, fmt.Sprintf("%.2000s modulo %v", f.text(polys...), f.size))
		want = append(want, fmt.Sprint(b.Dimension(), " 1 1"))
	}
	for _, f := range []testField{smallField(2), smallField(3), smallField(32003), smallField(1<<29 - 3)} {
		for range 60 {
			n := 1 + random.IntN(5)
			ask(f, n, f.randomSystem(random, n)[random.IntN(2)*min(1, n/2):])
		}
		ask(f, 6, f.cyclic(6))
		for _, supports := range [][][]monomial.M{katsuraSupports(6), denseSupports(6, 2, 6), denseSupports(6, 2, 7), denseSupports(6, 2, 9), denseSupports(6, 2, 4)} {
			polys, _ := f.planted(6, supports...)
			ask(f, 6, polys)
		}
	}
	command.Stdin = strings.NewReader(script.String() + "quit;\n")
	got := strings.Split(strings.TrimSpace(string(testkit.Must(command.Output()))), "\n")
	if len(got) != len(want) {
		t.Fatalf("Singular gave %d lines for %d cases: %.500q", len(got), len(want), got)
	}
	for i := range want {
		if got[i] != want[i] {
			t.Errorf("%s: the dimension, and whether the bases and the normal forms agree, are %q, not %q", cases[i], got[i], want[i])
		}
	}
}

// outcome is all that a system's basis gives, as text. It fails unless the pieces are solutions and have the point.
func (f testField) outcome(t *testing.T, polys system, point []uint64) string {
	b := testkit.Must(Compute(f.Polys, polys, upTo(f.Len(point)), ample()))
	text, hasPoint := f.text(b.Polys()...), false
	for _, piece := range testkit.Must(b.Points(f.size)) {
		f.checkPiece(t, polys, piece)
		text += fmt.Sprint(f.Ints(piece.Poly))
		common := piece.Poly
		for v, coordinate := range piece.Coordinates {
			text += fmt.Sprint(f.Ints(coordinate))
			common = testkit.Must(f.GCD(t.Context(), common, f.Sub(coordinate, f.Trim(f.Coeff(point, v)))))
		}
		hasPoint = hasPoint || f.Degree(common) == 1
	}
	if !hasPoint {
		t.Errorf("modulo %v the planted point is missing", f.size)
	}
	return text
}

// checkPiece fails unless a piece solves a system.
func (f testField) checkPiece(t *testing.T, polys system, piece Piece[uint64]) {
	q := core.NewQuotient(f.Polys, piece.Poly)
	above := testField{Ring: &sparse.Ring[uint64]{Polys: core.NewPolys[uint64](q)}}
	var point []uint64
	for _, coordinate := range piece.Coordinates {
		point = append(point, q.Element(coordinate)...)
	}
	for _, g := range polys {
		if g.Coefficients = q.Map(g.Coefficients, 1); !core.IsZero(above.value(g, point)) {
			t.Fatalf("modulo %v a piece is no solution", f.size)
		}
	}
}

func TestEveryKernelAndBackendAgrees(t *testing.T) {
	for _, size := range []int64{8, 16, 31, 32, 33, 52, 64, 65, 255, 521, 600} {
		solve := func(create core.Backend[uint64]) string {
			f := fieldOf(create, testkit.PrimeBelow(size))
			n := 4 + int(min(1, 64/size))
			polys, point := f.planted(n, denseSupports(n, 2, n)...)
			return f.outcome(t, polys, point)
		}
		want := solve(bigint.New)
		isa.Each(func(level isa.Level) {
			if solve(backend.Auto) != want {
				t.Errorf("at %d bits, %v differs from math/big", size, level)
			}
		})
		testkit.EachBackend(t, func(t *testing.T, info backend.Info) {
			if solve(info.New) != want {
				t.Errorf("at %d bits, it differs from math/big", size)
			}
		})
	}
}

// These have several blocks of new rows in a step, and sums of hundreds of terms.
func TestLargerSystemsKeepTheirPlantedPoints(t *testing.T) {
	for _, f := range []testField{fieldOf(backend.Auto, testkit.PrimeBelow(61)), smallField(10007, 1, 0, 1)} {
		polys, point := f.planted(9, denseSupports(9, 2, 9)...)
		f.outcome(t, polys, point)
	}
}

func TestCoresChangeNeitherResultNorWork(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	f := fieldOf(backend.Auto, testkit.PrimeBelow(61))
	polys, _ := f.planted(8, denseSupports(8, 2, 8)...)
	solve := func(cores int) []any {
		runtime.GOMAXPROCS(cores)
		budget := ample()
		b := testkit.Must(Compute(f.Polys, polys, upTo(8), budget))
		return []any{b.Polys(), testkit.Must(b.Points(f.size)), spent(budget)}
	}
	if !reflect.DeepEqual(solve(1), solve(5)) {
		t.Error("one core and five differ")
	}
}

func TestOverTheRationalsInSomeOfTheVariables(t *testing.T) {
	r := &sparse.Ring[rational.Number]{Polys: rational.NewPolys(backend.Auto)}
	x, y := monomial.Of(7, 1), monomial.Of(2, 1)
	binomial := func(m, n monomial.M, numerator, denominator int64) sparse.Poly[rational.Number] {
		sum := r.NewSum(2)
		sum.Add(m, r.One())
		sum.Add(n, []rational.Number{rational.Of(big.NewRat(numerator, denominator))})
		return testkit.Must(sum.Poly())
	}
	// x² = 2y and xy = 3 give y² = 3x/2.
	polys := []sparse.Poly[rational.Number]{binomial(x.Times(x), y, -2, 1), binomial(x.Times(y), monomial.One, -3, 1)}
	want := []sparse.Poly[rational.Number]{binomial(y.Times(y), x, -3, 2), polys[1], polys[0]}
	b := testkit.Must(Compute(r.Polys, polys, []int{7, 2}, ample()))
	if !slices.EqualFunc(b.Polys(), want, func(f, g sparse.Poly[rational.Number]) bool {
		return slices.Equal(f.Monomials, g.Monomials) && r.Equal(f.Coefficients, g.Coefficients)
	}) {
		t.Errorf("the basis is %v", b.Polys())
	}
	if _, err := b.Reduce(binomial(x, monomial.Of(3, 1), 1, 1)); err == nil {
		t.Error("a foreign variable was reduced")
	}
}

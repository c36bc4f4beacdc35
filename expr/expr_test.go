package expr_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/report/notation"
	. "github.com/cas/cas/testdata/testkit"
)

var (
	limits = core.Limits{Degree: 2000, ModulusBits: 1 << 16, Bytes: 1 << 20}
	ring   = Polys(backend.Auto, Power(3, 30))
)

func expand(e *expr.Expr, err error) (core.Poly[uint64], error) {
	unknown := ""
	if err == nil {
		e, unknown, err = e.Univariate("")
	}
	if err != nil {
		return nil, err
	}
	return expr.Expand(context.Background(), e, expr.Target[uint64]{Polys: ring, Unknown: unknown, Limits: limits})
}

// spellings all mean 2x² - 13x + 20.
var spellings = []string{
	"2*x^2 - 13*x + 20", "x^3 + 2*x^2 - 13*x**1 -1*x^3+ 20", "2*x**2-13*x+20", "2x^2 - 13 x + 20", "20 - 13n + 2n^2", "(2x-5)(x-4)", "2 (x - 5/2) (x - 4)", "[2x-5]{x-4}",
	"x(2x-13)+20", "theta(2theta - 13) + 20", "2α²−13α+20", "2·x² – 13×x + 20", "2⋅x₁²‐13∙x₁+20", "２ｘ＾２－１３ｘ＋２０", "2𝑥²\u00a0−\u200913𝑥\u200b + 20",
	"2x_{1}^{2} - 13x_1 + 20", "2*x1^2 - 13*x1 + 20", "2*$.1^2 - 13*$.1 + 20", "$2x^2 - 13x + 20$", `\[ 2\,x^{2} - 13\cdot x + 20 = 0. \]`,
	`\left(2\alpha-5\right)\left(\alpha-4\right)`, `\frac42x^2 - \dfrac{26x}{2} + 20`, `{\displaystyle 2x^{2}-13x\equiv -20{\pmod {8}}}`,
	"\\begin{align*} f(x) &= 2x^2 \\\\\n &\\quad - 13x + 20 \\end{align*}", `2x^2 - 13x + 20 \text{ mod } 8`, `2x^2-13x+20 \;(\mathrm{mod}\ 8)`,
	"2x^2 + 20 = 13x", "2x^2 + 20 == 13x", "2x² ≡ 13x − 20 (mod 2^61 - 1)", "2x^2-13x+20 mod8", "2x^2-13x+20=0, mod 8", "x = 14x - 2x^2 - 20",
	"y = 2x^2-13x+20", "f(x) = 2x^2-13x+20 = 0", "f := 2*x^2-13*x+20;", "f[x_] := 2 x^2 - 13 x + 20", "sage: f = 2*x^2 - 13*x + 20", ">>> 2*x**2 - 13*x + 20",
	"? 2*x^2-13*x+20", "(12:34) gp > 2*x^2-13*x+20", "%12 = 2*x^2 - 13*x + 20", "Out[3]= 20 - 13 x + 2 x^2", "In [1]: 2*x**2 - 13*x + 20", "> 2*x^2 - 13*x + 20;",
	`"2x^2-13x+20"`, "‘2x^2-13x+20’", "Mod(2, 3^31)*x^2 + Mod(-13, 3^30)*x + 20", "Mod[2 x^2 - 13 x + 20, 3^30] == 0", "(2 + O(3^30))*x^2 - 13*x + 20 + O(3^40)",
	"Poly(2*x**2 - 13*x + 20, x, domain='ZZ')", "Poly(2*x**2 - 13*x + 20, x, domain='GF(7)')", "Eq(2*x**2 + Integer(20), Rational(26, 2)*x)",
	"0x2*x^2 - 0XD*x + 0b10100", "0x^3 + 02x^2 - 1_3x + 0o24", "2x^2^1 + -13*x^(3-2) + 20x^0", "6/3*x^2 - 13x + 40*2^-1", "4/2x^2 - 13x + 20",
	`2\*x\^2 - 13\*x + 20`, "Pol([2, -13, 20])", "Polrev([20, -13, 2]~, 'y)", "Poly([2, -13, 20], y, domain='ZZ')", "Polynomial([20, -13, 2])", "poly1d([2, -13, 20])",
	"f ≡ (2*x - 5) * (x - 4) (mod 3^30)", "2*x^2 - 13*x + 20 (mod 3^30): 9 factors of degree 2", "Pol(x) = 2x^2-13x+20", "2*x.^2 - x.*13 + 20",
	"x -> 2*x^2 - 13*x + 20", "f := x -> 2*x^2-13*x+20;", "(x)->2*x^2-13*x+20", "x |--> 2*x^2-13*x+20", "lambda n: 2*n**2-13*n+20", `x \mapsto 2x^2-13x+20`, "x ↦ 2x²-13x+20",
	"RootOf(2*_Z^2 - 13*_Z + 20)", "Expand[2 Power[x, 2] - 13 x + 20]", "2*pow(x, 2) - 13*x + ZZ(20)", "(2*x**2 - 13*x + 23) % 81 == 3", "(1<<1)*x^2 - 13*x + (5 << 2)",
	"(2x^3 - 11x^2 + 7x + 20)/(x + 1)", "(6x^2 - 39x + 60)/3", "(2x^2 + 1)/3 + (4x^2 - 1)/3 - 13x + 20", "2x^3/x - 13x + 20", "(x^2-1)/(x-1)*(2x-15) + 35",
	"2x[1]^2 - 13x[1] + 20", "E: 2x^2 + 20 = 13x", "(2x^2 - 13x + 23) mod 81 = 3", "Solve[2 x^2 + 20 == 13 x, x, Modulus -> 8]", "ideal(2x^2-13x+20)", "theta = 14theta - 2theta^2 - 20",
	"2*x^2 - 13*x + 20 + O(3^30): e = 1, f = 2", `2x^2 - 13x + 20 \\ mod 8`, "polcyclo(3, 2x) - 2x^2 - 15x + polcyclo(5, 2) - 12",
	"20\n- 13*x\n+ 2*x^2", "2x^2 - 13x +\n  20",
	"# note\n2x^2 /* a */ - 13x (* b *)\r\n + 20 // c\n\\\\ d\n% e", "2x^2 - 1\\\n  3x + 2\\\r\n0", "2x^2 \\\n - 13x + 20 \\\\ note", "\ufeff2x^2-13x+20\x1a",
}

func TestSpellings(t *testing.T) {
	for _, text := range spellings {
		if got, err := expand(expr.Parse(text, limits)); err != nil || !slices.Equal(got, Small(ring, 20, -13, 2)) {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
}

var faults = map[string]string{
	"": "empty", "# only\n": "empty", "x^2+": "column 5", "x +\n (1": "line 2, column 2", "(x]": "closed by", "x)": "never opened", "x*y": "variable",
	"x^-1": "negative", "1/x": "division by x", "x/0": "zero", "x/(3-3)": "not invertible", "x/3": "not invertible", "x^(1/2)": "integer", "2^x": "exponent",
	"1.5x": "decimal", ".5": "decimal", "1e3x": "scientific", "1.23E+18": "rounded", "1,000x": "comma", "1 000 + x": "operator", "(x+1)2": "operator",
	"x2 - 1": "exponent lost", "NaN": "missing value", "xý - 1": "encoding", "x^2-1\nx^3": "cas batch", "x; x": "cas batch", "sin(x)": "sin", `\sqrt{x}`: "sqrt", "x + 7//2": "floor",
	"2½x": "½", "xⁿ": "ⁿ", "x²^3": "second exponent", `2\frac12 + x`: "mixed", "x/2(5)": "denominator", "[1, 0, -1]": "--coeffs", "[1 -1]": "--coeffs",
	"x^2 ≡ 1 [8]": "a modulus", "x^2 - 1  (3)": "equation", "x mod 8 + 1": "unclear", "x = 1 = 2 = 3": "unexpected", "x + O(3^29)": "precision", "x + O(x^2)": "precision", "Mod(x, 8)": "precision", "/* x": "comment",
	"   3    \n- x  + x": "two-dimensional", "3\n- x  + x": "two-dimensional", "              2\nOut[2]= -1 + x": "two-dimensional", "          2\n-1 + (x+1)\n": "two-dimensional",
	"x + 1\n-----\n  2": "two-dimensional", "1 + 3 #^2 &": "pure function", "1 + 3 # &": "pure function", "x - 1 + #1^2": "pure function",
	"(x^2+1)/(x+1)": "division by x", "(3x+1)/3": "not invertible", "x^2 - 1 % 81 == 0": "brackets", "x^2 % 8 == 9": "remainder", "x^2 = 1 % 8": "brackets",
	"x + 1 << 3": "shift", "1 << 3 + x": "shift", "x ≡ y": "variable", "polcyclo(0)": "positive", "polcyclo(x)": "positive", "polcyclo(10^30)": "limit",
	"oo": "infinite", "x + zoo": "infinite", "I^2 + 1": "imaginary", "f(x) + 1": "function", "f(2) + 1": "function", "False": "compared", "x[1] + x[2]": "--vars",
	"x(1) + x(2)": "indexed", "x = x^2 = 1": "chain", `x^2 = 1 \\ x = 1`: "follows", "(2) x = 4": "label", "x ≡ 1(8)": "a modulus", "x = 1 (2^3)": "a modulus",
	"x\x00": "unexpected", "x\xff": "UTF-8", "x^2001": "limit", "(x^100)^100": "limit", "x^9^9^9": "limit", "(x^9999)^0": "limit",
	strings.Repeat("(", 1001) + "x": "limit", strings.Repeat("1^", 1001) + "1": "limit", strings.Repeat(`\frac`, 1001): "limit",
}

func TestFaultsAreNamed(t *testing.T) {
	for text, want := range faults {
		if _, err := expand(expr.Parse(text, limits)); !errors.Is(err, core.ErrRefused) || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %v, want a refusal with %q", text, err, want)
		}
	}
}

func TestTheCaretStandsUnderThePlace(t *testing.T) {
	_, err := expr.Parse("x +\r\nｘ² + * 3", limits)
	if e, ok := errors.AsType[*expr.Error](err); !ok || e.Line != 2 || e.Column != 6 || e.Excerpt != "  ｘ² + * 3\n        ^" {
		t.Errorf("got %#v", err)
	}
}

func TestCoefficientLists(t *testing.T) {
	for _, text := range []string{"[2, -13, 20]", "2 -13 20", "(2,-13,20,)", "{2, -26/2, 4*5}", "[ 2 -13  20]", "2\n-13\n20\n", "[0;2;-13;20]~", "v = [2,−13,20];", "(1+1), -13, (20)", `["2","-13","20"]`, "[2, -1 - 12, 20;]", "'[2 -13 20]' "} {
		if got, err := expand(expr.ParseCoefficients(text, expr.Descending, "x", limits)); err != nil || !slices.Equal(got, Small(ring, 20, -13, 2)) {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "[]", "2 - 13", "1-2 3", "1,,2", "[1 2, 3]", "x+1", "[1, 2", "1.5 2", "1,5 2,5",
		"3  -1 0 1", "3 8  7 0 1", "[1,2;3,4]", "[1 -2; 3 -4]", "[1 -2]\n\n[3 -4]"} {
		if got, err := expand(expr.ParseCoefficients(text, expr.Ascending, "x", limits)); !errors.Is(err, core.ErrRefused) {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
}

func TestLongNumbers(t *testing.T) {
	random := Random(1)
	for _, digits := range []int64{1, 18, 19, 36, 37, 1152, 1153, 9000} {
		v := Below(random, Power(10, digits))
		for _, text := range []string{v.String(), "0x" + v.Text(16), "0o" + v.Text(8)} {
			if got := Must(Must(expr.Parse(text, limits)).Integer(limits)); got.Cmp(v) != 0 {
				t.Errorf("%.40s reads as %.40s", text, got.String())
			}
		}
	}
}

func formula(random *rand.Rand, depth int) string {
	if depth == 0 {
		return []string{"x", "2", "x", "17", "0"}[random.IntN(5)]
	}
	a, b := formula(random, depth-1), formula(random, random.IntN(depth))
	return []string{a + "+" + b, a + "-" + b, "-" + a, a + "*" + b, "(" + a + ")(x+" + b + ")", "(" + a + ")^2", a + "/(2*5)", a + "/-2^-1", "(" + a + ")*-(" + b + ")"}[random.IntN(9)]
}

func TestWhatWePrintReadsBack(t *testing.T) {
	random := Random(2)
	for range 2000 {
		e := Must(expr.Parse(formula(random, 5), limits))
		want := Must(expand(e, nil))
		numbers := make([]*big.Rat, len(want))
		for i, c := range ring.Ints(want) {
			numbers[i] = new(big.Rat).SetFrac(c.Sub(c, big.NewInt(random.Int64N(2)*205891132094649)), big.NewInt(2))
		}
		style := notation.Style{Ascending: random.IntN(2) == 0, Juxtaposed: random.IntN(2) == 0, LaTeX: random.IntN(2) == 0}
		halved := style.Write(notation.Strings(numbers), notation.Variable{Name: []string{"x", "e", "b", "o"}[random.IntN(4)], Terms: len(want) + 1})
		for _, text := range []string{e.String(), expr.Coefficients(ring.Ints(want)...).String(), "2*(" + halved + ")"} {
			if got, err := expand(expr.Parse(text, limits)); err != nil || !slices.Equal(got, want) {
				t.Fatalf("%s, printed as %s, reads as %v, %v", e, text, got, err)
			}
		}
	}
}

func checkFuzzed(t *testing.T, e *expr.Expr, err error) {
	if err == nil {
		_, _ = e.Integer(limits) // must not panic
		e, _, err = e.Univariate("")
	}
	want, err := expand(e, err)
	if err != nil && !errors.Is(err, core.ErrRefused) {
		t.Fatalf("not a refusal: %v", err)
	} else if err != nil {
		return
	}
	// What prints may pass a limit, or name a variable that only its declaration made clear.
	if again, err := expr.Parse(e.String(), core.Limits{Nesting: 10_000}); err != nil {
		t.Fatalf("it prints as %q: %v", e, err)
	} else if got, err := expand(again, nil); err == nil && !slices.Equal(got, want) {
		t.Fatalf("it prints as %q, which differs", e)
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range slices.Concat(spellings, slices.Sorted(maps.Keys(faults))) {
		f.Add(text[:min(len(text), 200)])
	}
	f.Fuzz(func(t *testing.T, text string) {
		e, err := expr.Parse(text, limits)
		checkFuzzed(t, e, err)
	})
}

func FuzzParseCoefficients(f *testing.F) {
	for _, text := range []string{"[2, -13, 20]", "2 -13/5 2^3", "v = [Mod(1,9);2]~ mod 9"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		e, err := expr.ParseCoefficients(text, expr.Ascending, "x", limits)
		checkFuzzed(t, e, err)
	})
}

// BenchmarkRead shows that reading is linear: the speed does not fall with the size.
func BenchmarkRead(b *testing.B) {
	for _, terms := range []int{30_000, 300_000} {
		text := notation.Poly(ring.Ints(Monic(Random(1), ring, terms)), "x")
		b.Run(fmt.Sprint(terms), func(b *testing.B) {
			b.SetBytes(int64(len(text)))
			for b.Loop() {
				Must(expr.Expand(b.Context(), Must(expr.Parse(text, core.Limits{})), expr.Target[uint64]{Polys: ring, Unknown: "x"}))
			}
		})
	}
}

func TestSumRefusesMalformedTerms(t *testing.T) {
	half := big.NewRat(1, 2)
	if e, err := expr.Sum([]string{"x", "t"}, expr.Term{Coefficient: half, Exponents: []int{2, 3}}); err != nil || e.String() != "1/2*x^2*t^3" {
		t.Errorf("got %v, %v", e, err)
	}
	for _, term := range []expr.Term{{Exponents: []int{1}}, {Coefficient: half}, {Coefficient: half, Exponents: []int{-1}}} {
		if _, err := expr.Sum([]string{"x"}, term); !errors.Is(err, core.ErrRefused) {
			t.Errorf("%v: got %v", term, err)
		}
	}
}

func TestCyclotomicPolynomials(t *testing.T) {
	for _, text := range []string{"polcyclo(12)", "polcyclo(12, 'y)", "cyclotomic_polynomial(12, 't')", "cyclotomic_poly(12, x)", "CyclotomicPolynomial(2*6)", "Cyclotomic[12, z]", "polcyclo(3, -x^2)"} {
		if got, err := expand(expr.Parse(text, limits)); err != nil || !slices.Equal(got, Small(ring, 1, 0, -1, 0, 1)) {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
	for _, n := range []int{1, 2, 64, 105, 420} {
		text := fmt.Sprintf("x^%d - 1 - 1", n)
		for d := 1; d <= n; d++ {
			if n%d == 0 {
				text += fmt.Sprintf("*polcyclo(%d)", d)
			}
		}
		if got, err := expand(expr.Parse(text, limits)); err != nil || len(got) > 0 {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
}

func TestABinomialIsItsFormula(t *testing.T) {
	random, recognised := Random(3), 0
	for range 3000 {
		e := Must(expr.Parse(formula(random, 4), limits))
		if b, ok := e.AsBinomial("x"); ok {
			recognised++
			text := fmt.Sprintf("(%v)*(%v)^%v + (%v)", b.Scale, b.Base, b.Exponent, b.Constant)
			if b.Scale.DegreeBound("x")+b.Constant.DegreeBound("x") > 0 || !slices.Equal(Must(expand(e, nil)), Must(expand(expr.Parse(text, limits)))) {
				t.Fatalf("%v is not %s", e, text)
			}
		}
	}
	if recognised < 500 {
		t.Errorf("only %d were recognised", recognised)
	}
}

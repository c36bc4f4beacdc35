package expr_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
)

var systemSpellings = map[string]string{
	"x = 1, y = 2":                    "[x - 1 y - 2]",
	"{x = 1; y = 2;}":                 "[x - 1 y - 2]",
	"x +\n y":                         "[x + y]",
	"x\n  + y":                        "[x + y]",
	"x = 1\n-y = 2":                   "[x - 1 (-y) - 2]",
	"(x + 1)*(y + 1)":                 "[(x + 1)*(y + 1)]",
	"(x\n- 1)*y":                      "[(x - 1)*y]",
	"[x == 1, xy == 2] mod 7":         "[x - 1 x*y - 2]",
	"x = y = 1":                       "[x - y y - 1]",
	"x = x^2 = 1":                     "[x - x^2 x^2 - 1]",
	"f = x = 1":                       "[x - 1]",
	"y := x^2":                        "[y - x^2]",
	"(1) x + y = 11":                  "[(x + y) - 11]",
	"(3) + (2)*x, (4) + y":            "[3 + 2*x 4 + y]",
	"E: y^2 = x^3":                    "[y^2 - x^3]",
	"y^2 mod 7 = (x + 1) mod 7":       "[y^2 - (x + 1)]",
	"(x mod 3) = 2":                   "[x - 2]",
	"x = 1 (mod 3) y = 2 (mod 5)":     "[x - 1 y - 2]",
	"[x, y, 8]":                       "[x y 8]",
	"_[1]=8\n_[2]=x2y+3y11":           "[8 x^2*y + 3*y^11]",
	`x &= y \\ &+ 1 \\ y &= 2`:        "[x - (y + 1) y - 2]",
	`\left(x\right.\\\left.+y\right)`: "[x + y]",
	"             2    12\no3 = ideal (x  + y  , x*y)\n\no3 : Ideal of R": "[x^2 + y^12 x*y]",
}

func TestSystemsAreSplitAsTheyWereMeant(t *testing.T) {
	for text, want := range systemSpellings {
		if got, err := expr.ParseSystem(text, []string{"x", "y"}, nil, core.Limits{}); fmt.Sprint(got) != want {
			t.Errorf("%q: got %v, %v; want %s", text, got, err, want)
		}
	}
}

var systemFaults = map[string]string{
	"x + z": "not among", "x\n-y": "another equation", "[x, y": "never closed", "[]": "empty", "(2) x = 1": "label", "x = 2y = 3": "chain",
	"x + I": "imaginary", "x + oo": "infinite", "x*zoo": "infinite", "[False, x]": "compared", "g(x) + y": "function", "x2 + y": "Singular",
	"x, y = 1, 2": "share", "x = 1,000": "modulus", "x + 1,000": "modulus", "Matrix([[1, 2], [3, 4]])": "matrix", "{x -> 1, y -> 2}": "value",
	"f = x + y; f = x": "before", "x & 1 == 0": "operation", "x = 1 or y = 2": "not among", "{x + 3\n y == 2, x == 1}": "product",
	"Mod[x, 3] == 5": "remainder", "Eq(Mod(x, 3), -1)": "remainder", "Mod[x, 6] == Mod[y, 3]": "remainders", "Mod[x, 3] + Mod[y, 3] == 2": "remainders",
	"x mod 3 = y mod 5": "second modulus", "[x = 1 (mod 3)] mod 5": "second modulus", "Solve[x == 1, x]": "two lists", "solve_mod([x == y])": "modulus",
	"o3 = ideal (x  + y, x*y)": "two-dimensional", `\begin{vmatrix} x & 1 \\ 1 & y \end{vmatrix}`: "vmatrix", "x = 1; \\\\ y = 2": "comment",
	`\begin{pmatrix} x \\ y \end{pmatrix} = \begin{pmatrix} y \\ x \end{pmatrix}`:          "unexpected",
	"Ideal (x) of Multivariate Polynomial Ring in x, y over Finite Field in a of size 3^2": "Finite Field",
}

func TestASystemWithTwoReadingsIsRefused(t *testing.T) {
	for text, want := range systemFaults {
		if got, err := expr.ParseSystem(text, []string{"x", "y"}, nil, core.Limits{}); !errors.Is(err, core.ErrRefused) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, %v; want a refusal with %q", text, got, err, want)
		}
	}
}

func TestATextMayNameItsUnknowns(t *testing.T) {
	for text, want := range map[string][]string{
		"Solve[{y == 1, x == 2}, {y, x}, Modulus -> 7]":                         {"y", "x"},
		"solve_mod([y == 1, x == 2], 7)":                                        {"x", "y"},
		"Ideal (b) of Multivariate Polynomial Ring in b, a over Rational Field": {"b", "a"},
		"x = 1, y = 2": nil,
	} {
		if got := expr.Unknowns(text, nil, core.Limits{}); !slices.Equal(got, want) {
			t.Errorf("%q: got %v, want %v", text, got, want)
		}
	}
	if got, err := expr.ParseUnknowns("z[1], z[1, 2], w(3)"); !slices.Equal(got, []string{"z[1]", "z[1,2]", "w(3)"}) {
		t.Errorf("got %v, %v", got, err)
	}
}

func FuzzParseSystem(f *testing.F) {
	for text := range systemSpellings {
		f.Add(text)
	}
	for text := range systemFaults {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		limits := core.Limits{ModulusBits: 1 << 10}
		expr.Unknowns(text, nil, limits) // must not panic
		if _, err := expr.ParseSystem(text, []string{"x", "y"}, nil, limits); err != nil && !errors.Is(err, core.ErrRefused) {
			t.Errorf("%q: %v is no refusal", text, err)
		}
	})
}

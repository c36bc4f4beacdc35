package expr_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
)

func TestEverySignOfAnInequationIsRead(t *testing.T) {
	for text, modulus := range map[string]string{
		"x != y": "", "x!=y": "", "x ≠ y": "", "x =\u0338 y": "", `x \neq y`: "", `x \ne y`: "", `x \not= y`: "", "x <> y": "", "x ne y": "",
		"Ne(x, y)": "", "(Ne(x, y))": "", "(x) != y": "", "ideal(x != y)": "", "f = x != y": "", `x &\neq y`: "", "x &≠ y": "",
		"x ≢ y (mod 9)": "9", `x \not\equiv y \pmod{9}`: "9", "[x != y] mod 9": "9", "x mod 9 != y mod 9": "9", "x % 9 != y % 9": "9",
		"Ne(x, y) mod 9": "9", "Solve[x != y, {x, y}, Modulus -> 9]": "9",
	} {
		got, err := expr.ParseSystem(text, []string{"x", "y"}, nil, core.Limits{})
		if fmt.Sprint(got) != "[x - y != 0]" || !got[0].IsInequation() {
			t.Errorf("%q: got %v, %v", text, got, err)
		} else if stated, _ := got[0].Modulus(); (stated == nil) != (modulus == "") || stated != nil && stated.String() != modulus {
			t.Errorf("%q: got the modulus %v, want %q", text, stated, modulus)
		}
	}
}

func TestAnInequationLeavesItsNeighboursAlone(t *testing.T) {
	for text, want := range map[string]string{
		"x = 1, y != 2, x*y":        "[x - 1 y - 2 != 0 x*y]",
		"x != 1\n-y = 2":            "[x - 1 != 0 (-y) - 2]",
		"x = 1\n-y <> 2":            "[x - 1 (-y) - 2 != 0]",
		"x^2!=1 && 0!=y":            "[x^2 - 1 != 0 0 - y != 0]",
		"Ne(x, 0) & Eq(y, 1)":       "[x - 0 != 0 y - 1]",
		"[x, Ne(y, 0), x]":          "[x y - 0 != 0 x]",
		`x = 1 \\ y ≠ 2`:            "[x - 1 y - 2 != 0]",
		`x\!=\!1`:                   "[x - 1]",
		"x ne -1":                   "[x - (-1) != 0]",
		"x ≢ 1 (mod 3) y = 2 mod 5": "[x - 1 != 0 y - 2]",
	} {
		if got, err := expr.ParseSystem(text, []string{"x", "y"}, nil, core.Limits{}); fmt.Sprint(got) != want {
			t.Errorf("%q: got %v, %v; want %s", text, got, err, want)
		}
	}
	if got, err := expr.ParseSystem("2 ne + Ne", []string{"n", "N", "e"}, nil, core.Limits{}); fmt.Sprint(got) != "[2*n*e + N*e]" {
		t.Errorf("got %v, %v; want products", got, err)
	}
}

func TestAnInequationWithTwoReadingsIsRefused(t *testing.T) {
	for text, want := range map[string]string{
		"x != y != 1": "chain", "x = y != 0": "chain", "x != y = 0": "chain", "y := x != 0": "chain", "y := Ne(x, 0)": "second",
		"y*Ne(x, 0)": "chain", "-Ne(x, 0)": "chain", "Ne(x, 0) = 1": "chain", "Eq(x, 1) != 0": "chain", "Ne(Ne(x, 0), 1)": "second", "x mod 3 = Ne(y, 0) mod 3": "second",
		"x! = 0": "unexpected", "5!=x": "factorial", "x !== 0": "unexpected", `x\!=0`: "narrow space", `x \not y`: `\not`,
		"x, y != 0": "share", "x and y != 0": "share", "x != 1, 0": "another value", "x != 1, y": "another value",
		"(x, y) != (0, 0)": "unexpected", "(x != 0)*y": "unexpected", "x % 3 != 5": "remainder", "Ne(Mod(x, 3), 5)": "remainder",
		"x ≢ 1(8)": "modulus", "x ne y": "product", "x != 0 or y != 0": "not among",
	} {
		if got, err := expr.ParseSystem(text, []string{"x", "y", "n", "e"}, nil, core.Limits{}); !errors.Is(err, core.ErrRefused) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, %v; want a refusal with %q", text, got, err, want)
		}
	}
}

func TestAnInequationIsNoPolynomial(t *testing.T) {
	for _, text := range []string{"x != 0", "Ne(x, 0)", "x ne 0", "[x ≠ 0]", "x % 3 != 0", "f = x <> 0"} {
		if got, err := expr.Parse(text, core.Limits{}); err == nil || !strings.Contains(err.Error(), "inequation") {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
	system, err := expr.ParseSystem("x*(x + 1) != 0", nil, nil, core.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	if _, _, err := system[0].Univariate(""); !errors.Is(err, core.ErrRefused) {
		t.Errorf("Univariate: got %v", err)
	}
	if powers := system[0].AsProduct(); len(powers) != 1 || !powers[0].Base.IsInequation() {
		t.Errorf("AsProduct: got %v", powers)
	}
}

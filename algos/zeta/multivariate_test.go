package zeta_test

import (
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/systems"
	"github.com/cas/cas/algos/zeta"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/compiled"
	. "github.com/cas/cas/testdata/testkit"
)

func systemOf(text, unknowns string) systems.System {
	names := strings.Split(unknowns, ",")
	return systems.System{Equations: Must(expr.ParseSystem(text, names, nil, core.Limits{})), Unknowns: names}
}

func TestPolesAndDensities(t *testing.T) {
	s := algos.Settings[uint64]{Backend: backend.Auto}
	for _, c := range []struct {
		f, unknowns    string
		p              int64
		poles, density string
	}{
		{"7", "x,y", 5, "[]", "0/1"},
		{"50", "x,y", 5, "[]", "0/1"},
		{"x", "x,y,z", 5, "[{-1/1 1}]", "1/1"},
		{"(x/5 + y/5)*25", "x,y", 5, "[{-1/1 1}]", "5/1"},
		{"x*y", "x,y", 5, "[{-1/1 2}]", "<nil>"},
		{"y^2 - x^3", "x,y", 5, "[{-1/1 1} {-5/6 1}]", "<nil>"},
		{"x^2 + y^2", "x,y", 3, "[{-1/1 1}]", "<nil>"}, // it oscillates
		{"x^2 + y^2 + z^2", "x,y,z", 2, "[{-3/2 1}]", "0/1"},
		{"x*y - z^2", "x,y,z", 3, "[{-3/2 1} {-1/1 1}]", "4/3"},
		{"(x + y + 1)^500", "x,y", 2, "[{-1/500 1}]", "<nil>"},
	} {
		z := Must(compiled.MultivariateZeta(t.Context(), s, systemOf(c.f, c.unknowns), big.NewInt(c.p)))
		if poles, density := fmt.Sprint(z.Poles), fmt.Sprint(z.Density); poles != c.poles || density != c.density {
			t.Errorf("%s at %d has the poles %s and the density %s, want %s and %s", c.f, c.p, poles, density, c.poles, c.density)
		}
	}
}

func TestBothWaysAgreeInOneUnknown(t *testing.T) {
	s, random := algos.Settings[uint64]{Backend: backend.Auto}, Random(3)
	for round := range 12 {
		p := big.NewInt([]int64{2, 3, 5}[round%3])
		f := expr.Coefficients(Clustered(random, p, 3, 3)...)
		want := Must(zeta.Compute(t.Context(), s, f, p))
		got := Must(compiled.MultivariateZeta(t.Context(), s, systemOf(f.String(), "x"), p))
		if got.Unknowns, got.Multiplicities = nil, want.Multiplicities; fmt.Sprint(*got) != fmt.Sprint(*want) {
			t.Fatalf("%v at %v: got %v, want %v", f, p, *got, *want)
		}
	}
}

func TestQuestionsWithoutAFunctionAreRefused(t *testing.T) {
	s, primitive := algos.Settings[uint64]{Backend: backend.Auto}, systemOf("x*y", "x,y")
	primitive.Primitive = true
	for word, system := range map[string]systems.System{
		"is zero":     systemOf("x*(y - y)", "x,y"),
		"denominator": systemOf("x/5 + y", "x,y"),
		"has 2":       systemOf("x, y", "x,y"),
		"has 0":       {Unknowns: []string{"x"}},
		"inequation":  systemOf("x != y", "x,y"),
		"--primitive": primitive,
		"modulus":     systemOf("x = y (mod 5)", "x,y"),
		"names":       {Equations: primitive.Equations, Unknowns: []string{"x", "x"}},
		"not among":   {Equations: primitive.Equations, Unknowns: []string{"x"}},
		"limit":       systemOf("(x + y)^(10^30)", "x,y"),
		"series":      systemOf("(x + y)^1000000", "x,y"),
	} {
		if _, err := compiled.MultivariateZeta(t.Context(), s, system, big.NewInt(5)); !errors.Is(err, core.ErrRefused) || !strings.Contains(err.Error(), word) {
			t.Errorf("want a refusal with %q, got %v", word, err)
		}
	}
	for _, p := range []*big.Int{nil, big.NewInt(1), big.NewInt(6), big.NewInt(25)} {
		if _, err := compiled.MultivariateZeta(t.Context(), s, systemOf("x*y", "x,y"), p); !errors.Is(err, core.ErrRefused) {
			t.Errorf("at %v: got %v", p, err)
		}
	}
}

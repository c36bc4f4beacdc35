package igusa_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/cas/cas/algos/internal/geometric"
	"github.com/cas/cas/algos/internal/work"
	. "github.com/cas/cas/testdata/testkit"
)

const enough = 1e10

// generic is a point at which different functions of these sizes differ.
var generic = big.NewRat(-7, 10007)

// agreesWithLifting compares the series with counts, as far as those come quickly.
func agreesWithLifting(t *testing.T, f string, z zeta) {
	t.Helper()
	if z.at(big.NewRat(1, 1)).Cmp(big.NewRat(1, 1)) != 0 {
		t.Fatalf("%s at %v: the measure is not 1", f, z.p)
	}
	for _, k := range []int{1, 2, 3, 5, 8, 14} {
		want, err := liftedShare(t.Context(), f, z.p, k, 1e7)
		if work.IsSpent(err) && k > 1 {
			return
		}
		if err != nil || z.share(k).Cmp(want) != 0 {
			t.Fatalf("%s modulo %v^%d: the share is %v, want %v, %v", f, z.p, k, z.share(k), want, err)
		}
	}
}

func TestCurvesAgreeWithLiftingInAnyCoordinates(t *testing.T) {
	random := Random(7)
	for round := range Rounds(42) {
		d := drawer{random, []int64{2, 3, 5, 7}[round%4]}
		f, p := d.curve(), big.NewInt(d.p)
		z := Must(integrate(t.Context(), f, p, enough))
		agreesWithLifting(t, f, z)
		if g := d.changed(f, "xy", round%7/6); Must(integrate(t.Context(), g, p, enough)).at(generic).Cmp(z.at(generic)) != 0 {
			t.Fatalf("%s and %s differ at %v", f, g, p)
		}
	}
}

func TestSurfacesAndThreefoldsAgreeWithLifting(t *testing.T) {
	random, refused := Random(8), 0
	for round := range Rounds(150) {
		d := drawer{random, []int64{2, 3, 5}[round%3]}
		f := d.sparse("xyzw"[:3+round%2], 3+d.IntN(3), 2+d.IntN(3))
		if z, err := integrate(t.Context(), f, big.NewInt(d.p), 1e8); work.IsSpent(err) {
			refused++
		} else {
			agreesWithLifting(t, f, Must(z, err))
		}
	}
	if refused > 2 {
		t.Errorf("%d were refused", refused)
	}
}

func TestHardShapesAgreeWithLifting(t *testing.T) {
	for f, p := range map[string]int64{
		"y^2 - (x^2 - 11)^3":                                    5, // cusps at ±√11
		"(y^2 - 6)^2 - (x^2 - 11)^3":                            5, // which need a tower of fields
		"y^3 - (x^3 - 2)^2*(x - 3)":                             5,
		"(y^2 - 2*x^2)^2 - x^7":                                 7, // tangents that are not rational
		"y^2 - (x^2 - 17)^2*(x^2 - 17 - 64)":                    2,
		"(y - 2)*((x^2 - x)^2 - 5*(y - 1)^3)":                   5, // a centre within a guard
		"b^2*c^2 - 4*a*c^3 - 4*b^3*d - 27*a^2*d^2 + 18*a*b*c*d": 5,
		"y^2 - x^3 - 3^40":                                      3,
		"(x^2 + y^2 - 1)^2 - 5*x":                               5,
		"(x^2 + y^2 + z^2)^2*(x - 1)":                           3,
		"x*y*z*(x + y + z)*(x - y)*(y - z)":                     3,
		"x*(1 - y) + z^3":                                       3,
		"x^4 + y^6 + z^10":                                      2,
		"x^2 + y^3 + z^5 + w^7":                                 3,
		"x^2 + y^2 + z^2 + x*y*z - 4":                           2,
		"(x - y + 1)^2 + (z - 2)^3":                             3, // singular along a slanted line
	} {
		agreesWithLifting(t, f, Must(integrate(t.Context(), f, big.NewInt(p), enough)))
	}
}

// over returns the value at the generic point of Σ terms[i]·t^N/p^Nu over some factors.
func over(p *big.Int, terms map[geometric.Ratio]int64, ratios ...geometric.Ratio) *big.Rat {
	z := zeta{p: p, ratios: ratios}
	for at, c := range terms {
		for len(z.numerator) <= at.N {
			z.numerator = append(z.numerator, new(big.Rat))
		}
		z.numerator[at.N].Add(z.numerator[at.N], new(big.Rat).Mul(big.NewRat(c, 1), z.overP(at.Nu)))
	}
	return z.at(generic)
}

// elementary returns ∏ (1 - p^-ν)/(1 - p^-ν·t^N).
func elementary(p *big.Int, ratios ...geometric.Ratio) *big.Rat {
	product := big.NewRat(1, 1)
	for _, r := range ratios {
		product.Mul(product, over(p, map[geometric.Ratio]int64{{}: 1, {Nu: r.Nu}: -1}, r))
	}
	return product
}

func determinant(rows, columns []int) string {
	if len(rows) == 0 {
		return "1"
	}
	var sum strings.Builder
	for i, column := range columns {
		others := append(append([]int{}, columns[:i]...), columns[i+1:]...)
		fmt.Fprintf(&sum, "%cx%d%d*(%s)", "+-"[i%2], rows[0], column, determinant(rows[1:], others))
	}
	return sum.String()
}

func TestIgusasFormulas(t *testing.T) {
	type r = geometric.Ratio
	for _, p := range []*big.Int{big.NewInt(2), big.NewInt(3), big.NewInt(5), NearPowerOfTwo(521, -1)} {
		cusp := over(p, map[r]int64{{}: 1, {N: 1, Nu: 2}: -1, {N: 2, Nu: 2}: 1, {N: 5, Nu: 5}: -1}, r{N: 6, Nu: 5})
		formulas := map[string]*big.Rat{
			"y^2 - x^3":                       cusp.Mul(cusp, elementary(p, r{N: 1, Nu: 1})),
			"(y + (2*x + 1)^2)^2 - (x - 9)^3": cusp,
			"a*b + c*d + f*g":                 elementary(p, r{N: 1, Nu: 1}, r{N: 1, Nu: 3}),
			"x^2*y^3":                         elementary(p, r{N: 2, Nu: 1}, r{N: 3, Nu: 1}),
		}
		if p.Bit(0) == 1 {
			odd := over(p, map[r]int64{{}: 1, {N: 1, Nu: 3}: -1}, r{N: 2, Nu: 3})
			formulas["x^2 + y^2 + z^2"] = odd.Mul(odd, elementary(p, r{N: 1, Nu: 1}))
		}
		var indices []int
		var ratios []r
		for n := 1; n <= 4; n++ {
			indices, ratios = append(indices, n), append(ratios, r{N: 1, Nu: n})
			formulas[determinant(indices, indices)] = elementary(p, ratios...)
		}
		for f, want := range formulas {
			if z, err := integrate(t.Context(), f, p, enough); err != nil || z.at(generic).Cmp(want) != 0 {
				t.Errorf("%s at %v: %v", f, p, err)
			}
		}
	}
}

// The singular points modulo p fill a line or a parabola, far too many to visit.
func TestFamiliesAtALargePrime(t *testing.T) {
	p := NearPowerOfTwo(61, -1)
	for _, form := range []string{"y^2 - %v*x^3", "(y - x^2 - 3*x)^2 - %v*(x + 5)"} {
		f := fmt.Sprintf(form, p)
		agreesWithLifting(t, f, Must(integrate(t.Context(), f, p, 1e8)))
	}
}

func TestWhatDoesNotEndIsRefused(t *testing.T) {
	const endless = "(x*y - 1)^2 - (x^2 + y*z + z^3 - 3)^3" // cusps along a curve that is no graph
	for _, f := range []string{endless, "x^1000000 + y^999999"} {
		if _, err := integrate(t.Context(), f, big.NewInt(5), 1e8); !work.IsSpent(err) {
			t.Errorf("%s: %v", f, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := integrate(ctx, endless, big.NewInt(5), enough); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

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
	"github.com/cas/cas/testdata/testkit"
)

// A line is a·x + b·y = c.
type line struct{ a, b, c int64 }

func (l line) cross(m line) int64 { return l.a*m.b - l.b*m.a }

// meet returns the common point of two lines that are not parallel, by Cramer's rule.
func (l line) meet(m line, modulus *big.Int) string {
	inverse := new(big.Int).ModInverse(big.NewInt(l.cross(m)), modulus)
	x := big.NewInt(l.c*m.b - l.b*m.c)
	y := big.NewInt(l.a*m.c - l.c*m.a)
	x.Mul(x, inverse).Mod(x, modulus)
	y.Mul(y, inverse).Mod(y, modulus)
	return fmt.Sprint(systems.Point{x, y})
}

// randomLines returns some that are parallel to none of the others. Small coefficients make many of them vertical or concurrent.
func randomLines(random *rand.Rand, count int, others []line) (lines []line) {
	for len(lines) < count {
		l := line{random.Int64N(7) - 3, random.Int64N(4), random.Int64N(7)}
		isParallel := slices.ContainsFunc(others, func(m line) bool { return l.cross(m) == 0 })
		if !isParallel && (l.a != 0 || l.b != 0) {
			lines = append(lines, l)
		}
	}
	return lines
}

func unionOf(lines []line) poly {
	var factors []string
	for _, l := range lines {
		factors = append(factors, fmt.Sprintf("(%d*x + %d*y - %d)", l.a, l.b, l.c))
	}
	return poly{text: strings.Join(factors, "*")}
}

// crossings returns where a line of one list meets one of the other, sorted and each once.
func crossings(first, second []line, modulus *big.Int) (points []string) {
	for _, l := range first {
		for _, m := range second {
			points = append(points, l.meet(m, modulus))
		}
	}
	slices.Sort(points)
	return slices.Compact(points)
}

func checkPoints(t *testing.T, equations []poly, modulus *big.Int, want []string) {
	t.Helper()
	system := parse(equations, 2, false)
	set, err := systems.Find(t.Context(), settings, system, algos.Mod(modulus))
	if err != nil {
		t.Fatalf("%v mod %s: %v", system.Equations, modulus, err)
	}
	if got := listed(set); !slices.Equal(got, want) || set.Count.Int64() != int64(len(want)) {
		t.Fatalf("%v mod %s: counted %s and listed %v, want %v", system.Equations, modulus, set.Count, got, want)
	}
}

// The prime is too large to try its residues, so only elimination can answer.
func TestUnionsOfLinesMeetWhereTheLinesDo(t *testing.T) {
	random, p := testkit.Random(5), testkit.PrimeBelow(61)
	for range 100 {
		first := randomLines(random, 2+random.IntN(3), nil)
		second := randomLines(random, 2+random.IntN(3), first)
		curves := []poly{unionOf(first), unionOf(second)}
		want := crossings(first, second, p)
		checkPoints(t, curves, p, want)
		// Where all crossings are simple, each lifts in one way.
		if len(want) == len(first)*len(second) {
			square := new(big.Int).Mul(p, p)
			checkPoints(t, curves, square, crossings(first, second, square))
		}
	}
}

func TestACommonLineIsCountedWhole(t *testing.T) {
	p := big.NewInt(4099)
	first, second := []line{{1, 1, 20}, {1, 2, 30}}, []line{{1, 3, 50}, {2, 1, 70}}
	for _, common := range []line{{1, 0, 2}, {0, 1, 2}, {1, -1, 2}} {
		curves := []poly{unionOf(append(first, common)), unionOf(append(second, common))}
		got := testkit.Must(systems.Count(t.Context(), settings, parse(curves, 2, false), algos.Mod(p)))
		// The four crossings are all off the common line.
		if want := p.Int64() + 4; got.Int64() != want {
			t.Errorf("with the line %v: got %s points, want %d", common, got, want)
		}
	}
}

func TestACurveIsListedBeyondItsSingularPoint(t *testing.T) {
	const p = 4099
	var want []string
	for s := range int64(p) {
		want = append(want, fmt.Sprint([]int64{s * s % p, s * s * s % p}))
	}
	slices.Sort(want)
	checkPoints(t, []poly{{text: "y^2 - x^3"}}, big.NewInt(p), want)
}

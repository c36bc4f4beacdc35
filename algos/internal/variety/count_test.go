package variety

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/machine/tuning"
	"github.com/cas/cas/testdata/testkit"
)

func smallFields(t *testing.T) (fields []*field) {
	for _, q := range [][2]int{{2, 1}, {3, 1}, {5, 1}, {7, 1}, {11, 1}, {13, 1}, {2, 2}, {2, 3}, {3, 2}} {
		fields = append(fields, smallField(t, int64(q[0]), q[1]))
	}
	return fields
}

// agrees compares a count with the points that were tried, and reports whether there was one.
func agrees(t *testing.T, f *field, s system, name string) bool {
	t.Helper()
	got, err := s.count(f)
	if _, isLimit := errors.AsType[*core.LimitError](err); isLimit {
		if !f.budget.Affords(5e9) {
			t.Fatalf("%s over GF(%v) used up the budget: %v", name, f.Size, err)
		}
		return false
	}
	if want := s.tried(f); err != nil || got.Cmp(want) != 0 {
		t.Fatalf("%s over GF(%v): got %v, %v, want %v", name, f.Size, got, err, want)
	}
	return true
}

var rounds = flag.Int("rounds", 60, "how many seeds the random tests take in each field")

func TestRandomSystems(t *testing.T) {
	for _, triedWork := range []int{0, tuning.TriedWork, 1 << 30} {
		testkit.Override(t, &tuning.TriedWork, triedWork)
		testkit.Override(t, &tuning.Patience, 1e7)
		answered, asked := 0, 0
		for _, f := range smallFields(t) {
			for seed := range uint64(*rounds) {
				random := testkit.Random(seed)
				s := system{unknowns: 1 + random.IntN(4)}
				some := func() polynomial {
					g := randomPoly(random, f, s.unknowns, 1+random.IntN(4), 2+random.IntN(4))
					if random.IntN(5) == 0 {
						return f.times(g, randomPoly(random, f, s.unknowns, 2, 2))
					}
					return g
				}
				for range random.IntN(3) + random.IntN(2) {
					s.zero = append(s.zero, some())
				}
				for range random.IntN(2) * random.IntN(3) {
					s.nonzero = append(s.nonzero, some())
				}
				if asked++; agrees(t, f, s, fmt.Sprint("seed ", seed)) {
					answered++
				}
			}
		}
		if answered < asked*3/4 || triedWork > 0 && answered < asked {
			t.Errorf("with TriedWork = %d, only %d of %d were answered", triedWork, answered, asked)
		}
	}
}

// shapes has varieties that the steps should reach in any field, with as few unknowns as can be tried.
var shapes = []string{
	"y^2 - x^3", "y^2 - x^3 - x^2", "y^2 - x^5", "y^3 - x^7", "x*y*z - 1", "x^2 + y^2 + z^2 - 3*x*y*z",
	"x^2 + y^2 + z^2 + x*y*z - 2*x - 3*y - 5*z - 7", "(x^2 + y^2)^2 - x^2 + y^2", "x^4 + y^4 - 1", "x^3 + y^3 + z^3",
	"y^2 + x*y - x^3 - 5*x - 7", "y^2 + y - x^3; x, y", "x^2 + y^2 - 1 - 7*x^2*y^2", "x^3 + y^3 + 1 - 7*x*y",
	"x^3 + 2*y^3 + 4 - 6*x*y", "x^3 + 2*y^3", "x^6 + 2*y^4*z; z", "(x^2 + y^2 - 1)*(x^2 + 3*y^2 + x - 5)^2", "y^2 - x^6 - x^2 - 1",
	"x^2 + y^2 + z^2 - 1, x^2 + 2*y^2 + 7*z^2 - 3", "x*y - z^2, x*z - w^2 + y; w", "x^2 + y*z - 1, y^2 + x*z - 2, z^2 + x*y + z; x + 1",
	squareIs(2, 1), squareIs(2, 0), orthogonal(2), minors(2, 2, 2) + " - 1; a0_0, a0_1 + a1_0",
}

func TestShapesInAnyCoordinates(t *testing.T) {
	testkit.Override(t, &tuning.TriedWork, 0)
	testkit.Override(t, &tuning.Patience, 1e7)
	answered, asked := 0, 0
	for _, f := range smallFields(t) {
		for i, text := range shapes {
			s := parse(t, f, text)
			for seed := range uint64(2 + *rounds/100) {
				if asked++; agrees(t, f, s, fmt.Sprint(text, ", moved ", seed, " times,")) {
					answered++
				}
				s = s.moved(testkit.Random(seed+uint64(100*i)), f)
			}
		}
	}
	if answered < asked*9/10 {
		t.Errorf("only %d of %d were answered", answered, asked)
	}
}

func TestQuadricsAndPencils(t *testing.T) {
	testkit.Override(t, &tuning.TriedWork, 0)
	for _, f := range smallFields(t) {
		for seed := range uint64(*rounds) {
			random := testkit.Random(seed)
			s := system{unknowns: 1 + random.IntN(4)}
			if f.size(1) < 5 {
				s.unknowns++
			}
			for range 1 + random.IntN(2)*int(f.Size.Bit(0)) {
				s.zero = append(s.zero, randomPoly(random, f, s.unknowns, 2, 1+random.IntN(12)))
			}
			if !agrees(t, f, s, fmt.Sprint("seed ", seed)) {
				t.Errorf("seed %d over GF(%v) was refused", seed, f.Size)
			}
		}
	}
}

// generalLinear returns the order of GL_n.
func generalLinear(f *field, n int) *big.Int { return frames(f, n, n) }

// frames returns the number of ways to choose k independent vectors in F_q^n.
func frames(f *field, n, k int) *big.Int {
	count := big.NewInt(1)
	for i := range k {
		count = mul(count, sub(f.power(n), f.power(i)))
	}
	return count
}

func quo(a, b *big.Int) *big.Int { return new(big.Int).Quo(a, b) }

func ofRankAtMost(f *field, rows, columns, most int) *big.Int {
	count := new(big.Int)
	for k := range most + 1 {
		count = add(count, quo(mul(frames(f, rows, k), frames(f, columns, k)), generalLinear(f, k)))
	}
	return count
}

// inQ returns the value at q of the polynomial with these coefficients, the highest first.
func inQ(f *field, coefficients ...int64) *big.Int {
	value := new(big.Int)
	for _, c := range coefficients {
		value = add(mul(value, f.Size), big.NewInt(c))
	}
	return value
}

func TestClosedFormulas(t *testing.T) {
	fields := []*field{smallField(t, 2, 1), smallField(t, 3, 1), smallField(t, 2, 8), smallField(t, 10009, 1)}
	fields = append(fields, fieldOf(t, testkit.PrimeBelow(256), 1))
	for _, f := range fields {
		want := map[string]*big.Int{
			"x*y*z - 1":              inQ(f, 1, -2, 1),
			"y^2 - x^3":              f.Size,
			"y^30 - x^77":            f.Size,
			"x^23 + y^23 - z^23":     f.power(2),
			minors(4, 4, 4):          ofRankAtMost(f, 4, 4, 3),
			minors(4, 4, 4) + " - 1": quo(generalLinear(f, 4), f.units()),
			"0; " + minors(3, 3, 3):  generalLinear(f, 3),
			minors(3, 4, 3):          ofRankAtMost(f, 3, 4, 2),
			minors(4, 3, 2):          ofRankAtMost(f, 4, 3, 1),
			squareIs(3, 0):           add(big.NewInt(1), mul(inQ(f, 1, 1), inQ(f, 1, 0, 0, -1))),
			commuting(2):             inQ(f, 1, 1, 0, -1, 0, 0, 0),
			commuting(3):             inQ(f, 1, 1, 2, 0, -2, -2, 0, 1, 0, 0, 0, 0, 0),
		}
		if f.isOdd() {
			want[squareIs(3, 1)] = inQ(f, 2, 2, 2, 0, 2)
			want[orthogonal(3)+", "+minors(3, 3, 3)+" - 1"] = inQ(f, 1, 0, -1, 0)
			want["x^2 + y^2 + z^2 - x*y*z"] = inQ(f, 1, 3*f.character(f.Element(-1)), 1)
		}
		if f.inUnits(23) > 1 {
			delete(want, "x^23 + y^23 - z^23")
		}
		for text, want := range want {
			if got, err := parse(t, f, text).count(f); err != nil || got.Cmp(want) != 0 {
				t.Errorf("%.60s over GF(%v): got %v, %v, want %v", text, f.Size, got, err, want)
			}
		}
	}
}

func TestACountDoesNotDependOnTheCoordinates(t *testing.T) {
	f := fieldOf(t, testkit.PrimeBelow(40), 1)
	for i, text := range []string{
		"y^2 - x^3 - x^2", "y^3 - x^7", "x*y*z - 1", "x^2 + y^2 + z^2 - 3*x*y*z", "x^2 + y^2 - 1 - 7*x^2*y^2", "x^3 + y^3 + 1 - 7*x*y",
		"(x^2 + y^2)^2 - x^2 + y^2", "(x^3 + y^2 - 1)*(x^2 + 3*y^2 + x - 5)^2", "x^3 + 5*y^3 + 25 - 15*x*y", squareIs(2, 1),
		"x^2 + y^2 + z^2 + x*y*z - 2*x - 3*y - 5*z - 7",
	} {
		s := parse(t, f, text)
		want := testkit.Must(s.count(f))
		if got, err := s.moved(testkit.Random(uint64(i)), f).count(f); err != nil || got.Cmp(want) != 0 {
			t.Errorf("%s: got %v, %v, want %v", text, got, err, want)
		}
	}
}

func TestAQuadricInManyUnknowns(t *testing.T) {
	// Σ (x_0 + … + x_i)² in an even number n of unknowns is split if χ(-1)^(n/2) = 1.
	const n = 200
	f := fieldOf(t, testkit.PrimeBelow(61), 1)
	sum := f.NewSum(n * n)
	for i := range n {
		for j := range n {
			sum.Add(monomial.Of(i, 1).Times(monomial.Of(j, 1)), f.Element(int64(n-max(i, j))))
		}
	}
	got, err := system{zero: []polynomial{testkit.Must(sum.Poly())}, unknowns: n}.count(f)
	if want := add(f.power(n-1), mul(f.units(), f.power(n/2-1))); err != nil || got.Cmp(want) != 0 {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestARefusalSaysWhatWasHardAndLeavesTheBudget(t *testing.T) {
	f := fieldOf(t, testkit.PrimeBelow(256), 1)
	for text, task := range map[string]string{
		"y^2 - x^3 - 7":           "an elliptic curve over a field of 256 bits",
		"x^4 + y^4 + x*y + x + 7": "1 equation of degree 4 in 2 unknowns",
	} {
		_, err := parse(t, f, text).count(f)
		if limit, ok := errors.AsType[*core.LimitError](err); !ok || limit.Setting != "max-work" || !strings.Contains(limit.What, task) {
			t.Errorf("%s: got %v", text, err)
		}
		if !f.budget.Affords(9.9e9) {
			t.Errorf("%s: the refusal left only %g steps", text, max(1, f.budget.Left()))
		}
		s := parse(t, f, "y^2 - x^3")
		if got, err := f.Count(s.zero, nil, s.variables()); err != nil || got.Cmp(f.Size) != 0 {
			t.Errorf("after %s: got %v, %v", text, got, err)
		}
	}
}

func TestWhatNoStepReachesIsTried(t *testing.T) {
	f := smallField(t, 1031, 1)
	sum := parse(t, f, "a^5 + 2*b^5 + 3*c^5 + 4*d^5 + 5*e^5 + 6*f^5 - 1")
	want := testkit.Must(f.ZerosOfSum(f.residues(sum.zero[0]), 1031))
	if got, err := sum.count(f); err != nil || got.Cmp(want) != 0 {
		t.Errorf("the sum has %v zeros, %v, want %v", got, err, want)
	}
	f = smallField(t, 2, 8)
	s := parse(t, f, "x^5 + y^7*x + x^3*y^3 + y + 1; x + y^3")
	if !agrees(t, f, s, "a curve of a high genus") {
		t.Error("a curve over GF(256) was refused")
	}
}

func TestACancelledCountEnds(t *testing.T) {
	f := smallField(t, 2, 8)
	s := parse(t, f, "x^5 + y^5*x + z^3*y + x*y*z + z^6 + 1")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := s.count(New(f.Polys, f.Size, backend.Auto, work.New(ctx, core.Limits{}, "counting")))
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestEveryBackendAgrees(t *testing.T) {
	auto := smallField(t, 1_000_003, 1)
	testkit.EachBackend(t, func(t *testing.T, info backend.Info) {
		f := New(testkit.Polys(info.New, auto.Size), auto.Size, info.New, auto.budget)
		for _, text := range []string{"x^3 + y^3 + 1 - 7*x*y", squareIs(2, 1), minors(3, 3, 3)} {
			want := testkit.Must(parse(t, auto, text).count(auto))
			if got, err := parse(t, f, text).count(f); err != nil || got.Cmp(want) != 0 {
				t.Errorf("%s: got %v, %v, want %v", text, got, err, want)
			}
		}
	})
}

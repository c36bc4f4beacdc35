package systems_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/roots"
	"github.com/cas/cas/algos/systems"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/machine/tuning"
	"github.com/cas/cas/testdata/testkit"
)

var settings = algos.Settings[uint64]{Backend: backend.Auto}

func parse(equations []poly, n int, primitive bool) systems.System {
	var texts []string
	for _, f := range equations {
		texts = append(texts, f.text)
	}
	return systems.System{Equations: testkit.Must(expr.ParseSystem(strings.Join(texts, ", "), names[:n], nil, core.Limits{})), Unknowns: names[:n], Primitive: primitive}
}

func listed(set *systems.Set) (points []string) {
	for point, err := range set.All(context.Background()) {
		points = append(points, fmt.Sprint(testkit.Must(point, err)))
	}
	slices.Sort(points)
	return points
}

func compare(t *testing.T, s algos.Settings[uint64], equations []poly, n int, primes []int64, primitive bool) {
	t.Helper()
	want, modulus := enumerate(equations, n, primes, primitive)
	system, m := parse(equations, n, primitive), algos.Mod(big.NewInt(modulus))
	count, err := systems.Count(t.Context(), s, system, m)
	if err != nil || count.Int64() != int64(len(want)) {
		t.Fatalf("%v mod %d, primitive %v: counted %v, %v; want %d", system.Equations, modulus, primitive, count, err, len(want))
	}
	if got := listed(testkit.Must(systems.Find(t.Context(), s, system, m))); !slices.Equal(got, want) {
		t.Fatalf("%v mod %d, primitive %v: listed %d solutions that are not the %d true ones", system.Equations, modulus, primitive, len(got), len(want))
	}
}

// compareSome tries random systems, of which a third have inequations.
func compareSome(t *testing.T, s algos.Settings[uint64], random *rand.Rand) {
	t.Helper()
	moduli := map[int][][]int64{
		1: {{2, 2, 2, 2, 2, 2, 2, 2, 2}, {3, 3, 3, 3, 3, 5, 5}, {101, 101}},
		2: {{2, 2, 2, 2, 2, 2}, {3, 3, 3, 3}, {5, 5, 5}, {2, 2, 3, 3}, {11, 11}, {2, 3, 7}, {131}},
		3: {{2, 2, 2, 2}, {3, 3, 3}, {5, 5}, {2, 2, 3}, {23}},
		4: {{2, 2, 2}, {3, 3}, {2, 3}, {7}},
	}
	for range *rounds {
		n := 1 + random.IntN(4)
		primes := moduli[n][random.IntN(len(moduli[n]))]
		equations := randomSystem(random, n, primes[0])
		for range max(0, random.IntN(9)-5) {
			equations = append(equations, randomEquation(random, n, primes[0]).negated())
		}
		compare(t, s, equations, n, primes, random.IntN(4) == 0)
	}
}

func TestCountsAndListsAgreeWithEnumeration(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T, info backend.Info) {
		compareSome(t, algos.Settings[uint64]{Backend: info.New}, testkit.Random(uint64(len(info.Name))))
	})
}

// asIfLarge makes every residue field count as too large to try, until the test ends.
func asIfLarge(t *testing.T) {
	digits, fibres, walked := tuning.TriedDigits, tuning.TriedFibres, tuning.WalkedDigits
	tuning.TriedDigits, tuning.TriedFibres, tuning.WalkedDigits = 0, 0, 0
	t.Cleanup(func() { tuning.TriedDigits, tuning.TriedFibres, tuning.WalkedDigits = digits, fibres, walked })
}

func TestTheStepsForLargePrimesAgreeWithEnumeration(t *testing.T) {
	asIfLarge(t)
	compareSome(t, settings, testkit.Random(11))
	compareSome(t, settings, testkit.Random(12))
}

func TestTheStepsForLargePrimesAgreeWithTryingPoints(t *testing.T) {
	random, s := testkit.Random(13), settings
	s.Limits.Work = 1e8
	type question struct {
		system systems.System
		m      algos.Modulus
		count  *big.Int
	}
	var questions []question
	for range *rounds {
		n, p := 2+random.IntN(3), []int64{2, 3, 5, 7, 11}[random.IntN(5)]
		q := question{system: parse(randomSystem(random, n, p), n, false), m: algos.ModPrimePowers(algos.PrimePower{P: big.NewInt(p), K: 2 + random.IntN(7)})}
		if q.count, _ = systems.Count(t.Context(), s, q.system, q.m); q.count != nil {
			questions = append(questions, q)
		}
	}
	asIfLarge(t)
	agreed := 0
	for _, q := range questions {
		got, err := systems.Count(t.Context(), s, q.system, q.m)
		if _, isLimit := errors.AsType[*core.LimitError](err); isLimit {
			continue
		}
		if agreed++; err != nil || got.Cmp(q.count) != 0 {
			t.Fatalf("%v mod %s: got %v, %v; want %s", q.system.Equations, q.m, got, err, q.count)
		}
	}
	if agreed < *rounds*8/10 {
		t.Errorf("only %d of %d were counted both ways", agreed, *rounds)
	}
}

func TestPointsAreFoundWhereTheyCannotBeCounted(t *testing.T) {
	p := testkit.PrimeBelow(256)
	for _, m := range []algos.Modulus{algos.Mod(p), algos.ModPrimePowers(algos.PrimePower{P: big.NewInt(5), K: 2}, algos.PrimePower{P: p, K: 3})} {
		system := parse([]poly{{text: "y^2 - x^3 - 5*x - 6"}}, 2, false)
		system.MayBeUncounted = true
		set, seen := testkit.Must(systems.Find(t.Context(), settings, system, m)), map[string]bool{}
		for point, err := range set.All(t.Context()) {
			x, y := testkit.Must(point, err)[0], point[1]
			value := new(big.Int).Mul(x, x)
			value.Add(value, big.NewInt(5)).Mul(value, x).Add(value, big.NewInt(6)).Sub(value, new(big.Int).Mul(y, y))
			if value.Mod(value, set.Modulus).Sign() != 0 || seen[fmt.Sprint(point)] {
				t.Fatalf("%v is no new solution modulo %s", point, m)
			}
			if seen[fmt.Sprint(point)] = true; len(seen) == 10 {
				break
			}
		}
		if set.Count != nil || len(seen) < 10 {
			t.Errorf("modulo %s: counted %v and found %d", m, set.Count, len(seen))
		}
	}
}

func TestTheCountIsThatOfAnEquivalentSystem(t *testing.T) {
	random := testkit.Random(2)
	for range *rounds {
		p, k := []int64{2, 3, 5, 1009}[random.IntN(4)], 2+random.IntN(7)
		equations, m := randomSystem(random, 2, p), algos.ModPrimePowers(algos.PrimePower{P: big.NewInt(p), K: k})
		// x -> x + a*y + b and y -> y + c*x, one after the other, and a multiple of the first equation added to the last.
		x := fmt.Sprintf("(x + %d*y + %d)", random.IntN(5), random.IntN(50))
		change, changed := strings.NewReplacer("x", x, "y", fmt.Sprintf("(y + %d*%s)", random.IntN(5), x)), slices.Clone(equations)
		for i := range changed {
			changed[i].text = change.Replace(changed[i].text)
		}
		if last := len(changed) - 1; last > 0 {
			changed[last].text += " + 7*(" + changed[0].text + ")"
		}
		want, wantErr := systems.Count(t.Context(), settings, parse(equations, 2, false), m)
		got, err := systems.Count(t.Context(), settings, parse(changed, 2, false), m)
		if err != nil || wantErr != nil || got.Cmp(want) != 0 {
			t.Fatalf("%v mod %s: %v, %v, but as %v it has %v, %v", parse(equations, 2, false).Equations, m, want, wantErr, parse(changed, 2, false).Equations, got, err)
		}
	}
}

func TestOneUnknownAgreesWithRoots(t *testing.T) {
	random := testkit.Random(3)
	for range *rounds {
		p := big.NewInt([]int64{2, 3, 7, 1000003, 1<<61 - 1}[random.IntN(5)])
		f, m := expr.Coefficients(testkit.Clustered(random, p, 4, 5)...), algos.ModPrimePowers(algos.PrimePower{P: p, K: 1 + random.IntN(40)})
		got := testkit.Must(systems.Count(t.Context(), settings, systems.System{Equations: []*expr.Expr{f}, Unknowns: names[:1]}, m))
		if want := testkit.Must(roots.Count(t.Context(), settings, f, m, algos.Extension{})); got.Cmp(want) != 0 {
			t.Fatalf("%s mod %s: %s solutions, but %s roots", f, m, got, want)
		}
	}
}

func TestAVerdictOnSolubilityHasItsWitness(t *testing.T) {
	random, undecided := testkit.Random(4), 0
	s := settings
	s.Limits.Work = 1e8
	for range *rounds {
		n, p := 1+random.IntN(3), []int64{2, 3, 5}[random.IntN(3)]
		equations := randomSystem(random, n, p)
		system := parse(equations, n, random.IntN(2) == 0)
		verdict, err := systems.Soluble(t.Context(), s, system, big.NewInt(p), 12)
		if limit := new(core.LimitError); errors.As(err, &limit) {
			undecided++
			continue
		}
		count := func(k int) int {
			return testkit.Must(systems.Count(t.Context(), settings, system, algos.ModPrimePowers(algos.PrimePower{P: big.NewInt(p), K: k}))).Sign()
		}
		if testkit.Must(verdict, err); !verdict.Soluble {
			if count(verdict.Level) > 0 || verdict.Level > 1 && count(verdict.Level-1) == 0 {
				t.Fatalf("%v at %d: %s", system.Equations, p, verdict)
			}
			continue
		}
		point := testkit.IntPoly(append(verdict.Point, big.NewInt(1))).Words(1 << 62)[:n]
		if !solves(equations, point, testkit.Power(p, 12).Int64()) || system.Primitive && isZero(point, p) {
			t.Fatalf("%v: %s", system.Equations, verdict)
		}
	}
	if undecided > *rounds/20 {
		t.Errorf("%d of %d are undecided", undecided, *rounds)
	}
}

func TestWorkThatIsForeseenIsRefusedAtOnce(t *testing.T) {
	system := parse([]poly{{text: "x^4 + x*y^3 + y + 7"}}, 2, false)
	_, err := systems.Count(t.Context(), settings, system, algos.Mod(testkit.NearPowerOfTwo(61, -1)))
	if limit := new(core.LimitError); !errors.As(err, &limit) || !strings.Contains(err.Error(), "counting the points of 1 equation of degree 4") {
		t.Errorf("got %v", err)
	}
}

func TestALinearSystemsModulusIsNotFactored(t *testing.T) {
	p, q := testkit.PrimeBelow(400), testkit.PrimeBelow(401)
	system := parse([]poly{{text: p.String() + "*x + y - 1"}, {text: "y - 1"}}, 2, false)
	if got := testkit.Must(systems.Count(t.Context(), settings, system, algos.Mod(new(big.Int).Mul(p, q)))); got.Cmp(p) != 0 {
		t.Errorf("got %s, want %s", got, p)
	}
}

package systems_test

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/unfactored"
	"github.com/cas/cas/algos/systems"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/testdata/testkit"
)

// nearlyPinned returns equations that vanish at one point, but for errors that the base divides.
func nearlyPinned(random *rand.Rand, n int, base int64) (equations []poly) {
	point := make([]int64, n)
	for i := range point {
		point[i] = random.Int64N(base*base) * random.Int64N(4)
	}
	for range n + random.IntN(3) {
		f := randomEquation(random, n, base)
		if random.IntN(3) == 0 {
			f = f.plus(unknown(random.IntN(n)))
		}
		f = f.plus(constant(-f.value(point, 4*base*base*base) + base*[]int64{0, 0, 0, 0, 1, base}[random.IntN(6)]))
		if random.IntN(12) == 0 {
			f = f.squared()
		}
		equations = append(equations, f)
	}
	for range max(0, random.IntN(6)-3) {
		i := random.IntN(n)
		equations = append(equations, unknown(i).plus(constant(-point[i]+base*random.Int64N(2)*random.Int64N(3))).negated())
	}
	return equations
}

func TestEliminationWithoutPrimesAgreesWithEnumeration(t *testing.T) {
	// The modulus is 2^twos·base^k.
	type modulus struct {
		base    int64
		k, twos int
		primes  []int64
	}
	moduli := map[int][]modulus{
		1: {{11 * 13, 1, 2, []int64{2, 2, 11, 13}}, {35, 2, 0, []int64{5, 5, 7, 7}}, {7 * 7 * 11, 1, 1, []int64{2, 7, 7, 11}}, {15, 3, 0, []int64{3, 3, 3, 5, 5, 5}}, {7, 4, 0, []int64{7, 7, 7, 7}}},
		2: {{35, 1, 1, []int64{2, 5, 7}}, {49, 1, 0, []int64{7, 7}}, {7, 2, 0, []int64{7, 7}}, {45, 1, 0, []int64{3, 3, 5}}},
		3: {{15, 1, 0, []int64{3, 5}}, {3, 2, 1, []int64{2, 3, 3}}},
	}
	testkit.EachBackend(t, func(t *testing.T, info backend.Info) {
		random, pinned := testkit.Random(31), 0
		for range 2 * *rounds {
			n := 1 + random.IntN(3)
			m := moduli[n][random.IntN(len(moduli[n]))]
			equations, primitive := nearlyPinned(random, max(1, n-random.IntN(5)/4), m.base), random.IntN(5) == 0
			split := unfactored.Modulus{Hard: []algos.PrimePower{{P: big.NewInt(m.base), K: m.k}}}
			if m.twos > 0 {
				split.Primes = []algos.PrimePower{{P: big.NewInt(2), K: m.twos}}
			}
			want, product := enumerate(equations, n, m.primes, primitive)
			system := parse(equations, n, primitive)
			set, isEliminated, err := systems.FindUnfactored(t.Context(), algos.Settings[uint64]{Backend: info.New}, system, split, product)
			if err != nil || set.Count.Int64() != int64(len(want)) || !slices.Equal(listed(set), want) {
				t.Fatalf("%v mod %v, primitive %v: %v, %v; want %d solutions", system.Equations, m, primitive, set, err, len(want))
			}
			if isEliminated && len(want) > 0 {
				pinned++
			}
		}
		if pinned < *rounds/6 {
			t.Errorf("only %d systems were solved without their primes", pinned)
		}
	})
}

func TestSystemsModuloAProductOfLargePrimes(t *testing.T) {
	p, q := testkit.PrimeBelow(200), testkit.PrimeBelow(190)
	n := new(big.Int).Mul(p, q)
	numbers := strings.NewReplacer("N", n.String(), "P", p.String(), "Q", q.String())
	for _, c := range []struct{ equations, unknowns, modulus, count string }{
		{"(x+5)^601 = 12^601, (3*x+N-1)^601 = 20^601", "x", "N", "1"},
		{"x^257 = 7^257, y^257 = 23^257, y = 3*x+2", "x,y", "N^2", "1"},
		{"x^3 = 343, (x+1)^3 = 512+N", "x", "N^2", "0"},
		{"x^3 = 343, (x+1)^3 = 512", "x,y", "4*N", "4*N"},
		{"x^2+y^2 = 13, x*y = 6, x^2+2*y = 10, x != 3", "x,y", "N", "1"},
		{"x^(10^9) = y, x = 1", "x,y", "N", "1"},
		{"P*x^2+x = 0", "x", "N", "2"},
		{"x^3 = 8 (mod N), x^2 = 4 (mod N), x^2 = 1 (mod 8)", "x", "8*N", "4"},
	} {
		system := systems.System{Unknowns: strings.Split(c.unknowns, ",")}
		system.Equations = testkit.Must(expr.ParseSystem(numbers.Replace(c.equations), system.Unknowns, nil, core.Limits{}))
		value := func(text string) *big.Int {
			return testkit.Must(testkit.Must(expr.Parse(numbers.Replace(text), core.Limits{})).Integer(core.Limits{}))
		}
		if count, err := systems.Count(t.Context(), settings, system, algos.Mod(value(c.modulus))); err != nil || count.Cmp(value(c.count)) != 0 {
			t.Errorf("%s mod %s: %v, %v; want %s", c.equations, c.modulus, count, err, c.count)
		}
	}
}

func TestAPointThatOneHiddenPrimeDividesIsNotPrimitive(t *testing.T) {
	p := testkit.PrimeBelow(200)
	system := parse([]poly{{text: "x = " + p.String()}}, 1, true)
	if count, err := systems.Count(t.Context(), settings, system, algos.Mod(new(big.Int).Mul(p, testkit.PrimeBelow(190)))); err != nil || count.Sign() != 0 {
		t.Errorf("got %v, %v", count, err)
	}
}

func TestWhatNeedsThePrimesIsRefused(t *testing.T) {
	// At this size there is no search to wait for.
	n := new(big.Int).Mul(testkit.NearPowerOfTwo(9689, -1), testkit.NearPowerOfTwo(9941, -1))
	for text, isRefused := range map[string]bool{"(x-1)^2 = 0": true, "x^2 = 1, x^4 = 1": true, "x != 0": true, "x^2 = 2": false} {
		system := systems.System{Equations: testkit.Must(expr.ParseSystem(text, names[:1], nil, core.Limits{})), Unknowns: names[:1]}
		count, err := systems.Count(t.Context(), settings, system, algos.Mod(new(big.Int).Lsh(n, 2)))
		if isRefused != (errors.Is(err, core.ErrRefused) && strings.Contains(fmt.Sprint(err), "factor")) || !isRefused && (err != nil || count.Sign() != 0) {
			t.Errorf("%s: %v, %v", text, count, err)
		}
	}
}

func BenchmarkRelatedMessages(b *testing.B) {
	for _, bits := range []int64{1024, 2048} {
		random, degree := testkit.Random(1), big.NewInt(8191)
		n := new(big.Int).Mul(testkit.PrimeBelow(bits/2+20), testkit.PrimeBelow(bits/2-20))
		message, step := testkit.Below(random, n), testkit.Below(random, n)
		text := fmt.Sprintf("x^%d = %d, (x+%d)^%[1]d = %[4]d", degree, new(big.Int).Exp(message, degree, n), step, new(big.Int).Exp(new(big.Int).Add(message, step), degree, n))
		system := systems.System{Equations: testkit.Must(expr.ParseSystem(text, names[:1], nil, core.Limits{})), Unknowns: names[:1]}
		b.Run(fmt.Sprint(bits), func(b *testing.B) {
			for b.Loop() {
				testkit.Must(systems.Count(b.Context(), settings, system, algos.Mod(n)))
			}
		})
	}
}

package smallroots

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/intfactor"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/machine/progress"
	. "github.com/cas/cas/testdata/testkit"
)

var auto = algos.Settings[uint64]{Backend: backend.Auto}

func problemOf(f IntPoly, modulus, bound, divisor *big.Int) Problem {
	return Problem{Poly: expr.Coefficients(f...), Modulus: algos.Mod(modulus), Bound: bound, Divisor: divisor}
}

func valueOf(f IntPoly, x *big.Int) *big.Int { return f.Of(IntPoly{x}).Plus(Ints(0))[0] }

func enumerate(f IntPoly, modulus, bound, least int64) (roots []*big.Int) {
	words := f.Words(modulus)
	for x := -bound; x <= bound; x++ {
		var value int64
		for _, c := range slices.Backward(words) {
			value = (value*x + c) % modulus
		}
		divisor := modulus
		for value = max(value, -value); value != 0; {
			divisor, value = value, divisor%value
		}
		if divisor >= least {
			roots = append(roots, big.NewInt(x))
		}
	}
	return roots
}

// smallProblem has repeated primes, repeated roots, content and leading coefficients that are no units.
func smallProblem(random *rand.Rand) (f IntPoly, modulus, least int64) {
	primes := []int64{2, 2, 2, 3, 3, 5, 7, 11, 13, 101, 1009, 65521}
	some := func(count int) int64 {
		n := int64(1)
		for range count {
			if p := primes[random.IntN(len(primes))]; n*p < 1<<40 {
				n *= p
			}
		}
		return n
	}
	modulus, f = some(random.IntN(9)), Ints(some(random.IntN(2)))
	for range random.IntN(4) {
		f = f.Times(Ints(random.Int64N(401)-200, some(random.IntN(3)/2)).Pow(1 + random.IntN(5)/3))
	}
	if random.IntN(3) == 0 {
		f = f.Plus(Ints(0, 1).Pow(random.IntN(5)).Times(Ints(some(3))))
	}
	if least = modulus; random.IntN(2) == 0 {
		least = 1 + random.Int64N(modulus)>>random.IntN(12)
	}
	return f, modulus, least
}

func TestSmallModuliAgreeWithEnumeration(t *testing.T) {
	random := Random(1)
	for range Rounds(1500) {
		f, modulus, least := smallProblem(random)
		bound := random.Int64N(2000) >> random.IntN(8)
		set := Must(Find(t.Context(), auto, problemOf(f, big.NewInt(modulus), big.NewInt(bound), big.NewInt(least))))
		got, want := slices.Collect(set.All()), enumerate(f, modulus, bound, least)
		if fmt.Sprint(got) != fmt.Sprint(want) || set.Count.Int64() != int64(len(want)) {
			t.Fatalf("%v modulo %d, bound %d, divisor %d: %v roots %v, want %v", f, modulus, bound, least, set.Count, got, want)
		}
	}
}

// Only some of the primes are given, and a lattice is used wherever one has any reach.
func TestLatticesAgreeWithEnumeration(t *testing.T) {
	random, lattices := Random(2), 0
	for range Rounds(1500) {
		f, modulus, least := smallProblem(random)
		bound := big.NewInt(random.Int64N(600))
		q := Must(newQuestion(t.Context(), auto, problemOf(f, big.NewInt(modulus), bound, big.NewInt(least))))
		r := Must(q.survey(Must(q.partition(primesAmong(random, 2, 3, 5, 101))), bound, 1e12))
		for i, l := range r.leaves {
			if l.need == nil {
				continue
			}
			if p := bestPlan(sizes{r.hard.degree(), log2(r.hard.modulus), log2(l.need), log2(l.count)}, 1e4); p.rows > 0 {
				r.leaves[i].plan = p
				lattices++
			}
		}
		set := Must(q.follow(r, bound))
		got, want := slices.Collect(set.All()), enumerate(f, modulus, bound.Int64(), least)
		if fmt.Sprint(got) != fmt.Sprint(want) || set.Count.Int64() != int64(len(want)) {
			t.Fatalf("%v modulo %d, bound %d, divisor %d: %v roots %v, want %v", f, modulus, bound, least, set.Count, got, want)
		}
	}
	if lattices < Rounds(1500)/20 {
		t.Errorf("only %d lattices were reduced", lattices)
	}
}

func randomPrime(random *rand.Rand, bits int) *big.Int {
	p := Below(random, Power(2, int64(bits)))
	for p.SetBit(p, bits-1, 1).SetBit(p, bits-2, 1).SetBit(p, 0, 1); !p.ProbablyPrime(0); {
		p.Add(p, big.NewInt(2))
	}
	return p
}

// planted returns a random polynomial that has some roots modulo a divisor of the modulus.
func planted(random *rand.Rand, degree int, roots []*big.Int, divisor, modulus *big.Int) IntPoly {
	f, noise := Ints(1), IntPoly{}
	for _, root := range roots {
		f = f.Times(IntPoly{new(big.Int).Neg(root), one})
	}
	for range degree - len(roots) {
		f = f.Times(IntPoly{Below(random, modulus), one})
	}
	for range degree {
		noise = append(noise, product(divisor, Below(random, modulus)))
	}
	return f.Plus(noise).Times(IntPoly{Below(random, modulus)}).Mod(modulus)
}

var largestBound = regexp.MustCompile(`--bound 2\^(\d+)`)

// The bound is the largest that a refusal offers. Roots lie at its very ends, in its middle, where it is halved, and just outside.
func TestRootsAtTheEdgeOfTheLargestBound(t *testing.T) {
	random, s := Random(3), auto
	for round := range Rounds(36) {
		s.Limits.Work = 1e6 << random.IntN(6)
		p := randomPrime(random, 90+random.IntN(120))
		modulus, degree := product(p, randomPrime(random, 90+random.IntN(60))), 1+round%4
		divisor := modulus
		if degree == 1 || round%3 == 0 {
			divisor = p
		}
		q := Must(newQuestion(t.Context(), s, problemOf(planted(random, degree, nil, divisor, modulus), modulus, modulus, divisor)))
		refusal := Must(q.newChooser(nil)).refusal(modulus)
		bound := Power(2, int64(Must(strconv.Atoi(largestBound.FindStringSubmatch(refusal.Error())[1]))))
		outside := new(big.Int).Add(bound, one)
		choices := []*big.Int{bound, new(big.Int).Neg(bound), outside, new(big.Int).Neg(outside), new(big.Int), new(big.Int).Rsh(bound, 1), Below(random, bound)}
		var roots, want []*big.Int
		for range 1 + random.IntN(degree) {
			roots = append(roots, choices[random.IntN(len(choices))])
		}
		for _, root := range roots {
			if root.CmpAbs(bound) <= 0 && !slices.Contains(want, root) {
				want = append(want, root)
			}
		}
		slices.SortFunc(want, (*big.Int).Cmp)
		f := planted(random, degree, roots, divisor, modulus)
		set, err := Find(t.Context(), s, problemOf(f, modulus, bound, divisor))
		if err != nil || fmt.Sprint(slices.Collect(set.All())) != fmt.Sprint(want) {
			t.Fatalf("%v modulo %v, bound %v, divisor %v: %v, %v; want %v", f, modulus, bound, divisor, set, err, want)
		}
		for _, root := range want {
			if got := set.Divisor(root); got.Cmp(gcd(valueOf(f, root), modulus)) != 0 || got.Cmp(divisor) < 0 {
				t.Errorf("the root %v reveals %v", root, got)
			}
		}
		q = Must(newQuestion(t.Context(), s, problemOf(f, modulus, bound, divisor)))
		if Must(Must(q.newChooser(nil)).best(new(big.Int).Lsh(bound, 1))) != nil {
			t.Errorf("twice the largest bound %v is within reach", bound)
		}
	}
}

var hardModulus = product(randomPrime(Random(4), 256), randomPrime(Random(5), 256))

func TestSpecialPolynomials(t *testing.T) {
	n := hardModulus.String()
	for _, c := range []struct{ f, modulus, bound, divisor, want string }{
		{"x^3 - 27", n, "2^150", n, "[3]"},
		{"x^3", n, "2^150", n, "[0]"},
		{"(x - 2^149)^3", n, "2^150", n, "[713623846352979940529142984724747568191373312]"},
		{"(x^2 - 1)^2*x", n, "2^85", n, "[-1 0 1]"},
		{"x^4 + 1", n, "2^110", n, "[]"},
		{"x^65537 + 1", n, "50", n, "[-1]"},
		{"5", n, "2^600", n, "[]"},
		{"x^2 - 2", "2^2000*3^1000*7^1000", "2^3000", "2^3000", "[]"},
		{"x - 7", n, "2^500", n, "[7]"},
		{"x^2 - 49", "2^300*" + n, "2^500", "2^300*" + n, "[-7 7]"},
		{"x^2 - 49", "(2^61 - 1)*(2^127 - 1)", "2^120", "2^187", "[-7 7]"},
		{"x^2 - 49", "1000000007*1000000009 + 0", "2^20", "10^18", "[-7 7]"},
	} {
		parsed := func(text string) *expr.Expr { return Must(expr.Parse(text, core.Limits{})) }
		number := func(text string) *big.Int { return Must(parsed(text).Integer(core.Limits{})) }
		set, err := Find(t.Context(), auto, Problem{parsed(c.f), Must(algos.ModExpr(parsed(c.modulus), core.Limits{})), number(c.bound), number(c.divisor)})
		if err != nil || fmt.Sprint(slices.Collect(set.All())) != c.want {
			t.Errorf("%s up to %s: %v, %v; want %s", c.f, c.bound, set, err, c.want)
		}
	}
}

func TestCountsNeedNoList(t *testing.T) {
	// x² vanishes modulo 2^200 on the multiples of 2^100.
	set := Must(Find(t.Context(), auto, problemOf(Ints(0, 0, 1), Power(2, 200), Power(2, 300), nil)))
	if set.Count.Cmp(NearPowerOfTwo(201, 1)) != 0 {
		t.Errorf("counted %v", set.Count)
	}
	for first := range set.All() {
		if first.Add(first, Power(2, 300)).Sign() != 0 {
			t.Errorf("the first is off by %v", first)
		}
		break
	}
	if set = Must(Find(t.Context(), auto, problemOf(IntPoly{hardModulus}, hardModulus, Power(2, 900), nil))); set.Count.Cmp(NearPowerOfTwo(901, 1)) != 0 {
		t.Errorf("zero has %v roots", set.Count)
	}
}

// Here the classes have 2^60 combinations, and the lattice takes the modulus whole.
func TestManySmallPrimes(t *testing.T) {
	modulus, root := big.NewInt(1), NearPowerOfTwo(150, -3)
	for p, primes := int64(3), 0; primes < 60; p += 2 {
		if big.NewInt(p).ProbablyPrime(0) {
			modulus, primes = product(modulus, big.NewInt(p)), primes+1
		}
	}
	f := planted(Random(6), 2, []*big.Int{root}, modulus, modulus).Plus(IntPoly{product(root, big.NewInt(-1)), one})
	set := Must(Find(t.Context(), auto, problemOf(f, modulus, Power(2, 150), nil)))
	if !slices.ContainsFunc(slices.Collect(set.All()), func(r *big.Int) bool { return r.Cmp(root) == 0 }) {
		t.Error("the root is missing")
	}
}

func TestTheProofIsExact(t *testing.T) {
	// 3 + 2·(5 + y) - (5 + y)² is -12 - 8·y - y², which comes to 12 + 16 + 4 for |y| ≤ 2.
	a := auxiliary{basis: [][]*big.Int{Ints(3), Ints(0, 2), Ints(0, 0, 1)}, barrier: big.NewInt(33)}
	if h := a.proof(Ints(1, 1, -1), big.NewInt(5), big.NewInt(2)); fmt.Sprint(h) != "[-12 -8 -1]" {
		t.Errorf("proved %v", h)
	}
	a.barrier = big.NewInt(32)
	if a.proof(Ints(1, 1, -1), big.NewInt(5), big.NewInt(2)) != nil || a.proof(zeros(3), one, one) != nil {
		t.Error("zero, or a polynomial that may reach the barrier, was taken for a proof")
	}
}

func TestRefusals(t *testing.T) {
	f := Ints(5, 3, 0, 1).Of(IntPoly{Power(3, 300), one})
	for want, p := range map[string]Problem{
		`need a bound`:                           problemOf(f, hardModulus, nil, nil),
		`negative`:                               problemOf(f, hardModulus, big.NewInt(-1), nil),
		`from 1 to the modulus: it`:              problemOf(f, hardModulus, one, new(big.Int)),
		`from 1 to the modulus`:                  problemOf(f, big.NewInt(8), one, big.NewInt(9)),
		`--bound 2\^1[12]\d\..*nearer to 2\^127`: problemOf(Ints(1, 0, 0, 0, 1), hardModulus, Power(2, 200), nil),
	} {
		s := auto
		s.Limits.Work = 1e8
		if _, err := Find(t.Context(), s, p); !errors.Is(err, core.ErrRefused) || !regexp.MustCompile(want).MatchString(err.Error()) {
			t.Errorf("%v, want %s", err, want)
		}
	}
}

func TestEachStageReportsAndStops(t *testing.T) {
	f := Ints(5, 3, 0, 1).Of(IntPoly{Power(3, 300), one})
	for stage, p := range map[string]Problem{
		"lattice":  problemOf(f, hardModulus, Power(2, 160), nil),
		"top bits": problemOf(f, hardModulus, Power(2, 45), Power(2, 256)),
		"points":   problemOf(f, hardModulus, Power(2, 16), big.NewInt(2)),
	} {
		ctx, cancel := context.WithCancel(t.Context())
		_, err := Find(progress.With(ctx, func(at string, _, _ int64) {
			if at == stage {
				cancel()
			}
		}), auto, p)
		if cancel(); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: %v", stage, err)
		}
	}
}

func primesAmong(random *rand.Rand, primes ...int64) (some []intfactor.Power) {
	for _, p := range primes {
		if random.IntN(3) == 0 {
			some = append(some, intfactor.Power{Base: big.NewInt(p), Exponent: 1})
		}
	}
	return some
}

package divisors_test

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
	"github.com/cas/cas/algos/divisors"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/compiled"
	. "github.com/cas/cas/testdata/testkit"
)

var auto = algos.Settings[uint64]{Backend: backend.Auto}

func parse(text string) *expr.Expr { return Must(expr.Parse(text, core.Limits{})) }

// over returns f/g modulo n for a monic g, or nil.
func over(f, g []int64, n int64) []int64 {
	if len(f) < len(g) {
		return nil
	}
	rest, degree := slices.Clone(f), len(g)-1
	for i := len(f) - 1; i >= degree; i-- {
		for j, c := range g[:degree] {
			rest[i-degree+j] = (rest[i-degree+j] + (n-c)*rest[i]) % n
		}
	}
	if slices.ContainsFunc(rest[:degree], func(c int64) bool { return c != 0 }) {
		return nil
	}
	return rest[degree:]
}

// enumerate tries every monic polynomial, by degree and then by coefficients.
func enumerate(f []int64, n int64) (all, irreducible [][]int64) {
	for degree := 1; degree < len(f); degree++ {
		g := append(make([]int64, degree), 1)
		for index := range Power(n, int64(degree)).Int64() {
			for i := degree - 1; i >= 0; i-- {
				g[i], index = index%n, index/n
			}
			if over(f, g, n) == nil {
				continue
			}
			if all = append(all, slices.Clone(g)); !slices.ContainsFunc(irreducible, func(h []int64) bool { return over(g, h, n) != nil }) {
				irreducible = append(irreducible, slices.Clone(g))
			}
		}
	}
	return all, irreducible
}

func products(f []int64, irreducible [][]int64, n int64) (texts []string) {
	if len(f) == 1 {
		return []string{""}
	}
	for i, g := range irreducible {
		if cofactor := over(f, g, n); cofactor != nil {
			for _, rest := range products(cofactor, irreducible[i:], n) {
				texts = append(texts, fmt.Sprint(g)+rest)
			}
		}
	}
	return texts
}

// crowded returns a monic polynomial whose factors are near each other.
func crowded(random *rand.Rand, p int64, degree int) IntPoly {
	small := func() int64 { return random.Int64N(4) * Power(p, random.Int64N(4)).Int64() }
	f := Ints(1)
	for len(f) <= degree {
		g := Ints(small(), 1)
		if len(f) < degree && random.IntN(2) == 0 {
			g = Ints(small(), small(), 1)
		}
		if f = f.Times(g); 2*(len(f)-1) <= degree && random.IntN(4) == 0 {
			f = f.Pow(2).Plus(Ints(p * small()))
		}
	}
	return f
}

func checkSet(t *testing.T, f IntPoly, n int64, kind divisors.Kind, want [][]int64) {
	t.Helper()
	set := Must(compiled.Divisors(t.Context(), auto, expr.Coefficients(f...), algos.Mod(big.NewInt(n)), kind))
	var got [][]int64
	byDegree := map[int]int{}
	for g, err := range set.All() {
		got = append(got, IntPoly(Must(g, err)).Words(n))
		byDegree[len(g)-1]++
	}
	if fmt.Sprint(got) != fmt.Sprint(want) || fmt.Sprint(set.ByDegree) != fmt.Sprint(byDegree) || set.Count.Int64() != int64(len(want)) {
		t.Fatalf("%v modulo %d, kind %d: %v, %v; want %v", f, n, kind, set.ByDegree, got, want)
	}
}

func TestPrimePowersAgreeWithEnumeration(t *testing.T) {
	random := Random(1)
	sizes := [][3]int64{{2, 1, 8}, {2, 2, 6}, {2, 3, 5}, {2, 4, 4}, {2, 5, 3}, {2, 8, 2}, {3, 1, 6}, {3, 2, 4}, {3, 3, 3}, {5, 2, 3}, {7, 2, 2}}
	for round := range Rounds(220) {
		p, k, degree := sizes[round%len(sizes)][0], sizes[round%len(sizes)][1], int(sizes[round%len(sizes)][2])
		n, isMonic := Power(p, k).Int64(), random.IntN(4) > 0
		f := crowded(random, p, degree)
		if !isMonic && k > 1 {
			f = crowded(random, p, degree-1).Times(Ints(1, p)).Times(IntPoly{Power(p, random.Int64N(2))})
		}
		all, irreducible := enumerate(f.Words(n), n)
		checkSet(t, f, n, divisors.Monic, all)
		checkSet(t, f, n, divisors.Irreducible, irreducible)
		if isMonic {
			checkProducts(t, f, n, products(f.Words(n), irreducible, n))
		}
	}
}

func checkProducts(t *testing.T, f IntPoly, n int64, want []string) {
	t.Helper()
	all := Must(compiled.Factorisations(t.Context(), auto, expr.Coefficients(f...), algos.Mod(big.NewInt(n))))
	var got []string
	for powers, err := range all.All() {
		text := ""
		for _, power := range Must(powers, err) {
			text += strings.Repeat(fmt.Sprint(power.Poly), power.Multiplicity)
		}
		got = append(got, text)
	}
	if !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) || all.Count.Int64() != int64(len(want)) {
		t.Fatalf("%v modulo %d: %v factorisations %v, want %v", f, n, all.Count, got, want)
	}
}

func TestCompositesAgreeWithEnumeration(t *testing.T) {
	random := Random(2)
	for round := range Rounds(60) {
		n := []int64{6, 12, 15, 20, 36, 30}[round%6]
		f := crowded(random, 2, 3).Times(Ints([]int64{1, 1, 2, 3, 4}[random.IntN(5)]))
		all, _ := enumerate(f.Words(n), n)
		checkSet(t, f, n, divisors.Monic, all)
	}
}

// Past enumeration, each list must be as long as its count, with nothing twice, and hold only what it should.
func TestDeepListsAgreeWithTheirCounts(t *testing.T) {
	random := Random(3)
	for round := range Rounds(40) {
		p := []int64{2, 3}[round%2]
		n, f := Power(p, 5+random.Int64N(14)).Int64(), crowded(random, p, 4+random.IntN(2))
		s := auto
		s.Limits.Work = 3e7
		set, err := compiled.Divisors(t.Context(), s, expr.Coefficients(f...), algos.Mod(big.NewInt(n)), divisors.Monic)
		if errors.Is(err, core.ErrRefused) || Must(set, err).Count.Cmp(big.NewInt(600)) > 0 {
			continue
		}
		var all, irreducible [][]int64
		for g, err := range set.All() {
			words := IntPoly(Must(g, err)).Words(n)
			if over(f.Words(n), words, n) == nil || len(all) > 0 && slices.Equal(words, all[len(all)-1]) {
				t.Fatalf("%v modulo %d: %v is no divisor, or is repeated", f, n, g)
			}
			if all = append(all, words); !slices.ContainsFunc(irreducible, func(h []int64) bool { return over(words, h, n) != nil }) {
				irreducible = append(irreducible, words)
			}
		}
		checkSet(t, f, n, divisors.Monic, all)
		checkSet(t, f, n, divisors.Irreducible, irreducible)
		checkProducts(t, f, n, products(f.Words(n), irreducible, n))
	}
}

func TestManyLeavesNeedNoSubsets(t *testing.T) {
	// The roots p·i have one valuation of difference, so d of them stand for p^(d·(n - d)) divisors.
	const n, p = 60, 65537
	f := Ints(1)
	for i := range int64(n) {
		f = f.Times(Ints(p*i, 1))
	}
	m := algos.ModPrimePowers(algos.PrimePower{P: big.NewInt(p), K: n + 1})
	counts := Must(compiled.CountDivisors(t.Context(), auto, expr.Coefficients(f...), m, divisors.Monic))
	for d := int64(1); d <= n; d++ {
		if want := new(big.Int).Binomial(n, d); want.Mul(want, Power(p, d*(n-d))).Cmp(counts.ByDegree[int(d)]) != 0 {
			t.Fatalf("the count of degree %d is wrong", d)
		}
	}
}

func TestASearchIsLinearInTheIrreducibles(t *testing.T) {
	// x² is (x - a)(x + a) for each of the 3^9 multiples a of 3^9, which pair up but for 0.
	s := auto
	s.Limits.Work = 2e9
	if all := Must(compiled.Factorisations(t.Context(), s, parse("x^2"), algos.Mod(Power(3, 18)))); all.Count.Int64() != (19683+1)/2 {
		t.Errorf("counted %v", all.Count)
	}
}

func TestAHugeListStartsAtOnce(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	set, listed := Must(compiled.Divisors(ctx, auto, parse("(x^2 - 3^80)*(x^80 - 1)"), algos.Mod(Power(3, 200)), divisors.Monic)), 0
	if want := new(big.Int).Lsh(Power(3, 40), 1); set.ByDegree[1].Cmp(want.Add(want, big.NewInt(2))) != 0 {
		t.Errorf("%v linear divisors", set.ByDegree[1])
	}
	for _, err := range set.All() {
		if listed++; listed == 5 {
			cancel()
		} else if listed > 6 || (err != nil) != (listed == 6) {
			t.Fatalf("entry %d: %v", listed, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	count := func(f string, n *big.Int, kind divisors.Kind) error {
		_, err := compiled.CountDivisors(t.Context(), auto, parse(f), algos.Mod(n), kind)
		return err
	}
	_, notMonic := compiled.Factorisations(t.Context(), auto, parse("3*x^2"), algos.Mod(big.NewInt(8)))
	for word, err := range map[string]error{
		"is zero":     count("12*x", big.NewInt(12), divisors.Monic),
		"prime power": count("x", big.NewInt(12), divisors.Irreducible),
		"max-work":    count("x^3", Power(2, 100), divisors.Irreducible),
		"monic":       notMonic,
	} {
		if !errors.Is(err, core.ErrRefused) || !strings.Contains(err.Error(), word) {
			t.Errorf("%v, want %q", err, word)
		}
	}
}

// Modulo 8, x² - 1 is both (x + 1)(x + 7) and (x + 3)(x + 5).
func ExampleFactorise() {
	all, _ := divisors.Factorise(context.Background(), auto, parse("x^2 - 1"), algos.Mod(big.NewInt(8)))
	for powers, err := range all.All() {
		if err != nil {
			panic(err)
		}
		fmt.Println(powers[0].Poly, powers[1].Poly)
	}
	// Unordered output:
	// [1 1] [7 1]
	// [3 1] [5 1]
}

// discriminant returns that of a monic f up to its sign, by Bareiss's elimination on the rows x^i·f' mod f.
func discriminant(f IntPoly) *big.Int {
	n := len(f) - 1
	rows, row := make([]IntPoly, n), make(IntPoly, n)
	for i := range row {
		row[i] = new(big.Int).Mul(f[i+1], big.NewInt(int64(i+1)))
	}
	for i := range rows {
		rows[i], row = row, append(Ints(0), row...).Plus(f.Times(IntPoly{new(big.Int).Neg(row[n-1])}))[:n]
	}
	last := big.NewInt(1)
	for k := range n {
		pivot := slices.IndexFunc(rows[k:], func(row IntPoly) bool { return row[k].Sign() != 0 })
		if pivot < 0 {
			return new(big.Int)
		}
		rows[k], rows[k+pivot] = rows[k+pivot], rows[k]
		for i := k + 1; i < n; i++ {
			rows[i] = rows[i].Times(rows[k][k : k+1]).Plus(rows[k].Times(IntPoly{new(big.Int).Neg(rows[i][k])}))
			for _, c := range rows[i] {
				c.Quo(c, last)
			}
		}
		last = rows[k][k]
	}
	return last
}

func TestPastTheDiscriminantNothingIsSearched(t *testing.T) {
	random, s := Random(4), auto
	s.Limits.Work = 1
	for round := range Rounds(150) {
		p := big.NewInt([]int64{2, 3, 65537}[round%3])
		f := Ramified(random, p, 10)
		if round%2 == 0 {
			f = crowded(random, min(p.Int64(), 3), 2+random.IntN(6))
		}
		k, d := 1, discriminant(f)
		if d.Sign() == 0 {
			continue
		}
		for ; new(big.Int).Rem(d, p).Sign() == 0; k++ {
			d.Quo(d, p)
		}
		count := func(k int, kind divisors.Kind) string {
			return fmt.Sprint(Must(compiled.CountDivisors(t.Context(), s, expr.Coefficients(f...), algos.ModPrimePowers(algos.PrimePower{P: p, K: k}), kind)))
		}
		if count(k, divisors.Monic) != count(3*k, divisors.Monic) || count(k, divisors.Irreducible) != count(3*k, divisors.Irreducible) {
			t.Fatalf("%v at %v: the counts change past k = %d", f, p, k)
		}
	}
}

package roots

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/galois"
	"github.com/cas/cas/algos/internal/unfactored"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/testdata/testkit"
)

func TestRootsWithoutPrimesAgreeWithEnumeration(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T, info backend.Info) {
		random, withoutPrimes := testkit.Random(32), 0
		for range 120 {
			hard := []algos.PrimePower{{P: big.NewInt(143), K: 1}, {P: big.NewInt(35), K: 2}, {P: big.NewInt(15), K: 3}, {P: big.NewInt(175), K: 1}, {P: big.NewInt(3), K: 6}}[random.IntN(5)]
			m := unfactored.Modulus{Primes: []algos.PrimePower{{P: big.NewInt(2), K: 1}}, Hard: []algos.PrimePower{hard}}
			base, n := hard.P.Int64(), 2*hard.Int().Int64()
			content, coefficients := []int64{1, 1, 1, 5, base, base * base}[random.IntN(6)], make([]int64, random.IntN(5))
			for i := range coefficients {
				if coefficients[i] = content * random.Int64N(n); i > 1 && random.IntN(6) > 0 {
					coefficients[i] *= base
				}
			}
			f := testkit.Ints(coefficients...)
			q := testkit.Must(galois.NewQuestion(algos.Settings[uint64]{Backend: info.New}, expr.Coefficients(f...), algos.Extension{}))
			pieces := testkit.Must(piecesOf(t.Context(), q, m, false))
			set, want := testkit.Must(setOf(t.Context(), q, pieces)), f.Roots(n)
			got := slices.Collect(testkit.Must(set.All()))
			if count := testkit.Must(countModulo(t.Context(), q, m)); fmt.Sprint(got) != fmt.Sprint(want) || count.Int64() != int64(len(want)) || set.Count.Cmp(count) != 0 {
				t.Fatalf("%v mod 2*%v: counted %v and %v, listed %v; want %v", coefficients, hard, count, set.Count, got, want)
			}
			if pieces.HasHard() {
				withoutPrimes++
			}
		}
		if withoutPrimes < 40 {
			t.Errorf("only %d were solved without their primes", withoutPrimes)
		}
	})
}

func TestRootsModuloAProductOfLargePrimes(t *testing.T) {
	p, q := testkit.PrimeBelow(200), testkit.PrimeBelow(190)
	// H is so large that there is no search to wait for.
	numbers := strings.NewReplacer("N", new(big.Int).Mul(p, q).String(), "P", p.String(), "Q", q.String(), "H", "(2^19630-2^9689-2^9941+1)")
	read := func(text string) *expr.Expr { return testkit.Must(expr.Parse(numbers.Replace(text), core.Limits{})) }
	for _, c := range []struct{ f, modulus, want string }{
		{"65537*x = 65537*5", "N", "1 root modulo N, in 1 class:\nx ≡ 5 (mod N)"},
		{"2*N*x = 6*N", "4*N*N", "modulo 2^2*N^2, in 1 class:\nx ≡ 3 (mod 2*N)"},
		{"P*x = 7*P", "N", "P roots modulo Q*P, in 1 class:\nx ≡ 7 (mod Q)"},
		{"x = 2", "N*P", "x ≡ 2 (mod Q*P^2)"},
		{"x = 2", "1000036000099", "x ≡ 2 (mod 1000003*1000033)"},
		{"x^2 = 2", "4*H", "0 roots"},
		{"x^2 = 1", "4*H", "cannot factor"},
		{"x^3 = 2", "H", "--bound"},
		{"x/(2^9689-1) = 1", "H", "not invertible"},
	} {
		set, err := Find(t.Context(), algos.Settings[uint64]{Backend: backend.Auto}, read(c.f), testkit.Must(algos.ModExpr(read(c.modulus), core.Limits{})))
		if got := fmt.Sprint(set, err); !strings.Contains(got, numbers.Replace(c.want)) || err != nil && !errors.Is(err, core.ErrRefused) {
			t.Errorf("%s mod %s: %.400s; want %s", c.f, c.modulus, got, c.want)
		}
	}
}

package roots_test

import (
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/roots"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/machine/tuning"
	. "github.com/cas/cas/testdata/testkit"
)

// unexpandedAndNot returns an answer with no product of powers expanded, and with every one.
func unexpandedAndNot(t *testing.T, ask func() (any, error)) (answers [2]string) {
	Override(t, &tuning.SparedTreeBytes, 0)
	Override(t, &tuning.Binomial, math.MaxInt32)
	for i, spared := range []int{0, math.MaxInt32 - 1} {
		Override(t, &tuning.SparedDegree, spared)
		answer, err := ask()
		answers[i] = fmt.Sprint(string(Must(json.Marshal(answer))), err)
	}
	return answers
}

func TestProductsOfPowersAgainstTheirExpansions(t *testing.T) {
	random := Random(21)
	for round := range 700 {
		p := []int64{2, 3, 5, 211, 1000003, 1<<61 - 1, 2}[round%7]
		f := parse(ProductOfPowers(random, p, "1"))
		m := algos.ModPrimePowers(algos.PrimePower{P: big.NewInt(p), K: 1 + random.IntN(1<<random.IntN(9))})
		t.Run("", func(t *testing.T) {
			Override(t, &tuning.Tries, 12*random.IntN(2))
			Override(t, &tuning.ClusterRatio, 1+7*random.IntN(2))
			answers := unexpandedAndNot(t, func() (any, error) {
				all := []any{Must(roots.Count(t.Context(), auto, f, m, algos.Extension{})), Must(roots.Find(t.Context(), auto, f, m))}
				trees := Must(roots.Trees(t.Context(), auto, f, m, algos.Extension{}))
				if p < int64(tuning.Enumerate) {
					return append(all, trees), nil
				}
				return append(all, trees[0].Root.Roots), nil
			})
			if answers[0] != answers[1] {
				t.Fatalf("%s mod %s:\n got %s\nwant %s", f, m, answers[0], answers[1])
			}
		})
	}
}

func TestProductsOfPowersInExtensions(t *testing.T) {
	random := Random(22)
	for round := range 150 {
		p := []int64{2, 3, 211}[round%3]
		ext := algos.Extension{Poly: parse([]string{"a^2+a+1", "a^2+1", fmt.Sprint("a^2-", p)}[random.IntN(3)])}
		f := parse(ProductOfPowers(random, p, []string{"1", "a"}[random.IntN(2)]))
		m := algos.ModPrimePowers(algos.PrimePower{P: big.NewInt(p), K: 1 + random.IntN(1<<random.IntN(6))})
		t.Run("", func(t *testing.T) {
			counts := unexpandedAndNot(t, func() (any, error) { return roots.Count(t.Context(), auto, f, m, ext) })
			sets := unexpandedAndNot(t, func() (any, error) { return roots.FindIn(t.Context(), auto, f, m, ext) })
			if counts[0] != counts[1] || sets[0] != sets[1] {
				t.Fatalf("%s mod %s with %s: %s\n%s", f, m, ext.Poly, counts, sets)
			}
		})
	}
}

func TestProductsOfPowersAgainstEnumeration(t *testing.T) {
	Override(t, &tuning.SparedDegree, 0)
	random := Random(23)
	for round := range 200 {
		n := []int64{1024, 729, 2592, 1000, 7}[round%5]
		f := parse(ProductOfPowers(random, []int64{2, 3, 6, 10, 7}[round%5], "1"))
		px := Polys(auto.Backend, big.NewInt(n))
		want := IntPoly(px.Ints(Must(expr.Expand(t.Context(), f, expr.Target[uint64]{Polys: px, Unknown: "x"})))).Roots(n)
		if got := slices.Collect(Must(Must(roots.Find(t.Context(), auto, f, mod(n))).All())); fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("%s mod %d: got %v, want %v", f, n, got, want)
		}
	}
}

func TestHighPowersAreNotExpanded(t *testing.T) {
	small := auto
	small.Limits.Bytes = 1 << 20
	m := algos.ModPrimePowers(algos.PrimePower{P: big.NewInt(7), K: 30000})
	for text, free := range map[string]int64{
		"(x+5)^9000*(x^2-7)^2":               29996,
		"0 = -((x+5)^90)^100*(x^2-7)^2/3":    29996,
		"(7x+35)^1000*(x+5+7^500)^3000*49":   29992,
		"(x-1)^100000*(x-1-7^9)^2*(7x-1)^99": 29999,
		"(2x)^(10^30)*x^(10^30)":             29999,
	} {
		if got := Must(roots.Count(t.Context(), small, parse(text), m, algos.Extension{})); got.Cmp(Power(7, free)) != 0 {
			t.Errorf("%s: got a count of %d bits", text, got.BitLen())
		}
	}
}

package roots_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/roots"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/machine/tuning"
	. "github.com/cas/cas/testdata/testkit"
)

// A tree is searched at full precision, and without the fixed tries it needs towers. A count takes every short cut.
func TestShortCutsAgreeWithTheTowers(t *testing.T) {
	random, s := Random(11), algos.Settings[uint64]{Backend: backend.Auto}
	for round := range 120 {
		p := big.NewInt([]int64{2, 3, 211, 1000003, 1<<61 - 1}[round%5])
		f, m := expr.Coefficients(Clustered(random, p, 8, 6)...), algos.ModPrimePowers(algos.PrimePower{P: p, K: 1 + random.IntN(90)})
		got := Must(roots.Count(t.Context(), s, f, m, algos.Extension{}))
		t.Run("", func(t *testing.T) {
			Override(t, &tuning.Tries, 0)
			if want := Must(roots.Trees(t.Context(), s, f, m, algos.Extension{}))[0].Root.Roots; got.Cmp(want) != 0 {
				t.Fatalf("%s mod %s: counted %s, but the tree has %s", f, m, got, want)
			}
		})
	}
}

func TestLongPolynomialsOverSmallFieldsAgainstEnumeration(t *testing.T) {
	random := Random(12)
	for _, p := range []int64{257, 263, 769, 2311, 4099} {
		f := Ints(0, 1).Pow(random.IntN(2))
		for range 260 + random.IntN(300) {
			f = f.Times(Ints(random.Int64N(p), 1, random.Int64N(2))).Mod(big.NewInt(p))
		}
		set := Must(roots.Find(t.Context(), algos.Settings[uint64]{Backend: backend.Auto}, expr.Coefficients(f...), algos.Mod(big.NewInt(p))))
		if got, want := fmt.Sprint(slices.Collect(Must(set.All()))), fmt.Sprint(f.Roots(p)); got != want {
			t.Errorf("mod %d: got %s, want %s", p, got, want)
		}
	}
}

func TestPlantedRootsAtLargePrimes(t *testing.T) {
	random := Random(13)
	for _, p := range []*big.Int{big.NewInt(65537), PrimeBelow(60), PrimeBelow(130), PrimeBelow(255)} {
		for _, count := range []int{2, 3, 9, 30} {
			simple, repeated, want := Ints(1), Ints(1), []*big.Int{}
			cube := new(big.Int).Exp(p, big.NewInt(3), nil)
			for i := range count {
				root := new(big.Int).Mul(p, big.NewInt(random.Int64N(1<<30)))
				root.Add(root, big.NewInt(int64(1000*i)+random.Int64N(1000)))
				linear := IntPoly{new(big.Int).Neg(root), big.NewInt(1)}
				simple, repeated, want = simple.Times(linear), repeated.Times(linear.Pow(1+i%4)), append(want, root)
			}
			for modulus, f := range map[*big.Int]IntPoly{cube: simple, p: repeated} {
				var residues []*big.Int
				for _, root := range want {
					residues = append(residues, new(big.Int).Mod(root, modulus))
				}
				slices.SortFunc(residues, (*big.Int).Cmp)
				set := Must(roots.Find(t.Context(), algos.Settings[uint64]{Backend: backend.Auto}, expr.Coefficients(f...), algos.Mod(modulus)))
				if got := slices.Collect(Must(set.All())); fmt.Sprint(got) != fmt.Sprint(residues) {
					t.Errorf("mod %s: got %s, want %s", modulus, got, residues)
				}
			}
		}
	}
}

func TestManyClustersOfALongPolynomialAgainstEnumeration(t *testing.T) {
	random := Random(14)
	for _, c := range []struct{ p, n int64 }{{31, 961}, {13, 2197}, {7, 2401}, {19, 6859}} {
		f := Ints(1)
		for range 3 * c.p / 2 {
			f = f.Times(Ints(random.Int64N(c.n), 1)).Mod(big.NewInt(c.n))
		}
		set := Must(roots.Find(t.Context(), auto, expr.Coefficients(f...), mod(c.n)))
		if got, want := fmt.Sprint(slices.Collect(Must(set.All()))), fmt.Sprint(f.Roots(c.n)); got != want {
			t.Errorf("mod %d: got %s, want %s", c.n, got, want)
		}
	}
}

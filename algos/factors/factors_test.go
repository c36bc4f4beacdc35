package factors_test

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/factors"
	"github.com/cas/cas/algos/roots"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/expr"
	. "github.com/cas/cas/testdata/testkit"
)

func divides(g, f []int64, n int64) bool {
	r := slices.Clone(f)
	for ; len(r) >= len(g); r = r[:len(r)-1] {
		for i, c := range g {
			r[len(r)-len(g)+i] = (r[len(r)-len(g)+i] - c*r[len(r)-1]) % n
		}
	}
	return !slices.ContainsFunc(r, func(c int64) bool { return c != 0 })
}

// enumerate lists the factors of degree up to 3, for which having no root is being irreducible, in the order of All.
func enumerate(f IntPoly, p, n int64, highest int) (found []string) {
	words := f.Words(n)
	for degree := 1; degree <= highest; degree++ {
		for index := range Power(n, int64(degree)).Int64() {
			g := []int64{1}
			for range degree {
				g, index = slices.Insert(g, 0, index%n), index/n
			}
			if divides(g, words, n) && (degree == 1 || len(Ints(g...).Roots(p)) == 0) {
				found = append(found, fmt.Sprint(g))
			}
		}
	}
	return found
}

func TestAgainstEnumeration(t *testing.T) {
	EachBackend(t, func(t *testing.T, info backend.Info) {
		s, random := algos.Settings[uint64]{Backend: info.New}, Random(1)
		for round := range Rounds(90) {
			highest := 2 + round%2
			p, k, n := SmallPrimePower(random, []int64{81, 16}[round%2])
			f := Clustered(random, p, 2, k).Of(Ints(random.Int64N(9), random.Int64N(9), 1, int64(round%2)))
			if len(f.Words(n)) == 0 {
				continue
			}
			e, m := expr.Coefficients(f...), algos.Mod(big.NewInt(n))
			counts := Must(factors.Count(t.Context(), s, e, m))
			found := Must(factors.Find(t.Context(), s, e, m))
			var listed []string
			for g := range found.All() {
				if len(g) > highest+1 {
					break
				}
				listed = append(listed, fmt.Sprint(g))
			}
			if want := enumerate(f, p.Int64(), n, highest); !slices.Equal(listed, want) || fmt.Sprint(*counts) != fmt.Sprint(found.Counts) {
				t.Fatalf("%v mod %d: counted %v, found %v, listed %v; want %v", f, n, counts, found.Counts, listed, want)
			}
		}
	})
}

func TestThePartsAgreeOnLargeModuli(t *testing.T) {
	s, random := algos.Settings[uint64]{Backend: backend.Auto}, Random(2)
	for round := range Rounds(60) {
		p := []*big.Int{big.NewInt(2), big.NewInt(67), PrimeBelow(70)}[round%3]
		power := algos.PrimePower{P: p, K: 3 + random.IntN(12)}
		f := Clustered(random, p, 3, 3).Of(Ints(random.Int64N(9), 1, int64(round%2), 1))
		n := power.Int()
		e := expr.Coefficients(f...)
		m := algos.ModPrimePowers(power)
		px := Polys(backend.Auto, n)
		if len(f.Mod(n)) == 0 {
			continue
		}
		counts := Must(factors.Count(t.Context(), s, e, m))
		found := Must(factors.Find(t.Context(), s, e, m))
		linear := cmp.Or(counts.ByDegree[1], new(big.Int))
		if linear.Cmp(Must(roots.Count(t.Context(), s, e, m, algos.Extension{}))) != 0 || fmt.Sprint(*counts) != fmt.Sprint(found.Counts) {
			t.Fatalf("%v mod %v: counted %v, found %v", f, power, counts, found.Counts)
		}
		product := IntPoly(found.Unit).Times(IntPoly{algos.PrimePower{P: p, K: found.Content}.Int()})
		for _, factor := range found.Coprime {
			product = product.Times(factor)
		}
		if fmt.Sprint(product.Mod(n)) != fmt.Sprint(f.Mod(n)) {
			t.Fatalf("%v mod %v: the coprime factors' product differs", f, power)
		}
		for _, family := range found.Families {
			member := IntPoly(family.Poly).Plus(IntPoly{algos.PrimePower{P: p, K: family.Length}.Int()})
			if len(px.Rem(px.FromInts(f...), px.FromInts(member...))) > 0 {
				t.Fatalf("%v mod %v: %v does not divide", f, power, member)
			}
		}
	}
}

package finite_test

import (
	"fmt"
	"maps"
	"math/big"
	"slices"
	"testing"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/finite"
	. "github.com/cas/cas/testdata/testkit"
)

// planted is a set of monic polynomials.
type planted map[string]core.Poly[uint64]

func (set planted) add(f core.Poly[uint64]) { set[fmt.Sprint(f)] = f }

func (set planted) product(px *core.Polys[uint64]) core.Poly[uint64] {
	return px.Product(slices.Collect(maps.Values(set))...)
}

func (set planted) is(found []core.Poly[uint64]) bool {
	other := planted{}
	for _, f := range found {
		other.add(f)
	}
	return len(found) == len(set) && maps.EqualFunc(set, other, slices.Equal)
}

func TestPlantedFactorsComeBack(t *testing.T) {
	ctx, random := t.Context(), Random(3)
	// One degree, the least ones, two within a giant step, and some that the baby steps end just before or after.
	patterns := [][]int{{7}, {1, 2, 3, 4, 5}, {21, 23}, {2, 40}, {6, 12, 13}}
	for _, p := range []*big.Int{big.NewInt(2), big.NewInt(3), big.NewInt(7), big.NewInt(31), PrimeBelow(58), PrimeBelow(70)} {
		field := finite.NewField(Polys(backend.Auto, p), p)
		for _, degrees := range patterns {
			want := planted{}
			for i := range 12 {
				f := field.One()
				for !Must(field.IsIrreducible(ctx, f)) {
					f = Monic(random, field.Polys, degrees[i%len(degrees)])
				}
				want.add(f)
			}
			if !want.is(Must(field.Seeded(field.Polys).Factor(ctx, want.product(field.Polys)))) {
				t.Errorf("modulo %v, degrees %v", p, degrees)
			}
		}
	}
}

func TestLinearFactorsWherePMinusOneIsSmooth(t *testing.T) {
	wide := new(big.Int).Lsh(big.NewInt(3), 66)
	for _, p := range []*big.Int{big.NewInt(12289), big.NewInt(65537), big.NewInt(15<<27 + 1), big.NewInt(1_000_003), wide.Add(wide, big.NewInt(1))} {
		field, random := finite.NewField(Polys(backend.Auto, p), p), Random(4)
		// Small numbers and their negatives meet at the first squaring, and 0 is in no subgroup.
		want := planted{}
		for i := range int64(400) {
			want.add(field.Linear(field.Element(i - 200)))
			want.add(Monic(random, field.Polys, 1))
		}
		if !want.is(Must(field.LinearFactors(t.Context(), want.product(field.Polys)))) {
			t.Errorf("modulo %v", p)
		}
	}
}

func TestCyclotomicFactorsAreIrreducibleAndWhole(t *testing.T) {
	// Modulo 15·2^27 + 1 and 12289 many of these have small degrees, which a root of unity finds.
	for _, p := range []*big.Int{big.NewInt(2), big.NewInt(3), big.NewInt(7), big.NewInt(12289), big.NewInt(15<<27 + 1), PrimeBelow(70)} {
		field := finite.NewField(Polys(backend.Auto, p), p)
		for _, m := range []int{17, 31, 32, 45, 63, 64, 91, 105, 120, 127, 195, 255, 360, 1536} {
			if new(big.Int).GCD(nil, nil, p, big.NewInt(int64(m))).BitLen() > 1 || m > 400 && p.Int64()%512 != 1 {
				continue
			}
			f := field.Sub(field.MulX(field.One(), m), field.One())
			factors := Must(field.Seeded(field.Polys).Factor(t.Context(), f))
			isReducible := func(g core.Poly[uint64]) bool { return !Must(field.IsIrreducible(t.Context(), g)) }
			if !field.Equal(field.Product(factors...), f) || slices.ContainsFunc(factors, isReducible) {
				t.Errorf("x^%d - 1 modulo %v", m, p)
			}
		}
	}
}

package finite_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/internal/algebra/finite"
	. "github.com/cas/cas/testdata/testkit"
)

// Both methods are checked against the plainest: one Frobenius step and one gcd for each degree.
func TestDistinctDegreeAndRootsInExtensions(t *testing.T) {
	ctx, random := t.Context(), Random(1)
	for round := range 80 {
		p := []*big.Int{big.NewInt(2), big.NewInt(3), big.NewInt(257), PrimeBelow(61)}[round%4]
		field := finite.NewField(Polys(backend.Auto, p), p)
		g := Must(field.Squarefree(ctx, Monic(random, field.Polys, 1+random.IntN(2*round+1))))[0].Poly
		groups, rest, power := Must(field.DistinctDegree(ctx, g)), g, field.X()
		for _, factor := range Must(field.Seeded(field.Polys).Irreducibles(ctx, groups...)) {
			rest = field.Quo(rest, factor)
			if !Must(field.IsIrreducible(ctx, factor)) {
				t.Fatalf("round %d: a reducible factor", round)
			}
		}
		if !field.Equal(rest, field.One()) {
			t.Fatalf("round %d: the factors' product differs", round)
		}
		m := field.NewModulus(g)
		for degree, rest := 1, g; field.Degree(rest) > 0 && (degree < 30 || p.BitLen() < 10); degree++ {
			power = Must(m.Pow(ctx, power, p))
			roots := Must(field.GCD(ctx, g, field.Sub(power, field.X())))
			if degree <= 12 && !slices.Equal(Must(field.RootsIn(ctx, g, degree)), roots) {
				t.Fatalf("round %d: the roots in degree %d differ", round, degree)
			}
			if part := Must(field.GCD(ctx, rest, roots)); field.Degree(part) > 0 {
				if groups[0].Degree != degree || !slices.Equal(groups[0].Poly, part) {
					t.Fatalf("round %d: the factors of degree %d differ", round, degree)
				}
				groups, rest = groups[1:], field.Quo(rest, part)
			}
		}
	}
}

func TestBinomials(t *testing.T) {
	ctx, random := t.Context(), Random(2)
	for round := range 600 {
		p := big.NewInt([]int64{2, 3, 13, 97, 241}[round%5])
		degree := 1 + random.IntN(3)
		field := finite.NewField(Polys(backend.Auto, p), p)
		g := field.MulX(field.Sub(field.MulX(field.One(), 32+random.IntN(60)), Small(field.Polys, random.Int64N(9))), random.IntN(3))
		want := Must(field.GCD(ctx, g, field.Sub(Must(field.PowX(ctx, finite.Power(p, degree), g)), field.X())))
		if got := Must(field.RootsIn(ctx, g, degree)); !slices.Equal(got, want) {
			t.Fatalf("%v in GF(%v^%d): got %v, want %v", g, p, degree, got, want)
		}
	}
}

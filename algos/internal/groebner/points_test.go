package groebner

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/backend/bigint"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
	"github.com/cas/cas/testdata/testkit"
)

func TestPointsAreThoseOfEnumeration(t *testing.T) {
	random := testkit.Random(1)
	for _, f := range []testField{smallField(2), smallField(3), smallField(7), smallField(2, 1, 1, 1), smallField(3, 1, 0, 1), fieldOf(bigint.New, big.NewInt(2), 1, 1, 1), smallField(2, 1, 1, 0, 1)} {
		finite := 0
		for range 150 {
			n := 1 + random.IntN(3)
			polys := f.randomSystem(random, n)
			b := testkit.Must(Compute(f.Polys, polys, upTo(n), ample()))
			if b.Dimension() > 0 {
				continue
			}
			finite++
			got, want := f.listed(t, testkit.Must(b.Points(f.size))), f.enumerate(polys, n)
			if !slices.Equal(got, want) {
				t.Fatalf("over %v elements, %v has the points %v, not %v", f.size, polys, want, got)
			}
		}
		if finite < 30 {
			t.Errorf("over %v elements only %d systems were finite", f.size, finite)
		}
	}
}

// count returns the number of a finite system's points. It fails unless the pieces are split, and solutions.
func (f testField) count(t *testing.T, polys system, n int) (count int) {
	for _, piece := range testkit.Must(testkit.Must(Compute(f.Polys, polys, upTo(n), ample())).Points(f.size)) {
		f.checkPiece(t, polys, piece)
		if !f.Equal(testkit.Must(f.PowX(t.Context(), f.size, piece.Poly)), f.Rem(f.X(), piece.Poly)) {
			t.Fatalf("over %v elements a piece is not split", f.size)
		}
		count += f.Degree(piece.Poly)
	}
	return count
}

// moved returns a system after an invertible affine change of variables, a product of shears.
func (f testField) moved(random *rand.Rand, polys system, n int) system {
	polys = slices.Clone(polys)
	for step := range 2 * n {
		image := system{f.power(step%n, 1), f.constant(f.random(random))}
		for v := range n {
			if v != step%n {
				image = append(image, sparse.Term(monomial.Of(v, 1), f.random(random)))
			}
		}
		shear := f.NewSubstitution()
		shear.Set(step%n, f.plus(image...))
		for i, g := range polys {
			polys[i] = testkit.Must(shear.Apply(g))
		}
	}
	return polys
}

func (f testField) power(variable, exponent int) sparse.Poly[uint64] {
	return sparse.Term(monomial.Of(variable, exponent), f.One())
}

// unity returns the equations x_i^d_i = 1.
func (f testField) unity(degrees ...int) (polys system) {
	for v, d := range degrees {
		polys = append(polys, f.plus(f.power(v, d), f.constant(f.Element(-1))))
	}
	return polys
}

func TestKnownCountsSurviveChangesOfVariables(t *testing.T) {
	random := testkit.Random(3)
	// 2^61 - 2 is a multiple of 2·3²·5²·7, but not of 4.
	large, gf256 := fieldOf(backend.Auto, testkit.PrimeBelow(61)), smallField(2, 1, 1, 0, 1, 1, 0, 0, 0, 1)
	square := fieldOf(backend.Auto, testkit.PrimeBelow(61), 1, 0, 1)
	squared := func(f testField, polys system) system {
		return append(polys, testkit.Must(f.Product(polys[0], polys[0])))[1:]
	}
	for i, c := range []struct {
		field    testField
		polys    system
		n, count int
	}{
		{large, large.unity(3, 4, 5), 3, 30},
		{large, squared(large, large.unity(3, 2, 2)), 3, 12},
		{large, system{large.power(0, 3), large.power(1, 2), large.power(2, 4)}, 3, 1},
		{square, square.unity(4, 3, 4), 3, 48},
		{gf256, gf256.unity(5, 6, 3), 3, 45},
		{smallField(2), smallField(2).unity(4, 3, 2), 3, 1},
		{smallField(41), smallField(41).unity(20, 8), 2, 160},
		// Cyclic-5 has its 70 points where there are fifth roots of unity, and 10 of them where there is only √5.
		{large, large.cyclic(5), 5, 70},
		{smallField(31), smallField(31).cyclic(5), 5, 70},
		{smallField(10009), smallField(10009).cyclic(5), 5, 10},
		{smallField(10007), smallField(10007).cyclic(5), 5, 0},
	} {
		for _, polys := range []system{c.polys, c.field.moved(random, c.polys, c.n)} {
			if got := c.field.count(t, polys, c.n); got != c.count {
				t.Errorf("case %d has %d points, not %d", i, c.count, got)
			}
		}
	}
}

// The points (±z, ±z², z) with z^18 = 1 are parted by no unknown, and none has a polynomial of its own in the basis.
func TestPointsThatNoUnknownParts(t *testing.T) {
	for _, f := range []testField{smallField(37), fieldOf(backend.Auto, testkit.PrimeBelow(61))} {
		x, y, z := monomial.Of(0, 1), monomial.Of(1, 1), monomial.Of(2, 1)
		binomial := func(m, n monomial.M) sparse.Poly[uint64] {
			return f.plus(sparse.Term(m, f.One()), sparse.Term(n, f.Element(-1)))
		}
		polys := system{binomial(x.Times(x), z.Times(z)), binomial(x.Times(z), y), binomial(monomial.Of(2, 18), monomial.One)}
		if got := f.count(t, polys, 3); got != 36 {
			t.Errorf("modulo %v there are 36 points, not %d", f.size, got)
		}
	}
}

func TestEdges(t *testing.T) {
	f := smallField(7)
	for i, c := range []struct {
		polys               system
		n, dimension, count int
	}{
		{nil, 0, 0, 1},
		{system{{}}, 0, 0, 1},
		{system{f.constant(f.Element(3))}, 0, -1, 0},
		{system{f.power(0, 1), f.unity(1)[0]}, 2, -1, 0},
		{nil, 3, 3, 0},
		{system{f.power(1, 2)}, 3, 2, 0},
		{f.unity(600, 600, 600), 3, 0, 216},
	} {
		b := testkit.Must(Compute(f.Polys, c.polys, upTo(c.n), ample()))
		if b.Dimension() != c.dimension || b.IsUnit() != (c.dimension < 0) {
			t.Errorf("case %d has dimension %d, not %d", i, c.dimension, b.Dimension())
		}
		if _, err := b.Points(f.size); (err != nil) != (c.dimension > 0) {
			t.Errorf("case %d: the points gave the error %v", i, err)
		} else if err == nil && f.count(t, c.polys, c.n) != c.count {
			t.Errorf("case %d does not have %d points", i, c.count)
		}
	}
}

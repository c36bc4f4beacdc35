package groebner

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"sort"
	"testing"

	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
	"github.com/cas/cas/testdata/testkit"
)

type system = []sparse.Poly[uint64]

// A testField is a finite field with what the tests need of it.
type testField struct {
	*sparse.Ring[uint64]
	prime *core.Polys[uint64]
	size  *big.Int
}

// fieldOf returns Z/p, or its extension by the polynomial with those coefficients.
func fieldOf(create core.Backend[uint64], p *big.Int, defining ...int64) testField {
	prime := testkit.Polys(create, p)
	px, size := prime, p
	if len(defining) > 0 {
		px = core.NewPolys[uint64](core.NewQuotient(prime, testkit.Small(prime, defining...)))
		size = new(big.Int).Exp(p, big.NewInt(int64(len(defining)-1)), nil)
	}
	return testField{&sparse.Ring[uint64]{Polys: px}, prime, size}
}

func smallField(p int64, defining ...int64) testField {
	return fieldOf(backend.Auto, big.NewInt(p), defining...)
}

func ample() *work.Budget { return work.New(context.Background(), core.Limits{Work: 1e12}, "a test") }

func upTo(n int) (variables []int) {
	for v := range n {
		variables = append(variables, v)
	}
	return variables
}

func (f testField) random(random *rand.Rand) []uint64 {
	z := f.Vector(1)
	for i := range f.prime.Len(z) {
		f.prime.Ring().SetInt(f.prime.Coeff(z, i), testkit.Below(random, f.Polys.Ring().Characteristic()))
	}
	return z
}

// elements returns all those of a small field.
func (f testField) elements() (all [][]uint64) {
	p := f.prime.Ring().Characteristic().Int64()
	for number := range f.size.Int64() {
		var z []uint64
		for ; len(z) < f.Width(); number /= p {
			z = append(z, f.prime.Element(number%p)...)
		}
		all = append(all, z)
	}
	return all
}

func monomialsUpTo(n, degree int) []monomial.M {
	if n == 0 {
		return []monomial.M{monomial.One}
	}
	var all []monomial.M
	for e := range degree + 1 {
		for _, m := range monomialsUpTo(n-1, degree-e) {
			all = append(all, m.Times(monomial.Of(n-1, e)))
		}
	}
	return all
}

// randomPoly has each monomial up to that degree with that chance.
func (f testField) randomPoly(random *rand.Rand, n, degree int, chance float64) sparse.Poly[uint64] {
	sum := f.NewSum(0)
	for _, m := range monomialsUpTo(n, degree) {
		if random.Float64() < chance {
			sum.Add(m, f.random(random))
		}
	}
	return testkit.Must(sum.Poly())
}

// randomSystem is dense or sparse, has about as many equations as unknowns, and may have products and squares.
func (f testField) randomSystem(random *rand.Rand, n int) (polys system) {
	chance := []float64{0.2, 0.5, 1}[random.IntN(3)]
	for range n + random.IntN(5)/4 - random.IntN(5)/4 {
		g := f.randomPoly(random, n, 1+random.IntN(3), chance)
		switch a := f.randomPoly(random, n, 1, chance); random.IntN(5) {
		case 0:
			g = testkit.Must(f.Product(a, a))
		case 1, 2:
			g = testkit.Must(f.Product(a, f.randomPoly(random, n, 1+random.IntN(2), chance)))
		}
		polys = append(polys, g)
	}
	return polys
}

func (f testField) isSolution(polys system, point []uint64) bool {
	return !slices.ContainsFunc(polys, func(g sparse.Poly[uint64]) bool {
		return !core.IsZero(f.value(g, point))
	})
}

// enumerate returns the solutions over a small field, by trying all points.
func (f testField) enumerate(polys system, n int) (found []string) {
	elements := f.elements()
	var extend func(point []uint64)
	extend = func(point []uint64) {
		if f.Len(point) < n {
			for _, x := range elements {
				extend(append(point, x...))
			}
		} else if f.isSolution(polys, point) {
			found = append(found, fmt.Sprint(point))
		}
	}
	extend(nil)
	slices.Sort(found)
	return found
}

// listed returns the points of some pieces over a small field.
func (f testField) listed(t *testing.T, pieces []Piece[uint64]) (found []string) {
	for _, piece := range pieces {
		before := len(found)
		for _, x := range f.elements() {
			if core.IsZero(f.Eval(piece.Poly, x)) {
				var point []uint64
				for _, coordinate := range piece.Coordinates {
					point = append(point, f.Eval(coordinate, x)...)
				}
				found = append(found, fmt.Sprint(point))
			}
		}
		if roots := len(found) - before; roots == 0 || roots != f.Degree(piece.Poly) {
			t.Fatalf("a piece of degree %d has %d roots", f.Degree(piece.Poly), roots)
		}
	}
	slices.Sort(found)
	return found
}

func (f testField) value(g sparse.Poly[uint64], point []uint64) []uint64 {
	return testkit.Must(f.Value(context.Background(), g, point))
}

func (testField) constant(c []uint64) sparse.Poly[uint64] { return sparse.Term(monomial.One, c) }

func (f testField) plus(polys ...sparse.Poly[uint64]) sparse.Poly[uint64] {
	sum := f.NewSum(0)
	for _, g := range polys {
		sum.AddPoly(g)
	}
	return testkit.Must(sum.Poly())
}

// cyclic returns the system of the cyclic n-th roots.
func (f testField) cyclic(n int) (polys system) {
	for length := 1; length <= n; length++ {
		var terms system
		for start := range n {
			m := monomial.One
			for i := range length {
				m = m.Times(monomial.Of((start+i)%n, 1))
			}
			terms = append(terms, sparse.Term(m, f.One()))
		}
		if length == n {
			terms = system{terms[0], f.constant(f.Element(-1))}
		}
		polys = append(polys, f.plus(terms...))
	}
	return polys
}

// spent returns what an ample budget has lost.
func spent(budget *work.Budget) float64 {
	const limit = 1e12
	return float64(sort.Search(limit, func(steps int) bool { return budget.Affords(limit - float64(steps)) }))
}

// planted returns equations with those monomials and random coefficients, and a point that solves them.
func (f testField) planted(n int, supports ...[]monomial.M) (polys system, point []uint64) {
	random := testkit.Random(1)
	for range n {
		point = append(point, f.random(random)...)
	}
	for _, support := range supports {
		sum := f.NewSum(0)
		for _, m := range support {
			sum.Add(m, f.random(random))
		}
		g := testkit.Must(sum.Poly())
		polys = append(polys, f.plus(g, f.constant(f.Neg(f.value(g, point)))))
	}
	return polys, point
}

func denseSupports(n, degree, equations int) (supports [][]monomial.M) {
	for range equations {
		supports = append(supports, monomialsUpTo(n, degree))
	}
	return supports
}

func katsuraSupports(n int) [][]monomial.M {
	supports := denseSupports(n, 1, 1)
	for m := range n - 1 {
		support := []monomial.M{monomial.Of(m, 1)}
		for i := m + 1 - n; i < n; i++ {
			support = append(support, monomial.Of(max(i, -i), 1).Times(monomial.Of(max(m-i, i-m), 1)))
		}
		supports = append(supports, support)
	}
	return supports
}

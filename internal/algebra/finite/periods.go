package finite

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/cyclotomy"
	"github.com/cas/cas/internal/machine/footprint"
)

// Modulo x^m - 1, Frobenius fixes the polynomials whose coefficients are constant on the cosets. They are a product of copies of
// the field, one for each irreducible factor, and Gauss's periods, the sums of x^j over a coset, span them. Here such a polynomial
// is a vector with one element for each coset. If it vanishes modulo all factors but one, its coefficients are a recurrent sequence of that one's reversal.

// cosets are the orbits of 0..m-1 under multiplication by the field's size.
type cosets struct {
	// of has the number of each residue's coset, and leaders the least member of each.
	of, leaders []int
}

func newCosets(size *big.Int, m int) cosets {
	c, q := cosets{of: slices.Repeat([]int{-1}, m)}, new(big.Int).Rem(size, big.NewInt(int64(m))).Int64()
	for leader := range m {
		if c.of[leader] < 0 {
			for i := leader; c.of[i] < 0; i = int(int64(i) * q % int64(m)) {
				c.of[i] = len(c.leaders)
			}
			c.leaders = append(c.leaders, leader)
		}
	}
	return c
}

// factorByPeriods returns one factor of phi, which is Φ_m. It starts from a vector that is nonzero at just the factors of Φ_m,
// and takes an eigenvector of one period after another until a single factor is left.
func (s Splitter[W]) factorByPeriods(ctx context.Context, phi core.Poly[W], degree int, c cosets) (core.Poly[W], error) {
	v, values := s.ramanujanSums(c), s.Degree(phi)/degree
	if s.Size.IsInt64() {
		values = int(min(int64(values), s.Size.Int64()))
	}
	if err := footprint.Need(ctx, 8*float64(len(c.leaders))*float64(degree+values*s.Width())); err != nil {
		return nil, err
	}
	for coset := 1; ; coset = (coset + 1) % len(c.leaders) {
		eigenvector, err := s.eigenvector(ctx, s.timesPeriod(c, coset), v, values)
		if err != nil {
			return nil, err
		}
		if eigenvector == nil {
			continue
		}
		var terms []W
		for j := range 2 * degree {
			terms = append(terms, s.Coeff(eigenvector, c.of[j%len(c.of)])...)
		}
		factor, err := s.leastRecurrence(ctx, terms)
		if err != nil || s.Degree(factor) == degree && len(s.Rem(phi, factor)) == 0 {
			return factor, err
		}
		v = eigenvector
	}
}

// ramanujanSums returns a unit times the sums of ζ^j over the primitive m-th roots of unity.
func (f Field[W]) ramanujanSums(c cosets) (sums []W) {
	m := len(c.of)
	primes := cyclotomy.Primes(m)
	for _, j := range c.leaders {
		sum := int64(1)
		for _, p := range primes {
			power := p
			for m/power%p == 0 {
				power *= p
			}
			switch {
			case j%power == 0:
				sum *= int64(p - 1)
			case j%(power/p) == 0:
				sum = -sum
			default:
				sum = 0
			}
		}
		sums = append(sums, f.Element(sum)...)
	}
	return sums
}

// timesPeriod returns the product with the period of that coset, as a map of vectors.
func (f Field[W]) timesPeriod(c cosets, coset int) func(v []W) []W {
	m, w := len(c.of), f.Width()
	// sources has, for each member j and each leader, the coset of the leader - j.
	var sources []int32
	for j := range m {
		for i := 0; c.of[j] == coset && i < len(c.leaders); i++ {
			sources = append(sources, int32(c.of[(c.leaders[i]-j+m)%m]))
		}
	}
	return func(v []W) []W {
		z, moved := make([]W, len(v)), make([]W, len(v))
		for some := range slices.Chunk(sources, len(c.leaders)) {
			for i, source := range some {
				for k := range w {
					moved[i*w+k] = v[int(source)*w+k]
				}
			}
			f.Ring().Add(z, z, moved)
		}
		return z
	}
}

// eigenvector returns a nonzero part of v, for a diagonalisable map with at most that many eigenvalues there. The part is most often
// that of one eigenvalue. It returns nil if it saw only one.
func (s Splitter[W]) eigenvector(ctx context.Context, apply func([]W) []W, v []W, values int) ([]W, error) {
	weights, terms := s.Padded(s.trial(s.Len(v)), s.Len(v)), s.Vector(2*values)
	var images [][]W
	for i := 0; i < 2*values && ctx.Err() == nil; i, v = i+1, apply(v) {
		if i < values {
			images = append(images, v)
		}
		for j := range s.Len(v) {
			s.Ring().Add(s.Coeff(terms, i), s.Coeff(terms, i), s.Times(s.Coeff(v, j), s.Coeff(weights, j)))
		}
	}
	minimal, err := s.leastRecurrence(ctx, terms)
	if err := cmp.Or(err, ctx.Err()); err != nil || s.Degree(minimal) < 2 {
		return nil, err
	}
	linear, err := s.Irreducibles(ctx, Group[W]{minimal, 1})
	if err != nil {
		return nil, err
	}
	others, part := s.Quo(minimal, linear[0]), make([]W, len(v))
	for i := range s.Len(others) {
		s.Ring().Add(part, part, s.Times(images[i], s.Coeff(others, i)))
	}
	return part, nil
}

package finite

import (
	"cmp"
	"context"
	"maps"
	"math/big"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/cyclotomy"
	"github.com/cas/cas/internal/machine/footprint"
	"github.com/cas/cas/internal/machine/tuning"
)

// A product of cyclotomic polynomials needs no distinct-degree step: over a field of q
// elements, every factor of Φ_m has the order of q modulo m as its degree.

// cyclotomicIndices returns the m for which the monic, squarefree g is the product of the Φ_m, or nil if it is no such product.
func (f Field[W]) cyclotomicIndices(ctx context.Context, g core.Poly[W]) (indices []int) {
	left := f.Degree(g)
	if left < tuning.CyclotomicDegree || !f.isReciprocal(g) {
		return nil
	}
	n := f.period(ctx, g)
	for m := n; m > 0 && left > 0 && ctx.Err() == nil; m-- {
		if n%m != 0 || cyclotomy.Totient(m) > left {
			continue
		}
		if phi := f.cyclotomic(m); phi != nil && len(f.Rem(f.folded(g, m), phi)) == 0 {
			indices, left = append(indices, m), left-f.Degree(phi)
		}
	}
	if left > 0 {
		return nil
	}
	return indices
}

func (f Field[W]) isReciprocal(g core.Poly[W]) bool {
	if low := f.Coeff(g, 0); !f.Equal(f.Mul(low, low), f.One()) {
		return false
	}
	return f.Equal(f.Scale(f.Reverse(g, f.Len(g)), f.Coeff(g, 0)), g)
}

// period returns the least n for which g divides x^n - 1, or 0 if that is larger than any one Φ_n has for g's degree.
func (f Field[W]) period(ctx context.Context, g core.Poly[W]) int {
	const mostRatio, copies = 7, 40
	degree := f.Degree(g)
	if f.Equal(g, f.Sub(f.MulX(f.One(), degree), f.One())) {
		return degree
	}
	if stride := commonStride(f.Polys, 0, g); stride > 1 {
		return stride * f.period(ctx, deflated(f.Polys, g, stride))
	}
	if footprint.Need(ctx, copies*8*float64(len(g))) != nil {
		return 0 // the general method needs more, and will say so
	}
	// The sequence starts again where deg g - 1 zeros are followed by a one.
	sequence, zeros := f.recurrence(g, mostRatio*degree), 0
	for n := 1; n < f.Len(sequence); n++ {
		if term := f.Coeff(sequence, n); core.IsZero(term) {
			zeros++
		} else if zeros >= degree-1 && slices.Equal(term, f.One()) {
			return n
		} else {
			zeros = 0
		}
	}
	return 0
}

// recurrence returns the first terms of a sequence that starts with 1, and has the monic g as its characteristic polynomial.
func (f Field[W]) recurrence(g core.Poly[W], terms int) core.Poly[W] {
	return f.Reverse(f.Quo(f.MulX(f.One(), terms-1+f.Degree(g)), g), terms)
}

// folded returns g mod x^n - 1.
func (f Field[W]) folded(g core.Poly[W], n int) core.Poly[W] {
	z := f.Vector(min(n, f.Len(g)))
	for part := range slices.Chunk(g, len(z)) {
		f.Ring().Add(z[:len(part)], z[:len(part)], part)
	}
	return f.Trim(z)
}

// cyclotomic returns Φ_m, or nil if its coefficients are too large to be found.
func (f Field[W]) cyclotomic(m int) core.Poly[W] {
	coefficients, stride, _ := cyclotomy.Polynomial(m)
	z, v := f.Vector(len(coefficients)), new(big.Int)
	for i, c := range coefficients {
		f.Ring().SetInt(f.Coeff(z, i), v.SetInt64(c))
	}
	return Inflated(f.Polys, z, stride)
}

func (f Field[W]) cyclotomicGroups(indices []int) (groups []Group[W]) {
	byDegree := map[int][]core.Poly[W]{}
	for _, m := range indices {
		degree := cyclotomy.Order(f.Size, m)
		byDegree[degree] = append(byDegree[degree], f.cyclotomic(m))
	}
	for _, degree := range slices.Sorted(maps.Keys(byDegree)) {
		groups = append(groups, Group[W]{f.Product(byDegree[degree]...), degree})
	}
	return groups
}

// factorCyclotomic returns the factors of Φ_m.
func (s Splitter[W]) factorCyclotomic(ctx context.Context, m int) (factors []core.Poly[W], err error) {
	degree := cyclotomy.Order(s.Size, m)
	for _, p := range cyclotomy.Primes(m) {
		if m/p%p == 0 && cyclotomy.Order(s.Size, m/p) < degree { // Φ_m(x) is Φ_(m/p)(x^p), and the factors stay irreducible
			factors, err = s.factorCyclotomic(ctx, m/p)
			for i, factor := range factors {
				factors[i] = Inflated(s.Polys, factor, p)
			}
			return factors, err
		}
	}
	c := newCosets(s.Size, m)
	all := cyclotomy.Totient(m) <= tuning.CyclotomicFactors*degree
	if factors, err = s.splitByTraces(ctx, Group[W]{s.cyclotomic(m), degree}, c, all); all || err != nil {
		return factors, err
	}
	return s.conjugates(ctx, factors[0], c)
}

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

// splitByTraces returns all the factors of a divisor of Φ_m, or one. A polynomial whose coefficients
// are constant on the cosets is fixed by Frobenius, so modulo each factor it lies in the field itself.
func (s Splitter[W]) splitByTraces(ctx context.Context, group Group[W], c cosets, all bool) ([]core.Poly[W], error) {
	if s.Degree(group.Poly) == group.Degree {
		return []core.Poly[W]{group.Poly}, nil
	}
	factor, err := s.splitWith(ctx, group.Poly, s.Size, func() core.Poly[W] {
		values, trace := s.Padded(s.trial(len(c.leaders)), len(c.leaders)), s.Vector(len(c.of))
		for i, coset := range c.of {
			copy(s.Coeff(trace, i), s.Coeff(values, coset))
		}
		return s.Trim(trace)
	})
	if err != nil {
		return nil, err
	}
	other := s.Quo(group.Poly, factor)
	if len(other) < len(factor) {
		factor, other = other, factor
	}
	factors, err := s.splitByTraces(ctx, Group[W]{factor, group.Degree}, c, all)
	if !all || err != nil {
		return factors, err
	}
	more, err := s.splitByTraces(ctx, Group[W]{other, group.Degree}, c, all)
	return append(factors, more...), err
}

// conjugates returns every factor of Φ_m, given one. If that has the root ζ, each j-th term
// of its recurrent sequence makes a sequence whose minimal polynomial has the root ζ^j.
func (f Field[W]) conjugates(ctx context.Context, first core.Poly[W], c cosets) (factors []core.Poly[W], err error) {
	m, degree := len(c.of), f.Degree(first)
	sequence, primes := f.Padded(f.recurrence(first, m), m), cyclotomy.Primes(m)
	for _, j := range c.leaders {
		if slices.ContainsFunc(primes, func(p int) bool { return j%p == 0 }) {
			continue
		}
		terms := f.Vector(2 * degree)
		for i := range 2 * degree {
			copy(f.Coeff(terms, 2*degree-1-i), f.Coeff(sequence, int(int64(i)*int64(j)%int64(m))))
		}
		// Euclid's algorithm, stopped half way, is Berlekamp and Massey's.
		a, b, previous, factor := f.MulX(f.One(), 2*degree), f.Trim(terms), core.Poly[W](nil), f.One()
		for f.Degree(b) >= degree {
			q, r, _ := f.DivRem(a, b) // over a field
			a, b, previous, factor = b, r, factor, f.Sub(previous, f.Mul(q, factor))
		}
		if factor, err = f.Monic(factor); cmp.Or(err, ctx.Err()) != nil {
			return nil, cmp.Or(err, ctx.Err())
		}
		factors = append(factors, factor)
	}
	return factors, nil
}

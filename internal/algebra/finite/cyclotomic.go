package finite

import (
	"cmp"
	"context"
	"iter"
	"maps"
	"math/big"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/cyclotomy"
	"github.com/cas/cas/internal/machine/footprint"
	"github.com/cas/cas/internal/machine/gf2"
	"github.com/cas/cas/internal/machine/parallel"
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
	n, zeros := 0, 0
	for term := range f.sequenceOf(g) {
		if core.IsZero(term) {
			zeros++
		} else if n > 0 && zeros >= degree-1 && slices.Equal(term, f.One()) {
			return n
		} else {
			zeros = 0
		}
		if n++; n == mostRatio*degree || n%degree == 0 && ctx.Err() != nil {
			break
		}
	}
	return 0
}

// sequenceOf yields an endless sequence that starts with 1, and has the monic g as its characteristic polynomial: the terms of 1/g in falling powers.
func (f Field[W]) sequenceOf(g core.Poly[W]) iter.Seq[[]W] {
	return func(yield func([]W) bool) {
		const leastBlock = 256
		m, block := f.NewModulus(g), max(f.Degree(g), leastBlock)
		for rest := f.MulX(f.One(), f.Degree(g)-1); ; {
			var terms core.Poly[W]
			terms, rest = m.DivRem(f.MulX(rest, block))
			for i := block - 1; i >= 0; i-- {
				if !yield(f.Coeff(terms, i)) {
					return
				}
			}
		}
	}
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
	phi := s.cyclotomic(m)
	if s.Degree(phi) == degree {
		return []core.Poly[W]{phi}, nil
	}
	var first core.Poly[W]
	c := newCosets(s.Size, m)
	// With r factors, the periods take about r·d steps for each coset, and the field some d·log q products of size d.
	if s.Degree(phi)/degree*len(c.leaders) < tuning.PeriodsRatio*degree*s.Size.BitLen() {
		first, err = s.factorByPeriods(ctx, phi, degree, c)
	} else {
		first, err = s.factorByRootOfUnity(ctx, m, degree)
	}
	if err != nil {
		return nil, err
	}
	return s.conjugates(ctx, first, c)
}

// factorByRootOfUnity returns the minimal polynomial of an m-th one, which it finds in a field of that degree.
func (s Splitter[W]) factorByRootOfUnity(ctx context.Context, m, degree int) (_ core.Poly[W], err error) {
	var defining core.Poly[W]
	for isField := false; !isField; {
		defining = s.Add(s.MulX(s.One(), degree), s.trial(degree))
		if isField, err = s.IsIrreducible(ctx, defining); cmp.Or(err, ctx.Err()) != nil {
			return nil, cmp.Or(err, ctx.Err())
		}
	}
	field, cofactor := s.NewModulus(defining), new(big.Int).Quo(Power(s.Size, degree), big.NewInt(int64(m)))
	var root core.Poly[W]
	isOfLowerOrder := func(prime int) bool {
		power, _ := field.Pow(ctx, root, big.NewInt(int64(m/prime))) // the next power reports an ended context
		return s.Equal(power, s.One())
	}
	for len(root) == 0 || slices.ContainsFunc(cyclotomy.Primes(m), isOfLowerOrder) {
		if root, err = field.Pow(ctx, s.trial(degree), cofactor); cmp.Or(err, ctx.Err()) != nil {
			return nil, cmp.Or(err, ctx.Err())
		}
	}
	var terms []W
	for power, by := s.One(), field.NewMultiplier(root); s.Len(terms) < 2*degree && ctx.Err() == nil; power = by.Mul(power) {
		terms = append(terms, s.Coeff(power, 0)...)
	}
	return s.leastRecurrence(ctx, terms)
}

// leastRecurrence is Recurrence, on packed bits where the field has them.
func (f Field[W]) leastRecurrence(ctx context.Context, terms []W) (core.Poly[W], error) {
	if bits, ok := f.packed(f.Reverse(terms, f.Len(terms))); ok {
		return unpacked[W](gf2.Recurrence(bits, f.Len(terms))), ctx.Err()
	}
	return f.Recurrence(ctx, terms)
}

// conjugates returns every factor of Φ_m, given one. If that has the root ζ, each j-th term
// of its recurrent sequence makes a sequence whose minimal polynomial has the root ζ^j.
func (f Field[W]) conjugates(ctx context.Context, first core.Poly[W], c cosets) ([]core.Poly[W], error) {
	m, degree := len(c.of), f.Degree(first)
	sequence, primes := make([]W, 0, m*f.Width()), cyclotomy.Primes(m)
	for term := range f.sequenceOf(first) {
		if sequence = append(sequence, term...); f.Len(sequence) == m {
			break
		}
	}
	units := slices.DeleteFunc(slices.Clone(c.leaders), func(j int) bool {
		return slices.ContainsFunc(primes, func(p int) bool { return j%p == 0 })
	})
	factors, faults := make([]core.Poly[W], len(units)), make([]error, len(units))
	factors[0] = first
	parallel.For(len(units)-1, degree > tuning.SharePolyWords, func(i int) {
		terms := f.Vector(2 * degree)
		for t, at := 0, 0; t < 2*degree; t, at = t+1, (at+units[i+1])%m {
			copy(f.Coeff(terms, t), f.Coeff(sequence, at))
		}
		factors[i+1], faults[i+1] = f.leastRecurrence(ctx, terms)
	})
	return factors, cmp.Or(faults...)
}

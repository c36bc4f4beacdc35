package finite

import (
	"context"
	"math/big"
	"math/rand/v2"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/gf2"
	"github.com/cas/cas/internal/machine/tuning"
)

// A Splitter separates irreducible factors of one degree, as Cantor and Zassenhaus do.
type Splitter[W comparable] struct {
	Field[W]
	// trial returns the next polynomial to try, of at most that many terms.
	trial func(terms int) core.Poly[W]
	// inOrder says that the trials are not random.
	inOrder bool
}

// Seeded returns a Splitter whose trials are pseudo-random and the same on every
// run. The field's elements are vectors over prime, its prime field.
func (f Field[W]) Seeded(prime *core.Polys[W]) Splitter[W] {
	source := rand.NewChaCha8([32]byte{})
	bytes := make([]byte, prime.Ring().Characteristic().BitLen()/8+9)
	v := new(big.Int)
	return Splitter[W]{f, func(terms int) core.Poly[W] {
		z := f.Vector(terms)
		for i := range prime.Len(z) {
			_, _ = source.Read(bytes) // never fails
			prime.Ring().SetInt(prime.Coeff(z, i), v.SetBytes(bytes))
		}
		return f.Trim(z)
	}, false}
}

// InOrder returns a Splitter for a small, odd prime field that tries all
// polynomials in turn, and so uses no randomness.
func (f Field[W]) InOrder() Splitter[W] {
	p := f.Size.Int64()
	next := p
	return Splitter[W]{f, func(int) core.Poly[W] {
		var z core.Poly[W]
		for digits := next; digits > 0; digits /= p {
			z = append(z, f.Element(digits%p)...)
		}
		next++
		return z
	}, true}
}

// InTurn returns a Splitter that uses no randomness. The field's elements are vectors over prime. It tries x + a for each
// polynomial a in turn or, in characteristic 2, each polynomial of a basis. Some trial tells any two factors apart.
func (f Field[W]) InTurn(prime *core.Polys[W]) Splitter[W] {
	p, tried := prime.Ring().Characteristic(), int64(-1)
	return Splitter[W]{f, func(terms int) core.Poly[W] {
		tried++
		a := f.Vector(terms)
		places := prime.Len(a)
		degree := places / terms
		if p.Bit(0) == 0 {
			copy(prime.Coeff(a, degree+int(tried)%(places-degree)), prime.One())
			return f.Trim(a)
		}
		// The first shifts stay out of the prime field, where none would tell conjugates apart.
		rest := big.NewInt(tried)
		for place := 0; place < places && (place <= degree || rest.Sign() > 0); place++ {
			digit := new(big.Int)
			if rest.QuoRem(rest, p, digit); place > 0 && place <= degree {
				digit.Add(digit, big.NewInt(1))
			}
			prime.Ring().SetInt(prime.Coeff(a, place), digit)
		}
		return f.Trim(a)
	}, true}
}

// Split returns a proper monic factor of a group of at least two.
func (s Splitter[W]) Split(ctx context.Context, group Group[W]) (core.Poly[W], error) {
	if _, isPrime := s.Ring().(core.Modular[W]); isPrime && group.Degree == 1 && !s.inOrder && s.Size.BitLen() > tuning.ShiftSplitBits {
		return s.splitByShifting(ctx, group.Poly)
	}
	terms := min(s.Degree(group.Poly), 2*group.Degree)
	return s.splitWith(ctx, group.Poly, Power(s.Size, group.Degree), func() core.Poly[W] { return s.trial(terms) })
}

// splitWith is Split by trials whose value modulo each factor lies in the field of that size.
func (s Splitter[W]) splitWith(ctx context.Context, g core.Poly[W], size *big.Int, trial func() core.Poly[W]) (core.Poly[W], error) {
	for m := s.NewModulus(g); ; {
		a := m.Rem(trial())
		var test core.Poly[W] // takes two values, about equally often, in each field
		if size.Bit(0) == 1 {
			power, err := m.Pow(ctx, a, new(big.Int).Rsh(size, 1))
			if err != nil {
				return nil, err
			}
			test = s.Sub(power, s.One())
		} else if bits, ok := s.packed(g); ok {
			start, _ := s.packed(a)
			test = unpacked[W](binaryTrace(ctx, start, bits, size.BitLen()-1))
		} else {
			for i := 1; i < size.BitLen() && ctx.Err() == nil; i++ {
				test, a = s.Add(test, a), m.Mul(a, a)
			}
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		factor, err := s.GCD(ctx, g, test)
		if err != nil || s.Degree(factor) > 0 && len(factor) < len(g) {
			return factor, err
		}
	}
}

// SplitLinear is Split for a product of linear factors.
func (s Splitter[W]) SplitLinear(ctx context.Context, h core.Poly[W]) (core.Poly[W], error) {
	return s.Split(ctx, Group[W]{h, 1})
}

// Irreducibles returns the factors of the groups.
func (s Splitter[W]) Irreducibles(ctx context.Context, groups ...Group[W]) (factors []core.Poly[W], err error) {
	for _, group := range groups {
		pieces := []core.Poly[W]{group.Poly}
		if _, isPrime := s.Ring().(core.Modular[W]); isPrime && group.Degree == 1 && s.Size.Bit(0) == 1 && !s.inOrder {
			pieces, err = s.LinearFactors(ctx, group.Poly)
		}
		for i := 0; i < len(pieces) && err == nil; i++ {
			factors, err = s.appendFactors(ctx, factors, Group[W]{pieces[i], group.Degree}, nil)
		}
		if err != nil {
			return nil, err
		}
	}
	return factors, nil
}

// appendFactors splits a group by halves. Modulo each factor the trace lies in the field itself, so a trial with it takes
// a power of q's size and not of q^d's. One trace serves the pieces too, for as long as it tells some of their factors apart.
func (s Splitter[W]) appendFactors(ctx context.Context, factors []core.Poly[W], group Group[W], trace core.Poly[W]) (_ []core.Poly[W], err error) {
	if s.Degree(group.Poly) == group.Degree {
		return append(factors, group.Poly), nil
	}
	var factor core.Poly[W]
	if _, packs := s.Ring().(gf2.Packer); packs || s.inOrder || group.Degree == 1 {
		factor, err = s.Split(ctx, group)
	} else {
		for trace = s.Rem(trace, group.Poly); s.Degree(trace) < 1; {
			if trace, err = s.randomTrace(ctx, group); err != nil {
				return nil, err
			}
		}
		factor, err = s.splitWith(ctx, group.Poly, s.Size, func() core.Poly[W] { return s.Add(s.Mul(trace, s.trial(1)), s.trial(1)) })
	}
	if err == nil {
		factors, err = s.appendFactors(ctx, factors, Group[W]{factor, group.Degree}, trace)
	}
	if err != nil {
		return nil, err
	}
	return s.appendFactors(ctx, factors, Group[W]{s.Quo(group.Poly, factor), group.Degree}, trace)
}

// randomTrace returns a + a^q + ... with as many terms as the group's degree. Modulo any two factors, the random a is uniform.
func (s Splitter[W]) randomTrace(ctx context.Context, group Group[W]) (core.Poly[W], error) {
	next, err := s.frobeniusMap(ctx, s.NewModulus(group.Poly), nil, group.Degree-1)
	a := s.trial(2 * group.Degree)
	trace := a
	for i := 1; i < group.Degree && err == nil; i++ {
		a, err = next(a)
		trace = s.Add(trace, a)
	}
	return trace, err
}

// Factor returns the irreducible factors of the monic, squarefree g.
func (s Splitter[W]) Factor(ctx context.Context, g core.Poly[W]) (factors []core.Poly[W], err error) {
	if indices := s.cyclotomicIndices(ctx, g); indices != nil && !s.inOrder {
		for i := 0; i < len(indices) && err == nil; i++ {
			var more []core.Poly[W]
			more, err = s.factorCyclotomic(ctx, indices[i])
			factors = append(factors, more...)
		}
		return factors, err
	}
	groups, err := s.DistinctDegree(ctx, g)
	if err != nil {
		return nil, err
	}
	return s.Irreducibles(ctx, groups...)
}

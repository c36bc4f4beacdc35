package factors

import (
	"context"
	"math/big"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/galois"
	"github.com/cas/cas/algos/internal/sortedmerge"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/report/refuse"
)

// A Poly is a list of coefficients, lowest first.
type Poly = []*big.Int

// A Factorisation is f ≡ p^Content·Unit·∏ Coprime (mod p^k), with f's basic-irreducible factors.
type Factorisation struct {
	Counts
	Modulus algos.PrimePower
	Unknown string
	Content int
	// Unit is invertible. It is a constant unless p divides the leading coefficient of f/p^Content.
	Unit Poly
	// Coprime holds monic polynomials, each a power of its own irreducible mod p.
	Coprime []Poly
	// Powers has each of those as a power: modulo a prime, of an irreducible; otherwise of a base if one was found, or else of itself.
	Powers []Power[Poly]
	// Families are disjoint, and hold every basic-irreducible factor.
	Families []Family
}

// A Family is the Size monic polynomials that are congruent to Poly modulo p^Length.
type Family struct {
	Poly   Poly
	Length int
	Size   *big.Int
}

// A Power is Base^Exponent.
type Power[P Poly | ExtensionPoly] struct {
	Base     P
	Exponent int
	// Basic says that Base is irreducible modulo p.
	Basic bool
}

// Find returns the factors of f modulo the prime power m. It draws on a seeded
// random generator, which affects its running time and never its result.
func Find[W comparable](ctx context.Context, s algos.Settings[W], f *expr.Expr, m algos.Modulus) (*Factorisation, error) {
	found, err := FindIn(ctx, s, f, m, algos.Extension{})
	if err != nil {
		return nil, err
	}
	result := &Factorisation{Counts: found.Counts, Modulus: found.Modulus, Unknown: found.Unknown, Content: found.Content, Unit: flat(found.Unit)}
	for i, power := range found.Powers {
		result.Coprime = append(result.Coprime, flat(found.Coprime[i]))
		result.Powers = append(result.Powers, Power[Poly]{flat(power.Base), power.Exponent, power.Basic})
	}
	for _, family := range found.Families {
		result.Families = append(result.Families, Family{flat(family.Poly), family.Length, family.Size})
	}
	return result, nil
}

// An ExtensionPoly is a list of coefficients in an extension, lowest first.
type ExtensionPoly = []algos.Element

func nested(poly Poly) ExtensionPoly { return slices.Collect(slices.Chunk(poly, 1)) }

func flat(poly ExtensionPoly) Poly { return slices.Concat(poly...) }

// An ExtensionFactorisation is a [Factorisation] over an extension. If that is ramified, its Content and Lengths are powers of the uniformiser.
type ExtensionFactorisation struct {
	Counts
	Modulus  algos.PrimePower
	Unknown  string
	Basis    algos.Basis
	Content  int
	Unit     ExtensionPoly
	Coprime  []ExtensionPoly
	Powers   []Power[ExtensionPoly]
	Families []ExtensionFamily

	// typed is the formula, whose own factors may spare [Refine] a search.
	typed *expr.Expr
}

// An ExtensionFamily is a [Family] over a Galois ring.
type ExtensionFamily struct {
	Poly   ExtensionPoly
	Length int
	Size   *big.Int
}

// FindIn is [Find] over the integers of an extension.
func FindIn[W comparable](ctx context.Context, s algos.Settings[W], f *expr.Expr, m algos.Modulus, ext algos.Extension) (_ *ExtensionFactorisation, err error) {
	defer refuse.Recover(&err)
	p, err := newPrimitive(ctx, s, f, m, ext, true)
	if err != nil {
		return nil, err
	}
	return p.factorisation(ctx)
}

// FindEach is [FindIn] without an extension, at each prime power of any modulus above 1, in the order of their primes.
func FindEach[W comparable](ctx context.Context, s algos.Settings[W], f *expr.Expr, m algos.Modulus) (each []*ExtensionFactorisation, err error) {
	defer refuse.Recover(&err)
	q, err := galois.NewQuestion(s, f, algos.Extension{})
	if err != nil {
		return nil, err
	}
	q.Explicit = true
	if m, err = q.Modulus(ctx, m); err != nil {
		return nil, err
	}
	if len(m.Powers()) == 0 {
		return nil, refuse.Undefinedf("every polynomial is zero modulo 1, so it has infinitely many factors")
	}
	for _, power := range m.Powers() {
		p, err := primitiveAt(ctx, q, power)
		if err != nil {
			return nil, err
		}
		found, err := p.factorisation(ctx)
		if err != nil {
			return nil, err
		}
		each = append(each, found)
	}
	return each, nil
}

func (p *primitive[W]) factorisation(ctx context.Context) (*ExtensionFactorisation, error) {
	blocks, unit, err := p.blocks(ctx)
	if err != nil {
		return nil, err
	}
	result := &ExtensionFactorisation{
		Modulus: algos.PrimePower{P: new(big.Int).Set(p.P), K: p.K}, Counts: Counts{new(big.Int), map[int]*big.Int{}},
		Unknown: p.question.Unknown, Basis: p.question.Basis(p.Ring), Content: p.content, Unit: p.Elements(unit, p.precision),
		typed: p.question.F,
	}
	for _, b := range blocks {
		families, err := p.families(ctx, b)
		if err != nil {
			return nil, err
		}
		for _, family := range families {
			family.Size = new(big.Int).Set(finite.Power(p.P, p.Degree*(len(family.Poly)-1)*(p.Precision-family.Length)))
			result.add(len(family.Poly)-1, family.Size)
			result.Families = append(result.Families, family)
		}
		base, exponent := p.asPower(ctx, b)
		result.Coprime = append(result.Coprime, b.written)
		result.Powers = append(result.Powers, Power[ExtensionPoly]{p.Elements(base, p.precision), exponent, exponent == b.multiplicity})
	}
	slices.SortFunc(result.Families, func(a, b ExtensionFamily) int { return compare(a.Poly, b.Poly) })
	return result, ctx.Err()
}

func compare(a, b ExtensionPoly) int {
	if len(a) != len(b) {
		return len(a) - len(b)
	}
	return slices.CompareFunc(a, b, sortedmerge.Compare)
}

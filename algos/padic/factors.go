package padic

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math/big"
	"slices"
	"strings"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/galois"
	"github.com/cas/cas/algos/internal/montes"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/report/notation"
	"github.com/cas/cas/internal/report/refuse"
)

// A Type is how many distinct irreducible factors have the ramification index E and the residue degree F.
type Type struct{ E, F, Count int }

// FactorCounts are numbers of monic irreducible factors.
type FactorCounts struct {
	Distinct, WithMultiplicity int
	// Types divides Distinct, by rising E and then F.
	Types []Type
}

func (c *FactorCounts) add(t Type, multiplicity int) {
	c.Distinct, c.WithMultiplicity = c.Distinct+t.Count, c.WithMultiplicity+t.Count*multiplicity
	i, known := slices.BinarySearchFunc(c.Types, t, func(a, b Type) int { return cmp.Or(a.E-b.E, a.F-b.F) })
	if known {
		c.Types[i].Count += t.Count
	} else {
		c.Types = slices.Insert(c.Types, i, t)
	}
}

// CountFactors counts the irreducible factors of a nonzero f over Q_p or an extension. It is deterministic, and takes polynomial time.
// If f defines a number field, the factors' types are those of the primes above p.
// If the coefficients have O(p^n), it refuses unless it proves that the missing digits do not matter.
func CountFactors[W comparable](ctx context.Context, s algos.Settings[W], f *expr.Expr, p *big.Int, ext algos.Extension) (_ *FactorCounts, err error) {
	defer refuse.Recover(&err)
	if f != nil && f.IsInexact() {
		return countInexactFactors(ctx, s, f, p, ext)
	}
	counts := &FactorCounts{}
	q, err := galois.NewQuestion(s, f, ext)
	if err != nil {
		return nil, err
	}
	for part, err := range sorted(ctx, q, p, false) {
		if err != nil {
			return nil, err
		}
		for _, block := range part.blocks {
			for _, leaf := range block.Leaves {
				counts.add(Type{leaf.E, leaf.F, leaf.Count}, part.multiplicity)
			}
		}
	}
	return counts, nil
}

// A sortedPart is a squarefree part, or the reversal of one, whose integral roots are sorted by their factors.
type sortedPart[W comparable] struct {
	montes.Search[W]
	ring         func() galois.Ring[W]
	blocks       []montes.Block[W]
	multiplicity int
}

// sorted yields each squarefree part and, if it has roots that are not integral, its reversal, whose small roots are their inverses.
func sorted[W comparable](ctx context.Context, q galois.Question[W], p *big.Int, find bool) iter.Seq2[sortedPart[W], error] {
	return func(yield func(sortedPart[W], error) bool) {
		q.Explicit = true
		exact, err := q.ExactProduct(ctx, p)
		if err != nil {
			yield(sortedPart[W]{}, err)
			return
		}
		parts, err := exact.Parts(ctx)
		if err != nil {
			yield(sortedPart[W]{}, err)
			return
		}
		for _, part := range parts {
			left := exact.Degree(part.Poly)
			for _, reversed := range []bool{false, true} {
				if left == 0 {
					break
				} else if reversed {
					part.Poly = exact.Reverse(part.Poly, exact.Len(part.Poly))
				}
				g, _ := exact.Primitive(part.Poly)
				found := sortedPart[W]{Search: montes.Search[W]{OnlyZero: reversed}, multiplicity: part.Multiplicity}
				found.Source, found.ring = q.Source(ctx, g, p)
				ring, _, _, err := found.Source(1)
				if err != nil {
					yield(sortedPart[W]{}, err)
					return
				}
				if found.Size = found.ring().Size(); find {
					found.Prime = found.ring().Integers.At(1)
				}
				found.blocks, err = found.Run(ctx)
				if err != nil {
					yield(sortedPart[W]{}, err)
					return
				}
				for _, block := range found.blocks {
					left -= block.Multiplicity * ring.At(1).Degree(block.Residue)
				}
				if !yield(found, nil) {
					return
				}
			}
		}
	}
}

// A Factor is a monic irreducible factor, cut short.
type Factor struct {
	// Coefficients are lowest first, and each is as the Value of a [Root].
	Coefficients [][]*big.Rat
	// E is the ramification index of the field that it defines, and F the residue degree.
	Multiplicity, E, F int
}

// A Factorisation is the distinct monic irreducible factors, by degree, coefficients, multiplicity, E and F. Two that agree in all the digits both appear.
type Factorisation struct {
	FactorCounts
	P       *big.Int
	Digits  int
	Unknown string
	// Basis is nil without an extension.
	Basis   *algos.Basis
	Factors []Factor
}

// FindFactors returns the irreducible factors of a nonzero f over Q_p or an extension, to that many digits, each of which is proved.
// It draws on a seeded random generator, which affects its running time and never its result.
// If the coefficients have O(p^n), the result's Digits may be fewer, and it refuses where [CountFactors] does.
func FindFactors[W comparable](ctx context.Context, s algos.Settings[W], f *expr.Expr, p *big.Int, digits int, ext algos.Extension) (_ *Factorisation, err error) {
	defer refuse.Recover(&err)
	q, err := galois.NewQuestion(s, f, ext)
	if err != nil {
		return nil, err
	}
	if digits < 1 {
		return nil, errDigits
	}
	if f.IsInexact() {
		return findInexactFactors(ctx, s, f, p, digits, ext)
	}
	result := &Factorisation{Digits: digits, Unknown: q.Unknown}
	for part, err := range sorted(ctx, q, p, true) {
		if err != nil {
			return nil, err
		}
		r := part.ring()
		n := r.Ramification * (digits + r.Denominator())
		if part.OnlyZero {
			v, err := constantValuation(part.Source)
			if err != nil {
				return nil, err
			}
			n += 2 * r.Ramification * r.Digits(v)
		}
		factors, err := part.Lift(ctx, part.blocks, n)
		if err != nil {
			return nil, err
		}
		for _, factor := range factors {
			r = part.ring()
			px := r.Local.At(n)
			if part.OnlyZero {
				factor.Poly = px.Reverse(factor.Poly, px.Len(factor.Poly))
			}
			coefficients, err := quotients(r, factor.Poly, px.Lead(factor.Poly), n, digits)
			if err != nil {
				return nil, err
			}
			result.Factors = append(result.Factors, Factor{coefficients, part.multiplicity, factor.E, factor.F})
			result.add(Type{factor.E, factor.F, 1}, part.multiplicity)
		}
	}
	q.Explicit = true
	result.P = new(big.Int).Set(p)
	result.Basis, err = basisOf(ctx, q, p, digits)
	if err != nil {
		return nil, err
	}
	result.sort()
	return result, nil
}

func (f *Factorisation) sort() {
	slices.SortFunc(f.Factors, func(a, b Factor) int {
		byCoefficients := slices.CompareFunc(a.Coefficients, b.Coefficients, func(x, y []*big.Rat) int { return slices.CompareFunc(x, y, (*big.Rat).Cmp) })
		return cmp.Or(len(a.Coefficients)-len(b.Coefficients), byCoefficients, a.Multiplicity-b.Multiplicity, a.E-b.E, a.F-b.F)
	})
}

// String returns the counts in words.
func (c FactorCounts) String() string {
	text := notation.CountedInt(c.Distinct, "irreducible factor", "irreducible factors")
	for _, t := range c.Types {
		text += fmt.Sprintf("; %d with e = %d, f = %d", t.Count, t.E, t.F)
	}
	return text
}

// Write returns a factor as text, with its precision.
func (f *Factorisation) Write(factor Factor) string {
	coefficients, generator := make([][]string, len(factor.Coefficients)), ""
	for i, c := range factor.Coefficients {
		coefficients[i] = notation.Strings(c)
	}
	if f.Basis != nil {
		generator = f.Basis.Generator
	}
	return fmt.Sprintf("%s + O(%s)", notation.Nested(coefficients, generator, f.Unknown), notation.Style{}.Power(f.P.String(), f.Digits))
}

// String returns the count and the factors, a line each.
func (f *Factorisation) String() string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s over %s", notation.CountedInt(f.Distinct, "irreducible factor", "irreducible factors"), fieldName(f.P, f.Basis))
	if f.Distinct > 0 {
		b.WriteString(":")
	}
	for _, factor := range f.Factors {
		fmt.Fprintf(&b, "\n%s: e = %d, f = %d", f.Write(factor), factor.E, factor.F)
		if factor.Multiplicity > 1 {
			fmt.Fprintf(&b, ", %d times", factor.Multiplicity)
		}
	}
	return b.String()
}

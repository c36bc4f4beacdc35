// Package factors counts and finds the basic-irreducible factors of a polynomial
// modulo a prime power: its monic divisors that are irreducible modulo the prime.
package factors

import (
	"context"
	"math/big"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/galois"
	"github.com/cas/cas/algos/internal/rootstree"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/ideal"
	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/machine/tuning"
	"github.com/cas/cas/internal/report/refuse"
)

// Counts are numbers of basic-irreducible factors.
type Counts struct {
	Count *big.Int
	// ByDegree divides Count by degree. It has no zero entries.
	ByDegree map[int]*big.Int
}

func (c *Counts) add(degree int, count *big.Int) {
	if count.Sign() == 0 {
		return
	}
	if c.ByDegree[degree] == nil {
		c.ByDegree[degree] = new(big.Int)
	}
	c.ByDegree[degree].Add(c.ByDegree[degree], count)
	c.Count.Add(c.Count, count)
}

// primitive is f = p^content·g modulo p^K, with g known modulo p^precision.
type primitive[W comparable] struct {
	galois.Ring[W]
	residues           finite.Field[W]
	question           galois.Question[W]
	content, precision int
	// g is the product of the powers. Only a count does without it, and has more than one.
	g      core.Poly[W]
	powers []core.Part[W]
	// parts are the squarefree parts of g mod p. Without g, a multiplicity says only whether it is 1.
	parts []core.Part[W]
}

func newPrimitive[W comparable](ctx context.Context, s algos.Settings[W], f *expr.Expr, m algos.Modulus, ext algos.Extension, explicit bool) (*primitive[W], error) {
	q, err := galois.NewQuestion(s, f, ext)
	if err != nil {
		return nil, err
	}
	q.Explicit = explicit
	if m, err = q.Modulus(ctx, m); err != nil {
		return nil, err
	}
	if len(m.Powers()) != 1 {
		return nil, refuse.Undefinedf("basic-irreducible factors are defined modulo a prime power, and %s is not one", refuse.Excerpt(m.String()))
	}
	return primitiveAt(ctx, q, m.Powers()[0])
}

func primitiveAt[W comparable](ctx context.Context, q galois.Question[W], power algos.PrimePower) (*primitive[W], error) {
	r, err := q.Ring(ctx, power)
	if err != nil {
		return nil, err
	}
	powers, err := q.Product(ctx, r, !q.Explicit)
	if err != nil {
		return nil, err
	}
	p := &primitive[W]{Ring: r, residues: finite.NewField(r.Local.At(1), r.Field.Size), question: q, powers: r.Parts(powers)}
	contents := make([]int, len(powers))
	for i, part := range p.powers {
		contents[i] = r.Local.Valuation(part.Poly, r.Precision, r.Precision)
		if contents[i] > (r.Precision-p.content-1)/part.Multiplicity {
			return nil, refuse.Undefinedf("the polynomial is zero modulo %s, so it has infinitely many factors", refuse.Excerpt(algos.ModPrimePowers(power).String()))
		}
		p.content += contents[i] * part.Multiplicity
	}
	p.precision = r.Precision - p.content
	var residuals []core.Poly[W]
	for i, part := range p.powers {
		g := r.Local.At(p.precision).Trim(r.Local.Shift(part.Poly, r.Precision, p.precision, -contents[i]))
		p.powers[i].Poly = g
		for range galois.AtMost(powers[i].Exponent, 2) {
			residuals = append(residuals, p.residues.Trim(r.Local.Shift(g, p.precision, 1, 0)))
		}
	}
	if len(residuals) == 1 {
		p.g = p.powers[0].Poly
	}
	p.parts, err = p.residues.Squarefree(ctx, p.residues.Product(residuals...))
	return p, err
}

// Count returns how many monic basic-irreducible factors f has modulo the prime power m.
//
// It is deterministic: distinct-degree factorisation gives the product of the residue
// factors of degree b, and the factors above them are the roots in the Galois ring
// of degree b that reduce to its roots, b conjugates for each.
func Count[W comparable](ctx context.Context, s algos.Settings[W], f *expr.Expr, m algos.Modulus) (*Counts, error) {
	return CountIn(ctx, s, f, m, algos.Extension{})
}

// CountIn is [Count] over the integers of an extension.
func CountIn[W comparable](ctx context.Context, s algos.Settings[W], f *expr.Expr, m algos.Modulus, ext algos.Extension) (_ *Counts, err error) {
	defer refuse.Recover(&err)
	p, err := newPrimitive(ctx, s, f, m, ext, false)
	if err != nil {
		return nil, err
	}
	var groups []group[W]
	for _, part := range p.parts {
		found, err := p.residues.DistinctDegree(ctx, part.Poly)
		if err != nil {
			return nil, err
		}
		for _, g := range found {
			// Unless the coefficients lie in the extension, the groups are over the field below, and their factors may split.
			degree := g.Degree / gcd(g.Degree, max(1, p.Field.Degree))
			if err := p.checkCount(part, degree); err != nil {
				return nil, err
			}
			groups = append(groups, group[W]{g.Poly, degree, part.Multiplicity, p.powers})
		}
	}
	if err := p.splitOff(ctx, groups); err != nil {
		return nil, err
	}
	counts := &Counts{new(big.Int), map[int]*big.Int{}}
	for _, g := range groups {
		roots, err := p.rootsAbove(ctx, g)
		if err != nil {
			return nil, err
		}
		roots.Quo(roots, big.NewInt(int64(g.degree)))
		counts.add(g.degree, roots.Mul(roots, finite.Power(p.P, p.Degree*g.degree*p.content)))
	}
	return counts, nil
}

// A group is the product of the residue factors that have one degree and one multiplicity.
type group[W comparable] struct {
	poly                 core.Poly[W]
	degree, multiplicity int
	// powers have a product with the same roots above the group's as g.
	powers []core.Part[W]
}

// splitOff gives each group of repeated factors its own factor of g, so that its search need not reduce all of g.
// Past the precision from which a search tries a lower one first, it is left to that.
func (p *primitive[W]) splitOff(ctx context.Context, groups []group[W]) error {
	var repeated []*group[W]
	for i := range groups {
		if groups[i].multiplicity > 1 && groups[i].multiplicity < p.precision {
			repeated = append(repeated, &groups[i])
		}
	}
	if p.g == nil || len(repeated) < 2 || p.precision >= tuning.ProbePrecision {
		return nil
	}
	residuals := make([]core.Poly[W], len(repeated))
	for i, g := range repeated {
		residuals[i] = p.residues.Product(slices.Repeat([]core.Poly[W]{g.poly}, g.multiplicity)...)
	}
	lifted, err := finite.LiftAll(ctx, p.Local, p.g, residuals, p.precision)
	for i := 0; i < len(lifted) && err == nil; i++ {
		repeated[i].powers = []core.Part[W]{{Poly: lifted[i], Multiplicity: 1}}
	}
	return err
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// checkCount refuses a part whose factors of that degree may be too many to count.
func (p *primitive[W]) checkCount(part core.Part[W], degree int) error {
	free := p.PrimePower
	if part.Multiplicity == 1 {
		free.K = p.Digits(p.content)
	}
	return refuse.Bits(p.question.Limits, "the count's size in bits", float64(degree)*float64(p.Dimension)*free.Bits())
}

// rootsAbove counts the roots of g that reduce to the group's, in the Galois ring of its degree over the question's.
func (p *primitive[W]) rootsAbove(ctx context.Context, g group[W]) (*big.Int, error) {
	if g.multiplicity == 1 || p.precision == 1 {
		return big.NewInt(int64(p.residues.Degree(g.poly))), nil
	}
	root, err := ideal.Search[W]{
		Ring: p.Local, Precision: p.precision, FirstDigits: g.poly,
		Field: ideal.Finite[W]{Size: p.Field.Size, Degree: g.degree * max(1, p.Field.Degree)},
	}.RunProduct(ctx, g.powers...)
	if err != nil {
		return nil, err
	}
	return rootstree.Count(root, finite.Power(p.P, g.degree*p.Degree), p.precision), nil
}

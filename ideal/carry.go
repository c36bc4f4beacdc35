package ideal

import (
	"context"
	"math/big"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/machine/footprint"
	"github.com/cas/cas/internal/machine/tuning"
)

// A carriedBase is what matters of a base in a cluster. Its residual has at most that many roots there, which bounds its gain in valuation.
type carriedBase[W comparable] struct {
	base[W]
	roots int
}

// carriedInto returns what matters of b's bases in each cluster. That is nothing of one that is a unit there. Of another it is
// its factor there, whose cofactor is a unit, or its remainder by the n-th power of the generator, which vanishes, or else all of it.
func carriedInto[W comparable](ctx context.Context, b *branch[W], residuals []core.Poly[W], clusters []cluster[W]) ([][]carriedBase[W], error) {
	carried, residue := make([][]carriedBase[W], len(clusters)), b.tower.At(1)
	for i, f := range b.bases {
		var factors, generators []core.Poly[W]
		var split, reduced []int
		for j, c := range clusters {
			roots, degree := residue.Degree(c.factors[i]), residue.Degree(c.generator)
			switch {
			case roots == 0:
				continue
			case roots > 0 && f.isWorthSplitting(b.tower, degree, roots, len(clusters)):
				factors, split = append(factors, c.factors[i]), append(split, j)
			case b.tower.At(f.n).Len(f.g)/degree > 2*f.n && !residue.Equal(c.generator, residue.X()):
				generators, reduced = append(generators, c.generator), append(reduced, j)
			}
			if roots < 0 {
				roots = residue.Degree(residuals[i])
			}
			carried[j] = append(carried[j], carriedBase[W]{f, roots})
		}
		factors, err := finite.LiftAll(ctx, b.tower, f.g, factors, f.n)
		if err != nil {
			return nil, err
		}
		remainders, err := f.remainders(ctx, b.tower, generators)
		if err != nil {
			return nil, err
		}
		parts := append(factors, remainders...)
		for place, j := range append(split, reduced...) {
			carried[j][len(carried[j])-1].g = parts[place]
		}
	}
	return carried, nil
}

// isWorthSplitting reports whether a factor of that degree is to be split off a base, before a shift by the roots of a generator. It is one of that many clusters.
func (f base[W]) isWorthSplitting(tower *Tower[W], generatorDegree, degree, clusters int) bool {
	px, residue := tower.At(f.n), tower.At(1)
	terms, ratio := min(px.Len(f.g), f.n*generatorDegree), tuning.ClusterRatio
	if generatorDegree == 1 {
		// A shift by one digit is linear in the precision. A split is not, but the clusters share its cost.
		ratio *= max(1, px.Width()/residue.Width()/(4*clusters))
	}
	return terms >= ratio*max(degree, 2*generatorDegree)
}

// remainders returns those of a base by the n-th power of each generator.
func (f base[W]) remainders(ctx context.Context, tower *Tower[W], generators []core.Poly[W]) (_ []core.Poly[W], err error) {
	if generators == nil {
		return nil, nil
	}
	const copies = 40 // those of a division, and a product at each level of a tree
	if err := footprint.Need(ctx, copies*8*float64(len(f.g))); err != nil {
		return nil, err
	}
	px, powers := tower.At(f.n), make([]core.Poly[W], len(generators))
	for i, h := range generators {
		if powers[i], err = px.Pow(ctx, tower.Shift(h, 1, f.n, 0), big.NewInt(int64(f.n))); err != nil {
			return nil, err
		}
	}
	// A tree holds divisors of up to half g's length in all, since a longer product would shorten it by too little.
	remainders := make([]core.Poly[W], 0, len(powers))
	for len(powers) > 0 && ctx.Err() == nil {
		count := 1
		for length := len(powers[0]); count < len(powers) && length+len(powers[count]) <= len(f.g)/2; count++ {
			length += len(powers[count])
		}
		remainders = newProductTree(px, powers[:count]).appendRemainders(ctx, px, remainders, f.g)
		powers = powers[count:]
	}
	return remainders, ctx.Err()
}

// A productTree has the product of some monic polynomials, and the trees of their halves unless it is of one.
type productTree[W comparable] struct {
	product     core.Poly[W]
	left, right *productTree[W]
}

func newProductTree[W comparable](px *core.Polys[W], factors []core.Poly[W]) *productTree[W] {
	if len(factors) == 1 {
		return &productTree[W]{product: factors[0]}
	}
	left, right := newProductTree(px, factors[:len(factors)/2]), newProductTree(px, factors[len(factors)/2:])
	return &productTree[W]{px.Mul(left.product, right.product), left, right}
}

// appendRemainders appends those of g by each factor, unless the context ends.
func (t *productTree[W]) appendRemainders(ctx context.Context, px *core.Polys[W], to []core.Poly[W], g core.Poly[W]) []core.Poly[W] {
	if g = px.Rem(g, t.product); t.left == nil || ctx.Err() != nil {
		return append(to, g)
	}
	return t.right.appendRemainders(ctx, px, t.left.appendRemainders(ctx, px, to, g), g)
}

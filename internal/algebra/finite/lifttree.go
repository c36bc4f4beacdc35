package finite

import (
	"cmp"
	"context"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/parallel"
	"github.com/cas/cas/internal/machine/tuning"
)

// A factorTree is a product tree, balanced by degree, of monic polynomials that lie side by side in one vector.
// Its walks use no core.Local, so they may share cores. They stop short if the context ends, which the caller must then check.
type factorTree[W comparable] struct {
	// children are nil at a leaf, which is factor number index, and starts at that element of the vector.
	children     []*factorTree[W]
	index, start int
	degree       int

	product core.Poly[W]
	// divisor is the product as it was at the last prepare. So is modulus, unless that would not pay.
	divisor core.Poly[W]
	modulus *core.Modulus[W]
}

// newFactorTree returns the tree of at least one factor, and its leaves in their order.
func newFactorTree[W comparable](px *core.Polys[W], factors []core.Poly[W]) (root *factorTree[W], leaves []*factorTree[W]) {
	start := 0
	for i, factor := range factors {
		leaves = append(leaves, &factorTree[W]{index: i, start: start, degree: px.Degree(factor)})
		start += px.Len(factor)
	}
	byDegree := func(a, b *factorTree[W]) int { return cmp.Compare(a.degree, b.degree) }
	return joined(slices.SortedStableFunc(slices.Values(leaves), byDegree), start-len(factors)), leaves
}

// joined returns the tree of leaves of rising degrees, which have that sum.
func joined[W comparable](leaves []*factorTree[W], degree int) *factorTree[W] {
	if len(leaves) == 1 {
		return leaves[0]
	}
	cut, low := 1, leaves[0].degree
	for ; cut < len(leaves)-1 && 2*low+leaves[cut].degree < degree; cut++ {
		low += leaves[cut].degree
	}
	return &factorTree[W]{children: []*factorTree[W]{joined(leaves[:cut], low), joined(leaves[cut:], degree-low)}, degree: degree}
}

// part returns a leaf's own elements of a vector.
func (t *factorTree[W]) part(px *core.Polys[W], x []W) []W {
	end := (t.start + t.degree + 1) * px.Width()
	return x[t.start*px.Width() : end : end]
}

// eachChild visits both, and reports whether the context is still live. Children of unequal sizes leave the cores to their products.
func (t *factorTree[W]) eachChild(ctx context.Context, px *core.Polys[W], visit func(i int)) bool {
	smaller := min(t.children[0].degree, t.children[1].degree)
	isLong := t.degree*px.Width() >= tuning.ShareTreeWords
	parallel.For(2, isLong && 5*smaller >= 2*t.degree, func(i int) {
		if !isLong || ctx.Err() == nil {
			visit(i)
		}
	})
	return !isLong || ctx.Err() == nil
}

// multiply sets the products.
func (t *factorTree[W]) multiply(ctx context.Context, px *core.Polys[W], factors []W) {
	if t.children == nil {
		t.product = t.part(px, factors)
	} else if t.eachChild(ctx, px, func(i int) { t.children[i].multiply(ctx, px, factors) }) {
		t.product = px.Mul(t.children[0].product, t.children[1].product)
	}
}

// prepare makes the products the divisors of descend. It is given this one's modulus, or nil.
func (t *factorTree[W]) prepare(px *core.Polys[W], m *core.Modulus[W]) {
	t.divisor, t.modulus = t.product, m
	for _, child := range t.children {
		// A kept reciprocal is as long as its divisor, which is too long for a short quotient.
		if child.children == nil || 4*t.degree > 5*child.degree && len(child.product) < tuning.KeptModulusWords {
			child.prepare(px, px.NewModulus(child.product))
		} else {
			child.prepare(px, nil)
		}
	}
}

// combination returns the sum of each leaf's weight times the product of the other leaves.
func (t *factorTree[W]) combination(ctx context.Context, px *core.Polys[W], weight func(leaf *factorTree[W]) core.Poly[W]) core.Poly[W] {
	if t.children == nil {
		return weight(t)
	}
	var terms [2]core.Poly[W]
	t.eachChild(ctx, px, func(i int) { terms[i] = px.Mul(t.children[i].combination(ctx, px, weight), t.children[1-i].product) })
	return px.Add(terms[0], terms[1])
}

// descend visits each leaf with the remainder of a by its divisor.
func (t *factorTree[W]) descend(ctx context.Context, px *core.Polys[W], a core.Poly[W], visit func(leaf *factorTree[W], remainder core.Poly[W])) {
	if t.modulus != nil {
		a = t.modulus.Rem(a)
	} else {
		a = px.Rem(a, t.divisor)
	}
	if t.children == nil {
		visit(t, a)
		return
	}
	t.eachChild(ctx, px, func(i int) { t.children[i].descend(ctx, px, a, visit) })
}

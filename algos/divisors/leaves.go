package divisors

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/factors"
	"github.com/cas/cas/algos/internal/matrix"
	"github.com/cas/cas/algos/internal/montes"
	"github.com/cas/cas/core"
	"github.com/cas/cas/ideal"
)

// leaves are the irreducible factors over Z_p of a block whose lifts all factor alike.
//
// Multiplication (g, h) → g·h has the resultant for its Jacobian. So the pairs modulo p^k whose product is f number the mean,
// over f's lifts, of the sum of p^v(Res(g, h)) over their factorisations. Here that sum is the same for every lift.
// Past the discriminant's valuation this is the theorem of von zur Gathen and Hartlieb.
type leaves struct {
	polys []factors.Poly
	// resultants has the valuation of each two's.
	resultants [][]int
}

// leafCount returns how many irreducible factors each lift of a power of the residue has, or 0 if that many digits do not decide it.
func (b *block[W]) leafCount(f core.Poly[W], digits int) (count int, _ error) {
	if digits == 1 {
		return 0, nil
	}
	source := func(int) (core.Local[W], core.Poly[W], int, error) { return b.ring, f, digits, nil }
	blocks, err := montes.Search[W]{Source: source, Size: b.modulus.P}.Run(b.ctx)
	if _, isOpen := errors.AsType[*montes.Undecided[W]](err); isOpen {
		return 0, nil
	} else if err != nil {
		return 0, err
	}
	for _, leaf := range blocks[0].Leaves {
		count += leaf.Count
	}
	return count, nil
}

// decide finds the leaves, if there are any.
func (b *block[W]) decide() (err error) {
	f, count := b.polys().Ints(b.poly), 1
	if b.multiplicity > 1 {
		count, err = b.leafCount(b.poly, b.precision)
	}
	if count == 1 {
		b.leaves = &leaves{[]factors.Poly{f}, [][]int{{0}}}
	}
	if count <= 1 || err != nil {
		return err
	}
	source := func(least int) (core.Local[W], core.Poly[W], int, error) {
		ring, err := ideal.PAdic(b.settings.Backend, b.modulus.P, least)
		if err != nil {
			return nil, nil, 0, err
		}
		return ring, ring.At(least).FromInts(f...), least, nil
	}
	search := montes.Search[W]{Source: source, Size: b.modulus.P, Prime: b.ring.At(1), InTurn: true}
	blocks, err := search.Run(b.ctx)
	if err != nil {
		return err
	}
	for digits := b.precision; b.leaves == nil && err == nil; digits *= 2 {
		var lifted []montes.Factor[W]
		if lifted, err = search.Lift(b.ctx, blocks, digits); err == nil {
			b.leaves, err = b.leavesOf(lifted, digits)
		}
	}
	return err
}

// leavesOf returns nil if some resultant needs more digits.
func (b *block[W]) leavesOf(lifted []montes.Factor[W], digits int) (*leaves, error) {
	ring, err := ideal.PAdic(b.settings.Backend, b.modulus.P, digits)
	if err != nil {
		return nil, err
	}
	l := &leaves{}
	for i, f := range lifted {
		l.polys, l.resultants = append(l.polys, ring.At(digits).Ints(f.Poly)), append(l.resultants, make([]int, len(lifted)))
		for j, g := range lifted[:i] {
			valuation, isKnown, err := resultantValuation(b.ctx, ring, digits, f.Poly, g.Poly)
			if !isKnown || err != nil {
				return nil, err
			}
			l.resultants[i][j], l.resultants[j][i] = valuation, valuation
		}
	}
	return l, nil
}

// resultantValuation returns that of the determinant of multiplication by one monic polynomial modulo the other.
func resultantValuation[W comparable](ctx context.Context, ring core.Local[W], digits int, f, g core.Poly[W]) (valuation int, isKnown bool, _ error) {
	if len(f) < len(g) {
		f, g = g, f
	}
	px := ring.At(digits)
	rows := make([][]W, px.Degree(g))
	for i := range rows {
		f = px.Rem(f, g)
		rows[i], f = px.Padded(f, len(rows)), px.MulX(f, 1)
	}
	e := matrix.Echelon[W]{Ring: matrix.OverLocal(ring, digits), OnPivot: func(int, int) error { return ctx.Err() }}
	if err := e.Eliminate(rows, len(rows)); err != nil || e.Rank() < len(rows) {
		return 0, false, err
	}
	for _, v := range e.Valuations {
		valuation += v
	}
	return valuation, true, ctx.Err()
}

// against returns the valuation of one leaf's resultant with all the others.
func (l *leaves) against(i int) (valuation int) {
	for _, v := range l.resultants[i] {
		valuation += v
	}
	return valuation
}

// total returns the sum over all pairs.
func (l *leaves) total() (valuation int) {
	for i := range l.polys {
		valuation += l.against(i)
	}
	return valuation / 2
}

func (l *leaves) degree(i int) int { return len(l.polys[i]) - 1 }

// counts returns, for each degree, the sum of p^v(Res(g, h)) over the ways to share the leaves between a g of that degree and an h.
func (l *leaves) counts(ctx context.Context, p *big.Int) ([]*big.Int, error) {
	all := make([]int, len(l.polys))
	for i := range all {
		all[i] = i
	}
	return l.shared(ctx, p, all)
}

// shared is counts for some of the leaves.
//
// The mean valuation of the differences of two leaves' roots, v(Res)/(deg·deg), is an ultrametric's logarithm. So the
// leaves part into two groups between which it is constant, and there the resultant of two products depends on their degrees alone.
func (l *leaves) shared(ctx context.Context, p *big.Int, group []int) ([]*big.Int, error) {
	first := group[0]
	if len(group) == 1 {
		counts := zeros(l.degree(first) + 1)
		counts[0].SetInt64(1)
		counts[l.degree(first)].SetInt64(1)
		return counts, nil
	}
	nearness := func(i, j int) *big.Rat { return big.NewRat(int64(l.resultants[i][j]), int64(l.degree(i)*l.degree(j))) }
	least := nearness(first, slices.MinFunc(group[1:], func(i, j int) int { return nearness(first, i).Cmp(nearness(first, j)) }))
	near, far := []int{first}, []int(nil)
	for _, i := range group[1:] {
		if nearness(first, i).Cmp(least) > 0 {
			near = append(near, i)
		} else {
			far = append(far, i)
		}
	}
	for _, i := range near {
		if slices.ContainsFunc(far, func(j int) bool { return nearness(i, j).Cmp(least) != 0 }) {
			return nil, errors.New("the resultants of some p-adic factors are inconsistent; please report this input")
		}
	}
	a, err := l.shared(ctx, p, near)
	if err != nil {
		return nil, err
	}
	b, err := l.shared(ctx, p, far)
	if err != nil {
		return nil, err
	}
	counts := zeros(len(a) + len(b) - 1)
	for i := 0; i < len(a) && ctx.Err() == nil; i++ {
		for j := 0; j < len(b) && a[i].Sign() > 0; j++ {
			if b[j].Sign() == 0 {
				continue
			}
			parted := int64(i*(len(b)-1-j) + j*(len(a)-1-i))
			term := algos.PrimePower{P: p, K: int(parted * least.Num().Int64() / least.Denom().Int64())}.Int()
			counts[i+j].Add(counts[i+j], term.Mul(term, a[i]).Mul(term, b[j]))
		}
	}
	return counts, ctx.Err()
}

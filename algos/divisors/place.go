package divisors

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/factors"
	"github.com/cas/cas/algos/internal/galois"
	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/algos/internal/sortedmerge"
	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/machine/footprint"
	"github.com/cas/cas/internal/report/refuse"
)

// A place has f modulo one prime power, as a power of p times a unit times some blocks.
// A monic polynomial divides f just if it divides the blocks' product, modulo p^precision.
type place[W comparable] struct {
	ctx      context.Context
	settings algos.Settings[W]
	budget   *work.Budget
	modulus  algos.PrimePower
	ring     core.Local[W]
	splitter finite.Splitter[W]

	isMonic           bool
	precision, degree int
	blocks            []*block[W]
	// The blocks that are irreducible modulo p are counted by their degrees, and parted only for a list. Until then simple is their product.
	simple core.Poly[W]
	groups []finite.Group[W]
}

func newPlace[W comparable](budget *work.Budget, q galois.Question[W], modulus algos.PrimePower) (*place[W], error) {
	ctx := budget.Context()
	r, err := q.Ring(ctx, modulus)
	if err != nil {
		return nil, err
	}
	f, err := q.Expand(ctx, r, q.F)
	if err != nil {
		return nil, err
	}
	p := &place[W]{
		ctx: ctx, settings: algos.Settings[W]{Backend: q.Backend, Limits: q.Limits}, budget: budget, modulus: modulus, ring: r.Local,
		splitter:  finite.NewField(r.Local.At(1), modulus.P).InTurn(r.Local.At(1)),
		precision: modulus.K - r.Local.Valuation(f, modulus.K, modulus.K),
	}
	if p.precision == 0 {
		return p, nil
	}
	whole := r.Local.At(modulus.K)
	p.isMonic = whole.Equal(whole.Lead(f), whole.One())
	return p, p.decompose(p.polys().Trim(r.Local.Shift(f, modulus.K, p.precision, p.precision-modulus.K)))
}

func (p *place[W]) polys() *core.Polys[W] { return p.ring.At(p.precision) }

func (p *place[W]) power(e int) *big.Int { return algos.PrimePower{P: p.modulus.P, K: e}.Int() }

func (p *place[W]) decompose(f core.Poly[W]) error {
	field := p.splitter
	residue := field.Trim(p.ring.Shift(f, p.precision, 1, 0))
	if p.degree = field.Degree(residue); p.degree == 0 {
		return nil
	}
	parts, err := field.Squarefree(p.ctx, residue)
	if err != nil {
		return err
	}
	var powers []core.Poly[W]
	for _, part := range slices.Backward(parts) {
		if part.Multiplicity == 1 {
			if p.groups, err = field.DistinctDegree(p.ctx, part.Poly); err != nil {
				return err
			}
			powers = append(powers, part.Poly)
			continue
		}
		irreducibles, err := field.Factor(p.ctx, part.Poly)
		for i := 0; i < len(irreducibles) && err == nil; i++ {
			var power core.Poly[W]
			power, err = field.Pow(p.ctx, irreducibles[i], big.NewInt(int64(part.Multiplicity)))
			powers, p.blocks = append(powers, power), append(p.blocks, &block[W]{place: p, residue: irreducibles[i], multiplicity: part.Multiplicity})
		}
		if err != nil {
			return err
		}
	}
	lifted, err := finite.LiftAll(p.ctx, p.ring, f, powers, p.precision)
	for i := 0; i < len(p.blocks) && err == nil; i++ {
		p.blocks[i].poly = lifted[i]
		err = p.blocks[i].decide()
	}
	if err == nil && len(p.groups) > 0 {
		p.simple = lifted[len(lifted)-1]
	}
	return err
}

// partSimple makes a block of each simple factor.
func (p *place[W]) partSimple() error {
	if len(p.groups) == 0 {
		return nil
	}
	irreducibles, err := p.splitter.Irreducibles(p.ctx, p.groups...)
	if err != nil {
		return err
	}
	lifted, err := finite.LiftAll(p.ctx, p.ring, p.simple, irreducibles, p.precision)
	if err != nil {
		return err
	}
	for i, poly := range lifted {
		b := &block[W]{place: p, poly: poly, residue: irreducibles[i], multiplicity: 1}
		p.blocks, err = append(p.blocks, b), cmp.Or(err, b.decide())
	}
	p.groups = nil
	return err
}

// counts returns the number of divisors of each degree up to the highest.
func (p *place[W]) counts(kind Kind, highest int) ([]*big.Int, error) {
	free := p.modulus.K - p.precision
	// There are at most 2^degree subsets of simple factors, and the digits that are free add to that.
	size := float64(highest+1) * (64 + float64(highest)*algos.PrimePower{P: p.modulus.P, K: free}.Bits() + float64(p.factorCount())) / 8
	if err := cmp.Or(refuse.Bytes(p.settings.Limits, "the counts' size in bytes", size), footprint.Need(p.ctx, 8*size)); err != nil {
		return nil, err
	}
	if kind == Irreducible {
		return p.irreducibleCounts()
	}
	counts := slices.Repeat([]*big.Int{big.NewInt(1)}, highest+1)
	if p.precision > 0 {
		var err error
		if counts, err = p.monicCounts(); err != nil {
			return nil, err
		}
	}
	lifts, step := big.NewInt(1), p.power(free)
	for degree := 0; degree <= highest && p.ctx.Err() == nil; degree++ {
		counts[degree], lifts = new(big.Int).Mul(counts[degree], lifts), new(big.Int).Mul(lifts, step)
	}
	return counts, p.ctx.Err()
}

func (p *place[W]) factorCount() (count int) {
	for _, group := range p.groups {
		count += p.splitter.Degree(group.Poly) / group.Degree
	}
	return count + len(p.blocks)
}

// monicCounts multiplies the blocks' generating polynomials, in which the exponent is the degree.
func (p *place[W]) monicCounts() ([]*big.Int, error) {
	px := rational.NewPolys(p.settings.Backend)
	generating := []rational.Poly{px.One()}
	for _, group := range p.groups {
		subsets, err := px.Pow(p.ctx, px.Add(px.One(), px.X()), big.NewInt(int64(p.splitter.Degree(group.Poly)/group.Degree)))
		if err != nil {
			return nil, err
		}
		spread := px.Vector((len(subsets)-1)*group.Degree + 1)
		for i, c := range subsets {
			spread[i*group.Degree] = c
		}
		generating = append(generating, spread)
	}
	for _, b := range p.blocks {
		counts, err := b.counts()
		if err != nil {
			return nil, err
		}
		generating = append(generating, px.FromInts(counts...))
	}
	var counts []*big.Int
	for _, c := range px.Product(generating...) {
		counts = append(counts, rational.Value(c).Num())
	}
	return counts, nil
}

// irreducibleCounts adds the blocks', since a divisor with a part in two is their product.
func (p *place[W]) irreducibleCounts() ([]*big.Int, error) {
	counts := zeros(p.degree + 1)
	for _, group := range p.groups {
		lifts := p.power((p.modulus.K - p.precision) * group.Degree)
		counts[group.Degree].Mul(lifts, big.NewInt(int64(p.splitter.Degree(group.Poly)/group.Degree)))
	}
	for _, b := range p.blocks {
		if err := b.addIrreducibles(counts); err != nil {
			return nil, err
		}
	}
	return counts, nil
}

func zeros(n int) []*big.Int {
	numbers := make([]*big.Int, n)
	for i := range numbers {
		numbers[i] = new(big.Int)
	}
	return numbers
}

// each visits the divisors of one degree.
func (p *place[W]) each(kind Kind, degree int, visit visitor) error {
	if p.precision == 0 {
		return p.eachLift(append(zeros(degree), big.NewInt(1)), visit)
	}
	if err := p.partSimple(); err != nil {
		return err
	}
	if kind == Irreducible {
		for _, b := range p.blocks {
			if err := b.eachIrreducible(degree, visit); err != nil {
				return err
			}
		}
		return nil
	}
	// reached[i] has a bit for each degree that the blocks from the i-th on can make.
	reached := append(zeros(len(p.blocks)), big.NewInt(1))
	for i, b := range slices.Backward(p.blocks) {
		counts, err := b.counts()
		if err != nil {
			return err
		}
		for part, count := range counts {
			if count.Sign() > 0 {
				reached[i].Or(reached[i], new(big.Int).Lsh(reached[i+1], uint(part)))
			}
		}
	}
	px := p.polys()
	var extend func(i, left int, product core.Poly[W]) error
	extend = func(i, left int, product core.Poly[W]) (err error) {
		if left == 0 {
			return p.eachLift(px.Ints(product), visit)
		}
		b := p.blocks[i]
		for part := 0; part <= min(left, px.Degree(b.poly)) && err == nil; part++ {
			if b.known[part].Sign() > 0 && reached[i+1].Bit(left-part) == 1 {
				err = b.each(part, func(g factors.Poly) error { return extend(i+1, left-part, px.Mul(product, px.FromInts(g...))) })
			}
		}
		return err
	}
	return extend(0, degree, px.One())
}

// eachLift visits the monic polynomials modulo p^k that agree with one modulo p^precision.
func (p *place[W]) eachLift(g factors.Poly, visit visitor) error {
	if p.precision == p.modulus.K {
		return cmp.Or(visit(g), p.ctx.Err())
	}
	for low := range sortedmerge.Boxes([]sortedmerge.Box{sortedmerge.Cube(g[:len(g)-1], p.power(p.precision), p.modulus.Int())}) {
		if err := cmp.Or(visit(append(low, big.NewInt(1))), p.ctx.Err()); err != nil {
			return err
		}
	}
	return nil
}

package divisors

import (
	"math/big"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/factors"
	"github.com/cas/cas/algos/internal/division"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/progress"
	"github.com/cas/cas/internal/report/refuse"
)

// A block is a monic factor, modulo p^precision, that is a power of one irreducible modulo p.
type block[W comparable] struct {
	*place[W]
	poly, residue core.Poly[W]
	multiplicity  int
	// leaves are the factors over Z_p of one lift, or nil unless every lift factors alike.
	leaves *leaves
	// known has the number of divisors of each degree, once they are counted.
	known []*big.Int
}

func (b *block[W]) residueDegree() int { return b.splitter.Degree(b.residue) }

// search is for the divisors of f modulo p^digits that are the residue's power of that degree.
func (b *block[W]) search(f factors.Poly, digits, degree int) (division.Search[W], error) {
	start, err := b.splitter.Pow(b.ctx, b.residue, big.NewInt(int64(degree/b.residueDegree())))
	return division.Search[W]{Settings: b.settings, Modulus: algos.PrimePower{P: b.modulus.P, K: digits}, F: f, Start: b.splitter.Ints(start)}, err
}

// searched counts those.
func (b *block[W]) searched(f factors.Poly, digits, degree int) (*big.Int, error) {
	search, err := b.search(f, digits, degree)
	if err != nil {
		return nil, err
	}
	count, err := search.Count(b.ctx)
	return count, b.explained(err)
}

// explained says why a search was needed, if it is refused.
func (b *block[W]) explained(err error) error {
	if refuse.Of(err) == nil {
		return err
	}
	return refuse.Failuref("the digits do not decide how a factor of degree %d splits over the p-adic integers, so its divisors are searched for, and %w",
		b.multiplicity*b.residueDegree(), err)
}

// counts returns the number of divisors of each degree, 1 among them.
func (b *block[W]) counts() (counts []*big.Int, err error) {
	switch {
	case b.known != nil:
		return b.known, nil
	case b.leaves != nil:
		b.known, err = b.leaves.counts(b.ctx, b.modulus.P)
		return b.known, err
	}
	f, step := b.polys().Ints(b.poly), b.residueDegree()
	counts = zeros(len(f))
	// A divisor and its cofactor determine each other.
	for j := 0; 2*j <= b.multiplicity && err == nil; j++ {
		count := big.NewInt(1)
		if err = progress.Step(b.ctx, "searching for divisors", j, b.multiplicity/2+1); err == nil && b.precision > 1 {
			count, err = b.searched(f, b.precision, j*step)
		}
		counts[j*step], counts[(b.multiplicity-j)*step] = count, count
	}
	if err == nil {
		b.known = counts
	}
	return counts, err
}

// isLinear reports whether the divisors near each product of leaves are the solutions of linear equations. If the
// resultants' valuations come to r, a divisor has all but r of its digits from the leaves, and r ≤ precision/2 makes the rest square to zero.
func (b *block[W]) isLinear() bool { return b.leaves != nil && 2*b.leaves.total() <= b.precision }

// eachNear visits the divisors of f that a product of leaves stands for, in a linear block.
func (b *block[W]) eachNear(f, product core.Poly[W], visit visitor) error {
	px := b.polys()
	if len(product) == len(f) {
		return visit(px.Ints(f))
	}
	return b.eachOf(division.Search[W]{
		Settings: b.settings, Modulus: algos.PrimePower{P: b.modulus.P, K: b.precision},
		F: px.Ints(f), Start: px.Ints(product), Digits: b.precision - b.leaves.total(),
	}, visit)
}

func (b *block[W]) eachOf(search division.Search[W], visit visitor) error {
	for g, err := range search.All(b.ctx) {
		if err != nil {
			return b.explained(err)
		}
		if err := visit(g); err != nil {
			return err
		}
	}
	return nil
}

// each visits the divisors of a degree that has some.
func (b *block[W]) each(degree int, visit visitor) error {
	px := b.polys()
	if degree == 0 {
		return visit(factors.Poly{big.NewInt(1)})
	}
	if !b.isLinear() {
		search, err := b.search(px.Ints(b.poly), b.precision, degree)
		if err != nil {
			return err
		}
		return b.eachOf(search, visit)
	}
	polys := b.leaves.polys
	reached := append(zeros(len(polys)), big.NewInt(1))
	for i := len(polys) - 1; i >= 0; i-- {
		reached[i].Lsh(reached[i+1], uint(len(polys[i])-1)).Or(reached[i], reached[i+1])
	}
	var extend func(i, left int, product core.Poly[W]) error
	extend = func(i, left int, product core.Poly[W]) error {
		switch {
		case left < 0 || reached[i].Bit(left) == 0:
			return nil
		case left == 0:
			return b.eachNear(b.poly, product, visit)
		}
		if err := extend(i+1, left-(len(polys[i])-1), px.Mul(product, px.FromInts(polys[i]...))); err != nil {
			return err
		}
		return extend(i+1, left, product)
	}
	return extend(0, degree, px.One())
}

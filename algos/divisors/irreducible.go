package divisors

import (
	"math/big"

	"github.com/cas/cas/algos/factors"
)

// The steps of telling whether one divisor is irreducible: by Newton's polygons, and by a search for each degree of a factor.
const polygonCost, searchCost = 5e4, 5e5

// addIrreducibles adds the number of the block's irreducible divisors modulo p^k to the count of each degree.
func (b *block[W]) addIrreducibles(counts []*big.Int) error {
	add := func(degree int, count *big.Int) {
		counts[degree].Add(counts[degree], new(big.Int).Mul(count, b.power((b.modulus.K-b.precision)*degree)))
	}
	// Each lift of a divisor is a product of leaves of a lift of the block, and of the same leaves as any other.
	if b.leaves != nil {
		for i, leaf := range b.leaves.polys {
			add(len(leaf)-1, b.power(b.leaves.against(i)))
		}
		return nil
	}
	step := b.residueDegree()
	if b.modulus.K == 1 {
		add(step, big.NewInt(1))
		return nil
	}
	all, err := b.counts()
	if err != nil {
		return err
	}
	add(step, all[step])
	if err := b.foresee(all, 2*step); err != nil {
		return err
	}
	for degree := 2 * step; degree < len(all) && err == nil; degree += step {
		err = b.eachTested(degree, b.budget.Spend, func(factors.Poly) error {
			counts[degree].Add(counts[degree], big.NewInt(1))
			return nil
		})
	}
	return err
}

// foresee refuses at once if the divisors from some degree on are too many to test.
func (b *block[W]) foresee(counts []*big.Int, least int) error {
	total := new(big.Int)
	for degree := least; degree < len(counts); degree++ {
		if counts[degree].Sign() > 0 {
			total.Add(total, new(big.Int).Mul(counts[degree], b.power((b.modulus.K-b.precision)*degree)))
		}
	}
	tests, _ := total.Float64()
	return b.explained(b.budget.Foresee(tests*polygonCost, "testing each for irreducibility"))
}

// eachIrreducible visits the irreducible divisors of one degree, modulo p^k.
func (b *block[W]) eachIrreducible(degree int, visit visitor) error {
	if !b.isLinear() {
		if b.modulus.K == 1 && degree > b.residueDegree() || degree > b.polys().Degree(b.poly) {
			return nil
		}
		return b.eachTested(degree, func(float64) error { return b.ctx.Err() }, visit)
	}
	for _, leaf := range b.leaves.polys {
		if len(leaf)-1 != degree {
			continue
		}
		if err := b.eachNear(b.poly, b.polys().FromInts(leaf...), func(g factors.Poly) error { return b.eachLift(g, visit) }); err != nil {
			return err
		}
	}
	return nil
}

func (b *block[W]) eachTested(degree int, spend func(steps float64) error, visit visitor) error {
	counts, err := b.counts()
	if err != nil || counts[degree].Sign() == 0 {
		return err
	}
	return b.each(degree, func(g factors.Poly) error {
		return b.eachLift(g, func(g factors.Poly) error {
			isIrreducible, err := b.isIrreducible(g, spend)
			if err != nil || !isIrreducible {
				return err
			}
			return visit(g)
		})
	})
}

// isIrreducible takes a power of the residue modulo p.
func (b *block[W]) isIrreducible(g factors.Poly, spend func(steps float64) error) (bool, error) {
	degree, step := len(g)-1, b.residueDegree()
	if degree == step {
		return true, nil
	}
	if err := spend(polygonCost); err != nil {
		return false, b.explained(err)
	}
	if leaves, err := b.leafCount(b.ring.At(b.modulus.K).FromInts(g...), b.modulus.K); leaves > 0 || err != nil {
		return leaves == 1, err
	}
	for part := step; 2*part <= degree; part += step {
		if err := spend(searchCost); err != nil {
			return false, b.explained(err)
		}
		if count, err := b.searched(g, b.modulus.K, part); err != nil || count.Sign() > 0 {
			return false, err
		}
	}
	return true, nil
}

package finite

import (
	"context"
	"math/big"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/footprint"
	"github.com/cas/cas/internal/machine/limbs"
	"github.com/cas/cas/internal/machine/tuning"
)

// evaluatingPays reports whether the field is a prime one, and so small beside g that one product of its size beats other work on g:
// that is, within that ratio of its degree.
func (f Field[W]) evaluatingPays(g core.Poly[W], ratio int) bool {
	const leastDegree, largest = tuning.EvaluateDegree, 1 << 22
	_, isPrime := f.Ring().(core.Modular[W])
	return isPrime && f.Degree(g) >= leastDegree && f.Size.Cmp(big.NewInt(int64(min(ratio*f.Degree(g), largest)))) < 0 && f.Size.Int64() > leastDegree
}

// The ratios of evaluatingPays: against a power and a gcd, and against those at each halving.
const againstGCD, againstSplitting = 16, 128

// LinearFactors returns a product of distinct linear factors over an odd prime field as a product of smaller
// ones. It uses no randomness, and nearly always gives the linear factors.
func (f Field[W]) LinearFactors(ctx context.Context, h core.Poly[W]) ([]core.Poly[W], error) {
	if f.evaluatingPays(h, againstSplitting) {
		return f.rootsByEvaluating(ctx, h)
	}
	return f.ByResidues(ctx, h, 4*tuning.Tries)
}

// rootsByEvaluating returns the distinct linear factors of g by Bluestein's method. For a generator r, and with i·j = C(i+j) - C(i) - C(j) for C(t) = t(t-1)/2,
// g(r^i) is a unit times Σ g_j·r^-C(j)·r^C(i+j), and those sums are coefficients of one product.
func (f Field[W]) rootsByEvaluating(ctx context.Context, g core.Poly[W]) ([]core.Poly[W], error) {
	order, ring := int(f.Size.Int64())-1, f.Ring()
	var roots []core.Poly[W]
	if core.IsZero(f.Coeff(g, 0)) {
		roots = append(roots, f.X())
	}
	if err := footprint.Need(ctx, 8*40*float64(order*f.Width())); err != nil {
		return nil, err
	}
	folded := f.Vector(min(order, f.Len(g)))
	for run := range slices.Chunk(g, len(folded)) {
		ring.Add(folded[:len(run)], folded[:len(run)], run)
	}
	powers, terms := f.Padded(f.One(), order), f.Len(folded)
	for done, step := f.Width(), f.Element(leastGenerator(uint64(order+1))); done < len(powers); done, step = 2*done, f.Times(step, step) {
		next := powers[done:min(2*done, len(powers))]
		ring.Scale(next, powers[:len(next)], step)
	}
	chirp, weighted := f.Vector(order+terms-1), f.Vector(terms)
	for t, exponent := 0, 0; t < order+terms-1; t, exponent = t+1, (exponent+t)%order {
		if copy(f.Coeff(chirp, t), f.Coeff(powers, exponent)); t < terms {
			ring.Scale(f.Coeff(weighted, terms-1-t), f.Coeff(folded, t), f.Coeff(powers, (order-exponent)%order))
		}
	}
	sums := f.Padded(f.MulX(f.Mul(chirp, f.Trim(weighted)), 1-terms), order)
	for i := range order {
		if core.IsZero(f.Coeff(sums, i)) {
			roots = append(roots, f.Linear(f.Coeff(powers, i)))
		}
	}
	return roots, ctx.Err()
}

// leastGenerator returns that of the units modulo a small odd prime.
func leastGenerator(p uint64) int64 {
	modulus := limbs.NewWord(p)
	for r := uint64(2); ; r++ {
		generates := true
		for d := uint64(2); d*d < p && generates; d++ {
			generates = (p-1)%d != 0 || modulus.Pow(r, (p-1)/d) != 1 && modulus.Pow(r, d) != 1
		}
		if generates {
			return int64(r)
		}
	}
}

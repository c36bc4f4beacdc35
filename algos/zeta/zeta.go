// Package zeta computes the Igusa zeta function and the Poincaré series of a polynomial.
package zeta

import (
	"cmp"
	"context"
	"iter"
	"maps"
	"math/big"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/galois"
	"github.com/cas/cas/algos/internal/geometric"
	"github.com/cas/cas/algos/internal/hypersurface"
	"github.com/cas/cas/algos/internal/intfactor"
	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/algos/padic"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/ideal"
	"github.com/cas/cas/internal/machine/footprint"
	"github.com/cas/cas/internal/report/refuse"
)

// A Fraction is a rational function of t in lowest terms. Coefficients are lowest first, and Den[0] is 1.
type Fraction struct{ Num, Den []*big.Rat }

// A Function holds the two generating functions of a polynomial f at a prime P.
type Function struct {
	P *big.Int
	// Q is the size of the residue field. In an extension it takes P's place in all that follows.
	Q *big.Int
	// Ramification is the extension's index. If it passes 1, N_k counts modulo the k-th power of the uniformiser.
	Ramification int
	// Zeta is the integral of |f|^s over Z_P, in t = P^-s.
	Zeta Fraction
	// Poincare is Σ N_k·t^k, where N_k is the number of roots modulo P^k.
	Poincare Fraction
	// Multiplicities are those of f's roots in Z_P, rising. For each e, Zeta's
	// denominator has the factor 1 - t^e/P, and so a simple pole at s = -1/e.
	// It is nil from [ComputeMultivariate].
	Multiplicities []int
	// Unknowns are those of [ComputeMultivariate], and otherwise nil. With n of them the
	// integral is over Z_P^n, and N_k counts in (Z/P^k)^n. Without them n is 1.
	Unknowns []string
	// Factored has both functions over a product of binomials. Where nothing cancels, it shares their numerators.
	Factored Factored
	// Poles are Zeta's real ones, rising.
	Poles []Pole
	// Density is the limit of N_k/P^(k(n-1)), or nil if there is no finite one.
	Density *big.Rat
}

// Factored is both functions with their denominators factored. These are multiples of those in lowest
// terms, and higher only where a part of a binomial cancels. They depend on the functions alone.
type Factored struct {
	// Zeta is the numerator over the product of the 1 - t^N/P^Nu, and Poincare that over the product of the 1 - P^(nN-Nu)·t^N.
	Zeta, Poincare []*big.Rat
	// Factors rise, and may repeat.
	Factors []Factor
}

// A Factor is 1 - t^N/P^Nu.
type Factor struct{ N, Nu int }

// A Pole is a value of s at which the zeta function has one of that order.
type Pole struct {
	S     *big.Rat
	Order int
}

// Compute returns the functions of a nonzero f with coefficients in Z_p. It is deterministic.
func Compute[W comparable](ctx context.Context, s algos.Settings[W], f *expr.Expr, p *big.Int) (*Function, error) {
	return ComputeIn(ctx, s, f, p, algos.Extension{})
}

// ComputeIn is [Compute] over an extension's ring of integers.
func ComputeIn[W comparable](ctx context.Context, s algos.Settings[W], f *expr.Expr, p *big.Int, ext algos.Extension) (_ *Function, err error) {
	defer refuse.Recover(&err)
	q, err := galois.NewQuestion(s, f, ext)
	if err != nil {
		return nil, err
	}
	exact, err := productOf(ctx, q, p)
	if err != nil {
		return nil, err
	}
	roots, err := padic.Count(ctx, s, f, p, ext)
	if err != nil {
		return nil, err
	}
	primitives, valuation, err := withoutContent(exact, p)
	if err != nil {
		return nil, err
	}
	for k := 2; ; k *= 2 {
		var r galois.Ring[W]
		powers := make([]core.Part[W], len(primitives))
		for i, primitive := range primitives {
			powers[i].Multiplicity = exact.Powers[i].Multiplicity
			if r, powers[i].Poly, err = q.Reduce(ctx, primitive, algos.PrimePower{P: p, K: k}); err != nil {
				return nil, err
			}
		}
		root, err := r.Search().RunProduct(ctx, powers...)
		if err != nil {
			return nil, err
		}
		if !isolates(root, roots.ByMultiplicity) {
			continue
		}
		valuation *= float64(r.Ramification)
		terms := valuation + float64(deepest(root))
		size := terms * terms * float64(r.Size().BitLen()) / 16
		if err := cmp.Or(refuse.Bytes(s.Limits, "the zeta function's size in bytes", size), footprint.Need(ctx, 12*size)); err != nil {
			return nil, err
		}
		sum := &integral[W]{p: r.Size(), content: int(valuation), tails: map[int][]geometric.Term{}}
		if err := sum.add(ctx, root); err != nil {
			return nil, err
		}
		z, err := sum.quotient(geometric.NewRing(r.Size(), work.Unlimited(ctx)))
		if err != nil {
			return nil, err
		}
		function, err := describe(ctx, z, r.Size(), 1)
		if err != nil {
			return nil, err
		}
		function.P, function.Ramification, function.Multiplicities = new(big.Int).Set(p), r.Ramification, slices.Sorted(maps.Keys(sum.tails))
		return function, nil
	}
}

// productOf returns the question's polynomial as a product whose content is that of its bases, as it is over Q by Gauss's lemma.
func productOf[W comparable](ctx context.Context, q galois.Question[W], p *big.Int) (galois.ExactProduct, error) {
	if q.Generator == "" {
		return q.ExactProduct(ctx, p)
	}
	whole, err := q.Exact(ctx, p)
	return galois.ExactProduct{Exact: whole, Powers: []core.Part[rational.Number]{{Poly: whole.Poly, Multiplicity: 1}}}, err
}

// withoutContent returns the primitive parts of the bases, and the valuation of what is left, which must be an integer at p.
func withoutContent(exact galois.ExactProduct, p *big.Int) (primitives []galois.Primitive, valuation float64, _ error) {
	for _, power := range exact.Powers {
		primitive, content := exact.Primitive(power.Poly)
		_, above := intfactor.Remove(content.Num(), p)
		_, below := intfactor.Remove(content.Denom(), p)
		primitives = append(primitives, primitive)
		valuation += float64(above-below) * float64(power.Multiplicity)
	}
	if valuation < 0 {
		return nil, 0, hypersurface.ErrNotIntegral
	}
	return primitives, valuation, nil
}

// isolates reports whether each maximal ideal ends a chain round one root of f in
// Z_p and nothing else. A chain of slope e starts in a class with e roots in all, and
// every root in Z_p is in one such class; so it is enough that the numbers agree.
func isolates[W comparable](root *ideal.Node[W], byMultiplicity map[int]int) bool {
	chains := map[int]int{}
	for leaf := range root.Maximal() {
		chains[leaf.Slope] += leaf.Degree
	}
	return maps.Equal(chains, byMultiplicity)
}

// deepest returns the highest valuation of a node that is not maximal.
func deepest[W comparable](node *ideal.Node[W]) int {
	if node.Kind.IsMaximal() {
		return 0
	}
	valuation := node.Valuation
	for _, child := range node.Children {
		valuation = max(valuation, deepest(child))
	}
	return valuation
}

// Terms returns N_0, N_1, ... without end.
func (f *Function) Terms() iter.Seq[*big.Int] {
	return func(yield func(*big.Int) bool) {
		num, den := f.Poincare.Num, f.Poincare.Den // integers
		recent := make([]*big.Int, len(den))
		for k := 0; ; k++ {
			term := new(big.Int)
			if k < len(num) {
				term.Set(num[k].Num())
			}
			for i := 1; i < len(den) && i <= k; i++ {
				if den[i].Sign() != 0 {
					term.Sub(term, new(big.Int).Mul(den[i].Num(), recent[(k-i)%len(den)]))
				}
			}
			recent[k%len(den)] = term
			if !yield(new(big.Int).Set(term)) {
				return
			}
		}
	}
}

// Package roots counts and finds the roots of a polynomial modulo an integer.
package roots

import (
	"cmp"
	"context"
	"math/big"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/galois"
	"github.com/cas/cas/algos/internal/rootstree"
	"github.com/cas/cas/algos/internal/unfactored"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/ideal"
	"github.com/cas/cas/internal/machine/tuning"
	"github.com/cas/cas/internal/report/refuse"
)

// Count returns the number of roots of f in Z/m or, with an extension, in its integers
// modulo m; for a composite m, in the product of those of its prime powers.
// It is deterministic, and takes time polynomial in deg f and log m once m is factored.
// Without an extension, an f that is linear modulo a part of m needs none of that part's primes.
func Count[W comparable](ctx context.Context, s algos.Settings[W], f *expr.Expr, m algos.Modulus, ext algos.Extension) (*big.Int, error) {
	if ext.IsTrivial() {
		q, err := galois.NewQuestion(s, f, ext)
		if err != nil {
			return nil, err
		}
		split, err := unfactored.Of(ctx, m, s.Limits, tuning.BriefSearch)
		if err != nil {
			return nil, err
		}
		return countModulo(ctx, q, split)
	}
	count := big.NewInt(1)
	err := eachRing(ctx, s, f, m, ext, false, func(q galois.Question[W], r galois.Ring[W]) error {
		solved, err := solve(ctx, q, r, false)
		if err == nil {
			count.Mul(count, solved.count)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return count, nil
}

// countModulo is Count without an extension.
func countModulo[W comparable](ctx context.Context, q galois.Question[W], m unfactored.Modulus) (_ *big.Int, err error) {
	defer refuse.Recover(&err)
	parts, err := piecesOf(ctx, q, m, false)
	if err != nil {
		return nil, err
	}
	count := big.NewInt(1)
	for _, part := range parts {
		if !part.IsPrime {
			count.Mul(count, countIn(part))
			continue
		}
		_, solved, err := solveModulo(ctx, q, part.PrimePower, false)
		if err != nil {
			return nil, cmp.Or(ctx.Err(), parts.Refusal(), err)
		}
		count.Mul(count, solved.count)
	}
	if err := parts.Refusal(); err != nil && count.Sign() > 0 {
		return nil, err
	}
	return count, ctx.Err()
}

// Trees returns the roots tree modulo each prime power in m. It is deterministic.
func Trees[W comparable](ctx context.Context, s algos.Settings[W], f *expr.Expr, m algos.Modulus, ext algos.Extension) (trees []algos.Tree, err error) {
	err = eachRing(ctx, s, f, m, ext, false, func(q galois.Question[W], r galois.Ring[W]) error {
		parts, err := partsToDraw(ctx, q, r)
		if err != nil {
			return err
		}
		search := r.Search()
		search.Describe = true
		root, err := search.RunProduct(ctx, parts...)
		if err != nil {
			return err
		}
		size, generator, uniformiser := r.Size(), q.Generator, r.P.String()
		if !r.IsGalois() {
			generator, uniformiser = q.GeneratorName(), cmp.Or(q.Basis(r).Uniformiser(), uniformiser)
		}
		printed, err := rootstree.Printer[W]{
			Write: r.Write(generator), Taken: []string{q.Unknown, generator},
			Roots: func(node *ideal.Node[W]) *big.Int { return rootstree.Count(node, size, r.Precision) },
		}.Node(ctx, root)
		trees = append(trees, algos.Tree{Uniformiser: uniformiser, Precision: r.Precision, Unknown: q.Unknown, Root: printed})
		return err
	})
	if err != nil {
		return nil, err
	}
	return trees, nil
}

// partsToDraw returns the question's polynomial as a product that has the tree of its expansion.
func partsToDraw[W comparable](ctx context.Context, q galois.Question[W], r galois.Ring[W]) (parts []core.Part[W], err error) {
	powers, err := q.Product(ctx, r, q.ExpandedBytes(r) >= float64(tuning.SparedTreeBytes))
	if err != nil {
		return nil, err
	}
	// The search chooses its way by whether a root is simple, double or more, and it sees that only in the bases. So up to two copies of each stand apart.
	for i, part := range r.Parts(powers) {
		copies := galois.AtMost(powers[i].Exponent, 3) - 1
		for range copies {
			parts = append(parts, core.Part[W]{Poly: part.Poly, Multiplicity: 1})
		}
		parts = append(parts, core.Part[W]{Poly: part.Poly, Multiplicity: max(1, part.Multiplicity-copies)})
	}
	return parts, nil
}

// eachRing visits the ring of each prime power in m.
func eachRing[W comparable](ctx context.Context, s algos.Settings[W], f *expr.Expr, m algos.Modulus, ext algos.Extension,
	explicit bool, visit func(galois.Question[W], galois.Ring[W]) error,
) (err error) {
	defer refuse.Recover(&err)
	q, err := galois.NewQuestion(s, f, ext)
	if err != nil {
		return err
	}
	q.Explicit = explicit
	if m, err = q.Modulus(ctx, m); err != nil {
		return err
	}
	for _, power := range m.Powers() {
		r, err := q.Ring(ctx, power)
		if err == nil {
			err = visit(q, r)
		}
		if err != nil {
			return err
		}
	}
	return ctx.Err()
}

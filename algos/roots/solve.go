package roots

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/galois"
	"github.com/cas/cas/algos/internal/rootstree"
	"github.com/cas/cas/core"
	"github.com/cas/cas/ideal"
	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/machine/tuning"
)

// A solution is the roots in one local ring. Only count is set unless they were to be found.
type solution[W comparable] struct {
	count *big.Int
	// classes are disjoint, but siblings are not merged.
	classes []rootstree.Class[W]
	// repeated is set in a field, for a nonzero polynomial.
	repeated []repeatedRoot[W]
	isField  bool
}

type repeatedRoot[W comparable] struct {
	root         []W
	multiplicity *big.Int
}

// solveModulo is solve in the question's ring modulo a prime power.
func solveModulo[W comparable](ctx context.Context, q galois.Question[W], power algos.PrimePower, find bool) (r galois.Ring[W], s solution[W], err error) {
	if r, err = q.Ring(ctx, power); err == nil {
		s, err = solve(ctx, q, r, find)
	}
	return r, s, err
}

// solve counts the roots of the question's polynomial and, with find, finds them.
func solve[W comparable](ctx context.Context, q galois.Question[W], r galois.Ring[W], find bool) (solution[W], error) {
	powers, err := q.Powers(ctx, r)
	if err != nil {
		return solution[W]{}, err
	}
	if powers != nil {
		return search(ctx, r, powers, find)
	}
	if r.IsGalois() && q.ElementModulus() == nil && q.F.DegreeBound(q.Unknown) >= float64(tuning.Binomial) {
		if b, ok := q.F.AsBinomial(q.Unknown); ok && b.Exponent.Cmp(big.NewInt(int64(tuning.Binomial))) >= 0 {
			if solved, ok, err := solveBinomial(ctx, q, r, b, find); ok || err != nil {
				return solved, err
			}
		}
	}
	g, err := q.Expand(ctx, r, q.F)
	if err != nil {
		return solution[W]{}, err
	}
	return search(ctx, r, galois.Whole(g), find)
}

// search returns the roots of a product.
func search[W comparable](ctx context.Context, r galois.Ring[W], powers []galois.Power[W], find bool) (s solution[W], err error) {
	isField := find && r.Precision == 1 && !slices.ContainsFunc(powers, func(power galois.Power[W]) bool { return len(power.Base) == 0 })
	if isField && (len(powers) > 1 || galois.AtMost(powers[0].Exponent, 2) > 1) {
		return searchEach(ctx, r, powers)
	}
	root, err := ideal.Search[W]{Ring: r.Local, Precision: r.Precision, Field: r.Field, Describe: find}.RunProduct(ctx, r.Parts(powers)...)
	if err != nil {
		return s, err
	}
	size := r.Size()
	if s.count = rootstree.Count(root, size, r.Precision); !find {
		return s, nil
	}
	field := r.Residues()
	if s.classes, err = rootstree.Classes(ctx, r.Local, root, field.SplitLinear, nil); err != nil {
		return s, err
	}
	if s.isField = isField; isField {
		s.repeated, err = repeatedRoots(ctx, field, powers[0].Base, s.classes)
	}
	return s, err
}

// searchEach finds the roots of a nonzero product in a field, where they are those of its bases and the multiplicities add up.
func searchEach[W comparable](ctx context.Context, r galois.Ring[W], powers []galois.Power[W]) (solution[W], error) {
	s := solution[W]{isField: true}
	totals := map[string]*big.Int{}
	for _, power := range powers {
		part, err := search(ctx, r, galois.Whole(power.Base), true)
		if err != nil {
			return s, err
		}
		part.multiply(power.Exponent)
		for _, found := range part.repeated {
			key := fmt.Sprint(found.root)
			if total := totals[key]; total != nil {
				total.Add(total, found.multiplicity)
				continue
			}
			totals[key] = found.multiplicity
			s.repeated = append(s.repeated, found)
			s.classes = append(s.classes, rootstree.Class[W]{Residue: found.root, Length: 1})
		}
	}
	s.repeated = slices.DeleteFunc(s.repeated, func(found repeatedRoot[W]) bool { return found.multiplicity.BitLen() == 1 })
	s.count = big.NewInt(int64(len(s.classes)))
	return s, nil
}

// repeatedRoots returns those among all the roots of g in a field.
func repeatedRoots[W comparable](ctx context.Context, field finite.Splitter[W], g core.Poly[W], all []rootstree.Class[W]) (repeated []repeatedRoot[W], err error) {
	if len(all) == 0 || len(all) == field.Degree(g) {
		return nil, nil
	}
	linear := make([]core.Poly[W], len(all))
	for i, class := range all {
		linear[i] = field.Linear(class.Residue)
	}
	left, err := field.GCD(ctx, field.Product(linear...), field.Derivative(g))
	if err != nil || field.Degree(left) == 0 {
		return nil, err
	}
	parts, err := field.Squarefree(ctx, g)
	for i := 0; i < len(parts) && err == nil; i++ {
		var shared core.Poly[W]
		if shared, err = field.GCD(ctx, parts[i].Poly, left); err != nil || field.Degree(shared) == 0 {
			continue
		}
		linear, err = field.Irreducibles(ctx, finite.Group[W]{Poly: shared, Degree: 1})
		for _, factor := range linear {
			repeated = append(repeated, repeatedRoot[W]{field.Neg(field.Coeff(factor, 0)), big.NewInt(int64(parts[i].Multiplicity))})
		}
	}
	return repeated, err
}

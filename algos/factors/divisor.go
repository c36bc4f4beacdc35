package factors

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/systems"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/machine/progress"
)

// divisor searches for a monic proper divisor of f, whose lifts to Z_p all have their roots in the cluster of the key.
// So a divisor is a power of the key modulo p. isSearched says that none was missed for lack of work.
func (r *refiner[W]) divisor(ctx context.Context, f, key core.Poly[W]) (_ core.Poly[W], isSearched bool, err error) {
	px := r.ring.At(r.modulus.K)
	m := px.Degree(f) / px.Degree(key)
	isSearched = true
	for d := 1; 2*d <= m; d++ {
		if err := progress.Step(ctx, "searching for divisors", d-1, m/2); err != nil {
			return nil, false, err
		}
		g, err := px.Pow(ctx, key, big.NewInt(int64(d)))
		if err != nil {
			return nil, false, err
		}
		h, err := px.Pow(ctx, key, big.NewInt(int64(m-d)))
		if err != nil {
			return nil, false, err
		}
		// Each search that fails halves what the next may spend, so that together they keep to the limit.
		s := r.Settings
		const termSteps = 2000
		if s.Limits.Work = r.Limits.Work / 2; float64(s.Limits.Work) <= termSteps*float64(px.Len(g))*float64(px.Len(h))*float64(px.Len(f)) {
			return nil, false, nil
		}
		system, err := r.system(f, g, h)
		if err != nil {
			return nil, false, err
		}
		point, err := r.solve(ctx, s, system)
		if errors.As(err, new(*core.LimitError)) {
			r.Limits.Work, isSearched = s.Limits.Work, false
		} else if err != nil {
			return nil, false, err
		} else if point != nil {
			return px.Add(g, px.Scale(px.FromInts(point[:px.Degree(g)]...), px.FromInts(r.modulus.P))), true, nil
		}
	}
	return nil, isSearched, nil
}

// system says that (g + p·u)·(h + p·v) = f, with the coefficients of u and then of v as its unknowns. It is divided by p.
func (r *refiner[W]) system(f, g, h core.Poly[W]) (system systems.System, err error) {
	px := r.ring.At(r.modulus.K)
	n, d := px.Degree(f), px.Degree(g)
	for i := range n {
		system.Unknowns = append(system.Unknowns, fmt.Sprint("c", i))
	}
	gs, hs, excess := px.Ints(g), px.Ints(h), px.Ints(px.Padded(px.Sub(px.Mul(g, h), f), n))
	term := func(c *big.Int, unknowns ...int) expr.Term {
		t := expr.Term{Coefficient: new(big.Rat).SetInt(c), Exponents: make([]int, n)}
		for _, i := range unknowns {
			t.Exponents[i] = 1
		}
		return t
	}
	for power := range n {
		terms := []expr.Term{term(excess[power].Quo(excess[power], r.modulus.P))}
		for i := max(0, power-(n-d)); i <= min(d, power); i++ {
			j := power - i
			if i < d {
				terms = append(terms, term(hs[j], i))
			}
			if j < n-d {
				terms = append(terms, term(gs[i], d+j))
			}
			if i < d && j < n-d {
				terms = append(terms, term(r.modulus.P, i, d+j))
			}
		}
		equation, err := expr.Sum(system.Unknowns, terms...)
		if err != nil {
			return system, err
		}
		system.Equations = append(system.Equations, equation)
	}
	return system, nil
}

// solve returns one solution modulo p^(k-1), or nil.
func (r *refiner[W]) solve(ctx context.Context, s algos.Settings[W], system systems.System) (systems.Point, error) {
	set, err := systems.Find(ctx, s, system, algos.ModPrimePowers(algos.PrimePower{P: r.modulus.P, K: r.modulus.K - 1}))
	if err != nil {
		return nil, err
	}
	for point, err := range set.All(ctx) {
		return point, err
	}
	return nil, nil
}

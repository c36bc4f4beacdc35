// Package formula says what a formula means in a ring: which variable is its unknown,
// whether it fits the modulus, and what its terms are.
package formula

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/ideal"
	"github.com/cas/cas/internal/machine/footprint"
	"github.com/cas/cas/internal/report/refuse"
)

// Terms returns the nonzero terms of e in the variables, of which there is at least one:
// modulo modulus or, if that is nil, over Q.
func Terms[W comparable](ctx context.Context, backend core.Backend[W], e *expr.Expr, variables []string, modulus *big.Int, limits core.Limits) (_ []expr.Term, err error) {
	defer refuse.Recover(&err)
	if backend == nil || e == nil || len(variables) == 0 {
		return nil, refuse.Errorf("an expansion needs a backend, a polynomial and its unknown")
	}
	numbers := 1.0 // in a coefficient of the first variable
	for _, name := range variables[1:] {
		numbers *= max(2, e.DegreeBound(name)+1)
	}
	if modulus == nil {
		if err := rational.CheckSize(e, limits, variables[0], numbers); err != nil {
			return nil, err
		}
		return over(ctx, rational.NewPolys(backend), e, variables, limits, func(c []rational.Number) *big.Rat { return new(big.Rat).Set(c[0]) })
	}
	if err := e.CheckSize(limits, variables[0], numbers*float64(8+modulus.BitLen()/8)); err != nil || modulus.BitLen() == 1 {
		return nil, err
	}
	ring, err := backend(modulus)
	if err != nil {
		return nil, err
	}
	return over(ctx, core.NewPolys[W](ring), e, variables, limits, func(c []W) *big.Rat { return new(big.Rat).SetInt(ring.Int(c)) })
}

// over expands modulo a power of each further variable that is too high to matter.
func over[W comparable](ctx context.Context, base *core.Polys[W], e *expr.Expr, variables []string, limits core.Limits, value func([]W) *big.Rat) ([]expr.Term, error) {
	truncated := ideal.New(base)
	for _, name := range variables[1:] {
		px := truncated.Polys()
		truncated = truncated.Extend(px.MulX(px.One(), max(2, int(e.DegreeBound(name))+1)))
	}
	px := truncated.Polys()
	target := expr.Target[W]{Polys: px, Unknown: variables[0], Indeterminates: variables[1:], Constants: map[string][]W{}, Limits: limits}
	for i, name := range variables[1:] {
		target.Constants[name] = truncated.Variable(i)
	}
	f, err := expr.Expand(ctx, e, target)
	if err != nil {
		return nil, err
	}
	nonzero := 0
	for c := range slices.Chunk(f, base.Width()) {
		if !core.IsZero(c) {
			nonzero++
		}
	}
	const termBytes = 200
	size := float64(nonzero) * float64(termBytes+8*base.Width())
	err = cmp.Or(refuse.Bytes(limits, "the size in bytes of the polynomial's terms", size), footprint.Need(ctx, size))
	var terms []expr.Term
	for i := 0; i < px.Len(f) && err == nil; i++ {
		for _, term := range truncated.Terms(px.Coeff(f, i)) {
			terms = append(terms, expr.Term{Coefficient: value(term.Coeff), Exponents: append([]int{i}, term.Exponents...)})
		}
	}
	return terms, err
}

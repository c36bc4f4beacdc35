// Command cas-plugin-valuation computes the mean p-adic valuation of a polynomial on
// Z_p, which is Σ N_k/p^k over k ≥ 1. The number field sieve ranks polynomials by it.
//
//	cas count --algo valuation 'x^2 - 1' -p 2
package main

import (
	"context"
	"math/big"

	"github.com/cas/cas/algos/zeta"
	"github.com/cas/cas/plugins"
	"github.com/cas/cas/plugins/external"
)

func main() {
	external.Serve(plugins.Algorithm{
		Name:    "valuation",
		Version: "1.0",
		Summary: "the mean p-adic valuation of f",
		Ring:    plugins.PAdic,
		Run:     meanValuation,
	})
}

// meanValuation evaluates the Poincaré series Σ N_k·t^k at 1/p, and takes off N_0.
func meanValuation(ctx context.Context, problem *plugins.Problem) (plugins.Result, error) {
	p := problem.Modulus.Powers()[0].P
	f, err := zeta.Compute(ctx, problem.Settings, problem.Poly, p)
	if err != nil {
		return nil, err
	}
	t := new(big.Rat).SetFrac(big.NewInt(1), p)
	mean := new(big.Rat).Quo(evaluate(f.Poincare.Num, t), evaluate(f.Poincare.Den, t))
	mean.Sub(mean, big.NewRat(1, 1))
	return plugins.Result{{Name: "mean_valuation", Value: plugins.Rational{Rat: mean}}}, nil
}

func evaluate(coefficients []*big.Rat, t *big.Rat) *big.Rat {
	sum := new(big.Rat)
	for i := len(coefficients) - 1; i >= 0; i-- {
		sum.Mul(sum, t).Add(sum, coefficients[i])
	}
	return sum
}

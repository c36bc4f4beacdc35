// Command cas-plugin-scan finds the roots modulo a small number by trying every residue. Its list streams.
//
//	cas roots --algo scan 'x^2 - 1' --mod 24 --list
package main

import (
	"context"
	"iter"
	"math/big"

	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/plugins"
	"github.com/cas/cas/plugins/external"
)

func main() {
	external.Serve(plugins.Algorithm{
		Name:    "scan",
		Version: "1.0",
		Summary: "roots in Z/m, by trying every residue",
		Verb:    plugins.Roots,
		Ring:    plugins.Modular,
		Lists:   true,
		Answer:  scan,
	})
}

const mostBits = 24

// scan counts in one pass, and lists in another as far as cas reads.
func scan(ctx context.Context, problem *plugins.Problem) (*plugins.Answer, error) {
	m := problem.Modulus.Int()
	if m.BitLen() > mostBits {
		return nil, &core.Refusal{
			Kind: core.PastLimit, Option: "mod", Message: "the modulus is too large to scan",
			Instead: []core.Suggestion{{Options: []core.Setting{{Name: "algo", Value: "roots"}}}},
		}
	}
	_, terms, err := problem.Terms(ctx)
	if err != nil {
		return nil, err
	}
	count := new(big.Int)
	for _, err := range roots(ctx, terms, m) {
		if err != nil {
			return nil, err
		}
		count.Add(count, big.NewInt(1))
	}
	return &plugins.Answer{
		Result: plugins.Result{{Name: "count", Value: plugins.Integer{Int: count}}},
		List:   &plugins.Listing{Name: "roots", Count: count, Items: roots(ctx, terms, m)},
	}, nil
}

func roots(ctx context.Context, terms []expr.Term, m *big.Int) iter.Seq2[plugins.Item, error] {
	return func(yield func(plugins.Item, error) bool) {
		for i := range m.Int64() {
			x, value := big.NewInt(i), new(big.Int)
			for _, term := range terms {
				power := new(big.Int).Exp(x, big.NewInt(int64(term.Exponents[0])), m)
				value.Add(value, power.Mul(power, term.Coefficient.Num()))
			}
			if err := ctx.Err(); err != nil {
				yield(plugins.Item{}, err)
				return
			}
			if value.Mod(value, m).Sign() == 0 && !yield(plugins.Item{Value: plugins.Integer{Int: x}}, nil) {
				return
			}
		}
	}
}

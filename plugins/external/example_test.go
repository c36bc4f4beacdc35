package external_test

import (
	"context"

	"github.com/cas/cas/plugins"
	"github.com/cas/cas/plugins/external"
)

// This is the whole main function of cas-plugin-prime.
func ExampleServe() {
	external.Serve(plugins.Algorithm{
		Name: "prime", Version: "1.0", Summary: "the prime of the modulus", Ring: plugins.PrimePower,
		Run: func(_ context.Context, problem *plugins.Problem) (plugins.Result, error) {
			return plugins.Result{{Name: "prime", Value: plugins.Integer{Int: problem.Modulus.Powers()[0].P}}}, nil
		},
	})
}

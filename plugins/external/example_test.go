//go:build unix

package external_test

import (
	"context"
	"os"
	"path/filepath"

	"github.com/cas/cas/command"
	"github.com/cas/cas/plugins"
	"github.com/cas/cas/plugins/external"
	"github.com/cas/cas/testdata/testkit"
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

// cas finds that executable by its name, and starts it.
func Example() {
	executable, remove := testkit.SelfAs("cas-plugin-prime") // stands for: go build -o cas-plugin-prime
	defer remove()
	arguments := []string{"count", "x", "--mod", "81", "--algo", "prime", "--plugin-dir", filepath.Dir(executable)}
	command.Run(context.Background(), command.Extras{}, arguments, nil, os.Stdout, os.Stderr)
	// Output: 3
}

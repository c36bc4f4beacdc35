package command_test

import (
	"context"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/backend/bigint"
	"github.com/cas/cas/command"
	"github.com/cas/cas/plugins"
)

// This is the whole main function of a cas with one more algorithm and one more backend.
func ExampleMain() {
	terms := plugins.Algorithm{
		Name: "terms", Version: "1.0", Summary: "the number of nonzero terms", Ring: plugins.Modular,
		Run: func(ctx context.Context, problem *plugins.Problem) (plugins.Result, error) {
			_, terms, err := problem.Terms(ctx, plugins.Modular)
			return plugins.Result{{Name: "terms", Value: plugins.Small(len(terms))}}, err
		},
	}
	command.Main(command.Extras{
		Algorithms: []plugins.Algorithm{terms},
		Backends:   []backend.Info{{Name: "mine", Summary: "my arithmetic", New: bigint.New}},
	})
}

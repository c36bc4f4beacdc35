package command_test

import (
	"context"
	"fmt"
	"os"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/backend/bigint"
	"github.com/cas/cas/command"
	"github.com/cas/cas/plugins"
)

var terms = plugins.Algorithm{
	Name: "terms", Version: "1.0", Summary: "the number of nonzero terms", Ring: plugins.Modular,
	Run: func(ctx context.Context, problem *plugins.Problem) (plugins.Result, error) {
		_, terms, err := problem.Terms(ctx)
		return plugins.Result{{Name: "terms", Value: plugins.Small(len(terms))}}, err
	},
}

// This is the whole main function of a cas with one more algorithm and one more backend.
func ExampleMain() {
	command.Main(command.Extras{
		Algorithms: []plugins.Algorithm{terms},
		Backends:   []backend.Info{{Name: "mine", Summary: "my arithmetic", New: bigint.New}},
	})
}

func ExampleRun() {
	extras := command.Extras{Algorithms: []plugins.Algorithm{terms}}
	arguments := []string{"count", "(x + 1)^8", "--mod", "4", "--algo", "terms", "--json"}
	fmt.Println("exit", command.Run(context.Background(), extras, arguments, nil, os.Stdout, os.Stderr))
	// Output:
	// {"terms":3}
	// exit 0
}

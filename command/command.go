// Package command builds a cas command, with your own algorithms and backends compiled in.
package command

import (
	"fmt"
	"os"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/internal/cli"
	"github.com/cas/cas/internal/heap"
	"github.com/cas/cas/plugins"
)

// Extras are offered beside the built-ins, whose names they cannot take.
type Extras struct {
	Algorithms []plugins.Algorithm
	Backends   []backend.Info
}

// Main runs the command on the process's arguments and standard streams, and exits.
func Main(extras Extras) {
	app := &cli.App{Algorithms: plugins.Builtin(), Backends: backend.Builtin(), Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr}
	if err := add(app, extras); err != nil {
		fmt.Fprintln(os.Stderr, "cas:", err)
		os.Exit(1)
	}
	heap.Tune()
	os.Exit(app.Main())
}

func add(app *cli.App, extras Extras) error {
	for _, algorithm := range extras.Algorithms {
		if err := app.Algorithms.Register(algorithm); err != nil {
			return err
		}
	}
	for _, info := range extras.Backends {
		if _, unknown := backend.Find(app.Backends, info.Name); unknown == nil || info.Name == "" || info.New == nil {
			return fmt.Errorf("cannot add the backend %q: it needs a New function and a name of its own", info.Name)
		}
		app.Backends = append(app.Backends, info)
	}
	return nil
}

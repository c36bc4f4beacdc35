package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/cas/cas/command/internal/bridge"
	"github.com/cas/cas/plugins"
)

const bridgeName = "python-bridge"

func (a *App) bridgeCommand() *cobra.Command {
	return &cobra.Command{
		Use: bridgeName, Short: "Serve the Python package, by a private protocol", Hidden: true, Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			a.meter.Stop()
			if err := a.configure(command); err != nil {
				return bridge.Refuse(a.Stdout, err)
			}
			defaults, err := a.spec(plugins.Count.String(), command.Flags())
			if err != nil {
				return bridge.Refuse(a.Stdout, err)
			}
			a.engine.Stdin = nil
			server := bridge.Server{Engine: a.engine, Defaults: defaults, Run: a.runInside}
			server.Serve(command.Context(), a.Stdin, a.Stdout)
			return nil
		},
	}
}

func (a *App) runInside(ctx context.Context, arguments []string, streams bridge.Streams) int {
	inner := &App{
		Algorithms: a.Algorithms, Backends: a.Backends,
		Stdin: streams.In, Stdout: streams.Out, Stderr: streams.Notes, listen: streams.Listen,
	}
	return inner.Run(ctx, arguments)
}

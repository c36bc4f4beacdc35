// Package external turns an algorithm into a plugin executable.
//
// Build a program whose main function calls [Serve], name it cas-plugin-NAME, and
// put it on the PATH or in cas's plugin folder. docs/plugins.md is the guide.
package external

import (
	"context"
	"fmt"
	"os"

	"github.com/hashicorp/go-hclog"
	goplugin "github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"

	"github.com/cas/cas/plugins"
	"github.com/cas/cas/plugins/internal/wire"
)

// Serve answers the cas that started this process, until that is done with it. If no
// cas did, or the algorithm's description is invalid, it says so and exits.
func Serve(algorithm plugins.Algorithm) {
	if err := algorithm.Validate(); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	goplugin.Serve(&goplugin.ServeConfig{
		HandshakeConfig: wire.Handshake,
		Plugins:         wire.Plugins(algorithm),
		Logger:          hclog.NewNullLogger(),
		GRPCServer: func(options []grpc.ServerOption) *grpc.Server {
			return grpc.NewServer(append(options, grpc.MaxRecvMsgSize(wire.MostBytes))...)
		},
	})
}

// HostConfig returns what a program that starts plugins, as cas does, must tell go-plugin of the protocol.
func HostConfig() *goplugin.ClientConfig {
	return &goplugin.ClientConfig{
		HandshakeConfig:  wire.Handshake,
		Plugins:          wire.Plugins(plugins.Algorithm{}),
		AllowedProtocols: []goplugin.Protocol{goplugin.ProtocolGRPC},
	}
}

// Connect returns the algorithm of a plugin that was started with [HostConfig]. If the
// connection ends within a problem, as when the plugin crashes, the error is io.ErrUnexpectedEOF.
func Connect(ctx context.Context, connection goplugin.ClientProtocol) (plugins.Algorithm, error) {
	service, err := connection.Dispense(wire.Service)
	if err != nil {
		return plugins.Algorithm{}, err
	}
	return service.(*wire.Client).Describe(ctx)
}

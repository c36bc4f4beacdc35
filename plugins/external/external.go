// Package external turns an algorithm into a plugin executable.
//
// Build a program whose main function calls [Serve], name it cas-plugin-NAME, and
// put it on the PATH or in cas's plugin folder. docs/plugins.md is the guide.
package external

import (
	"fmt"
	"os"

	"github.com/hashicorp/go-hclog"
	goplugin "github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"

	"github.com/cas/cas/internal/pluginwire"
	"github.com/cas/cas/plugins"
)

// Serve answers the cas that started this process, until that is done with it. If no
// cas did, or the algorithm's description is invalid, it says so and exits.
func Serve(algorithm plugins.Algorithm) {
	if err := algorithm.Validate(); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	goplugin.Serve(&goplugin.ServeConfig{
		HandshakeConfig: pluginwire.Handshake,
		Plugins:         pluginwire.Plugins(algorithm),
		Logger:          hclog.NewNullLogger(),
		GRPCServer: func(options []grpc.ServerOption) *grpc.Server {
			return grpc.NewServer(append(options, grpc.MaxRecvMsgSize(pluginwire.MostBytes))...)
		},
	})
}

// Package wire carries algorithms over gRPC: both ends, and the messages between them.
package wire

import (
	"context"
	"math"

	goplugin "github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"

	"github.com/cas/cas/plugins"
	"github.com/cas/cas/plugins/internal/wire/pluginpb"
)

// Handshake names the protocol and its version.
var Handshake = goplugin.HandshakeConfig{ProtocolVersion: 1, MagicCookieKey: "CAS_PLUGIN", MagicCookieValue: "algorithm"}

// Service is the name under which go-plugin knows an algorithm.
const Service = "algorithm"

// MostBytes is the size of the largest message. gRPC's own default is 4 MiB.
const MostBytes = math.MaxInt32

// Plugins returns go-plugin's view of an algorithm. A host passes the zero one.
func Plugins(served plugins.Algorithm) goplugin.PluginSet {
	return goplugin.PluginSet{Service: &adapter{served: served}}
}

type adapter struct {
	goplugin.NetRPCUnsupportedPlugin
	served plugins.Algorithm
}

func (a *adapter) GRPCServer(_ *goplugin.GRPCBroker, s *grpc.Server) error {
	pluginpb.RegisterAlgorithmServer(s, &server{algorithm: a.served})
	return nil
}

func (*adapter) GRPCClient(_ context.Context, _ *goplugin.GRPCBroker, connection *grpc.ClientConn) (any, error) {
	return &Client{service: pluginpb.NewAlgorithmClient(connection)}, nil
}

package external_test

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	goplugin "github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"

	"github.com/cas/cas/command"
	"github.com/cas/cas/plugins/internal/wire"
	"github.com/cas/cas/plugins/internal/wire/pluginpb"
	. "github.com/cas/cas/testdata/testkit"
)

func TestMain(m *testing.M) {
	switch {
	case RunsAs("cas-plugin-prime"):
		ExampleServe()
	case RunsAs("cas-plugin-garbles"):
		goplugin.Serve(&goplugin.ServeConfig{HandshakeConfig: wire.Handshake, Plugins: goplugin.PluginSet{"any": garbler{}}, GRPCServer: goplugin.DefaultGRPCServer})
	default:
		Unconfigured(m)
	}
}

// garbler speaks the protocol without our kit, and answers with a fault chosen by the modulus's exponent.
type garbler struct {
	goplugin.NetRPCUnsupportedPlugin
	pluginpb.UnimplementedAlgorithmServer
}

func (g garbler) GRPCServer(_ *goplugin.GRPCBroker, s *grpc.Server) error {
	pluginpb.RegisterAlgorithmServer(s, g)
	return nil
}

func (garbler) GRPCClient(context.Context, *goplugin.GRPCBroker, *grpc.ClientConn) (any, error) {
	return nil, nil
}

func (garbler) Describe(context.Context, *pluginpb.DescribeRequest) (*pluginpb.Description, error) {
	return &pluginpb.Description{Name: "garbles", Ring: pluginpb.Ring_RING_PRIME_POWER, Verb: pluginpb.Verb_VERB_ROOTS, Lists: true}, nil
}

func result(fields ...*pluginpb.Field) []*pluginpb.Event {
	return []*pluginpb.Event{{Kind: &pluginpb.Event_Result{Result: &pluginpb.Result{Fields: fields}}}}
}

func small(name string) *pluginpb.Field {
	return &pluginpb.Field{Name: name, Value: &pluginpb.Field_Small{}}
}

// listed announces two items.
func listed(name string, items ...*pluginpb.Field) []*pluginpb.Event {
	listing := &pluginpb.Listing{Name: name, Count: &pluginpb.Integer{Magnitude: []byte{2}}}
	answer := &pluginpb.Answer{Result: &pluginpb.Result{Fields: []*pluginpb.Field{small("count")}}, Listing: listing}
	events := []*pluginpb.Event{{Kind: &pluginpb.Event_Answer{Answer: answer}}}
	for _, item := range items {
		events = append(events, &pluginpb.Event{Kind: &pluginpb.Event_Item{Item: &pluginpb.Item{Value: item}}})
	}
	return events
}

var garbled = []struct {
	events []*pluginpb.Event
	fault  string
}{
	{nil, "no result"},
	{result(), "no fields"},
	{result(&pluginpb.Field{Name: "count"}), "no valid value"},
	{result(&pluginpb.Field{Name: "count", Value: &pluginpb.Field_Exact{Exact: &pluginpb.Rational{Denominator: &pluginpb.Integer{}}}}), "no valid value"},
	{result(small(`a"b`)), "field name"},
	{result(small("error")), "field name"},
	{result(small("a"), small("a")), "field name"},
	{result(small("count")), "no list"},
	{listed("count", small(""), small("")), "field name"},
	{listed("roots", small("")), "shorter"},
	{listed("roots", small(""), small(""), small("")), "longer"},
	{listed("roots", small(""), nil), "no valid value"},
}

func (garbler) Run(p *pluginpb.Problem, stream grpc.ServerStreamingServer[pluginpb.Event]) error {
	for _, event := range garbled[p.GetModulus()[0].GetK()-1].events {
		if err := stream.Send(event); err != nil {
			return err
		}
	}
	return nil
}

func TestAMalformedAnswerIsThePluginsFailure(t *testing.T) {
	path, remove := SelfAs("cas-plugin-garbles")
	defer remove()
	var out, diagnostics strings.Builder
	arguments := []string{"roots", "x", "--list", "--algo", "garbles", "--plugin-dir", filepath.Dir(path), "-p", "2", "-k", fmt.Sprint("1..", len(garbled))}
	code := command.Run(t.Context(), command.Extras{}, arguments, nil, &out, &diagnostics)
	rows := strings.Split(strings.TrimSpace(out.String()), "\n")
	if code != 1 || len(rows) != len(garbled) {
		t.Fatalf("got exit %d, %s%s", code, &out, &diagnostics)
	}
	for i, row := range rows {
		if !strings.Contains(row, "garbles") || !strings.Contains(row, "malformed") || !strings.Contains(row, garbled[i].fault) {
			t.Errorf("got %s, want a failure with %q", row, garbled[i].fault)
		}
	}
}

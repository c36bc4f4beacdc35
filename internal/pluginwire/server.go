package pluginwire

import (
	"context"
	"errors"
	"sync"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/progress"
	"github.com/cas/cas/internal/pluginwire/pluginpb"
	"github.com/cas/cas/plugins"
)

const progressInterval = 50 * time.Millisecond

type server struct {
	pluginpb.UnimplementedAlgorithmServer
	algorithm plugins.Algorithm
}

func (s *server) Describe(context.Context, *pluginpb.DescribeRequest) (*pluginpb.Description, error) {
	a := s.algorithm
	d := &pluginpb.Description{Name: a.Name, Version: a.Version, Summary: a.Summary, Ring: pluginpb.Ring(a.Ring), Extensions: a.Extensions}
	for _, option := range a.Options {
		d.Options = append(d.Options, &pluginpb.Option{Name: option.Name, Summary: option.Summary, DefaultValue: option.Default})
	}
	return d, nil
}

func (s *server) Run(message *pluginpb.Problem, stream grpc.ServerStreamingServer[pluginpb.Event]) error {
	var sending sync.Mutex // an algorithm may report from many goroutines
	var last time.Time
	report := func(stage string, done, total int64) {
		sending.Lock()
		defer sending.Unlock()
		if time.Since(last) >= progressInterval {
			// A failure shows in the context, and again when the result is sent.
			_ = stream.Send(&pluginpb.Event{Kind: &pluginpb.Event_Progress{Progress: &pluginpb.Progress{Stage: stage, Done: done, Total: total}}})
			last = time.Now()
		}
	}
	problem, err := decodeProblem(stream.Context(), message)
	var result plugins.Result
	if err == nil {
		problem.Progress = report
		result, err = s.algorithm.Solve(progress.With(stream.Context(), report), problem)
	}
	if errors.Is(err, core.ErrRefused) {
		return status.Error(codes.InvalidArgument, err.Error())
	} else if err != nil {
		return status.Error(codes.Unknown, err.Error())
	}
	sending.Lock()
	defer sending.Unlock()
	return stream.Send(&pluginpb.Event{Kind: &pluginpb.Event_Result{Result: encodeResult(result)}})
}

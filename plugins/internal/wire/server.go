package wire

import (
	"context"
	"math"
	"math/big"
	"sync"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/cas/cas/internal/machine/progress"
	"github.com/cas/cas/internal/report/refuse"
	"github.com/cas/cas/plugins"
	"github.com/cas/cas/plugins/internal/wire/pluginpb"
)

const progressInterval = 50 * time.Millisecond

type server struct {
	pluginpb.UnimplementedAlgorithmServer
	algorithm plugins.Algorithm
}

func (s *server) Describe(context.Context, *pluginpb.DescribeRequest) (*pluginpb.Description, error) {
	return encodeDescription(s.algorithm), nil
}

func (s *server) Run(message *pluginpb.Problem, stream grpc.ServerStreamingServer[pluginpb.Event]) error {
	out := &sender{stream: stream}
	err := s.answer(progress.With(stream.Context(), out.report), message, out)
	if refusal := refuse.Of(err); refusal != nil {
		_ = out.send(&pluginpb.Event{Kind: &pluginpb.Event_Refusal{Refusal: encodeRefusal(refusal)}}) // the status is enough
		return status.Error(codes.InvalidArgument, err.Error())
	} else if err != nil {
		return status.Error(codes.Unknown, err.Error())
	}
	return nil
}

func (s *server) answer(ctx context.Context, message *pluginpb.Problem, out *sender) error {
	problem, err := decodeProblem(ctx, message)
	if err != nil {
		return err
	}
	problem.Progress = out.report
	answer, err := s.algorithm.Ask(ctx, problem)
	if err != nil {
		return err
	}
	if s.algorithm.Answer == nil { // which every version of the host reads
		return out.send(&pluginpb.Event{Kind: &pluginpb.Event_Result{Result: encodeResult(answer.Result)}})
	}
	err = out.send(&pluginpb.Event{Kind: &pluginpb.Event_Answer{Answer: encodeAnswer(answer)}})
	if err != nil || answer.List == nil {
		return err
	}
	return out.sendItems(answer.List, problem.Limit)
}

// A sender is safe for concurrent use, since an algorithm may report from many goroutines.
type sender struct {
	mutex    sync.Mutex
	stream   grpc.ServerStreamingServer[pluginpb.Event]
	reported time.Time
}

func (s *sender) send(event *pluginpb.Event) error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.stream.Send(event)
}

func (s *sender) report(stage string, done, total int64) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if time.Since(s.reported) >= progressInterval {
		// A failure shows in the context, and again when the result is sent.
		_ = s.stream.Send(&pluginpb.Event{Kind: &pluginpb.Event_Progress{Progress: &pluginpb.Progress{Stage: stage, Done: done, Total: total}}})
		s.reported = time.Now()
	}
}

// sendItems waits while the host does not read, so that no list piles up.
func (s *sender) sendItems(list *plugins.Listing, limit *big.Int) error {
	left := int64(math.MaxInt64)
	if limit != nil && limit.IsInt64() {
		left = limit.Int64()
	}
	if left == 0 {
		return nil
	}
	for item, err := range list.Items {
		if err == nil {
			err = s.send(&pluginpb.Event{Kind: &pluginpb.Event_Item{Item: encodeItem(item)}})
		}
		left--
		if err != nil || left == 0 {
			return err
		}
	}
	return nil
}

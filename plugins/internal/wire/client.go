package wire

import (
	"context"
	"errors"
	"fmt"
	"io"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/cas/cas/internal/report/refuse"
	"github.com/cas/cas/plugins"
	"github.com/cas/cas/plugins/internal/wire/pluginpb"
)

// lostError says that the connection ended, as it does when the plugin crashes.
type lostError struct{}

func (lostError) Error() string { return "it stopped without an answer" }
func (lostError) Unwrap() error { return io.ErrUnexpectedEOF }

// A Client is the host's end of a connection.
type Client struct {
	service pluginpb.AlgorithmClient
	name    string
}

// Describe returns the plugin's algorithm, whose Answer calls it.
func (c *Client) Describe(ctx context.Context) (plugins.Algorithm, error) {
	d, err := c.service.Describe(ctx, &pluginpb.DescribeRequest{})
	if err != nil {
		return plugins.Algorithm{}, errors.New("it did not describe itself: " + refuse.Printable(status.Convert(err).Message()))
	}
	a := decodeDescription(d)
	a.Answer, c.name = c.answer, a.Name
	return a, nil
}

// A call is one problem under way.
type call struct {
	*Client
	ctx     context.Context
	stream  grpc.ServerStreamingClient[pluginpb.Event]
	report  func(stage string, done, total int64)
	refusal *pluginpb.Refusal
}

// answer leaves the call open while the answer's list is unread and the context lasts.
func (c *Client) answer(ctx context.Context, problem *plugins.Problem) (answer *plugins.Answer, err error) {
	message, err := encodeProblem(ctx, problem)
	if err != nil {
		return nil, err
	}
	open, end := context.WithCancel(ctx)
	defer func() {
		if answer == nil || answer.List == nil {
			end()
		}
	}()
	run := &call{Client: c, ctx: ctx, report: problem.Progress}
	run.stream, err = c.service.Run(open, message)
	for err == nil {
		var event *pluginpb.Event
		event, err = run.next()
		if event.GetResult() != nil {
			return &plugins.Answer{Result: decodeResult(event.GetResult())}, nil
		}
		if event.GetAnswer() == nil {
			continue
		}
		if answer = decodeAnswer(event.GetAnswer()); answer.List != nil {
			answer.List.Items = func(yield func(plugins.Item, error) bool) {
				defer end()
				run.items(yield)
			}
		}
		return answer, nil
	}
	return nil, run.blame(err)
}

// next passes on progress, and keeps a refusal for the status that follows it.
func (c *call) next() (*pluginpb.Event, error) {
	event, err := c.stream.Recv()
	if step := event.GetProgress(); step != nil {
		c.report(refuse.Excerpt(step.GetStage()), step.GetDone(), step.GetTotal())
	}
	if event.GetRefusal() != nil {
		c.refusal = event.GetRefusal()
	}
	return event, err
}

func (c *call) items(yield func(plugins.Item, error) bool) {
	for {
		event, err := c.next()
		switch {
		case errors.Is(err, io.EOF):
			return
		case err != nil:
			yield(plugins.Item{}, c.blame(err))
			return
		case event.GetItem() != nil && !yield(decodeItem(event.GetItem()), nil):
			return
		}
	}
}

func (c *call) blame(err error) error {
	failure := status.Convert(err)
	if _, hasDeadline := c.ctx.Deadline(); hasDeadline && failure.Code() == codes.DeadlineExceeded {
		<-c.ctx.Done() // the other end's clock was a little ahead
	}
	message := refuse.Printable(failure.Message())
	switch {
	case errors.Is(context.Cause(c.ctx), io.ErrUnexpectedEOF):
		err = lostError{}
	case c.ctx.Err() != nil:
		err = c.ctx.Err()
	case errors.Is(err, io.EOF):
		err = errors.New("its answer is malformed: it has no result")
	case failure.Code() == codes.Unavailable:
		err = lostError{}
	case failure.Code() == codes.InvalidArgument:
		err = decodeRefusal(c.refusal, message)
	default:
		err = errors.New(message)
	}
	return fmt.Errorf("plugin %s: %w", c.name, err)
}

// Package bridge is how the Python package talks to the executable in its wheel. The two ship together, so the protocol is private and may change.
//
// A request is a line: a ticket, a space and a JSON object. Its reply is a line with the same ticket. Requests run side
// by side, so replies come in any order. Nothing is kept between two, and the end of the input ends all that is under way.
// A line with no space is skipped, so a writer that was interrupted can end its line and go on.
package bridge

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"io"
	"sync"
	"time"

	"github.com/cas/cas/command/internal/diagnostic"
	"github.com/cas/cas/command/internal/query"
	"github.com/cas/cas/command/internal/question"
	"github.com/cas/cas/command/internal/render"
	"github.com/cas/cas/internal/report/refuse"
)

// A Server answers requests.
type Server struct {
	Engine *query.Engine
	// Defaults holds what a request does not say.
	Defaults question.Spec
	// Run runs a command line, and returns its exit code.
	Run func(ctx context.Context, arguments []string, streams Streams) int
}

// A conversation has one goroutine at a time reading. The one that has read a request answers it, which spares a small one a switch of threads.
type conversation struct {
	*Server
	in   *bufio.Reader
	end  context.CancelFunc
	busy sync.WaitGroup
	// idle wakes a goroutine that has answered, and has a grown stack, to read next.
	idle     chan struct{}
	requests underWay

	writing sync.Mutex
	out     io.Writer
}

// Serve returns soon after the input or the context ends, even if a question cannot.
func (s *Server) Serve(ctx context.Context, in io.Reader, out io.Writer) {
	const grace = 300 * time.Millisecond
	ctx, end := context.WithCancel(ctx)
	defer end()
	run := &conversation{Server: s, in: bufio.NewReaderSize(in, 1<<16), out: out, end: end, idle: make(chan struct{})}
	run.busy.Go(func() { run.work(ctx) })
	<-ctx.Done()
	done := make(chan struct{})
	go func() {
		run.busy.Wait()
		close(done)
	}()
	select {
	case <-done:
	case <-time.After(grace):
	}
}

func (s *conversation) work(ctx context.Context) {
	for {
		line, err := s.in.ReadBytes('\n')
		if err != nil {
			s.end()
			return
		}
		ticket, body, isRequest := bytes.Cut(line, []byte(" "))
		if !isRequest {
			continue
		}
		// This comes before the next line is read, which may cancel it.
		own, finish := s.requests.begin(ctx, string(ticket))
		select {
		case s.idle <- struct{}{}:
		default:
			s.busy.Go(func() { s.work(ctx) })
		}
		fields := s.reply(own, body)
		finish()
		if ctx.Err() != nil { // its error is not the question's
			return
		}
		s.write(append(render.AppendObject(append(bytes.Clone(ticket), ' '), fields...), '\n'))
		select {
		case <-s.idle:
		case <-ctx.Done():
			return
		}
	}
}

func (s *conversation) write(line []byte) {
	s.writing.Lock()
	defer s.writing.Unlock()
	if _, err := s.out.Write(line); err != nil {
		s.end()
	}
}

func (s *conversation) reply(ctx context.Context, body []byte) (fields []render.Field) {
	var r request
	err := json.Unmarshal(body, &r)
	if err == nil {
		fields, err = s.answer(ctx, r)
	}
	if err != nil {
		return errorFields(err)
	}
	return fields
}

// Refuse tells why there will be no replies, under the ticket *.
func Refuse(out io.Writer, cause error) error {
	_, err := out.Write(append(render.AppendObject([]byte("* "), errorFields(cause)...), '\n'))
	return err
}

func errorFields(err error) []render.Field {
	return []render.Field{render.NewField("error", diagnostic.OfError(err))}
}

// warningJSON returns an item of a reply's warnings.
func warningJSON(text refuse.Text) []byte {
	return render.NewField("", diagnostic.OfWarning(text)).JSON
}

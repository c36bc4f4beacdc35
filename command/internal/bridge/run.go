package bridge

import (
	"context"
	"io"
	"strings"
	"sync"

	"github.com/cas/cas/command/internal/diagnostic"
	"github.com/cas/cas/command/internal/render"
	"github.com/cas/cas/internal/report/refuse"
)

// longestText bounds what a command line prints. A list may be endless, and here it is held whole.
const longestText = 128 << 20

type boundedText struct {
	text strings.Builder
	err  error
}

func (b *boundedText) Write(data []byte) (int, error) {
	if b.err == nil && b.text.Len()+len(data) > longestText {
		b.err = refuse.Limitf("the text is past the limit of %d MiB that a call returns; give `--output FILE`, or ask for less", longestText>>20)
	}
	if b.err != nil {
		return 0, b.err
	}
	return b.text.Write(data)
}

// Streams connect a command line to its request.
type Streams struct {
	In         io.Reader
	Out, Notes io.Writer
	// Listen gets the errors and warnings, which are kept out of Notes.
	Listen func(diagnostic.Diagnostic)
}

// run returns a command line's exit code, what it prints, and its warnings and its error in their order.
func (s *Server) run(ctx context.Context, arguments []string, input string) ([]render.Field, error) {
	var out boundedText
	var notes strings.Builder
	var mutex sync.Mutex // a question that has timed out may still warn
	var told []diagnostic.Diagnostic
	listen := func(d diagnostic.Diagnostic) {
		mutex.Lock()
		defer mutex.Unlock()
		told = append(told, d)
	}
	code := s.Run(ctx, arguments, Streams{In: strings.NewReader(input), Out: &out, Notes: &notes, Listen: listen})
	if out.err != nil {
		return nil, out.err
	}
	mutex.Lock()
	defer mutex.Unlock()
	return []render.Field{
		render.NewField("code", code),
		render.NewField("text", out.text.String()),
		render.NewField("notes", notes.String()),
		render.NewField("diagnostics", told),
	}, nil
}

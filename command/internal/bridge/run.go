package bridge

import (
	"context"
	"strings"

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
		b.err = refuse.Errorf("the text is past the limit of %d MiB that a call returns; give --output FILE, or ask for less", longestText>>20)
	}
	if b.err != nil {
		return 0, b.err
	}
	return b.text.Write(data)
}

// run returns a command line's exit code, and what it prints.
func (s *Server) run(ctx context.Context, arguments []string, input string) ([]render.Field, error) {
	var out boundedText
	var notes strings.Builder
	code := s.Run(ctx, arguments, strings.NewReader(input), &out, &notes)
	if out.err != nil {
		return nil, out.err
	}
	return []render.Field{render.NewField("code", code), render.NewField("text", out.text.String()), render.NewField("notes", notes.String())}, nil
}

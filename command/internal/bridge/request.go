package bridge

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/cas/cas/command/internal/batch"
	"github.com/cas/cas/command/internal/query"
	"github.com/cas/cas/command/internal/render"
	"github.com/cas/cas/command/internal/textio"
	"github.com/cas/cas/internal/report/refuse"
)

// A request is one of Ask, Rows, Run and Cancel.
type request struct {
	// Ask is a question, by query.Keys.
	Ask map[string]string `json:"ask"`
	// Skip leaves out the start of its list, Point asks only whether that is a solution, and Explain adds how it was understood.
	Skip    int64    `json:"skip"`
	Point   []string `json:"point"`
	Explain bool     `json:"explain"`
	// Defaults are a batch's, which Ask overrides as a row does.
	Defaults map[string]string `json:"defaults"`

	// Rows is a batch file, to be read and not answered.
	Rows string `json:"rows"`

	// Run is a command line, and Input its standard input.
	Run   []string `json:"run"`
	Input string   `json:"input"`

	// Cancel has the tickets of requests to end. Each still gets a reply.
	Cancel []string `json:"cancel"`
}

func (s *conversation) answer(ctx context.Context, r request) ([]render.Field, error) {
	if r.Cancel != nil {
		return []render.Field{render.NewField("ended", s.requests.cancel(r.Cancel))}, nil
	}
	if r.Run != nil {
		return s.run(ctx, r.Run, r.Input)
	}
	spec := s.Defaults
	if err := spec.Override(r.Defaults); err != nil {
		return nil, err
	}
	spec.AsDefaults(r.Defaults["cmd"] != "")
	spec.Skip = r.Skip
	if r.Rows != "" {
		return rows(ctx, r.Rows, spec)
	}
	if err := spec.Override(r.Ask); err != nil {
		return nil, err
	}
	return query.Within(ctx, s.Engine.Memory, spec.Timeout, func(ctx context.Context) ([]render.Field, error) {
		q, err := s.Engine.Prepare(ctx, spec)
		if err != nil {
			return nil, err
		}
		if r.Point != nil {
			solves, err := q.Solves(ctx, r.Point)
			return []render.Field{render.NewField("solves", solves)}, err
		}
		var notes []render.Field
		if r.Explain {
			notes = append(notes, render.NewField("notes", q.Explain(ctx)))
		}
		fields, err := describe(ctx, q)
		return append(fields, notes...), err
	})
}

// describe returns the answer's fields and, unless it is a count or a list, its ring and its text too.
func describe(ctx context.Context, q *query.Question) ([]render.Field, error) {
	answer, err := q.Answer(ctx)
	if err != nil {
		return nil, err
	}
	members, err := answer.Fields(ctx)
	fields, spec := []render.Field{{Name: "answer", JSON: render.AppendObject(nil, members...)}}, q.Spec()
	if err != nil || spec.Command == query.Count {
		return fields, err
	}
	fields = append(fields, render.NewField("about", q.About(ctx, answer)))
	if picture, ok := answer.(query.Picture); ok {
		for _, format := range []string{"text", "svg", "dot"} {
			var text strings.Builder
			err = cmp.Or(err, picture.Draw(&text, format))
			fields = append(fields, render.NewField(format, text.String()))
		}
	} else if spec.Command == query.Zeta || !spec.List && spec.Limit == "" {
		var text strings.Builder
		err = answer.WriteText(ctx, &text, io.Discard)
		fields = append(fields, render.NewField("text", text.String()))
	}
	return fields, err
}

// rows returns what each row of a batch file asks, or its error.
func rows(ctx context.Context, path string, defaults query.Spec) ([]render.Field, error) {
	file, err := textio.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	var warnings []json.RawMessage
	reader, err := batch.NewReader(file, defaults.Limits, func(text refuse.Text) { warnings = append(warnings, warningJSON(text)) })
	if err != nil {
		return nil, err
	}
	var found [][]render.Field
	for ctx.Err() == nil {
		row, err := reader.Next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		_, values, err := reader.Values(row, defaults)
		if err != nil {
			found = append(found, errorFields(fmt.Errorf("line %d: %w", row.Line, err)))
		} else {
			found = append(found, []render.Field{render.NewField("ask", values)})
		}
	}
	appendRow := func(b []byte, row []render.Field) []byte { return render.AppendObject(b, row...) }
	return []render.Field{render.ArrayField("rows", found, appendRow), render.NewField("warnings", warnings)}, ctx.Err()
}

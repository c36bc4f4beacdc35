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
	"github.com/cas/cas/command/internal/question"
	"github.com/cas/cas/command/internal/render"
	"github.com/cas/cas/command/internal/textio"
	"github.com/cas/cas/internal/report/refuse"
	"github.com/cas/cas/plugins"
)

// A request is one of Ask, Rows, Run and Cancel.
type request struct {
	// Ask is a question, by question.Keys.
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
	spec.Skip, spec.IsPaged = r.Skip, true
	if r.Rows != "" {
		return rows(ctx, r.Rows, &s.Engine.Engine, spec)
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
		if warnings := warningsOf(q, r.Ask); len(warnings) > 0 {
			notes = append(notes, render.ArrayField("warnings", warnings, func(b []byte, text refuse.Text) []byte { return append(b, warningJSON(text)...) }))
		}
		fields, err := describe(ctx, q)
		return append(fields, notes...), err
	})
}

// warningsOf leaves out those of a batch's defaults, which may be meant for other rows.
func warningsOf(q *question.Question, own map[string]string) (warnings []refuse.Text) {
	if advice := q.OtherRing(); advice != nil {
		warnings = append(warnings, advice)
	}
	for _, flag := range q.IgnoredFlags() {
		if _, isOwn := own[flag.Name]; isOwn {
			warnings = append(warnings, flag.Warning)
		}
	}
	return warnings
}

// describe returns the answer's fields and, unless it is a count, its ring. Unless it is a list, it has its texts too.
func describe(ctx context.Context, q *question.Question) ([]render.Field, error) {
	algorithm := q.Algorithm()
	var texts []string
	if algorithm.Verb != plugins.Count && (!q.HasList() || !algorithm.Lists) {
		texts = append([]string{"text"}, algorithm.Formats...)
	}
	answer, err := q.Answer(ctx, append([]string{"json"}, texts...)...)
	if err != nil {
		return nil, err
	}
	defer answer.Close()
	members, err := answer.Fields(ctx)
	fields := []render.Field{{Name: "answer", JSON: render.AppendObject(nil, members...)}}
	if err != nil || algorithm.Verb == plugins.Count {
		return fields, err
	}
	written := map[string]string{}
	for _, format := range texts {
		var text strings.Builder
		err = cmp.Or(err, answer.Write(ctx, format, &text, io.Discard))
		written[format] = text.String()
	}
	return append(fields, render.NewField("about", answer.About(ctx)), render.NewField("texts", written)), err
}

// rows returns what each row of a batch file asks, or its error.
func rows(ctx context.Context, path string, engine *question.Engine, defaults question.Spec) ([]render.Field, error) {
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
		_, values, err := reader.Values(row, engine, defaults)
		if err != nil {
			found = append(found, errorFields(fmt.Errorf("line %d: %w", row.Line, err)))
		} else {
			found = append(found, []render.Field{render.NewField("ask", values)})
		}
	}
	appendRow := func(b []byte, row []render.Field) []byte { return render.AppendObject(b, row...) }
	return []render.Field{render.ArrayField("rows", found, appendRow), render.NewField("warnings", warnings)}, ctx.Err()
}

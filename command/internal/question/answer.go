package question

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/cas/cas/command/internal/render"
	"github.com/cas/cas/internal/machine/progress"
	"github.com/cas/cas/internal/report/refuse"
	"github.com/cas/cas/plugins"
)

// An Answer can be shown in the formats that it was asked in. One with a list can be shown once, and has yet to make its items.
type Answer struct {
	found    *plugins.Answer
	question *Question
	list     listing
	end      context.CancelFunc
}

// Answer computes the answer for those formats: json, text, or others of its algorithm's. It must be closed.
func (q *Question) Answer(ctx context.Context, formats ...string) (*Answer, error) {
	list, err := q.listing()
	if err == nil && q.algorithm.Ring.IsPAdic() && q.algorithm.Verb != plugins.Count {
		_, err = q.primePower(ctx)
	}
	if err != nil {
		return nil, err
	}
	a, problem := &Answer{question: q, list: list}, q.problem
	problem.Progress, problem.Formats = progress.From(ctx), formats
	problem.List, problem.Limit = q.HasList(), list.end()
	if problem.List {
		ctx, a.end = context.WithCancel(ctx)
	}
	if a.found, err = q.algorithm.Ask(ctx, problem); err != nil {
		a.Close()
		return nil, err
	}
	a.list.Listing = a.found.List
	return a, nil
}

// HasList reports whether a list was asked for.
func (q *Question) HasList() bool { return q.spec.List || q.spec.Limit != "" }

// Close ends the making of a list.
func (a *Answer) Close() {
	if a.end != nil {
		a.end()
	}
}

// Fields returns the members of its JSON object.
func (a *Answer) Fields(ctx context.Context) ([]render.Field, error) {
	if a.list.Listing == nil {
		return render.Result(a.found.Result), nil
	}
	if err := a.list.checkSize(ctx); err != nil {
		return nil, err
	}
	result := a.found.Result
	if a.question.isBounded() {
		result = withoutSkipped(result, a.list.skip)
	}
	var writer render.Writer
	fields := writer.Result(result)
	listed, err := a.list.fields(ctx, &writer)
	if err != nil {
		return nil, err
	}
	return append(fields, listed...), nil
}

// Write writes it for people, with remarks such as a cut list on notes.
func (a *Answer) Write(ctx context.Context, format string, out, notes io.Writer) error {
	text, isGiven := a.found.Texts[format]
	// A list that was not asked for gives way to a text.
	if a.list.Listing != nil && format == "text" && (a.question.HasList() || !isGiven) {
		return a.list.write(ctx, out, notes, a.harmless)
	}
	if a.found.Note != "" {
		fmt.Fprintln(notes, refuse.Printable(a.found.Note))
	}
	if !isGiven {
		text = a.valuesText()
	}
	_, err := io.WriteString(out, a.harmless(text))
	if err == nil && !strings.HasSuffix(text, "\n") {
		_, err = io.WriteString(out, "\n")
	}
	return err
}

// harmless keeps a plugin's text from steering a terminal.
func (a *Answer) harmless(text string) string {
	if a.question.algorithm.IsBuiltin() {
		return text
	}
	return render.Escaped(text)
}

// valuesText is for an answer without a text: a count's first value, and any other's all, a line each.
func (a *Answer) valuesText() string {
	result := a.found.Result
	if a.question.algorithm.Verb == plugins.Count {
		return refuse.Printable(render.Result(result[:1])[0].Text())
	}
	lines := make([]string, len(result))
	for i := range result {
		lines[i] = refuse.Printable(render.Words(result[i:i+1], true))
	}
	return strings.Join(lines, "\n")
}

// A Reply is an answer for one line of a run.
type Reply struct {
	Fields []render.Field
	// Words is its text on one line, if that was asked for.
	Words string
}

// Reply answers the question in JSON or, if readable, in words.
func (q *Question) Reply(ctx context.Context, readable bool) (r Reply, err error) {
	formats := jsonAlone
	if readable {
		formats = textAlone
	}
	a, err := q.Answer(ctx, formats...)
	if err != nil {
		return r, err
	}
	defer a.Close()
	if !readable {
		r.Fields, err = a.Fields(ctx)
		return r, err
	}
	r.Fields = render.Result(a.found.Result)
	r.Words, err = a.inWords(ctx)
	return r, err
}

var jsonAlone, textAlone = []string{"json"}, []string{"text"}

func (a *Answer) inWords(ctx context.Context) (string, error) {
	if a.list.Listing != nil {
		if err := a.list.checkSize(ctx); err != nil {
			return "", err
		}
	} else if a.question.algorithm.Verb == plugins.Count {
		return countInWords(a.found.Result), nil
	}
	var text, notes strings.Builder
	err := a.Write(ctx, "text", &text, &notes)
	var b strings.Builder
	separator := ""
	for line := range strings.Lines(text.String()) {
		line = strings.TrimSpace(line)
		b.WriteString(separator + line)
		if separator = "; "; strings.HasSuffix(line, ":") {
			separator = " "
		}
	}
	return strings.TrimSpace(cmp.Or(b.String(), "none") + " " + notes.String()), err
}

// countInWords gives the first value, and the others in brackets.
func countInWords(result plugins.Result) string {
	first := render.Words(result[:1], false)
	if len(result) == 1 {
		return first
	}
	return first + " (" + render.Words(result[1:], true) + ")"
}

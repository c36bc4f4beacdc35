package query

import (
	"context"
	"fmt"
	"io"

	"github.com/cas/cas/command/internal/render"
	"github.com/cas/cas/internal/machine/progress"
	"github.com/cas/cas/internal/report/refuse"
	"github.com/cas/cas/plugins"
)

type countAnswer plugins.Result

func (q *Question) count(ctx context.Context) (Answer, error) {
	problem := q.problem
	problem.Progress = progress.From(ctx)
	result, err := q.algorithm.Solve(ctx, problem)
	return countAnswer(result), err
}

func (a countAnswer) Fields(context.Context) ([]render.Field, error) {
	return render.Result(plugins.Result(a)), nil
}

func (a countAnswer) WriteText(_ context.Context, out, _ io.Writer) error {
	_, err := fmt.Fprintln(out, refuse.Printable(render.Result(plugins.Result(a[:1]))[0].Text()))
	return err
}

// inWords gives the first value, and the others in brackets.
func (a countAnswer) inWords() string {
	first := render.Words(plugins.Result(a[:1]), false)
	if len(a) == 1 {
		return first
	}
	return first + " (" + render.Words(plugins.Result(a[1:]), true) + ")"
}

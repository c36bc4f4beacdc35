package query

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"math/big"
	"strings"
	"time"

	"github.com/cas/cas/internal/progress"
	"github.com/cas/cas/internal/refuse"
	"github.com/cas/cas/internal/render"
	"github.com/cas/cas/internal/typed"
	"github.com/cas/cas/plugins"
)

// An Answer can be shown in two ways. Either may still have work to do, as a listing has.
type Answer interface {
	// Fields returns the members of its JSON object.
	Fields(ctx context.Context) ([]render.Field, error)
	// WriteText writes it for people, with remarks such as a cut list on notes.
	WriteText(ctx context.Context, out, notes io.Writer) error
}

// Answer computes the answer.
func (q *Question) Answer(ctx context.Context) (Answer, error) {
	switch q.spec.Command {
	case Roots:
		return q.roots(ctx)
	case Factors:
		return q.factors(ctx)
	case Zeta:
		return q.zeta(ctx)
	case Tree:
		return q.tree(ctx)
	}
	problem := q.problem
	problem.Progress = progress.From(ctx)
	result, err := q.algorithm.Solve(ctx, problem)
	return countAnswer(result), err
}

// Fields computes the answer's JSON members.
func (q *Question) Fields(ctx context.Context) ([]render.Field, error) {
	answer, err := q.Answer(ctx)
	if err != nil {
		return nil, err
	}
	return answer.Fields(ctx)
}

// Fields parses and answers a question.
func (e *Engine) Fields(ctx context.Context, spec Spec) ([]render.Field, error) {
	q, err := e.Prepare(ctx, spec)
	if err != nil {
		return nil, err
	}
	return q.Fields(ctx)
}

// Within runs work for at most timeout, or without end if that is 0. One huge
// product cannot be interrupted, so work that is late is left to end by itself.
func Within[T any](ctx context.Context, timeout time.Duration, work func(context.Context) (T, error)) (T, error) {
	if timeout == 0 {
		return work(ctx)
	}
	const grace = 300 * time.Millisecond
	type outcome struct {
		value T
		err   error
	}
	limited, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	done, late := make(chan outcome, 1), time.NewTimer(timeout+min(grace, math.MaxInt64-timeout))
	defer late.Stop()
	go func() {
		value, err := work(limited)
		done <- outcome{value, err}
	}()
	result := outcome{err: context.DeadlineExceeded}
	select {
	case result = <-done:
	case <-late.C:
	}
	if errors.Is(result.err, context.DeadlineExceeded) {
		// What stands before the context's own words names the plugin, if one was running.
		culprit, _, _ := strings.Cut(result.err.Error(), context.DeadlineExceeded.Error())
		result.err = fmt.Errorf("%sno answer within the --timeout of %v", culprit, timeout)
	}
	return result.value, result.err
}

type countAnswer plugins.Result

func (a countAnswer) Fields(context.Context) ([]render.Field, error) {
	return render.Result(plugins.Result(a)), nil
}

func (a countAnswer) WriteText(_ context.Context, out, _ io.Writer) error {
	_, err := fmt.Fprintln(out, refuse.Printable(render.Result(plugins.Result(a[:1]))[0].Text()))
	return err
}

// mostListed is the longest list that JSON gives without --limit.
const mostListed = 1_000_000

// A listing is a request for the first items of a list of count.
type listing struct {
	wanted bool
	limit  *big.Int // nil for all
	count  *big.Int
}

func (q *Question) listing() (l listing, err error) {
	if l.wanted = q.spec.List || q.spec.Limit != ""; q.spec.Limit != "" {
		var limit int64
		limit, err = typed.Integer("--limit", q.spec.Limit, 0, math.MaxInt64)
		l.limit = big.NewInt(limit)
	}
	return l, err
}

func (l listing) isCut() bool { return l.limit != nil && l.limit.Cmp(l.count) < 0 }

// checkSize refuses a list that cannot be held in memory, with items of that many bits.
func (l listing) checkSize(q *Question, itemBits int) error {
	if l.limit == nil && l.count.Cmp(big.NewInt(mostListed)) > 0 {
		return refuse.Errorf("the list has %s entries, past the limit of %d in JSON; give --limit N, or leave out --json to stream it", refuse.Number(l.count), mostListed)
	}
	items, _ := l.count.Float64()
	if l.isCut() {
		items, _ = l.limit.Float64()
	}
	return refuse.Bytes(q.spec.Limits, "the list's size in bytes", items*float64(64+itemBits))
}

// each visits the items that the listing asks for.
func each[T any](ctx context.Context, l listing, items iter.Seq[T], visit func(T) error) error {
	left := cmp.Or(l.limit, big.NewInt(math.MaxInt64)).Int64()
	for item := range items {
		if left--; left < 0 {
			break
		}
		if err := cmp.Or(ctx.Err(), visit(item)); err != nil {
			return err
		}
	}
	return nil
}

// listFields returns a list as JSON members.
func listFields[T, J any](ctx context.Context, l listing, name string, items iter.Seq[T], encode func(T) J) ([]render.Field, error) {
	encoded := []J{}
	err := each(ctx, l, items, func(item T) error {
		encoded = append(encoded, encode(item))
		return nil
	})
	return []render.Field{render.NewField(name, encoded), render.NewField("truncated", l.isCut())}, err
}

// writeList writes a list, an item a line.
func writeList[T any](ctx context.Context, l listing, out, notes io.Writer, items iter.Seq[T], text func(T) string) error {
	err := each(ctx, l, items, func(item T) error {
		_, err := fmt.Fprintln(out, text(item))
		return err
	})
	if err == nil && l.isCut() {
		_, err = fmt.Fprintf(notes, "(the first %s of %s; --limit cut the list)\n", l.limit, l.count)
	}
	return err
}

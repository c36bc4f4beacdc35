package batch

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"math/big"
	"strconv"
	"strings"
	"time"

	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/intfactor"
	"github.com/cas/cas/internal/query"
	"github.com/cas/cas/internal/refuse"
	"github.com/cas/cas/internal/render"
	"github.com/cas/cas/internal/typed"
)

// A Job is one question of a run.
type Job struct {
	// Text tells it from any other, for a resumed run.
	Text string
	Do   func(ctx context.Context) Outcome
}

// An Outcome is a job's answer or error.
type Outcome struct {
	// Label says which question it was: its id, its row or its prime.
	Label render.Field
	Poly  string
	// Line is the row's in its file, or 0.
	Line   int
	Fields []render.Field
	Err    error
}

// A Source returns the next job, or io.EOF. It is called by one goroutine at a time.
type Source func(ctx context.Context) (Job, error)

// Rows returns the jobs of a batch file. defaults holds what a row does not say.
func Rows(reader *Reader, engine *query.Engine, defaults query.Spec) Source {
	count := 0
	return func(context.Context) (Job, error) {
		row, err := reader.Next()
		count++
		position := count
		return Job{row.Text, func(ctx context.Context) Outcome { return answerRow(ctx, engine, defaults, row, position) }}, err
	}
}

func answerRow(ctx context.Context, engine *query.Engine, spec query.Spec, row Row, position int) Outcome {
	id, values, err := row.Parse()
	o := Outcome{Label: render.Field{Name: "id", JSON: id}, Poly: values["f"], Line: row.Line, Err: err}
	if id == nil {
		o.Label = render.Field{Name: "row", JSON: strconv.AppendInt(nil, int64(position), 10)}
	}
	if o.Err == nil {
		o.Err = spec.Override(values)
	}
	if o.Err == nil {
		o.Fields, o.Err = query.Within(ctx, spec.Timeout, func(ctx context.Context) ([]render.Field, error) { return engine.Fields(ctx, spec) })
	}
	if o.Err != nil {
		o.Err = fmt.Errorf("line %d: %w", row.Line, o.Err)
	}
	return o
}

// A Range is the integers From..To, ends included.
type Range struct{ From, To *big.Int }

// ParseRange reads A..B.
func ParseRange(text string, limits core.Limits) (r Range, err error) {
	from, to, found := strings.Cut(text, "..")
	if !found {
		return r, refuse.Errorf("--primes takes a range such as 2..1000, not %q", refuse.Excerpt(text))
	}
	var ends [2]*big.Int
	for i, end := range []string{from, to} {
		e, err := expr.Parse(end, limits)
		if err == nil {
			ends[i], err = e.Integer(limits)
		}
		if err != nil {
			return r, fmt.Errorf("--primes: %w", err)
		}
	}
	if ends[0].Cmp(ends[1]) > 0 {
		return r, refuse.Errorf("--primes: the range starts above its end")
	}
	return Range{ends[0], ends[1]}, nil
}

// Primes returns a job for each prime in the range. passed, if not nil, hears how much of it, from 0 to 1, lies behind.
func Primes(r Range, q *query.Question, timeout time.Duration, passed func(float64)) Source {
	next, one := r.From, big.NewInt(1)
	return func(ctx context.Context) (Job, error) {
		p, err := intfactor.NextPrime(ctx, next)
		if err != nil || p.Cmp(r.To) > 0 {
			return Job{}, cmp.Or(err, io.EOF)
		}
		if next = new(big.Int).Add(p, one); passed != nil {
			behind, _ := new(big.Int).Sub(p, r.From).Float64()
			all, _ := new(big.Int).Sub(r.To, r.From).Float64()
			passed(behind / max(1, all))
		}
		return Job{Do: func(ctx context.Context) Outcome {
			o := Outcome{Label: render.IntegerField("p", p)}
			o.Fields, o.Err = query.Within(ctx, timeout, q.AtPrime(p).Fields)
			return o
		}}, nil
	}
}

// Shard returns the jobs that fall to shard I/N: every N-th, from the I-th.
func Shard(all Source, text string) (Source, error) {
	if text == "" {
		return all, nil
	}
	first, second, _ := strings.Cut(text, "/")
	index, indexErr := typed.Integer("I", first, 1, math.MaxInt32)
	count, countErr := typed.Integer("N", second, 1, math.MaxInt32)
	if indexErr != nil || countErr != nil || index > count {
		return nil, refuse.Errorf("--shard takes I/N with I from 1 to N, such as 1/4, not %q", refuse.Excerpt(text))
	}
	skip := index - 1
	return func(ctx context.Context) (Job, error) {
		for ; skip > 0; skip-- {
			if _, err := all(ctx); cmp.Or(err, ctx.Err()) != nil {
				return Job{}, cmp.Or(err, ctx.Err())
			}
		}
		skip = count - 1
		return all(ctx)
	}, nil
}

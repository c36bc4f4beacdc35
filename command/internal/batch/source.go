package batch

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"sync"

	"github.com/cas/cas/command/internal/query"
	"github.com/cas/cas/command/internal/question"
	"github.com/cas/cas/command/internal/render"
)

// A Job is one question of a run.
type Job struct {
	// Text and Facts tell it from any other, for a resumed run.
	Text  string
	Facts func() Facts
	// Do answers it; if readable, also in words.
	Do func(ctx context.Context, readable bool) Outcome
	// known is the digest of a job that stands only for its kept answer.
	known string
	// quick, if it is set, takes the place of Do.
	quick quickCount
}

// Facts are what a job's answer depends on besides its text.
type Facts struct {
	// Columns is the table's header, and Outside stands for the row's file and its plugin's configuration.
	Columns, Outside string
	// ReadAnew says that the first release read the input up to here otherwise.
	ReadAnew bool
	// HasSynonym says that the row has a key which a journal without synonyms ignored.
	HasSynonym bool
	// HasBound says the same for a journal without bounds.
	HasBound bool
	// HasAll says the same for a journal without the key all.
	HasAll bool
}

// digest is part of the journal's format.
func (j Job) digest() string {
	if j.known != "" {
		return j.known
	}
	return j.Facts().digest(j.Text)
}

// digestIn is the digest that the job has in a journal whose release ignored some keys.
func (j Job) digestIn(past journalHeader) string {
	facts := j.Facts()
	facts.HasSynonym = facts.HasSynonym && past.Synonyms
	facts.HasBound = facts.HasBound && past.Bounds
	facts.HasAll = facts.HasAll && past.All
	return facts.digest(j.Text)
}

func (f Facts) digest(text string) string {
	text += "\x00" + f.Columns + "\x00" + f.Outside
	if f.HasSynonym {
		text += "\x00synonyms"
	}
	if f.HasBound {
		text += "\x00bounds"
	}
	if f.HasAll {
		text += "\x00all"
	}
	return digestOf(text)[:32]
}

func (j Job) answer(ctx context.Context, readable bool) Outcome {
	if j.Do == nil {
		return Outcome{Labels: []render.Field{render.NewField("row", 0)}, Err: errors.New("its kept answer cannot be read from the journal; resume again")}
	}
	return j.Do(ctx, readable)
}

// An Outcome is a job's answer or error.
type Outcome struct {
	// Labels say which question it was: its id, its row or its place in a table.
	Labels []render.Field
	Poly   string
	// Line is the row's in its file, or 0.
	Line int
	question.Reply
	Err error
}

// A Source returns the next job, or io.EOF. It is called by one goroutine at a time.
type Source func(ctx context.Context) (Job, error)

// AwaitFirst waits for the source's first job, and returns a source that still has it. Without any, its error is io.EOF.
func AwaitFirst(ctx context.Context, source Source) (Source, error) {
	first, err := source(ctx)
	if err != nil {
		return func(context.Context) (Job, error) { return Job{}, err }, err
	}
	return before([]Job{first}, source), nil
}

// Rows returns the jobs of a batch file. defaults holds what a row does not say.
func Rows(reader *Reader, engine *query.Engine, defaults question.Spec) Source {
	count := 0
	return func(context.Context) (Job, error) {
		row, err := reader.Next()
		count++
		position := count
		ask := sync.OnceValue(func() rowQuestion { return reader.question(row, position, &engine.Engine, defaults) })
		return Job{Text: row.Text, Facts: func() Facts {
			asked := ask()
			return Facts{reader.columns(), engine.Outside(asked.spec), reader.readAnew.Load(), asked.hasSynonym, asked.hasBound, asked.hasAll}
		}, Do: func(ctx context.Context, readable bool) Outcome {
			asked := ask()
			o := asked.outcome
			if o.Err == nil {
				o.Reply, o.Err = engine.Reply(ctx, asked.spec.Timeout, func(ctx context.Context) (*question.Question, error) {
					q, err := engine.Prepare(ctx, asked.spec)
					if err == nil {
						reader.noteFlags(q, asked.values)
					}
					return q, err
				}, readable)
			}
			if o.Err != nil {
				o.Err = fmt.Errorf("line %d: %w", row.Line, o.Err)
			}
			return o
		}}, err
	}
}

// A rowQuestion is what a row asks, and its outcome so far.
type rowQuestion struct {
	settledRow
	spec    question.Spec
	outcome Outcome
}

func (r *Reader) question(row Row, position int, engine *question.Engine, spec question.Spec) rowQuestion {
	settled, err := r.settle(row, engine, spec)
	o := Outcome{Labels: []render.Field{{Name: "id", JSON: render.Harmless(settled.id)}}, Poly: settled.values["f"], Line: row.Line, Err: err}
	if settled.id == nil {
		o.Labels[0] = render.Field{Name: "row", JSON: strconv.AppendInt(nil, int64(position), 10)}
	}
	if o.Err == nil {
		o.Err = spec.Override(settled.values)
	}
	return rowQuestion{settled, spec, o}
}

// A settledRow has no doubtful key left.
type settledRow struct {
	id         []byte
	values     map[string]string
	hasSynonym bool
	hasBound   bool
	hasAll     bool
}

func (r *Reader) settle(row Row, engine *question.Engine, defaults question.Spec) (s settledRow, err error) {
	if s.id, s.values, err = row.Parse(); err != nil {
		return s, err
	}
	// These come first, since what other keys mean depends on ext and vars.
	if s.hasSynonym, err = r.settleSynonyms(s.values, defaults); err != nil {
		return s, err
	}
	if s.hasBound, err = r.settleBound(s.values, engine, defaults); err != nil {
		return s, err
	}
	s.hasAll = settleAll(s.values, defaults)
	return s, r.settleDoubtful(s.values, defaults)
}

// Values returns a row's id as JSON, or nil, and what it says by question.Keys.
func (r *Reader) Values(row Row, engine *question.Engine, defaults question.Spec) (id []byte, values map[string]string, err error) {
	settled, err := r.settle(row, engine, defaults)
	return settled.id, settled.values, err
}

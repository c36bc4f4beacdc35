// Package question reads a question from text, finds its algorithm, and shows its answer.
//
// It knows nothing of flags' syntax, files, processes or gRPC, so that every front end can share it, a browser's too.
package question

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/sweep"
	"github.com/cas/cas/internal/report/refuse"
	"github.com/cas/cas/plugins"
)

// An Engine reads questions. It is safe for concurrent use.
type Engine struct {
	Menu     *Menu
	Catalog  Catalog
	Backends []backend.Info
	// ReadFile returns the text that a question's file has. It is nil where there are no files.
	ReadFile func(name string, limits core.Limits) (string, error)
	// Hold, if not nil, hears how many bytes a question's text and formula will take, and may refuse them.
	Hold func(ctx context.Context, bytes float64) error
}

// A Question is a Spec, parsed.
type Question struct {
	spec      *Spec
	text      string // of the polynomial
	menu      *Menu
	algorithm plugins.Algorithm
	problem   plugins.Problem
	k         int
	// namesPrime says that the text has p for the prime.
	namesPrime bool
	// counter, if not nil, gives what the algorithm would at most primes of a table, for exponents up to mostCounted.
	counter     *sweep.Counter
	mostCounted int64
}

// Prepare parses a question.
func (e *Engine) Prepare(ctx context.Context, spec Spec) (*Question, error) {
	q, err := e.prepareAllButModulus(ctx, spec, spec.P != "")
	if err != nil {
		return nil, err
	}
	return q, q.readRing(ctx)
}

// Spec returns the question as it was typed.
func (q *Question) Spec() Spec { return *q.spec }

// Algorithm returns the one that answers it.
func (q *Question) Algorithm() plugins.Algorithm { return q.algorithm }

func (e *Engine) prepareAllButModulus(ctx context.Context, spec Spec, primeIsGiven bool) (*Question, error) {
	chosen, err := backend.Find(e.Backends, spec.Backend)
	if err != nil {
		return nil, err
	}
	q := &Question{spec: &spec, menu: e.Menu, k: 1}
	q.problem.Settings = algos.Settings[uint64]{Backend: chosen.New, Limits: spec.Limits, Unknown: strings.TrimSpace(spec.Var)}
	q.problem.BackendName = chosen.Name
	if q.text, err = e.readText(spec); err != nil {
		return nil, err
	}
	if e.Hold != nil {
		if err := e.Hold(ctx, parsedBytes(q.text)); err != nil {
			return nil, err
		}
	}
	if err := cmp.Or(q.readExtension(), q.readInput(primeIsGiven)); err != nil {
		return nil, err
	}
	if err := e.choose(ctx, q); err != nil {
		return nil, err
	}
	return q, q.readExponent()
}

// in says where an error arose.
func in(place string, err error) error {
	if err == nil {
		return nil
	}
	if place == "-" {
		place = "standard input"
	}
	return fmt.Errorf("%s: %w", place, err)
}

// inOption is in for the value of an option.
func inOption(written string, err error) error {
	if !errors.Is(err, core.ErrRefused) {
		return in(written, err)
	}
	return refuse.Errorf("%s: %w", refuse.Option(written), err)
}

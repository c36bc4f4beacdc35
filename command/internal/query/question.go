package query

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/command/internal/memory"
	"github.com/cas/cas/command/internal/pluginhost"
	"github.com/cas/cas/plugins"
)

// An Engine answers questions. It is safe for concurrent use.
type Engine struct {
	Algorithms *pluginhost.Host
	Backends   []backend.Info
	// Memory admits the questions.
	Memory *memory.Pool
	// Stdin is what --file - reads, or nil if that is not allowed.
	Stdin io.Reader
}

// A Question is a Spec, parsed.
type Question struct {
	spec      *Spec
	text      string // of the polynomial
	pair      *pair
	problem   plugins.Problem
	algorithm *plugins.Algorithm // of count
	k         int
	// namesPrime says that the text has p for the prime.
	namesPrime bool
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

func (e *Engine) prepareAllButModulus(ctx context.Context, spec Spec, primeIsGiven bool) (*Question, error) {
	chosen, err := backend.Find(e.Backends, spec.Backend)
	if err != nil {
		return nil, err
	}
	q := &Question{spec: &spec, k: 1}
	q.problem.Settings = algos.Settings[uint64]{Backend: chosen.New, Limits: spec.Limits, Unknown: strings.TrimSpace(spec.Var)}
	q.problem.BackendName = chosen.Name
	if q.text, err = e.readText(spec); err != nil {
		return nil, err
	}
	if err := memory.Hold(ctx, parsedBytes(q.text)); err != nil {
		return nil, err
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

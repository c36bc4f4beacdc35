package memory

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/footprint"
)

// A Pool admits questions while there are cores and memory for them, in the order in which they come.
// Whether one is refused depends on itself alone: if others crowd it out, it starts again when they have left room.
type Pool struct {
	total float64
	jobs  int
	// setting is the one that raises total, or "" if the system sets that.
	setting string

	mutex   sync.Mutex
	used    float64
	running []*Turn
	waiting []*Turn
	// spare holds turns that ended well. A new context is a tenth of the cost of a small question.
	spare []*Turn
}

// NewPool returns one for that many questions at once. most, if not 0, caps their bytes below what the system allows.
func NewPool(jobs int, most int64) *Pool {
	if most > 0 && most < Usable() {
		return &Pool{total: float64(most), jobs: jobs, setting: "max-memory"}
	}
	return &Pool{jobs: jobs}
}

// size asks the system only once a question is large enough to matter.
func (p *Pool) size() float64 {
	if p.total > 0 {
		return p.total
	}
	return float64(Usable())
}

// A Turn is one attempt at a question.
type Turn struct {
	pool        *Pool
	parent, ctx context.Context
	cancel      context.CancelFunc
	admitted    chan struct{}

	// The rest is guarded by the pool's mutex. held is for the text; kept and stage are the most that were asked for.
	held, kept, stage, granted float64
	// wanted, if not 0, is what the next attempt must wait for, and refusal why there will be none.
	wanted  float64
	refusal error
}

// Wait returns a turn that has that many bytes. It must be ended, and then closed.
func (p *Pool) Wait(ctx context.Context, need float64) (*Turn, error) {
	p.mutex.Lock()
	t := p.newTurn(ctx)
	t.granted = need
	if len(p.waiting) == 0 && p.admit(t) {
		p.mutex.Unlock()
		return t, nil
	}
	t.admitted = make(chan struct{})
	p.waiting = append(p.waiting, t)
	p.mutex.Unlock()
	select {
	case <-t.admitted:
		return t, nil
	case <-ctx.Done():
		t.End()
		t.Close(false)
		return nil, ctx.Err()
	}
}

func (p *Pool) newTurn(ctx context.Context) (t *Turn) {
	for len(p.spare) > 0 {
		if t, p.spare = p.spare[len(p.spare)-1], p.spare[:len(p.spare)-1]; t.parent == ctx {
			t.held, t.kept, t.stage = 0, 0, 0
			return t
		}
		t.cancel()
	}
	t = &Turn{pool: p, parent: ctx}
	t.ctx, t.cancel = context.WithCancel(footprint.With(ctx, t))
	return t
}

// Close ends the turn's context, or keeps it for another turn if nothing uses it any more.
func (t *Turn) Close(isUnused bool) {
	p := t.pool
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if isUnused && t.ctx.Err() == nil {
		p.spare = append(p.spare, t)
	} else {
		t.cancel()
	}
}

func (p *Pool) admit(t *Turn) bool {
	// One that has all the memory must also be alone.
	if len(p.running) >= p.jobs || len(p.running) > 0 && p.used+t.granted > 0 && p.used+t.granted >= p.size() {
		return false
	}
	p.running, p.used = append(p.running, t), p.used+t.granted
	return true
}

// Context ends if the turn is crowded out.
func (t *Turn) Context() context.Context { return t.ctx }

// End gives back the turn's core and memory.
func (t *Turn) End() {
	p := t.pool
	p.mutex.Lock()
	defer p.mutex.Unlock()
	isThis := func(other *Turn) bool { return other == t }
	p.running, p.waiting, p.used = slices.DeleteFunc(p.running, isThis), slices.DeleteFunc(p.waiting, isThis), 0
	for _, other := range p.running {
		p.used += other.granted
	}
	for len(p.waiting) > 0 && p.admit(p.waiting[0]) {
		close(p.waiting[0].admitted)
		p.waiting = p.waiting[1:]
	}
}

// Need implements footprint.Listener.
func (t *Turn) Need(kept, stage float64) error {
	p := t.pool
	p.mutex.Lock()
	defer p.mutex.Unlock()
	t.kept, t.stage = max(t.kept, kept), max(t.stage, stage)
	switch bytes := t.held + t.kept + t.stage; {
	case bytes <= t.granted:
	case bytes > p.size():
		return p.limit(fmt.Sprintf("the memory that this question needs, about %.3g GiB,", bytes/(1<<30)))
	case p.used-t.granted+bytes > p.size():
		t.wanted = bytes
		t.cancel()
		return context.Canceled
	default:
		p.used, t.granted = p.used-t.granted+bytes, bytes
	}
	return nil
}

func (p *Pool) limit(what string) error {
	err := &core.LimitError{What: what, Setting: p.setting, Limit: int64(p.size())}
	if p.setting == "" {
		return fmt.Errorf("%w bytes, which is what this process has room for", err)
	}
	return err
}

// Hold says that the question keeps that many bytes through all its stages.
func Hold(ctx context.Context, bytes float64) error {
	t, ok := footprint.From(ctx).(*Turn)
	if !ok || bytes == 0 {
		return nil
	}
	if bytes >= 1<<16 {
		expected.CompareAndSwap(0, int64(bytes))
		ExpectWork()
	}
	t.pool.mutex.Lock()
	t.held += bytes
	t.pool.mutex.Unlock()
	return t.Need(0, 0)
}

// Verdict takes the error of the turn's work. It says whether to try again, and with how many bytes, or else what to report.
func (t *Turn) Verdict(err error) (need float64, again bool, _ error) {
	t.pool.mutex.Lock()
	defer t.pool.mutex.Unlock()
	return t.wanted, t.wanted > 0, cmp.Or(t.refusal, err)
}

// Relieve is for a heap that has outgrown the estimates. It refuses a question that runs alone, and has several run again one by one.
func (p *Pool) Relieve() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for _, t := range p.running {
		switch {
		case t.ctx.Err() != nil:
		case len(p.running) == 1 && (p.jobs == 1 || t.granted >= p.size()):
			t.refusal = p.limit("the memory that this question needs")
		default:
			t.wanted = p.size()
		}
		t.cancel()
	}
}

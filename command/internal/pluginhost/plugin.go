package pluginhost

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"sync"
	"time"

	"github.com/cas/cas/plugins"
)

// A Plugin is an external algorithm. All calls share one process, until that
// crashes or a call is abandoned in it; the next call then starts another.
type Plugin struct {
	external External
	patience time.Duration
	// closed ends when Close is called, and with it every launch and call.
	closed context.Context
	close  context.CancelFunc
	active sync.WaitGroup

	mutex     sync.Mutex
	current   *shared
	described *plugins.Algorithm
	// unusable is why the first launch failed. It would fail again for every row of a batch.
	unusable error
}

type shared struct {
	*process
	users, calls int
}

// newPlugin returns a plugin that starts when it is first used, and must then do so within patience.
func newPlugin(e External, patience time.Duration) *Plugin {
	p := &Plugin{external: e, patience: patience}
	p.closed, p.close = context.WithCancel(context.Background())
	return p
}

// Close ends all the plugin's processes, and returns once they are gone.
func (p *Plugin) Close() {
	p.close()
	p.mutex.Lock()
	current := p.current
	p.current = nil
	idle := current != nil && current.users == 0
	p.mutex.Unlock()
	if idle {
		current.stop()
	}
	p.active.Wait()
}

func (p *Plugin) blame(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("plugin %s: %w", p.external.Name, err)
}

// Algorithm returns the plugin's description, with an Answer that calls it.
func (p *Plugin) Algorithm(ctx context.Context) (plugins.Algorithm, error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.described != nil || p.unusable != nil {
		return *cmp.Or(p.described, &plugins.Algorithm{}), p.unusable
	}
	ctx, end := p.within(ctx)
	defer end()
	started, err := launch(ctx, p.external, p.patience)
	if err != nil {
		if ctx.Err() == nil {
			p.unusable = p.blame(err)
		}
		return plugins.Algorithm{}, p.blame(err)
	}
	a := started.described
	a.Answer = p.answer
	p.current = &shared{process: started}
	p.unusable = p.blame(a.Validate())
	if p.unusable == nil {
		p.described = &a
	}
	return a, p.unusable
}

// within returns a context that also ends when the plugin is closed.
func (p *Plugin) within(ctx context.Context) (context.Context, func()) {
	ctx, cancel := context.WithCancel(ctx)
	if p.closed.Err() != nil {
		cancel()
	}
	detach := context.AfterFunc(p.closed, cancel)
	return ctx, func() { detach(); cancel() }
}

func isLost(err error) bool { return errors.Is(err, io.ErrUnexpectedEOF) }

func (p *Plugin) answer(ctx context.Context, problem *plugins.Problem) (*plugins.Answer, error) {
	s, err := p.acquire(ctx)
	if err != nil {
		return nil, p.blame(err)
	}
	var wasAlone bool
	answer, err := p.call(ctx, s.process, problem, func(retire bool) {
		wasAlone = p.release(s, retire)
		p.active.Done()
	})
	if !isLost(err) {
		return answer, err
	}
	if wasAlone {
		return nil, s.explain(err)
	}
	// Another problem may have caused the crash: this one gets a process of its own.
	starting, end := p.within(ctx)
	defer end()
	own, err := launch(starting, p.external, p.patience)
	if err != nil {
		return nil, p.blame(err)
	}
	p.active.Add(1)
	answer, err = p.call(ctx, own, problem, func(bool) {
		own.stop()
		p.active.Done()
	})
	if isLost(err) {
		err = own.explain(err)
	}
	return answer, err
}

// call asks one process. It calls done once: when the answer is whole, or when its list has ended or been abandoned.
// retire says that the process has crashed, or may still be at work.
func (p *Plugin) call(ctx context.Context, in *process, problem *plugins.Problem, done func(retire bool)) (*plugins.Answer, error) {
	ctx, endWithin := p.within(ctx)
	watched, endWatched := in.watched(ctx)
	var once sync.Once
	finish := func(err error) {
		once.Do(func() {
			done(isLost(err) || ctx.Err() != nil)
			endWatched()
			endWithin()
		})
	}
	answer, err := in.described.Answer(watched, problem)
	if err != nil || answer.List == nil || !problem.List {
		finish(err)
		return answer, err
	}
	context.AfterFunc(ctx, func() { finish(nil) })
	items := answer.List.Items
	answer.List.Items = func(yield func(plugins.Item, error) bool) {
		defer finish(nil)
		for item, err := range items {
			if err != nil {
				finish(err)
			}
			if !yield(item, err) {
				return
			}
		}
	}
	return answer, nil
}

func (p *Plugin) acquire(ctx context.Context) (*shared, error) {
	ctx, end := p.within(ctx)
	defer end()
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if err := cmp.Or(p.closed.Err(), ctx.Err()); err != nil {
		return nil, err
	}
	if p.current == nil {
		started, err := launch(ctx, p.external, p.patience)
		if err != nil {
			return nil, err
		}
		p.current = &shared{process: started}
	}
	p.current.users++
	p.current.calls++
	p.active.Add(1)
	return p.current, nil
}

// release ends a call, and stops a retired process after its last. It reports whether the process had no other call.
func (p *Plugin) release(s *shared, retire bool) (alone bool) {
	p.mutex.Lock()
	s.users--
	if retire && p.current == s {
		p.current = nil
	}
	finished, alone := s.users == 0 && p.current != s, s.calls == 1
	p.mutex.Unlock()
	if finished {
		s.stop()
	}
	return alone
}

package bridge

import (
	"context"
	"sync"
	"time"
)

// underWay holds the requests that have been read and not yet answered, by their tickets.
type underWay struct{ tasks sync.Map }

type task struct {
	cancel context.CancelFunc
	done   chan struct{}
}

// begin returns the context of a request, and what to call when its work has ended.
func (u *underWay) begin(ctx context.Context, ticket string) (_ context.Context, finish func()) {
	ctx, cancel := context.WithCancel(ctx)
	t := &task{cancel, make(chan struct{})}
	u.tasks.Store(ticket, t)
	return ctx, func() {
		u.tasks.Delete(ticket)
		cancel()
		close(t.done)
	}
}

// cancel reports whether the requests ended soon, and so have let go of their cores and files.
func (u *underWay) cancel(tickets []string) bool {
	var ending []*task
	for _, ticket := range tickets {
		if found, ok := u.tasks.Load(ticket); ok {
			t := found.(*task)
			t.cancel()
			ending = append(ending, t)
		}
	}
	late := time.After(time.Second)
	for _, t := range ending {
		select {
		case <-t.done:
		case <-late:
			return false
		}
	}
	return true
}

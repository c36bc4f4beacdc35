package query

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/cas/cas/command/internal/diagnostic"
	"github.com/cas/cas/command/internal/memory"
)

// Within runs work in its turn, for at most timeout, or without end if that is 0. One huge product cannot be
// interrupted, so work that is late is left to end by itself. It keeps its turn until then, and so slows no other question.
func Within[T any](ctx context.Context, pool *memory.Pool, timeout time.Duration, work func(context.Context) (T, error)) (value T, err error) {
	for need, again := 0.0, true; again; {
		var turn *memory.Turn
		if turn, err = pool.Wait(ctx, need); err != nil {
			return value, err
		}
		value, err = Timed(turn.Context(), timeout, func(ctx context.Context) (T, error) {
			defer turn.End()
			return work(ctx)
		})
		// Work that has failed may still be running.
		if turn.Close(err == nil); err == nil {
			break
		}
		need, again, err = turn.Verdict(err)
	}
	return value, err
}

// Timed is Within for work that takes no turn.
func Timed[T any](ctx context.Context, timeout time.Duration, work func(context.Context) (T, error)) (T, error) {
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
	done := make(chan outcome, 1)
	late := time.NewTimer(timeout + min(grace, math.MaxInt64-timeout))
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
		result.err = fmt.Errorf("%s%w of %v", culprit, diagnostic.ErrTimeout, timeout)
	}
	return result.value, result.err
}

// Package progress carries a progress callback in a context, down to the few loops that take long.
package progress

import "context"

// A Func hears that done of total steps of a stage are finished.
type Func = func(stage string, done, total int64)

// Depth is the stage of the search, whose steps are the digits of the class that it is in.
const Depth = "depth"

type key struct{}

// With returns a context whose computations report to f. A nil f silences them.
func With(ctx context.Context, f Func) context.Context { return context.WithValue(ctx, key{}, f) }

// Step reports progress, and returns the context's error so that a loop needs one call.
func Step(ctx context.Context, stage string, done, total int) error {
	if f := From(ctx); f != nil {
		f(stage, int64(done), int64(total))
	}
	return ctx.Err()
}

// From returns the context's callback, or nil.
func From(ctx context.Context) Func {
	f, _ := ctx.Value(key{}).(Func)
	return f
}

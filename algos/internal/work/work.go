// Package work bounds a search that may take exponential time. It counts steps of about a nanosecond, and
// not time, so that whether a question is answered does not depend on the machine or on what else it does.
package work

import (
	"cmp"
	"context"
	"errors"
	"math"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/footprint"
)

// A Budget is what a search may still spend. It is not safe for concurrent use.
type Budget struct {
	ctx         context.Context
	limit, left float64
	// nextCheck is the value of left at which the context is asked again.
	nextCheck float64
	kept      float64
	// Doing says what the work is for, in the refusal.
	Doing string
	// Meanwhile, if not nil, is called after each million steps or so. Its error ends the search.
	Meanwhile func() error
	spent     float64
}

// New returns the budget that the limits allow.
func New(ctx context.Context, limits core.Limits, doing string) *Budget {
	b := &Budget{ctx: ctx, limit: float64(limits.WithDefaults().Work), Doing: doing}
	b.Renew()
	return b
}

// Unlimited returns a budget for work that takes polynomial time. It only watches the context.
func Unlimited(ctx context.Context) *Budget {
	const exactInFloat = 1 << 53
	return New(ctx, core.Limits{Work: exactInFloat}, "")
}

// Context returns the search's.
func (b *Budget) Context() context.Context { return b.ctx }

// Renew makes the whole limit available again.
func (b *Budget) Renew() { b.left, b.nextCheck = b.limit, b.limit }

// Left returns the steps that may still be spent.
func (b *Budget) Left() float64 { return b.left }

// Spent returns the steps that have been spent in all.
func (b *Budget) Spent() float64 { return b.spent }

// Affords reports whether that many steps are left.
func (b *Budget) Affords(steps float64) bool { return steps <= b.left }

// Spend returns an error if the steps are not left, or the search's context has ended.
func (b *Budget) Spend(steps float64) error {
	b.left -= steps
	b.spent += steps
	if b.left < b.nextCheck {
		return b.check()
	}
	return nil
}

func (b *Budget) check() error {
	const interval = 1e6
	b.nextCheck = max(0, b.left-interval)
	if err := cmp.Or(b.Foresee(0, b.Doing), b.ctx.Err()); err != nil || b.Meanwhile == nil {
		return err
	}
	return b.Meanwhile()
}

// Foresee returns an error if a task of that many steps cannot be done.
func (b *Budget) Foresee(steps float64, task string) error {
	if b.Affords(steps) {
		return nil
	}
	return &core.LimitError{What: "the work of " + task, Setting: setting, Limit: int64(b.limit)}
}

const setting = "max-work"

// Keep pays for bytes that stay until the search ends, at a price that bounds them by a thirtieth of the limit.
func (b *Budget) Keep(bytes int) error {
	const price, grain = 30, 1 << 22
	if err := b.Spend(price * float64(bytes)); err != nil {
		return err
	}
	after := b.kept + float64(bytes)
	if math.Floor(after/grain) > math.Floor(b.kept/grain) {
		if err := footprint.Keep(b.ctx, after); err != nil {
			return err
		}
	}
	b.kept = after
	return nil
}

// Forget says that nothing is kept any longer.
func (b *Budget) Forget() { b.kept = 0 }

// IsCrowded reports whether what is kept is near its bound.
func (b *Budget) IsCrowded() bool { return b.kept > b.limit/100 }

// Try runs part of the search on that share of what is left. It is no error if that is not enough.
func (b *Budget) Try(share float64, part func() error) error {
	reserved := b.left * (1 - share)
	b.left -= reserved
	b.nextCheck = b.left
	err := part()
	b.left = max(0, b.left) + reserved
	b.nextCheck = b.left
	if IsSpent(err) {
		return nil
	}
	return err
}

// IsSpent reports whether an error is that of a budget that was not enough.
func IsSpent(err error) bool {
	limit, ok := errors.AsType[*core.LimitError](err)
	return ok && limit.Setting == setting
}

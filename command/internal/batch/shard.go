package batch

import (
	"cmp"
	"context"
	"math"
	"strings"

	"github.com/cas/cas/command/internal/quantity"
	"github.com/cas/cas/internal/report/refuse"
)

// Shard returns the jobs that fall to shard I/N: every N-th, from the I-th.
func Shard(all Source, text string) (Source, error) {
	if text == "" {
		return all, nil
	}
	first, second, _ := strings.Cut(text, "/")
	index, indexErr := quantity.Integer("I", first, 1, math.MaxInt32)
	count, countErr := quantity.Integer("N", second, 1, math.MaxInt32)
	if indexErr != nil || countErr != nil || index > count {
		return nil, refuse.Errorf("{--shard} takes I/N with I from 1 to N, such as 1/4, not %q", refuse.Excerpt(text))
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

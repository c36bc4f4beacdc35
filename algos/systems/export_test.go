package systems

import (
	"context"
	"math/big"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/unfactored"
)

// FindUnfactored solves modulo a product whose hard bases are small. isEliminated says that the primes of one were not needed.
// It stays generic, so that the package is compiled in full only once, with the tests outside it.
func FindUnfactored[W comparable](ctx context.Context, s algos.Settings[W], system System, m unfactored.Modulus, n int64) (_ *Set, isEliminated bool, err error) {
	defer catch(&err)
	q := newQuestion(ctx, s, system, algos.Mod(big.NewInt(n)), algos.Extension{})
	all := q.census(ctx, m, false)
	solutions := func(ctx context.Context) listing { return q.solutions(ctx, all, len(q.Unknowns)) }
	return &Set{Count: all.count, solutions: solutions}, q.parts(ctx, m, false).HasHard(), nil
}

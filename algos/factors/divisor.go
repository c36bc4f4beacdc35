package factors

import (
	"context"
	"errors"
	"math/big"

	"github.com/cas/cas/algos/internal/division"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/progress"
)

// divisor searches for a monic proper divisor of f, whose lifts to Z_p all have their roots in the cluster of the key.
// So a divisor is a power of the key modulo p. isSearched says that none was missed for lack of work.
func (r *refiner[W]) divisor(ctx context.Context, f, key core.Poly[W]) (_ core.Poly[W], isSearched bool, err error) {
	px := r.ring.At(r.modulus.K)
	m := px.Degree(f) / px.Degree(key)
	isSearched = true
	for d := 1; 2*d <= m; d++ {
		if err := progress.Step(ctx, "searching for divisors", d-1, m/2); err != nil {
			return nil, false, err
		}
		start, err := px.Pow(ctx, key, big.NewInt(int64(d)))
		if err != nil {
			return nil, false, err
		}
		cofactor, err := px.Pow(ctx, key, big.NewInt(int64(m-d)))
		if err != nil {
			return nil, false, err
		}
		// Each search that fails halves what the next may spend, so that together they keep to the limit.
		search := division.Search[W]{Settings: r.Settings, Modulus: r.modulus, F: px.Ints(f), Start: px.Ints(start), Cofactor: px.Ints(cofactor)}
		if search.Settings.Limits.Work /= 2; search.Settings.Limits.Work == 0 {
			return nil, false, nil
		}
		for g, err := range search.All(ctx) {
			if err == nil {
				return px.FromInts(g...), true, nil
			}
			if !errors.As(err, new(*core.LimitError)) {
				return nil, false, err
			}
			r.Limits.Work, isSearched = search.Settings.Limits.Work, false
		}
	}
	return nil, isSearched, nil
}

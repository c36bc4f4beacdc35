package intfactor

import "context"

// Briefly returns the primes that a moment's search finds in some powers. It searches
// as long as [Factor] does only in a number so short that it is likely to succeed.
func Briefly(ctx context.Context, powers ...Power) []Power {
	const likelyBits, share = 140, 16
	f := &factorer{budget: searchBudget}
	for _, power := range powers {
		if power.Base.BitLen() > likelyBits {
			f.budget = searchBudget / share
		}
	}
	_ = f.run(ctx, powers) // what was found before it gave up still holds
	return f.primes
}

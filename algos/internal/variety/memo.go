package variety

import (
	"math/big"

	"github.com/cas/cas/internal/machine/tuning"
)

// A memo has what was found for earlier problems and polynomials, by their keys.
type memo[W comparable] struct {
	sums       map[string]*big.Int
	factorings map[string][]factor[W]
	// bytes is its size, and paid the greatest that it has had.
	bytes, paid int
}

func newMemo[W comparable](paid int) memo[W] {
	return memo[W]{sums: map[string]*big.Int{}, factorings: map[string][]factor[W]{}, paid: paid}
}

// Forget drops what the field remembers of earlier questions. The caller tells the budget.
func (f *Field[W]) Forget() { f.memo = newMemo[W](0) }

// makeRoom pays for an entry that is about to be made, and empties a memo that is full.
func (f *Field[W]) makeRoom(bytes int) {
	const overhead = 100
	if f.bytes > tuning.MemoBytes {
		f.memo = newMemo[W](f.paid)
	}
	if f.bytes += bytes + overhead; f.bytes > f.paid {
		check(f.budget.Keep(f.bytes - f.paid))
		f.paid = f.bytes
	}
}

package barrett

import (
	"math/big"
	"slices"

	"github.com/cas/cas/internal/machine/limbs"
)

// An oddDivisor has its inverse modulo 2^64 to the power of that many words. An exact quotient is the low words of a product with that.
type oddDivisor struct {
	value   *big.Int
	inverse []uint64
}

// A multiplier returns at least the low size words of x·y, which last until it next uses w. Its factors are at most twice as wide as a residue.
type multiplier func(x, y []uint64, size int, w *workspace) []uint64

// A reducer sets z to the residue of x.
type reducer func(z, x []uint64, w *workspace)

// importQuotients is Import with a divisor. It leaves to the plain ring a divisor or a quotient of fewer than least words.
func (r *ring) importQuotients(z, words []uint64, divisor *big.Int, least int, multiply multiplier, reduce reducer) {
	width, divisorWidth := len(words)/(len(z)/r.Width()), (divisor.BitLen()+63)/64
	size := width - divisorWidth + 1
	if divisor.Bit(0) == 0 || min(size, divisorWidth) < least || size > 2*r.Width() {
		r.Import(z, words, divisor) // the plain ring's
		return
	}
	// A lift divides by one power many times.
	d := r.lastDivisor.Load()
	if d == nil || len(d.inverse) < size || d.value.Cmp(divisor) != 0 {
		d = &oddDivisor{new(big.Int).Set(divisor), wordInverse(limbs.Of(divisor, size), multiply)}
		r.lastDivisor.Store(d)
	}
	r.each(z, func(i int, element []uint64, w *workspace) {
		w.spare[1] = append(w.spare[1][:0], multiply(words[i*width:][:size], d.inverse[:size], size, w)[:size]...)
		reduce(element, w.spare[1], w)
	})
}

// wordInverse returns 1/x modulo 2^(64·len x), by Newton's iteration.
func wordInverse(x []uint64, multiply multiplier) []uint64 {
	if len(x) == 1 {
		return []uint64{limbs.Inverse(x[0])}
	}
	half := (len(x) + 1) / 2
	low, z := wordInverse(x[:half], multiply), make([]uint64, len(x))
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)
	// x·low is 1 + excess·2^(64·half), and the next words are -low·excess.
	excess := slices.Clone(multiply(x, low, len(x), w)[half:len(x)])
	limbs.Sub(z[half:], z[half:], multiply(low[:len(excess)], excess, len(excess), w))
	copy(z, low)
	return z
}

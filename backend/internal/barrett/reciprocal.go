package barrett

import (
	"math/big"

	"github.com/cas/cas/backend/internal/ntt"
	"github.com/cas/cas/internal/machine/limbs"
	"github.com/cas/cas/internal/machine/tuning"
)

// reciprocal returns an integer that is at most 2^e/n, and short of it by less than 2. It needs 2^e ≥ n.
//
// Let that have k bits. Rounding n up to k+guard bits costs 2^(1-guard) at most. If y is short by the fraction ε, then
// Newton's y·(1 + ε) is short by ε², which is as small for a y of k/2 + guard bits. Rounding down ε and the result costs the rest.
func reciprocal(n *big.Int, e int) *big.Int {
	const guard = 16
	k := e - n.BitLen() + 1
	if spare := n.BitLen() - k - guard; spare > 0 {
		n, e = new(big.Int).Rsh(n, uint(spare)), e-spare
		n.Add(n, big.NewInt(1))
	}
	excess := new(big.Int).Lsh(big.NewInt(1), uint(e))
	if k < 64*tuning.TransformWords {
		return excess.Quo(excess, n)
	}
	lacking := k/2 - guard
	y := reciprocal(n, e-lacking)
	excess.Rsh(excess, uint(lacking)).Sub(excess, product(y, n))
	dropped := max(0, n.BitLen()-lacking-guard)
	change := product(y, excess.Rsh(excess, uint(dropped)))
	return y.Lsh(y, uint(lacking)).Add(y, change.Rsh(change, uint(e-2*lacking-dropped)))
}

func product(x, y *big.Int) *big.Int {
	words := func(v *big.Int) []uint64 { return limbs.Of(v, (v.BitLen()+63)/64) }
	return limbs.View(new(big.Int), ntt.MulWords(nil, words(x), words(y)))
}

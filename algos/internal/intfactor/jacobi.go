package intfactor

import (
	"math/big"
	"math/bits"
)

// Jacobi returns the Jacobi symbol (a/n), for an odd, positive n. It is big.Jacobi without its allocations where n fits a word.
func Jacobi(a, n *big.Int) int {
	if !n.IsUint64() || !a.IsInt64() {
		return big.Jacobi(a, n)
	}
	x, y, symbol := uint64(a.Int64()), n.Uint64(), 1
	if a.Sign() < 0 {
		x = -x
		if y%4 == 3 {
			symbol = -1
		}
	}
	for x %= y; x != 0; x, y = y%x, x {
		twos := bits.TrailingZeros64(x)
		x >>= twos
		if (twos%2 == 1 && (y%8 == 3 || y%8 == 5)) != (x%4 == 3 && y%4 == 3) {
			symbol = -symbol
		}
	}
	if y != 1 {
		return 0
	}
	return symbol
}

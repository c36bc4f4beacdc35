package algos

import (
	"context"
	"math/big"

	"github.com/cas/cas/algos/internal/intfactor"
)

// Primes returns a function that gives each prime from first to last in turn, and then io.EOF.
func Primes(first, last *big.Int) func(context.Context) (*big.Int, error) {
	return intfactor.PrimesIn(copyOf(first), copyOf(last)).Next
}

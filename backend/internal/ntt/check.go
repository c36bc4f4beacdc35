package ntt

import (
	"math/big"
	"slices"

	"github.com/cas/cas/internal/machine/isa"
	"github.com/cas/cas/internal/machine/spectral"
)

var kernelCheck = isa.Check{Agrees: func() bool { return agreesWithGo(isa.IFMA) && convertsAsGo(isa.IFMA) }}

// agreesWithGo compares a sum of two products, in each radix, which runs every kernel of a level.
func agreesWithGo(level isa.Level) bool {
	const n = 1<<19 - 1 // small enough for one prime
	x := make([]uint64, 48)
	for i := range x {
		x[i] = n - 1 - uint64(i*i*i*7919)%n
	}
	bases := [2]*basis{newBasis(isa.Go, big.NewInt(n), 0, 1), newBasis(level, big.NewInt(n), 0, 1)}
	for _, s := range []shape{{1, 128}, {3, 32}, {5, 32}} {
		var sums [2][]uint64
		for i, b := range bases {
			v := newConvolution(b, s)
			left, right := v.Forward(x), v.Forward(x[1:])
			sums[i] = make([]uint64, s.length())
			v.Combine(sums[i], 0, spectral.Product{A: left, B: right}, spectral.Product{A: right, B: right, Negate: true, TimesX: true})
		}
		if !slices.Equal(sums[0], sums[1]) {
			return false
		}
	}
	return true
}

// convertsAsGo compares a square modulo a number of two words.
func convertsAsGo(level isa.Level) bool {
	n, x := new(big.Int).Lsh(big.NewInt(1), 65), make([]uint64, 2*9)
	for i := range x {
		x[i] = uint64(i) * 0x9e3779b97f4a7c15 >> (i % 2 * 63)
	}
	var squares [2][2 * 17]uint64
	for i, l := range []isa.Level{isa.Go, level} {
		v := newConvolution(newBasis(l, n, 0, 3), shape{1, shortestRow})
		a := v.Forward(x)
		v.Combine(squares[i][:], 0, spectral.Product{A: a, B: a})
	}
	return squares[0] == squares[1]
}

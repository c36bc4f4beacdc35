package padic

import (
	"math"
	"math/big"
	"slices"

	"github.com/cas/cas/core"
)

// This file evaluates by Paterson and Stockmeyer's blocks: each is a sum of multiples of a few powers of x, and Horner's rule joins them.

// blockPowers returns the powers of x for a polynomial of that many terms, from 1 up to the length of a block.
func blockPowers[W comparable](px *core.Polys[W], x []W, terms int) (powers []W, block int) {
	block = max(1, int(math.Round(math.Sqrt(float64(terms)))))
	powers = px.Padded(px.One(), block+1)
	copy(px.Coeff(powers, 1), x)
	for i := 2; i <= block; i++ {
		px.Ring().Scale(px.Coeff(powers, i), px.Coeff(powers, i/2), px.Coeff(powers, i-i/2))
	}
	return powers, block
}

// evaluate returns g(x), by blocks where the ring can sum products with one reduction.
func evaluate[W comparable](px *core.Polys[W], g core.Poly[W], x []W) []W {
	dotter, ok := px.Ring().(core.Dotter[W])
	if !ok || px.Len(g) < 4 {
		return px.Eval(g, x)
	}
	powers, block := blockPowers(px, x, px.Len(g))
	sums := px.Vector((px.Len(g) + block - 1) / block)
	for i := range px.Len(sums) {
		coefficients := g[i*block*px.Width() : min(len(g), (i+1)*block*px.Width())]
		dotter.Dot(px.Coeff(sums, i), coefficients, powers[:len(coefficients)])
	}
	return px.Eval(sums, px.Lead(powers))
}

// evaluateIntegers is evaluate over Z/n, for coefficients too short to be worth writing out as residues.
func evaluateIntegers[W comparable](px *core.Polys[W], g []*big.Int, x []W) []W {
	powers, block := blockPowers(px, x, len(g))
	ints := px.Ints(powers[:block*px.Width()])
	value, part := px.Vector(1), px.Vector(1)
	var sum, term big.Int
	for _, coefficients := range slices.Backward(slices.Collect(slices.Chunk(g, block))) {
		sum.SetInt64(0)
		for i, c := range coefficients {
			sum.Add(&sum, term.Mul(c, ints[i]))
		}
		px.Ring().SetInt(part, &sum)
		px.Ring().Scale(value, value, px.Lead(powers))
		px.Ring().Add(value, value, part)
	}
	return value
}

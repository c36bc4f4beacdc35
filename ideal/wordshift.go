package ideal

import (
	"context"
	"math/bits"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/limbs"
	"github.com/cas/cas/internal/machine/tuning"
)

// taylorShift returns the first terms of g(x + c).
func taylorShift[W comparable](ctx context.Context, px *core.Polys[W], g core.Poly[W], c []W, terms int) (core.Poly[W], error) {
	if shifted := shiftInWords(ctx, px, g, c, terms); shifted != nil {
		return shifted, nil
	}
	return px.TaylorShift(ctx, g, c, terms)
}

// shiftInWords returns the first terms of g(x + digit) over Z/m, or nil where that does not pay. It works over Z and
// reduces once, so each step of synthetic division is a product by one word, however long m is.
func shiftInWords[W comparable](ctx context.Context, px *core.Polys[W], g core.Poly[W], digit []W, terms int) core.Poly[W] {
	ring, transfers := px.Ring().(core.Transferrer[W])
	if !transfers || px.Width() < tuning.WordShiftWidth || len(g) == 0 || core.IsZero(digit) || ctx.Err() != nil {
		return nil
	}
	c, length := limbs.Trim(ring.Export(digit)), px.Len(g)
	// Each place that a term moves down multiplies it by at most 2^growth.
	growth, terms := bits.Len64(c[0])+1, min(terms, length)
	if len(c) > 1 || length*growth/64 >= 3*px.Width() || terms > min(max(4, px.Width()/3), 16)*tuning.TaylorSplit {
		return nil
	}
	words := ring.Export(g)
	width := len(words) / length
	wide := width + length*growth/64 + 1
	z, used := make([]uint64, length*wide), make([]int, length)
	for i := range used {
		used[i] = copy(z[i*wide:], limbs.Trim(words[i*width:][:width]))
	}
	for j := range terms {
		if j%16 == 15 && ctx.Err() != nil {
			return nil
		}
		for i := length - 2; i >= j; i-- {
			to, n := z[i*wide:][:wide], used[i+1]
			for carry := limbs.AddMulLong(to[:n], z[(i+1)*wide:][:n], c[0]); carry > 0; n++ {
				to[n], carry = bits.Add64(to[n], carry, 0)
			}
			used[i] = max(used[i], n)
		}
	}
	shifted := px.Vector(terms)
	ring.Import(shifted, z[:terms*wide], nil)
	return px.Trim(shifted)
}

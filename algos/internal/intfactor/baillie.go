package intfactor

import (
	"context"
	"math/big"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
)

// passesBailliePSW is math/big's test for an n past 2^16, but one that ends with its context: a strong
// test to the base 2, and then Lucas's with Q = 1 and the least P for which P² - 4 is no square modulo n.
func passesBailliePSW(ctx context.Context, n *big.Int) (bool, error) {
	for d := int64(2); d < 1000; d++ {
		if ctx.Err() != nil || new(big.Int).Rem(n, big.NewInt(d)).Sign() == 0 {
			return false, ctx.Err()
		}
	}
	ring, err := backend.Auto(n)
	if err != nil {
		return false, err
	}
	px := core.NewPolys[uint64](ring)
	if passes, err := isStrongToBase2(ctx, px, n); !passes || err != nil {
		return false, err
	}
	return isStrongToLucas(ctx, px, n)
}

// oddPart returns n + offset as odd·2^twos.
func oddPart(n *big.Int, offset int64) (odd *big.Int, twos uint) {
	odd = new(big.Int).Add(n, big.NewInt(offset))
	twos = odd.TrailingZeroBits()
	return odd.Rsh(odd, twos), twos
}

func isStrongToBase2(ctx context.Context, px *core.Polys[uint64], n *big.Int) (bool, error) {
	odd, twos := oddPart(n, -1)
	x, err := px.Pow(ctx, px.Element(2), odd)
	passes, minusOne := px.Equal(x, px.One()), px.Element(-1)
	for ; twos > 0 && err == nil && !passes; twos, err = twos-1, ctx.Err() {
		passes, x = px.Equal(x, minusOne), px.Mul(x, x)
	}
	return passes, err
}

func isStrongToLucas(ctx context.Context, px *core.Polys[uint64], n *big.Int) (bool, error) {
	trace := int64(3)
	for ; Jacobi(big.NewInt(trace*trace-4), n) != -1; trace++ {
		const suspicious = 40 // modulo a square the search would never end
		if root := new(big.Int); trace == suspicious && root.Mul(root.Sqrt(n), root).Cmp(n) == 0 {
			return false, nil
		}
	}
	odd, twos := oddPart(n, 1)
	p, two := px.Element(trace), px.Element(2)
	// v and next are V_k and V_(k+1), for k the bits of odd so far.
	v, next := core.Poly[uint64](two), core.Poly[uint64](p)
	for i := odd.BitLen() - 1; i >= 0 && ctx.Err() == nil; i-- {
		if between := px.Sub(px.Mul(v, next), p); odd.Bit(i) == 0 {
			v, next = px.Sub(px.Mul(v, v), two), between
		} else {
			v, next = between, px.Sub(px.Mul(next, next), two)
		}
	}
	// U_k is a unit times 2·V_(k+1) - P·V_k.
	passes := px.Equal(px.Mul(v, v), px.Element(4)) && px.Equal(px.Add(next, next), px.Mul(p, v))
	for ; twos > 1 && !passes && ctx.Err() == nil; twos-- {
		passes, v = len(v) == 0, px.Sub(px.Mul(v, v), two)
	}
	return passes, ctx.Err()
}

package core

import (
	"context"
	"math"

	"github.com/cas/cas/internal/machine/parallel"
	"github.com/cas/cas/internal/machine/tuning"
)

// composerWords bounds a Composer's table.
const composerWords = 1 << 25

// composerBand is how many coefficients' part of the table stays in cache while every block visits it.
const composerBand = 32

// A Composer substitutes one polynomial h into many others, modulo m, as Brent
// and Kung do: blocks of coefficients times a table of powers of h, joined by Horner's rule.
type Composer[W comparable] struct {
	m     *Modulus[W]
	block int
	// table holds, for each run of that many coefficients, its values in h^0 .. h^(block-1).
	table []W
	run   int
	// giants are h^block and its square.
	giants [2]*Multiplier[W]
}

// NewComposer prepares h for about that many uses.
func (m *Modulus[W]) NewComposer(ctx context.Context, h Poly[W], uses int) (*Composer[W], error) {
	px, n := m.px, max(1, m.degree)
	shared := float64(uses)
	if px.rows() != nil { // each use reads the table from memory, which takes a sixteenth as long as making it
		shared /= 1 + shared/16
	}
	block := max(1, min(int(math.Sqrt(float64(n)*shared)), n, composerWords/(n*px.width)))
	// The table is held twice while it is made, and the blocks of one composition are as many again.
	if err := px.need(ctx, float64(len(m.f)), float64(modulusCopies+2*block+min(n/block, block))); err != nil {
		return nil, err
	}
	if err := m.precompute(ctx); err != nil {
		return nil, err
	}
	c := &Composer[W]{m: m, block: block, run: 1}
	if px.rows() != nil {
		c.run = min(n, composerBand)
	}
	c.table = px.Vector((n + c.run - 1) / c.run * c.run * block)
	powers := []Poly[W]{m.Rem(px.One()), m.Rem(h)}
	for len(powers) <= block {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		known := len(powers) - 1
		powers = append(powers, make([]Poly[W], min(known, 16, block-known))...)
		by := m.NewMultiplier(powers[known])
		parallel.For(len(powers)-1-known, m.worthSharing(), func(i int) { powers[known+1+i] = by.Mul(powers[1+i]) })
	}
	run := c.run * px.width
	parallel.For((n+composerBand-1)/composerBand, m.worthSharing(), func(band int) {
		start := band * composerBand * px.width
		for i, power := range powers[:block] {
			for at := start; at < min(len(power), start+composerBand*px.width); at += run {
				copy(c.table[at*block+i*run:][:run], power[at:])
			}
		}
	})
	c.giants[0] = m.NewMultiplier(powers[block])
	c.giants[1] = m.NewMultiplier(c.giants[0].Mul(powers[block]))
	return c, nil
}

func (m *Modulus[W]) worthSharing() bool { return len(m.f) >= 4*tuning.SharePolyWords }

// Compose returns g(h) mod m.
func (c *Composer[W]) Compose(ctx context.Context, g Poly[W]) (Poly[W], error) {
	px, n, size := c.m.px, c.m.degree, c.block*c.m.px.width
	combine := c.combination()
	// The even and the odd blocks have a sum each, so that two cores can share Horner's rule.
	var sums [2]Poly[W]
	// From the top, as many blocks at a time as the table has powers, which bounds the memory.
	for end := (len(g) + size - 1) / size; end > 0 && ctx.Err() == nil; end -= max(c.block, 8) {
		start := max(0, end-max(c.block, 8))
		blocks := make([][]W, end-start)
		for i := range blocks {
			blocks[i] = px.Vector(n)
		}
		parallel.For((n+composerBand-1)/composerBand, c.m.worthSharing(), func(band int) {
			for i := 0; i < len(blocks) && ctx.Err() == nil; i++ {
				coefficients := g[(start+i)*size : min(len(g), (start+i+1)*size)]
				for j := band * composerBand; j < min(n, (band+1)*composerBand); j += c.run {
					combine(blocks[i][j*px.width:min(n, j+c.run)*px.width], coefficients, c.table[j*size:][:c.run*len(coefficients)])
				}
			}
		})
		parallel.For(2, c.m.worthSharing(), func(odd int) {
			for i := end - 1 - (end+1+odd)%2; i >= start && ctx.Err() == nil; i -= 2 {
				block, product := blocks[i-start], c.giants[1].Mul(sums[odd])
				px.ring.Add(block[:len(product)], block[:len(product)], product)
				sums[odd] = px.Trim(block)
			}
		})
	}
	return px.Add(sums[0], c.giants[0].Mul(sums[1])), ctx.Err()
}

// combination returns a function that sets a run z to the sum of each x_i times the i-th run of y.
func (c *Composer[W]) combination() func(z, x, y []W) {
	px := c.m.px
	if c.run > 1 {
		return func(z, x, y []W) { px.combiner.CombineRows(z, y, c.run, x) }
	}
	if dotter, ok := px.ring.(Dotter[W]); ok {
		return dotter.Dot
	}
	return func(z, x, y []W) {
		clear(z)
		for i := range px.Len(x) {
			px.addScaled(z, px.at(x, i), px.at(y, i))
		}
	}
}

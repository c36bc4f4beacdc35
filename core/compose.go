package core

import (
	"context"
	"math"

	"github.com/cas/cas/internal/machine/parallel"
	"github.com/cas/cas/internal/machine/spectral"
	"github.com/cas/cas/internal/machine/tuning"
)

// composerWords bounds a Composer's table.
const composerWords = 1 << 25

// A Composer substitutes one polynomial h into many others, modulo m, as Brent
// and Kung do: blocks of coefficients times a table of powers of h, joined by Horner's rule.
type Composer[W comparable] struct {
	m     *Modulus[W]
	block int
	// table has a row for each of h^0 .. h^(block-1).
	table spectral.Matrix[W]
	// giants are h^block and its square.
	giants [2]*Multiplier[W]
}

// NewComposer prepares h for about that many uses.
func (m *Modulus[W]) NewComposer(ctx context.Context, h Poly[W], uses int) (*Composer[W], error) {
	px, n, shared := m.px, max(1, m.degree), float64(uses)
	rows := px.rows()
	if rows != nil { // each use reads the table from memory, which takes a sixteenth as long as making it
		shared /= 1 + shared/16
	}
	block := max(1, min(int(math.Sqrt(float64(n)*shared)), n, composerWords/(n*px.width)))
	const batch = 16 // powers that are made at once
	if err := px.need(ctx, float64(len(m.f)), float64(modulusCopies+block+2*min(batch, block)+min(n/block, block))); err != nil {
		return nil, err
	}
	if err := m.precompute(ctx); err != nil {
		return nil, err
	}
	c := &Composer[W]{m: m, block: block}
	if rows != nil {
		c.table = rows.NewMatrix(block, n)
	} else {
		c.table = columnMatrix[W]{px, px.Vector(n * block), block, px.dotProduct()}
	}
	c.table.SetRow(0, m.Rem(px.One()))
	last := m.Rem(h)         // h to the highest power that is known
	first := []Poly[W]{last} // and to those up to batch
	c.keep(1, last)
	for known := 1; known < block; {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		by, next := m.NewMultiplier(last), make([]Poly[W], min(len(first), block-known))
		parallel.For(len(next), m.worthSharing(), func(i int) {
			next[i] = by.Mul(first[i])
			c.keep(known+1+i, next[i])
		})
		if known < batch {
			first = append(first, next...)
		}
		known, last = known+len(next), next[len(next)-1]
	}
	c.giants[0] = m.NewMultiplier(last)
	c.giants[1] = m.NewMultiplier(c.giants[0].Mul(last))
	return c, nil
}

func (c *Composer[W]) keep(exponent int, power Poly[W]) {
	if exponent < c.block {
		c.table.SetRow(exponent, power)
	}
}

func (m *Modulus[W]) worthSharing() bool { return len(m.f) >= 4*tuning.SharePolyWords }

// Compose returns g(h) mod m.
func (c *Composer[W]) Compose(ctx context.Context, g Poly[W]) (Poly[W], error) {
	px, n, size, band := c.m.px, c.m.degree, c.block*c.m.px.width, c.table.Band()
	// The even and the odd blocks have a sum each, so that two cores can share Horner's rule.
	var sums [2]Poly[W]
	// From the top, as many blocks at a time as the table has powers, which bounds the memory.
	for end := (len(g) + size - 1) / size; end > 0 && ctx.Err() == nil; end -= max(c.block, 8) {
		start := max(0, end-max(c.block, 8))
		blocks := make([][]W, end-start)
		for i := range blocks {
			blocks[i] = px.Vector(n)
		}
		parallel.For((n+band-1)/band, c.m.worthSharing(), func(b int) {
			for i := 0; i < len(blocks) && ctx.Err() == nil; i++ {
				coefficients := g[(start+i)*size : min(len(g), (start+i+1)*size)]
				c.table.Combine(blocks[i][b*band*px.width:min(n, (b+1)*band)*px.width], b, coefficients)
			}
		})
		parallel.For(2, c.m.worthSharing(), func(odd int) {
			for i := end - 1 - (end+1+odd)%2; i >= start && ctx.Err() == nil; i -= 2 {
				block, product := blocks[i-start], c.giants[1].Mul(sums[odd])
				px.ring.Add(block[:len(product)], block[:len(product)], product)
				sums[odd] = px.Trim(block)
			}
			if odd == 1 && start == 0 {
				sums[1] = c.giants[0].Mul(sums[1])
			}
		})
	}
	return px.Add(sums[0], sums[1]), ctx.Err()
}

// A columnMatrix keeps each column together, for an inner product.
type columnMatrix[W comparable] struct {
	px      *Polys[W]
	entries []W
	rows    int
	dot     func(z, x, y []W)
}

func (columnMatrix[W]) Band() int { return 16 }

func (t columnMatrix[W]) SetRow(i int, row []W) {
	t.px.copyStrided(t.entries[i*t.px.width:], t.rows, row, 1)
}

func (t columnMatrix[W]) Combine(z []W, band int, scalars []W) {
	for j := range t.px.Len(z) {
		t.dot(t.px.at(z, j), scalars, t.entries[(band*t.Band()+j)*t.rows*t.px.width:][:len(scalars)])
	}
}

func (px *Polys[W]) dotProduct() func(z, x, y []W) {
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

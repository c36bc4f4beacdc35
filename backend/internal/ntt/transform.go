package ntt

import "math/bits"

const (
	shortestRow = 32
	longestRow  = 1 << 24
	// cachedBlock is how many words stay in the first-level cache beside their twiddles.
	cachedBlock = 2048
)

// A shape is a transform length, radix·row, with row a power of two.
type shape struct{ radix, row int }

func (s shape) length() int { return s.radix * s.row }

// shapeFor returns the shortest shape of at least that length, or false if there is none.
func shapeFor(length int) (best shape, found bool) {
	for _, radix := range [...]int{1, 3, 5} {
		row := max(shortestRow, 1<<bits.Len(uint((length-1)/radix)))
		if s := (shape{radix, row}); row <= longestRow && (!found || s.length() < best.length()) {
			best, found = s, true
		}
	}
	return best, found
}

// transformForward transforms the loaded x in place.
func (p *prime) transformForward(x []uint64, s shape) {
	if s.radix > 1 {
		t := p.oddTableFor(s.radix, s.row)
		p.forward.odd[s.radix](&x[0], s.row, &t.matrix[0], &t.twists[0], &p.c[0])
	}
	t, size := p.twiddlesFor(s.row), s.powerOfFour()
	for r := range s.radix {
		row := x[r*s.row:][:s.row]
		if size < s.row {
			p.radix2(&row[0], size, &p.c[0])
		}
		p.split(row, size, 0, t)
	}
}

// transformBackward is the transpose of transformForward.
func (p *prime) transformBackward(x []uint64, s shape) {
	t, size := p.twiddlesFor(s.row), s.powerOfFour()
	for r := range s.radix {
		row := x[r*s.row:][:s.row]
		p.merge(row, size, 0, t)
		if size < s.row {
			p.radix2(&row[0], size, &p.c[0])
		}
	}
	if s.radix > 1 {
		t := p.oddTableFor(s.radix, s.row)
		p.backward.odd[s.radix](&x[0], s.row, &t.matrix[0], &t.twists[0], &p.c[0])
	}
}

// powerOfFour returns the row's length, or else half of it.
func (s shape) powerOfFour() int { return s.row >> (bits.TrailingZeros(uint(s.row)) % 2) }

// split runs the forward passes on x, which holds blocks of that size from number first on.
func (p *prime) split(x []uint64, size, first int, t *twiddleTable) {
	blocks := len(x) / size
	if len(x) > cachedBlock {
		for i := range blocks {
			block := x[i*size:][:size]
			p.forward.radix4(&block[0], size/4, 1, &t.block[6*(first+i)], &p.c[0])
			p.split(block[:size/2], size/4, 4*(first+i), t)
			p.split(block[size/2:], size/4, 4*(first+i)+2, t)
		}
		return
	}
	for ; size > 16; size, blocks, first = size/4, 4*blocks, 4*first {
		p.forward.radix4(&x[0], size/4, blocks, &t.block[6*first], &p.c[0])
	}
	p.forward.last(&x[0], blocks, &t.block[6*first], &t.tail[24*first], &p.c[0])
}

// merge is the transpose of split.
func (p *prime) merge(x []uint64, size, first int, t *twiddleTable) {
	if len(x) > cachedBlock {
		for i := range len(x) / size {
			block := x[i*size:][:size]
			p.merge(block[:size/2], size/4, 4*(first+i), t)
			p.merge(block[size/2:], size/4, 4*(first+i)+2, t)
			p.backward.radix4(&block[0], size/4, 1, &t.block[6*(first+i)], &p.c[0])
		}
		return
	}
	blocks, first := len(x)/16, first*(size/16)
	p.backward.last(&x[0], blocks, &t.block[6*first], &t.tail[24*first], &p.c[0])
	for quarter := 16; quarter < size; quarter *= 4 {
		blocks, first = blocks/4, first/4
		p.backward.radix4(&x[0], quarter, blocks, &t.block[6*first], &p.c[0])
	}
}

package ntt

import "math/bits"

const (
	shortestRow = 16
	longestRow  = 1 << 24
	// cachedBlock is how many words stay in the first-level cache beside their twiddles.
	cachedBlock = 1024
)

// A shape is a transform length, radix·row, with row a power of two.
type shape struct{ radix, row int }

func (s shape) length() int { return s.radix * s.row }

// shapeFor returns the shortest shape of at least that length, or false if there is none.
func shapeFor(length int) (best shape, found bool) {
	for _, radix := range [...]int{1, 3, 5, 7} {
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
	t := p.twiddlesFor(s.row)
	for r := range s.radix {
		row := x[r*s.row:][:s.row]
		if half := s.row / 2; isPowerOfFour(half) {
			p.radix2(&row[0], half, &p.c[0])
			p.split(row[:half], 0, t)
			p.split(row[half:], 1, t)
		} else {
			p.split(row, 0, t)
		}
	}
}

// transformBackward is the transpose of transformForward.
func (p *prime) transformBackward(x []uint64, s shape) {
	t := p.twiddlesFor(s.row)
	for r := range s.radix {
		row := x[r*s.row:][:s.row]
		if half := s.row / 2; isPowerOfFour(half) {
			p.merge(row[:half], 0, t)
			p.merge(row[half:], 1, t)
			p.radix2(&row[0], half, &p.c[0])
		} else {
			p.merge(row, 0, t)
		}
	}
	if s.radix > 1 {
		t := p.oddTableFor(s.radix, s.row)
		p.backward.odd[s.radix](&x[0], s.row, &t.matrix[0], &t.twists[0], &p.c[0])
	}
}

func isPowerOfFour(powerOfTwo int) bool { return bits.TrailingZeros(uint(powerOfTwo))%2 == 0 }

// split runs the forward passes on x, which is that block of its level.
func (p *prime) split(x []uint64, block int, t *twiddleTable) {
	if q := len(x) / 4; len(x) > cachedBlock {
		p.forward.radix4(&x[0], q, 1, &t.block[6*block], &p.c[0])
		for i := range 4 {
			p.split(x[i*q:][:q], 4*block+i, t)
		}
		return
	}
	for q, blocks := len(x)/4, 1; q >= 4; q, blocks = q/4, 4*blocks {
		p.forward.radix4(&x[0], q, blocks, &t.block[6*block*blocks], &p.c[0])
	}
	groups := len(x) / 16
	p.forward.tail(&x[0], groups, &t.tail[24*block*groups], &p.c[0])
}

// merge is the transpose of split.
func (p *prime) merge(x []uint64, block int, t *twiddleTable) {
	if q := len(x) / 4; len(x) > cachedBlock {
		for i := range 4 {
			p.merge(x[i*q:][:q], 4*block+i, t)
		}
		p.backward.radix4(&x[0], q, 1, &t.block[6*block], &p.c[0])
		return
	}
	groups := len(x) / 16
	p.backward.tail(&x[0], groups, &t.tail[24*block*groups], &p.c[0])
	for q, blocks := 4, groups; blocks > 0; q, blocks = 4*q, blocks/4 {
		p.backward.radix4(&x[0], q, blocks, &t.block[6*block*blocks], &p.c[0])
	}
}

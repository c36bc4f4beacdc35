package montgomery

import "github.com/cas/cas/internal/machine/limbs"

// The methods here are hooks of package core, and have wordRing's loops in vector instructions.

const (
	// leastVector is how many products a call of the kernel must have to pay.
	leastVector = 12
	// outputBlock is how many coefficients of a product the kernel takes at once, and longestRows the most terms that each may have.
	outputBlock, longestRows = 32, 256
)

func (r *wordRing) CombinesRows() bool { return limbs.CombinesVectors() }

func (r *wordRing) MulPart(z, x, y []uint64, from int) { r.addPart(z, 0, x, y, from) }

// addPart sets z to keep·z, for a keep of 0 or 1, plus the coefficients of x·y from that one on.
func (r *wordRing) addPart(z []uint64, keep uint64, x, y []uint64, from int) {
	if len(x) < len(y) {
		x, y = y, x
	}
	switch {
	case len(z)*len(y) < 2*leastVector || len(y) > longestRows || !limbs.CombinesVectors():
		for i := range z {
			k := from + i
			first, last := max(0, k-len(y)+1), min(k, len(x)-1)
			z[i] = addMod(z[i]&-keep, r.crossDot(x[first:last+1], y[k-last:]), r.m.N)
		}
	case len(x) <= 2*outputBlock: // clearing the larger room would be a good part of the work
		var room [4 * outputBlock]uint64
		r.addPartIn(room[:], z, keep, x, y, from)
	default:
		var room [2 * (outputBlock + longestRows)]uint64
		for done := 0; done < len(z); done += longestRows {
			part := z[done:min(len(z), done+longestRows)]
			first := max(0, from+done-len(y)+1)
			r.addPartIn(room[:], part, keep, x[first:min(len(x), from+done+len(part))], y, from+done-first)
		}
	}
}

// addPartIn puts x between zeros in room, so that its shifts are the rows.
func (r *wordRing) addPartIn(room, z []uint64, keep uint64, x, y []uint64, from int) {
	copy(room[outputBlock:], x)
	clear(room[outputBlock+len(x):][:outputBlock])
	for ; len(z) > 0; from += outputBlock {
		block := z[:min(len(z), outputBlock)]
		first, end := max(0, from-len(x)+1), min(len(y), from+len(block))
		r.combiner.Combine(block, keep, room, outputBlock+from-first, -1, y[first:end])
		z = z[len(block):]
	}
}

// divideByBlocks is DivPoly. It finds a few terms of the quotient from the top alone, and then subtracts their multiple at once.
func (r *wordRing) divideByBlocks(q, a, b []uint64, leadInverse uint64) {
	const most = 16
	var negated [most]uint64
	degree := len(b) - 1
	for end := len(q); end > 0; end -= most {
		start := max(0, end-most)
		r.divideTop(q[start:end], a[start+degree:], b, leadInverse)
		for i, c := range q[start:end] {
			negated[i] = subMod(0, c, r.m.N)
		}
		r.addPart(a[start:][:degree], 1, b, negated[:end-start], 0)
	}
}

// divideTop sets q to a quotient by b, given as many top coefficients of the dividend.
func (r *wordRing) divideTop(q, top, b []uint64, leadInverse uint64) {
	degree := len(b) - 1
	for k := len(q) - 1; k >= 0; k-- {
		known := q[k+1 : min(len(q), k+1+degree)]
		if q[k] = subMod(top[k], r.crossDot(known, b[degree-len(known):]), r.m.N); leadInverse != 1 {
			q[k] = r.m.Mul(q[k], leadInverse)
		}
	}
}

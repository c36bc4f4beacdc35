//go:build !purego

package lanes

import "github.com/cas/cas/internal/machine/isa"

// combineVectors treats the chunk of z from that word on.
func (k *halves) combineVectors(z []uint64, at int, source *Source[uint64], runs []Run) {
	to, vectors, scalars := &z[at:][:k.chunk()][0], &source.Vectors[at], &source.Scalars[0]
	c, terms, first := &k.constants[0], &source.Terms[0].Vector, &runs[0].First
	switch isShort := k.modulus.N <= shortModulus; {
	case k.level == isa.IFMA && isShort:
		shortZMM(to, vectors, scalars, c, terms, first, len(runs), 8*len(z))
	case k.level == isa.IFMA:
		halvesZMM(to, vectors, scalars, c, terms, first, len(runs), 8*len(z))
	case isShort:
		shortYMM(to, vectors, scalars, c, terms, first, len(runs), 8*len(z))
	default:
		halvesYMM(to, vectors, scalars, c, terms, first, len(runs), 8*len(z))
	}
}

func (k *digits) Combine(z []uint64, source *Source[uint64], runs []Run) {
	to, vectors, scalars := &z[:digitsChunk(k.width)*k.width][0], &source.Vectors[0], &source.Scalars[0]
	digitsIFMA(to, vectors, scalars, &k.constants[0], &source.Terms[0].Vector, &runs[0].First, len(runs), 8*len(z), k.width)
}

package montgomery

import (
	"context"

	"github.com/cas/cas/internal/machine/gf2"
	"github.com/cas/cas/internal/machine/spectral"
)

// binaryRing is Z/2, whose long polynomials are packed into words.
type binaryRing struct{ *wordRing }

// packedTerms is the length from which packing pays. Past mostPackedTerms, transforms win again.
const packedTerms, mostPackedTerms = 12, 1 << 21

func (binaryRing) PacksBits() {}

func (r binaryRing) Convolution(length, terms int) spectral.Convolution[uint64] {
	if terms < mostPackedTerms {
		return nil
	}
	return r.wordRing.Convolution(length, terms)
}

// CombinesRows is false, since packing is faster still.
func (binaryRing) CombinesRows() bool { return false }

func (r binaryRing) MulPoly(z, x, y []uint64) { r.MulPart(z, x, y, 0) }

func (r binaryRing) MulPart(z, x, y []uint64, from int) {
	if len(x)*len(y) < packedTerms*packedTerms {
		r.wordRing.MulPart(z, x, y, from)
		return
	}
	gf2.Mul(gf2.Pack(x), gf2.Pack(y)).Down(from).UnpackTo(z)
}

func (r binaryRing) DivPoly(q, a, b, leadInverse []uint64) {
	if len(q)*len(b) < packedTerms*packedTerms {
		r.wordRing.DivPoly(q, a, b, leadInverse)
		return
	}
	quotient, remainder := gf2.DivRem(gf2.Pack(a), gf2.Pack(b))
	quotient.UnpackTo(q)
	remainder.UnpackTo(a[:len(b)-1])
}

func (binaryRing) GCDPoly(ctx context.Context, a, b []uint64) ([]uint64, error) {
	return gf2.GCD(ctx, gf2.Pack(a), gf2.Pack(b)).Unpack(), ctx.Err()
}

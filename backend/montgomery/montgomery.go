// Package montgomery is the fixed-width backend: Z/n for n up to 2^1024, with no
// allocation in its loops, and polynomial products by number-theoretic transforms.
//
// An odd modulus of several words uses Montgomery's form, and a power of two a
// mask. A modulus of one word keeps plain residues and a reciprocal, which is as
// fast there and serves any n.
package montgomery

import (
	"math/big"

	"github.com/cas/cas/backend/internal/residues"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/lanes"
	"github.com/cas/cas/internal/machine/limbs"
	"github.com/cas/cas/internal/report/refuse"
)

// MaxBits is the size of the largest residues.
const MaxBits = 64 * limbs.MaxWidth

// An elimination finds its vector kernels by this interface, and would only be slower without it.
var _, _ lanes.Replaceable = (*wordRing)(nil), (*wideRing)(nil)

// New returns Z/n. It is a [core.Backend]. Past one word, n is odd or a power of two.
func New(n *big.Int) (core.Modular[uint64], error) {
	if err := residues.CheckModulus(n); err != nil {
		return nil, err
	}
	switch {
	case n.IsUint64() && n.Uint64() == 2:
		return binaryRing{newWordRing(n)}, nil
	case n.IsUint64():
		return newWordRing(n), nil
	case limbs.Width(n) > limbs.MaxWidth:
		return nil, refuse.Limitf("the montgomery backend holds moduli up to %d bits, and this needs %d; use `--backend auto`", MaxBits, n.BitLen())
	case n.Bit(0) == 0 && !limbs.IsPowerOfTwo(n):
		return nil, refuse.Unsupportedf("past 64 bits the montgomery backend needs an odd modulus or a power of two; use `--backend auto`")
	}
	return newWideRing(n), nil
}

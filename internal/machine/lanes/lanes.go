// Package lanes adds up multiples of short vectors of residues, with one reduction for each sum.
// That is the inner loop of an elimination that treats several rows at once, one in each lane.
package lanes

import (
	"math/big"

	"github.com/cas/cas/internal/machine/isa"
	"github.com/cas/cas/internal/machine/limbs"
	"github.com/cas/cas/internal/machine/tuning"
)

// A Term is a vector times a scalar, each given by its number.
type Term struct{ Vector, Scalar int32 }

// A Run is the Count terms from First on, with Offset added to the number of each scalar. Count is positive.
type Run struct{ First, Count, Offset int32 }

// A Source is what runs refer to.
type Source[W any] struct {
	Vectors, Scalars []W
	Terms            []Term
}

// A Kernel has scalars of a fixed width, and vectors with a scalar in each lane. Both are all zeros for zero.
// It is safe for concurrent use.
type Kernel[W any] interface {
	// Width returns the length of a scalar.
	Width() int
	// Shape returns the lanes and the length of a vector that is to serve that many rows, or as many of them as it can.
	Shape(rows int) (lanes, length int)
	// Put sets a lane of a vector.
	Put(vector []W, lane int, scalar []W)
	// Get sets scalar to a lane of a vector.
	Get(scalar, vector []W, lane int)
	// Combine adds to the vector z the terms of at least one run, fewer than 2^31 in all. The source's vectors are
	// as long as z, and a term has z itself only with the scalar zero. The assembly does not check that the terms lie within the source.
	Combine(z []W, source *Source[W], runs []Run)
}

// A Modular kernel is that of Z/n. The scalar for x is x·2^FormBits mod n.
type Modular interface {
	Kernel[uint64]
	FormBits() int
	// Pack returns as scalars some numbers below n, of limbs.Width(n) words each, and Unpack undoes that.
	// Their results may share their operands' storage.
	Pack(words []uint64) []uint64
	Unpack(scalars []uint64) []uint64
}

// A Replaceable ring is a Z/n that a [Modular] kernel may stand in for, since its arithmetic is that of package limbs too.
type Replaceable interface{ UsesLimbs() }

// VectorBits is the size of the largest modulus that has a vector kernel.
const VectorBits = mostDigits * digitBits

// Most returns how many lanes a vector modulo n has at most. That is the same at every level, so that callers take the same steps.
func Most(n *big.Int) int {
	if n.BitLen() <= 32 {
		return tuning.WordLanes
	}
	return digitsChunk(digitsOf(n))
}

// New returns the fastest kernel for Z/n at the level in use. If n is even and past 32 bits, or past limbs.MaxWidth words, it returns nil.
func New(n *big.Int) Modular { return newAt(check.Level(), n) }

func newAt(level isa.Level, n *big.Int) Modular {
	switch size := n.BitLen(); {
	case size <= 32:
		return newHalves(level, n.Uint64())
	case n.Bit(0) == 0 || limbs.Width(n) > limbs.MaxWidth:
		return nil
	case level == isa.IFMA && size <= VectorBits:
		return newDigits(n)
	case size <= 64:
		return &word{plain{1}, limbs.NewWord(n.Uint64()), Most(n)}
	}
	return newWide(n)
}

// roundUp returns the least multiple of step that is at least x.
func roundUp(x, step int) int { return (x + step - 1) / step * step }

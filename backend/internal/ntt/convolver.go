package ntt

import (
	"math/big"
	"math/bits"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/cas/cas/internal/machine/limbs"
	"github.com/cas/cas/internal/machine/spectral"
	"github.com/cas/cas/internal/machine/tuning"
)

// MaxBits is the size of the largest modulus that primeTable covers.
const MaxBits = 4096

// A Convolver implements spectral.Convolver for residues held as limbs.
type Convolver struct {
	n        *big.Int
	formBits int

	// made only grows, and is replaced whole, so that readers need no lock.
	making sync.Mutex
	made   atomic.Pointer[[]*convolution]
}

// Init prepares c for the modulus n, which fits a word, is odd or is a power of
// two. Residues are held times 2^formBits, as Montgomery's form has them.
func (c *Convolver) Init(n *big.Int, formBits int) { c.n, c.formBits = n, formBits }

// Convolution implements spectral.Convolver.
func (c *Convolver) Convolution(length, terms int) spectral.Convolution[uint64] {
	if terms < min(tuning.ConvolveWord, tuning.ConvolveWide) {
		return nil
	}
	count := c.primesFor(terms)
	least := tuning.ConvolveWide
	switch {
	case !c.n.IsUint64():
	case !limbs.CombinesVectors():
		least = tuning.ConvolveWord * count
	case c.n.BitLen() <= limbs.DigitBits:
		least = tuning.ConvolveRows * count
	default:
		least = tuning.ConvolveRows * count / 2
	}
	s, found := shapeFor(length)
	if terms < least || !found || count > len(primeTable) {
		return nil
	}
	return c.convolution(count, s)
}

// primesFor returns how many primes hold a sum of two products of that many
// terms, with a bit for the sign and one so that rounding finds the quotient.
func (c *Convolver) primesFor(terms int) int {
	if c.n.BitLen() <= 24 {
		// One prime needs no quotient, and here whole bits are too coarse.
		largest := c.n.Uint64() - 1
		if high, low := bits.Mul64(largest*largest, 4*uint64(terms)); high == 0 && low < primeTable[0].p {
			return 1
		}
	}
	const lostBits = 1 // the product of all of primeTable is above half of 2^(50·count)
	return (2*c.n.BitLen() + bits.Len(uint(terms)) + 3 + lostBits + 49) / 50
}

// convolution keeps each that it makes. Those with the same primes share a basis.
func (c *Convolver) convolution(count int, s shape) *convolution {
	level := kernelCheck.Level()
	find := func() (made []*convolution, same *convolution, b *basis) {
		if all := c.made.Load(); all != nil {
			made = *all
		}
		for _, v := range made {
			if len(v.primes) == count && v.level == level {
				if b = v.basis; v.shape == s {
					return made, v, b
				}
			}
		}
		return made, nil, b
	}
	if _, v, _ := find(); v != nil {
		return v
	}
	c.making.Lock()
	defer c.making.Unlock()
	made, v, b := find()
	if b == nil {
		b = newBasis(level, c.n, c.formBits, count)
	}
	if v == nil {
		v = newConvolution(b, s)
		made = append(slices.Clip(made), v)
		c.made.Store(&made)
	}
	return v
}

// Supports reports whether Init takes n.
func Supports(n *big.Int) bool {
	return n.BitLen() <= MaxBits && (n.IsUint64() || n.Bit(0) == 1 || limbs.IsPowerOfTwo(n))
}

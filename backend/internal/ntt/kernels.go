// Package ntt multiplies polynomials over Z/n by number-theoretic transforms
// modulo several 50-bit primes and the Chinese remainder theorem.
//
// A transform has length m·2^j with m in 1, 3, 5, so that little of it is
// padding. One pass of radix m turns x^(mL) - 1 into m copies of x^L - 1; radix-4
// passes then split each x^4q - w^4 into four factors, with one set of twiddles
// for a whole block. The values end in no useful order, which products do not mind.
//
// There is no inverse. The backward transform is the transpose of the forward
// one, with the same tables; the two together give length·x[-i], and the
// Chinese remainder step reads backwards and absorbs the factor.
//
// 50 bits suit both the 53 bits of a double, where FMA gives exact products, and
// the 52 bits of AVX-512 IFMA.
package ntt

// constants is what the kernels know of a prime; tools/kernels/lanes.go names the entries.
type constants [8]uint64

// A pass is the pair of kernels for a direction.
type pass struct {
	// radix4 splits each of blocks blocks of 4·quarter words, for a quarter of at least 16. A block has three twiddles.
	radix4 func(x *uint64, quarter, blocks int, twiddles, c *uint64)
	// last is the two passes within groups of 16 words, which are even in number. The one on blocks of 4 words leaves them transposed.
	last func(x *uint64, groups int, block, tail, c *uint64)
	// odd, by radix, transforms across rows of length words and twists them.
	odd [6]func(x *uint64, length int, matrix, twists, c *uint64)
}

// A kernelSet is one representation of residues with its arithmetic. Lengths are multiples of 16.
type kernelSet struct {
	forward, backward pass
	// oddLanes is how many columns an entry of an oddTable serves.
	oddLanes int
	// radix2 replaces two halves by their sum and difference, in either direction.
	radix2 func(x *uint64, half int, c *uint64)
	// load converts any words to the representation.
	load func(z, x *uint64, n int, c *uint64)
	// finish multiplies by a twiddle and converts to integers in 0..p-1.
	finish func(x *uint64, n int, factor, c *uint64)
	// mul, mulAdd and mulSub set z to x·y, z + x·y and z - x·y, with x·y divided by 2^productShift.
	mul, mulAdd, mulSub func(z, x, y *uint64, n int, c *uint64)
	productShift        uint64
	// twiddle encodes the factor w and its quotient by p.
	twiddle   func(w, p uint64) [2]uint64
	constants func(p uint64) constants
}

type (
	radix4Kernel = func(x *uint64, quarter, blocks int, twiddles, c *uint64)
	tailKernel   = func(x *uint64, groups int, twiddles, c *uint64)
)

// lastOf joins the two passes of a pass's last.
func lastOf(forward bool, radix4 radix4Kernel, small tailKernel) func(x *uint64, groups int, block, tail, c *uint64) {
	return func(x *uint64, groups int, block, tail, c *uint64) {
		if forward {
			radix4(x, 4, groups, block, c)
			small(x, groups, tail, c)
		} else {
			small(x, groups, tail, c)
			radix4(x, 4, groups, block, c)
		}
	}
}

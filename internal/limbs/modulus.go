package limbs

import (
	"math/big"
	"math/bits"
)

// A Modulus does the additive arithmetic of vectors of residues, which is the
// same in every backend.
type Modulus struct {
	// N is the modulus in a residue's width: zero for 2^(64·width).
	N []uint64
	// Mask keeps the valid bits of a residue's top word if the modulus is a power of two, and is 0 otherwise.
	Mask  uint64
	value *big.Int
}

// NewModulus prepares n, which is at least 2 and is kept.
func NewModulus(n *big.Int) Modulus {
	m := Modulus{N: Of(n, Width(n)), value: n}
	if IsPowerOfTwo(n) {
		m.Mask = m.N[len(m.N)-1] - 1
	}
	return m
}

// Width returns the number of words in a residue.
func (m *Modulus) Width() int { return len(m.N) }

// Characteristic returns the modulus, which must not be changed.
func (m *Modulus) Characteristic() *big.Int { return m.value }

// Add sets z = x + y, element by element.
func (m *Modulus) Add(z, x, y []uint64) {
	w := len(m.N)
	for i := 0; i < len(z); i += w {
		m.Settle(z[i:i+w], Add(z[i:i+w], x[i:], y[i:]))
	}
}

// Sub sets z = x - y, element by element.
func (m *Modulus) Sub(z, x, y []uint64) {
	w := len(m.N)
	for i := 0; i < len(z); i += w {
		if element := z[i : i+w]; Sub(element, x[i:], y[i:]) != 0 {
			Add(element, element, m.N)
		}
	}
}

// Settle reduces carry·2^(64·width) + z, which is below twice an odd modulus, in place.
func (m *Modulus) Settle(z []uint64, carry uint64) {
	if m.Mask != 0 {
		z[len(z)-1] &= m.Mask
	} else if carry != 0 || !Less(z, m.N) {
		Sub(z, z, m.N)
	}
}

// A Word is a modulus of one word, with the reciprocal of Möller and Granlund,
// "Improved division by invariant integers".
type Word struct {
	N                      uint64
	normalized, reciprocal uint64
	shift                  uint
}

// NewWord prepares the positive n.
func NewWord(n uint64) Word {
	shift := uint(bits.LeadingZeros64(n))
	reciprocal, _ := bits.Div64(^(n << shift), ^uint64(0), n<<shift)
	return Word{n, n << shift, reciprocal, shift}
}

// Reduce returns high·2^64 + low mod N, for high < N.
func (m *Word) Reduce(high, low uint64) uint64 {
	s := m.shift & 63
	high, low = high<<s|low>>1>>(63-s), low<<s
	q, fraction := bits.Mul64(m.reciprocal, high)
	fraction, carry := bits.Add64(fraction, low, 0)
	q, _ = bits.Add64(q, high+1, carry)
	r := low - q*m.normalized
	if r > fraction {
		r += m.normalized
	}
	if r >= m.normalized {
		r -= m.normalized
	}
	return r >> s
}

// Mul returns x·y mod N, for x < N.
func (m *Word) Mul(x, y uint64) uint64 { return m.Reduce(bits.Mul64(x, y)) }

// Pow returns x^e mod N, for x < N.
func (m *Word) Pow(x, e uint64) uint64 {
	z := 1 % m.N
	for ; e > 0; e >>= 1 {
		if e&1 == 1 {
			z = m.Mul(z, x)
		}
		x = m.Mul(x, x)
	}
	return z
}

// Mod returns x mod N.
func (m *Word) Mod(x []uint64) (r uint64) {
	for i := len(x) - 1; i >= 0; i-- {
		r = m.Reduce(r, x[i])
	}
	return r
}

// Invert returns gcd(x, N) and, if that is 1, the inverse of x < N.
func (m *Word) Invert(x uint64) (inverse, gcd uint64) {
	// The cofactors of x alternate in sign, so only their sizes are kept.
	a, b, u, v := m.N, x, uint64(0), uint64(1)
	for {
		if b == 0 {
			return m.N - u, a
		}
		a, u = a%b, u+a/b*v
		if a == 0 {
			return v, b
		}
		b, v = b%a, v+b/a*u
	}
}

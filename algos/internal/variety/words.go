package variety

import (
	"math"
	"math/bits"
	"slices"

	"github.com/cas/cas/internal/machine/limbs"
)

// A word is a modulus below 2^28, with the few operations on short polynomials that
// a fibre needs. A sum of 256 products of residues fits a word, and is reduced once.
type word struct{ n, reciprocal uint64 }

const (
	mostWord        = 1 << 28
	mostFibreDegree = 120
)

func newWord(n uint64) word { return word{n, math.MaxUint64 / n} }

func (w word) mod(x uint64) uint64 {
	q, _ := bits.Mul64(x, w.reciprocal)
	x -= q * w.n
	return min(x, x-w.n)
}

func (w word) pow(x uint64, e int) uint64 {
	if e == 1 {
		return x
	}
	z := uint64(1)
	for ; e > 0; e, x = e/2, w.mod(x*x) {
		if e%2 == 1 {
			z = w.mod(z * x)
		}
	}
	return z
}

func (w word) inverse(x uint64) uint64 {
	modulus := limbs.NewWord(w.n)
	inverse, _ := modulus.Invert(x)
	return inverse
}

func trimmed(f []uint64) []uint64 {
	for len(f) > 0 && f[len(f)-1] == 0 {
		f = f[:len(f)-1]
	}
	return f
}

// gcd destroys its operands, and returns one of them. It inverts nothing, so the result is not monic.
func (w word) gcd(a, b []uint64) []uint64 {
	for len(b) > 1 {
		for lead := b[len(b)-1]; len(a) >= len(b); a = trimmed(a[:len(a)-1]) {
			factor, shift := w.n-a[len(a)-1], len(a)-len(b)
			for i := range a[:shift] {
				a[i] = w.mod(a[i] * lead)
			}
			for i, c := range b[:len(b)-1] {
				a[shift+i] = w.mod(a[shift+i]*lead + c*factor)
			}
		}
		a, b = b, a
	}
	if len(b) == 1 {
		return b
	}
	return a
}

func (w word) eval(f []uint64, x uint64) (value uint64) {
	for _, c := range slices.Backward(f) {
		value = w.mod(value*x + c)
	}
	return value
}

// lanes is how many fibres are powered side by side. Each product waits for the last of its own fibre, so the processor is idle with one.
const lanes = 4

type lane = [lanes]uint64

// A powerer computes x^n modulo monic polynomials of one degree, a lane each.
type powerer struct {
	word
	// negated has the polynomials' lower coefficients, negated.
	negated, power, square []lane
}

func newPowerer(w word, degree int) *powerer {
	return &powerer{w, make([]lane, degree), make([]lane, degree), make([]lane, 2*degree)}
}

func (p *powerer) run() {
	w, degree, z, negated := p.word, len(p.power), p.power, p.negated
	step, start := bits.Len64(w.n)-1, uint64(0)
	for ; step >= 0 && 2*start+w.n>>step&1 < uint64(degree); step-- {
		start = 2*start + w.n>>step&1
	}
	clear(z)
	for z[start] = (lane{1, 1, 1, 1}); step >= 0; step-- {
		clear(p.square)
		shift := int(w.n >> step & 1)
		for i := range z {
			a, row := &z[i], p.square[2*i+shift:]
			addProducts(&row[0], a[0], a[1], a[2], a[3], a)
			for j := range z[i+1:] {
				addProducts(&row[j+1], 2*a[0], 2*a[1], 2*a[2], 2*a[3], &z[i+1+j])
			}
		}
		for i := degree - 2 + shift; i >= 0; i-- {
			top, row := &p.square[degree+i], p.square[i:][:len(negated)]
			a, b, c, d := w.mod(top[0]), w.mod(top[1]), w.mod(top[2]), w.mod(top[3])
			for j := range negated {
				addProducts(&row[j], a, b, c, d, &negated[j])
			}
		}
		for i := range z {
			sum := &p.square[i]
			z[i] = lane{w.mod(sum[0]), w.mod(sum[1]), w.mod(sum[2]), w.mod(sum[3])}
		}
	}
}

func addProducts(z *lane, a, b, c, d uint64, x *lane) {
	z[0] += a * x[0]
	z[1] += b * x[1]
	z[2] += c * x[2]
	z[3] += d * x[3]
}

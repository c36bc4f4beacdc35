package montgomery

import (
	"math/big"
	"math/bits"

	"github.com/cas/cas/backend/internal/ntt"
	"github.com/cas/cas/backend/internal/residues"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/limbs"
)

// wordRing is Z/n for n < 2^64.
type wordRing struct {
	ntt.Convolver
	m        limbs.Word
	combiner limbs.Combiner
	modulus  *big.Int
	size     int // of a residue, in bits
	// reciprocal is floor((2^64-1)/n), and room how many products add up within a word.
	reciprocal uint64
	room       int
}

func newWordRing(n *big.Int) *wordRing {
	r := &wordRing{m: limbs.NewWord(n.Uint64()), modulus: n, size: bits.Len64(n.Uint64() - 1)}
	r.reciprocal, r.combiner = ^uint64(0)/r.m.N, limbs.NewCombiner(&r.m)
	if r.size <= 32 {
		r.room = 1 << min(30, 64-2*r.size)
	}
	r.Init(n, 0)
	return r
}

func (r *wordRing) Width() int               { return 1 }
func (r *wordRing) Characteristic() *big.Int { return r.modulus }
func (r *wordRing) Int(x []uint64) *big.Int  { return new(big.Int).SetUint64(x[0]) }

// UsesLimbs makes the ring a lanes.Replaceable.
func (r *wordRing) UsesLimbs() {}

func (r *wordRing) SetInt(z []uint64, v *big.Int) {
	var residue uint64
	words := v.Bits()
	for i := len(words) - 1; i >= 0; i-- {
		if bits.UintSize == 64 {
			residue = r.m.Reduce(residue, uint64(words[i]))
		} else {
			residue = r.m.Reduce(residue>>32, residue<<32|uint64(words[i]))
		}
	}
	if v.Sign() < 0 {
		residue = subMod(0, residue, r.m.N)
	}
	z[0] = residue
}

func subMod(x, y, n uint64) uint64 {
	difference, borrow := bits.Sub64(x, y, 0)
	return difference + n&-borrow
}

func addMod(x, y, n uint64) uint64 { return subMod(x, n-y, n) }

// mod returns x mod n, given floor((2^64-1)/n).
func mod(x, n, reciprocal uint64) uint64 {
	q, _ := bits.Mul64(x, reciprocal)
	x -= q * n
	return min(x, x-n)
}

func (r *wordRing) Add(z, x, y []uint64) {
	n, x, y := r.m.N, x[:len(z)], y[:len(z)]
	for i := range z {
		z[i] = addMod(x[i], y[i], n)
	}
}

func (r *wordRing) Sub(z, x, y []uint64) {
	n, x, y := r.m.N, x[:len(z)], y[:len(z)]
	for i := range z {
		z[i] = subMod(x[i], y[i], n)
	}
}

func (r *wordRing) Scale(z, x, c []uint64)     { r.scale(z, x, c[0], 0) }
func (r *wordRing) AddScaled(z, x, c []uint64) { r.scale(z, x, c[0], ^uint64(0)) }

// scale sets z = (z & keep) + c·x.
func (r *wordRing) scale(z, x []uint64, c, keep uint64) {
	n, x := r.m.N, x[:len(z)]
	switch {
	case len(z) >= leastVector && limbs.CombinesVectors():
		r.combiner.Combine(z, keep&1, x, 0, 0, []uint64{c})
	case r.size <= 32:
		reciprocal := r.reciprocal
		for i := range z {
			z[i] = mod(z[i]&keep+x[i]*c, n, reciprocal)
		}
	case r.size < 64 && len(z) > 3: // Shoup's method
		quotient, _ := bits.Div64(c, 0, n)
		for i := range z {
			q, _ := bits.Mul64(x[i], quotient)
			product := x[i]*c - q*n
			sum := z[i]&keep + min(product, product-n)
			z[i] = min(sum, sum-n)
		}
	default:
		for i := range z {
			z[i] = addMod(z[i]&keep, r.m.Mul(x[i], c), n)
		}
	}
}

func (r *wordRing) Inv(z, x []uint64) error {
	inverse, gcd := r.m.Invert(x[0])
	if gcd != 1 {
		return &core.NonUnitError{Factor: new(big.Int).SetUint64(gcd)}
	}
	z[0] = inverse
	return nil
}

func (r *wordRing) reduce(s limbs.Sum) uint64 {
	if s.Top != 0 || s.High >= r.m.N {
		s.High = r.m.Reduce(mod(s.Top, r.m.N, r.reciprocal), s.High)
	}
	return r.m.Reduce(s.High, s.Low)
}

func (r *wordRing) Dot(z, x, y []uint64) { z[0] = r.reduce(limbs.Dot(x, y, r.size)) }

// crossDot returns Σ x[i]·y[len(x)-1-i].
func (r *wordRing) crossDot(x, y []uint64) uint64 {
	j := len(x) - 1
	y = y[:len(x)]
	if len(x) <= r.room {
		var sum uint64
		for _, a := range x {
			sum += a * y[j]
			j--
		}
		return mod(sum, r.m.N, r.reciprocal)
	}
	var sum limbs.Sum
	for _, a := range x {
		sum = sum.Plus(bits.Mul64(a, y[j]))
		j--
	}
	return r.reduce(sum)
}

func (r *wordRing) MulPoly(z, x, y []uint64) { r.addPart(z, 0, x, y, 0) }

func (r *wordRing) DivPoly(q, a, b, leadInverse []uint64) {
	degree, n := len(b)-1, r.m.N
	if len(q) <= 3 { // a step of Euclid's: the sums would be too short to save reductions
		for i := len(q) - 1; i >= 0; i-- {
			q[i] = r.m.Mul(a[i+degree], leadInverse[0])
			r.scale(a[i:][:degree], b, subMod(0, q[i], n), ^uint64(0))
		}
		return
	}
	if degree >= leastVector && limbs.CombinesVectors() {
		r.divideByBlocks(q, a, b, leadInverse[0])
		return
	}
	for k := len(a) - 1; k >= 0; k-- {
		first, last := max(0, k-degree+1), min(k, len(q)-1)
		a[k] = subMod(a[k], r.crossDot(q[first:last+1], b[k-last:]), n)
		if k >= degree {
			q[k-degree] = a[k]
			if leadInverse[0] != 1 {
				q[k-degree] = r.m.Mul(a[k], leadInverse[0])
			}
		}
	}
}

func (r *wordRing) Export(x []uint64) []uint64 { return x }

func (r *wordRing) Import(z, words []uint64, divisor *big.Int) {
	words, width := residues.Imported(words, len(z), divisor)
	for i := range z {
		z[i] = r.m.Mod(words[i*width:][:width])
	}
}

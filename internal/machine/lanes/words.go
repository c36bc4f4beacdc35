package lanes

import (
	"math/big"
	"math/bits"

	"github.com/cas/cas/internal/machine/limbs"
)

// plain is the layout in which a scalar is a number's words, and a vector is scalars in a row.
type plain struct{ width int }

func (p plain) Width() int                     { return p.width }
func (plain) FormBits() int                    { return 0 }
func (plain) Pack(words []uint64) []uint64     { return words }
func (plain) Unpack(scalars []uint64) []uint64 { return scalars }

func (p plain) Put(vector []uint64, lane int, scalar []uint64) {
	copy(vector[lane*p.width:][:p.width], scalar)
}

func (p plain) Get(scalar, vector []uint64, lane int) {
	copy(scalar, vector[lane*p.width:][:p.width])
}

// word is the kernel for a modulus of one word, without vector instructions.
type word struct {
	plain
	modulus limbs.Word
	most    int
}

func (k *word) Shape(rows int) (lanes, length int) {
	lanes = roundUp(min(rows, k.most), 2)
	return lanes, lanes
}

func (k *word) Combine(z []uint64, source *Source[uint64], runs []Run) {
	for at := 0; at < len(z); at += 2 {
		even, odd := limbs.Sum{Low: z[at]}, limbs.Sum{Low: z[at+1]}
		for _, run := range runs {
			even, odd = addRun(even, odd, source.Vectors[at:], source.Scalars[run.Offset:], source.Terms[run.First:][:run.Count], len(z))
		}
		z[at], z[at+1] = k.settle(even), k.settle(odd)
	}
}

func addRun(even, odd limbs.Sum, vectors, scalars []uint64, terms []Term, stride int) (_, _ limbs.Sum) {
	for _, term := range terms {
		c, x := scalars[term.Scalar], (*[2]uint64)(vectors[int(term.Vector)*stride:])
		even = even.Plus(bits.Mul64(c, x[0]))
		odd = odd.Plus(bits.Mul64(c, x[1]))
	}
	return even, odd
}

// settle reduces a sum whose top word is below 2^32, and so below the modulus.
func (k *word) settle(s limbs.Sum) uint64 {
	return k.modulus.Reduce(k.modulus.Reduce(s.Top, s.High), s.Low)
}

// wide is the kernel for an odd modulus of several words, without vector instructions.
type wide struct {
	plain
	modulus    limbs.Modulus
	negInverse uint64
	most       int
}

func newWide(n *big.Int) *wide {
	modulus := limbs.NewModulus(n)
	return &wide{plain{modulus.Width()}, modulus, -limbs.Inverse(modulus.N[0]), Most(n)}
}

// FormBits is a word more than the modulus has, so that one reduction leaves any sum below twice that.
func (k *wide) FormBits() int { return 64 * (k.width + 1) }

func (k *wide) Shape(rows int) (lanes, length int) {
	lanes = min(rows, k.most)
	return lanes, lanes * k.width
}

func (k *wide) Combine(z []uint64, source *Source[uint64], runs []Run) {
	var sum limbs.Wide
	w := k.width
	for at := 0; at < len(z); at += w {
		for _, run := range runs {
			for _, term := range source.Terms[run.First:][:run.Count] {
				x := source.Vectors[int(term.Vector)*len(z)+at:][:w]
				limbs.MulAdd(&sum, x, source.Scalars[int(run.Offset+term.Scalar)*w:])
			}
		}
		limbs.Redc(&sum, k.modulus.N, k.negInverse)
		k.modulus.Settle(sum[w+1:][:w], sum[2*w+1])
		k.modulus.Add(z[at:][:w], z[at:][:w], sum[w+1:][:w])
		clear(sum[:2*w+2])
	}
}

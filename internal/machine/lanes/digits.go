package lanes

import (
	"math/big"

	"github.com/cas/cas/internal/machine/limbs"
)

const (
	digitBits  = limbs.DigitBits
	digitMask  = 1<<digitBits - 1
	mostDigits = 11
	// group is the lanes of a register.
	group = 8
)

// digits is the IFMA kernel for an odd modulus, whose twins in Go are word and wide. A scalar is 52-bit digits, the lowest first.
// For each group of lanes a vector has all their first digits, then all their second, and so on.
type digits struct {
	width, words int
	// constants has the mask of a digit, -1/n mod 2^52, and n's digits.
	constants []uint64
}

func newDigits(n *big.Int) *digits {
	k := &digits{width: digitsOf(n), words: limbs.Width(n)}
	words := limbs.Of(n, k.words)
	k.constants = append([]uint64{digitMask, -limbs.Inverse(words[0]) & digitMask}, k.Pack(words)...)
	return k
}

func (k *digits) Width() int    { return k.width }
func (k *digits) FormBits() int { return digitBits * (k.width + 1) }

func digitsOf(n *big.Int) int { return (n.BitLen() + digitBits - 1) / digitBits }

// digitsChunk returns how many lanes of that many digits the assembly treats at once.
func digitsChunk(width int) int { return group * max(1, 4/width) }

func (k *digits) Shape(int) (lanes, length int) {
	lanes = digitsChunk(k.width)
	return lanes, lanes * k.width
}

func (k *digits) Put(vector []uint64, lane int, scalar []uint64) {
	vector = vector[lane/group*group*k.width+lane%group:]
	for i, digit := range scalar[:k.width] {
		vector[i*group] = digit
	}
}

func (k *digits) Get(scalar, vector []uint64, lane int) {
	vector = vector[lane/group*group*k.width+lane%group:]
	for i := range scalar[:k.width] {
		scalar[i] = vector[i*group]
	}
}

func (k *digits) Pack(words []uint64) []uint64 {
	scalars := make([]uint64, len(words)/k.words*k.width)
	for i := range len(words) / k.words {
		for j := range k.width {
			digit := scalars[i*k.width+j:][:1]
			limbs.ShiftRight(digit, words[i*k.words:][:k.words], j*digitBits)
			digit[0] &= digitMask
		}
	}
	return scalars
}

func (k *digits) Unpack(scalars []uint64) []uint64 {
	words := make([]uint64, len(scalars)/k.width*k.words)
	for i := range len(scalars) / k.width {
		number := words[i*k.words:][:k.words]
		for j, digit := range scalars[i*k.width:][:k.width] {
			at, shift := j*digitBits/64, j*digitBits%64
			if number[at] |= digit << shift; at+1 < len(number) {
				number[at+1] |= digit >> (64 - shift)
			}
		}
	}
	return words
}

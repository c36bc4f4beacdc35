package decimal

import (
	"math/big"
	"math/bits"

	"github.com/cas/cas/internal/machine/limbs"
	"github.com/cas/cas/internal/machine/tuning"
)

// wordDigits is how many digits always fit a word.
const wordDigits = 19

// Words returns how many words Read needs for that many digits.
func Words(digits int) int { return (digits + wordDigits - 1) / wordDigits }

// Span returns how many ASCII digits the text starts with.
func Span(text string) (length int) {
	const ones = 0x0101010101010101
	for ; length+8 <= len(text); length += 8 {
		// Only a digit is left below 10. A carry spoils no byte before the first that is not.
		values := eightBytes(text[length:]) ^ '0'*ones
		if others := (values + (0x80-10)*ones | values) & (0x80 * ones); others != 0 {
			return length + bits.TrailingZeros64(others)/8
		}
	}
	for length < len(text) && text[length]-'0' < 10 {
		length++
	}
	return length
}

// Read sets z, which is Words(len(digits)) zeros, to the value of some ASCII digits.
func Read(z []uint64, digits string) {
	switch {
	case len(z) == 1:
		z[0] = wordOf(digits)
	case len(z) < tuning.RadixReadWords:
		readShort(z, digits)
	case len(z) <= tuning.MostRadixWords && hasKernel():
		readLong(z, digits)
	default:
		limbs.Put(z, byHalves(digits, map[int]*big.Int{}))
	}
}

func readShort(z []uint64, digits string) {
	size := len(digits) - wordDigits*(len(z)-1)
	for used := range z {
		carry := wordOf(digits[:size])
		digits, size = digits[size:], wordDigits
		for i, word := range z[:used] {
			carry, z[i] = limbs.MulAddWord(0, carry, word, chunk)
		}
		z[used] = carry
	}
}

func readLong(z []uint64, digits string) {
	groups := make([]uint64, (len(digits)+groupDigits-1)/groupDigits)
	for i := range groups {
		end := len(digits) - i*groupDigits
		groups[i] = wordOf(digits[max(0, end-groupDigits):end])
	}
	var room [block]uint64
	for i, limb := range toBinary().convert(&room, groups) {
		at := i * limbBits
		z[at/64] |= limb << (at % 64)
		if rest := limb >> (64 - at%64); rest != 0 {
			z[at/64+1] |= rest
		}
	}
}

// byHalves keeps the powers of five that it has made, by their exponents.
func byHalves(digits string, fives map[int]*big.Int) *big.Int {
	if len(digits) <= 64*wordDigits {
		z := make([]uint64, Words(len(digits)))
		readShort(z, digits)
		return limbs.View(new(big.Int), z)
	}
	low := len(digits) / 2
	if fives[low] == nil {
		fives[low] = new(big.Int).Exp(big.NewInt(5), big.NewInt(int64(low)), nil)
	}
	v := new(big.Int).Mul(fives[low], byHalves(digits[:len(digits)-low], fives))
	return v.Lsh(v, uint(low)).Add(v, byHalves(digits[len(digits)-low:], fives))
}

// wordOf returns the value of at most 19 ASCII digits.
func wordOf(digits string) (value uint64) {
	for ; len(digits) >= 8; digits = digits[8:] {
		// Neighbours join into pairs, fours and then all eight.
		x := eightBytes(digits) & 0x0f0f0f0f0f0f0f0f
		x = x * (10<<8 + 1) >> 8 & 0x00ff00ff00ff00ff
		x = x * (100<<16 + 1) >> 16 & 0x0000ffff0000ffff
		value = value*1e8 + x*(10000<<32+1)>>32
	}
	for i := range len(digits) {
		value = 10*value + uint64(digits[i]-'0')
	}
	return value
}

// eightBytes returns the first of the text, with the very first lowest. It compiles to one load.
func eightBytes(text string) uint64 {
	_ = text[7]
	return uint64(text[0]) | uint64(text[1])<<8 | uint64(text[2])<<16 | uint64(text[3])<<24 |
		uint64(text[4])<<32 | uint64(text[5])<<40 | uint64(text[6])<<48 | uint64(text[7])<<56
}

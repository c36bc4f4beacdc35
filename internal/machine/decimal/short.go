package decimal

import (
	"bytes"
	"encoding/binary"
	"math/big"
	"math/bits"
)

// mostShortWords is the size up to which appendShort beats math/big, which allocates and divides each word anew.
const mostShortWords = 48

const (
	chunk = 10_000_000_000_000_000_000 // the greatest power of ten in a word, whose top bit is set
	// chunkReciprocal is floor((2^128 - 1)/chunk) - 2^64, after Möller and Granlund.
	chunkReciprocal = 0xd83c94fb6d2ac34a
)

// appendShort appends a positive number by repeated division.
func appendShort(b []byte, words []big.Word) []byte {
	var storage [mostShortWords]uint64
	var text [19 * (mostShortWords + 2)]byte
	rest, at := storage[:len(words)], len(text)
	for i, word := range words {
		rest[i] = uint64(word)
	}
	for len(rest) > 0 {
		var r uint64
		for i := len(rest) - 1; i >= 0; i-- {
			q, low := bits.Mul64(r, chunkReciprocal)
			low, carry := bits.Add64(low, rest[i], 0)
			q += r + carry + 1
			r = rest[i] - q*chunk
			_, over := bits.Sub64(low, r, 0)
			q, r = q-over, r+chunk&-over
			if r >= chunk {
				q, r = q+1, r-chunk
			}
			rest[i] = q
		}
		if rest[len(rest)-1] == 0 {
			rest = rest[:len(rest)-1]
		}
		at -= 19
		binary.LittleEndian.PutUint64(text[at:], eightDigits(r/1e16)>>40)
		binary.LittleEndian.PutUint64(text[at+3:], eightDigits(r/1e8%1e8))
		binary.LittleEndian.PutUint64(text[at+11:], eightDigits(r%1e8))
	}
	return append(b, bytes.TrimLeft(text[at:], "0")...)
}

// eightDigits returns those of x < 10^8 as text, the first in the lowest byte. It halves all the groups at once.
func eightDigits(x uint64) uint64 {
	x = x/1e4 | x%1e4<<32
	hundreds := x * 10486 >> 20 & 0x7f0000007f
	x = hundreds | (x-100*hundreds)<<16
	tens := x * 103 >> 10 & 0x000f000f000f000f
	return tens | (x-10*tens)<<8 | 0x3030303030303030
}

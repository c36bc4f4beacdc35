// Package decimal writes and reads integers in base ten, several times as fast as math/big.
package decimal

import (
	"bytes"
	"encoding/binary"
	"math/big"
	"math/bits"
	"slices"
	"strconv"

	"github.com/cas/cas/internal/machine/limbs"
	"github.com/cas/cas/internal/machine/tuning"
)

// String returns v.String().
func String(v *big.Int) string {
	if v == nil {
		return v.String()
	}
	var room [64]byte
	return string(Append(room[:0], v))
}

// Append returns v.Append(b, 10).
func Append(b []byte, v *big.Int) []byte {
	words := v.Bits()
	if bits.UintSize < 64 || len(words) == 0 || len(words) > tuning.MostRadixWords {
		return v.Append(b, 10)
	}
	hasVectors := len(words) >= tuning.RadixWords && hasKernel()
	if !hasVectors && len(words) > mostShortWords {
		return v.Append(b, 10)
	}
	if v.Sign() < 0 {
		b = append(b, '-')
	}
	switch {
	case len(words) == 1:
		return strconv.AppendUint(b, uint64(words[0]), 10)
	case hasVectors:
		return appendLong(b, words)
	}
	return appendShort(b, words)
}

func appendLong(b []byte, words []big.Word) []byte {
	var sourceRoom, targetRoom [block]uint64
	source := slices.Grow(sourceRoom[:0], len(words)*64/limbBits+1)
	for at := 0; at < 64*len(words); at += limbBits {
		limb := uint64(words[at/64]) >> (at % 64)
		if at/64+1 < len(words) {
			limb |= uint64(words[at/64+1]) << (64 - at%64)
		}
		source = append(source, limb%binaryBase)
	}
	groups := toDecimal().convert(&targetRoom, limbs.Trim(source))
	b = slices.Grow(b, groupDigits*len(groups))
	var first [groupDigits]byte
	putGroup(first[:], groups[len(groups)-1])
	b = append(b, bytes.TrimLeft(first[:], "0")...)
	for _, group := range slices.Backward(groups[:len(groups)-1]) {
		b = b[:len(b)+groupDigits]
		putGroup(b[len(b)-groupDigits:], group)
	}
	return b
}

func putGroup(text []byte, group uint64) {
	binary.LittleEndian.PutUint64(text, eightDigits(group/1e8)>>8)
	binary.LittleEndian.PutUint64(text[7:], eightDigits(group%1e8))
}

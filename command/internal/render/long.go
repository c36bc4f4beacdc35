package render

import (
	"maps"
	"math/big"

	"github.com/cas/cas/internal/machine/decimal"
	"github.com/cas/cas/internal/machine/parallel"
	"github.com/cas/cas/internal/machine/tuning"
	"github.com/cas/cas/plugins"
)

// mostKnownBytes bounds the texts that are kept of one value.
const mostKnownBytes = 1 << 26

// longNumbers has the texts of some, since an answer often gives each twice: among its factors, say, and in its list.
// Converting them ahead also lets the cores share the work.
type longNumbers map[fingerprint]longNumber

type longNumber struct {
	value *big.Int
	text  []byte
}

// A fingerprint tells most long numbers apart.
type fingerprint struct {
	length           int
	low, middle, top big.Word
}

func isLong(v *big.Int) bool { return len(v.Bits()) >= tuning.KnownWords }

func fingerprintOf(v *big.Int) fingerprint {
	words := v.Bits()
	return fingerprint{len(words), words[0], words[len(words)/2], words[len(words)-1]}
}

// textOf returns that of a number, or nil.
func (known longNumbers) textOf(v *big.Int) []byte {
	if len(known) == 0 || !isLong(v) {
		return nil
	}
	if found, ok := known[fingerprintOf(v)]; ok && found.value.Cmp(v) == 0 {
		return found.text
	}
	return nil
}

// unknown converts the long numbers of a value that are not known. It also returns room enough for all its long ones, up to a bound.
func (known longNumbers) unknown(value plugins.Value) (more longNumbers, room int) {
	var numbers []longNumber
	size := 0
	eachLong(value, func(v *big.Int) {
		room = min(room+textRoom(v), mostKnownBytes)
		key := fingerprintOf(v)
		if _, isTaken := more[key]; isTaken || known[key].value != nil || size+textRoom(v) > mostKnownBytes {
			return
		}
		if more == nil {
			more = longNumbers{}
		}
		more[key] = longNumber{}
		numbers = append(numbers, longNumber{value: v})
		size += textRoom(v)
	})
	if len(numbers) == 0 {
		return nil, room
	}
	parallel.For(len(numbers), size >= tuning.SharedTextBytes, func(i int) {
		numbers[i].text = decimal.Append(make([]byte, 0, textRoom(numbers[i].value)), numbers[i].value)
	})
	for _, number := range numbers {
		more[fingerprintOf(number.value)] = number
	}
	return more, room
}

func (known *longNumbers) add(more longNumbers) {
	if *known == nil {
		*known = more
	} else {
		maps.Copy(*known, more)
	}
}

// textRoom allows for a number's digits and what stands around them.
func textRoom(v *big.Int) int { return int(0.30103*float64(v.BitLen())) + 32 }

func eachLong(value plugins.Value, visit func(*big.Int)) {
	switch v := value.(type) {
	case plugins.Integer:
		if isLong(v.Int) {
			visit(v.Int)
		}
	case plugins.Rational:
		if v.IsInt() && isLong(v.Num()) {
			visit(v.Num())
		}
	case plugins.Vector:
		for _, entry := range v {
			if isLong(entry) {
				visit(entry)
			}
		}
	case plugins.Array:
		for _, entry := range v {
			eachLong(entry, visit)
		}
	case plugins.Result:
		eachLongOfTable(v, visit)
	case plugins.List:
		for _, table := range v {
			eachLongOfTable(table, visit)
		}
	}
}

func eachLongOfTable(table plugins.Result, visit func(*big.Int)) {
	for _, field := range table {
		eachLong(field.Value, visit)
	}
}

package render

import (
	"math/big"

	"github.com/cas/cas/internal/machine/decimal"
)

// This file encodes numbers as decimal strings, since most readers round large ones.
// An answer may have millions, so they do not go through encoding/json.

// AppendInteger appends v as a JSON string.
func AppendInteger(b []byte, v *big.Int) []byte {
	return append(decimal.Append(append(b, '"'), v), '"')
}

// AppendArray appends the JSON array of the items.
func AppendArray[T any](b []byte, items []T, appendItem func([]byte, T) []byte) []byte {
	b = append(b, '[')
	for i, item := range items {
		if i > 0 {
			b = append(b, ',')
		}
		b = appendItem(b, item)
	}
	return append(b, ']')
}

// IntegerField encodes v.
func IntegerField(name string, v *big.Int) Field {
	return Field{name, AppendInteger(make([]byte, 0, 24), v)}
}

// ArrayField encodes a list.
func ArrayField[T any](name string, items []T, appendItem func([]byte, T) []byte) Field {
	size := 0.0
	if len(items) > 100 { // growing a long list would copy it many times
		size = 1.01 * float64(len(items)) * float64(2+len(appendItem(nil, items[len(items)/2])))
	}
	const mostGuessed = 1 << 30
	return Field{name, AppendArray(make([]byte, 0, int(min(size, mostGuessed))), items, appendItem)}
}

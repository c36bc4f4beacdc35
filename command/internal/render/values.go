package render

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/cas/cas/internal/machine/decimal"
	"github.com/cas/cas/plugins"
)

// A Writer writes the values of one answer as JSON. The zero value is ready.
type Writer struct {
	// known has the long numbers of the result, and current those of the item that is being written.
	known, current longNumbers
}

// Result returns the fields of a valid result.
func Result(result plugins.Result) []Field { return new(Writer).Result(result) }

// Result returns the fields of a valid result, which must not change while the writer is in use.
func (w *Writer) Result(result plugins.Result) []Field {
	fields := make([]Field, len(result))
	for i, field := range result {
		more, room := w.known.unknown(field.Value)
		w.known.add(more)
		if list, isList := field.Value.(plugins.List); isList && room == 0 {
			fields[i] = ArrayField(field.Name, list, (&tables{Writer: w}).append)
		} else {
			fields[i] = Field{field.Name, w.appendValue(make([]byte, 0, 24+room), field.Value)}
		}
	}
	return fields
}

// AppendItem appends a valid value, and keeps nothing of it.
func (w *Writer) AppendItem(b []byte, value plugins.Value) []byte {
	if _, isAlone := value.(plugins.Integer); !isAlone {
		var room int
		w.current, room = w.known.unknown(value)
		b = slices.Grow(b, room)
	}
	b = w.appendValue(b, value)
	w.current = nil
	return b
}

func (w *Writer) appendInteger(b []byte, v *big.Int) []byte {
	text := w.known.textOf(v)
	if text == nil {
		text = w.current.textOf(v)
	}
	if text == nil {
		return AppendInteger(b, v)
	}
	return append(append(append(b, '"'), text...), '"')
}

func (w *Writer) appendValue(b []byte, value plugins.Value) []byte {
	switch v := value.(type) {
	case plugins.Integer:
		return w.appendInteger(b, v.Int)
	case plugins.Rational:
		if v.IsInt() {
			return w.appendInteger(b, v.Num())
		}
		return appendText(b, decimal.String(v.Num())+"/"+decimal.String(v.Denom()))
	case plugins.Text:
		return appendText(b, string(v))
	case plugins.Small:
		return strconv.AppendInt(b, int64(v), 10)
	case plugins.Bool:
		return strconv.AppendBool(b, bool(v))
	case plugins.Vector:
		return AppendArray(b, v, w.appendInteger)
	case plugins.Array:
		return AppendArray(b, v, w.appendValue)
	case plugins.Result:
		return (&tables{Writer: w}).append(b, v)
	case plugins.List:
		return AppendArray(b, v, (&tables{Writer: w}).append)
	}
	return append(b, "null"...)
}

func appendText(b []byte, text string) []byte {
	if strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' || r == '"' || r == '\\' }) {
		return append(b, NewField("", text).JSON...)
	}
	return append(append(append(b, '"'), text...), '"')
}

// tables writes those of one list. They often end in the same long integer, as classes do in their modulus, which it converts once.
type tables struct {
	*Writer
	last *big.Int
	text []byte
}

func (t *tables) append(b []byte, table plugins.Result) []byte {
	b = append(b, '{')
	for i, field := range table {
		if i > 0 {
			b = append(b, ',')
		}
		b = append(append(append(b, '"'), field.Name...), '"', ':')
		v, isInteger := field.Value.(plugins.Integer)
		if !isInteger || i < len(table)-1 {
			b = t.appendValue(b, field.Value)
			continue
		}
		if t.last == nil || t.last.Cmp(v.Int) != 0 {
			t.last, t.text = v.Int, t.appendInteger(t.text[:0], v.Int)
		}
		b = append(b, t.text...)
	}
	return append(b, '}')
}

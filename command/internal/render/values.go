package render

import (
	"math/big"
	"strconv"
	"strings"

	"github.com/cas/cas/plugins"
)

// Result returns the fields of a valid result.
func Result(result plugins.Result) []Field {
	fields := make([]Field, len(result))
	for i, field := range result {
		fields[i].Name = field.Name
		if list, isList := field.Value.(plugins.List); isList {
			fields[i] = ArrayField(field.Name, list, new(tables).append)
		} else {
			fields[i].JSON = AppendValue(make([]byte, 0, 24), field.Value)
		}
	}
	return fields
}

// AppendValue appends a valid value as JSON.
func AppendValue(b []byte, value plugins.Value) []byte {
	switch v := value.(type) {
	case plugins.Integer:
		return AppendInteger(b, v.Int)
	case plugins.Rational:
		if v.IsInt() {
			return AppendInteger(b, v.Num())
		}
		return appendText(b, v.RatString())
	case plugins.Text:
		return appendText(b, string(v))
	case plugins.Small:
		return strconv.AppendInt(b, int64(v), 10)
	case plugins.Bool:
		return strconv.AppendBool(b, bool(v))
	case plugins.Vector:
		return AppendArray(b, v, AppendInteger)
	case plugins.Array:
		return AppendArray(b, v, AppendValue)
	case plugins.Result:
		return new(tables).append(b, v)
	case plugins.List:
		return AppendArray(b, v, new(tables).append)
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
			b = AppendValue(b, field.Value)
			continue
		}
		if t.last == nil || t.last.Cmp(v.Int) != 0 {
			t.last, t.text = v.Int, AppendInteger(t.text[:0], v.Int)
		}
		b = append(b, t.text...)
	}
	return append(b, '}')
}

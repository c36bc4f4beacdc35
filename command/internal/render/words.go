package render

import (
	"cmp"
	"strings"

	"github.com/cas/cas/internal/machine/decimal"
	"github.com/cas/cas/plugins"
)

// Words writes a valid result's values on one line, with their names if named.
func Words(result plugins.Result, named bool) string {
	texts := make([]string, len(result))
	for i, field := range result {
		texts[i] = ValueWords(field.Value)
		if named {
			texts[i] = strings.ReplaceAll(field.Name, "_", " ") + ": " + texts[i]
		}
	}
	return strings.Join(texts, "; ")
}

// ValueWords writes a valid value for people. A vector of one entry needs no brackets.
func ValueWords(value plugins.Value) string {
	var items []string
	switch v := value.(type) {
	case plugins.Result:
		return cmp.Or(tableWords(v), "none")
	case plugins.List:
		for _, item := range v {
			items = append(items, "["+tableWords(item)+"]")
		}
		return cmp.Or(strings.Join(items, " "), "none")
	case plugins.Vector:
		for _, entry := range v {
			items = append(items, decimal.String(entry))
		}
	case plugins.Array:
		for _, entry := range v {
			items = append(items, ValueWords(entry))
		}
	default:
		return Field{JSON: new(Writer).appendValue(nil, value)}.Text()
	}
	if len(items) == 1 {
		return items[0]
	}
	return "[" + strings.Join(items, ", ") + "]"
}

func tableWords(table plugins.Result) string {
	return strings.ReplaceAll(Words(table, true), "; ", ", ")
}

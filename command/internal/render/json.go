// Package render writes answers as JSON and in words.
package render

import (
	"bytes"
	"encoding/json"
	"io"
)

// A Field is a member of a JSON object. Its name needs no escaping.
type Field struct {
	Name string
	JSON []byte
}

// NewField encodes a value that encoding/json cannot fail on.
func NewField[T any](name string, value T) Field {
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		panic(err)
	}
	return Field{name, Harmless(bytes.TrimSuffix(b.Bytes(), []byte("\n")))}
}

// Text returns a string's content, and any other value as JSON.
func (f Field) Text() string {
	if len(f.JSON) > 0 && f.JSON[0] == '"' && !bytes.ContainsRune(f.JSON, '\\') {
		return string(f.JSON[1 : len(f.JSON)-1])
	}
	var text string
	if len(f.JSON) == 0 || f.JSON[0] != '"' || json.Unmarshal(f.JSON, &text) != nil {
		return string(f.JSON)
	}
	return text
}

// AppendObject appends the JSON object of the fields.
func AppendObject(b []byte, fields ...Field) []byte {
	b = append(b, '{')
	for i, field := range fields {
		if i > 0 {
			b = append(b, ',')
		}
		b = append(append(append(append(b, '"'), field.Name...), '"', ':'), field.JSON...)
	}
	return append(b, '}')
}

// WriteObject writes the JSON object of some fields as a line, without copying them.
func WriteObject(out io.Writer, fields []Field) error {
	for i, field := range fields {
		opening := `,"`
		if i == 0 {
			opening = `{"`
		}
		if _, err := io.WriteString(out, opening+field.Name+`":`); err != nil {
			return err
		}
		if _, err := out.Write(field.JSON); err != nil {
			return err
		}
	}
	_, err := io.WriteString(out, "}\n")
	return err
}

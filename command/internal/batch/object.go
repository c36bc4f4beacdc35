package batch

import (
	"bytes"
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"github.com/cas/cas/command/internal/quantity"
	"github.com/cas/cas/command/internal/render"
	"github.com/cas/cas/internal/report/refuse"
)

// parseObject reads a line of JSON. Numbers stay as they were written, so none is rounded.
func (r *Reader) parseObject(text string) (id []byte, values map[string]string, fault error) {
	decoder := json.NewDecoder(strings.NewReader(text))
	if token, err := decoder.Token(); err != nil || token != json.Delim('{') {
		return nil, nil, refuse.Errorf("the line is not a JSON object")
	}
	values = map[string]string{}
	for decoder.More() {
		var raw json.RawMessage
		name, err := decoder.Token()
		if err == nil {
			err = decoder.Decode(&raw)
		}
		if err != nil {
			return id, nil, refuse.Errorf("the line is not a whole JSON object: %w", err)
		}
		// After a fault the id is still worth finding.
		key, err := r.key(name.(string))
		if isDoubtful(key) {
			values[key] = doubtfulText(key, raw)
		} else if _, repeated := values[key]; repeated || key == "id" && id != nil {
			err = refuse.Errorf("the key %s is given twice", key)
		} else if key == "id" {
			var compact bytes.Buffer
			err = json.Compact(&compact, raw)
			id = compact.Bytes()
		} else if key != "" {
			values[key], err = memberText(key, raw)
		}
		if fault == nil {
			fault = err
		}
	}
	if _, err := decoder.Token(); err != nil || strings.Trim(text[decoder.InputOffset():], " \t,") != "" {
		return id, nil, refuse.Errorf("the line is not one whole JSON object")
	}
	maps.DeleteFunc(values, func(_, value string) bool { return value == "" })
	return id, values, fault
}

func scalarText(raw json.RawMessage) string {
	if string(raw) == "null" {
		return ""
	}
	return strings.TrimSpace(render.Field{JSON: raw}.Text())
}

// doubtfulText refuses nothing, since the member may be the user's own.
func doubtfulText(key string, raw json.RawMessage) string {
	if synonymOf(key[len(doubtful):]) == "vars" {
		if text, err := memberText("vars", raw); err == nil {
			return text
		}
	}
	return scalarText(raw)
}

// memberText takes, besides scalars, an array of coefficients, equations or unknowns, and an object or array of options.
func memberText(key string, raw json.RawMessage) (string, error) {
	if raw[0] != '[' && raw[0] != '{' {
		return quantity.WithoutZeroDecimals(scalarText(raw)), nil
	}
	var items []json.RawMessage
	var members map[string]json.RawMessage
	var texts []string
	switch {
	case (key == "f" || key == "vars" || key == "opt") && json.Unmarshal(raw, &items) == nil:
		for _, item := range items {
			text := scalarText(item)
			if text == "" {
				return "", refuse.Errorf("%s has an empty entry", key)
			}
			texts = append(texts, text)
		}
	case key == "opt" && json.Unmarshal(raw, &members) == nil:
		for _, name := range slices.Sorted(maps.Keys(members)) {
			texts = append(texts, name+"="+scalarText(members[name]))
		}
	default:
		return "", refuse.Errorf("%s must be a string or a number", key)
	}
	if key != "opt" {
		return "[" + strings.Join(texts, ", ") + "]", nil
	}
	return strings.Join(texts, "\n"), nil
}

package batch

import (
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cas/cas/command/internal/quantity"
	"github.com/cas/cas/command/internal/question"
	"github.com/cas/cas/command/internal/render"
	"github.com/cas/cas/internal/report/refuse"
)

// A table is CSV or TSV, as its header showed.
type table struct {
	separator rune
	// keys has each column's key, and "" for one to ignore; named, whether it has a heading at all.
	keys  []string
	named []bool
	// heading is the header's line, which joined files repeat.
	heading string
}

func cells(text string, separator rune) ([]string, error) {
	if !strings.Contains(text, `"`) {
		return strings.Split(text, string(separator)), nil
	}
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.TrimLeadingSpace = separator, separator != '\t'
	return reader.Read()
}

// header returns the table whose header l is, or nil if it is none.
func (r *Reader) header(l line) (*table, error) {
	for _, separator := range ",;\t|" {
		headings, err := cells(l.text, separator)
		if err != nil || !slices.ContainsFunc(headings, givesPolynomial) {
			continue
		}
		t := &table{separator: separator, heading: l.text}
		if len(headings) == 1 { // a comma within the one cell, as in Mod(1, 8), then needs no quoting
			t.separator = '\t'
		}
		for _, heading := range headings {
			key, err := r.key(heading)
			if err == nil && key != "" && !isDoubtful(key) && slices.Contains(t.keys, key) {
				err = refuse.Errorf("two columns are named %s", key)
			}
			if err != nil {
				return nil, fmt.Errorf("line %d: %w", l.number, err)
			}
			t.keys = append(t.keys, key)
			t.named = append(t.named, strings.TrimSpace(heading) != "")
		}
		return t, nil
	}
	return nil, nil
}

func hasContent(cell string) bool { return strings.TrimSpace(cell) != "" }

func givesPolynomial(heading string) bool {
	key := normalKey(heading)
	return key == "f" || key == "file"
}

// row reads the row that starts at first. A quoted cell may span lines; if its
// quotation mark is never closed, only the first line is lost.
func (t *table) row(lines *lineReader, first line) (row Row, empty bool) {
	const mostLines = 10_000
	found, err := cells(first.text, t.separator)
	text := first.text
	if open := strings.Count(text, `"`)%2 == 1; open && errors.Is(err, csv.ErrQuote) {
		var more []line
		texts := []string{text}
		for open && len(more) < mostLines {
			l, err := lines.next()
			if err != nil {
				break
			}
			more = append(more, l)
			texts = append(texts, l.text)
			open = strings.Count(l.text, `"`)%2 == 0
		}
		if found, err = cells(strings.Join(texts, "\n"), t.separator); err != nil {
			lines.unread(more...)
		} else {
			text = strings.Join(texts, "\n")
		}
	}
	if err != nil {
		return failedRow(first, refuse.Errorf("a quotation mark is misplaced or never closed")), false
	}
	if text == t.heading || !slices.ContainsFunc(found, hasContent) {
		return Row{}, true
	}
	return Row{first.number, text, func() ([]byte, map[string]string, error) { return t.parse(found) }}, false
}

func (t *table) parse(found []string) (id []byte, values map[string]string, fault error) {
	values = map[string]string{}
	for i, cell := range found {
		cell = strings.TrimSpace(cell)
		// An apostrophe is how a spreadsheet marks text.
		if len(cell) > 1 && cell[0] == '\'' && !strings.HasSuffix(cell, "'") {
			cell = cell[1:]
		}
		switch {
		case cell == "":
		case i >= len(t.keys) || !t.named[i] && i > 0: // a first column without a name is an index
			fault = refuse.Errorf("cell %d is under no heading; put a value that contains %q in quotation marks", i+1, t.separator)
		case t.keys[i] == "id":
			id = render.NewField("", cell).JSON
		case isDoubtful(t.keys[i]):
			values[t.keys[i]] = cell
		case t.keys[i] != "":
			var err error
			if values[t.keys[i]], err = cellText(t.keys[i], cell); err != nil {
				fault = err
			}
		}
	}
	return id, values, fault
}

// longNumbers names the values that may have more digits than a spreadsheet keeps.
var longNumbers = map[string]string{"mod": "modulus", question.BoundFlag: "bound", question.DivisorFlag: "divisor"}

// cellText undoes what a spreadsheet does to a value without loss, and refuses what it does with loss.
func cellText(key, cell string) (string, error) {
	if strings.HasPrefix(cell, "#") {
		return "", refuse.Errorf("%s is %s, a spreadsheet's error value; format the column as text and enter it again", key, refuse.Excerpt(cell))
	}
	if noun, isLong := longNumbers[key]; isLong && looksRounded(cell) {
		return "", refuse.Errorf("the %s %s looks rounded to 15 digits by a spreadsheet; if it is right, write it as %[2]s*1", noun, refuse.Excerpt(cell))
	}
	return quantity.WithoutZeroDecimals(cell), nil
}

// looksRounded knows that a spreadsheet keeps 15 digits, of which the last two may be zeros by chance.
func looksRounded(cell string) bool {
	kept := len(strings.TrimRight(cell, "0"))
	return len(cell) >= 17 && kept >= 13 && kept <= 15 && strings.Trim(cell, "0123456789") == ""
}

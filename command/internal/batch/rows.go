// Package batch answers many questions in order, on all cores and in bounded memory.
package batch

import (
	"bufio"
	"errors"
	"io"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"unicode"
	"unicode/utf8"

	"github.com/cas/cas/command/internal/question"
	"github.com/cas/cas/command/internal/textio"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/report/refuse"
)

// A Row is one question of a batch file.
type Row struct {
	Line int
	// Text is the row as it was written.
	Text string
	// Parse returns its id as JSON, or nil, and its values by question.Keys. It is
	// separate from reading so that the workers share it.
	Parse func() (id []byte, values map[string]string, err error)
}

// A Reader reads JSON Lines or a table, whichever the text is.
type Reader struct {
	lines     lineReader
	table     *table // nil for JSON Lines
	warn      func(refuse.Text)
	warned    sync.Map
	protected []string
	defaults  flagUse
	hadRow    bool
	// readAnew is set by the first line that the first release read otherwise.
	readAnew atomic.Bool
}

// NewReader reads as far as a table's header. warn hears once of each guess, such as a key that is ignored.
func NewReader(r io.Reader, limits core.Limits, warn func(refuse.Text)) (*Reader, error) {
	text := textio.NewReader(r, func() {
		warn(refuse.Textf("the input is not UTF-8, and is read as Windows-1252; if its ids are in another encoding, save it as UTF-8"))
	})
	reader := &Reader{lines: lineReader{source: bufio.NewReaderSize(text, 1<<16), limits: limits}, warn: warn}
	// A title, or a damaged first row, may come before the line that shows the format.
	const mostTitleLines = 100
	var passed []line
	for len(passed) < mostTitleLines {
		l, err := reader.lines.nextWithContent(nil)
		if errors.Is(err, io.EOF) && len(passed) == 0 {
			warn(refuse.Textf("the input is empty"))
			return reader, nil
		} else if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		if len(passed) == 0 && startsArrayOfObjects(l.text) {
			return nil, refuse.Errorf("line %d: this is a JSON array; write one object on each line, as jq -c '.[]' does", l.number)
		}
		if strings.HasPrefix(strings.TrimSpace(l.text), "{") {
			reader.lines.unread(append(passed, l)...)
			return reader, nil
		}
		if reader.table, err = reader.header(l); reader.table != nil || err != nil {
			return reader, err
		}
		passed = append(passed, l)
	}
	if arePolynomials(passed, limits) {
		reader.table = &table{separator: '\t', keys: []string{"f"}, named: []bool{true}}
		reader.lines.unread(passed...)
		return reader, nil
	}
	return nil, refuse.Errorf("no header: a table needs a line of column names with the polynomial's, f, among them, such as id,f,mod; or give one polynomial a line")
}

// arePolynomials reports whether lines without a header are one polynomial each. A word at the top is an unknown heading.
func arePolynomials(lines []line, limits core.Limits) bool {
	if first := strings.TrimSpace(lines[0].text); utf8.RuneCountInString(first) > 1 && !strings.ContainsFunc(first, func(r rune) bool { return !unicode.IsLetter(r) }) {
		return false
	}
	return slices.ContainsFunc(lines, func(l line) bool {
		_, notFormula := expr.Parse(l.text, limits)
		_, notList := expr.ParseCoefficients(l.text, expr.Ascending, "x", limits)
		equations, _ := expr.ParseSystem(l.text, nil, nil, limits)
		isSystem := len(equations) > 1 && strings.Contains(l.text, "=") || slices.ContainsFunc(equations, (*expr.Expr).IsInequation)
		return notFormula == nil || isSystem || notList == nil && !strings.ContainsFunc(l.text, unicode.IsLetter)
	})
}

// isRow reports whether a line that starts as a comment does has the table's columns, and a first one in which any text may stand.
func (r *Reader) isRow(text string) bool {
	t := r.table
	if t == nil || len(t.keys) < 2 || slices.Contains(question.Keys, t.keys[0]) {
		return false
	}
	found, err := cells(text, t.separator)
	isShort := len(found) > 1 && strings.HasPrefix(text, "#") && !strings.HasPrefix(text, "# ")
	if err != nil || len(found) < len(t.keys) && !isShort || slices.ContainsFunc(found[min(len(found), len(t.keys)):], hasContent) {
		return false
	}
	r.readAnew.Store(true)
	return true
}

// columns is part of the journal's format.
func (r *Reader) columns() string {
	if r.table == nil {
		return ""
	}
	return r.table.heading
}

func startsArrayOfObjects(text string) bool {
	rest, isArray := strings.CutPrefix(strings.TrimSpace(text), "[")
	rest = strings.TrimSpace(rest)
	return isArray && (rest == "" || rest[0] == '{')
}

// Next returns the next row, or io.EOF.
func (r *Reader) Next() (Row, error) {
	row, err := r.next()
	if err != nil {
		return row, err
	}
	r.hadRow = true
	return row, r.checkFile(row)
}

// HadNoRow reports whether Next has yet to find one.
func (r *Reader) HadNoRow() bool { return !r.hadRow }

func (r *Reader) next() (Row, error) {
	for {
		l, err := r.lines.nextWithContent(r.isRow)
		switch {
		case err != nil:
			return Row{}, err
		case l.err != nil:
			return failedRow(l, l.err), nil
		case r.table == nil:
			return Row{l.number, l.text, func() ([]byte, map[string]string, error) { return r.parseObject(l.text) }}, nil
		}
		if row, empty := r.table.row(&r.lines, l); !empty {
			return row, nil
		}
	}
}

func failedRow(l line, err error) Row {
	return Row{l.number, l.text, func() ([]byte, map[string]string, error) { return nil, nil, err }}
}

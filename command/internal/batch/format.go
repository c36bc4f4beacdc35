package batch

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/cas/cas/command/internal/diagnostic"
	"github.com/cas/cas/command/internal/render"
	"github.com/cas/cas/internal/report/refuse"
)

// A Format writes outcomes, a line each.
type Format struct {
	Name   string
	Header string
	Row    func(Outcome) []byte
	// counts writes the same as Row does for a count at a prime.
	counts countLine
	// isTable says that it is for people, and isNewTable that the first release wrote it otherwise.
	isTable, isNewTable bool
}

// A Layout says what a run's lines are about.
type Layout struct {
	// Labels name the numbers that run through a table, such as p. The rows of a file have none.
	Labels []string
	// Counts says that a range is of the command count, and Terminal that a person reads along.
	Counts, Terminal bool
	// Parts asks for those of an error's message, in JSON Lines.
	Parts bool
}

// NewFormat returns the format table, jsonl or csv.
func NewFormat(name string, layout Layout) (Format, error) {
	switch name = strings.ToLower(name); {
	case name == "jsonl" || name == "json":
		return Format{Name: "jsonl", Row: layout.jsonRow, counts: jsonLine}, nil
	case name == "csv" && layout.Labels == nil:
		return Format{Name: name, Header: "id,f,count,other,error\n", Row: func(o Outcome) []byte { return csvRow(o, asText(o.Labels[0].Text()), asText(o.Poly)) }}, nil
	case name == "csv":
		return Format{Name: name, Header: strings.Join(layout.Labels, ",") + ",count,other,error\n", Row: func(o Outcome) []byte { return csvRow(o, o.labelTexts()...) }, counts: csvLine}, nil
	case name == "table" || name == "text":
		return newTable(layout), nil
	}
	return Format{}, refuse.Errorf("unknown %s %q; the formats are table, jsonl and csv", refuse.Option("format"), refuse.Excerpt(name))
}

func newTable(layout Layout) Format {
	f := Format{Name: "table", counts: tabbedLine, isTable: true, isNewTable: true}
	switch {
	case layout.Labels == nil:
		f.Header, f.Row = fmt.Sprintf(tableLine, "id", "f", "answer"), tableRow
	case !layout.Counts || layout.Terminal:
		f.Header = strings.Join(layout.Labels, "\t") + "\t" + map[bool]string{true: "count", false: "answer"}[layout.Counts] + "\n"
		f.Row = tabbedRow
	default: // two bare columns, which programs read
		f.isTable, f.isNewTable = false, false
		f.Row = func(o Outcome) []byte {
			if o.Err == nil {
				o.Words = o.Fields[0].Text()
			}
			return tabbedRow(o)
		}
	}
	return f
}

// readRow reads back what Row wrote. In CSV a quoted cell may span lines.
func (f Format) readRow(r *bufio.Reader) (row []byte, err error) {
	for open := true; open && err == nil; open = f.Name == "csv" && bytes.Count(row, []byte(`"`))%2 == 1 {
		var line []byte
		line, err = r.ReadBytes('\n')
		row = append(row, line...)
	}
	return row, err
}

// mayBeError is true of every row that holds an error, and of few others.
func (f Format) mayBeError(row []byte) bool {
	if f.Name == "csv" {
		return !bytes.HasSuffix(row, []byte(",\n"))
	}
	return bytes.Contains(row, []byte(`"error":`)) || bytes.Contains(row, []byte("error: "))
}

func (l Layout) jsonRow(o Outcome) []byte {
	fields := append(append(make([]render.Field, 0, 4), o.Labels...), o.Fields...)
	if o.Err != nil {
		fields = append(fields[:len(o.Labels)], render.NewField("error", o.Err.Error()))
		d := diagnostic.OfError(o.Err)
		if !l.Parts {
			d.Parts = nil
		}
		fields = append(fields, render.NewField("diagnostic", d))
		if o.Line > 0 {
			fields = append(fields, render.NewField("line", o.Line))
		}
	}
	return append(render.AppendObject(make([]byte, 0, 64), fields...), '\n')
}

// asText keeps a spreadsheet from reading a cell as a formula, and a terminal from obeying it.
func asText(cell string) string {
	cell = render.Escaped(cell)
	first, _ := utf8.DecodeRuneInString(strings.TrimLeft(cell, " \n"))
	if strings.ContainsRune("=+-@\t\r'＝＋－＠", first) {
		return "'" + cell
	}
	return cell
}

// firstLine leaves out a syntax error's excerpt.
func firstLine(err error) string {
	line, _, _ := strings.Cut(err.Error(), "\n")
	return refuse.Printable(line)
}

func csvRow(o Outcome, record ...string) []byte {
	var count, other, problem string
	if fields := o.Fields; o.Err != nil {
		problem = firstLine(o.Err)
	} else {
		if fields[0].Name == "count" {
			count, fields = fields[0].Text(), fields[1:]
		}
		if len(fields) > 0 {
			other = string(render.AppendObject(nil, fields...))
		}
	}
	var b bytes.Buffer
	_ = csv.NewWriter(&b).WriteAll([][]string{append(record, asText(count), other, asText(problem))}) // a buffer cannot fail
	return b.Bytes()
}

const tableLine = "%-12s  %-32s  %s\n"

func tableRow(o Outcome) []byte {
	poly := []rune(refuse.Excerpt(o.Poly))
	if len(poly) > 32 {
		poly = slices.Concat(poly[:29], []rune("..."))
	}
	return fmt.Appendf(nil, tableLine, refuse.Printable(o.Labels[0].Text()), string(poly), inWords(o))
}

func (o Outcome) labelTexts() []string {
	texts := make([]string, len(o.Labels), len(o.Labels)+3)
	for i, label := range o.Labels {
		texts[i] = label.Text()
	}
	return texts
}

func tabbedRow(o Outcome) []byte {
	return []byte(strings.Join(append(o.labelTexts(), inWords(o)), "\t") + "\n")
}

func inWords(o Outcome) string {
	if o.Err != nil {
		return "error: " + firstLine(o.Err)
	}
	return refuse.Printable(o.Words)
}

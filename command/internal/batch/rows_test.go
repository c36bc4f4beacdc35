package batch

import (
	"cmp"
	"encoding/csv"
	"encoding/json"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/cas/cas/command/internal/question"
	"github.com/cas/cas/command/internal/render"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/report/refuse"
)

// FuzzRows covers the decoding of bytes, both formats of rows, their values, and what is written back.
func FuzzRows(f *testing.F) {
	for _, seed := range []string{
		"id,f,mod\na,\"x,\n1\",8\n\"b,x,1.0\n", "Title\r\nID;F;opt;list;timeout\r\n=1;'-x;a=b;TRUE;1s", "\xff\xfef\x00\n\x00x\x00", "f\tmax-bytes\nx\xb2\t2^3MiB",
		`{"id":[1],"f":[1,"2"],"opt":{"a":1},"k":null}` + "\n{\"f\"", "\x00\x00\xfe\xff\x00\x00\x00f",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		reader, err := NewReader(strings.NewReader(text), core.Limits{InputBytes: 300}, func(refuse.Text) {})
		for line := 0; err == nil; {
			var row Row
			if row, err = reader.Next(); err != nil {
				break
			}
			if row.Line <= line {
				t.Fatalf("line %d comes after line %d", row.Line, line)
			}
			id, values, fault := row.Parse()
			fault = cmp.Or(fault, reader.settleDoubtful(values, question.Spec{}))
			line = row.Line
			if fault == nil {
				fault = new(question.Spec).Override(values)
			}
			if fault != nil && !errors.Is(fault, core.ErrRefused) {
				t.Fatalf("not a refusal: %v", fault)
			}
			checkWritten(t, Outcome{Labels: []render.Field{{Name: "id", JSON: id}}, Poly: values["f"], Reply: question.Reply{Fields: []render.Field{render.NewField("count", "1")}}, Err: fault})
		}
		if !errors.Is(err, io.EOF) && !errors.Is(err, core.ErrRefused) {
			t.Fatalf("not a refusal: %v", err)
		}
	})
}

func checkWritten(t *testing.T, o Outcome) {
	if o.Labels[0].JSON != nil && (!json.Valid(Layout{}.jsonRow(o)) || strings.Count(string((Layout{}).jsonRow(o)), "\n") != 1) {
		t.Fatalf("not one line of JSON: %s", Layout{}.jsonRow(o))
	}
	format, _ := NewFormat("csv", Layout{})
	records, err := csv.NewReader(strings.NewReader(format.Header + string(format.Row(o)))).ReadAll()
	if err != nil || len(records) != 2 {
		t.Fatalf("not one row of CSV: %q", format.Row(o))
	}
	for _, cell := range records[1] {
		if cell != "" && strings.ContainsAny(cell[:1], "=+-@\t\r") {
			t.Fatalf("a spreadsheet would evaluate %q", cell)
		}
	}
}

// FuzzRunArguments covers the small parsers of a run: its range, its shard and its journal.
func FuzzRunArguments(f *testing.F) {
	for _, seed := range []string{"2..10^3", "1/4", `{"cas_resume":1,"identity":"a"}` + "\n" + `{"rows":1,"bytes":9}` + "\n{"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		r, rangeErr := ParseRange("-k", text, core.Limits{ModulusBits: 4096})
		_, shardErr := Shard(nil, text)
		past, journalErr := parseJournal("journal", strings.NewReader(text))
		for _, err := range []error{rangeErr, shardErr, journalErr} {
			if err != nil && !errors.Is(err, core.ErrRefused) {
				t.Fatalf("not a refusal: %v", err)
			}
		}
		if rangeErr == nil && r.From.Cmp(r.To) > 0 || len(past.checkpoints) > strings.Count(text, "\n") {
			t.Fatalf("got %v and %v", r, past)
		}
	})
}

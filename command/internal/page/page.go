// Package page answers the questions of the web page. The two ship together, so the JSON between them is private and may change.
package page

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/command/internal/diagnostic"
	"github.com/cas/cas/command/internal/quantity"
	"github.com/cas/cas/command/internal/question"
	"github.com/cas/cas/command/internal/render"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/footprint"
	"github.com/cas/cas/internal/report/refuse"
)

// pageLength is how many entries of a list are shown at a time.
const pageLength = 50

// WebAssembly has at most 4 GiB, a phone far less, and the collector needs room for garbage.
const mostMemory = 1 << 30

var limits = core.Limits{Bytes: mostMemory / 8, InputBytes: mostMemory / 32}

// A request has a question by the keys of a batch's row, and says which page of its list is wanted, from 0.
type request struct {
	Ask  map[string]string `json:"ask"`
	Page int32             `json:"page"`
}

// A reply has an error or an answer. web/static/types.d.ts describes its fields.
type reply struct {
	Error    *diagnostic.Diagnostic  `json:"error,omitempty"`
	Warnings []diagnostic.Diagnostic `json:"warnings,omitempty"`
	Question []typeset               `json:"question,omitempty"`
	Answer   *answer                 `json:"answer,omitempty"`
}

type answer struct {
	Text    string `json:"text"`
	Note    string `json:"note"`
	SVG     string `json:"svg"`
	Formula string `json:"formula"`
	List    *list  `json:"list,omitempty"`

	JSON    string `json:"json"`
	LaTeX   string `json:"latex"`
	Command string `json:"command"`
	Python  string `json:"python"`
}

type list struct {
	First   int64  `json:"first"`
	Length  int64  `json:"length"`
	Count   string `json:"count"`
	HasMore bool   `json:"hasMore"`
}

var engine = question.Engine{Menu: question.Builtin, Catalog: builtinCatalog{}, Backends: backend.Builtin(), Hold: footprint.Need}

// Ask returns the reply to a request, both in JSON. Before the work starts, it gives understood a reply that has only the question.
func Ask(ctx context.Context, body string, understood func(reply string)) string {
	var r reply
	if err := r.fill(footprint.With(ctx, new(memoryLimit)), body, understood); err != nil {
		r.Answer, r.Error = nil, new(diagnostic.OfError(err))
	}
	return r.String()
}

func (r *reply) String() string { return string(render.NewField("", r).JSON) }

func (r *reply) fill(ctx context.Context, body string, understood func(string)) error {
	var asked request
	if err := json.Unmarshal([]byte(body), &asked); err != nil {
		return err
	}
	spec, end, err := asked.spec()
	if err != nil {
		return err
	}
	q, err := engine.Prepare(ctx, spec)
	if err != nil {
		return err
	}
	r.Question = typesetParts(q.Parts(), shortFormula)
	understood(r.String())
	if advice := q.OtherRing(); advice != nil {
		r.Warnings = append(r.Warnings, diagnostic.OfWarning(advice))
	}
	for _, flag := range q.IgnoredFlags() {
		if asked.Ask[flag.Name] != "" {
			r.Warnings = append(r.Warnings, diagnostic.OfWarning(flag.Warning))
		}
	}
	if r.Answer, err = answerTo(ctx, q); err != nil {
		return err
	}
	same := maps.Clone(asked.Ask)
	if l := r.Answer.List; l != nil && l.HasMore { // the whole may be endless
		same["limit"], l.HasMore = strconv.FormatInt(l.First+l.Length, 10), l.First+l.Length < end
	}
	same["cmd"] = spec.Command
	r.Answer.Command, r.Answer.Python = asCommand(same), asPython(same)
	return nil
}

// spec returns the question for the page that is asked for, and where its list ends.
func (r request) spec() (spec question.Spec, end int64, err error) {
	for _, key := range slices.Sorted(maps.Keys(r.Ask)) {
		if key != "cmd" && key != "f" && !slices.ContainsFunc(fields, func(f field) bool { return f.Name == key }) {
			return spec, 0, refuse.Errorf("the page has no field %q", refuse.Excerpt(key))
		}
	}
	spec = question.Spec{Command: "roots", Algo: "roots", AlgoIsDefault: true, Backend: "auto", Limits: limits, IsPaged: true}
	if err := spec.Override(r.Ask); err != nil || !spec.List && spec.Limit == "" {
		return spec, 0, err
	}
	if end = math.MaxInt64; spec.Limit != "" {
		end, err = quantity.Integer("--limit", spec.Limit, 0, math.MaxInt64)
	}
	spec.Skip = min(end, pageLength*int64(max(0, r.Page)))
	spec.Limit = strconv.FormatInt(min(pageLength, end-spec.Skip), 10)
	return spec, end, err
}

func answerTo(ctx context.Context, q *question.Question) (*answer, error) {
	a, formats := new(answer), []string{"json", "text"}
	texts := map[string]*string{"text": &a.Text, "svg": &a.SVG, "latex": &a.Formula}
	for _, format := range q.Algorithm().Formats {
		if texts[format] != nil {
			formats = append(formats, format)
		}
	}
	found, err := q.Answer(ctx, formats...)
	if err != nil {
		return nil, err
	}
	defer found.Close()
	page, err := found.Page(ctx)
	if err != nil {
		return nil, err
	}
	members, err := found.Fields(ctx)
	if err != nil {
		return nil, err
	}
	a.JSON = string(render.AppendObject(nil, members...))
	var note strings.Builder
	for _, format := range formats[1:] {
		var text strings.Builder
		notes := io.Discard
		if format == "text" && (page == nil || !q.HasList()) { // the page says itself where a list is cut
			notes = &note
		}
		if err := found.Write(ctx, format, &text, notes); err != nil {
			return nil, err
		}
		*texts[format] = strings.TrimSuffix(text.String(), "\n")
	}
	if a.Note = strings.TrimSpace(note.String()); page != nil && q.HasList() {
		if a.List = (&list{First: page.First, Length: page.Length, HasMore: page.HasMore}); page.Count != nil {
			a.List.Count = page.Count.String()
		}
	}
	a.LaTeX = document(q.Parts(), a)
	return a, nil
}

// A memoryLimit is the footprint.Listener of the one question that runs at a time.
type memoryLimit struct{ kept float64 }

func (m *memoryLimit) Need(kept, stage float64) error {
	if m.kept = max(m.kept, kept); m.kept+stage <= mostMemory {
		return nil
	}
	return refuse.Limitf("this question needs about %s GiB of memory, which is too much for a browser; the command can have more", fmt.Sprintf("%.3g", (m.kept+stage)/(1<<30)))
}

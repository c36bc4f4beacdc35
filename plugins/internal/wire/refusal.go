package wire

import (
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/report/refuse"
	"github.com/cas/cas/plugins/internal/wire/pluginpb"
)

func encodeRefusal(r *core.Refusal) *pluginpb.Refusal {
	m := &pluginpb.Refusal{Kind: string(r.Kind), Option: r.Option, Line: int32(r.Line), Column: int32(r.Column)}
	for _, suggestion := range r.Instead {
		encoded := &pluginpb.Suggestion{Verb: suggestion.Verb}
		for _, option := range suggestion.Options {
			encoded.Options = append(encoded.Options, &pluginpb.Suggestion_Setting{Name: option.Name, Value: option.Value})
		}
		m.Instead = append(m.Instead, encoded)
	}
	return m
}

// decodeRefusal takes nil from a plugin that gave only its message.
func decodeRefusal(m *pluginpb.Refusal, message string) *core.Refusal {
	r := &core.Refusal{
		Kind: core.RefusalKind(m.GetKind()), Message: message, Option: refuse.Excerpt(m.GetOption()),
		Line: int(m.GetLine()), Column: int(m.GetColumn()),
	}
	if !slices.Contains([]core.RefusalKind{core.Malformed, core.Undefined, core.PastLimit}, r.Kind) {
		r.Kind = core.Unsupported
	}
	for _, encoded := range m.GetInstead() {
		suggestion := core.Suggestion{Verb: refuse.Excerpt(encoded.GetVerb())}
		for _, option := range encoded.GetOptions() {
			suggestion.Options = append(suggestion.Options, core.Setting{Name: refuse.Excerpt(option.GetName()), Value: refuse.Printable(option.GetValue())})
		}
		r.Instead = append(r.Instead, suggestion)
	}
	return r
}

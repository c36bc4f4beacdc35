package wire

import (
	"github.com/cas/cas/plugins"
	"github.com/cas/cas/plugins/internal/wire/pluginpb"
)

// Decoding leaves faults for plugins.Algorithm.Ask to find.

func encodeAnswer(a *plugins.Answer) *pluginpb.Answer {
	m := &pluginpb.Answer{Result: encodeResult(a.Result), Texts: a.Texts, Note: a.Note, Generator: a.Generator}
	if l := a.List; l != nil {
		m.Listing = &pluginpb.Listing{Name: l.Name, ItemBits: int64(l.ItemBits), Unsorted: l.Unsorted, Uncounted: l.Count == nil}
		if l.Count != nil {
			m.Listing.Count = encodeInteger(l.Count)
		}
	}
	return m
}

func decodeAnswer(m *pluginpb.Answer) *plugins.Answer {
	a := &plugins.Answer{Result: decodeResult(m.GetResult()), Texts: m.GetTexts(), Note: m.GetNote(), Generator: m.GetGenerator()}
	if l := m.GetListing(); l != nil {
		a.List = &plugins.Listing{Name: l.GetName(), ItemBits: int(l.GetItemBits()), Unsorted: l.GetUnsorted()}
		if !l.GetUncounted() { // a count that is merely left out is 0
			a.List.Count = decodeInteger(l.GetCount())
		}
	}
	return a
}

func encodeItem(item plugins.Item) *pluginpb.Item {
	return &pluginpb.Item{Value: encodeValue(item.Value), Text: item.Text}
}

func decodeItem(m *pluginpb.Item) plugins.Item {
	return plugins.Item{Value: decodeValue(m.GetValue()), Text: m.GetText()}
}

func encodeResult(result plugins.Result) *pluginpb.Result {
	m := &pluginpb.Result{}
	for _, field := range result {
		encoded := encodeValue(field.Value)
		encoded.Name = field.Name
		m.Fields = append(m.Fields, encoded)
	}
	return m
}

func encodeValue(value plugins.Value) *pluginpb.Field {
	m, array := &pluginpb.Field{}, &pluginpb.Result{}
	switch v := value.(type) {
	case plugins.Integer:
		m.Value = &pluginpb.Field_Exact{Exact: &pluginpb.Rational{Numerator: encodeInteger(v.Int)}}
	case plugins.Rational:
		m.Value = &pluginpb.Field_Exact{Exact: encodeRational(v.Rat)}
	case plugins.Text:
		m.Value = &pluginpb.Field_Text{Text: string(v)}
	case plugins.Small:
		m.Value = &pluginpb.Field_Small{Small: int64(v)}
	case plugins.Bool:
		m.Value = &pluginpb.Field_Truth{Truth: bool(v)}
	case plugins.Null:
		m.Value = &pluginpb.Field_Unknown{Unknown: true}
	case plugins.Result:
		m.Value = &pluginpb.Field_Table{Table: encodeResult(v)}
	case plugins.List:
		list := &pluginpb.List{}
		for _, item := range v {
			list.Items = append(list.Items, encodeResult(item))
		}
		m.Value = &pluginpb.Field_List{List: list}
	case plugins.Vector:
		for _, entry := range v {
			array.Fields = append(array.Fields, encodeValue(plugins.Integer{Int: entry}))
		}
		m.Value = &pluginpb.Field_Array{Array: array}
	case plugins.Array:
		for _, entry := range v {
			array.Fields = append(array.Fields, encodeValue(entry))
		}
		m.Value = &pluginpb.Field_Array{Array: array}
	}
	return m
}

func decodeResult(m *pluginpb.Result) (result plugins.Result) {
	for _, field := range m.GetFields() {
		result = append(result, plugins.Field{Name: field.GetName(), Value: decodeValue(field)})
	}
	return result
}

func decodeValue(m *pluginpb.Field) plugins.Value {
	switch v := m.GetValue().(type) {
	case *pluginpb.Field_Exact:
		if v.Exact.GetDenominator() == nil {
			return plugins.Integer{Int: decodeInteger(v.Exact.GetNumerator())}
		}
		return plugins.Rational{Rat: decodeRational(v.Exact)}
	case *pluginpb.Field_Text:
		return plugins.Text(v.Text)
	case *pluginpb.Field_Small:
		return plugins.Small(v.Small)
	case *pluginpb.Field_Truth:
		return plugins.Bool(v.Truth)
	case *pluginpb.Field_Unknown:
		return plugins.Null{}
	case *pluginpb.Field_Table:
		return decodeResult(v.Table)
	case *pluginpb.Field_List:
		var list plugins.List
		for _, item := range v.List.GetItems() {
			list = append(list, decodeResult(item))
		}
		return list
	case *pluginpb.Field_Array:
		var array plugins.Array
		for _, entry := range v.Array.GetFields() {
			array = append(array, decodeValue(entry))
		}
		return array
	}
	return nil
}

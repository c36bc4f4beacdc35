package wire

import (
	"github.com/cas/cas/plugins"
	"github.com/cas/cas/plugins/internal/wire/pluginpb"
)

func encodeDescription(a plugins.Algorithm) *pluginpb.Description {
	d := &pluginpb.Description{
		Name: a.Name, Version: a.Version, Summary: a.Summary, Verb: pluginpb.Verb(a.Verb), Ring: pluginpb.Ring(a.Ring),
		Extensions: a.Extensions, Lists: a.Lists, Digits: a.Digits, Formats: a.Formats,
	}
	for _, option := range a.Options {
		d.Options = append(d.Options, &pluginpb.Option{Name: option.Name, Summary: option.Summary, DefaultValue: option.Default})
	}
	for _, flag := range a.Flags {
		d.Flags = append(d.Flags, &pluginpb.Flag{Name: flag.Name, Kind: pluginpb.Flag_Kind(flag.Kind), Least: int32(flag.Least)})
	}
	return d
}

func decodeDescription(d *pluginpb.Description) plugins.Algorithm {
	a := plugins.Algorithm{
		Name: d.GetName(), Version: d.GetVersion(), Summary: d.GetSummary(), Verb: plugins.Verb(d.GetVerb()), Ring: plugins.Ring(d.GetRing()),
		Extensions: d.GetExtensions(), Lists: d.GetLists(), Digits: d.GetDigits(), Formats: d.GetFormats(),
	}
	for _, option := range d.GetOptions() {
		a.Options = append(a.Options, plugins.Option{Name: option.GetName(), Summary: option.GetSummary(), Default: option.GetDefaultValue()})
	}
	for _, flag := range d.GetFlags() {
		a.Flags = append(a.Flags, plugins.Flag{Name: flag.GetName(), Kind: plugins.FlagKind(flag.GetKind()), Least: int(flag.GetLeast())})
	}
	return a
}

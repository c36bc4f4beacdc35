package config

import (
	"fmt"
	"strings"

	"github.com/cas/cas/command/internal/pluginhost"
	"github.com/cas/cas/command/internal/question"
	"github.com/cas/cas/internal/report/refuse"
)

// readDefaults reads the table from a verb to the names of algorithms, which commas separate.
func (f *file) readDefaults(table *value) error {
	f.defaults = map[string][]string{}
	return table.each("defaults.", question.VerbNames(), func(verb string, v *value) error {
		text, err := v.scalar("defaults." + verb)
		if err != nil || text == "" {
			return err
		}
		for written := range strings.SplitSeq(text, ",") {
			name := strings.ToLower(strings.TrimSpace(written))
			if !pluginhost.IsName(name) {
				return fmt.Errorf("defaults.%s: the name %q is not of letters, digits, - and _", verb, refuse.Excerpt(name))
			}
			f.defaults[verb] = append(f.defaults[verb], name)
		}
		return nil
	})
}

func (f *file) defaultEntries() (entries []Entry) {
	for _, verb := range question.VerbNames() {
		if names := f.defaults[verb]; names != nil {
			entries = append(entries, Entry{"defaults." + verb, strings.Join(names, ","), "file " + f.path})
		}
	}
	return entries
}

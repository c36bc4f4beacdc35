package main

import (
	"testing"

	"github.com/cas/cas/plugins/plugintest"
	"github.com/cas/cas/testdata/testkit"
)

// TestMain lets this binary play the plugin, which spares building one.
func TestMain(m *testing.M) {
	if testkit.RunsAs("cas-plugin-scan") {
		main()
		return
	}
	m.Run()
}

func TestPlugin(t *testing.T) {
	type fields = map[string]string
	path, remove := testkit.SelfAs("cas-plugin-scan")
	defer remove()
	plugintest.Check(t, path,
		plugintest.Case{Poly: "x^2 - 1", Flags: fields{"mod": "24"}, Want: fields{"count": "8"}},
		plugintest.Case{Poly: "x^2 - 1", Flags: fields{"mod": "8", "list": "true"}, Want: fields{"roots": `["1","3","5","7"]`, "truncated": "false"}},
		plugintest.Case{Poly: "x^2", Flags: fields{"mod": "27", "limit": "2"}, Want: fields{"count": "3", "roots": `["0","9"]`, "truncated": "true"}},
		plugintest.Case{Poly: "x", Flags: fields{"mod": "2^30"}, Refused: true},
	)
}

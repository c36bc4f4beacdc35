package plugintest_test

import (
	"testing"

	"github.com/cas/cas/plugins/plugintest"
)

func ExampleCheck() {
	_ = func(t *testing.T) { // a test beside the plugin's main.go
		plugintest.Check(t, plugintest.Build(t, ".", "prime"),
			plugintest.Case{Poly: "x", Flags: map[string]string{"mod": "27"}, Want: map[string]string{"prime": "3"}},
			plugintest.Case{Poly: "x", Flags: map[string]string{"mod": "6"}, Refused: true},
		)
	}
}

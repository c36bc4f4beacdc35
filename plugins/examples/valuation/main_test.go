package main

import (
	"testing"

	"github.com/cas/cas/plugins/plugintest"
)

func TestPlugin(t *testing.T) {
	mean := func(poly, p, want string) plugintest.Case {
		return plugintest.Case{Poly: poly, Flags: map[string]string{"p": p}, Want: map[string]string{"mean_valuation": want}}
	}
	plugintest.Check(t, plugintest.Build(t, ".", "valuation"),
		mean("x^3", "7", "1/2"),
		mean("x^2 - 1", "2", "2"),
		mean("x^2 + 1", "3", "0"),
		mean("9x", "3", "5/2"),
		plugintest.Case{Poly: "0", Flags: map[string]string{"p": "3"}, Refused: true},
	)
}

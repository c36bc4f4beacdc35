package command_test

import (
	"os"
	"strings"
	"testing"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/command"
	"github.com/cas/cas/plugins"
	"github.com/cas/cas/testdata/testkit"
)

func TestMain(m *testing.M) { os.Exit(testkit.Unconfigured(m)) }

func TestExtrasCannotTakeABuiltInName(t *testing.T) {
	namesake := terms
	namesake.Name = "roots"
	for name, extras := range map[string]command.Extras{
		"roots": {Algorithms: []plugins.Algorithm{namesake}},
		"gmp":   {Backends: []backend.Info{{Name: "gmp", New: backend.Auto}}},
	} {
		var out, diagnostics strings.Builder
		code := command.Run(t.Context(), extras, []string{"version"}, nil, &out, &diagnostics)
		if code != 1 || out.Len() > 0 || !strings.Contains(diagnostics.String(), name) {
			t.Errorf("%s: got exit %d, %q and %q", name, code, &out, &diagnostics)
		}
	}
}

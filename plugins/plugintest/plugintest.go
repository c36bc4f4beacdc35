// Package plugintest checks a plugin executable, in any language, against the protocol.
package plugintest

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/cas/cas/plugins"
)

// A Case is a question and what the plugin must say to it.
type Case struct {
	Poly string
	// Flags are those of the plugin's verb, by name: {"mod": "27"}, {"p": "7"}, {"list": "true"}, {"opt": "key=value"}.
	Flags map[string]string
	// Want holds fields that the result must have, as JSON shows them but without quotation marks.
	Want map[string]string
	// Refused says that the question must be refused.
	Refused bool
}

// Build compiles the main package in a folder as the plugin of that name, and returns its path.
func Build(t testing.TB, folder, name string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "cas-plugin-"+name)
	if runtime.GOOS == "windows" {
		path += ".exe"
	}
	build := exec.CommandContext(t.Context(), "go", "build", "-o", path, ".")
	build.Dir = folder
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("go build: %v\n%s", err, output)
	}
	return path
}

// Check starts the executable as cas does, whatever its verb. It checks the handshake and the description; each
// case alone, all at once, and as text; and that the plugin takes a problem past gRPC's default size.
func Check(t testing.TB, executable string, cases ...Case) {
	t.Helper()
	path, err := filepath.Abs(executable)
	name, named := strings.CutPrefix(strings.TrimSuffix(filepath.Base(path), ".exe"), "cas-plugin-")
	if err != nil || !named {
		t.Fatalf("%s is not named cas-plugin-NAME", executable)
	}
	if plugins.Builtin().Reserves(name) {
		t.Fatalf("%s is the name of a built-in algorithm", name)
	}
	k, remove, err := newKit(t, name, path)
	if err != nil {
		t.Fatal(err)
	}
	defer remove()
	description := k.checkDescription()
	k.verb = cmp.Or(description["verb"], k.verb)
	for _, c := range cases {
		k.check(c)
	}
	k.check(cases...)
	k.checkText(cases)
	k.checkLargeProblem(description["accepts"])
}

// checkDescription returns it, as cas plugins shows it.
func (k kit) checkDescription() map[string]string {
	described := k.run(k.Context(), nil, "plugins", k.name)
	if len(described.objects) != 1 || described.objects[0]["error"] != "" {
		k.Fatal(described.objects, described.diagnostics)
	}
	d := described.objects[0]
	if d["version"] == "" || d["summary"] == "" {
		k.Error("the description lacks a version or a summary")
	}
	return d
}

// check asks the cases at once, of one process.
func (k kit) check(cases ...Case) {
	ctx, cancel := context.WithTimeout(k.Context(), time.Minute)
	defer cancel()
	answers := k.ask(ctx, cases...)
	if len(answers.objects) != len(cases) {
		k.Errorf("%d answers to %d cases: %s", len(answers.objects), len(cases), answers.diagnostics)
		return
	}
	for i, c := range cases {
		got := answers.objects[i]
		var err error
		if message, failed := got["error"]; failed {
			err = errors.New(message)
		}
		maps.DeleteFunc(got, func(name, _ string) bool { _, wanted := c.Want[name]; return !wanted })
		switch {
		case c.Refused && (err == nil || answers.code != exitRefused):
			k.Errorf("%s with %v: want a refusal, got the error %v", c.Poly, c.Flags, err)
		case !c.Refused && (err != nil || !maps.Equal(got, c.Want)):
			k.Errorf("%s with %v: got %v and the error %v, want %v", c.Poly, c.Flags, got, err, c.Want)
		}
	}
}

// checkText asks for the answers as text, for which a plugin may do other work than for JSON.
func (k kit) checkText(cases []Case) {
	ctx, cancel := context.WithTimeout(k.Context(), time.Minute)
	defer cancel()
	k.format = "table"
	cases = slices.DeleteFunc(slices.Clone(cases), func(c Case) bool { return c.Refused })
	if r := k.ask(ctx, cases...); r.code != 0 {
		k.Errorf("as text: exit %d, %s", r.code, r.diagnostics)
	}
}

// checkLargeProblem sends 5 MB. The plugin may answer, refuse, or still be at work when time is up.
func (k kit) checkLargeProblem(accepts string) {
	ctx, cancel := context.WithTimeout(k.Context(), 3*time.Second)
	defer cancel()
	flags := map[string]string{"mod": "2^40000001"}
	switch accepts {
	case plugins.PAdic.String():
		flags = map[string]string{"p": "3"}
	case plugins.PAdicSystem.String():
		flags = map[string]string{"p": "3", "vars": "x"}
	case plugins.System.String():
		flags["vars"] = "x"
	case plugins.Series.String():
		flags = map[string]string{"field": "GF(3)", "mod": "t"}
	}
	if r := k.ask(ctx, Case{Poly: "x + 2^40000000", Flags: flags}); r.code != 0 && r.code != exitRefused && ctx.Err() == nil {
		k.Errorf("a problem of 5 MB: %v %s", r.objects, r.diagnostics)
	}
}

//go:build unix

package e2e

import (
	"encoding/json"
	"strings"
	"testing"
)

func TestErrorsAndWarningsAsJSON(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	s.write("json.yaml", "error-format: json")
	for script, fields := range map[string]string{
		"cas count x --nonsense --error-format json":              `"kind":"malformed"`,
		"cas count x --nonsense --config json.yaml":               `"kind":"malformed"`,
		"cas count x/0 --mod 5 --config json.yaml":                `"kind":"undefined","line":1,"column":3`,
		"CAS_ERROR_FORMAT=json cas count x --jobs 9999":           `"kind":"limit","option":"jobs"`,
		"cas roots x --mod 5 --limit 1..2 --error-format=json":    `"option":"limit","line":1,"column":1,"instead":[{"options":[{"name":"primes"}]}`,
		"echo x | cas batch - -p 5 --terms 2 --config json.yaml":  `"kind":"warning","option":"terms"`,
		"cas count x --mod 5 --output no/such --config json.yaml": `"kind":"failed"`,
	} {
		var got struct {
			Message string
			Parts   []struct{ Text string }
		}
		r := s.shell(script)
		err := json.Unmarshal([]byte(r.err), &got)
		joined := ""
		for _, part := range got.Parts {
			joined += part.Text
		}
		if err != nil || joined != got.Message || !strings.Contains(r.err, fields) {
			t.Errorf("%s: got %s, want %s", script, r.err, fields)
		}
	}
	s.fails(s.run("count", "x", "--error-format", "xml"), 2, "cas: flag --error-format: error-format must be text or json")
	s.fails(s.run("count", "--var", "--error-format=json", "--nonsense"), 2, "cas: unknown flag")
}

func TestARowHasItsDiagnostic(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	for _, format := range []string{"text", "json"} {
		r := s.shell("echo 'x^200 + x' | cas batch - -p 5 --max-degree 9 --error-format " + format)
		hasFields := strings.Contains(r.out, `,"diagnostic":{"message":`) && strings.Contains(r.out, `"kind":"limit","option":"max-degree"`)
		if r.code != 2 || !hasFields || strings.Contains(r.out, `"parts"`) != (format == "json") {
			t.Errorf("%s: got exit %d and %s", format, r.code, r.out)
		}
	}
}

func TestTheTableOfDefaults(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	with := func(table string) result {
		return s.run("config", "--json", "--config", s.write("cas.yaml", "defaults: "+table))
	}
	if r := with(`{Roots: "Mine, padic"}`); !strings.Contains(r.out, `{"key":"defaults.roots","value":"mine,padic"`) {
		t.Errorf("got %s and %s", r.out, r.err)
	}
	s.fails(with("{root: a}"), 2, `the nearest known one is "defaults.roots"`)
	s.fails(with("{zeta: a/b}"), 2, `defaults.zeta: the name "a/b"`)
	s.fails(with(`{zeta: "a,"}`), 2, `defaults.zeta: the name ""`)
	s.fails(with("a"), 2, "defaults must be a table")
}

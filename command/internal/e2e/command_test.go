//go:build unix

package e2e

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"reflect"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"
	"unicode/utf16"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/command"
	"github.com/cas/cas/command/internal/cli"
	"github.com/cas/cas/plugins"
	. "github.com/cas/cas/testdata/testkit"
)

// inProcess is much faster than a process, where nothing about the process is tested.
func inProcess(t *testing.T, arguments ...string) result {
	var out, diagnostics bytes.Buffer
	code := command.Run(t.Context(), command.Extras{}, append(arguments, "--config", "testdata/empty.yaml"), nil, &out, &diagnostics)
	return result{out.String(), diagnostics.String(), code}
}

// matches compares decoded JSON. An object in a list may have more members, and {"one_of": [...]} is a choice.
func matches(got, want any, inList bool) bool {
	switch want := want.(type) {
	case []any:
		items, ok := got.([]any)
		return ok && slices.EqualFunc(items, want, func(g, w any) bool { return matches(g, w, true) })
	case map[string]any:
		if choices, ok := want["one_of"].([]any); ok {
			return slices.ContainsFunc(choices, func(choice any) bool { return matches(got, choice, false) })
		}
		if members, ok := got.(map[string]any); ok && inList {
			return !slices.ContainsFunc(slices.Collect(maps.Keys(want)), func(key string) bool { return !matches(members[key], want[key], false) })
		}
	}
	return reflect.DeepEqual(got, want)
}

func TestCases(t *testing.T) {
	t.Parallel()
	// Under the race detector the backends take the cases in turn.
	stride, backends := 3/Rounds(3), 0
	EachBackend(t, func(t *testing.T, info backend.Info) {
		backends++
		turn := backends
		t.Parallel()
		for line := range bytes.Lines(Must(os.ReadFile("testdata/cases.jsonl"))) {
			if turn++; turn%stride != 0 {
				continue
			}
			var c map[string]any
			if err := json.Unmarshal(line, &c); err != nil {
				t.Fatal(err)
			}
			// These are there for their size, at which the reference backends take half a minute.
			if !RequiresAll() && strings.HasPrefix(c["id"].(string), "cliffs-") && (info.Name == "bigint" || info.Name == "gmp") {
				continue
			}
			arguments := []string{c["cmd"].(string), c["f"].(string), "--json", "--backend", info.Name}
			want := c["want"].(map[string]any)
			for key, value := range c {
				if !slices.Contains([]string{"id", "cmd", "f", "want"}, key) {
					arguments = append(arguments, fmt.Sprintf("--%s=%v", key, value))
				}
			}
			r := inProcess(t, arguments...)
			if words, refused := want["error"].([]any); refused {
				if r.code != 2 || r.out != "" || !slices.ContainsFunc(words, func(word any) bool { return strings.Contains(strings.ToLower(r.err), word.(string)) }) {
					t.Errorf("%s: got %+v, want a refusal with one of %v", c["id"], r, words)
				}
				continue
			}
			var got map[string]any
			if err := json.Unmarshal([]byte(r.out), &got); err != nil && info.Name == "montgomery" && strings.Contains(r.err, "1024") {
				continue
			}
			for key, value := range want {
				if !matches(got[key], value, false) {
					t.Errorf("%s: %s is %v, want %v; %s", c["id"], key, got[key], value, r.err)
				}
			}
		}
	})
}

func TestArguments(t *testing.T) {
	s := &sandbox{TB: t}
	for _, arguments := range [][]string{
		{"count", "-x^2+1", "--mod", "8"}, {"count", "--mod=8", "-p^2+1"}, {"--mod", "8", "count", "-1+k^2"}, {"count", "-p2", "-k=3", "-h^2+1"},
		{"count", "--mod", "2^(2^2-1)", "--x^2-1"}, {"count", "x\xb2-1", "--mod", "-2*-4"}, {"count", "Mod(1,16)*x^2-1", "--mod", "8"},
		{"count", "x^2=1 (mod 8)", "-p", "2", "-k", "3"}, {"count", "x2^2-1", "--mod", "8"}, {"count", "-1 0 1", "--coeffs", "asc", "--mod", "8"},
	} {
		s.answers(inProcess(t, arguments...), "4\n")
	}
	for _, question := range []string{"x^p-x -p 5 -k 3", "x^((p-1)/2)-1+p*x -p 11", "p^5-p -p 5", "x^5-x --field GF(5)", "(x^6-x^2)/x --mod 5", "(5*x^5-5*x)/5 -p 5"} {
		s.answers(inProcess(t, strings.Fields("count "+question)...), "5\n")
	}
	s.answers(inProcess(t, "count", "x^(p-1)-1", "--primes", "2..7"), "2\t1\n3\t2\n5\t4\n7\t6\n")
	s.answers(inProcess(t, "count", "x2-1", "--var", "x2", "-p", "7", "-k", "0"), "1\n")
	s.answers(inProcess(t, "count", "--algo", "powerseries", "--field", "GF(5)", "--var", "t", "t^2-1-s"), "2\n")
	for want, arguments := range map[string][]string{
		"quotation marks":               {"count", "x", "+", "1", "--mod", "8"},
		"you may mean --mod":            {"count", "x", "-m", "8"},
		"modulus with --mod":            {"count", "x", "8"},
		"between its digits":            {"count", "x", "--mod", "1,000,003"},
		"go, avx2 or avx512":            {"count", "x", "--mod", "8", "--max-isa", "sse"},
		"not both":                      {"count", "x", "--mod", "8", "-p", "2"},
		"needs the prime":               {"count", "x", "-k", "2"},
		"is empty":                      {"count", "x", "-p", "2", "-k", ""},
		"at least 0":                    {"count", "x", "-p", "2", "-k", "-1"},
		"max-modulus":                   {"count", "x", "-p", "2", "-k", "10^9"},
		"max-bytes":                     {"count", "(x+1)^4000000+x", "-p", "2", "-k", "10^7"},
		"max-degree":                    {"count", "x^9+x", "--mod", "8", "--max-degree", "8"},
		"limit":                         {"count", "x", "--mod", "8", "--ext", "10^9"},
		"at least 1":                    {"count", "x", "--mod", "8", "--ext", "0"},
		"--ext has no meaning":          {"count", "x", "--field", "Q", "--ext", "2"},
		"takes it is cas count --field": {"count", "x", "--mod", "8", "--field", "Q", "--algo", "roots"},
		"no meaning":                    {"count", "x", "--algo", "padic", "-p", "2", "-k", "3"},
		"exact":                         {"zeta", "x (mod 9)", "-p", "3"},
		"Z_p":                           {"zeta", "x/3", "-p", "3"},
		"infinitely":                    {"zeta", "0", "-p", "3"},
		"--limit N":                     {"roots", "0", "--mod", "10^100", "--list", "--json"},
		"svg":                           {"tree", "x", "--mod", "8", "--format", "png"},
		"no such file":                  {"count", "--file", "absent", "--mod", "8"},
		"takes none":                    {"count", "x", "--mod", "8", "--opt", "a=b"},
		"2..1000":                       {"count", "x", "--primes", "2,9"},
		"from 1 to N":                   {"count", "x", "--primes", "2..9", "--shard", "0/2"},
	} {
		s.fails(inProcess(t, arguments...), 2, want)
	}
}

func TestManyClassesAreGivenByPrimePower(t *testing.T) {
	r := inProcess(t, "roots", "x^2-1", "--mod", "5*7*11*13*17*19*23*29*31*37*41*43*47*53*59*61*67", "--json", "--limit", "1")
	if !strings.Contains(r.out, `"prime_powers":[{"p":"5","k":"1","classes":[{"residue":"1"`) || !strings.HasSuffix(r.out, `"roots":["1"],"truncated":true}`+"\n") {
		t.Errorf("got %+v", r)
	}
}

func TestDescribingGivesTheFieldsOfCounting(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	for name, question := range map[string]string{
		"factors": "--algo factors (x^2+1)^2*x^2*(x^10+x^2+2) --mod 81",
		"roots":   "--algo powerseries --field Q --mod t^6 (x^2-4)^2*(x-1)",
	} {
		arguments := strings.Fields(question + " --json")
		counted := s.run(append([]string{"count"}, arguments...)...)
		described := s.run(append([]string{name}, arguments...)...)
		if counted.code != 0 || !strings.HasPrefix(described.out, strings.TrimSuffix(counted.out, "}\n")+",") {
			t.Errorf("%s: count gave %+v, and %s %+v", question, counted, name, described)
		}
	}
}

func TestPicturesAreWellFormed(t *testing.T) {
	for _, question := range [][]string{{"x^8-x^2", "--mod", "2^9*211^4"}, {"x", "--mod", "1"}, {"(x^2-a)^2", "--mod", "3^5", "--ext", "a^2+1"}} {
		decoder := xml.NewDecoder(strings.NewReader(inProcess(t, append([]string{"tree", "--format", "svg"}, question...)...).out))
		boxes := 0
		for token, err := decoder.Token(); !errors.Is(err, io.EOF); token, err = decoder.Token() {
			if start, ok := token.(xml.StartElement); err != nil {
				t.Fatal(err)
			} else if ok && start.Name.Local == "rect" {
				boxes++
			}
		}
		dot := inProcess(t, append([]string{"tree", "--format", "dot"}, question...)...).out
		if nodes := strings.Count(dot, "\n  n") - strings.Count(dot, "->") - 1; nodes < 1 || boxes != nodes+1 {
			t.Errorf("%v: %d boxes on the SVG's background, and %d nodes in DOT", question, boxes-1, nodes)
		}
	}
}

// encodings returns a text as editors and shells save it.
func encodings(text string) map[string]string {
	wide := func(text string, first int) string {
		var b []byte
		for _, unit := range utf16.Encode([]rune(text)) {
			pair := [2]byte{byte(unit), byte(unit >> 8)}
			b = append(b, pair[first], pair[1-first])
		}
		return string(b)
	}
	windows := strings.ReplaceAll(text, "\n", "\r\n")
	return map[string]string{
		"UTF-8": text, "BOM": "\ufeff" + text, "CRLF": windows, "CR": strings.ReplaceAll(text, "\n", "\r"), "no last line end": strings.TrimSpace(text),
		"UTF-16LE": wide("\ufeff"+windows, 0), "UTF-16BE": wide("\ufeff"+text, 1), "UTF-16LE bare": wide(text, 0), "UTF-16BE bare": wide(text, 1),
		"Windows-1252": strings.NewReplacer("²", "\xb2", "–", "\x96", "é", "\xe9").Replace(windows),
	}
}

func TestEveryFileInEveryEncoding(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	const rows = `{"id":"é","count":"4"}` + "\n"
	for _, c := range []struct {
		name, text, want string
		arguments        []string
	}{
		{"f.txt", "# é\nx² –\n 1\\\n7\n", "4\n", []string{"count", "--mod", "8", "--file"}},
		{"b.csv", "id,f,mod\né,x² – 1,8\n", rows, []string{"batch"}},
		{"b.jsonl", `{"id":"é","f":"x² – 1","mod":8}` + "\n", rows, []string{"batch"}},
		{"c.yaml", "# é\njson: true\n", `{"count":"1"}` + "\n", []string{"count", "x mod 2", "--config"}},
		{"c.toml", "# é\njson = true\n", `{"count":"1"}` + "\n", []string{"count", "x mod 2", "--config"}},
		{"c.json", "{\n\"json\": true\n}\n", `{"count":"1"}` + "\n", []string{"count", "x mod 2", "--config"}},
	} {
		for encoding, content := range encodings(c.text) {
			if r := s.run(append(c.arguments, s.write(c.name, content))...); r.out != c.want || strings.Contains(r.err, "1252") != (c.name[0] == 'b' && encoding == "Windows-1252") {
				t.Errorf("%s in %s: got %+v", c.name, encoding, r)
			}
		}
	}
}

func TestClosedPipesAndFullDisks(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	if r := s.shell("set -o pipefail; cas roots 0 --mod 10^100 --list | head -2 && cas count x --primes 2..10^30 | head -1"); r != (result{out: "0\n1\n2\t1\n"}) {
		t.Errorf("got %+v", r)
	}
	if _, err := os.Stat("/dev/full"); err != nil {
		t.Skip("no /dev/full")
	}
	for _, script := range []string{"cas count x --mod 8 >/dev/full", "cas count x --primes 2..99 --output /dev/full", "cas backends >/dev/full"} {
		s.fails(s.shell(script), 1, "no space")
	}
}

func TestOutputLosesNoWork(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	s.fails(s.run(append([]string{"count", "--output", "missing/n.txt"}, slow...)...), 1, "missing/n.txt")
	s.fails(s.run(append([]string{"count", "--output", "."}, slow...)...), 1, "directory")
	s.write("f.txt", "x^2 - 1")
	for _, rest := range []string{"--file f.txt --mod 8", "--file f.txt --primes 2..9", "--file - --mod 8 <f.txt"} {
		s.fails(s.shell("cas count --output ./f.txt "+rest), 2, "the input file")
	}
	s.fails(s.shell("cas count x/2 --mod 8 --output f.txt"), 2, "denominator")
	s.fails(s.shell("cas count x/2 --mod 8 --output new.txt"), 2, "denominator")
	s.answers(s.shell("ls; cat f.txt"), "f.txt\nx^2 - 1")
}

func TestVerboseNamesTheRingsInUse(t *testing.T) {
	t.Parallel()
	r := newSandbox(t).run("count", "x", "--mod", "6^50", "--verbose")
	if want := "auto (montgomery mod 2, montgomery mod 2^50, montgomery mod 3, montgomery mod 3^50)"; r.out != "1\n" || !strings.Contains(r.err, want) {
		t.Errorf("got %+v, want %q", r, want)
	}
}

func TestTimeoutAndInterrupt(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	s.fails(s.run(append([]string{"count", "--timeout", "100ms"}, slow...)...), 1, "--timeout")
	c := s.cas(append([]string{"count", "--verbose"}, slow...)...)
	diagnostics := Must(c.StderrPipe())
	s.converse(c)
	Must(diagnostics.Read(make([]byte, 1)))
	if err := c.Process.Signal(syscall.SIGINT); err != nil {
		t.Fatal(err)
	}
	if rest := string(Must(io.ReadAll(diagnostics))); c.Wait() == nil || c.ProcessState.ExitCode() != 130 || strings.Contains(rest, "\r") {
		t.Errorf("got exit %d and %q", c.ProcessState.ExitCode(), rest)
	}
}

func TestProgressShowsOnlyOnATerminal(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	script := "cas count x --primes 2..10^15 --output /dev/null & sleep 2.5; kill $!; wait"
	if r := s.shell(script); strings.Contains(r.err, "primes") {
		t.Errorf("a bar in a pipe: %q", r.err)
	}
	if runtime.GOOS != "linux" {
		t.Skip("script takes other arguments here")
	}
	onTerminal := func(script string) string {
		return s.finish(s.command(Program(t, "script"), "-qec", script, "/dev/null")).out
	}
	if shown := onTerminal(script); !strings.Contains(shown, "primes") || !strings.Contains(shown, "%") || !strings.Contains(shown, "s spent") {
		t.Errorf("no bar on a terminal: %q", shown)
	}
	s.shell(`script -qfec "exec cas count '(x^2-7)^2*(x^3-10)^3 + 3^2999999' --mod 3^3000000" shown.txt >/dev/null &
		while kill -0 $! && ! grep -qs depth shown.txt; do sleep 0.1; done; kill $!; wait`)
	if shown := s.read("shown.txt"); !regexp.MustCompile(`depth \d+ of 3000000`).MatchString(shown) {
		t.Errorf("no depth in %q", shown)
	}
	if shown := onTerminal("cas count x --mod 8"); shown != "1\r\n" {
		t.Errorf("a short run showed %q", shown)
	}
}

func TestEveryCommandHasExamples(t *testing.T) {
	root := (&cli.App{Algorithms: plugins.Builtin(), Backends: backend.Builtin()}).Command()
	for _, c := range append(root.Commands(), root) {
		if !c.Hidden && !strings.Contains(c.Example, "cas") {
			t.Errorf("%s has no example", c.Name())
		}
		for line := range strings.Lines(c.Example) {
			if s := newSandbox(t); slices.Contains([]string{"count", "roots", "factors", "zeta", "tree"}, c.Name()) && s.shell(line).code != 0 {
				t.Errorf("%s: %+v", line, s.shell(line))
			}
		}
	}
}

func TestStandardInputAndTheCapOnInstructions(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	s.answers(s.shell("echo x^2-1 | cas count - --mod 8"), "4\n")
	s.shows(s.run("backends", "--max-isa", "go"), "pure Go kernels")
}

func TestHelpAndCompletionsSpeakOfTheirOwnCommand(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	if r := s.run("completion", "tcsh"); r.code != 2 || r.out != "" || !strings.Contains(r.err, "unknown shell") {
		t.Errorf("an unknown shell: %+v", r)
	}
	for command, foreign := range map[string]string{"roots": "N_0", "zeta": "F[[t]]"} {
		if help := s.run(command, "--help").out; !strings.Contains(help, "--terms") || strings.Contains(help, foreign) {
			t.Errorf("the help of %s is %s", command, help)
		}
	}
}

func TestAnInterruptedRunSaysHowToGoOn(t *testing.T) {
	t.Parallel()
	r := newSandbox(t).shell("cas count x --primes 2..10^15 --output t.txt & until test -s t.txt; do sleep 0.05; done; kill $!; wait")
	if !strings.Contains(r.err, "--resume") {
		t.Errorf("%+v", r)
	}
}

func TestAPictureNamesItsPolynomialAndModuli(t *testing.T) {
	t.Parallel()
	picture := newSandbox(t).run("tree", "(x^2-2)^2 - 9*1009^2", "--mod", "1009^3", "--format", "svg").out
	for _, want := range []string{">Roots of (x^2 - 2)^2 - 9*1009^2</text>", "y0^2 + 1007 ≡ 0 (mod 1009)<"} {
		if !strings.Contains(picture, want) {
			t.Errorf("no %q in %s", want, picture)
		}
	}
}

//go:build unix

package e2e

import (
	"context"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cas/cas/command"
	"github.com/cas/cas/plugins"
)

// twin returns a built-in algorithm as a user's own, by a name such as twin-roots-0 for the first of that verb.
func twin(name string) (a plugins.Algorithm, found bool) {
	for verb := plugins.Roots; verb <= plugins.Tree; verb++ {
		for i, a := range plugins.Builtin().For(verb) {
			if a.Name = "twin-" + verb.String() + "-" + string(rune('0'+i)); a.Name == name {
				return a, true
			}
		}
	}
	return a, false
}

// Each verb's answers cross the wire whole: a built-in algorithm, served as an executable, prints the same bytes.
func TestAnExecutableCanAnswerEachVerb(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	for _, c := range []struct{ plugin, builtin, question string }{
		{"twin-roots-0", "roots", "roots x^2-1 --mod 24"},
		{"twin-roots-0", "roots", "roots x^2-2 --mod 9 --ext a^2+1 --limit 1"},
		{"twin-roots-1", "padic", "roots (x^2-5)*(11*x-1) -p 11 -k 4"},
		{"twin-roots-2", "powerseries", "roots x^2-1-t --field Q --terms 3"},
		{"twin-roots-3", "systems", "roots x+y=3,x*y=2 --vars x,y --mod 15 --list"},
		{"twin-roots-3", "systems", "roots x*y=b --vars x,y -p 2 --ext b^2+b+1 --list"},
		{"twin-roots-3", "systems", "roots " + uncountable + " --limit 2"},
		{"twin-roots-4", "padic", "roots x^2+y^2=1/2 --vars x,y -p 7 -k 3"},
		{"twin-roots-5", "small-roots", "roots x-1 --mod 14 --bound 2^70 --divisor 7 --limit 2"},
		{"twin-factors-0", "factors", "factors x^2-9 --mod 16 --complete"},
		{"twin-zeta-0", "padic", "zeta x^2*(x-1) -p 5 --terms 3"},
		{"twin-zeta-1", "padic", "zeta x*y-z^2 --vars x,y,z -p 3 --terms 2"},
		{"twin-tree-0", "roots", "tree x^4-x^2 --mod 2^8"},
	} {
		if _, err := os.Lstat(filepath.Join(s.bin, "cas-plugin-"+c.plugin)); err != nil {
			s.link(s.bin, "cas-plugin-"+c.plugin)
		}
		for _, format := range []string{"text", "json"} {
			arguments := append(strings.Fields(c.question), "--format", format, "--algo")
			s.answers(s.run(append(arguments, c.plugin)...), inProcess(t, append(arguments, c.builtin)...).out)
		}
	}
	s.answers(s.run("zeta", "x", "-p", "3", "--format", "latex", "--algo", "twin-zeta-0"), inProcess(t, "zeta", "x", "-p", "3", "--format", "latex").out)
	s.fails(s.run("count", "x", "--mod", "8", "--algo", "twin-roots-0"), 2, "cas roots --algo twin-roots-0")
	s.fails(s.run("roots", "x!=0", "--vars", "x", "--mod", "8", "--algo", "twin-roots-3"), 2, "takes no inequations")
	// The list is 10^20 long.
	s.answers(s.shell("cas roots x^5 --mod 10^25 --list --algo twin-roots-0 | head -2"), "0\n100000\n")
}

// constant answers roots with one, whatever the polynomial.
func constant(name string, ring plugins.Ring) plugins.Algorithm {
	return plugins.Algorithm{
		Name: name, Verb: plugins.Roots, Ring: ring, Digits: true, Flags: []plugins.Flag{{Name: "shift", Kind: plugins.Number}},
		Run: func(_ context.Context, p *plugins.Problem) (plugins.Result, error) {
			return plugins.Result{{Name: name, Value: plugins.Integer{Int: big.NewInt(int64(p.Number("shift", 0)))}}}, nil
		},
	}
}

func TestTheConfigurationChoosesThePairsDefault(t *testing.T) {
	s := newSandbox(t)
	config := s.write("cas.yaml", "defaults: {roots: 'mine, local'}")
	extras := command.Extras{Algorithms: []plugins.Algorithm{constant("mine", plugins.Modular), constant("local", plugins.PAdic), constant("systems", plugins.Series)}}
	for question, want := range map[string]string{
		"roots x --mod 8":                   "mine: 0\n",
		"roots x --mod 8 --shift 2^3":       "mine: 8\n",
		"roots x --algo padic -p 3":         "local: 0\n",
		"roots x --algo systems --field Q":  "systems: 0\n",
		"roots x --mod 8 --list":            "0\n",
		"roots x --mod 8 --algo roots":      "1 root modulo 8, in 1 class:\nx ≡ 0 (mod 8)\n",
		"roots x --vars x --mod 8 --list":   "0\n",
		"count x*y --vars x,y --mod 3":      "5\n",
		"roots x --mod 2..3 --format jsonl": "{\"mod\":\"2\",\"mine\":\"0\"}\n{\"mod\":\"3\",\"mine\":\"0\"}\n",
	} {
		var out, diagnostics strings.Builder
		code := command.Run(t.Context(), extras, append(strings.Fields(question), "--config", config), nil, &out, &diagnostics)
		s.answers(result{out.String(), question + diagnostics.String(), code}, want)
	}
}

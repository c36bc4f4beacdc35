//go:build unix

package e2e

import (
	"context"
	"os"
	"strings"
	"testing"

	"github.com/cas/cas/command"
	"github.com/cas/cas/plugins"
)

func TestABoundIsAnsweredOrRefused(t *testing.T) {
	s := &sandbox{TB: t}
	for question, want := range map[string]string{
		"roots x=1(mod7) --bound 2^3":                  "-6\n1\n8\n",
		"roots x-1 --mod 7 --bound 8 --limit 1":        "-6\n",
		"roots x-3 --mod 7 --bound 2":                  "no roots with |x| ≤ 2\n",
		"roots x-3 --mod 7 --bound 2 --list":           "",
		"roots x-3 --mod 7 --bound 2 --json":           `{"count":"0","roots":[],"truncated":false}` + "\n",
		"roots x --mod 6 --bound 3 --divisor 3":        "-3 (divisor 3)\n0 (divisor 6)\n3 (divisor 3)\n",
		"count x-1 --primes 2..5 --bound 4":            "2\t4\n3\t3\n5\t2\n",
		"count x-1 --mod 3..4 --bound 4 --algo roots":  "3\t3\n4\t2\n",
		"count x --mod 7 --bound 7 --algo small-roots": "3\n",
	} {
		s.answers(inProcess(t, strings.Fields(question)...), want)
	}
	for _, question := range []string{
		"count --mod 7 --vars x", "roots --field Q", "roots -p 7 --algo padic", "count --mod 7 --algo factors", "factors --mod 7", "zeta -p 7", "tree --mod 7",
	} {
		s.fails(inProcess(t, strings.Fields(question+" x --bound 3")...), 2, "--bound has no meaning")
	}
	s.fails(inProcess(t, "roots", "x", "--mod", "7", "--bound", "3", "--ext", "2"), 2, "--ext")
	s.fails(inProcess(t, "roots", "x", "--mod", "7", "--divisor", "3"), 2, "add --bound")
	if r := inProcess(t, "roots", "x", "--mod", "6", "--bound", "2^2", "--divisor", "3", "--verbose"); !strings.Contains(r.err, "bound:      4\ndivisor:    3\n") {
		t.Errorf("got %+v", r)
	}
}

func TestABoundBesideAUsersAlgorithms(t *testing.T) {
	s := newSandbox(t)
	echo := func(name string, flags ...plugins.Flag) plugins.Algorithm {
		return plugins.Algorithm{Name: name, Ring: plugins.Modular, Flags: flags, Options: []plugins.Option{{Name: "bound"}},
			Run: func(_ context.Context, p *plugins.Problem) (plugins.Result, error) {
				return plugins.Result{{Name: "echo", Value: plugins.Text(name + p.Flags["bound"] + p.Options["bound"])}}, nil
			}}
	}
	mine, namesake := echo("mine"), echo("small-roots")
	for _, c := range []struct {
		own                     plugins.Algorithm
		config, arguments, want string
	}{
		{mine, "defaults: {count: mine}", "--bound 7", "3"},
		{mine, "algo: mine", "--bound 7", "--bound has no meaning"},
		{mine, "algo: factors", "--bound 7", "--bound has no meaning"},
		{mine, "", "--algo mine --bound 7", "--bound has no meaning"},
		{mine, "", "--algo mine --opt bound=7", "mine7"},
		{namesake, "", "--algo small-roots", "small-roots"},
		{namesake, "", "--bound 7", "3"},
		{namesake, "", "--algo small-roots --bound 7", "--algo roots"},
		{echo("mine", plugins.Flag{Name: "bound", Kind: plugins.Whole}), "defaults: {count: mine}", "--bound 2^70", "mine1180591620717411303424"},
		{echo("mine", plugins.Flag{Name: "bound"}), "", "--bound --algo mine", "minetrue"},
	} {
		var out, diagnostics strings.Builder
		arguments := append(strings.Fields("count x --mod 7 "+c.arguments), "--config", s.write("cas.yaml", c.config))
		code := command.Run(t.Context(), command.Extras{Algorithms: []plugins.Algorithm{c.own}}, arguments, nil, &out, &diagnostics)
		if r := (result{out.String(), diagnostics.String(), code}); strings.HasPrefix(c.want, "--") {
			s.fails(r, 2, c.want)
		} else {
			s.answers(r, c.want+"\n")
		}
	}
}

func TestABoundInARowMayBeTheUsersOwn(t *testing.T) {
	s := newSandbox(t)
	const isRead, isIgnored = "is read as", "is ignored"
	for _, c := range []struct{ rows, out, warning string }{
		{"f,Bound\nx,2^3", `"count":"3"`, isRead},
		{"f,bound,divisor\nx,8.0,1", `"count":"17"`, isRead},
		{`{"f": "x", "cmd": "roots", "bound": 7}`, `["-7","0","7"]`, isRead},
		{"f,bound,algo\nx,8,small-roots", `"count":"3"`, ""},
		{"f,bound\nx,upper", `"count":"1"`, isIgnored},
		{"f,divisor\nx,1", `"count":"1"`, isIgnored},
		{"f,bound,vars\nx,8,x", `"count":"1"`, isIgnored},
		{"f,bound,extension\nx,8,2", `"count":"1"`, isIgnored},
		{"f,bound,algo\nx,8,factors", `"count":"1"`, isIgnored},
		{"f,bound,cmd\nx,8,factors", `"count":"1"`, isIgnored},
		{"f,bound,algo\nx,upper,small-roots", `"error"`, ""},
		{"f,bound\nx,1.23E+18", "spreadsheet", isRead},
		{"f,bound\nx,1152921504606850000", "spreadsheet", ""},
		{"f,bound\nx,2^6o", `"error"`, isRead},
	} {
		r := inProcess(t, "batch", s.write("rows", c.rows), "--mod", "7")
		if !strings.Contains(r.out, c.out) || !strings.Contains(r.err, c.warning) || c.warning == "" && strings.Contains(r.err, "warning") {
			t.Errorf("%q: got %+v", c.rows, r)
		}
	}
}

// The files in testdata/journal-bounds were written by a version that ignored the column bound.
func TestResumeAnswersAgainWhereABoundWasIgnored(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	if err := os.CopyFS(s.work, os.DirFS("testdata/journal-bounds")); err != nil {
		t.Fatal(err)
	}
	const want = `{"id":"own","count":"1"}` + "\n" + `{"id":"read","count":"3"}` + "\n" + `{"id":"none","count":"1"}` + "\n"
	for _, kept := range []string{`{"kept":3,`, `{"rows":3,`} {
		s.answers(s.run("batch", "rows.csv", "--mod", "7", "--output", "rows.jsonl", "--resume"), "")
		if start := strings.Split(s.read("rows.jsonl.resume"), "\n")[1]; s.read("rows.jsonl") != want || !strings.HasPrefix(start, kept) {
			t.Errorf("got %q, resumed at %s", s.read("rows.jsonl"), start)
		}
	}
}

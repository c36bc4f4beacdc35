//go:build unix

package e2e

import (
	"os"
	"strings"
	"testing"

	"github.com/cas/cas/command"
	"github.com/cas/cas/plugins"
)

func TestFactorsModuloAComposite(t *testing.T) {
	s := &sandbox{TB: t}
	part := func(p, k string) string {
		own := inProcess(t, "factors", "2x^2-2", "-p", p, "-k", k, "--complete", "--json").out
		return `{"p":"` + p + `","k":"` + k + `",` + strings.TrimSpace(own)[1:]
	}
	s.answers(inProcess(t, "factors", "2x^2 = 2 (mod 48)", "--complete", "--json"), `{"prime_powers":[`+part("2", "4")+","+part("3", "1")+"]}\n")
	for question, words := range map[string]string{
		"x^2+1 --mod 65 --list":                   "--algo divisors",
		"x^2+1 --mod 65 --ext 2":                  "prime power",
		"5x --mod 15":                             "zero modulo 5",
		"x^2+1 --mod 65 --complete --all":         "prime power",
		"x^2 --mod 8 --all":                       "add --complete",
		"3x^2 --mod 8 --complete --all":           "monic",
		"x^2 --mod 8 --complete --all --ext 2":    "--ext",
		"x^2 --mod 8 --complete --algo divisors":  "--complete",
		"x^2 --mod 12 --algo irreducibles --list": "prime power",
	} {
		s.fails(inProcess(t, strings.Fields("factors "+question)...), 2, words)
	}
}

func TestAHugeCountOfFactorisationsNeedsNoLimit(t *testing.T) {
	for flags, listed := range map[string]int{"": 20, "--limit 3": 3} {
		r := inProcess(t, strings.Fields("factors x^2-3^60 --mod 3^200 --complete --all --json "+flags)...)
		_, list, _ := strings.Cut(r.out, `"factorisation_count":"205891132094649","factorisations":`)
		if strings.Count(list, "[{") != listed || !strings.HasSuffix(list, `"truncated":true}`+"\n") {
			t.Errorf("%s: got %+v", flags, r)
		}
	}
}

func TestAUsersAlgorithmKeepsTheNameDivisors(t *testing.T) {
	s := newSandbox(t)
	counting, finding := constant("divisors", plugins.Modular), constant("irreducibles", plugins.Modular)
	counting.Verb, finding.Verb = plugins.Count, plugins.Factors
	extras := command.Extras{Algorithms: []plugins.Algorithm{counting, finding}}
	config := s.write("cas.yaml", "{}")
	for question, want := range map[string]string{"count --algo divisors": "0\n", "factors --algo irreducibles": "irreducibles: 0\n"} {
		var out, diagnostics strings.Builder
		code := command.Run(t.Context(), extras, append(strings.Fields(question), "x", "--mod", "8", "--config", config), nil, &out, &diagnostics)
		s.answers(result{out.String(), question + diagnostics.String(), code}, want)
	}
}

// The files in testdata/journal-all were written by a version that ignored the column all.
func TestAColumnAllIsTheFlagOnlyBesideComplete(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	if err := os.CopyFS(s.work, os.DirFS("testdata/journal-all")); err != nil {
		t.Fatal(err)
	}
	before := strings.Split(s.read("rows.jsonl"), "\n")
	if r := s.run("batch", "rows.csv", "--output", "rows.jsonl", "--resume"); r.code != 0 {
		t.Fatalf("got %+v", r)
	}
	resumed := s.read("rows.jsonl")
	for i, row := range strings.Split(resumed, "\n") {
		if isRead := strings.HasPrefix(row, `{"id":"read"`); isRead != strings.Contains(row, `"factorisation_count":"2"`) || !isRead && row != before[i] {
			t.Errorf("got %s", row)
		}
	}
	if fresh := s.run("batch", "rows.csv"); fresh.out != resumed {
		t.Errorf("got %+v, but resumed to %s", fresh, resumed)
	}
}

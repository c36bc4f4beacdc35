//go:build unix

package e2e

import (
	"context"
	"math/big"
	"strings"
	"testing"

	"github.com/cas/cas/command"
	"github.com/cas/cas/plugins"
)

func TestFewSolutionsAreShown(t *testing.T) {
	const four = "4 solutions modulo 35:\n[x, y] ≡ [1, 2]\n[x, y] ≡ [2, 1]\n[x, y] ≡ [16, 22]\n[x, y] ≡ [22, 16]\n"
	for question, want := range map[string]result{
		"x+y=3,x*y=2 --mod 35":        {out: four},
		"x+y=3,x*y=2 --mod 35 --json": {out: `{"count":"4"}` + "\n"},
		"x*y=1 --mod 23":              {out: "22 solutions modulo 23\n", err: "(--list writes them out)\n"},
	} {
		if got := inProcess(t, strings.Fields("roots --vars x,y "+question)...); got != want {
			t.Errorf("%s: got %+v", question, got)
		}
	}
}

func TestInequations(t *testing.T) {
	s := newSandbox(t)
	s.answers(inProcess(t, "count", "x^2+y^2=z^2, x!=0, y!=0, z!=0", "--vars", "x,y,z", "--mod", "4"), "9\n")
	s.answers(inProcess(t, "roots", "Solve[{x^2 == 1, x != 1}, x, Modulus -> 8]", "--list"), "3\n5\n7\n")
	s.fails(inProcess(t, "count", "x != 0", "--mod", "12"), 2, "inequation", "--vars x")
	s.fails(inProcess(t, "roots", "x != 0", "--vars", "x", "--algo", "padic", "-p", "3"), 2, "inequation")
	if got := inProcess(t, "count", "x ≢ 1 (mod 12)", "--vars", "x", "--verbose"); got.out != "11\n" || !strings.Contains(got.err, "inequation: x - 1 != 0 (mod 12)\n") {
		t.Errorf("got %+v", got)
	}
	for _, rows := range []string{s.write("rows.txt", "x ≠ 0\n") + " --vars x", s.write("rows.jsonl", `{"f":"x != 0","unknown":"x"}`)} {
		if got := inProcess(t, strings.Fields("batch --mod 12 --format jsonl "+rows)...); !strings.Contains(got.out, `"count":"11"`) {
			t.Errorf("%s: got %+v", rows, got)
		}
	}
}

func TestSolutionsInAnExtension(t *testing.T) {
	s := newSandbox(t)
	ask := func(question string) result { return inProcess(t, strings.Fields(question+" -p 2 --ext a^2+a+1")...) }
	s.answers(ask("count x*y=a --vars x,y"), "3\n")
	s.answers(ask("count Solve[x*y==a,{x,y}]"), "3\n")
	s.answers(ask("count solve([x*y==a])"), "3\n")
	s.answers(ask("roots x*y=a,x!=1 --vars x,y --list"), "[a, 1]\n[a + 1, a + 1]\n")
	s.answers(ask("roots x*y=a,x!=1 --vars x,y --limit 5 --json"),
		`{"count":"2","extension":["1","1","1"],"roots":[[["0","1"],["1","0"]],[["1","1"],["1","1"]]],"truncated":false}`+"\n")
	if got := ask("roots x=a,y=a^2 --vars x,y"); !strings.HasSuffix(got.out, ":\n[x, y] ≡ [a, a + 1]\n") {
		t.Errorf("got %+v", got)
	}
	s.fails(ask("count x*a=1 --vars x,a"), 2, "both an unknown and")
	s.fails(ask("count [x*y=a],[x,y] --vars x,y"), 2, "list of unknowns")
}

// uncountable is a curve of genus 2 over a large field.
const uncountable = "y^2=x^5+3*x+1 --vars x,y -p 2^127-1"

func TestALimitNeedsNoCount(t *testing.T) {
	text, object := inProcess(t, strings.Fields("roots --limit 2 "+uncountable)...), inProcess(t, strings.Fields("roots --limit 2 --json "+uncountable)...)
	if text.code != 0 || strings.Count(text.out, "\n") != 2 || !strings.Contains(text.err, "the count is out of reach") {
		t.Errorf("got %+v", text)
	}
	if !strings.HasPrefix(object.out, `{"count":null,"roots":[["`) || !strings.HasSuffix(object.out, `"truncated":true}`+"\n") {
		t.Errorf("got %+v", object)
	}
	newSandbox(t).fails(inProcess(t, strings.Fields("roots --list "+uncountable)...), 2, "max-work")
}

// uncounted lists 0 and 1 without a count. Modulo 3 it then gives up.
var uncounted = plugins.Algorithm{
	Name: "uncounted", Verb: plugins.Roots, Ring: plugins.System, Lists: true,
	Answer: func(_ context.Context, p *plugins.Problem) (*plugins.Answer, error) {
		items := func(yield func(plugins.Item, error) bool) {
			item := func(n int64) plugins.Item { return plugins.Item{Value: plugins.Integer{Int: big.NewInt(n)}} }
			if yield(item(0), nil) && yield(item(1), nil) && p.Modulus.Int().Int64() == 3 {
				yield(plugins.Item{}, plugins.Refusef("too hard"))
			}
		}
		return &plugins.Answer{Result: plugins.Result{{Name: "count", Value: plugins.Null{}}}, List: &plugins.Listing{Name: "roots", Items: items}}, nil
	},
}

func TestAListWithoutACount(t *testing.T) {
	s := newSandbox(t)
	config := s.write("cas.yaml", "defaults: {roots: uncounted}")
	ask := func(question string) result {
		var out, diagnostics strings.Builder
		arguments := strings.Fields("roots --vars x --config " + config + " " + question)
		code := command.Run(t.Context(), command.Extras{Algorithms: []plugins.Algorithm{uncounted}}, arguments, nil, &out, &diagnostics)
		return result{out.String(), diagnostics.String(), code}
	}
	s.answers(ask("x --mod 2 --limit 1 --json"), `{"count":null,"roots":["0"],"truncated":true}`+"\n")
	s.answers(ask("x --mod 2 --limit 3 --json"), `{"count":null,"roots":["0","1"],"truncated":false}`+"\n")
	s.answers(ask("x --mod 3 --limit 2"), "0\n1\n")
	s.fails(ask("x --mod 3 --limit 3 --json"), 2, "too hard")
	s.fails(ask("x --mod 2 --list"), 1, "malformed")
	// The default gives way to the built-in algorithm.
	s.answers(ask("x!=0 --mod 3 --limit 3"), "1\n2\n")
}

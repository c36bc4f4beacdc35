//go:build unix

package e2e

import (
	"os"
	"strings"
	"testing"
)

func TestSynonymsOfExtAndVars(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	for rows, count := range map[string]string{
		"f,Extension\nx^2+1,2":                             "2",
		"f\textension degree\nx^2+1\t2.0":                  "2",
		"f;defining_polynomial\nx^2+1;a²+1":                "2",
		"f,extension\nx^2+1,pdf":                           "0",
		"f,extension\nx^2+1,mp3":                           "0",
		"f,extension\nx^2+1,c++":                           "0",
		"f,extension,ext\nx^2+1,2,1":                       "0",
		"f,variables\nx,\"x, y\"":                          "3",
		"f,unknowns,primitive\nx,x y,true":                 "2",
		"f,unknown\n\"x^2=1, x=1\",x":                      "1",
		"f,variables,algo\nx^2+1,x,factors":                "1",
		"f,variables\nx,2":                                 "1",
		"f,variables\nx,\"age, height\"":                   "1",
		`{"f": "x^2+1", "extension": 2}`:                   "2",
		`{"f": "x", "unknowns": ["x", "y"]}`:               "3",
		`{"f": "x", "variables": {"a": 1}}`:                "1",
		`{"f": "x", "extension": null, "variables": [""]}`: "1",
	} {
		s.write("rows", rows)
		if r := s.run("batch", "rows", "--mod", "3"); r.code != 0 || !strings.Contains(r.out, `"count":"`+count+`"`) {
			t.Errorf("%q: got %+v, want %s", rows, r, count)
		}
	}
	for rows, words := range map[string]string{"f,variables,unknowns\nx,x y,x z": "both", "f,extension\nx,a^2+": "--ext"} {
		s.write("rows", rows)
		if r := s.run("batch", "rows", "--mod", "3"); r.code != 2 || !strings.Contains(r.out, words) {
			t.Errorf("%q: got %+v", rows, r)
		}
	}
}

// The files in testdata/journal-2 were written by a release that ignored the column extension.
func TestResumeAnswersAgainWhereASynonymWasIgnored(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	if err := os.CopyFS(s.work, os.DirFS("testdata/journal-2")); err != nil {
		t.Fatal(err)
	}
	const want = `{"id":"own","count":"0"}` + "\n" + `{"id":"read","count":"2"}` + "\n" + `{"id":"none","count":"1"}` + "\n"
	// The output of the second is empty, and its journal has the answer as a kept one.
	for _, output := range []string{"rows.jsonl", "kept.jsonl"} {
		for _, rowsKept := range []string{"", `{"rows":3,`} {
			s.answers(s.run("batch", "rows.csv", "--mod", "3", "--output", output, "--resume"), "")
			if start := strings.Split(s.read(output+".resume"), "\n")[1]; s.read(output) != want || !strings.HasPrefix(start, rowsKept) {
				t.Errorf("%s is %q, resumed at %s", output, s.read(output), start)
			}
		}
	}
}

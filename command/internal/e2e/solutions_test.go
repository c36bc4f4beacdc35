//go:build unix

package e2e

import (
	"strings"
	"testing"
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

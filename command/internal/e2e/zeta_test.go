//go:build unix

package e2e

import (
	"strings"
	"testing"
)

func TestZetaInSeveralUnknowns(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	s.write("rows.jsonl", `{"cmd":"zeta","f":"x*y = z^2","vars":"x,y,z","p":"3"}`+"\n")
	for line, wants := range map[string][]string{
		"zeta x*y --vars x,y -p 3":                       {"over Z_3^2", "Z = (4/9) / ((1 - 1/3*t)^2)", "s = -1 (order 2)", "((1 - 3*t)^2)", "no finite limit"},
		"zeta x*y --vars x,y -p 3 --format latex":        {`\mathbb{Z}_{3}^{2}`, `{\left(1 - \frac{1}{3}t\right)^{2}}`, "% density: no finite limit"},
		"zeta x*y-z^2 --vars x,y,z -p 3 --format latex":  {`N_k/3^{2k} = \frac{4}{3}`},
		"zeta x*y-p --vars x,y --primes 3..5 --json":     {`"density":"4/3"`, `"density":"8/5"`},
		"zeta x*y --vars x,y --primes 3..5 --format csv": {"density"},
		"batch rows.jsonl --json":                        {`"density":"4/3"`},
	} {
		r := s.run(strings.Fields(line)...)
		for _, want := range wants {
			if r.code != 0 || !strings.Contains(r.out, want) {
				t.Errorf("%s: got %+v, want %s in it", line, r, want)
			}
		}
	}
	for line, word := range map[string]string{
		"x,y":                         "one polynomial",
		"x*y --primitive":             "--primitive",
		"x*y --ext 2":                 "--ext",
		"x*y --algo systems":          "zeta --vars x,y -p P",
		"x*y --terms 60000":           "size",
		"y^2-x^3+x^2*y --max-work 10": "limit",
	} {
		s.fails(inProcess(t, strings.Fields("zeta --vars x,y -p 5 "+line)...), 2, word)
	}
}

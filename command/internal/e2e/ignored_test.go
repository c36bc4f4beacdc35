//go:build unix

package e2e

import (
	"strings"
	"testing"
)

func TestAFlagWithNoEffectGetsAWarning(t *testing.T) {
	for question, warnings := range map[string]int{
		"roots x^2-1 --mod 8":               1,
		"roots x^2-1 --primes 2..9":         1,
		"roots x^2-1 --algo padic -p 3":     1,
		"roots x*y-1 --vars x,y --mod 3":    1,
		"roots x^2-1-t --field Q --mod t^5": 1,
		"roots x^2-1 --field Q --json":      0,
	} {
		plain := inProcess(t, strings.Fields(question)...)
		r := inProcess(t, strings.Fields(question+" --terms 8")...)
		if r.code != 0 || r.out != plain.out || plain.err != "" || strings.Count(r.err, "warning: --terms has no effect") != warnings {
			t.Errorf("%s: got %+v, and without the flag %+v", question, r, plain)
		}
	}
}

func TestABatchWarnsOnceOfWhatHasNoEffect(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	for _, c := range []struct{ rows, flag, warning string }{
		{"f,cmd\nx,count\nx,roots\nx,count", "--list", ""},
		{"f\nx\nx", "--limit=3", "--limit had no effect on any row"},
		{"f,terms\nx,3\nx,4", "--cmd=roots", "in a row, --terms has no effect"},
		{"f,opt\nx,a=b\nx,a=b", "--cmd=tree", "in a row, --opt has no effect"},
	} {
		s.write("rows", c.rows)
		r := s.run("batch", "rows", "--mod", "8", c.flag)
		if r.code != 0 || !strings.Contains(r.err, c.warning) || strings.Count(r.err, "\n") != min(1, len(c.warning)) {
			t.Errorf("%+v: got %+v", c, r)
		}
	}
}

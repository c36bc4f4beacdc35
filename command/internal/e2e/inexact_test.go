//go:build unix

package e2e

import (
	"strings"
	"testing"
)

func TestInexactCoefficients(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	s.write("rows.jsonl", `{"cmd":"roots","algo":"padic","f":"x^2 + O(3^4)","p":"3"}`+"\n")
	for line, want := range map[string]string{
		"roots x-1+O(5^30) --algo padic -p 5":                 "x = 1 + O(5^30)",
		"roots x-1+O(5^30) --algo padic -p 5 -k 2":            "x = 1 + O(5^2)",
		"roots x-1+O(5^3) --algo padic -p 5 -k 2..4 --json":   `"digits":"2"`,
		"roots x-1+O(p^3) --algo padic --primes 2..3":         `"digits":"3"`,
		"roots O(5^3)*x+1 --algo padic -p 5 --json":           `"undecided":[{"value":"infinity","digits":"3","at_most":"1"}]`,
		"count x^2-1+O(2^3) --algo padic -p 2":                "2",
		"factors x^2+5+O(5^3) --algo padic -p 5":              "x^2 + 5 + O(5^3): e = 2, f = 1",
		"factors x^2+O(5)*x+5+O(5^2) --algo padic -p 5":       "x^2 + O(5): e = 2, f = 1",
		"roots x-a/3+O(3^2) --algo padic -p 3 --ext a^2+1":    "x = a*3^-1 + O(3^2)",
		"roots x^2+1+O(3^2) --algo padic -p 3 --ext 2 --json": `{"value":["0","8"],"digits":"2"`,
		"batch rows.jsonl --json":                             `"undecided":[{"value":"0","digits":"2","at_most":"2"}]`,
	} {
		if r := s.run(strings.Fields(line)...); r.code != 0 || !strings.Contains(r.out, want) {
			t.Errorf("%s: got %+v, want %s in it", line, r, want)
		}
	}
	for line, word := range map[string]string{
		"count --algo padic":             "1 more digit",
		"factors --algo padic":           "1 more digit",
		"roots --algo padic --list":      "undecided",
		"roots --algo padic --ext a^2-2": "unramified",
		"zeta":                           "exact",
		"roots --algo padic --vars x":    "exact",
	} {
		s.fails(inProcess(t, strings.Fields(line+" x^2-1+O(2^2) -p 2")...), 2, word)
	}
}

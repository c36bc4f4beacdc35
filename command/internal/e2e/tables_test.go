//go:build unix

package e2e

import (
	"strings"
	"testing"
)

func TestRangesOfModuliExponentsAndPrimes(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	for question, want := range map[string]string{
		"count x^2=1 --mod 6..9":                                    "6\t2\n7\t2\n8\t4\n9\t2\n",
		"count x^2 -p 2 -k 0..4 --shard 1/2":                        "0\t1\n2\t2\n4\t4\n",
		"count x^2+1 --primes 5,2,10..13":                           "5\t2\n2\t1\n11\t0\n13\t2\n",
		"count x^2 --primes 2,3 -k 1..2 --format csv":               "p,k,count,other,error\n2,1,1,,\n2,2,2,,\n3,1,1,,\n3,2,3,,\n",
		"count x^(2^40)-1 --mod 16..17 --json":                      `{"mod":"16","count":"8"}` + "\n" + `{"mod":"17","count":"16"}` + "\n",
		"roots x+1 --algo padic -p 3 -k 1..2 --list --format table": "k\tanswer\n1\t2 + O(3)\n2\t2 + 2*3 + O(3^2)\n",
	} {
		s.answers(s.run(strings.Fields(question)...), want)
		for range 2 {
			s.answers(s.run(strings.Fields(question+" --resume --output out")...), "")
		}
		s.answers(s.shell("cat out; rm out"), want)
	}
	s.answers(s.shell("cas count x --mod 2..9 --output out"), "")
	s.fails(s.shell("cas count x --primes 2..9 --output out --resume"), 2, "other input")
	for want, question := range map[string]string{
		"at least 1": "--mod 0..3", "another modulus": "--mod 2..3 -p 2", "needs the prime": "-k 1..3", "separators": "--primes 2..1,000", "exact": "--algo padic -p 2 -k 1..3",
	} {
		s.fails(s.run(strings.Fields("count x "+question)...), 2, want)
	}
}

func TestDescribingInBatches(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	s.write("rows", "cmd,f,algo,p,k,ext\nroots,x^2=5,padic,11,2,\nroots,x^2=2,,3,2,a^2+1\nfactors,x^5-1,,2,,2\n")
	s.shows(s.run("batch", "rows", "--list"), `"roots":[{"value":"48"`, `"roots":[["0","4"],["0","5"]]`, `"count":"3"`, `"extension":["1","1","1"]`)
	s.shows(s.shell("echo x^2=5 | cas batch - --cmd roots --algo padic -p 11 -k 2"), `"value":"48"`)
}

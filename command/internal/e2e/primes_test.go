//go:build unix

package e2e

import "testing"

func TestTheSearchForPrimesEnds(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	s.answers(s.run("count", "x", "--primes", "10^20000+2..10^20000+2, 7"), "7\t1\n")
	for _, primes := range []string{"10^20000..10^20001", "2^216091-1"} {
		s.fails(s.run("count", "x", "--primes", primes, "--timeout", "100ms"), 1, "--timeout")
	}
}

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

// The default backend counts at many primes at once, and bigint takes each question's own way.
func TestSweepsHaveTheSameBytesOnEveryBackend(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	for _, question := range [][]string{
		{"x^4 + 3x + 1", "--primes", "2..3000", "--json"},
		{"(6x^5 - x + 10^30)*(x^2 - 2)^2*(3x - 1)^3*35", "--primes", "2..900", "-k", "0..7", "--format", "csv"},
		{"x^31/7 - 5x^2 + 1", "--primes", "2..2000, 2^61-1, 87650000..87660000", "-k", "2", "--shard", "2/3"},
		{"(x^3 - 2)^2", "--primes", "700..800, 5", "-k", "255..257", "--json", "--jobs", "3"},
		{"x^2 + 1", "--primes", "2..500", "-k", "9", "--max-modulus-bits", "64"},
		{"x^2 + 1", "--primes", "2..50", "--opt", "a=1"},
	} {
		arguments := append([]string{"count"}, question...)
		if got, want := s.run(arguments...), s.run(append(arguments, "--backend", "bigint")...); got != want || len(got.out) < 100 {
			t.Errorf("%q gives %.200v, not %.200v", question, got, want)
		}
	}
}

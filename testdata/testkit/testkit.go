// Package testkit holds what the tests of several packages share.
package testkit

import (
	"math/big"
	"math/rand/v2"
	"os"
	"os/exec"
	"testing"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
)

// RequiresAll reports whether nothing may be left out, as in CI.
func RequiresAll() bool { return os.Getenv("CAS_TEST_REQUIRE_ALL") != "" }

// Missing skips a test that lacks something, except in CI, where it fails.
func Missing(t testing.TB, reason string) {
	t.Helper()
	if RequiresAll() {
		t.Fatal(reason)
	}
	t.Skip(reason)
}

// Program returns the path of a program that the test needs.
func Program(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		Missing(t, name+" is not installed")
	}
	return path
}

// Singular returns a command that prints nothing but what its input asks for.
// Without its optional modules, Singular would warn on the standard output.
func Singular(t testing.TB) *exec.Cmd {
	t.Helper()
	return exec.CommandContext(t.Context(), Program(t, "Singular"), "--quiet", "--no-rc", "--no-warn")
}

// EachBackend runs f as a subtest for every built-in backend.
func EachBackend(t *testing.T, f func(t *testing.T, info backend.Info)) {
	for _, info := range backend.Builtin() {
		t.Run(info.Name, func(t *testing.T) {
			if info.Status != nil {
				if _, err := info.Status(); err != nil {
					Missing(t, err.Error())
				}
			}
			f(t, info)
		})
	}
}

// Rounds returns how many rounds a seeded test makes: n, or a third of that under the race detector,
// which slows arithmetic about tenfold and learns little from more of the same.
func Rounds(n int) int {
	if hasRaceDetector {
		return (n + 2) / 3
	}
	return n
}

// Must returns v, and panics, which fails the test, on an error.
func Must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// Power returns base^e.
func Power(base, e int64) *big.Int { return new(big.Int).Exp(big.NewInt(base), big.NewInt(e), nil) }

// NearPowerOfTwo returns 2^e + offset.
func NearPowerOfTwo(e, offset int64) *big.Int {
	v := Power(2, e)
	return v.Add(v, big.NewInt(offset))
}

// PrimeBelow returns the largest prime below 2^bits.
func PrimeBelow(bits int64) *big.Int {
	p := NearPowerOfTwo(bits, -1)
	for !p.ProbablyPrime(0) {
		p.Sub(p, big.NewInt(2))
	}
	return p
}

// Random returns a seeded generator.
func Random(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

// Below returns a number in 0..n-1.
func Below(random *rand.Rand, n *big.Int) *big.Int {
	v := new(big.Int)
	for range n.BitLen()/64 + 2 {
		v.Lsh(v, 64).Or(v, new(big.Int).SetUint64(random.Uint64()))
	}
	return v.Mod(v, n)
}

// Polys returns (Z/n)[x] on a backend.
func Polys(create core.Backend[uint64], n *big.Int) *core.Polys[uint64] {
	return core.NewPolys[uint64](Must(create(n)))
}

// Monic returns a random monic polynomial over Z/n.
func Monic(random *rand.Rand, px *core.Polys[uint64], degree int) core.Poly[uint64] {
	coefficients := make([]*big.Int, degree+1)
	for i := range degree {
		coefficients[i] = Below(random, px.Ring().Characteristic())
	}
	coefficients[degree] = big.NewInt(1)
	return px.FromInts(coefficients...)
}

// Small returns the polynomial with these coefficients, lowest first.
func Small[W comparable](px *core.Polys[W], coefficients ...int64) core.Poly[W] {
	var z []W
	for _, c := range coefficients {
		z = append(z, px.Element(c)...)
	}
	return px.Trim(z)
}

// Override sets a crossover for the rest of a test.
func Override(t testing.TB, crossover *int, value int) {
	before := *crossover
	*crossover = value
	t.Cleanup(func() { *crossover = before })
}

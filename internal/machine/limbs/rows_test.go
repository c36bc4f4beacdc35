package limbs

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cas/cas/internal/machine/isa"
)

func TestCombinerAgreesWithOneProductAtATime(t *testing.T) {
	isa.Each(func(level isa.Level) {
		if CombinesVectors() != (level == isa.IFMA) {
			t.Fatalf("%v: the first-use check failed", level)
		}
		random := rand.New(rand.NewPCG(1, 1))
		for _, n := range []uint64{2, 3, 1 << 26, 1<<26 + 1, 1<<52 - 47, 1 << 52, 1<<52 + 1, 1<<63 - 25, 1 << 63, 1<<64 - 59, 1<<64 - 1} {
			m := NewWord(n)
			c := NewCombiner(&m)
			for trial := range 60 {
				// The extremes make the largest sums, and sums that are just past a multiple of n or just short of one.
				residues := func(count int) (x []uint64) {
					for range count {
						x = append(x, []uint64{random.Uint64N(n), n - 1, (n - 1 + random.Uint64N(3)%n) % n}[trial%3])
					}
					return x
				}
				length, count, stride := 1+random.IntN(80), 1+random.IntN(5), random.IntN(7)-3
				if trial < 3 {
					count = 2100
				}
				z, keep, rows, scalars := residues(length+9), residues(1)[0], residues(6*count+length), residues(count)
				want := slices.Clone(z)
				for i := range length {
					want[i] = m.Mul(keep, z[i])
					for j, scalar := range scalars {
						want[i] = m.Reduce(MulAddWord(0, want[i], scalar, rows[3*count+j*stride+i]))
					}
				}
				if c.Combine(z[:length], keep, rows, 3*count, stride, scalars); !slices.Equal(z, want) {
					t.Fatalf("%v, modulo %d, %d rows of %d", level, n, count, length)
				}
			}
		}
	})
}

package moduli

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cas/cas/internal/machine/isa"
)

func TestSumsAreRightUpToTheLargestModulus(t *testing.T) {
	const x, y, z = FirstRegister, FirstRegister + 1, FirstRegister + 2
	random := rand.New(rand.NewPCG(1, 1))
	isa.Each(func(level isa.Level) {
		for terms := 1; terms < 300; terms++ {
			var p Program
			p.Assign(z, slices.Repeat([]Term{{x, y}}, terms)...)
			m, moduli := make(Machine, z+1), Vector{}
			for lane := range moduli {
				n := (p.MostModulus() - 1 - uint64(lane)) | 1
				moduli[lane], m[x][lane], m[y][lane] = n, n-random.Uint64N(3), n-random.Uint64N(n>>(lane%24)|1)
				m.SetModulus(lane, n)
			}
			m.Run(&p)
			for lane, n := range moduli {
				if got := m[z][lane]; got >= n || got<<32%n != m[x][lane]*m[y][lane]*uint64(terms)%n {
					t.Fatalf("%v: %d terms modulo %d are wrong", level, terms, n)
				}
			}
		}
	})
}

package testkit

import (
	"math/big"
	"math/rand/v2"
)

// An IntPoly is a polynomial over Z, lowest coefficient first. Its arithmetic is
// the plainest possible, and shares nothing with the code under test.
type IntPoly []*big.Int

// Ints returns the polynomial with these coefficients.
func Ints(coefficients ...int64) (f IntPoly) {
	for _, c := range coefficients {
		f = append(f, big.NewInt(c))
	}
	return f
}

func zeros(n int) IntPoly { return Ints(make([]int64, max(0, n))...) }

// Plus returns f + g.
func (f IntPoly) Plus(g IntPoly) IntPoly {
	z := zeros(max(len(f), len(g)))
	for _, operand := range []IntPoly{f, g} {
		for i, c := range operand {
			z[i].Add(z[i], c)
		}
	}
	return z
}

// Times returns f·g.
func (f IntPoly) Times(g IntPoly) IntPoly {
	z, t := zeros(len(f)+len(g)-1), new(big.Int)
	for i, a := range f {
		for j, b := range g {
			z[i+j].Add(z[i+j], t.Mul(a, b))
		}
	}
	return z
}

// Pow returns f^e.
func (f IntPoly) Pow(e int) IntPoly {
	z := Ints(1)
	for range e {
		z = z.Times(f)
	}
	return z
}

// Of returns f(g).
func (f IntPoly) Of(g IntPoly) (z IntPoly) {
	for i := len(f) - 1; i >= 0; i-- {
		z = z.Times(g).Plus(f[i : i+1])
	}
	return z
}

// Mod returns the least residues of f, with no leading zero.
func (f IntPoly) Mod(n *big.Int) IntPoly {
	z := f.Plus(nil)
	for _, c := range z {
		c.Mod(c, n)
	}
	for len(z) > 0 && z[len(z)-1].Sign() == 0 {
		z = z[:len(z)-1]
	}
	return z
}

// Words returns the least residues of f modulo a small n.
func (f IntPoly) Words(n int64) (words []int64) {
	for _, c := range f.Mod(big.NewInt(n)) {
		words = append(words, c.Int64())
	}
	return words
}

// Roots returns the roots of f modulo a small n, by trying all.
func (f IntPoly) Roots(n int64) (roots []int64) {
	words := f.Words(n)
	for x := range n {
		value := int64(0)
		for i := len(words) - 1; i >= 0; i-- {
			value = (value*x + words[i]) % n
		}
		if value == 0 {
			roots = append(roots, x)
		}
	}
	return roots
}

// Clustered returns a polynomial whose roots crowd together p-adically, to about
// depth digits. It may have repeated factors, content, and a leading coefficient that p divides.
func Clustered(random *rand.Rand, p *big.Int, factors, depth int) IntPoly {
	power := func(most int) *big.Int { return new(big.Int).Exp(p, big.NewInt(int64(random.IntN(most+1))), nil) }
	multiple := func(most int) *big.Int { v := Below(random, p); return v.Mul(v.Add(v, big.NewInt(1)), power(most)) }
	f := IntPoly{power(random.IntN(2))}
	centres := []*big.Int{Below(random, p)}
	for range 1 + random.IntN(factors) {
		centre := new(big.Int).Add(centres[random.IntN(len(centres))], multiple(depth))
		centres = append(centres, centre)
		factor := IntPoly{new(big.Int).Neg(centre), big.NewInt(1)}
		switch random.IntN(8) {
		case 0:
			factor = IntPoly{Below(random, p), Below(random, p), big.NewInt(1)}
		case 1:
			factor = IntPoly{multiple(1), multiple(2)}
		}
		for range random.IntN(5) / 2 {
			factor = factor.Pow(2 + random.IntN(4)/3).Plus(IntPoly{multiple(2 * depth)})
		}
		f = f.Times(factor.Pow(1 + random.IntN(5)/2))
	}
	if random.IntN(4) == 0 {
		f = f.Plus(IntPoly{multiple(2 * depth), multiple(2 * depth)})
	}
	return f
}

// SmallPrimePower returns p, k and p^k ≤ most, with p on either side of the crossover to towers.
func SmallPrimePower(random *rand.Rand, most int64) (p *big.Int, k int, n int64) {
	prime := most + 1
	for prime > most {
		prime = []int64{2, 2, 3, 3, 5, 7, 199, 211}[random.IntN(8)]
	}
	for k, n = 1, prime; n*prime <= most && random.IntN(12) > 0; k++ {
		n *= prime
	}
	return big.NewInt(prime), k, n
}

// Ramified returns a monic product of nested powers, each moved a little, as in ((x² + p)³ + p⁵·x)² + p¹¹. Its factors over Q_p have many types.
func Ramified(random *rand.Rand, p *big.Int, highestDegree int) IntPoly {
	f, start := Ints(1), IntPoly{Below(random, p), big.NewInt(1)}
	for range 1 + random.IntN(3) {
		g, keys, depth := start, []IntPoly{Ints(1)}, 0
		if random.IntN(4) == 0 {
			g = IntPoly{Below(random, p), Below(random, p), big.NewInt(1)}
		}
		for e := 1 + random.IntN(4); len(f)+e*(len(g)-1) <= highestDegree+1 && random.IntN(6) > 0; e = 1 + random.IntN(3) {
			depth = e*depth + random.IntN(5)
			move := IntPoly{new(big.Int).Exp(p, big.NewInt(int64(depth)), nil)}.Times(Ints(1 + random.Int64N(6))).Times(keys[random.IntN(len(keys))])
			if len(move) <= e*(len(g)-1) {
				keys, g = append(keys, g), g.Pow(e).Plus(move)
			}
		}
		f = f.Times(g)
	}
	return f
}

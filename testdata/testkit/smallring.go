package testkit

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
)

// A SmallRing is (Z/N)[a]/(G) for a monic G, small enough to try all its elements. It shares nothing with the code under test.
type SmallRing struct {
	N int64
	G []int64
}

// Degree returns that of G.
func (r SmallRing) Degree() int { return len(r.G) - 1 }

// Elements returns all, sorted entry by entry.
func (r SmallRing) Elements() (all [][]int64) {
	for index := range Power(r.N, int64(r.Degree())).Int64() {
		element := make([]int64, r.Degree())
		for i := range slices.Backward(element) {
			element[i], index = index%r.N, index/r.N
		}
		all = append(all, element)
	}
	return all
}

// MulAdd returns x·y + z.
func (r SmallRing) MulAdd(x, y, z []int64) []int64 {
	sum := make([]int64, 2*r.Degree())
	copy(sum, z)
	for i, a := range x {
		for j, b := range y {
			sum[i+j] = (sum[i+j] + a*b) % r.N
		}
	}
	for ; len(sum) > r.Degree(); sum = sum[:len(sum)-1] {
		top := sum[len(sum)-1]
		for i, c := range r.G {
			sum[len(sum)-len(r.G)+i] = ((sum[len(sum)-len(r.G)+i]-c*top)%r.N + r.N) % r.N
		}
	}
	return sum
}

// Pow returns x^e.
func (r SmallRing) Pow(x []int64, e *big.Int) []int64 {
	z := r.MulAdd(nil, nil, []int64{1})
	for i := e.BitLen() - 1; i >= 0; i-- {
		if z = r.MulAdd(z, z, nil); e.Bit(i) == 1 {
			z = r.MulAdd(z, x, nil)
		}
	}
	return z
}

// Eval returns f(x), for coefficients lowest first.
func (r SmallRing) Eval(f [][]int64, x []int64) []int64 {
	z := make([]int64, r.Degree())
	for _, c := range slices.Backward(f) {
		z = r.MulAdd(z, x, c)
	}
	return z
}

// Where returns the elements at which value is zero, as text.
func (r SmallRing) Where(value func(x []int64) []int64) (zeros []string) {
	for _, x := range r.Elements() {
		if slices.Equal(value(x), make([]int64, r.Degree())) {
			zeros = append(zeros, fmt.Sprint(x))
		}
	}
	return zeros
}

// Sparse returns a random element that is often a multiple of a power of p, or of a.
func (r SmallRing) Sparse(random *rand.Rand, p int64) []int64 {
	x := make([]int64, r.Degree())
	for i := range x {
		x[i] = random.Int64N(r.N)
	}
	for random.IntN(3) == 0 {
		x = r.MulAdd(x, [][]int64{{p}, {0, 1}}[random.IntN(min(2, r.Degree()))], nil)
	}
	return x
}

// Clustered returns a product of a few factors whose roots crowd together.
func (r SmallRing) Clustered(random *rand.Rand, p int64) [][]int64 {
	f, centre := [][]int64{{1}}, r.Sparse(random, p)
	for range 1 + random.IntN(4) {
		root := r.MulAdd(r.Sparse(random, p), []int64{[]int64{0, 1, p, p * p}[random.IntN(4)]}, centre)
		f = append([][]int64{nil}, f...)
		for i := range len(f) - 1 {
			f[i] = r.MulAdd(f[i+1], root, f[i])
		}
	}
	f[0] = r.MulAdd(r.Sparse(random, p), []int64{[]int64{0, p, p * p}[random.IntN(3)]}, f[0])
	return f
}

// Text writes a polynomial in one variable, in brackets.
func Text(coefficients []int64, name string) string {
	text := "(0"
	for i, c := range coefficients {
		text += fmt.Sprintf("+%d*%s^%d", c, name, i)
	}
	return text + ")"
}

// NestedText writes a polynomial in x over a SmallRing.
func NestedText(f [][]int64) string {
	text := "0"
	for i, c := range f {
		text += fmt.Sprintf("+%s*x^%d", Text(c, "a"), i)
	}
	return text
}

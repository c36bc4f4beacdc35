package fan

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/cas/cas/internal/report/refuse"
)

const (
	// rayBound exceeds every entry of a cone's rays.
	rayBound = 1 << 30
	// largest bounds every other number, so that the sum of two does not overflow.
	largest = math.MaxInt / 2
)

func tooLarge() error {
	return refuse.Limitf("the cones of the Newton polyhedron need numbers past the limit of a machine word")
}

// checked is arithmetic that remembers whether a result was past largest. Such a result is 0.
type checked struct{ overflowed bool }

func (c *checked) err() error {
	if c.overflowed {
		return tooLarge()
	}
	return nil
}

func (c *checked) narrow(x *big.Int) int {
	if x.BitLen() > bits.Len(largest) {
		c.overflowed = true
		return 0
	}
	return int(x.Int64())
}

// mulAdd returns a·b + sum, of which none is negative.
func (c *checked) mulAdd(a, b, sum int) int {
	high, low := bits.Mul(uint(a), uint(b))
	if high != 0 || low > uint(largest-sum) {
		c.overflowed = true
		return 0
	}
	return int(low) + sum
}

// dot takes vectors with no negative entry.
func (c *checked) dot(x, y []int) (sum int) {
	for i, a := range x {
		sum = c.mulAdd(a, y[i], sum)
	}
	return sum
}

// eliminated returns the vector (a·x - b·y)/divisor, which is integral.
func (c *checked) eliminated(a int, x []int, b int, y []int, divisor int) []int {
	const small = 1 << (bits.UintSize/2 - 2)
	z := make([]int, len(x))
	for i := range z {
		if max(a, -a, b, -b, x[i], -x[i], y[i], -y[i]) < small {
			z[i] = (a*x[i] - b*y[i]) / divisor
			continue
		}
		wide := product(a, x[i])
		z[i] = c.narrow(wide.Quo(wide.Sub(wide, product(b, y[i])), big.NewInt(int64(divisor))))
	}
	return z
}

// primitiveSum returns the primitive vector along Σ weights[i]·vectors[i], and the factor that the sum is of it.
func (c *checked) primitiveSum(weights []int, vectors ...[]int) ([]int, *big.Int) {
	sum, content := make([]big.Int, len(vectors[0])), new(big.Int)
	for j := range sum {
		for i, v := range vectors {
			if weights[i] != 0 && v[j] != 0 {
				sum[j].Add(&sum[j], product(weights[i], v[j]))
			}
		}
		content.GCD(nil, nil, content, &sum[j])
	}
	primitive := make([]int, len(sum))
	for j := range sum {
		primitive[j] = c.narrow(sum[j].Quo(&sum[j], content))
	}
	return primitive, content
}

func product(a, b int) *big.Int {
	z := big.NewInt(int64(a))
	return z.Mul(z, big.NewInt(int64(b)))
}

// mulMod takes a and b in [0, modulus].
func mulMod(a, b, modulus int) int {
	high, low := bits.Mul(uint(a), uint(b))
	return int(bits.Rem(high, low, uint(modulus)))
}

func unitVector(n, i int) []int {
	v := make([]int, n)
	v[i] = 1
	return v
}

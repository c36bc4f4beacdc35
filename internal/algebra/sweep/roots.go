package sweep

import (
	"math/big"
	"math/bits"

	"github.com/cas/cas/internal/machine/limbs"
	"github.com/cas/cas/internal/machine/moduli"
)

// The registers for single values. A switch is a pair that holds 1 and 0, or 0 and 1, by lane.
const (
	one = moduli.FirstRegister + iota
	two
	switchOn
	switchOff
	// These are the factors by which a step scales two polynomials, to add them.
	firstScale
	secondScale
	firstCoefficient
)

// A rootCounter finds the degree of gcd(f, x^p - x) for a prime in each lane, by steps that are the same for all.
type rootCounter struct {
	f      []*big.Int
	degree int
	// These are where vectors of coefficients start. tail is x^degree mod f, power has room for its own square, and doubled is twice that.
	tail, power, doubled int
	// divisor and dividend are reversed, and take the place of power once that is known.
	divisor, dividend int
	registers         int

	square, timesX, cancel, cancelAndSwap moduli.Program
}

// newRootCounter takes a degree of at least 2.
func newRootCounter(f []*big.Int) *rootCounter {
	n := len(f) - 1
	c := &rootCounter{f: f, degree: n, tail: firstCoefficient}
	c.power = c.tail + n
	c.doubled = c.power + 2*n
	c.divisor = c.power + n
	c.dividend = c.divisor + n + 1
	c.registers = c.dividend + n + 1
	c.planSquare()
	c.planTimesX()
	c.planSteps()
	return c
}

// planSquare goes downward, as a long division does: a coefficient from x^degree up is one of the quotient's.
func (c *rootCounter) planSquare() {
	n := c.degree
	for i := 1; i < n; i++ {
		c.square.Assign(c.doubled+i, moduli.Term{c.power + i, two})
	}
	var terms []moduli.Term
	for k := 2*n - 2; k >= 0; k-- {
		terms = terms[:0]
		for i := max(0, k-n+1); 2*i < k; i++ {
			terms = append(terms, moduli.Term{c.power + i, c.doubled + k - i})
		}
		if k%2 == 0 {
			terms = append(terms, moduli.Term{c.power + k/2, c.power + k/2})
		}
		for above := min(2*n-2, k+n); above >= max(n, k+1); above-- {
			terms = append(terms, moduli.Term{c.power + above, c.tail + k + n - above})
		}
		c.square.Assign(c.power+k, terms...)
	}
}

// planTimesX multiplies the lanes that are switched on.
func (c *rootCounter) planTimesX() {
	c.timesX.Assign(firstScale, moduli.Term{c.power + c.degree - 1, switchOn})
	for i := c.degree - 1; i >= 0; i-- {
		terms := []moduli.Term{{c.power + i, switchOff}, {c.tail + i, firstScale}}
		if i > 0 {
			terms = append(terms, moduli.Term{c.power + i - 1, switchOn})
		}
		c.timesX.Assign(c.power+i, terms...)
	}
}

// planSteps cancels the dividend's first coefficient. Where the switch is on, the old dividend becomes the divisor.
func (c *rootCounter) planSteps() {
	for i := range c.degree + 1 {
		c.cancelAndSwap.Assign(c.divisor+i, moduli.Term{c.divisor + i, switchOff}, moduli.Term{c.dividend + i, switchOn})
		if i < c.degree {
			terms := []moduli.Term{{c.dividend + i + 1, firstScale}, {c.divisor + i + 1, secondScale}}
			c.cancel.Assign(c.dividend+i, terms...)
			c.cancelAndSwap.Assign(c.dividend+i, terms...)
		}
	}
}

func (c *rootCounter) mostPrime() uint64 { return min(c.square.MostModulus(), c.timesX.MostModulus()) }

// count takes odd primes that do not divide the leading coefficient.
func (c *rootCounter) count(m moduli.Machine, primes *moduli.Vector) [moduli.Lanes]int {
	c.reduce(m, primes)
	c.raiseX(m, primes)
	for lane, p := range primes {
		linear := m[c.power+1][lane] - m[one][lane]
		m[c.power+1][lane] = min(linear, linear+p)
		m[c.divisor][lane] = p - m[one][lane]
	}
	for i := range c.degree {
		m[c.divisor+c.degree-i] = m[c.tail+i]
		m[c.dividend+c.degree-1-i] = m[c.power+i]
	}
	m[c.dividend+c.degree] = moduli.Vector{}
	return c.commonDegrees(m, primes)
}

func (c *rootCounter) reduce(m moduli.Machine, primes *moduli.Vector) {
	lead := c.f[c.degree]
	isMonic := lead.IsInt64() && lead.Int64() == 1
	for lane, p := range primes {
		m.SetModulus(lane, p)
		unit := 1 << 32 % p
		m[one][lane] = unit
		m[two][lane] = min(2*unit, 2*unit-p)
		if !isMonic {
			field := limbs.NewWord(p)
			inverse, _ := field.Invert(residue(lead, p))
			unit = unit * inverse % p
		}
		for i, coefficient := range c.f[:c.degree] {
			m[c.tail+i][lane] = residue(coefficient, p) * (p - unit) % p
		}
	}
}

// residue returns a number from 0 to p that is v modulo p, which is below 2^32.
func residue(v *big.Int, p uint64) uint64 {
	var rest uint
	words := v.Bits()
	if len(words) == 1 && uint64(words[0]) < p {
		rest, words = uint(words[0]), nil
	}
	for i := len(words) - 1; i >= 0; i-- {
		_, rest = bits.Div(rest, uint(words[i]), uint(p))
	}
	if v.Sign() < 0 {
		return p - uint64(rest)
	}
	return uint64(rest)
}

// raiseX sets the power to x^p mod f.
func (c *rootCounter) raiseX(m moduli.Machine, primes *moduli.Vector) {
	var anyBits uint64
	for _, p := range primes {
		anyBits |= p
	}
	left := 0
	for anyBits>>left >= uint64(c.degree) {
		left++
	}
	clear(m[c.power:][:c.degree])
	for lane, p := range primes {
		m[c.power+int(p>>left)][lane] = m[one][lane]
	}
	on, off, units := &m[switchOn], &m[switchOff], &m[one]
	for bit := left - 1; bit >= 0; bit-- {
		m.Run(&c.square)
		if anyBits>>bit&1 == 0 {
			continue
		}
		for lane, p := range primes {
			on[lane] = units[lane] & -(p >> (bit & 63) & 1)
			off[lane] = units[lane] - on[lane]
		}
		m.Run(&c.timesX)
	}
}

// commonDegrees takes the division steps of Bernstein and Yang, "Fast constant-time gcd computation and
// modular inversion". After 2·degree - 1 of them, their δ is twice the degree of the gcd.
func (c *rootCounter) commonDegrees(m moduli.Machine, primes *moduli.Vector) (degrees [moduli.Lanes]int) {
	var deltas [moduli.Lanes]int
	for lane := range deltas {
		deltas[lane] = 1
	}
	divisor, dividend := &m[c.divisor], &m[c.dividend]
	// No more coefficients matter than there are steps left.
	for left := 2*c.degree - 2; left >= 0; left-- {
		swaps := false
		for lane, p := range primes {
			var on uint64
			if deltas[lane] > 0 && dividend[lane] != 0 {
				on, swaps = m[one][lane], true
				deltas[lane] = -deltas[lane]
			}
			deltas[lane]++
			m[switchOn][lane] = on
			m[switchOff][lane] = m[one][lane] - on
			m[secondScale][lane] = p - dividend[lane]
		}
		m[firstScale] = *divisor
		if swaps {
			m.RunFirst(&c.cancelAndSwap, 2*left)
		} else {
			m.RunFirst(&c.cancel, left)
		}
	}
	for lane, delta := range deltas {
		degrees[lane] = delta / 2
	}
	return degrees
}

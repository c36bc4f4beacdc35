package lift

import (
	"math"
	"math/big"

	"github.com/cas/cas/internal/algebra/finite"
)

// A measure is the share count/q^digits, for a residue field of q elements. Its count is never changed.
type measure struct {
	count  *big.Int
	digits int
}

func none() measure { return measure{new(big.Int), 0} }

func share(digits int) measure { return measure{big.NewInt(1), digits} }

func (m measure) isZero() bool { return m.count.Sign() == 0 }

func (m measure) times(other measure) measure {
	return measure{new(big.Int).Mul(m.count, other.count), m.digits + other.digits}
}

// plus returns a + sign·b.
func (l *Lifter[W]) plus(a measure, sign int64, b measure) measure {
	if b.isZero() {
		return a
	}
	digits := max(a.digits, b.digits)
	sum := l.scaled(b, digits)
	return measure{sum.Mul(sum, big.NewInt(sign)).Add(sum, l.scaled(a, digits)), digits}
}

// scaled returns the integer m·q^digits.
func (l *Lifter[W]) scaled(m measure, digits int) *big.Int {
	if m.isZero() {
		return new(big.Int)
	}
	// Karatsuba's method takes about words^1.6 for the power, and as much for each of its lengths in the count.
	words := math.Abs(float64(digits-m.digits)) * float64(l.Size.BitLen()) / 64
	check(l.Budget.Spend(200 + (1+math.Pow(words, 0.6))*(words+2*float64(len(m.count.Bits())))))
	if digits < m.digits {
		return new(big.Int).Quo(m.count, finite.Power(l.Size, m.digits-digits))
	}
	return new(big.Int).Mul(m.count, finite.Power(l.Size, digits-m.digits))
}

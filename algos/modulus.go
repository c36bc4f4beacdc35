package algos

import (
	"context"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/cas/cas/algos/internal/intfactor"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/report/notation"
	"github.com/cas/cas/internal/report/refuse"
)

// A PrimePower is P^K.
type PrimePower struct {
	P *big.Int
	K int
}

// Int returns P^K as a new integer.
func (q PrimePower) Int() *big.Int {
	return new(big.Int).Set(finite.PowerOn(backend.Auto, q.P, q.K))
}

// Bits returns log₂(P^K), for a positive P.
func (q PrimePower) Bits() float64 {
	if q.P.BitLen() > 1000 {
		return float64(q.K) * float64(q.P.BitLen())
	}
	p, _ := q.P.Float64()
	return float64(q.K) * math.Log2(p)
}

func (q PrimePower) String() string { return notation.Style{}.Power(q.P.String(), q.K) }

// A Modulus is a positive integer, kept as the product that it was given as. It is
// checked and factored when first needed, so making one cannot fail. The zero value is 1.
type Modulus struct {
	powers []PrimePower // of any bases, until factored
	prime  bool         // the bases were said to be prime
	// factored says that the bases are known to be distinct primes, in rising order.
	factored bool
}

// Mod returns the modulus n.
func Mod(n *big.Int) Modulus { return Modulus{powers: []PrimePower{{copyOf(n), 1}}} }

// ModPrimePowers returns the product of the powers. A base that is not prime will be refused.
func ModPrimePowers(powers ...PrimePower) Modulus {
	m := Modulus{powers: make([]PrimePower, len(powers)), prime: true}
	for i, q := range powers {
		m.powers[i] = PrimePower{copyOf(q.P), q.K}
	}
	return m
}

func copyOf(n *big.Int) *big.Int {
	if n == nil {
		return new(big.Int)
	}
	return new(big.Int).Set(n)
}

// ModExpr returns the modulus that e denotes. A product as typed is a head start on factoring it.
func ModExpr(e *expr.Expr, limits core.Limits) (Modulus, error) {
	if stated, _ := e.Modulus(); stated != nil {
		return Modulus{}, refuse.Errorf("a modulus cannot have a modulus of its own")
	}
	var m Modulus
	for _, factor := range e.AsProduct() {
		base, err := factor.Base.Integer(limits)
		if err != nil {
			return m, err
		}
		if base.Sign() < 0 { // the signs may cancel
			n, err := e.Integer(limits)
			return Mod(n), err
		}
		if base.BitLen() <= 1 {
			m.powers = append(m.powers, PrimePower{base, 1})
			continue
		}
		exponent, _ := factor.Exponent.Float64()
		if err := refuse.Bits(limits, "the modulus's size in bits", min(exponent, math.MaxInt64)); err != nil {
			return m, err
		}
		m.powers = append(m.powers, PrimePower{base, int(factor.Exponent.Int64())})
	}
	return m, m.check(limits)
}

func (m Modulus) check(limits core.Limits) error {
	var bits float64
	for _, q := range m.powers {
		switch {
		case m.prime && q.P.Cmp(big.NewInt(2)) < 0:
			return notPrime(q.P)
		case q.P.Sign() <= 0:
			return refuse.Errorf("the modulus must be positive, at least 1")
		case q.K < 0:
			return refuse.Errorf("the exponent k must not be negative")
		}
		bits += q.Bits()
	}
	return refuse.Bits(limits, "the modulus's size in bits", bits)
}

func notPrime(p *big.Int) error {
	return refuse.Errorf("p = %s is not prime; give a composite modulus with `--mod`", refuse.Number(p))
}

// Checked returns m, or refuses it as [Modulus.Factored] would, but for its not being factored.
func (m Modulus) Checked(ctx context.Context, limits core.Limits) (Modulus, error) {
	if m.prime {
		return m.Factored(ctx, limits)
	}
	return m, m.check(limits)
}

// Factored returns m as a product of powers of distinct primes. A modulus that
// takes more than seconds to factor is refused. Keep the result to factor only once.
func (m Modulus) Factored(ctx context.Context, limits core.Limits) (Modulus, error) {
	if err := m.check(limits); err != nil || m.factored {
		return m, err
	}
	powers := make([]intfactor.Power, 0, 4)
	for _, q := range m.powers {
		if q.K > 0 {
			powers = append(powers, intfactor.Power{Base: q.P, Exponent: q.K})
		}
	}
	var err error
	if m.prime {
		err = m.checkPrimes(ctx)
	} else {
		powers, err = intfactor.Factor(ctx, powers...)
	}
	if err != nil {
		return m, err
	}
	slices.SortFunc(powers, func(a, b intfactor.Power) int { return a.Base.Cmp(b.Base) })
	result := Modulus{factored: true}
	for i, power := range powers {
		if i > 0 && power.Base.Cmp(powers[i-1].Base) == 0 {
			result.powers[len(result.powers)-1].K += power.Exponent
		} else {
			result.powers = append(result.powers, PrimePower{power.Base, power.Exponent})
		}
	}
	return result, nil
}

func (m Modulus) checkPrimes(ctx context.Context) error {
	for _, q := range m.powers {
		if prime, err := intfactor.IsPrime(ctx, q.P); err != nil {
			return err
		} else if !prime {
			return notPrime(q.P)
		}
	}
	return nil
}

// IsFactored reports whether m came from [Modulus.Factored].
func (m Modulus) IsFactored() bool { return m.factored }

// Powers returns the factors of m, which must not be changed. After
// [Modulus.Factored] they are powers of distinct primes, in rising order.
func (m Modulus) Powers() []PrimePower { return slices.Clip(m.powers) }

// Int returns m as a new integer. [Modulus.Factored] checks that it is within the limits.
func (m Modulus) Int() *big.Int {
	n := big.NewInt(1)
	for _, q := range m.powers {
		n.Mul(n, q.Int())
	}
	return n
}

func (m Modulus) String() string {
	if len(m.powers) == 0 {
		return "1"
	}
	texts := make([]string, len(m.powers))
	for i, q := range m.powers {
		texts[i] = q.String()
	}
	return strings.Join(texts, "*")
}

package smallroots

import (
	"math"
	"math/big"
	"slices"

	"github.com/cas/cas/expr"
)

var one = big.NewInt(1)

func gcd(a, b *big.Int) *big.Int { return new(big.Int).GCD(nil, nil, a, b) }

func product(a, b *big.Int) *big.Int { return new(big.Int).Mul(a, b) }

func power(a *big.Int, e int) *big.Int { return new(big.Int).Exp(a, big.NewInt(int64(e)), nil) }

// overRoundedUp returns ⌈a/b⌉ for a positive a.
func overRoundedUp(a, b *big.Int) *big.Int {
	q := new(big.Int).Sub(a, one)
	return q.Add(q.Quo(q, b), one)
}

func log2(v *big.Int) float64 {
	dropped := max(0, v.BitLen()-64)
	top, _ := new(big.Int).Rsh(v, uint(dropped)).Float64()
	return math.Log2(top) + float64(dropped)
}

// A polynomial has its nonzero terms modulo an integer, highest first.
type polynomial struct {
	terms   []term
	modulus *big.Int
}

type term struct {
	degree      int
	coefficient *big.Int
}

func newPolynomial(terms []expr.Term, modulus *big.Int) polynomial {
	f := polynomial{modulus: modulus}
	for _, t := range terms {
		f.terms = append(f.terms, term{t.Exponents[0], t.Coefficient.Num()})
	}
	slices.SortFunc(f.terms, func(a, b term) int { return b.degree - a.degree })
	return f
}

// degree is 0 for zero.
func (f polynomial) degree() int {
	if len(f.terms) == 0 {
		return 0
	}
	return f.terms[0].degree
}

// dense returns the coefficients, lowest first, each over a common divisor. They are not to be changed.
func (f polynomial) dense(divisor *big.Int) []*big.Int {
	coefficients := slices.Repeat([]*big.Int{new(big.Int)}, f.degree()+1)
	for _, t := range f.terms {
		coefficients[t.degree] = new(big.Int).Quo(t.coefficient, divisor)
	}
	return coefficients
}

func (f polynomial) at(x *big.Int) *big.Int {
	value, factor := new(big.Int), new(big.Int)
	for i, t := range f.terms {
		gap := t.degree
		if i+1 < len(f.terms) {
			gap -= f.terms[i+1].degree
		}
		if factor.Set(x); gap != 1 {
			factor.Exp(x, big.NewInt(int64(gap)), f.modulus)
		}
		value.Add(value, t.coefficient).Mul(value, factor).Mod(value, f.modulus)
	}
	return value
}

// cost estimates the steps of a value and its gcd with the modulus.
func (f polynomial) cost() float64 {
	words, terms := float64(f.modulus.BitLen()/64+1), float64(len(f.terms))
	products := terms * (1 + 2*math.Log2(1+float64(f.degree())/max(1, terms)))
	return products*(100+2*words*words) + words*(400+4*words)
}

// A progression is count integers from first on, by a positive step. Its numbers never change.
type progression struct{ first, step, count *big.Int }

// A class is the integers that are residue modulo modulus.
type class struct{ residue, modulus *big.Int }

// within returns the integers up to a bound, of both signs.
func within(bound *big.Int) progression {
	count := new(big.Int).Lsh(bound, 1)
	return progression{new(big.Int).Neg(bound), one, count.Add(count, one)}
}

func (p progression) at(index *big.Int) *big.Int {
	x := product(index, p.step)
	return x.Add(x, p.first)
}

// in returns the part of p in a class whose modulus is coprime to its step.
func (p progression) in(c class) progression {
	if c.modulus.BitLen() == 1 {
		return p
	}
	index := new(big.Int).Sub(c.residue, p.first)
	index.Mul(index, new(big.Int).ModInverse(p.step, c.modulus)).Mod(index, c.modulus)
	count := new(big.Int).Sub(p.count, index)
	if count.Sign() <= 0 {
		return progression{p.first, p.step, new(big.Int)}
	}
	return progression{p.at(index), product(p.step, c.modulus), overRoundedUp(count, c.modulus)}
}

// Package geometric has the rational functions of t that zeta functions are: sums of products of geometric series.
// Their denominators stay factored, so that adding them needs no gcd of polynomials.
package geometric

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/internal/machine/footprint"
)

// A Ratio is the monomial t^N/q^Nu. In a denominator it stands for 1 - t^N/q^Nu, and Nu is positive.
type Ratio struct{ N, Nu int }

// Times returns the product of two.
func (a Ratio) Times(b Ratio) Ratio { return Ratio{a.N + b.N, a.Nu + b.Nu} }

// Power returns a^e.
func (a Ratio) Power(e int) Ratio { return Ratio{a.N * e, a.Nu * e} }

// root returns the ratio of coprime exponents of which a is a power, and that power's exponent.
func (a Ratio) root() (Ratio, int) {
	e := gcd(a.N, a.Nu)
	return Ratio{a.N / e, a.Nu / e}, e
}

func compare(a, b Ratio) int { return cmp.Or(a.N-b.N, a.Nu-b.Nu) }

// A Function never changes. The zero value is 0.
type Function struct {
	// It is num/(scale·∏(q^Nu - t^N)). num has the lowest coefficient first, nil for zero, and does not end in one.
	num   []*big.Int
	scale *big.Int
	// factors rise, and each has a positive N.
	factors []Ratio
}

// IsZero reports whether f is 0.
func (f Function) IsZero() bool { return len(f.num) == 0 }

// Bytes estimates the memory that f holds.
func (f Function) Bytes() (bytes int) {
	for _, c := range f.num {
		if bytes += 8; c != nil {
			bytes += 48 + c.BitLen()/8
		}
	}
	return bytes
}

// A Ring has the functions for one q. A budget pays for its work. It is not safe for concurrent use.
type Ring struct {
	q      *big.Int
	budget *work.Budget
	powers map[int]*big.Int
}

// NewRing keeps q, which is at least 2.
func NewRing(q *big.Int, budget *work.Budget) *Ring { return &Ring{q, budget, map[int]*big.Int{}} }

func (r *Ring) power(e int) *big.Int {
	const mostKeptBits = 1 << 14
	power := r.powers[e]
	if power == nil {
		if power = new(big.Int).Exp(r.q, big.NewInt(int64(e)), nil); power.BitLen() < mostKeptBits {
			r.powers[e] = power
		}
	}
	return power
}

// pay pays for a product of each coefficient by a number of that many bits, in a result of that length.
func (r *Ring) pay(num []*big.Int, length int, bits float64) error {
	steps, bytes := 4*float64(length), 8*float64(length)
	for _, c := range num {
		if c != nil {
			words := float64(c.BitLen()/64 + 1)
			steps += 80 + productCost(words, bits/64+1)
			bytes += 48 + 8*words + bits/8
		}
	}
	if err := r.budget.Spend(steps); err != nil || bytes < 1<<22 {
		return err
	}
	return footprint.Need(r.budget.Context(), 4*bytes)
}

func (r *Ring) bitsOf(e int) float64 { return float64(e) * float64(r.q.BitLen()) }

// A Term is Count·t^N/q^Nu, with no negative exponent.
type Term struct {
	Count *big.Int
	Ratio
}

// Polynomial returns a sum of terms.
func (r *Ring) Polynomial(terms ...Term) (Function, error) {
	var most Ratio
	for _, t := range terms {
		most = Ratio{max(most.N, t.N), max(most.Nu, t.Nu)}
	}
	words := r.bitsOf(most.Nu)/64 + 1
	if err := cmp.Or(r.budget.Spend(float64(len(terms))*(100+productCost(words, words))), r.pay(nil, most.N+1, 0)); err != nil {
		return Function{}, err
	}
	num := make([]*big.Int, most.N+1)
	for _, t := range terms {
		num[t.N] = plus(num[t.N], times(t.Count, r.power(most.Nu-t.Nu)))
	}
	return Function{trimmed(num), r.power(most.Nu), nil}, nil
}

// Over returns f divided by 1 - each ratio.
func (r *Ring) Over(f Function, ratios ...Ratio) (Function, error) {
	if f.IsZero() {
		return f, nil
	}
	total := 0
	for _, ratio := range ratios {
		total += ratio.Nu
	}
	if err := r.pay(append(f.num[:len(f.num):len(f.num)], f.scale), len(f.num), r.bitsOf(total)); err != nil {
		return f, err
	}
	f.num, f.factors = scaled(f.num, r.power(total)), slices.Clone(f.factors)
	for _, ratio := range ratios {
		if ratio.N == 0 {
			f.scale = times(f.scale, new(big.Int).Sub(r.power(ratio.Nu), big.NewInt(1)))
		} else {
			f.factors = append(f.factors, ratio)
		}
	}
	slices.SortFunc(f.factors, compare)
	return f, nil
}

// Product returns f·g.
func (r *Ring) Product(f, g Function) (Function, error) {
	if f.IsZero() || g.IsZero() {
		return Function{}, nil
	}
	if len(f.num) > len(g.num) {
		f, g = g, f
	}
	num := make([]*big.Int, len(f.num)+len(g.num)-1)
	for i, c := range f.num {
		if c == nil {
			continue
		}
		if err := r.pay(g.num, len(num), float64(c.BitLen())); err != nil {
			return f, err
		}
		for j, d := range g.num {
			num[i+j] = plus(num[i+j], times(c, d))
		}
	}
	factors := slices.Concat(f.factors, g.factors)
	slices.SortFunc(factors, compare)
	return Function{num, times(f.scale, g.scale), factors}, nil
}

// Sum returns that of some functions, with the factors that cancel taken out.
func (r *Ring) Sum(functions ...Function) (Function, error) {
	functions = slices.DeleteFunc(slices.Clone(functions), Function.IsZero)
	// Those with like denominators meet first.
	slices.SortStableFunc(functions, func(f, g Function) int { return slices.CompareFunc(f.factors, g.factors, compare) })
	sum, err := r.sum(functions)
	if err != nil {
		return sum, err
	}
	return r.cancelled(sum)
}

func (r *Ring) sum(functions []Function) (Function, error) {
	switch len(functions) {
	case 0:
		return Function{}, nil
	case 1:
		return functions[0], nil
	}
	f, err := r.sum(functions[:len(functions)/2])
	if err != nil {
		return f, err
	}
	g, err := r.sum(functions[len(functions)/2:])
	switch {
	case err != nil || f.IsZero():
		return g, err
	case g.IsZero():
		return f, nil
	}
	shared := new(big.Int).GCD(nil, nil, f.scale, g.scale)
	a, err := r.widened(f, new(big.Int).Quo(g.scale, shared), without(g.factors, f.factors))
	if err != nil {
		return f, err
	}
	b, err := r.widened(g, new(big.Int).Quo(f.scale, shared), without(f.factors, g.factors))
	if err != nil {
		return f, err
	}
	return Function{added(a.num, b.num), a.scale, a.factors}, nil
}

// without returns the rising list a less one of each in the rising list b.
func without(a, b []Ratio) (rest []Ratio) {
	for _, ratio := range a {
		for len(b) > 0 && compare(b[0], ratio) < 0 {
			b = b[1:]
		}
		if len(b) > 0 && b[0] == ratio {
			b = b[1:]
		} else {
			rest = append(rest, ratio)
		}
	}
	return rest
}

// widened returns f over a larger denominator.
func (r *Ring) widened(f Function, scale *big.Int, factors []Ratio) (Function, error) {
	if err := r.pay(f.num, len(f.num), float64(scale.BitLen())); err != nil {
		return f, err
	}
	f = Function{scaled(f.num, scale), times(f.scale, scale), slices.Concat(f.factors, factors)}
	slices.SortFunc(f.factors, compare)
	var err error
	f.num, err = r.timesFactors(f.num, factors)
	return f, err
}

package variety

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/cas/cas/algos/internal/chinese"
	"github.com/cas/cas/algos/internal/intfactor"
	"github.com/cas/cas/core"
	"github.com/cas/cas/ideal"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
	"github.com/cas/cas/internal/machine/footprint"
)

// parts returns f's terms in groups that share no variable. The constant is left out.
func parts(f intPoly) (groups []intPoly) {
	for _, group := range monomial.Groups(len(f.Monomials), func(i int) []monomial.M { return f.Monomials[i : i+1] }) {
		var part intPoly
		for _, i := range group {
			part = withTerm(part, f.Monomials[i], f.Coefficients[i])
		}
		groups = append(groups, part)
	}
	return groups
}

func constantOf(f intPoly) uint64 {
	if last := len(f.Monomials) - 1; f.Monomials[last] == monomial.One {
		return f.Coefficients[last].Uint64()
	}
	return 0
}

// mostValues bounds the modulus of a table of values.
const mostValues = 1 << 22

// SumCost returns the cost of ZerosOfSum, which is infinite unless f has two parts.
func SumCost(f sparse.Poly[*big.Int], modulus float64) (cost float64) {
	groups, variables := parts(f), 0.0
	if len(groups) < 2 || modulus > mostValues {
		return math.Inf(1)
	}
	for _, part := range groups {
		n := float64(len(monomial.Variables(part.Monomials)))
		cost, variables = cost+math.Pow(modulus, n)*(30+10*float64(len(part.Monomials))*n), variables+n
	}
	const productCost = 150 // for a word of a table
	words := variables*math.Log2(modulus)/64*math.Log2(float64(len(groups))) + float64(len(groups))
	return cost + 2e4*float64(len(groups)) + productCost*words*modulus
}

// ZerosOfSum counts the zeros of g modulo any small number, in the variables that occur. Its SumCost must be finite.
func (f *Field[W]) ZerosOfSum(g sparse.Poly[*big.Int], modulus uint64) (_ *big.Int, err error) {
	defer f.leave(&err)
	defer catch(&err)
	return f.zerosOfSum(g, modulus), nil
}

// The number of ways to make each value is a convolution of the parts' tables, and so a product of polynomials.
func (f *Field[W]) zerosOfSum(g intPoly, modulus uint64) *big.Int {
	f.spend(SumCost(g, float64(modulus)))
	bitsOf := func(parts []intPoly) (size int) {
		for _, part := range parts {
			size += len(monomial.Variables(part.Monomials)) * bits.Len64(modulus)
		}
		return (size + 63) / 64 * 64
	}
	size := bitsOf(parts(g))
	integers, refused := ideal.PAdic(f.backend, big.NewInt(2), size)
	check(footprint.Need(f.budget.Context(), 4*float64(modulus)*float64(size)))
	if refused == nil {
		return f.convolved(g, modulus, integers, bitsOf)
	}
	// The backend has a fixed width, so the count is joined from its residues modulo primes.
	count, known := []*big.Int{new(big.Int)}, big.NewInt(1)
	for primes := intfactor.PrimesFrom(big.NewInt(1 << 61)); known.BitLen() <= size; {
		p := must(primes.Next(f.budget.Context()))
		residue := f.convolved(g, modulus, must(ideal.PAdic(f.backend, p, 1)), func([]intPoly) int { return 1 })
		count = chinese.NewPair(known, p).Join(count, []*big.Int{residue})
		known = new(big.Int).Mul(known, p)
	}
	return count[0]
}

// convolved returns that count in a quotient of the integers. The table of some parts is kept at their precision.
func (f *Field[W]) convolved(g intPoly, modulus uint64, integers core.Local[W], precisionOf func([]intPoly) int) *big.Int {
	groups := parts(g)
	var table func(parts []intPoly, size int) []W
	table = func(parts []intPoly, size int) []W {
		check(f.budget.Context().Err())
		own := precisionOf(parts)
		px := integers.At(own)
		if len(parts) == 1 {
			part := newGrid(modulus, []intEquation{{Poly: parts[0]}}, monomial.Variables(parts[0].Monomials), false)
			counts := px.Vector(int(modulus))
			setWords(px, counts, part.values())
			return integers.Shift(counts, own, size, 0)
		}
		product := px.Padded(px.Mul(px.Trim(table(parts[:len(parts)/2], own)), px.Trim(table(parts[len(parts)/2:], own))), 2*int(modulus))
		low := product[:len(product)/2]
		px.Ring().Add(low, low, product[len(low):])
		return integers.Shift(low, own, size, 0)
	}
	size, wanted := precisionOf(groups), (modulus-constantOf(g))%modulus
	px := integers.At(size)
	left, right, total := table(groups[:len(groups)/2], size), table(groups[len(groups)/2:], size), px.Vector(1)
	for value := range modulus {
		px.Ring().Add(total, total, px.Times(px.Coeff(left, int(value)), px.Coeff(right, int((wanted+modulus-value)%modulus))))
	}
	return px.Ints(total)[0]
}

// setWords sets the vector z to those numbers.
func setWords[W comparable](px *core.Polys[W], z []W, words []uint64) {
	if ring, ok := px.Ring().(core.Transferrer[W]); ok {
		ring.Import(z, words, nil)
		return
	}
	var v big.Int
	for i, word := range words {
		px.Ring().SetInt(px.Coeff(z, i), v.SetUint64(word))
	}
}

// sum surveys one equation whose parts have few critical points. A singular point is one of each.
func (f *Field[W]) sum(e intEquation) (s Survey[W], ok bool) {
	p := f.Size.Uint64()
	type combination struct {
		cell  Cell[W]
		value uint64
	}
	var combinations []combination
	if e.Deep {
		combinations = []combination{{nil, constantOf(e.Poly)}}
	}
	const most = 1 << 10
	for _, part := range parts(e.Poly) {
		if len(combinations) == 0 {
			break
		}
		own := monomial.Variables(part.Monomials)
		var gradient []intEquation
		for _, variable := range own {
			gradient = append(gradient, intEquation{Poly: derivative(part, variable)})
		}
		var longer []combination
		values := newGrid(p, []intEquation{{Poly: part}}, own, false).cursorAt(0)
		critical := newGrid(p, gradient, own, false)
		check(f.budget.Spend(critical.cost()))
		critical.scan(0, critical.fibres(), func(point []uint64) {
			if len(longer) > most {
				return
			}
			cell := f.cellOf(own, point)
			value := values.valueAt(point)
			for _, c := range combinations {
				longer = append(longer, combination{slices.Concat(c.cell, cell), (c.value + value) % p})
			}
		})
		if combinations = longer; len(longer) > most {
			return s, false
		}
	}
	s = Survey[W]{Smooth: f.zerosOfSum(e.Poly, p)}
	for _, c := range combinations {
		if c.value == 0 {
			s.Singular = append(s.Singular, c.cell)
		}
	}
	s.Smooth.Sub(s.Smooth, big.NewInt(int64(len(s.Singular))))
	return s, true
}

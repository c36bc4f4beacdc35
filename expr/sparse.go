package expr

import (
	"context"
	"errors"
	"math/big"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/fractions"
	mono "github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
	"github.com/cas/cas/internal/machine/footprint"
	"github.com/cas/cas/internal/report/refuse"
)

type sparsePoly = sparse.Poly[fractions.Number]

// A sparseRing computes in Q[variables], within a budget.
type sparseRing struct {
	sparse.Ring[fractions.Number]
	ctx       context.Context
	variables []string
	numbers   map[string]int
	// modulus, if not nil, is that of the ring which the result is for. O(n) is zero there if it divides n.
	modulus *big.Int
	expr    *Expr
	// work is how many more products of words may be spent.
	work float64
}

// sparseWork is a second or two, and a few hundred megabytes at most.
const sparseWork = 1 << 29

var errSparseWork = &core.LimitError{What: "the work of expanding the formula term by term", Limit: sparseWork}

// spend pays for one product of coefficients, and for its place in a map.
func (r *sparseRing) spend(a, b []fractions.Number) error {
	m, n := wordsOf(a[0]), wordsOf(b[0])
	r.work -= 200 + 32*(m+n) + m*n/4
	if r.work < 0 {
		return errSparseWork
	}
	return r.ctx.Err()
}

func wordsOf(v *big.Rat) float64 {
	if v.IsInt() {
		return float64(len(v.Num().Bits()) + 1)
	}
	return float64(len(v.Num().Bits()) + len(v.Denom().Bits()))
}

// announce asks for the memory of a sum each time that it has doubled.
func (r *sparseRing) announce(terms int, c []fractions.Number) error {
	if terms&(terms-1) != 0 {
		return nil
	}
	return footprint.Need(r.ctx, 2*float64(terms)*float64(termBytes/2+c[0].Num().BitLen()/4))
}

// reserve pays for memory before it is taken, at a step a byte.
func (r *sparseRing) reserve(bytes float64) error {
	if r.work -= bytes; r.work < 0 {
		return errSparseWork
	}
	return footprint.Need(r.ctx, bytes)
}

var rationals = core.NewPolys[fractions.Number](fractions.Field{})

func newSparseRing(ctx context.Context, e *Expr, variables []string) *sparseRing {
	r := &sparseRing{ctx: ctx, expr: e, variables: variables, numbers: make(map[string]int, len(variables)), work: sparseWork}
	r.Polys = rationals
	r.Meter = sparse.Meter[fractions.Number]{Product: r.spend, Memory: r.announce}
	for i, name := range variables {
		r.numbers[name] = i
	}
	return r
}

func (r *sparseRing) term(c *big.Int, name string, exponent int) sparsePoly {
	coefficient := r.Vector(1)
	fractions.Field{}.SetInt(coefficient, c)
	return sparse.Term(mono.Of(r.numbers[name], exponent), coefficient)
}

func (r *sparseRing) value(n *node) (sparsePoly, error) {
	switch n.op {
	case number, monomial:
		return r.term(n.value, n.name, n.exponent), nil
	case variable:
		return r.term(big.NewInt(1), n.name, 1), nil
	case inexact:
		return sparsePoly{}, r.checkKnown(n)
	case cyclotomic:
		if err := r.reserve(n.cyclotomicLength() * termBytes); err != nil {
			return sparsePoly{}, err
		}
		terms, err := n.cyclotomicTerms()
		if err != nil {
			return sparsePoly{}, err
		}
		return r.value(terms)
	case product:
		if c := n.operands; len(c) == 2 && c[0].op == number && c[1].op == variable && !c[0].inverted && !c[1].inverted {
			return r.term(c[0].value, c[1].name, 1), nil // the term of which linear systems are made
		}
	}
	values := make([]sparsePoly, len(n.operands))
	for i, operand := range n.operands {
		var err error
		if values[i], err = r.value(operand); err != nil {
			return sparsePoly{}, err
		}
	}
	switch n.op {
	case power:
		return r.Power(values[0], n.value)
	case product:
		return r.product(n, values)
	}
	total := r.NewSum(len(values))
	for i, f := range values {
		if n.operands[i].inverted {
			f.Coefficients = r.Neg(f.Coefficients)
		}
		total.AddPoly(f)
	}
	return total.Poly()
}

// checkKnown refuses an O(n) that is not zero in the ring.
func (r *sparseRing) checkKnown(n *node) error {
	if r.modulus == nil {
		return errorAt(r.expr.text, n.at, "this needs an exact polynomial, and here is a modulus")
	}
	known, err := r.expr.part(n.operands[0]).Integer(core.Limits{})
	if err != nil || new(big.Int).Rem(known, r.modulus).Sign() != 0 {
		return undefinedAt(r.expr.text, n.at, "not enough precision: this is known only modulo %s, and the question needs more", refuse.Excerpt(n.operands[0].String()))
	}
	return nil
}

// product divides last, since only the whole need be a polynomial.
func (r *sparseRing) product(n *node, values []sparsePoly) (z sparsePoly, err error) {
	z = sparse.Term(mono.One, r.One())
	for i := 0; i < len(values) && err == nil; i++ {
		if !n.operands[i].inverted {
			z, err = r.Product(z, values[i])
		}
	}
	for i := 0; i < len(values) && err == nil; i++ {
		if n.operands[i].inverted {
			z, err = r.Quotient(z, values[i])
		}
	}
	return z, err
}

// A SparseTerm is Coefficient times each of some Variables, given by their places in a list and rising, to its positive exponent.
type SparseTerm struct {
	Coefficient          *big.Rat
	Variables, Exponents []int
}

// sparseTerms returns those of f, the highest first, with coefficients that the caller may change.
func sparseTerms(f sparsePoly) []SparseTerm {
	terms := make([]SparseTerm, 0, len(f.Monomials))
	for place, m := range f.Monomials {
		numbers := make([]int, 2*m.Len())
		term := SparseTerm{new(big.Rat).Set(f.Coefficients[place]), numbers[:m.Len():m.Len()], numbers[m.Len():]}
		for i := range m.Len() {
			term.Variables[i], term.Exponents[i] = m.Power(i)
		}
		terms = append(terms, term)
	}
	return terms
}

// SparseTerms returns the nonzero terms of e over Q, by falling degree. variables must hold all of e's.
// Unless modulus is nil, the coefficients need to be known only modulo that; they are not reduced.
func (e *Expr) SparseTerms(ctx context.Context, variables []string, modulus *big.Int) ([]SparseTerm, error) {
	r := newSparseRing(ctx, e, variables)
	r.modulus = modulus
	for _, name := range e.names {
		if _, known := r.numbers[name]; !known {
			return nil, refuse.Errorf("the variable %s is not among the unknowns", refuse.Excerpt(name))
		}
	}
	f, err := r.value(&e.root)
	if errors.Is(err, sparse.ErrInexact) {
		err = refuse.Errorf("%s has a division by zero or by an unknown; this is not a polynomial", refuse.Excerpt(e.String()))
	}
	if err != nil {
		return []SparseTerm{}, err
	}
	return sparseTerms(f), nil
}

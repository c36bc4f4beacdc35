package sparse

import (
	"container/heap"
	"errors"
	"math/big"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/monomial"
)

// ErrInexact says that a quotient is no polynomial.
var ErrInexact = errors.New("not an exact polynomial")

// Product returns f·g.
func (r *Ring[W]) Product(f, g Poly[W]) (Poly[W], error) {
	sum := r.NewSum(len(f.Monomials) + len(g.Monomials))
	for i, m := range f.Monomials {
		sum.AddMultiple(g, m, r.Coeff(f.Coefficients, i))
	}
	return sum.Poly()
}

// Power returns f^e. If e is negative, f must divide 1.
func (r *Ring[W]) Power(f Poly[W], e *big.Int) (z Poly[W], err error) {
	z = Term(monomial.One, r.One())
	if e.Sign() < 0 {
		f, err = r.Quotient(z, f)
		e = new(big.Int).Neg(e)
	}
	for i := e.BitLen() - 1; i >= 0 && err == nil; i-- {
		z, err = r.Product(z, z)
		if err == nil && e.Bit(i) == 1 {
			z, err = r.Product(z, f)
		}
	}
	return z, err
}

// Quotient returns f/g, or ErrInexact. If g's leading coefficient is no unit, it returns the ring's error.
func (r *Ring[W]) Quotient(f, g Poly[W]) (Poly[W], error) {
	if g.IsZero() {
		return Poly[W]{}, ErrInexact
	}
	inverse, err := r.Inverse(r.Coeff(g.Coefficients, 0))
	if err != nil {
		return Poly[W]{}, err
	}
	var quotient Poly[W]
	rest := r.NewSum(len(f.Monomials))
	rest.AddPoly(f)
	pending := monomialHeap(slices.Clone(f.Monomials)) // a falling list is a heap
	for len(pending) > 0 && rest.err == nil {
		top := heap.Pop(&pending).(monomial.M)
		place, _ := rest.find(top)
		c := r.Coeff(rest.terms.Coefficients, place)
		if core.IsZero(c) {
			continue
		}
		m, divides := top.Over(g.Monomials[0])
		if !divides {
			return Poly[W]{}, ErrInexact
		}
		c = r.Times(c, inverse)
		quotient.push(m, c)
		known := len(rest.terms.Monomials)
		rest.AddMultiple(g, m, r.Neg(c))
		for _, added := range rest.terms.Monomials[known:] {
			heap.Push(&pending, added)
		}
	}
	return quotient, rest.err
}

// A monomialHeap has the largest on top.
type monomialHeap []monomial.M

func (h *monomialHeap) Len() int           { return len(*h) }
func (h *monomialHeap) Less(i, j int) bool { return (*h)[i] > (*h)[j] }
func (h *monomialHeap) Swap(i, j int)      { (*h)[i], (*h)[j] = (*h)[j], (*h)[i] }
func (h *monomialHeap) Push(m any)         { *h = append(*h, m.(monomial.M)) }

func (h *monomialHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

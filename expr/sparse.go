package expr

import (
	"container/heap"
	"context"
	"errors"
	"maps"
	"math/big"
	"slices"

	"github.com/cas/cas/core"
	mono "github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/machine/footprint"
	"github.com/cas/cas/internal/report/refuse"
)

// A sparse polynomial over Q maps a monomial to its nonzero coefficient.
type sparse map[mono.M]*big.Rat

// errNotExact says that a formula has no value in Q[variables].
var errNotExact = errors.New("not an exact polynomial")

// A sparseRing computes in Q[variables], within a budget.
type sparseRing struct {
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
func (r *sparseRing) spend(a, b *big.Rat) error {
	words := func(v *big.Rat) float64 { return float64(len(v.Num().Bits()) + len(v.Denom().Bits())) }
	if r.work -= 200 + 32*(words(a)+words(b)) + words(a)*words(b)/4; r.work < 0 {
		return errSparseWork
	}
	return r.ctx.Err()
}

// reserve pays for memory before it is taken, at a step a byte.
func (r *sparseRing) reserve(bytes float64) error {
	if r.work -= bytes; r.work < 0 {
		return errSparseWork
	}
	return footprint.Need(r.ctx, bytes)
}

func newSparseRing(ctx context.Context, e *Expr, variables []string) *sparseRing {
	r := &sparseRing{ctx: ctx, expr: e, variables: variables, numbers: make(map[string]int, len(variables)), work: sparseWork}
	for i, name := range variables {
		r.numbers[name] = i
	}
	return r
}

func (r *sparseRing) term(c *big.Int, name string, exponent int) sparse {
	if c.Sign() == 0 {
		return sparse{}
	}
	return sparse{mono.Of(r.numbers[name], exponent): new(big.Rat).SetInt(c)}
}

// add adds c, which it keeps, to a coefficient. It reports whether the monomial is new.
func (f sparse) add(monomial mono.M, c *big.Rat) bool {
	old, present := f[monomial]
	if present {
		c.Add(c, old)
	}
	if f[monomial] = c; c.Sign() == 0 {
		delete(f, monomial)
	}
	return !present
}

// addMultiple adds c·monomial·g to f, and tells visit of each new monomial.
func (r *sparseRing) addMultiple(f, g sparse, monomial mono.M, c *big.Rat, visit func(mono.M)) error {
	for other, d := range g {
		if err := r.spend(c, d); err != nil {
			return err
		}
		if monomial.Degree() > mono.MostDegree-other.Degree() {
			return &core.LimitError{What: "the degree", Limit: mono.MostDegree}
		}
		if product := monomial.Times(other); f.add(product, new(big.Rat).Mul(c, d)) && visit != nil {
			visit(product)
		}
	}
	return nil
}

func (r *sparseRing) mul(f, g sparse) (sparse, error) {
	z, announced := sparse{}, 0
	for monomial, c := range f {
		if len(z)+len(g) > announced {
			announced = 2 * (len(z) + len(g))
			if err := footprint.Need(r.ctx, float64(announced)*float64(termBytes/2+c.Num().BitLen()/4)); err != nil {
				return nil, err
			}
		}
		if err := r.addMultiple(z, g, monomial, c, nil); err != nil {
			return nil, err
		}
	}
	return z, nil
}

// quo returns f/g, or errNotExact.
func (r *sparseRing) quo(f, g sparse) (sparse, error) {
	if len(g) == 0 {
		return nil, errNotExact
	}
	lead, rest, q := slices.Max(slices.Collect(maps.Keys(g))), maps.Clone(f), sparse{}
	pending := monomialHeap(slices.Collect(maps.Keys(f)))
	for heap.Init(&pending); len(rest) > 0; {
		top := heap.Pop(&pending).(mono.M)
		if rest[top] == nil {
			continue
		}
		monomial, divides := top.Over(lead)
		if !divides {
			return nil, errNotExact
		}
		q[monomial] = new(big.Rat).Quo(rest[top], g[lead])
		if err := r.addMultiple(rest, g, monomial, new(big.Rat).Neg(q[monomial]), func(m mono.M) { heap.Push(&pending, m) }); err != nil {
			return nil, err
		}
	}
	return q, nil
}

// A monomialHeap has the largest on top.
type monomialHeap []mono.M

func (h *monomialHeap) Len() int           { return len(*h) }
func (h *monomialHeap) Less(i, j int) bool { return (*h)[i] > (*h)[j] }
func (h *monomialHeap) Swap(i, j int)      { (*h)[i], (*h)[j] = (*h)[j], (*h)[i] }
func (h *monomialHeap) Push(m any)         { *h = append(*h, m.(mono.M)) }

func (h *monomialHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

func (r *sparseRing) pow(f sparse, e *big.Int) (z sparse, err error) {
	z = r.term(big.NewInt(1), "", 0)
	if e.Sign() < 0 {
		if f, err = r.quo(z, f); err != nil {
			return nil, err
		}
		e = new(big.Int).Neg(e)
	}
	for i := e.BitLen() - 1; i >= 0 && err == nil; i-- {
		if z, err = r.mul(z, z); err == nil && e.Bit(i) == 1 {
			z, err = r.mul(z, f)
		}
	}
	return z, err
}

func (r *sparseRing) value(n *node) (sparse, error) {
	switch n.op {
	case number, monomial:
		return r.term(n.value, n.name, n.exponent), nil
	case variable:
		return r.term(big.NewInt(1), n.name, 1), nil
	case inexact:
		return sparse{}, r.checkKnown(n)
	case cyclotomic:
		if err := r.reserve(n.cyclotomicLength() * termBytes); err != nil {
			return nil, err
		}
		terms, err := n.cyclotomicTerms()
		if err != nil {
			return nil, err
		}
		return r.value(terms)
	case product:
		if c := n.operands; len(c) == 2 && c[0].op == number && c[1].op == variable && !c[0].inverted && !c[1].inverted {
			return r.term(c[0].value, c[1].name, 1), nil // the term of which linear systems are made
		}
	}
	values := make([]sparse, len(n.operands))
	for i, operand := range n.operands {
		var err error
		if values[i], err = r.value(operand); err != nil {
			return nil, err
		}
	}
	switch n.op {
	case power:
		return r.pow(values[0], n.value)
	case product:
		return r.product(n, values)
	}
	total := sparse{}
	for i, f := range values {
		for monomial, c := range f {
			if n.operands[i].inverted {
				c.Neg(c)
			}
			total.add(monomial, c)
		}
	}
	return total, nil
}

// checkKnown refuses an O(n) that is not zero in the ring.
func (r *sparseRing) checkKnown(n *node) error {
	if r.modulus == nil {
		return errorAt(r.expr.text, n.at, "this needs an exact polynomial, and here is a modulus")
	}
	known, err := r.expr.part(n.operands[0]).Integer(core.Limits{})
	if err != nil || new(big.Int).Rem(known, r.modulus).Sign() != 0 {
		return errorAt(r.expr.text, n.at, "not enough precision: this is known only modulo %s, and the question needs more", refuse.Excerpt(n.operands[0].String()))
	}
	return nil
}

// product divides last, since only the whole need be a polynomial.
func (r *sparseRing) product(n *node, values []sparse) (z sparse, err error) {
	z = r.term(big.NewInt(1), "", 0)
	for i := 0; i < len(values) && err == nil; i++ {
		if !n.operands[i].inverted {
			z, err = r.mul(z, values[i])
		}
	}
	for i := 0; i < len(values) && err == nil; i++ {
		if n.operands[i].inverted {
			z, err = r.quo(z, values[i])
		}
	}
	return z, err
}

// A SparseTerm is Coefficient times each of some Variables, given by their places in a list and rising, to its positive exponent.
type SparseTerm struct {
	Coefficient          *big.Rat
	Variables, Exponents []int
}

// terms returns those of f, the highest first.
func (f sparse) terms() []SparseTerm {
	terms := make([]SparseTerm, 0, len(f))
	for _, m := range slices.Backward(slices.Sorted(maps.Keys(f))) {
		numbers := make([]int, 2*m.Len())
		term := SparseTerm{f[m], numbers[:m.Len():m.Len()], numbers[m.Len():]}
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
	if errors.Is(err, errNotExact) {
		err = refuse.Errorf("%s has a division by zero or by an unknown; this is not a polynomial", refuse.Excerpt(e.String()))
	}
	return f.terms(), err
}

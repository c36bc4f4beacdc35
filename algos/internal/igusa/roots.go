package igusa

import (
	"math/big"

	"github.com/cas/cas/algos/internal/numberfield"
	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/core"
)

// A root in Z_p is offset + p^depth·y, for the root y of local that is digit modulo p, where it is simple.
type root struct {
	offset, digit *big.Int
	depth         int
	local         rational.Poly
}

// firstDigit returns a number that is the root modulo p.
func (r root) firstDigit() *big.Int {
	if r.depth == 0 {
		return r.digit
	}
	return r.offset
}

// integralRoots returns the roots in Z_p of a squarefree polynomial.
func (in *integrator[W]) integralRoots(f rational.Poly) (roots []root) {
	k, r := in.rationals, in.residues
	for pending := []root{{offset: new(big.Int), local: f}}; len(pending) > 0; pending = pending[1:] {
		class := pending[0]
		class.local, _ = k.primitive(class.local)
		digits := make([]*big.Int, k.Len(class.local))
		for i := range digits {
			digits[i] = k.image(k.Coeff(class.local, i), 1)
		}
		residue := r.FromInts(digits...)
		for _, x := range must(r.Roots(residue)) {
			class.digit = r.Ints(x)[0]
			if core.IsZero(r.Eval(r.Polys.Derivative(residue), x)) {
				pending = append(pending, k.deeper(class))
			} else {
				roots = append(roots, class)
			}
		}
	}
	return roots
}

// deeper substitutes y → digit + p·y.
func (k *field) deeper(class root) root {
	terms := k.Len(class.local)
	check(k.budget.Spend(float64(terms) * (400*float64(len(class.local)) + 10*words(class.local))))
	local := k.Padded(must(k.TaylorShift(k.budget.Context(), class.local, k.integer(class.digit), terms)), terms)
	for i := range terms {
		copy(k.Coeff(local, i), k.overP(k.Coeff(local, i), -i))
	}
	offset := new(big.Int).Mul(class.digit, k.powerOfP(class.depth))
	return root{offset: offset.Add(offset, class.offset), depth: class.depth + 1, local: local}
}

// withRoot returns a root of a polynomial over Q, and the least field above k that has it.
func (in *integrator[W]) withRoot(k *field, r root) (*field, []number) {
	f := must(k.Monic(k.from(in.rationals, r.local)))
	norm := float64(len(f))
	check(in.budget.Spend(norm * norm * (300*norm + 30*words(f))))
	value := func(k *field, y []number) []number {
		return k.Padded(k.Add(k.Trim(k.integer(r.offset)), k.Trim(k.overP(y, -r.depth))), 1)
	}
	for _, g := range must(numberfield.Factor(in.budget.Context(), in.backend, k.Polys, f, k.Degree(f))) {
		// The root is simple modulo p, so just one factor vanishes there.
		g, _ = k.primitive(g)
		switch {
		case k.image(k.Eval(g, k.integer(r.digit)), 1).Sign() != 0:
			continue
		case k.Degree(g) == 1:
			return k, value(k, k.Neg(k.Coeff(must(k.Monic(g)), 0)))
		}
		in.fields++
		above := k.extended(g, r.digit, in.fields)
		generator := above.Vector(1)
		copy(generator[k.Width():], k.One())
		return above, value(above, generator)
	}
	panic("igusa: a root is in no factor")
}

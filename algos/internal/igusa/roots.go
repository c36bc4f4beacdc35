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

// integralRoots returns some roots in Z_p of a squarefree polynomial: all, or else most of them.
func (in *integrator[W]) integralRoots(k *field, f rational.Poly, most int) (roots []root) {
	r := in.residues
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
			} else if roots = append(roots, class); len(roots) == most {
				return roots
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

// withRoot returns the only root in Z_p of a monic, squarefree polynomial, and the least field that has it.
func (in *integrator[W]) withRoot(k *field, f rational.Poly) (*field, []number) {
	norm := float64(len(f))
	check(in.budget.Spend(norm * norm * (300*norm + 30*words(f))))
	for _, g := range must(numberfield.Factor(in.budget.Context(), in.backend, k.Polys, f, k.Degree(f))) {
		roots := in.integralRoots(k, g, 1)
		switch {
		case len(roots) == 0:
			continue
		case k.Degree(g) == 1:
			return k, k.Neg(k.Coeff(g, 0))
		}
		in.fields++
		above := k.extended(roots[0].local, roots[0].digit, in.fields)
		value := above.integer(roots[0].offset)
		value[k.Width()] = new(big.Rat).SetInt(k.powerOfP(roots[0].depth))
		return above, value
	}
	panic("igusa: a root is in no factor")
}

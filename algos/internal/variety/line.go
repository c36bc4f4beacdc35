package variety

import (
	"math/big"
	"slices"

	"github.com/cas/cas/core"
)

// byRoots tries each root of an equation in one unknown.
func (f *Field[W]) byRoots(p problem[W]) *big.Int {
	for _, a := range p.atoms[vanishing] {
		if len(a.variables) == 1 {
			sum := new(big.Int)
			for _, root := range f.roots(f.dense(a.poly)) {
				sum.Add(sum, f.total(f.fixed(p.without(vanishing, a), a.variables[0], root)))
			}
			return sum
		}
	}
	return nil
}

// inOneVariable sums a problem on a line, if it has an equation or its character is that of at most a quartic.
func (f *Field[W]) inOneVariable(p problem[W]) *big.Int {
	if p.dimension > 1 {
		return nil
	}
	if len(p.atoms[vanishing]) > 0 && len(p.atoms[signed]) > 0 {
		return nil // the roots themselves are needed
	}
	if len(p.atoms[vanishing]) > 0 {
		var common core.Poly[W]
		for _, a := range p.atoms[vanishing] {
			common = f.denseGCD(common, f.dense(a.poly))
		}
		common = f.rootsPart(common)
		return big.NewInt(int64(f.Degree(common) - f.Degree(f.denseGCD(common, f.denseProduct(p.atoms[invertible])))))
	}
	// χ(w) is that of w's squarefree part, away from the roots of the rest.
	w, holes := f.One(), f.denseProduct(p.atoms[invertible])
	for _, part := range must(f.Squarefree(f.budget.Context(), f.denseProduct(p.atoms[signed]))) {
		if part.Multiplicity%2 == 1 {
			w = f.Mul(w, part.Poly)
		} else {
			holes = f.Mul(holes, part.Poly)
		}
	}
	switch f.Degree(w) {
	case 0:
		return sub(f.Size, big.NewInt(int64(f.Degree(f.rootsPart(holes)))))
	case 1, 2, 3, 4:
		sum := f.characterSum(w)
		for _, root := range f.roots(holes) {
			sum = sub(sum, big.NewInt(f.character(f.Eval(w, root))))
		}
		return sum
	}
	return nil
}

func (f *Field[W]) denseGCD(g, h core.Poly[W]) core.Poly[W] {
	f.afford(20*f.productCost(f.Len(g)+f.Len(h)), "finding the common roots of polynomials of so high a degree")
	return must(f.GCD(f.budget.Context(), g, h))
}

// denseProduct returns that of polynomials in one variable, and pays for a gcd of its size.
func (f *Field[W]) denseProduct(atoms []*atom[W]) core.Poly[W] {
	product := f.One()
	for _, a := range atoms {
		product = f.Mul(product, f.dense(a.poly))
	}
	f.afford(20*f.productCost(f.Len(product)), "working on a polynomial of so high a degree")
	return product
}

// characterSum returns Σ_x χ(w(x)), for a monic, squarefree w of degree 1 to 4.
func (f *Field[W]) characterSum(w core.Poly[W]) *big.Int {
	switch f.Degree(w) {
	case 1:
		return new(big.Int)
	case 2:
		return big.NewInt(-1)
	case 3: // y² = w has q + Σ points, and one at infinity
		zero := f.Vector(1)
		return sub(f.affinePoints(curve[W]{f, zero, f.Coeff(w, 2), zero, f.Coeff(w, 1), f.Coeff(w, 0)}), f.Size)
	}
	// y² = x⁴ + b·x³ + c·x² + d·x + e has two points at infinity, and as many in all as its Jacobian,
	// which is y² = x³ + c·x² + (bd - 4e)·x + b²e + d² - 4ce.
	b, c, d, e := f.Coeff(w, 3), f.Coeff(w, 2), f.Coeff(w, 1), f.Coeff(w, 0)
	linear := f.added(f.Times(b, d), f.multiplied(-4, e))
	last := f.added(f.multiplied(1, b, b, e), f.Times(d, d), f.multiplied(-4, c, e))
	return sub(f.characterSum(slices.Concat(last, linear, c, f.Element(1))), big.NewInt(1))
}

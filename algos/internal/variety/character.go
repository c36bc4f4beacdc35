package variety

import (
	"math/big"
)

// byQuadraticUnknown is for an unknown that occurs only in one equation a·x² + b·x + c, in an odd field.
// Where a ≠ 0 that has 1 + χ(b² - 4ac) roots.
func (f *Field[W]) byQuadraticUnknown(p problem[W]) *big.Int {
	if !f.isOdd() {
		return nil
	}
	v, ok := f.bestPivot(p, vanishing, func(x, degree int) bool {
		own := f.holding(p, x)
		return degree == 2 && len(own[vanishing])+len(own[invertible])+len(own[signed]) == 1
	})
	if !ok {
		return nil
	}
	a, b, c := f.quadraticIn(v.poly, v.x)
	rest := p.without(vanishing, v.atom)
	generic := f.where(rest.lowered(), invertible, a)
	sum := f.total(f.where(generic, signed, f.discriminant(a, b, c)))
	sum = add(sum, f.total(generic))
	return add(sum, f.total(f.where(rest, vanishing, a, f.plus(c, 1, f.times(b, f.variable(v.x))))))
}

// byCharacterSum sums over an unknown that occurs only in characters, whose product is χ(a·x² + b·x + c).
// Where a ≠ 0 that gives -χ(a), and q·χ(a) more if b² = 4ac. Where a = 0 it gives 0, or q·χ(c) if b = 0 too.
func (f *Field[W]) byCharacterSum(p problem[W]) *big.Int {
	degreeOf := func(x int) (degree int) {
		own := f.holding(p, x)
		if len(own[vanishing])+len(own[invertible]) > 0 {
			return 0
		}
		for _, w := range own[signed] {
			degree += w.degreeIn(x)
		}
		return degree
	}
	v, ok := f.bestPivot(p, signed, func(x, _ int) bool { return degreeOf(x) == 1 })
	if !ok {
		v, ok = f.bestPivot(p, signed, func(x, _ int) bool { return degreeOf(x) == 2 })
	}
	if !ok {
		return nil
	}
	own := f.holding(p, v.x)[signed]
	rest := p.without(signed, own...)
	a, b, c := f.quadraticIn(own[0].poly, v.x)
	var double poly[W] // vanishes with the discriminant
	if len(own) == 2 {
		_, d, e := f.quadraticIn(own[1].poly, v.x)
		be, cd := f.times(b, e), f.times(c, d)
		a, b, c, double = f.times(b, d), f.plus(be, 1, cd), f.times(c, e), f.plus(be, -1, cd)
	} else if !a.IsZero() {
		double = f.discriminant(a, b, c)
	}
	generic := f.where(rest, signed, a)
	sum := sub(f.total(f.where(generic, vanishing, double)), f.total(generic.lowered()))
	return add(sum, f.total(f.where(f.where(rest, vanishing, a, b), signed, c)))
}

// exponentsOf returns the gcd of the exponents of x. The condition x ≠ 0 is passed over, as it holds just where x^d ≠ 0 does.
func (f *Field[W]) exponentsOf(p problem[W], x int) (d int) {
	f.spend(10 * float64(p.size()))
	for r, a := range p.all {
		if a.degreeIn(x) == 0 || r == invertible && len(a.Monomials) == 1 {
			continue
		}
		d = gcd(d, a.degreeIn(x))
		for i := 0; i < len(a.Monomials) && d > 1; i++ {
			f.spend(10)
			d = gcd(d, a.Monomials[i].Exponent(x))
		}
		if d == 1 {
			break
		}
	}
	return d
}

// withPower returns p with x^to in place of x^from.
func (f *Field[W]) withPower(p problem[W], x, from, to int) problem[W] {
	return f.mapped(p, []int{x}, func(r role, a *atom[W]) poly[W] {
		if r == invertible && len(a.Monomials) == 1 {
			return a.poly
		}
		return f.withExponents(a.poly, x, func(e int) int { return e / from * to })
	})
}

// byPowers is for an unknown that occurs only in x^d, which takes each value as often as x^gcd(d, q-1) does.
func (f *Field[W]) byPowers(p problem[W]) *big.Int {
	for _, x := range p.variables() {
		if d := f.exponentsOf(p, x); d > 1 && f.inUnits(d) < d {
			return f.total(f.withPower(p, x, d, f.inUnits(d)))
		}
	}
	return nil
}

// bySquares is for an unknown that occurs only in x², which takes each value u for 1 + χ(u) values of x.
func (f *Field[W]) bySquares(p problem[W]) *big.Int {
	for _, x := range p.variables() {
		if d := f.exponentsOf(p, x); f.isOdd() && d > 0 && d%2 == 0 {
			halved := f.withPower(p, x, 2, 1)
			sum := f.total(f.where(halved, signed, f.variable(x)))
			return add(sum, f.total(halved))
		}
	}
	return nil
}

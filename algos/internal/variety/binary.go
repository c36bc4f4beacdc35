package variety

import (
	"math/big"
	"slices"

	"github.com/cas/cas/core"
)

// byBinaryCurve counts the points of a plane curve a·y² + h·y + c = 0 of genus one, in characteristic 2.
// Where a(x) ≠ 0 they are those of u² + h·u = a·c, with u = a·y.
func (f *Field[W]) byBinaryCurve(p problem[W]) *big.Int {
	if f.isOdd() || p.dimension != 2 || !p.isPlain() || len(p.atoms[vanishing]) != 1 {
		return nil
	}
	equation := p.atoms[vanishing][0]
	for i, y := range equation.variables {
		if equation.degrees[i] != 2 {
			continue
		}
		a, h, c := f.quadraticIn(equation.poly, y)
		if h.Degree() > 2 || a.Degree()+c.Degree() > 4 {
			continue
		}
		middle, right := f.Padded(f.dense(h), 3), f.Padded(f.Mul(f.dense(a), f.dense(c)), 5)
		e := f.binaryJacobian(middle, right)
		if !e.isSmoothBinary() {
			continue
		}
		// The curve has as many points as its Jacobian, if those at infinity are counted on both.
		solutions := func(h, g []W) int { return len(f.roots(slices.Concat(g, h, f.Element(1)))) }
		extra := 1 - solutions(f.Coeff(middle, 2), f.Coeff(right, 4))
		sum := f.affinePoints(e)
		for _, x := range f.roots(f.dense(a)) {
			extra -= solutions(f.Eval(f.dense(h), x), f.Vector(1))
			sum = add(sum, f.total(f.fixed(p, equation.variables[1-i], x)))
		}
		return add(sum, big.NewInt(int64(extra)))
	}
	return nil
}

// binaryJacobian returns that of u² + (l·x² + m·x + n)·u = a·x⁴ + b·x³ + c·x² + d·x + e, which has the same discriminant.
func (f *Field[W]) binaryJacobian(middle, right []W) curve[W] {
	l, m, n := f.Coeff(middle, 2), f.Coeff(middle, 1), f.Coeff(middle, 0)
	a, b, c, d, e := f.Coeff(right, 4), f.Coeff(right, 3), f.Coeff(right, 2), f.Coeff(right, 1), f.Coeff(right, 0)
	of := func(elements ...[]W) []W { return f.multiplied(1, elements...) }
	return curve[W]{
		field: f,
		a1:    m,
		a2:    f.added(of(l, n), c),
		a3:    f.added(of(l, d), of(n, b)),
		a4:    f.added(of(l, l, e), of(l, n, c), of(n, n, a), of(b, d)),
		a6: f.added(of(l, l, c, e), of(l, m, b, e), of(l, n, b, d), of(m, m, a, e),
			of(m, n, a, d), of(n, n, a, c), of(a, d, d), of(b, b, e)),
	}
}

// isSmoothBinary reports whether the discriminant is not zero. In characteristic 2 that is b2²·b8 + b6² + b2·b4·b6.
func (e curve[W]) isSmoothBinary() bool {
	k := e.field
	b2, b4, b6 := k.Times(e.a1, e.a1), k.Times(e.a1, e.a3), k.Times(e.a3, e.a3)
	b8 := k.added(k.Times(b2, e.a6), k.Times(b4, e.a4), k.Times(b6, e.a2), k.Times(e.a4, e.a4))
	return !core.IsZero(k.added(k.multiplied(1, b2, b2, b8), k.Times(b6, b6), k.multiplied(1, b2, b4, b6)))
}

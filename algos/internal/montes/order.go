package montes

import (
	"context"
	"slices"

	"github.com/cas/cas/algos/internal/matrix"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/report/refuse"
)

// An Order is the ring of integers of Q_p[a]/(g), as an Eisenstein extension of an unramified ring, to some precision.
// Its basis is the monomials in ω_0, ω_1, ... and π, with the first exponent running fastest.
type Order[W comparable] struct {
	// Residues has the polynomial of each ω modulo p, over those before it. The ω is a root of its plain lift.
	Residues []core.Poly[W]
	// Power and Generator are the coordinates of π^e and of a.
	Power, Generator []W
	// Basis has each element times p^Denominator as a polynomial in a, with Denominator more digits.
	Basis       []core.Poly[W]
	Denominator int
}

// numbers is the ring of integers, whose elements are kept as polynomials in a, times p^shift.
type numbers[W comparable] struct {
	*level[W]
	modulus *core.Modulus[W]
	shift   int
}

func (o numbers[W]) mul(a, b core.Poly[W]) core.Poly[W] {
	return o.polys().Trim(o.ring.Shift(o.modulus.Mul(a, b), o.precision, o.precision, -o.shift))
}

func (o numbers[W]) of(a core.Poly[W]) core.Poly[W] {
	return o.modulus.Rem(o.polys().Trim(o.ring.Shift(a, o.precision, o.precision, o.shift)))
}

// Order takes the only leaf of a monic g over Z_p, and g's source. Its basis is the same at every precision.
func (leaf Leaf[W]) Order(ctx context.Context, source Source[W], precision int) (_ *Order[W], err error) {
	defer refuse.Recover(&err)
	defer catch(&err)
	top, _, _ := leaf.approximation()
	d := top.denominator(0)
	working := max(precision+3*d+1, top.precision)
	ring, g, n := source.at(working)
	px := ring.At(working)
	o := numbers[W]{top.at(ring, working), px.NewModulus(convert(ring, g, n, working)), d}
	order := &Order[W]{Denominator: d}
	basis := o.unramified(ctx, o.level, order)
	// As a monomial, π is a itself if g is an Eisenstein polynomial.
	pi, f := o.monomial(ctx, 1+d*o.ramification), len(basis)
	for i := 0; len(basis) <= f*leaf.E; i++ {
		basis = append(basis, o.mul(basis[i], pi))
	}
	solved := solve(ctx, ring, working, append(basis, o.of(px.X())), f*leaf.E)
	order.Power, order.Generator = ring.Shift(solved[0], working, precision, 0), ring.Shift(solved[1], working, precision, 0)
	for _, element := range basis[:f*leaf.E] {
		order.Basis = append(order.Basis, convert(ring, element, working, precision+d))
	}
	return order, nil
}

// monomial returns a product of powers of the uniformiser and the keys that has that value.
func (l *level[W]) monomial(ctx context.Context, value int) core.Poly[W] {
	if l.below == nil {
		return l.polys().Trim(l.ring.Shift(l.ring.At(1).One(), 1, l.precision, value))
	}
	first := l.alpha * value % l.e
	return l.key.join(ctx, []core.Poly[W]{l.below.monomial(ctx, (value-first*l.w)/l.e)}, first, 1)
}

// unramified returns a basis of the unramified ring whose residue field is that of l, and notes its polynomials.
func (o numbers[W]) unramified(ctx context.Context, l *level[W], order *Order[W]) []core.Poly[W] {
	px := o.polys()
	basis := []core.Poly[W]{o.of(px.One())}
	if l.below != nil {
		basis = o.unramified(ctx, l.below, order)
	}
	if l.quotient == nil {
		return basis
	}
	order.Residues = append(order.Residues, l.psi)
	coefficients := make([]core.Poly[W], l.lower.Len(l.psi))
	for j := range coefficients {
		coordinates := o.ring.Shift(l.lower.Coeff(l.psi, j), 1, o.precision, 0)
		for i, element := range basis {
			coefficients[j] = px.Add(coefficients[j], px.Scale(element, px.Coeff(coordinates, i)))
		}
	}
	unit := func(c []W) core.Poly[W] {
		return o.scaled(ctx, append(slices.Clip(c), make([]W, o.residues.Width()-len(c))...), 0, o.shift)
	}
	omega, inverse := unit(l.root()), unit(must(l.residues.Inverse(l.element(l.lower.Derivative(l.psi)))))
	for right := 1; right < o.unknown(); right *= 2 {
		check(ctx.Err())
		var value, slope core.Poly[W]
		for _, c := range slices.Backward(coefficients) {
			value, slope = px.Add(o.mul(value, omega), c), px.Add(o.mul(slope, omega), value)
		}
		inverse = px.Sub(px.Add(inverse, inverse), o.mul(inverse, o.mul(inverse, slope)))
		omega = px.Sub(omega, o.mul(value, inverse))
	}
	for i, below := 0, len(basis); len(basis) < below*(len(coefficients)-1); i++ {
		basis = append(basis, o.mul(basis[i], omega))
	}
	return basis
}

// solve returns the coordinates of the vectors past the first n in those, which span them over Z_p.
// The digits lost are only those of the pivot of the greatest valuation.
func solve[W comparable](ctx context.Context, ring core.Local[W], precision int, vectors []core.Poly[W], n int) (solutions [][]W) {
	px := ring.At(precision)
	rows := make([][]W, n)
	for i := range rows {
		for _, vector := range vectors {
			rows[i] = append(rows[i], px.Padded(px.MulX(vector, -i), 1)...)
		}
	}
	e := matrix.Echelon[W]{Ring: matrix.OverLocal(ring, precision), OnPivot: func(int, int) error { return ctx.Err() }}
	check(e.Eliminate(rows, n))
	if e.Rank() < n {
		check(errUnproved)
	}
	check(e.Reduce())
	for j := n; j < len(vectors); j++ {
		solution := px.Vector(n)
		for step, row := range rows {
			copy(px.Coeff(solution, e.Columns[step]), px.Coeff(row, j))
		}
		solutions = append(solutions, solution)
	}
	return solutions
}

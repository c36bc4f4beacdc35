package lift

import (
	"math/big"
	"slices"

	"github.com/cas/cas/algos/internal/matrix"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/algebra/monomial"
)

// An intMatrix has entries in 0..p-1, which are replaced and never changed.
type intMatrix [][]*big.Int

func (f *Field[W]) reduced(v *big.Int) *big.Int { return v.Mod(v, f.Size) }

func (f *Field[W]) times(a, b *big.Int) *big.Int { return f.reduced(new(big.Int).Mul(a, b)) }

func (f *Field[W]) over(a, b *big.Int) *big.Int {
	return f.times(a, new(big.Int).ModInverse(b, f.Size))
}

func (f *Field[W]) minus(a *big.Int) *big.Int { return f.reduced(new(big.Int).Neg(a)) }

// addRow sets z += c·x.
func (f *Field[W]) addRow(z, x []*big.Int, c *big.Int) {
	if c.Sign() == 0 {
		return
	}
	check(f.budget.Spend(10 * float64(len(x))))
	for i, entry := range x {
		if entry.Sign() != 0 {
			check(f.budget.Spend(100 + 3*f.step))
			product := new(big.Int).Mul(entry, c)
			z[i] = f.reduced(product.Add(product, z[i]))
		}
	}
}

// echelon brings the rows to reduced echelon form, and returns the pivots' columns.
func (f *Field[W]) echelon(rows intMatrix, columns int) (pivots []int) {
	vectors := make([][]W, len(rows))
	for i, row := range rows {
		vectors[i] = f.Vector(columns)
		for j, entry := range row {
			if entry.Sign() != 0 {
				f.Ring().SetInt(f.Coeff(vectors[i], j), entry)
			}
		}
	}
	e := matrix.Echelon[W]{Ring: matrix.OverField(f.Polys), Leftmost: true}
	paid := 0
	e.OnPivot = func(int, int) error {
		operations := 1 + e.Cost.RowOperations - paid
		paid = e.Cost.RowOperations
		return f.budget.Spend(float64(operations*columns) * f.step / 2)
	}
	check(e.Eliminate(vectors, columns))
	check(e.Reduce())
	for i, vector := range vectors {
		rows[i] = zeroRow(columns)
		for place, column := range e.Columns {
			if entry := f.Coeff(vector, place); !core.IsZero(entry) {
				rows[i][column] = f.Ints(entry)[0]
			}
		}
	}
	return e.Columns[:e.Rank()]
}

func zeroRow(n int) []*big.Int { return slices.Repeat([]*big.Int{new(big.Int)}, n) }

// A form is the quadratic polynomial Σ form[i][j]·x_i·x_j, in which the last variable is 1. Only the sum of form[i][j] and form[j][i] matters.
type form = intMatrix

func (f *Field[W]) formOf(g Poly, variables []int) form {
	n := len(variables)
	check(f.budget.Spend(20 * float64(n) * float64(n)))
	q := make(form, n+1)
	for i := range q {
		q[i] = zeroRow(n + 1)
	}
	for t, m := range g.Monomials {
		places := []int{n, n}
		for variable, exponent := range m.Powers {
			place, _ := slices.BinarySearch(variables, variable)
			places = append(places, slices.Repeat([]int{place}, exponent)...)
		}
		q[places[len(places)-1]][places[len(places)-2]] = g.Coefficients[t]
	}
	return q
}

// partial returns the derivative in x_i, as a row.
func (f *Field[W]) partial(q form, i int) []*big.Int {
	row := slices.Clone(q[i])
	for j, other := range q {
		if other[i].Sign() != 0 {
			row[j] = f.reduced(new(big.Int).Add(row[j], other[i]))
		}
	}
	return row
}

// replace puts the linear form value, which lacks x_i, in x_i's place.
func (f *Field[W]) replace(q form, i int, value []*big.Int) {
	square, cross := q[i][i], f.partial(q, i)
	cross[i] = new(big.Int)
	q[i] = zeroRow(len(q))
	f.addRow(cross, value, square)
	for j, row := range q {
		row[i] = new(big.Int)
		f.addRow(row, cross, value[j])
	}
}

// solved returns the value of x_i at which a linear form is zero.
func (f *Field[W]) solved(row []*big.Int, i int) []*big.Int {
	value := zeroRow(len(row))
	f.addRow(value, row, f.over(big.NewInt(-1), row[i]))
	value[i] = new(big.Int)
	return value
}

// quadric surveys one equation of degree at most 2, modulo any prime, by linear algebra.
func (f *Field[W]) quadric(e Equation, variables []int) Survey {
	n := len(variables)
	s := Survey{Variables: variables, Smooth: f.zerosOf(f.formOf(e.Poly, variables))}
	if !e.Deep {
		return s
	}
	q, conditions := f.formOf(e.Poly, variables), make(intMatrix, n)
	for i := range conditions {
		conditions[i] = f.partial(q, i)
	}
	pivots := f.echelon(conditions, n+1)
	if slices.Contains(pivots, n) {
		return s
	}
	// Where the gradient is zero the polynomial is constant or, modulo 2, a square and so linear as a function.
	for i, pivot := range pivots {
		f.replace(q, pivot, f.solved(conditions[i], pivot))
	}
	value := zeroRow(n + 1)
	for i := range q {
		value[i] = q[i][i]
	}
	conditions = append(conditions, value)
	if pivots = f.echelon(conditions, n+1); slices.Contains(pivots, n) {
		return s
	}
	cell := f.cellOf(conditions, pivots, variables)
	s.Smooth.Sub(s.Smooth, finite.Power(f.Size, n-len(cell)))
	s.Singular = []Cell{cell}
	return s
}

// cellOf returns the solutions of linear conditions in reduced echelon form.
func (f *Field[W]) cellOf(conditions intMatrix, pivots, variables []int) (cell Cell) {
	for i, pivot := range pivots {
		value := f.solved(conditions[i], pivot)
		digit := Digit{Variable: variables[pivot], Value: value[len(variables)]}
		for j, variable := range variables {
			if value[j].Sign() != 0 {
				digit.Form = withTerm(digit.Form, monomial.Of(variable, 1), value[j])
			}
		}
		cell = append(cell, digit)
	}
	return cell
}

// Hyperplane returns the zeros of a linear polynomial.
func (f *Field[W]) Hyperplane(g Poly) Cell {
	row := append(slices.Clone(g.Coefficients), new(big.Int))
	variables := monomial.Variables(g.Monomials)
	return f.cellOf(intMatrix{row[:len(variables)+1]}, []int{0}, variables)
}

// zerosOf counts the zeros of a form, which it destroys. It takes off squares and hyperbolic planes, until
// a constant is left or a linear part, which makes all values equally common.
func (f *Field[W]) zerosOf(q form) *big.Int {
	n := len(q) - 1
	even := finite.Power(f.Size, n-1)
	rank, determinant := 0, big.NewInt(1)
	for i := range n {
		if f.Size.Bit(0) == 0 { // as a function x² is x
			q[i][n], q[i][i] = f.reduced(new(big.Int).Add(q[i][n], q[i][i])), new(big.Int)
		}
		derivative := f.partial(q, i)
		switch other := slices.IndexFunc(derivative, func(c *big.Int) bool { return c.Sign() != 0 }); {
		case q[i][i].Sign() != 0:
			rank, determinant = rank+1, f.times(determinant, q[i][i])
			f.replace(q, i, f.solved(derivative, i))
		case other == n:
			return new(big.Int).Set(even)
		case other >= 0: // x_i·L + R has the excess of R on L = 0
			rank, determinant = rank+2, f.minus(determinant)
			f.replace(q, i, zeroRow(n+1))
			f.replace(q, other, f.solved(derivative, other))
		}
	}
	constant, excess := q[n][n], big.NewInt(-1)
	switch {
	case rank%2 == 1:
		excess.SetInt64(int64(f.character(rank/2+1, f.times(determinant, constant))))
	case constant.Sign() == 0:
		excess.Add(excess, f.Size)
		fallthrough
	default:
		excess.Mul(excess, big.NewInt(int64(f.character(rank/2, determinant))))
	}
	return excess.Mul(excess, finite.Power(f.Size, n-1-rank/2)).Add(excess, even)
}

// character returns the quadratic character of (-1)^signs·v. Modulo 2 it is v.
func (f *Field[W]) character(signs int, v *big.Int) int {
	if f.Size.Bit(0) == 0 {
		return v.Sign()
	}
	if signs%2 == 1 {
		v = f.minus(v)
	}
	return big.Jacobi(v, f.Size)
}

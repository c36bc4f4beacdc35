package variety

import (
	"math/big"
	"slices"

	"github.com/cas/cas/algos/internal/matrix"
	"github.com/cas/cas/core"
)

// A form is the quadratic polynomial Σ rows[i][j]·x_i·x_j over j ≥ i, in which the last variable is 1.
type form[W comparable] struct {
	field *Field[W]
	rows  [][]W
}

// byQuadric counts the zeros of one quadratic polynomial Q in n variables, on its matrix.
//
// With an additive character ψ, they number q^(n-1) + (1/q)·Σ_{t≠0} G(t), where G(t) = Σ_x ψ(t·Q(x)).
// G multiplies over parts in separate variables, so Q is taken apart into squares and planes.
func (f *Field[W]) byQuadric(p problem[W]) *big.Int {
	if len(p.atoms[vanishing]) != 1 || !p.isPlain() || p.atoms[vanishing][0].Degree() != 2 {
		return nil
	}
	g := f.formOf(p.atoms[vanishing][0])
	var rank int
	var excess *big.Int
	if f.isOdd() {
		rank, excess = g.oddExcess()
	} else {
		rank, excess = g.evenExcess()
	}
	return add(f.power(p.dimension-1), mul(excess, f.power(p.dimension-1-rank/2)))
}

func (f *Field[W]) formOf(a *atom[W]) form[W] {
	n := len(a.variables)
	g := form[W]{f, f.newRows(n+1, n+1)}
	f.spend(50 * terms(a.poly))
	for t, m := range a.Monomials {
		places := make([]int, 0, 4)
		for x, e := range m.Powers {
			place, _ := slices.BinarySearch(a.variables, x)
			for range e {
				places = append(places, place)
			}
		}
		places = append(places, n, n)
		copy(g.at(places[0], places[1]), f.Coeff(a.Coefficients, t))
	}
	return g
}

// at returns the coefficient of x_i·x_j, in place.
func (g form[W]) at(i, j int) []W { return g.field.Coeff(g.rows[min(i, j)], max(i, j)) }

// take removes the terms a·x_i² + x_i·L, and returns a and the vector L.
func (g form[W]) take(i int) (a, linear []W) {
	g.field.spend(10 * float64(len(g.rows)))
	a, linear = slices.Clone(g.at(i, i)), g.field.Vector(len(g.rows))
	clear(g.at(i, i))
	for j := range g.rows {
		copy(g.field.Coeff(linear, j), g.at(i, j))
		clear(g.at(i, j))
	}
	return a, linear
}

// addProduct adds c·L·M, for linear forms L and M.
func (g form[W]) addProduct(c, left, right []W) {
	k := g.field
	if core.IsZero(c) {
		return
	}
	ring, width := matrix.OverField(k.Polys), k.Width()
	for i, row := range g.rows {
		if l := k.Coeff(left, i); !core.IsZero(l) {
			k.spend(100 + float64(len(g.rows)-i)*k.step/2)
			ring.AddScaled(row[i*width:], right[i*width:], k.Times(l, c))
		}
		if m := k.Coeff(right, i); !core.IsZero(m) && i+1 < len(g.rows) {
			k.spend(100 + float64(len(g.rows)-i)*k.step/2)
			ring.AddScaled(row[(i+1)*width:], left[(i+1)*width:], k.Times(m, c))
		}
	}
}

// partner returns a later variable that is in a term with x_i, or -1.
func (g form[W]) partner(i int) int {
	for j := i + 1; j < len(g.rows)-1; j++ {
		if !core.IsZero(g.at(i, j)) {
			return j
		}
	}
	return -1
}

// takePlane removes a·x² + c·xy + b·y² + x·L + y·M, for x = x_i and y = x_j, whose D = c² - 4ab is not zero.
// Moved to its centre, that is the binary form plus (b·L² - c·L·M + a·M²)/D, and the form keeps the latter.
func (g form[W]) takePlane(i, j int) (a, b, c []W) {
	k := g.field
	c = slices.Clone(g.at(i, j))
	clear(g.at(i, j))
	a, left := g.take(i)
	b, right := g.take(j)
	inverse := k.inverse(k.added(k.Times(c, c), k.multiplied(-4, a, b)))
	g.addProduct(k.Times(b, inverse), left, left)
	g.addProduct(k.multiplied(-1, c, inverse), left, right)
	g.addProduct(k.Times(a, inverse), right, right)
	return a, b, c
}

// oddExcess destroys the form. It returns a rank r and an e such that the zeros number q^(n-1) + e·q^(n-1-⌊r/2⌋).
func (g form[W]) oddExcess() (rank int, excess *big.Int) {
	k := g.field
	n, determinant := len(g.rows)-1, k.Element(1)
	for i := range n {
		if !core.IsZero(g.at(i, i)) { // a·x² + x·L is a square, less L²/4a
			a, linear := g.take(i)
			g.addProduct(k.inverse(k.multiplied(-4, a)), linear, linear)
			rank, determinant = rank+1, k.Times(determinant, a)
		} else if j := g.partner(i); j >= 0 {
			g.takePlane(i, j)
			rank, determinant = rank+2, k.Neg(determinant)
		} else if !core.IsZero(g.at(i, n)) { // a linear part makes all values equally common
			return 0, new(big.Int)
		}
	}
	if (rank+1)/2%2 == 1 {
		determinant = k.Neg(determinant)
	}
	c := g.at(n, n)
	if rank%2 == 1 {
		return rank, big.NewInt(k.character(k.Times(determinant, c)))
	}
	return rank, mul(big.NewInt(k.character(determinant)), g.overUnits(c))
}

// overUnits returns Σ_{t≠0} ψ(t·c).
func (g form[W]) overUnits(c []W) *big.Int {
	if core.IsZero(c) {
		return g.field.units()
	}
	return big.NewInt(-1)
}

// evenExcess is oddExcess for characteristic 2, where ψ is the sign of the trace. A plane's G(t) is q·ψ(ab/c²).
// As ψ(u²) = ψ(u), that of a·x² + l·x is q where t·l² = a, and 0 elsewhere.
func (g form[W]) evenExcess() (rank int, excess *big.Int) {
	k := g.field
	n, arf := len(g.rows)-1, k.Vector(1)
	var only []W // the t that is left, once a variable has asked for one
	for i := range n {
		if j := g.partner(i); j >= 0 {
			a, b, c := g.takePlane(i, j)
			rank, arf = rank+2, k.added(arf, k.multiplied(1, a, b, k.inverse(k.Times(c, c))))
			continue
		}
		a, l := g.at(i, i), g.at(i, n)
		if core.IsZero(a) && core.IsZero(l) {
			continue
		}
		if core.IsZero(a) || core.IsZero(l) {
			return 0, new(big.Int)
		}
		t := k.Times(a, k.inverse(k.Times(l, l)))
		if only != nil && !slices.Equal(t, only) {
			return 0, new(big.Int)
		}
		only = t
	}
	if only != nil {
		return rank, big.NewInt(k.traceSign(k.added(arf, k.Times(only, g.at(n, n)))))
	}
	return rank, mul(big.NewInt(k.traceSign(arf)), g.overUnits(g.at(n, n)))
}

// byPencil counts the common zeros of two quadrics Q and R from the zeros of each of their combinations.
// A point is on all of Q + t·R and R if it is on both, and otherwise on just one of those q + 1.
func (f *Field[W]) byPencil(p problem[W]) *big.Int {
	equations := p.atoms[vanishing]
	if len(equations) != 2 || !p.isPlain() || p.held != 0 || !f.isOdd() || equations[0].Degree() != 2 || equations[1].Degree() != 2 {
		return nil
	}
	t := slices.Max(p.variables()) + 1
	pencil := problem[W]{dimension: p.dimension + 1, advice: advice{held: t + 1}}
	sum := f.total(f.where(pencil, vanishing, f.plus(equations[0].poly, 1, f.times(f.variable(t), equations[1].poly))))
	sum = sub(add(sum, f.total(p.without(vanishing, equations[0]))), f.power(p.dimension))
	return sum.Quo(sum, f.Size)
}

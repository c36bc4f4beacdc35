package quadric

import (
	"cmp"
	"maps"
	"math/big"
	"slices"

	"github.com/cas/cas/algos/internal/intfactor"
	"github.com/cas/cas/algos/internal/work"
)

// A splitting takes Jordan's blocks off a matrix modulo a power of p.
//
// A pivot is one variable or two, whose own minor is p^e times an invertible one while p^e divides the rest of their
// rows, the border aside. So shifting them by integral multiples of the other variables parts them from those.
// The invariant is that f, changed by a multiple of the modulus, is distributed as the form plus what the matrix has left.
type splitting struct {
	matrix
	p, modulus *big.Int
	budget     *work.Budget
	form       normalForm
	// err is the first refusal, after which results mean nothing.
	err error
}

func split(m matrix, p *big.Int, precision int, budget *work.Budget) (normalForm, error) {
	s := &splitting{matrix: newMatrix(len(m)), p: p, budget: budget, form: normalForm{linear: never}}
	if bits := precision * p.BitLen(); !s.spend(productCost(bits, bits) + 100*float64(len(m))) {
		return s.form, s.err
	}
	s.modulus = new(big.Int).Exp(p, big.NewInt(int64(precision)), nil)
	for i, row := range m {
		for j, entry := range row {
			if i <= j && s.spend(200) {
				s.set(i, j, s.reduced(new(big.Int).Set(entry)))
			}
		}
	}
	// Short rows go first, to keep the matrix sparse. A sweep takes those no longer than the shortest that the last left.
	for length := 0; length < never && s.spend(5*float64(len(m))); {
		shortest := never
		for i := range s.border() {
			for s.err == nil && 0 < len(s.matrix[i]) && len(s.matrix[i]) <= length {
				s.take(s.pivotFrom(i))
			}
			if len(s.matrix[i]) > 0 {
				shortest = min(shortest, len(s.matrix[i]))
			}
		}
		length = shortest
	}
	s.form.unit, s.form.constant = s.diagonal(s.border())
	return s.form, s.err
}

func (s *splitting) spend(steps float64) bool {
	if s.err == nil {
		s.err = s.budget.Spend(steps)
	}
	return s.err == nil
}

// reduced keeps the sign, so that a short negative number stays short. It changes x.
func (s *splitting) reduced(x *big.Int) *big.Int {
	if x.CmpAbs(s.modulus) >= 0 && s.spend(2*productCost(x.BitLen()-s.modulus.BitLen(), s.modulus.BitLen())) {
		x.Rem(x, s.modulus)
	}
	return x
}

func (s *splitting) times(a, b *big.Int) *big.Int {
	product := new(big.Int)
	if s.spend(productCost(a.BitLen(), b.BitLen())) {
		product.Mul(a, b)
	}
	return product
}

// cross returns ab - cd.
func (s *splitting) cross(a, b, c, d *big.Int) *big.Int {
	product := s.times(a, b)
	return s.reduced(product.Sub(product, s.times(c, d)))
}

// factored returns x as unit·p^exponent.
func (s *splitting) factored(x *big.Int) (unit *big.Int, exponent int) {
	if x.Sign() == 0 || !s.spend(100+productCost(x.BitLen(), s.p.BitLen())) {
		return zero, never
	}
	unit, exponent = intfactor.Remove(x, s.p)
	s.spend(4 * productCost(x.BitLen(), x.BitLen()-unit.BitLen()))
	return unit, exponent
}

func (s *splitting) valuation(i, j int) int {
	_, exponent := s.factored(s.at(i, j))
	return exponent
}

// diagonal returns the coefficient of x_i², factored: that in f at 2, and elsewhere in 2f, which has the same integral.
func (s *splitting) diagonal(i int) (unit *big.Int, exponent int) {
	if unit, exponent = s.factored(s.at(i, i)); isTwo(s.p) && exponent != never {
		exponent--
	}
	return unit, exponent
}

// lowest returns the column of least valuation in a row, the border aside. It prefers the diagonal, then short rows.
func (s *splitting) lowest(i int) (column, least int) {
	column, least = i, s.valuation(i, i)
	for j := range s.matrix[i] {
		if j == i || j == s.border() {
			continue
		}
		v := s.valuation(i, j)
		if v < least || v == least && column != i && cmp.Or(len(s.matrix[j])-len(s.matrix[column]), j-column) < 0 {
			column, least = j, v
		}
	}
	return column, least
}

// pivotFrom walks from a row to lower valuations until it finds a pivot, which it returns with its e.
func (s *splitting) pivotFrom(i int) (pivot []int, e int) {
	j, e := s.lowest(i)
	for j != i {
		next, lower := s.lowest(j)
		if next != j && lower == e {
			return []int{i, j}, e
		}
		i, j, e = j, next, lower
	}
	return []int{i}, e
}

// take moves a pivot from the matrix to the form.
func (s *splitting) take(pivot []int, e int) {
	linear := never
	var others []int
	for _, i := range pivot {
		linear = min(linear, s.valuation(i, s.border()))
		others = slices.AppendSeq(others, maps.Keys(s.matrix[i]))
	}
	if !s.spend(1000 + 200*float64(len(others))) {
		return
	}
	isCentred := linear >= e
	others = slices.DeleteFunc(others, func(j int) bool { return slices.Contains(pivot, j) })
	slices.Sort(others)
	others = slices.Compact(others)
	// Only a block with an integral centre is moved there, which changes the constant.
	shifted := others
	if !isCentred {
		shifted = others[:len(others)-1]
	}
	if len(shifted) > 0 {
		s.eliminate(pivot, e, shifted, others)
	}
	b := block{exponent: e}
	if i, j := pivot[0], pivot[len(pivot)-1]; i == j {
		b.unit, b.exponent = s.diagonal(i)
	} else {
		b.isAnisotropic = isTwo(s.p) && s.valuation(i, i) == e+1 && s.valuation(j, j) == e+1
	}
	switch {
	case isCentred:
		s.form.blocks = append(s.form.blocks, b)
	case linear == b.exponent: // at 2, x² + ux is uniform on the even numbers
		s.form.linear = min(s.form.linear, linear+1)
	default: // the linear part dominates, and by Hensel's lemma the block is distributed as it is
		s.form.linear = min(s.form.linear, linear)
	}
	for _, i := range pivot {
		for j := range s.matrix[i] {
			delete(s.matrix[j], i)
		}
		s.matrix[i] = nil
	}
}

// eliminate forms Schur's complement in the shifted rows, which are the first of the columns.
func (s *splitting) eliminate(pivot []int, e int, shifted, columns []int) {
	if !s.spend(productCost(e*s.p.BitLen(), e*s.p.BitLen())) {
		return
	}
	power := new(big.Int).Exp(s.p, big.NewInt(int64(e)), nil)
	scaled := func(i, j int) *big.Int {
		s.spend(2 * productCost(s.at(i, j).BitLen(), power.BitLen()))
		return new(big.Int).Quo(s.at(i, j), power)
	}
	// The minor over p^e is (a b; b c), and one variable is padded with the identity.
	x, y, isPlane := pivot[0], pivot[len(pivot)-1], len(pivot) == 2
	a, b, c := scaled(x, x), zero, big.NewInt(1)
	if isPlane {
		b, c = scaled(x, y), scaled(y, y)
	}
	inverse := s.inverse(s.cross(a, c, b, b))
	for first, j := range shifted {
		u, v := scaled(x, j), zero
		if isPlane {
			v = scaled(y, j)
		}
		alongX := s.reduced(s.times(inverse, s.cross(c, u, b, v)))
		alongY := s.reduced(s.times(inverse, s.cross(a, v, b, u)))
		for _, k := range columns[first:] {
			entry := s.times(alongX, s.at(x, k))
			if isPlane {
				entry.Add(entry, s.times(alongY, s.at(y, k)))
			}
			if s.err == nil && s.matrix[j][k] == nil { // fill-in may be quadratic in the size of f
				s.err = s.budget.Keep(100 + min(entry.BitLen(), s.modulus.BitLen())/4)
			}
			if !s.spend(250) {
				return
			}
			s.set(j, k, s.reduced(entry.Sub(s.at(j, k), entry)))
		}
	}
}

func (s *splitting) inverse(unit *big.Int) *big.Int {
	if unit.BitLen() == 1 || !s.spend(gcdCost(unit.BitLen(), s.modulus.BitLen())) {
		return unit
	}
	inverse := new(big.Int)
	if new(big.Int).GCD(inverse, nil, unit, s.modulus).BitLen() != 1 {
		s.err = notPrime(s.p)
	}
	return inverse
}

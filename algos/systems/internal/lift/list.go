package lift

import (
	"iter"
	"maps"
	"math/big"
	"slices"

	"github.com/cas/cas/algos/systems/internal/linear"
	"github.com/cas/cas/internal/algebra/finite"
)

// A Walk says how solutions are listed.
type Walk struct {
	Primitive bool
	// Blind does without the counts that keep a walk out of empty classes, and may thus find a solution where those are too hard.
	Blind bool
	// Start varies the order of the digits. With 0 they rise.
	Start int64
	// Endless renews the budget at each solution, so that it bounds the wait for the next.
	Endless bool
}

// A class is the points x ≡ offsets (mod p^lengths), with the system that is left of them.
type class[W comparable] struct {
	node[W]
	offsets []*big.Int
	lengths []int
	// isZero says that the solutions must be primitive, and no first digit is a unit yet.
	isZero bool
}

// Solutions yields each solution as a new list. The order is fixed, but is not sorted.
func (l *Lifter[W]) Solutions(w Walk, yield func([]*big.Int) bool) (err error) {
	defer catch(&err)
	if l.isConsistent {
		whole := class[W]{l.root, slices.Repeat([]*big.Int{new(big.Int)}, l.unknowns), make([]int, l.unknowns), w.Primitive}
		l.walk(w, whole, l.weight(w, whole), yield)
	}
	return nil
}

// weight returns the measure of a class's wanted solutions, or 1 for a blind walk.
func (l *Lifter[W]) weight(w Walk, c class[W]) measure {
	switch {
	case w.Blind:
		return share(0)
	case c.isZero:
		return l.withoutZero(c.node, l.measureOf(c.node), c.lengths)
	}
	return l.measureOf(c.node)
}

func (l *Lifter[W]) walk(w Walk, c class[W], left measure, yield func([]*big.Int) bool) bool {
	if left.count.Sign() == 0 || c.isZero && !slices.Contains(c.lengths, 0) {
		return true
	}
	if c.isLinear() && !c.isZero {
		return l.walkLinear(w, c, yield)
	}
	variable, values := l.nextDigits(w, c)
	step := finite.Power(l.P, c.lengths[variable])
	for value := range values {
		n, ok := l.normalised(l.inCell(c.node, Cell{{Variable: variable, Value: value}}))
		if !ok {
			continue
		}
		child := class[W]{n, slices.Clone(c.offsets), slices.Clone(c.lengths), c.isZero && (value.Sign() == 0 || c.lengths[variable] > 0)}
		offset := new(big.Int).Mul(value, step)
		child.offsets[variable] = offset.Add(offset, c.offsets[variable])
		child.lengths[variable]++
		weight := l.weight(w, child)
		if !l.walk(w, child, weight, yield) {
			return false
		}
		if !w.Blind {
			if left = l.plus(left, -1, weight.times(share(1))); left.count.Sign() == 0 {
				break
			}
		}
	}
	return true
}

// nextDigits chooses a variable, and the digits to try. Modulo a large prime they must be few, or mostly right.
func (l *Lifter[W]) nextDigits(w Walk, c class[W]) (int, iter.Seq[*big.Int]) {
	start := w.Start * int64(1+slices.Max(c.lengths))
	from := func(values []*big.Int) iter.Seq[*big.Int] {
		at := int(start % int64(max(1, len(values))))
		return slices.Values(slices.Concat(values[at:], values[:at]))
	}
	if len(c.node) == 0 {
		return slices.Index(c.lengths, 0), l.residues(start)
	}
	if variable, values, ok := l.fewDigits(c.node); ok {
		return variable, from(values)
	}
	residuals, _ := l.core(c.node)
	variables := variablesOf(residuals)
	const large = 12 // bits
	switch {
	case len(residuals) == 0:
		return slices.Max(c.active()), l.residues(start)
	case l.P.BitLen() <= large:
	case len(variables) == 2 && len(residuals) > 1:
		if values, ok := l.field.Projection(residuals, variables[0], variables[1]); ok {
			return variables[0], from(values)
		}
	case !w.Blind || len(residuals) == 1 && residuals[0].Degree() <= 2:
		for i := range residuals {
			residuals[i].Deep = true
		}
		if s := l.surveyOf(residuals); s.made && s.Smooth.Sign() == 0 {
			if variable, values, ok := fixedDigit(s.Singular); ok {
				return variable, from(values)
			}
		}
	}
	return variables[len(variables)-1], l.residues(start)
}

// fixedDigit returns a variable that is constant in every cell, with its values.
func fixedDigit(cells []Cell) (variable int, values []*big.Int, ok bool) {
	found := map[int][]*big.Int{}
	for _, cell := range cells {
		for _, digit := range cell {
			if digit.Form.Monomials == nil {
				found[digit.Variable] = append(found[digit.Variable], digit.Value)
			}
		}
	}
	for _, variable := range slices.Sorted(maps.Keys(found)) {
		if values = found[variable]; len(values) == len(cells) {
			slices.SortFunc(values, (*big.Int).Cmp)
			return variable, slices.CompactFunc(values, func(a, b *big.Int) bool { return a.Cmp(b) == 0 }), true
		}
	}
	return 0, nil, false
}

// walkLinear yields the solutions of a linear class without more digits. Every class is linear from half its length on.
func (l *Lifter[W]) walkLinear(w Walk, c class[W], yield func([]*big.Int) bool) bool {
	all := make([]int, l.unknowns)
	for i := range all {
		all[i] = i
	}
	e := l.eliminated(c.node, all)
	if !e.Soluble {
		return true
	}
	lattice := l.image(must(e.Lattice()), c)
	for point := range lattice.All(l.Int()) {
		if !yield(point) {
			return false
		}
		if w.Endless {
			if l.Budget.Renew(); l.Budget.IsCrowded() {
				l.forget()
			}
		}
	}
	return true
}

// image returns the points offset + p^length·y, each once, for the y of a lattice.
func (l *Lifter[W]) image(solved *linear.Lattice, c class[W]) *linear.Lattice {
	stretched := func(y []*big.Int) []W {
		x := l.Vector(l.unknowns + 1)
		for i, v := range y {
			copy(l.Coeff(x, i), l.Shifted(l.Of(v), c.lengths[i]))
		}
		return x
	}
	var generators [][]W
	for _, generator := range solved.Generators {
		generators = append(generators, stretched(generator))
	}
	check(l.Budget.Spend(float64(l.unknowns*(1+len(generators))) * (300 + l.Step*float64(l.unknowns))))
	lattice := must(linear.Eliminate(l.Ring, generators, l.unknowns)).Span()
	lattice.Point = l.Ints(l.Padded(l.Add(stretched(solved.Point), l.FromInts(c.offsets...)), l.unknowns))
	return lattice
}

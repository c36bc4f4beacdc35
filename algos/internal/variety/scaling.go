package variety

import (
	"math/big"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/monomial"
)

// A grading has a weight for each variable of a problem, under which each of its polynomials is homogeneous.
// Then x_i → λ^(w_i)·x_i keeps all the conditions, and multiplies the characters by a power of χ(λ).
type grading []int64

// gradings returns a basis of them, or of some of them if the weights grow large.
func (f *Field[W]) gradings(p problem[W], variables []int) (basis []grading) {
	n := len(variables)
	f.spend(float64(n * n))
	for i := range n {
		basis = append(basis, make(grading, n))
		basis[i][i] = 1
	}
	for _, a := range p.all {
		for _, m := range a.Monomials[1:] {
			f.spend(float64(len(basis) * (20 + 20*m.Len() + n/4)))
			basis, _ = kernel(basis, func(w grading) int64 { return w.of(m, variables) - w.of(a.Monomials[0], variables) })
			if len(basis) == 0 {
				return nil
			}
		}
	}
	return basis
}

func (w grading) of(m monomial.M, variables []int) (weight int64) {
	for x, e := range m.Powers {
		place, _ := slices.BinarySearch(variables, x)
		weight += int64(e) * w[place]
	}
	return weight
}

// kernel runs Euclid's algorithm on the values of a linear form. It returns gradings on which the form is zero, and one
// on which it is least but not zero, or nil. It drops those with large weights, so that nothing overflows.
func kernel(basis []grading, form func(grading) int64) (zeros []grading, least grading) {
	const most = 1 << 14
	leastValue := int64(0)
	for _, w := range basis {
		for value := form(w); value != 0 && w != nil; {
			if least == nil {
				least, leastValue, w = w, value, nil
				break
			}
			k := leastValue / value
			if max(k, -k) > most {
				return zeros, least
			}
			next := slices.Clone(least)
			for i := range next {
				next[i] -= k * w[i]
			}
			least, leastValue, w, value = w, value, next, leastValue-k*value
			if slices.Max(w) > most || slices.Min(w) < -most {
				w = nil
			}
		}
		if w != nil {
			zeros = append(zeros, w)
		}
	}
	return zeros, least
}

// A scaling is a grading with a variable x whose weight is not zero. Its orbits meet x = c for one c of each of some classes.
type scaling struct {
	x, classes int
	// isOdd says that the characters are multiplied by χ(λ).
	isOdd bool
}

// bestScaling returns one with the fewest classes, among those of the candidates.
func (f *Field[W]) bestScaling(p problem[W], candidates []int) (best scaling, ok bool) {
	const mostVariables = 256
	if len(candidates) == 0 || p.dimension == 1 || p.dimension > mostVariables {
		return best, false
	}
	variables := p.variables()
	basis := f.gradings(p, variables)
	for _, x := range candidates {
		f.spend(float64(len(basis) * len(variables)))
		place, _ := slices.BinarySearch(variables, x)
		_, w := kernel(basis, func(w grading) int64 { return w[place] })
		if w == nil {
			continue
		}
		s := scaling{x: x, classes: f.inUnits(int(max(w[place], -w[place])))}
		for _, a := range p.atoms[signed] {
			s.isOdd = s.isOdd != (w.of(a.Monomials[0], variables)%2 != 0)
		}
		if s.isOdd || s.classes == 1 {
			return s, true
		}
		if !ok || s.classes < best.classes {
			best, ok = s, true
		}
	}
	return best, ok
}

// byUnitScaling scales an unknown that is not zero to 1.
func (f *Field[W]) byUnitScaling(p problem[W]) *big.Int {
	if s, ok := f.bestScaling(p, p.units()); ok && (s.isOdd || s.classes == 1) {
		return f.dividedOut(p, s)
	}
	return nil
}

// byScaling divides out any scaling.
func (f *Field[W]) byScaling(p problem[W]) *big.Int {
	if s, ok := f.bestScaling(p, p.variables()); ok {
		return f.dividedOut(p, s)
	}
	return nil
}

// dividedOut sums over x = 0 and over one x of each class modulo the powers λ^w, which all give the same.
// If a scaling changes the sum's sign, that is zero.
func (f *Field[W]) dividedOut(p problem[W], s scaling) *big.Int {
	sum := new(big.Int)
	if s.isOdd {
		return sum
	}
	size := new(big.Int).Quo(f.units(), big.NewInt(int64(s.classes)))
	c, generator := f.Element(1), f.classGenerator(s.classes)
	for range s.classes {
		sum.Add(sum, f.total(f.fixed(p, s.x, c)))
		c = f.Times(c, generator)
	}
	sum.Mul(sum, size)
	if slices.Contains(p.units(), s.x) {
		return sum
	}
	return sum.Add(sum, f.total(f.fixed(p, s.x, f.Vector(1))))
}

// classGenerator returns a unit that generates the units modulo their n-th powers, for a divisor n of q - 1.
// That is one which is no l-th power for any prime l that divides n.
func (f *Field[W]) classGenerator(n int) []W {
	if n == 1 {
		return f.Element(1)
	}
	var exponents []*big.Int
	for l := 2; n > 1; l++ {
		if n%l == 0 {
			exponents = append(exponents, new(big.Int).Quo(f.units(), big.NewInt(int64(l))))
		}
		for n%l == 0 {
			n /= l
		}
	}
	for i := uint64(0); ; i++ {
		c := f.trial(i)
		isPower := func(e *big.Int) bool { return slices.Equal(f.raised(c, e), f.One()) }
		if !core.IsZero(c) && !slices.ContainsFunc(exponents, isPower) {
			return c
		}
	}
}

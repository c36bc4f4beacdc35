package variety

import (
	"encoding/binary"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/parallel"
	"github.com/cas/cas/internal/machine/progress"
	"github.com/cas/cas/internal/machine/tuning"
)

// gridFor returns a grid for trying all points or, modulo a larger prime, all fibres of one variable. It comes with
// the order of its variables and its cost, which is infinite if the prime is too large.
func (f *Field[W]) gridFor(equations []intEquation, variables []int) (g *grid, order []int, cost float64) {
	const fewResidues = 8
	if !f.isPrime() || f.size(1) >= mostWord {
		return nil, nil, math.Inf(1)
	}
	order, degree := leastDegreeLast(equations, variables)
	p := f.Size.Uint64()
	g = newGrid(p, equations, order, p > fewResidues && uint64(degree) < p && degree <= mostFibreDegree)
	if len(variables) == 2 && !f.isRepeated { // one curve is promised up to 10^7, and has all the cores
		return g, order, g.cost() / 8
	}
	return g, order, g.cost()
}

// enumerate surveys a grid, which the caller has paid for.
func (f *Field[W]) enumerate(g *grid, order []int) Survey[W] {
	n, p := len(order), g.n
	const piece, round = 1 << 11, 64
	total, isSmooth := tally{}, f.newSmoothness(g)
	for start := 0; start < g.fibres(); start += piece * round {
		check(progress.Step(f.budget.Context(), "counting points", start, g.fibres()))
		tallies := make([]tally, min(round, (g.fibres()-start+piece-1)/piece))
		parallel.For(len(tallies), true, func(i int) {
			tallies[i] = g.tally(start+i*piece, min(g.fibres(), start+(i+1)*piece), f.newSmoothness(g))
		})
		for _, t := range tallies {
			total.smooth, total.singular = total.smooth+t.smooth, append(total.singular, t.singular...)
			check(f.budget.Keep(len(t.singular) * 64 * n))
			for _, left := range t.left {
				f.finish(g, left, &total, isSmooth)
			}
		}
	}
	s := Survey[W]{Smooth: new(big.Int).SetUint64(total.smooth)}
	for _, point := range mergeLines(total.singular, p) {
		s.Singular = append(s.Singular, f.cellOf(order, point))
	}
	return s
}

// leastDegreeLast returns the variables in that order, and that degree.
func leastDegreeLast(equations []intEquation, variables []int) (order []int, degree int) {
	degrees := map[int]int{}
	for _, e := range equations {
		for _, m := range e.Monomials {
			for variable, exponent := range m.Powers {
				degrees[variable] = max(degrees[variable], exponent)
			}
		}
	}
	order = slices.SortedStableFunc(slices.Values(variables), func(a, b int) int { return degrees[b] - degrees[a] })
	return order, degrees[order[len(order)-1]]
}

// A tally is what some fibres hold.
type tally struct {
	smooth   uint64
	singular [][]uint64
	// left has those whose roots must be found, which takes the backend.
	left []fibre
}

// A fibre is a point of the outer variables by its number, with the polynomial whose roots are yet to be tallied. That is empty if they all are.
type fibre struct {
	index int
	poly  []uint64
}

func (t *tally) add(c *cursor, y uint64, isSmooth smoothness) {
	if isSmooth(c, y) {
		t.smooth++
		return
	}
	c.point[c.outer] = y
	t.singular = append(t.singular, slices.Clone(c.point[:len(c.gradients[0])]))
}

func (f *Field[W]) finish(g *grid, left fibre, total *tally, isSmooth smoothness) {
	c := g.cursorAt(left.index)
	before := len(total.singular)
	if len(left.poly) == 0 || g.n < tuning.ScannedFibre {
		check(f.budget.Spend(float64(g.n) * float64(10*len(left.poly))))
		for y := range g.n {
			if g.eval(left.poly, y) == 0 {
				check(f.budget.Spend(float64(50 + 5*g.terms*len(c.point))))
				total.add(c, y, isSmooth)
			}
		}
	} else {
		var poly core.Poly[W]
		for _, coefficient := range left.poly {
			poly = append(poly, f.Element(int64(coefficient))...)
		}
		for _, root := range f.roots(poly) {
			total.add(c, f.word(root), isSmooth)
		}
	}
	check(f.budget.Keep((len(total.singular) - before) * 64 * len(c.point)))
}

// tally visits the fibres with those numbers.
func (g *grid) tally(from, to int, isSmooth smoothness) (t tally) {
	c, counter := g.cursorAt(from), rootCounter{word: g.word}
	a, b, scratch := make([]uint64, g.degree+1), make([]uint64, g.degree+1), make([]uint64, g.degree+1)
	for index := from; index < to; index++ {
		if g.degree == 0 {
			if c.isSolution() {
				t.add(c, 0, isSmooth)
			}
			c.advance()
			continue
		}
		common := c.fill(a, g.equations[0])
		for i := 1; i < len(g.equations) && len(common) != 1; i++ {
			common = append(a[:0], g.gcd(common, c.fill(b, g.equations[i]))...)
		}
		// With one equation, a simple root of the fibre is a smooth point.
		switch isPlain := len(g.gradients) == 0 || len(g.equations) == 1 && len(common) > 0 && g.isSquarefree(common, b, scratch); {
		case len(common) == 1:
		case isPlain && len(common) == 0:
			t.smooth += g.n
		case isPlain:
			counter.add(common)
		case len(common) == 2:
			t.add(c, g.mod((g.n-common[0])*g.inverse(common[1])), isSmooth)
		default:
			t.left = append(t.left, fibre{index, slices.Clone(common)})
		}
		c.advance()
	}
	t.smooth += counter.total()
	return t
}

func (w word) isSquarefree(f, copied, derivative []uint64) bool {
	for i, c := range f[1:] {
		derivative[i] = w.mod(c * uint64(i+1))
	}
	return len(w.gcd(append(copied[:0], f...), trimmed(derivative[:len(f)-1]))) == 1
}

// A rootCounter adds up the distinct roots of polynomials, as the degrees of their gcds with x^p - x.
type rootCounter struct {
	word
	roots   uint64
	powerer *powerer
	waiting int
	a, b    []uint64
}

func (r *rootCounter) add(f []uint64) {
	degree := len(f) - 1
	if degree == 1 {
		r.roots++
		return
	}
	if r.powerer == nil || len(r.powerer.power) != degree {
		r.total()
		r.powerer, r.a, r.b = newPowerer(r.word, degree), make([]uint64, degree+1), make([]uint64, degree)
	}
	factor := r.n - 1
	if f[degree] != 1 {
		factor = r.n - r.inverse(f[degree])
	}
	for i, c := range f[:degree] {
		r.powerer.negated[i][r.waiting] = r.mod(c * factor)
	}
	if r.waiting++; r.waiting == lanes {
		r.total()
	}
}

func (r *rootCounter) total() uint64 {
	if r.waiting > 0 {
		r.powerer.run()
	}
	for ; r.waiting > 0; r.waiting-- {
		for i := range r.b {
			r.a[i], r.b[i] = r.powerer.negated[i][r.waiting-1], r.powerer.power[i][r.waiting-1]
		}
		r.a[len(r.b)], r.b[1] = r.n-1, r.mod(r.b[1]+r.n-1)
		r.roots += uint64(len(r.gcd(r.a, trimmed(r.b))) - 1)
	}
	return r.roots
}

// anyDigit stands in a point for a variable that is left free.
const anyDigit = math.MaxUint64

// mergeLines replaces each p points that differ in one variable by one in which that is free. One variable always keeps its digit.
func mergeLines(points [][]uint64, p uint64) [][]uint64 {
	for axis := 0; uint64(len(points)) >= p && axis < len(points[0]); axis++ {
		lineOf := func(point []uint64) string {
			var key []byte
			for i, digit := range point {
				if i != axis {
					key = binary.AppendUvarint(key, digit+1)
				}
			}
			return string(key)
		}
		sizes := map[string]uint64{}
		for _, point := range points {
			sizes[lineOf(point)]++
		}
		points = slices.DeleteFunc(points, func(point []uint64) bool {
			line := lineOf(point)
			if sizes[line] < p || strings.Trim(line, "\x00") == "" {
				return false
			}
			isFirst := point[axis] == 0
			point[axis] = anyDigit
			return !isFirst
		})
	}
	return points
}

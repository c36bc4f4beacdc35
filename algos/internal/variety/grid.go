package variety

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/cas/cas/algos/internal/matrix"
)

// A grid evaluates equations at all points modulo a small number. With fibres, it leaves the last
// variable standing, and gives polynomials in that. It never changes; a cursor moves on it.
type grid struct {
	word
	// outer is how many variables are run through, and degree the last one's if it is left standing.
	outer, degree int
	// exponents has those that occur of each outer variable, rising.
	exponents [][]int
	equations [][]term
	// gradients has the derivatives of each deep equation.
	gradients [][][]term
	terms     int
}

// A term has its outer variables' powers by their places in exponents.
type term struct {
	coefficient uint64
	powers      [][2]int
	last        int
}

func newGrid(modulus uint64, equations []intEquation, variables []int, fibres bool) *grid {
	g := &grid{word: newWord(modulus), outer: len(variables)}
	if fibres {
		g.outer--
	}
	var all []intPoly
	for _, e := range equations {
		all = append(all, e.Poly)
		for i := 0; e.Deep && i < len(variables); i++ {
			all = append(all, derivative(e.Poly, variables[i]))
		}
	}
	for _, variable := range variables[:g.outer] {
		var exponents []int
		for _, f := range all {
			for _, m := range f.Monomials {
				if e := m.Exponent(variable); e > 0 {
					exponents = append(exponents, e)
				}
			}
		}
		slices.Sort(exponents)
		g.exponents = append(g.exponents, slices.Compact(exponents))
	}
	for _, e := range equations {
		g.equations, all = append(g.equations, g.compile(all[0], variables)), all[1:]
		if g.terms += len(e.Monomials); e.Deep {
			gradient := make([][]term, len(variables))
			for i := range gradient {
				gradient[i], all = g.compile(all[0], variables), all[1:]
			}
			g.gradients = append(g.gradients, gradient)
		}
	}
	return g
}

func (g *grid) compile(f intPoly, variables []int) (terms []term) {
	for i, m := range f.Monomials {
		t := term{coefficient: new(big.Int).Mod(f.Coefficients[i], new(big.Int).SetUint64(g.n)).Uint64()}
		for variable, exponent := range m.Powers {
			if place := slices.Index(variables, variable); place < g.outer {
				at, _ := slices.BinarySearch(g.exponents[place], exponent)
				t.powers = append(t.powers, [2]int{place, at})
			} else {
				t.last, g.degree = exponent, max(g.degree, exponent)
			}
		}
		if t.coefficient != 0 {
			terms = append(terms, t)
		}
	}
	return terms
}

func (g *grid) size() float64 { return math.Pow(float64(g.n), float64(g.outer)) }

// fibres returns the number of points of the outer variables.
func (g *grid) fibres() int { return int(math.Round(g.size())) }

// cost returns that of visiting them all.
func (g *grid) cost() float64 {
	each := 20 + 8*float64(g.terms)
	if d := float64(g.degree); d > 0 && len(g.equations) == 1 {
		each += 100 + d*d*(10+float64(bits.Len64(g.n)))
	} else if d > 0 {
		each += 100 + 8*d*d
	} else if len(g.gradients) > 0 { // for the share of the points that are solutions
		each += 8 * float64(g.terms*g.outer) / float64(g.n)
	}
	return 2000 + 300*float64(g.terms*(1+len(g.gradients))) + g.size()*each
}

// A cursor stands on a point of the outer variables.
type cursor struct {
	*grid
	// point has room for the last variable.
	point  []uint64
	powers [][]uint64
}

func (g *grid) cursorAt(index int) *cursor {
	c := &cursor{grid: g, point: make([]uint64, g.outer+1), powers: make([][]uint64, g.outer)}
	for i := range g.outer {
		c.powers[i] = make([]uint64, len(g.exponents[i]))
		c.set(i, uint64(index)%g.n)
		index /= int(g.n)
	}
	return c
}

func (c *cursor) set(variable int, value uint64) {
	c.point[variable] = value
	power, last := uint64(1), 0
	for i, e := range c.exponents[variable] {
		power, last = c.mod(power*c.pow(value, e-last)), e
		c.powers[variable][i] = power
	}
}

func (c *cursor) advance() {
	for i := range c.outer {
		if c.point[i]+1 < c.n {
			c.set(i, c.point[i]+1)
			return
		}
		c.set(i, 0)
	}
}

// fill sets f, which has room for the degree, to the terms as a polynomial in the last variable, and returns that.
func (c *cursor) fill(f []uint64, terms []term) []uint64 {
	f = f[:c.degree+1]
	clear(f)
	for _, t := range terms {
		value := t.coefficient
		for _, power := range t.powers {
			value = c.mod(value * c.powers[power[0]][power[1]])
		}
		f[t.last] += value
	}
	for i, sum := range f {
		f[i] = c.mod(sum)
	}
	return trimmed(f)
}

// scan visits the solutions among some points of a grid without fibres.
func (g *grid) scan(from, to int, visit func(point []uint64)) {
	for c := g.cursorAt(from); from < to; from++ {
		if c.isSolution() {
			visit(c.point[:g.outer])
		}
		c.advance()
	}
}

func (c *cursor) isSolution() bool {
	var room [1]uint64
	for _, terms := range c.equations {
		if len(c.fill(room[:], terms)) > 0 {
			return false
		}
	}
	return true
}

// valueAt moves to a point, and returns the first equation's value there, on a grid without fibres.
func (c *cursor) valueAt(point []uint64) uint64 {
	for i, digit := range point {
		c.set(i, digit)
	}
	var value [1]uint64
	c.fill(value[:], c.equations[0])
	return value[0]
}

// values returns how often the first equation's polynomial takes each value, on a grid without fibres.
func (g *grid) values() []uint64 {
	counts, c := make([]uint64, g.n), g.cursorAt(0)
	var value [1]uint64
	for range g.fibres() {
		c.fill(value[:], g.equations[0])
		counts[value[0]]++
		c.advance()
	}
	return counts
}

// A smoothness reports whether the gradients are independent at a cursor's point, with y for the last variable.
// It is not safe for concurrent use.
type smoothness func(c *cursor, y uint64) bool

func (f *Field[W]) newSmoothness(g *grid) smoothness {
	scratch := make([]uint64, g.degree+1)
	if len(g.gradients) <= 1 { // one vector is independent unless it is zero
		return func(c *cursor, y uint64) bool {
			return len(g.gradients) == 0 || slices.ContainsFunc(g.gradients[0], func(terms []term) bool {
				return c.eval(c.fill(scratch, terms), y) != 0
			})
		}
	}
	columns := len(g.gradients[0])
	entries := f.Vector(len(g.gradients) * columns)
	rows := slices.Collect(slices.Chunk(entries, columns*f.Width()))
	words := make([]uint64, 0, f.Len(entries))
	e := matrix.Echelon[W]{Ring: matrix.OverField(f.Polys)}
	return func(c *cursor, y uint64) bool {
		words = words[:0]
		for _, gradient := range g.gradients {
			for _, terms := range gradient {
				words = append(words, c.eval(c.fill(scratch, terms), y))
			}
		}
		setWords(f.Polys, entries, words)
		_ = e.Eliminate(rows, columns) // over a field, and with no hook, it cannot fail
		return e.Rank() == len(rows)
	}
}

func (f *Field[W]) cellOf(variables []int, point []uint64) (cell Cell[W]) {
	for i, variable := range variables {
		if point[i] != anyDigit {
			cell = append(cell, Digit[W]{variable, f.Nth(point[i])})
		}
	}
	return cell
}

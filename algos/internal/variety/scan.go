package variety

import (
	"math"
	"math/big"
	"slices"

	"github.com/cas/cas/internal/machine/progress"
	"github.com/cas/cas/internal/machine/tuning"
)

// enumeration returns the cheapest way to sum p by trying its points, with its cost. That is infinite if there is none.
func (f *Field[W]) enumeration(p problem[W]) (float64, func() *big.Int) {
	if tuning.TriedWork == 0 || f.size(1) >= mostWord {
		return math.Inf(1), nil
	}
	variables := p.variables()
	if cost := f.bitScanCost(p); !math.IsInf(cost, 1) {
		return cost, func() *big.Int { return f.bitScan(p, variables) }
	}
	cost, last := f.scanCost(p, variables)
	run := func() *big.Int { return f.scan(p, variables, last) }
	isSum, isGrid := len(p.atoms[vanishing]) == 1 && f.size(1) <= mostValues, f.affords(10*f.size(p.dimension-1))
	if !f.isPrime() || !p.isPlain() || cost <= float64(tuning.TriedWork) || !isSum && !isGrid {
		return cost, run
	}
	equations := make([]intEquation, len(p.atoms[vanishing]))
	for i, a := range p.atoms[vanishing] {
		f.spend(2 * termCost * terms(a.poly))
		equations[i].Poly = f.residues(a.poly)
	}
	if isSum && SumCost(equations[0].Poly, f.size(1)) < cost {
		cost = SumCost(equations[0].Poly, f.size(1))
		run = func() *big.Int { return f.zerosOfSum(equations[0].Poly, f.Size.Uint64()) }
	}
	if !isGrid {
		return cost, run
	}
	g, order, gridCost := f.gridFor(equations, variables)
	if gridCost >= cost {
		return cost, run
	}
	return gridCost, func() *big.Int {
		f.spend(gridCost)
		return f.enumerate(g, order).Smooth
	}
}

// scanCost foresees that of a scan, and returns the place of the variable that should move fastest.
func (f *Field[W]) scanCost(p problem[W], variables []int) (cost float64, last int) {
	passes := make([]float64, len(variables))
	for _, a := range p.all {
		for i, x := range a.variables {
			place, _ := slices.BinarySearch(variables, x)
			passes[place] += min(float64(a.degrees[i]), terms(a.poly))
		}
	}
	last = slices.Index(passes, slices.Min(passes))
	block := min(f.size(1), scanBlock)
	each, survivors := float64(blockCost), block
	for r, a := range p.all {
		cost += 2 * termCost * terms(a.poly)
		each += min(1, survivors) * f.passCost(r, a, variables[last], block)
		if r == vanishing { // a block ends once none of its points is left
			survivors /= f.size(1)
		}
	}
	blocks := f.size(len(variables)-1) * math.Ceil(f.size(1)/block)
	return cost + f.tablesCost(p) + 2000 + 6*f.size(1)*passes[last] + blocks*each, last
}

// blockCost is that of moving on to the next block.
const blockCost = 40

// passCost returns that of one polynomial's weights on a block of values of x.
func (f *Field[W]) passCost(r role, a *atom[W], x int, block float64) float64 {
	passes := 1 + min(float64(a.degreeIn(x)+1), terms(a.poly))
	if r == signed {
		passes += 2
	}
	if !f.isPrime() {
		passes *= 1.5
	}
	return 30 + terms(a.poly)*float64(3+3*min(a.Degree(), len(a.variables))) + 2*passes*block
}

// scanBlock is how many values of the last variable are tried side by side.
const scanBlock = 1024

// A scanned polynomial has its terms by their power of the last variable.
type scanned struct {
	role role
	// cost is that of its weights on one block.
	cost float64
	// columns[i] has those with the i-th of the exponents that occur.
	columns [][]term
}

// A scanner sums a problem over a small field, point by point.
type scanner struct {
	tables
	polys []scanned
	// exponents has those that occur of each variable.
	exponents [][]int
	// powers has the powers of the other variables at the present point, and rows those of the last at each of its present values.
	powers, rows [][]uint64
	values       []uint64
	weights      []int8
}

func (f *Field[W]) newScanner(p problem[W], variables []int, last int) *scanner {
	s := &scanner{tables: f.tablesFor(p), exponents: make([][]int, len(variables))}
	s.exponents[last] = []int{0}
	placeOf := func(variable, exponent int) int {
		if !slices.Contains(s.exponents[variable], exponent) {
			s.exponents[variable] = append(s.exponents[variable], exponent)
		}
		return slices.Index(s.exponents[variable], exponent)
	}
	for r, a := range p.all {
		f.spend(2 * termCost * terms(a.poly))
		g := scanned{role: r, cost: f.passCost(r, a, variables[last], min(f.size(1), scanBlock))}
		for i, m := range a.Monomials {
			t := term{coefficient: s.code(f.word(f.Coeff(a.Coefficients, i)))}
			for x, e := range m.Powers {
				if variable, _ := slices.BinarySearch(variables, x); variable == last {
					t.last = placeOf(variable, e)
				} else {
					t.powers = append(t.powers, [2]int{variable, placeOf(variable, e)})
				}
			}
			g.columns = append(g.columns, make([][]term, max(0, t.last+1-len(g.columns)))...)
			g.columns[t.last] = append(g.columns[t.last], t)
		}
		s.polys = append(s.polys, g)
	}
	for _, exponents := range s.exponents {
		s.powers = append(s.powers, make([]uint64, len(exponents)))
	}
	s.rows = make([][]uint64, len(s.exponents[last]))
	return s
}

// scan returns the sum of p.
func (f *Field[W]) scan(p problem[W], variables []int, last int) *big.Int {
	f.spend(2000 + f.tablesCost(p))
	s, q := f.newScanner(p, variables, last), f.Size.Uint64()
	lines := int(math.Round(f.size(len(variables) - 1)))
	blocks, done, sum := int((q+scanBlock-1)/scanBlock), 0, int64(0)
	for first := uint64(0); first < q; first += scanBlock {
		f.spend(6 * float64(min(scanBlock, q)) * float64(len(s.rows)))
		s.setBlock(first, min(scanBlock, q-first), last)
		point := make([]uint64, len(variables))
		for variable := range point {
			s.set(variable, 0)
		}
		for range lines {
			const interval = 1 << 10
			if done++; done%interval == 0 {
				check(progress.Step(f.budget.Context(), "counting points", done, blocks*lines))
			}
			part, cost := s.sumBlock()
			f.spend(blockCost + cost)
			sum += part
			s.advance(point, q, last)
		}
	}
	return big.NewInt(sum)
}

func (s *scanner) set(variable int, value uint64) {
	for i, e := range s.exponents[variable] {
		s.powers[variable][i] = s.pow(value, e)
	}
}

func (s *scanner) advance(point []uint64, q uint64, last int) {
	for variable := range point {
		if variable == last {
			continue
		}
		point[variable] = (point[variable] + 1) % q
		if s.set(variable, point[variable]); point[variable] != 0 {
			return
		}
	}
}

// setBlock gives the last variable that many values.
func (s *scanner) setBlock(first, size uint64, last int) {
	s.values, s.weights = slices.Grow(s.values[:0], int(size))[:size], slices.Grow(s.weights[:0], int(size))[:size]
	for i, e := range s.exponents[last] {
		s.rows[i] = s.rows[i][:0]
		for value := first; value < first+size; value++ {
			s.rows[i] = append(s.rows[i], s.pow(value, e))
		}
	}
}

// sumBlock returns the sum over those values, at the present point of the other variables, and what it took.
func (s *scanner) sumBlock() (sum int64, cost float64) {
	for i := range s.weights {
		s.weights[i] = 1
	}
	for _, g := range s.polys {
		cost += g.cost
		clear(s.values)
		for i, column := range g.columns {
			if c := s.valueOf(column); c != 0 {
				s.addScaled(s.values, s.rows[i], c)
			}
		}
		if !s.weigh(g.role) {
			return 0, cost
		}
	}
	for _, weight := range s.weights {
		sum += int64(weight)
	}
	return sum, cost
}

func (s *scanner) valueOf(column []term) (sum uint64) {
	for _, t := range column {
		value := t.coefficient
		for _, power := range t.powers {
			value = s.mul(value, s.powers[power[0]][power[1]])
		}
		sum = s.add(sum, value)
	}
	return sum
}

// weigh multiplies the weights by those of the values in a role, and reports whether any is left.
func (s *scanner) weigh(r role) bool {
	var left int8
	for i, value := range s.values {
		switch {
		case (value == 0) != (r == vanishing):
			s.weights[i] = 0
		case r == signed:
			s.weights[i] *= s.sign(value)
		}
		left |= s.weights[i]
	}
	return left != 0
}

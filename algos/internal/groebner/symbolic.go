package groebner

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/cas/cas/internal/machine/lanes"
)

// A macaulay is a matrix: rows to be reduced, and a multiple of a rule for each monomial that has one, its reducer.
//
// It is never written out. The reducers that are the same multiple of members of one family have the same columns,
// so for each of those columns they are one run of terms.
type macaulay[W comparable] struct {
	basis  *Basis[W]
	degree int
	rows   []row[W]
	// columns are in the order of their arrival, until arrange sorts them to fall.
	columns []column
	shifts  []*shift
	shiftOf map[shiftKey]*shift

	// Column j gets runs[starts[j]:starts[j+1]], whose vectors are earlier columns unless their scalars are zero.
	// That makes products terms in all.
	starts   []int32
	runs     []lanes.Run
	terms    []lanes.Term
	products int
	// free are the monomials with no reducer, and freeColumns their places.
	free        []id
	freeColumns []int32
}

type column struct {
	monomial id
	reducer  int32 // a rule's number, or -1
}

type keyedColumn struct {
	key uint64
	column
}

// A row has a polynomial's coefficients at those columns, and -1 at lead unless that is negative.
type row[W comparable] struct {
	poly[W]
	lead    int32
	columns []int32
}

// A shift is a family times a monomial.
type shift struct {
	shiftKey
	// columns is filled from start on, which is the least of its users'. So each is below some user's lead.
	columns []int32
	start   int32
	// reducers has the column and the member of each that it supplies.
	reducers []lanes.Term
}

type shiftKey struct {
	family     *family
	multiplier id
}

func (b *Basis[W]) newMatrix(degree int) *macaulay[W] {
	w := &b.spare
	if w.shiftOf == nil {
		w.shiftOf = map[shiftKey]*shift{}
	}
	return &macaulay[W]{basis: b, degree: degree, columns: w.columns[:0], shiftOf: w.shiftOf, runs: w.runs, terms: w.terms[:0]}
}

// release frees the table and the workspace for another matrix.
func (m *macaulay[W]) release() {
	for _, c := range m.columns {
		m.basis.monomials.facts[c.monomial].column = -1
	}
	w := &m.basis.spare
	w.columns, w.runs, w.terms, w.numbers = m.columns, m.runs, m.terms, w.numbers[:0]
	clear(w.shiftOf)
}

func (m *macaulay[W]) task() string {
	rows := len(m.rows)
	for _, s := range m.shifts {
		rows += len(s.reducers)
	}
	return fmt.Sprintf("a Gröbner basis, at a matrix of %d rows and %d columns in degree %d,", rows, len(m.columns), m.degree)
}

// columnOf returns a monomial's, which it may add.
func (m *macaulay[W]) columnOf(monomial id) int32 {
	f := &m.basis.monomials.facts[monomial]
	if f.column < 0 {
		f.column = int32(len(m.columns))
		m.columns = extended(m.columns, 1)
		m.columns[f.column] = column{monomial, -1}
	}
	return f.column
}

// shiftTo returns the multiple of a rule's family in which its lead becomes that monomial.
func (m *macaulay[W]) shiftTo(monomial id, r rule) (*shift, error) {
	t, factors := m.basis.monomials, r.family.monomials
	key := shiftKey{r.family, t.quotient(monomial, r.lead)}
	s := m.shiftOf[key]
	if s == nil {
		s = &shift{shiftKey: key, columns: m.basis.spare.list(len(factors)), start: int32(len(factors))}
		m.shiftOf[key], m.shifts = s, append(m.shifts, s)
	}
	if s.start <= r.start {
		return s, nil
	}
	const gathering = 10
	steps := 500 + float64(s.start-r.start)*(t.cost()+gathering)
	for j := r.start; j < s.start; j++ {
		s.columns[j] = m.columnOf(t.product(key.multiplier, factors[j]))
	}
	s.start = r.start
	if err := m.basis.hold(m.bytes(), m.task); err != nil {
		return nil, err
	}
	return s, m.basis.spend(steps, m.task)
}

// bytes returns the size of the matrix once it is arranged.
func (m *macaulay[W]) bytes() float64 {
	return 16*float64(len(m.basis.spare.numbers)) + 40*float64(len(m.columns)) + 200*float64(len(m.shifts))
}

// addPairs adds the halves of the pairs: for each lcm one as its reducer, and the others as rows.
func (m *macaulay[W]) addPairs(pairs []pair) error {
	seen := map[column]bool{}
	for _, p := range pairs {
		lead := m.columnOf(p.lcm)
		for _, half := range [2]int32{p.newer, p.older} {
			if seen[column{p.lcm, half}] {
				continue
			}
			seen[column{p.lcm, half}] = true
			if m.columns[lead].reducer < 0 {
				m.columns[lead].reducer = half
				continue
			}
			r := m.basis.rules[half]
			s, err := m.shiftTo(p.lcm, r)
			if err != nil {
				return err
			}
			m.rows = append(m.rows, row[W]{m.basis.tail(r), lead, s.columns[r.start:]})
		}
	}
	return nil
}

// prepare adds some last rows, and then all the reducers.
func (m *macaulay[W]) prepare(polys []poly[W]) error {
	own := make([][]int32, len(polys))
	for i, f := range polys {
		own[i] = m.basis.spare.list(len(f.monomials))
		for j, monomial := range f.monomials {
			own[i][j] = m.columnOf(monomial)
		}
		m.rows = append(m.rows, row[W]{f, -1, own[i]})
	}
	for j := 0; j < len(m.columns); j++ {
		c := &m.columns[j]
		if err := m.basis.spend(150+m.basis.searchCost(), m.task); err != nil {
			return err
		}
		if c.reducer < 0 {
			c.reducer = m.basis.reducer(c.monomial)
		}
		if c.reducer < 0 {
			continue
		}
		r := m.basis.rules[c.reducer]
		s, err := m.shiftTo(c.monomial, r)
		if err != nil {
			return err
		}
		s.reducers = append(s.reducers, lanes.Term{Vector: int32(j), Scalar: r.member})
	}
	m.arrange(own)
	m.gatherRuns()
	return nil
}

// arrange sorts the columns, renumbers all that refers to them, and cuts each shift's at its start.
// The rows that have no shift have those lists of their own.
func (m *macaulay[W]) arrange(own [][]int32) {
	t := m.basis.monomials
	m.sortColumns()
	place := m.basis.spare.list(len(m.columns))
	m.free, m.freeColumns = make([]id, 0, len(m.columns)), m.basis.spare.list(len(m.columns))[:0]
	for j, c := range m.columns {
		place[t.facts[c.monomial].column] = int32(j)
		if c.reducer < 0 {
			m.free, m.freeColumns = append(m.free, c.monomial), append(m.freeColumns, int32(j))
		}
	}
	own = slices.Grow(own, len(m.shifts))
	for _, s := range m.shifts {
		s.columns = s.columns[s.start:]
		own = append(own, s.columns)
		for i := range s.reducers {
			s.reducers[i].Vector = place[s.reducers[i].Vector]
		}
	}
	for _, columns := range own {
		for i, j := range columns {
			columns[i] = place[j]
		}
	}
	for i, r := range m.rows {
		if r.lead >= 0 {
			m.rows[i].lead = place[r.lead]
		}
	}
}

// sortColumns makes them fall. Most comparisons are of two words, and do not visit the table.
func (m *macaulay[W]) sortColumns() {
	t, highest := m.basis.monomials, 0
	for _, c := range m.columns {
		highest = max(highest, t.degree(c.monomial))
	}
	keyed := resized(m.basis.spare.keyed, len(m.columns))
	for j, c := range m.columns {
		keyed[j] = keyedColumn{t.sortKey(c.monomial, highest), c}
	}
	slices.SortFunc(keyed, func(c, d keyedColumn) int {
		if c.key != d.key {
			return cmp.Compare(d.key, c.key)
		}
		return t.compare(d.monomial, c.monomial)
	})
	for j, c := range keyed {
		m.columns[j] = c.column
	}
	m.basis.spare.keyed = keyed
}

// gatherRuns lists the reducers' entries by column.
func (m *macaulay[W]) gatherRuns() {
	// starts[j+2] counts column j's runs, and then starts[j+1] moves from their start to their end.
	m.starts = zeroed(m.basis.spare.list(len(m.columns)+2), len(m.columns)+2)
	supplying := slices.DeleteFunc(m.shifts, func(s *shift) bool { return len(s.reducers) == 0 })
	for _, s := range supplying {
		for _, j := range s.columns {
			m.starts[j+2]++
		}
	}
	for j := range m.columns {
		m.starts[j+2] += m.starts[j+1]
	}
	m.shifts, m.runs = supplying, resized(m.runs, int(m.starts[len(m.columns)+1]))
	for _, s := range supplying {
		run := lanes.Run{First: int32(len(m.terms)), Count: int32(len(s.reducers)), Offset: s.family.first + s.start*s.family.size}
		m.terms = append(m.terms, s.reducers...)
		m.products += len(s.reducers) * len(s.columns)
		for _, j := range s.columns {
			m.runs[m.starts[j+1]] = run
			m.starts[j+1]++
			run.Offset += s.family.size
		}
	}
}

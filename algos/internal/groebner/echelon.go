package groebner

import (
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/lanes"
)

// An echelon brings blocks of rows on a matrix's free columns to reduced echelon form, with -1 for each pivot.
type echelon[W comparable] struct {
	basis  *Basis[W]
	matrix *macaulay[W]
	// A panel is the rows that one block gave, which are zero at the pivots of its other rows and of all earlier panels.
	// It is a run whose terms are its rows' pivots. Row i has in column j the entry numbered Offset + j·Count + i.
	panels []lanes.Run
	pivots []lanes.Term
	// panelOf counts from 1 that which has a pivot in each column, and is 0 where none has.
	panelOf []int32
	// A vector has size lanes, and that length.
	size, length int
}

func newEchelon[W comparable](m *macaulay[W]) *echelon[W] {
	size, length := m.basis.Shape(len(m.rows))
	m.basis.spare.entries = m.basis.spare.entries[:0]
	return &echelon[W]{basis: m.basis, matrix: m, panelOf: make([]int32, len(m.free)), size: size, length: length}
}

func (e *echelon[W]) rank() int { return len(e.pivots) }

func (e *echelon[W]) vector(block []W, j int) []W { return block[j*e.length:][:e.length] }

// add takes the rows of a block, which it destroys.
func (e *echelon[W]) add(block []W) error {
	if err := e.clearPivots(block, e.panels); err != nil {
		return err
	}
	if core.IsZero(block) {
		return nil
	}
	used, columns, err := e.findPivots(block)
	if err != nil {
		return err
	}
	more := len(used) * len(e.matrix.free) * e.basis.width
	if err := e.basis.hold(e.matrix.bytes()+2*wordBytes*float64(len(e.basis.spare.entries)+more), e.matrix.task); err != nil {
		return err
	}
	panel := lanes.Run{First: int32(e.rank()), Count: int32(len(used)), Offset: int32(len(e.basis.spare.entries) / e.basis.width)}
	e.panels, e.basis.spare.entries = append(e.panels, panel), extended(e.basis.spare.entries, more)
	for i, j := range columns {
		e.pivots = append(e.pivots, lanes.Term{Vector: int32(j), Scalar: int32(i)})
		e.panelOf[j] = int32(len(e.panels))
	}
	e.eachEntry(panel, func(entry []W, i, j int) { e.basis.Get(entry, e.vector(block, j), used[i]) })
	// They are moved twice more, to be substituted back.
	return e.basis.spend(float64(len(used)*len(e.matrix.free))*e.basis.moveCost, e.matrix.task)
}

func (e *echelon[W]) entry(panel lanes.Run, i, j int) []W {
	return e.basis.scalar(e.basis.spare.entries, int(panel.Offset)+j*int(panel.Count)+i)
}

// eachEntry visits a panel's, with their rows and columns. It may share the columns among cores.
func (e *echelon[W]) eachEntry(panel lanes.Run, visit func(entry []W, i, j int)) {
	shareRange(len(e.matrix.free), float64(len(e.matrix.free))*float64(panel.Count)*e.basis.moveCost, func(first, end int) {
		for j := first; j < end; j++ {
			for i := range int(panel.Count) {
				visit(e.entry(panel, i, j), i, j)
			}
		}
	})
}

// clearPivots adds to a block's rows the multiples of some panels' rows that make them zero at those pivots.
func (e *echelon[W]) clearPivots(block []W, panels []lanes.Run) error {
	if len(panels) == 0 {
		return nil
	}
	pivots := e.pivots[panels[0].First:]
	cost := e.basis.cost(e.size, len(e.matrix.free), len(e.matrix.free)*len(pivots))
	if err := e.basis.spend(cost, e.matrix.task); err != nil {
		return err
	}
	source := &lanes.Source[W]{Vectors: block, Scalars: e.basis.spare.entries, Terms: e.pivots}
	combine := func(j int, panels, runs []lanes.Run) {
		for _, panel := range panels {
			panel.Offset += int32(j) * panel.Count
			runs = append(runs, panel)
		}
		e.basis.Combine(e.vector(block, j), source, runs)
	}
	ctx, runs := e.basis.budget.Context(), make([]lanes.Run, 0, len(panels))
	for k := 1; k < len(panels) && ctx.Err() == nil; k++ {
		for _, pivot := range e.pivots[panels[k].First:][:panels[k].Count] {
			combine(int(pivot.Vector), panels[:k], runs)
		}
	}
	shareRange(len(e.matrix.free), cost, func(first, end int) {
		runs := make([]lanes.Run, 0, len(panels))
		for j := first; j < end && ctx.Err() == nil; j++ {
			if e.panelOf[j] == 0 {
				combine(j, panels, runs)
			}
		}
	})
	for _, pivot := range pivots {
		clear(e.vector(block, int(pivot.Vector)))
	}
	return ctx.Err()
}

// findPivots brings a block to reduced echelon form. It returns the lanes that are not zero, and the columns of their pivots.
//
// The row operations so far add to a column x the sum of x[used[i]]·effects[i], so each column is touched once.
func (e *echelon[W]) findPivots(block []W) (used, columns []int, err error) {
	size, most := e.size, min(e.size, len(e.matrix.rows), len(e.matrix.free))
	e.basis.spare.effects = zeroed(e.basis.spare.effects, most*(e.length+e.basis.width)+e.basis.width)
	source := &lanes.Source[W]{Vectors: e.basis.spare.effects, Scalars: e.basis.spare.effects[most*e.length:], Terms: e.basis.spare.diagonal(most)}
	isUsed, value, runs := make([]bool, size), e.basis.scalar(source.Scalars, most), []lanes.Run{{}}
	used, columns = make([]int, 0, most), make([]int, 0, most)
	for j := range e.matrix.free {
		x := e.vector(block, j)
		if core.IsZero(x) {
			continue
		}
		if err := e.basis.spend(e.basis.cost(size, 2, len(used)), e.matrix.task); err != nil {
			return nil, nil, err
		}
		for i, lane := range used {
			e.basis.Get(e.basis.scalar(source.Scalars, i), x, lane)
		}
		if runs[0].Count = int32(len(used)); len(used) > 0 {
			e.basis.Combine(x, source, runs)
		}
		for lane := range min(size, len(e.matrix.rows)) {
			if isUsed[lane] {
				continue
			}
			if e.basis.Get(value, x, lane); core.IsZero(value) {
				continue
			}
			if err := e.pivot(source.Vectors, len(used), x, lane, value); err != nil {
				return nil, nil, err
			}
			used, columns, isUsed[lane] = append(used, lane), append(columns, j), true
			break
		}
	}
	return used, columns, nil
}

// pivot adds to count effects the operation that leaves in the column x only -1, in a lane that has that value.
//
// With c = -1/value, it adds y[lane]·f to any column y, where f is c·x but for c - 1 in that lane.
func (e *echelon[W]) pivot(effects []W, count int, x []W, lane int, value []W) error {
	field := e.basis.field
	e.basis.notice(x)
	c, err := field.Inverse(field.Neg(e.basis.toElements(value)))
	if err != nil {
		return err
	}
	both := slices.Concat(c, c)
	field.Ring().Sub(both[len(c):], c, field.One())
	both = e.basis.toScalars(both)
	f, once := e.vector(effects, count), []lanes.Run{{Count: 1}}
	source := &lanes.Source[W]{Vectors: x, Scalars: e.basis.scalar(both, 0), Terms: e.basis.spare.diagonal(1)}
	e.basis.Combine(f, source, once)
	e.basis.Put(f, lane, e.basis.scalar(both, 1))
	source.Vectors = f
	for i := range count {
		e.basis.Get(source.Scalars, e.vector(effects, i), lane)
		e.basis.Combine(e.vector(effects, i), source, once)
	}
	clear(x)
	e.basis.Put(x, lane, e.basis.minusOne)
	return e.basis.spend(e.basis.inverseCost()+e.basis.cost(e.size, count+1, count+1), e.matrix.task)
}

// result returns the monomials of the pivots, falling, and their rows with every pivot's column cleared. Those last until the next echelon.
func (e *echelon[W]) result() (leads []id, tails []poly[W], err error) {
	for k := len(e.panels) - 2; k >= 0; k-- {
		if err := e.substituteBack(k); err != nil {
			return nil, nil, err
		}
	}
	leads, tails = make([]id, 0, e.rank()), make([]poly[W], 0, e.rank())
	for j, k := range e.panelOf {
		if k == 0 {
			continue
		}
		panel := e.panels[k-1]
		i := slices.IndexFunc(e.pivots[panel.First:], func(pivot lanes.Term) bool { return int(pivot.Vector) == j })
		clear(e.entry(panel, i, j))
		tail := poly[W]{e.matrix.free, e.basis.spare.entries[(int(panel.Offset)+i)*e.basis.width:], int(panel.Count) - 1}
		leads, tails = append(leads, e.matrix.free[j]), append(tails, tail)
	}
	return leads, tails, nil
}

// substituteBack makes a panel zero at the pivots of the later ones.
func (e *echelon[W]) substituteBack(k int) error {
	panel, block := e.panels[k], zeroed(e.basis.spare.blocks[0], len(e.matrix.free)*e.length)
	e.eachEntry(panel, func(entry []W, i, j int) { e.basis.Put(e.vector(block, j), i, entry) })
	if err := e.clearPivots(block, e.panels[k+1:]); err != nil {
		return err
	}
	e.eachEntry(panel, func(entry []W, i, j int) { e.basis.Get(entry, e.vector(block, j), i) })
	return nil
}

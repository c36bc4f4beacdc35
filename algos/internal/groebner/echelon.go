package groebner

import (
	"cmp"
	"math"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/lanes"
	"github.com/cas/cas/internal/machine/parallel"
	"github.com/cas/cas/internal/machine/tuning"
)

// An echelon brings blocks of rows on a matrix's free columns to reduced echelon form, with -1 for each pivot.
type echelon[W comparable] struct {
	*macaulay[W]
	// A panel is the rows that one block gave, which are zero at the pivots of its other rows and of all earlier panels.
	// It is a run whose terms are its rows' pivots. Row i has in column j the entry numbered Offset + j·Count + i.
	panels  []lanes.Run
	pivots  []lanes.Term
	entries []W
	isPivot []bool
	// A vector has size lanes, and that length.
	size, length int
}

func newEchelon[W comparable](m *macaulay[W]) *echelon[W] {
	size, length := m.Shape(len(m.rows))
	return &echelon[W]{macaulay: m, isPivot: make([]bool, len(m.free)), size: size, length: length}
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
	total := len(e.entries) + len(used)*len(e.free)*e.width
	if total > math.MaxInt32 {
		return &core.LimitError{What: "the size of a matrix for a Gröbner basis", Limit: math.MaxInt32}
	}
	// The entries are there again as rows, and then as rules.
	if err := e.hold(e.bytes()+3*wordBytes*float64(total), e.task); err != nil {
		return err
	}
	panel := lanes.Run{First: int32(e.rank()), Count: int32(len(used)), Offset: int32(len(e.entries) / e.width)}
	e.panels, e.entries = append(e.panels, panel), slices.Grow(e.entries, total-len(e.entries))[:total]
	for i, j := range columns {
		e.pivots, e.isPivot[j] = append(e.pivots, lanes.Term{Vector: int32(j), Scalar: int32(i)}), true
	}
	for j := range e.free {
		for i, lane := range used {
			e.Get(e.entry(panel, i, j), e.vector(block, j), lane)
		}
	}
	return nil
}

func (e *echelon[W]) entry(panel lanes.Run, i, j int) []W {
	return e.scalar(e.entries, int(panel.Offset)+j*int(panel.Count)+i)
}

// clearPivots adds to a block's rows the multiples of some panels' rows that make them zero at those pivots.
func (e *echelon[W]) clearPivots(block []W, panels []lanes.Run) error {
	if len(panels) == 0 {
		return nil
	}
	pivots := e.pivots[panels[0].First:]
	cost := e.cost(e.size, len(e.free), len(e.free)*len(pivots))
	if err := e.spend(cost, e.task); err != nil {
		return err
	}
	source := &lanes.Source[W]{Vectors: block, Scalars: e.entries, Terms: e.pivots}
	combine := func(j int, panels, runs []lanes.Run) {
		for _, panel := range panels {
			panel.Offset += int32(j) * panel.Count
			runs = append(runs, panel)
		}
		e.Combine(e.vector(block, j), source, runs)
	}
	runs := make([]lanes.Run, 0, len(panels))
	for k := 1; k < len(panels); k++ {
		for _, pivot := range e.pivots[panels[k].First:][:panels[k].Count] {
			combine(int(pivot.Vector), panels[:k], runs)
		}
	}
	ctx, parts := e.budget.Context(), int(min(float64(len(e.free)), 1+cost/tuning.ShareSteps))
	parallel.For(parts, true, func(part int) {
		runs := make([]lanes.Run, 0, len(panels))
		for j := part * len(e.free) / parts; j < (part+1)*len(e.free)/parts && ctx.Err() == nil; j++ {
			if !e.isPivot[j] {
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
	size := e.size
	source := &lanes.Source[W]{Vectors: make([]W, size*e.length), Scalars: make([]W, size*e.width)}
	isUsed, value, runs := make([]bool, size), make([]W, e.width), []lanes.Run{{}}
	for j := range e.free {
		x := e.vector(block, j)
		if core.IsZero(x) {
			continue
		}
		if err := e.spend(e.cost(size, 2, len(used)), e.task); err != nil {
			return nil, nil, err
		}
		for i, lane := range used {
			e.Get(e.scalar(source.Scalars, i), x, lane)
		}
		if runs[0].Count = int32(len(used)); len(used) > 0 {
			e.Combine(x, source, runs)
		}
		for lane := range size {
			if isUsed[lane] {
				continue
			}
			if e.Get(value, x, lane); core.IsZero(value) {
				continue
			}
			if err := e.pivot(source.Vectors, len(used), x, lane, value); err != nil {
				return nil, nil, err
			}
			source.Terms = append(source.Terms, lanes.Term{Vector: int32(len(used)), Scalar: int32(len(used))})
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
	field := e.field
	c, err := field.Inverse(field.Neg(e.toElements(value)))
	if err != nil {
		return err
	}
	both := slices.Concat(c, c)
	field.Ring().Sub(both[len(c):], c, field.One())
	both = e.toScalars(both)
	f, once := e.vector(effects, count), []lanes.Run{{Count: 1}}
	source := &lanes.Source[W]{Vectors: x, Scalars: e.scalar(both, 0), Terms: []lanes.Term{{}}}
	e.Combine(f, source, once)
	e.Put(f, lane, e.scalar(both, 1))
	source.Vectors = f
	for i := range count {
		e.Get(source.Scalars, e.vector(effects, i), lane)
		e.Combine(e.vector(effects, i), source, once)
	}
	clear(x)
	e.Put(x, lane, e.minusOne)
	const inversion = 150 // products
	return e.spend(inversion*e.productCost+e.cost(e.size, count+1, count+1), e.task)
}

// rows returns the monomials of the pivots, falling, and their rows with every pivot's column cleared.
func (e *echelon[W]) rows() (leads []id, tails [][]W, err error) {
	for k := len(e.panels) - 2; k >= 0; k-- {
		if err := e.substituteBack(k); err != nil {
			return nil, nil, err
		}
	}
	type found struct {
		column int
		tail   []W
	}
	all := make([]found, 0, e.rank())
	for _, panel := range e.panels {
		for i, pivot := range e.pivots[panel.First:][:panel.Count] {
			tail := make([]W, len(e.free)*e.width)
			for j := int(pivot.Vector) + 1; j < len(e.free); j++ {
				copy(e.scalar(tail, j), e.entry(panel, i, j))
			}
			all = append(all, found{int(pivot.Vector), tail})
		}
	}
	slices.SortFunc(all, func(a, b found) int { return cmp.Compare(a.column, b.column) })
	for _, f := range all {
		leads, tails = append(leads, e.free[f.column]), append(tails, f.tail)
	}
	return leads, tails, nil
}

// substituteBack makes a panel zero at the pivots of the later ones.
func (e *echelon[W]) substituteBack(k int) error {
	panel, block := e.panels[k], make([]W, len(e.free)*e.length)
	for j := range e.free {
		for i := range int(panel.Count) {
			e.Put(e.vector(block, j), i, e.entry(panel, i, j))
		}
	}
	if err := e.clearPivots(block, e.panels[k+1:]); err != nil {
		return err
	}
	for j := range e.free {
		for i := range int(panel.Count) {
			e.Get(e.entry(panel, i, j), e.vector(block, j), i)
		}
	}
	return nil
}

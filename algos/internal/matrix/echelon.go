// Package matrix has Gauss's elimination, over fields and local rings.
package matrix

import (
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/parallel"
	"github.com/cas/cas/internal/machine/tuning"
)

// An Echelon eliminates with a pivot of the least valuation at each step, so that no digit is lost.
// It may be used again, and then allocates little.
type Echelon[W comparable] struct {
	Ring Ring[W]
	// Leftmost takes each pivot from the first column that has one, and not from the first row. It is for fields.
	Leftmost bool
	// OnPivot, if not nil, hears of each step, and may end the elimination.
	OnPivot func(done, most int) error

	// Rows[i], for i below the rank, starts with i zeros and a 1, and holds modulo π^(Precision - Valuations[i]).
	Rows       [][]W
	Valuations []int
	// Columns says which column stands at each place, the pivots first.
	Columns []int
	// Soluble says that the columns span the right sides. If not, the elimination may have ended early.
	Soluble bool
	Cost    Cost

	scratch []W
}

// A Cost counts what an elimination did, for a caller that pays for it.
type Cost struct {
	// Valuations is how many were taken of vectors that are not zero, and Entries their total length.
	Valuations, Entries int
	RowOperations       int
}

// Rank returns the number of pivots.
func (e *Echelon[W]) Rank() int { return len(e.Valuations) }

// Eliminate works in place on rows that have that many columns, and then any number of right sides.
// If R/π is no field and that matters, it returns the error of the inversion that failed.
func (e *Echelon[W]) Eliminate(rows [][]W, columns int) error {
	r := e.Ring
	e.Rows, e.Valuations, e.Columns = rows, e.Valuations[:0], slices.Grow(e.Columns[:0], columns)
	e.Soluble, e.Cost = false, Cost{}
	for i := range columns {
		e.Columns = append(e.Columns, i)
	}
	most, least := min(len(rows), columns), 0
	for rank := range most {
		least = e.bringPivot(rank, least)
		if least == r.Precision {
			break
		}
		if err := e.report(rank, most); err != nil {
			return err
		}
		if e.valuation(rows[rank][columns*r.Width():], 0) < least {
			return nil
		}
		if err := e.clearBelow(rank, least); err != nil {
			return err
		}
		e.Valuations = append(e.Valuations, least)
	}
	e.Soluble = !slices.ContainsFunc(rows[e.Rank():], func(row []W) bool { return !core.IsZero(row) })
	return nil
}

func (e *Echelon[W]) report(done, most int) error {
	if e.OnPivot == nil {
		return nil
	}
	return e.OnPivot(done, most)
}

func (e *Echelon[W]) valuation(x []W, known int) int {
	v := e.Ring.Valuation(x, known)
	if v < e.Ring.Precision {
		e.Cost.Valuations++
		e.Cost.Entries += e.Ring.Len(x)
	}
	return v
}

// clearBelow makes 1 of the pivot in the corner, which has that valuation, and zeros of the entries under it.
func (e *Echelon[W]) clearBelow(corner, valuation int) error {
	r, width := e.Ring, e.Ring.Width()
	row, below := e.Rows[corner][corner*width:], e.Rows[corner+1:]
	if len(e.scratch) < len(e.Rows)*width {
		e.scratch = r.Vector(len(e.Rows))
	}
	inverse := e.scratch[:width]
	if err := r.invert(inverse, r.over(row[:width], valuation)); err != nil {
		return err
	}
	r.Ring().Scale(row, row, inverse)
	if len(below) > 0 {
		factors := e.scratch[:len(below)*width]
		clear(factors)
		for i, other := range below {
			if entry := r.Coeff(other, corner); !core.IsZero(entry) {
				r.Ring().Sub(r.Coeff(factors, i), r.Coeff(factors, i), entry)
				e.Cost.RowOperations++
			}
		}
		e.addMultiples(below, corner, row, r.over(factors, valuation))
	}
	copy(row, r.over(row, valuation))
	return nil
}

// addMultiples adds to each of the rows, from a column on, its factor times x.
func (e *Echelon[W]) addMultiples(rows [][]W, column int, x, factors []W) {
	if len(rows)*len(x) > tuning.ShareEntries {
		parallel.For(len(rows), true, func(i int) { e.addMultiple(rows[i], column, x, e.Ring.Coeff(factors, i)) })
		return
	}
	for i, row := range rows {
		e.addMultiple(row, column, x, e.Ring.Coeff(factors, i))
	}
}

func (e *Echelon[W]) addMultiple(row []W, column int, x, factor []W) {
	if !core.IsZero(factor) {
		e.Ring.AddScaled(row[column*e.Ring.Width():], x, factor)
	}
}

// bringPivot moves an entry of the least valuation, which it returns, to the corner. That is at least known.
func (e *Echelon[W]) bringPivot(corner, known int) int {
	r := e.Ring
	var row, column, least int
	if e.Leftmost {
		row, column, least = e.leftmostPivot(corner)
	} else {
		row, column, least = e.topmostPivot(corner, known)
	}
	e.Rows[corner], e.Rows[row] = e.Rows[row], e.Rows[corner]
	if column == corner {
		return least
	}
	e.Columns[corner], e.Columns[column] = e.Columns[column], e.Columns[corner]
	for _, row := range e.Rows {
		a, b := r.Coeff(row, corner), r.Coeff(row, column)
		for i := range a {
			a[i], b[i] = b[i], a[i]
		}
	}
	return least
}

func (e *Echelon[W]) topmostPivot(corner, known int) (row, column, least int) {
	r, width := e.Ring, e.Ring.Width()
	row, column, least = corner, corner, r.Precision
	for i := corner; i < len(e.Rows) && least > known; i++ {
		entries := e.Rows[i][corner*width : len(e.Columns)*width]
		v := e.valuation(entries[:min(len(entries), 4*width)], known) // a few entries mostly settle it
		if v > known {
			v = e.valuation(entries, known)
		}
		if v < least {
			row, least = i, v
		}
	}
	for least < r.Precision && e.valuation(r.Coeff(e.Rows[row], column), least) > least {
		column++
	}
	return row, column, least
}

// leftmostPivot may rely on the places: a column that a swap has moved back is zero in all the rows that are left.
func (e *Echelon[W]) leftmostPivot(corner int) (row, column, least int) {
	for column = corner; column < len(e.Columns); column++ {
		for row = corner; row < len(e.Rows); row++ {
			if !core.IsZero(e.Ring.Coeff(e.Rows[row], column)) {
				return row, column, 0
			}
		}
	}
	return corner, corner, e.Ring.Precision
}

// Reduce clears the entries above the pivots too. Each row is then known only as far as the last is.
func (e *Echelon[W]) Reduce() error {
	r := e.Ring
	for corner := e.Rank() - 1; corner > 0; corner-- {
		if err := e.report(e.Rank()-corner, e.Rank()); err != nil {
			return err
		}
		factors := r.Vector(corner)
		for i, row := range e.Rows[:corner] {
			if entry := r.Coeff(row, corner); !core.IsZero(entry) {
				copy(r.Coeff(factors, i), entry)
				e.Cost.RowOperations++
			}
		}
		e.addMultiples(e.Rows[:corner], corner, e.Rows[corner][corner*r.Width():], r.Neg(factors))
	}
	return nil
}

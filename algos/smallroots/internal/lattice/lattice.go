// Package lattice finds short vectors in integer lattices whose entries have thousands of bits.
//
// A triangular basis is already reduced if each column is divided by its diagonal entry. We move those weights
// of the columns back to 1, some tens of bits at a time. At each stop the basis is so near to reduced that
// floats can say how to reduce it again. A stretch of the way depends only on as many top bits as it is long,
// so the way is halved recursively, as in the half-gcd, and the long numbers meet only in a few matrix products.
//
// Floats only steer. What comes out is an integer combination of the rows that went in.
package lattice

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"sync"

	"github.com/cas/cas/internal/machine/progress"
)

// MostRows is the largest dimension at which a float has digits to spare.
const MostRows = 100

// ErrLost says that the floats could not follow a basis.
var ErrLost = errors.New("the lattice reduction ran out of precision")

// Lovász's constants. On the way it is enough that the basis stays well conditioned.
const roughQuality, fineQuality = 0.65, 0.99

// Reach returns how many bits of distortion one pass of floats undoes in that dimension. The rest of their
// 53 go to rounding errors, and to the condition number that even a reduced basis has.
func Reach(rows int) float64 { return 38 - float64(rows)/4 }

// guardBits returns how far below the shortest row a basis may be cut: no vector then moves by 2^-24 of its
// length, since the inverse of a unit triangular matrix with entries up to 1/2 is below 1.5^n.
func guardBits(rows int) int { return 24 + rows*3/5 }

// A Basis is a reduced one. It is safe for concurrent use.
type Basis struct {
	// The basis is later·first times the rows that were given. The deformations' steps are far the shorter.
	first, later matrix
	// top returns its top bits, in its own norm. Only a basis that is deformed again needs them.
	top       func() (matrix, error)
	spareBits int
}

// Reduce reduces the lattice of some rows, of which the i-th has i+1 entries, ends in a positive one, and has been
// through [Shorten]. The distortions of later calls of [Basis.Deformed] may come to spareBits together.
func Reduce(ctx context.Context, rows [][]*big.Int, spareBits int) (*Basis, error) {
	n := len(rows)
	from := make([]float64, n)
	for i, row := range rows {
		from[i] = -float64(row[i].BitLen())
	}
	dropped := max(0, int(-slices.Max(from))-guardBits(n)-spareBits)
	topRows := make([][]*big.Int, n)
	for i, row := range rows {
		for _, v := range row {
			topRows[i] = append(topRows[i], new(big.Int).Rsh(v, uint(dropped)))
		}
	}
	start := matrixOf(topRows, n)
	w := &way{ctx: ctx, stops: 1 + int((slices.Max(from)-slices.Min(from))/Reach(n))}
	w.slope = make([]float64, n)
	for j := range n {
		w.slope[j] = -from[j] / float64(w.stops)
	}
	steps, err := w.follow(start, from, w.stops)
	if err != nil {
		return nil, err
	}
	return &Basis{first: steps, top: sync.OnceValues(func() (matrix, error) { return steps.times(ctx, start) }), spareBits: spareBits}, nil
}

// Shorten takes from a row of a triangular basis the nearest multiples of all those before it.
func Shorten(row []*big.Int, before [][]*big.Int) {
	var multiple, product big.Int
	for j, earlier := range slices.Backward(before) {
		multiple.Rsh(earlier[j], 1)
		if multiple.Div(multiple.Add(&multiple, row[j]), earlier[j]).Sign() == 0 {
			continue
		}
		for k, v := range earlier {
			row[k].Sub(row[k], product.Mul(&multiple, v))
		}
	}
}

// Shortest returns the first vector, as its coefficients in the rows that were given.
func (b *Basis) Shortest(ctx context.Context) ([]*big.Int, error) {
	if b.later.rows == 0 {
		return b.first.ints(0), nil
	}
	row, err := b.later.firstRow().times(ctx, b.first)
	return row.ints(0), err
}

// A Change is a linear map of the rows.
type Change struct{ m matrix }

// NewChange returns the map that takes the i-th unit vector to images[i], whose missing entries are zeros.
// Its condition number is at most 2^Reach.
func NewChange(images [][]*big.Int) Change { return Change{matrixOf(images, len(images))} }

// Deformed returns a basis that is reduced for the norm that a vector has after the change.
func (b *Basis) Deformed(ctx context.Context, change Change) (*Basis, error) {
	top, err := b.top()
	if err == nil {
		top, err = top.times(ctx, change.m)
	}
	if err != nil {
		return nil, err
	}
	level := make([]float64, top.rows)
	steps, err := settle(ctx, top, level, fineQuality)
	if err != nil {
		return nil, err
	}
	deformed := &Basis{first: b.first, later: steps, spareBits: b.spareBits}
	deformed.top = sync.OnceValues(func() (matrix, error) {
		reduced, err := steps.times(ctx, top)
		reduced, _ = cut(reduced, level, level, guardBits(top.rows)+b.spareBits)
		return reduced, err
	})
	if b.later.rows > 0 {
		deformed.later, err = steps.times(ctx, b.later)
	}
	return deformed, err
}

// A way is a straight line of weights, each the logarithm of a column's factor.
type way struct {
	ctx context.Context
	// slope is the change from one stop to the next.
	slope         []float64
	stops, passed int
}

func (w *way) after(weights []float64, stops int) []float64 {
	moved := slices.Clone(weights)
	for j := range moved {
		moved[j] += float64(stops) * w.slope[j]
	}
	return moved
}

// follow takes a basis that is reduced at some weights, and returns the steps that reduce it that many stops further on.
func (w *way) follow(basis matrix, weights []float64, stops int) (matrix, error) {
	distortion := float64(stops) * (slices.Max(w.slope) - slices.Min(w.slope))
	basis, shifts := narrowed(basis, weights, distortion+float64(guardBits(basis.rows)))
	steps, err := w.halved(basis, weights, stops)
	if err != nil {
		return steps, err
	}
	return widened(steps, shifts)
}

func (w *way) halved(basis matrix, weights []float64, stops int) (matrix, error) {
	if stops == 1 {
		quality := roughQuality
		if w.passed++; w.passed == w.stops {
			quality = fineQuality
		}
		if err := progress.Step(w.ctx, "lattice", w.passed-1, w.stops); err != nil {
			return matrix{}, err
		}
		return settle(w.ctx, basis, w.after(weights, 1), quality)
	}
	basis, weights = cut(basis, weights, w.after(weights, stops), guardBits(basis.rows))
	first, err := w.follow(basis, weights, stops/2)
	if err == nil {
		basis, err = first.times(w.ctx, basis)
	}
	if err != nil {
		return matrix{}, err
	}
	second, err := w.follow(basis, w.after(weights, stops/2), stops-stops/2)
	if err != nil {
		return matrix{}, err
	}
	return second.times(w.ctx, first)
}

// settle returns the steps that reduce a basis which is within Reach of it.
//
// One pass does that, unless the rows lie in several levels. Then it is followed by one with the finest levels,
// which shortens each row as far as its own length needs, and both are repeated until no row is out of place.
func settle(ctx context.Context, basis matrix, weights []float64, quality float64) (all matrix, err error) {
	const widestLevel = 12
	for pass := range 8 * basis.rows {
		isFine := pass%2 == 1
		span := widestLevel
		if isFine {
			span = 0
		}
		v, err := newView(basis, weights, span)
		if err != nil {
			return all, err
		}
		if err := v.reduce(ctx, quality); err != nil {
			return all, err
		}
		steps, err := v.steps()
		if pass == 0 {
			all = steps
		} else if err == nil {
			all, err = steps.times(ctx, all)
		}
		if err != nil || !v.hasLevels() || isFine && v.isInOrder(quality) {
			return all, err
		}
		if basis, err = steps.times(ctx, basis); err != nil {
			return all, err
		}
	}
	return all, ErrLost
}

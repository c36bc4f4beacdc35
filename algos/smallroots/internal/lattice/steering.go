package lattice

import (
	"context"
	"math"
)

// This file is the floating point: the algorithm of Lenstra, Lenstra and Lovász, for a basis that is some tens of bits from reduced.

// A view is a basis as floats, in the frame of its Gram-Schmidt vectors.
//
// Rows may differ in length by far more than a float's precision. So they lie in levels, row i is seen divided by
// 2^level[i], and only rows of one level are exchanged. Levels rise, so each step on the view is an integral one on the basis.
type view struct {
	// A row has its combination of the first rows, in stride entries, and then its coordinates, which end at the diagonal.
	rows   [][]float64
	stride int
	level  []int
}

// newView sees column j times 2^weights[j]. The Gram-Schmidt lengths of a level rise by at most span bits.
func newView(m matrix, weights []float64, span int) (*view, error) {
	n := m.rows
	v := &view{rows: make([][]float64, n), stride: padded(n), level: make([]int, n)}
	storage, frame := make([]float64, 2*n*v.stride), make([]float64, n*v.stride)
	whole, fraction := make([]int, n), make([]float64, n)
	for j, weight := range weights {
		whole[j] = int(math.Floor(weight))
		fraction[j] = math.Exp2(weight - math.Floor(weight))
	}
	sizes := make([]int, n)
	for i := range n {
		exponent := math.MinInt
		for j := range n {
			if sizes[j] = sizeOf(m.at(i, j)); m.at(i, j)[0] != 0 || sizes[j] > 0 {
				exponent = max(exponent, sizes[j]+whole[j])
			}
		}
		direction := frame[i*v.stride:][:v.stride]
		for j := range n {
			direction[j] = approximate(m.at(i, j), sizes[j], exponent-whole[j]) * fraction[j]
		}
		v.rows[i] = storage[2*i*v.stride:][:2*v.stride]
		v.rows[i][i] = 1
		coordinates := v.rows[i][v.stride:][:i+1]
		if !orthonormalise(direction, frame, coordinates) {
			return nil, ErrLost
		}
		v.level[i] = exponent + math.Ilogb(coordinates[i])
		if i > 0 && v.level[i] <= v.level[i-1]+span {
			v.level[i] = v.level[i-1]
		}
		scale(coordinates, math.Ldexp(1, exponent-v.level[i]))
	}
	return v, nil
}

// orthonormalise makes direction the next vector of the frame, and gives its coordinates. It fails if no digit of it is left.
func orthonormalise(direction, frame, coordinates []float64) bool {
	last := len(coordinates) - 1
	for j := range last {
		earlier := frame[j*len(direction):][:len(direction)]
		coordinates[j] = dot(direction, earlier)
		subtractScaled(direction, earlier, coordinates[j])
	}
	coordinates[last] = math.Sqrt(dot(direction, direction))
	scale(direction, 1/coordinates[last])
	return coordinates[last] > 0x1p-50
}

func scale(x []float64, c float64) {
	for i := range x {
		x[i] *= c
	}
}

func (v *view) hasLevels() bool { return v.level[0] != v.level[len(v.level)-1] }

// reduce exchanges neighbours while that multiplies the square of the first's Gram-Schmidt length by less than quality.
func (v *view) reduce(ctx context.Context, quality float64) error {
	n := len(v.rows)
	inverses := make([]float64, padded(n))
	for i, row := range v.rows {
		inverses[i] = 1 / row[v.stride+i]
	}
	for k, exchanges := 1, 0; k < n; {
		row, before := v.rows[k], v.rows[k-1]
		at := v.stride + k - 1
		if multiple := math.RoundToEven(row[at] * inverses[k-1]); multiple != 0 {
			subtractScaled(row[:padded(at+1)], before, multiple)
		}
		square := row[at]*row[at] + row[at+1]*row[at+1]
		if !(square < quality*before[at]*before[at]) || v.level[k] != v.level[k-1] {
			v.shorten(k, inverses)
			k++
			continue
		}
		v.exchange(k, math.Sqrt(square), inverses)
		k = max(1, k-1)
		if exchanges++; exchanges&0xffff == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return nil
}

// isInOrder reports whether a reduced view would need no exchange between levels either.
func (v *view) isInOrder(quality float64) bool {
	for k := 1; k < len(v.rows); k++ {
		at, rise := v.stride+k-1, min(v.level[k]-v.level[k-1], 100)
		own, before := math.Ldexp(v.rows[k][at+1], rise), v.rows[k-1][at]
		if rise > 0 && own*own < (quality-0.25)*before*before {
			return false
		}
	}
	return true
}

// shorten takes from row k the nearest multiples of those before its neighbour.
func (v *view) shorten(k int, inverses []float64) {
	const tolerated = 0.55 // past 1/2, so that rounding errors do not send a row back and forth
	row := v.rows[k]
	coordinates := row[v.stride:]
	for j := k - 2; j >= 0; j-- {
		if ratio := coordinates[j] * inverses[j]; math.Abs(ratio) > tolerated {
			subtractScaled(row[:padded(v.stride+j+1)], v.rows[j], math.RoundToEven(ratio))
		}
	}
}

// exchange puts row k, whose projection has that length, before row k-1, and turns the frame to match.
func (v *view) exchange(k int, length float64, inverses []float64) {
	at := v.stride + k - 1
	first, second := v.rows[k], v.rows[k-1]
	v.rows[k-1], v.rows[k] = first, second
	inverses[k-1] = 1 / length
	cosine, sine := first[at]*inverses[k-1], first[at+1]*inverses[k-1]
	for _, row := range v.rows[k:] {
		pair := (*[2]float64)(row[at:])
		pair[0], pair[1] = cosine*pair[0]+sine*pair[1], cosine*pair[1]-sine*pair[0]
	}
	first[at], first[at+1] = length, 0
	inverses[k] = 1 / second[at+1]
}

// steps returns the unimodular matrix of all that was done.
func (v *view) steps() (matrix, error) {
	// Integers below 2^53 are exact. The margin is for those on the way, and for a NaN, which fails the comparison.
	const exactBits = 51
	n := len(v.rows)
	m := newMatrix(n, n, exactBits+v.level[n-1]-v.level[0])
	for i, row := range v.rows {
		for j, multiple := range row[:n] {
			if !(math.Abs(multiple) < 1<<exactBits) {
				return m, ErrLost
			}
			shiftRight(m.at(i, j), []uint64{uint64(int64(multiple))}, v.level[j]-v.level[i])
		}
	}
	return m, nil
}

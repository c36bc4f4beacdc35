package lattice

import (
	"math"
	"slices"
)

// This file keeps of a reduced basis only the bits that matter for a stretch of the way.

// lengths returns the logarithm of each row's largest weighted entry.
func lengths(basis matrix, weights []float64) []float64 {
	lengths := slices.Repeat([]float64{math.Inf(-1)}, basis.rows)
	for i := range lengths {
		for j, weight := range weights {
			if size := sizeOf(basis.at(i, j)); size > 0 {
				lengths[i] = max(lengths[i], float64(size)+weight)
			}
		}
	}
	return lengths
}

// cut drops the low bits that do not matter between two weights, and returns the first for what is left.
// No vector loses more than the column that gains least, so a column needs as many more bits as it gains more.
func cut(basis matrix, from, to []float64, guard int) (matrix, []float64) {
	shortest, leastGain := slices.Min(lengths(basis, from)), math.Inf(1)
	for j := range from {
		leastGain = min(leastGain, to[j]-from[j])
	}
	weights, dropped := slices.Clone(from), make([]int, basis.columns)
	for j := range dropped {
		dropped[j] = int(max(0, shortest+leastGain-to[j]-float64(guard)))
		weights[j] += float64(dropped[j])
	}
	return basis.shifted(func(_, j int) int { return dropped[j] }), weights
}

// narrowed divides the later rows by powers of two, so that no gap in length is wider than some bits. It returns the exponents.
// Rows on two sides of a gap that is wider than the distortion to come are never exchanged, so its width does not matter.
func narrowed(basis matrix, weights []float64, widest float64) (_ matrix, shifts []int) {
	lengths := lengths(basis, weights)
	shifts = make([]int, basis.rows)
	for i := 1; i < basis.rows; i++ {
		shifts[i] = shifts[i-1] + int(max(0, slices.Min(lengths[i:])-slices.Max(lengths[:i])-widest))
	}
	if shifts[len(shifts)-1] == 0 {
		return basis, nil
	}
	return basis.shifted(func(i, _ int) int { return shifts[i] }), shifts
}

// widened returns the steps for a basis, given those for its narrowed form.
func widened(steps matrix, shifts []int) (matrix, error) {
	if shifts == nil {
		return steps, nil
	}
	for i := range shifts {
		for j := range shifts {
			if shifts[j] > shifts[i] && slices.ContainsFunc(steps.at(i, j), func(word uint64) bool { return word != 0 }) {
				return steps, ErrLost
			}
		}
	}
	return steps.shifted(func(i, j int) int { return min(0, shifts[j]-shifts[i]) }), nil
}

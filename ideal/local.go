package ideal

import (
	"github.com/cas/cas/core"
)

// A memo is a map from positive numbers that costs no allocation for small ones.
type memo[T any] struct {
	small [8]T
	large map[int]T
}

func (m *memo[T]) get(n int) T {
	if n < len(m.small) {
		return m.small[n]
	}
	return m.large[n]
}

func (m *memo[T]) set(n int, value T) T {
	if n < len(m.small) {
		m.small[n] = value
	} else if m.large != nil {
		m.large[n] = value
	} else {
		m.large = map[int]T{n: value}
	}
	return value
}

// valuationByHalves costs a few reductions at precision n, whatever the answer.
func valuationByHalves[W comparable](ring core.Local[W], x []W, n, limit int) int {
	if limit == 0 {
		return 0
	}
	if first := x[:min(len(x), 4*ring.At(n).Width())]; !core.IsZero(ring.Shift(first, n, 1, 0)) {
		return 0
	}
	x, n = ring.Shift(x, n, limit, 0), limit
	if core.IsZero(x) {
		return limit
	}
	v := 0
	for n > 1 {
		half := n / 2
		if low := ring.Shift(x, n, half, 0); core.IsZero(low) {
			x, n, v = ring.Shift(x, n, n-half, -half), n-half, v+half
		} else {
			x, n = low, half
		}
	}
	return v
}

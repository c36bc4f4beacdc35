package groebner

import "github.com/cas/cas/internal/machine/lanes"

// A workspace is the storage that one matrix leaves to the next. Garbage would count in the process's peak.
type workspace[W comparable] struct {
	columns []column
	keyed   []keyedColumn
	shiftOf map[shiftKey]*shift
	// numbers is where lists of columns are cut from.
	numbers []int32
	runs    []lanes.Run
	terms   []lanes.Term
	blocks  [][]W
	// ordered has the term of vector i and scalar i, for each i.
	ordered []lanes.Term
	// entries are an echelon's, and effects its row operations.
	entries, effects []W
}

// roomFor returns a capacity for that length. What is never used of it is never resident.
func roomFor(length int) int {
	const least, long = 16, 1 << 21
	return least + length + min(2*length, max(long, length/2))
}

// resized returns a slice of that length with any contents, in x's storage if that is enough.
func resized[T any](x []T, length int) []T {
	if length > cap(x) {
		return make([]T, length, roomFor(length))
	}
	return x[:length]
}

// zeroed is resized with zeros.
func zeroed[T any](x []T, length int) []T {
	x = resized(x, length)
	clear(x)
	return x
}

// extended returns x with that many more entries, of any value.
func extended[T any](x []T, more int) []T {
	z := resized(x, len(x)+more)
	if cap(z) != cap(x) {
		copy(z, x)
	}
	return z
}

// diagonal returns that many of the ordered terms.
func (w *workspace[W]) diagonal(count int) []lanes.Term {
	for i := int32(len(w.ordered)); int(i) < count; i++ {
		w.ordered = extended(w.ordered, 1)
		w.ordered[i] = lanes.Term{Vector: i, Scalar: i}
	}
	return w.ordered[:count]
}

// list returns room for that many numbers, until the matrix is released.
func (w *workspace[W]) list(length int) []int32 {
	start := len(w.numbers)
	w.numbers = resized(w.numbers, start+length) // the earlier lists may stay where they are
	return w.numbers[start : start+length : start+length]
}

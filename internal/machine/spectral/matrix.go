package spectral

// A Matrix holds rows of a ring's elements, laid out for linear combinations. It starts as zeros.
// Calls of one method may run at once.
type Matrix[W comparable] interface {
	// Band returns how many columns stay in cache while many combinations visit them.
	Band() int
	// SetRow sets the start of a row, once.
	SetRow(i int, row []W)
	// Combine sets z to the start of that band of columns, in the sum of each scalar times its row. There is at least one.
	Combine(z []W, band int, scalars []W)
}

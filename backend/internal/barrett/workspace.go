package barrett

import (
	"sync"

	"github.com/cas/cas/backend/internal/ntt"
	"github.com/cas/cas/internal/machine/parallel"
	"github.com/cas/cas/internal/machine/tuning"
)

// A workspace holds the temporaries of one vector operation.
type workspace struct {
	converter
	x, y                       number
	total, quotient, remainder sum
	// These hold words, for transforms.
	product, estimate, multiple, rest []uint64
	// spare has room for two operands.
	spare [2][]uint64
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

// readAll returns the numbers of that width in x, which it keeps in that spare.
func (w *workspace) readAll(spare int, x []uint64, width int) []number {
	numbers, room := make([]number, len(x)/width), digitsIn(width)+group+2*block
	w.spare[spare] = resized(w.spare[spare], len(numbers)*room)
	for i := range numbers {
		numbers[i].padded = w.spare[spare][i*room : i*room : (i+1)*room]
		w.read(&numbers[i], x[i*width:][:width])
	}
	return numbers
}

// coefficient returns one of a product, which it keeps in the first spare.
func (w *workspace) coefficient(product *ntt.LongProduct, k int) []uint64 {
	w.spare[0] = resized(w.spare[0], product.Width())
	product.Coefficient(w.spare[0], k)
	return w.spare[0]
}

// each has set fill every element of z.
func (r *ring) each(z []uint64, set func(i int, element []uint64, w *workspace)) {
	width := r.Width()
	count, run := len(z)/width, 1+tuning.ShareWords/(4*width)
	parallel.For((count+run-1)/run, len(z) >= tuning.ShareWords, func(part int) {
		w := workspaces.Get().(*workspace)
		defer workspaces.Put(w)
		for i := part * run; i < min(count, (part+1)*run); i++ {
			set(i, z[i*width:][:width], w)
		}
	})
}

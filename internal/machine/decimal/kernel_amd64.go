//go:build !purego

package decimal

import "github.com/cas/cas/internal/machine/isa"

//go:noescape
func sumColumnsIFMA(sums *columnSums, column, x *uint64, count, stride int)

var check = isa.Check{Agrees: func() bool {
	var matrix [block + 2]uint64
	for i := range matrix {
		matrix[i] = ^uint64(i*i) % binaryBase
	}
	var got, want columnSums
	sumColumns(&got, matrix[:], 2, -1, matrix[:3])
	sumColumnsGo(&want, matrix[:], 2, -1, matrix[:3])
	return got == want
}}

func hasKernel() bool { return check.Level() == isa.IFMA }

// sumColumns may be called once hasKernel has said so.
func sumColumns(sums *columnSums, matrix []uint64, first, stride int, x []uint64) {
	if len(x) == 0 {
		*sums = columnSums{}
		return
	}
	_ = matrix[first+(len(x)-1)*stride:][block-1]
	sumColumnsIFMA(sums, &matrix[first:][:block][0], &x[0], len(x), 8*stride)
}

//go:build !amd64 || purego

package decimal

func hasKernel() bool { return false }

func sumColumns(sums *columnSums, matrix []uint64, first, stride int, x []uint64) {
	sumColumnsGo(sums, matrix, first, stride, x)
}

//go:build !amd64 || purego

package limbs

// MulAdd sets t += x·y, for factors of the same width, at most MaxWidth.
func MulAdd(t *Wide, x, y []uint64) { mulAddGo(t, x, y) }

// Redc adds to t the multiple of the odd n that clears its low len(n)+1 words.
func Redc(t *Wide, n []uint64, negInverse uint64) { redcGo(t, n, negInverse) }

// MulLazy sets z to a number congruent to x·y/2^(64·width) modulo the odd n.
func MulLazy(z, x, y, n []uint64, negInverse uint64) { mulLazyGo(z, x, y, n, negInverse) }

// MatVec sets sums to matrix·x, two words a row.
func MatVec(sums, matrix, x []uint64) { matVecGo(sums, matrix, x) }

// AddColumns adds Σ x[j]·matrix[first + j·stride + i] to each sums[i].
func AddColumns(sums, matrix []uint64, first, stride int, x []uint64) {
	addColumnsGo(sums, matrix, first, stride, x)
}

// Dot returns Σ x[i]·y[i].
func Dot(x, y []uint64, _ int) Sum { return dotGo(Sum{}, x, y) }

// AddMulLong is AddMulWord for many words.
func AddMulLong(z, x []uint64, c uint64) (carry uint64) { return AddMulWord(z, x, c) }

func (c *Combiner) combineVectors(z []uint64, keep uint64, rows []uint64, first, stride int, scalars []uint64) {
	c.combineGo(z, keep, rows, first, stride, scalars)
}

// Package spectral is how package core reuses a ring's transforms and matrices. It is
// internal because it changes with the algorithms on both sides.
package spectral

// A Convolver multiplies polynomials through transforms, which callers can keep and reuse.
type Convolver[W comparable] interface {
	// Convolution returns arithmetic modulo x^N - 1 for some N ≥ length, for products whose
	// shorter factor has at most terms coefficients. It returns nil where MulPoly is faster.
	Convolution(length, terms int) Convolution[W]
}

// A Convolution is arithmetic modulo x^Len - 1, safe for concurrent use.
type Convolution[W comparable] interface {
	Len() int
	// Words returns the size of a spectrum in 64-bit words.
	Words() int
	// Forward transforms at most Len coefficients.
	Forward(x []W) Spectrum
	// Combine fills z with the coefficients of a sum of products, from x^from upward
	// and below x^Len. At most two of them have the same sign.
	Combine(z []W, from int, terms ...Product)
}

// A Spectrum is a transformed polynomial.
type Spectrum interface {
	// Release offers the storage for reuse. Calling it is optional.
	Release()
}

// A Product is the term A·B, or that negated, or times x, or both.
type Product struct {
	A, B           Spectrum
	Negate, TimesX bool
	// SpendB lets a sum of this term alone use B's storage, after which B may only be released.
	SpendB bool
}

// A Sum is the operands of one call of Combine.
type Sum[W comparable] struct {
	Z     []W
	From  int
	Terms []Product
}

// A Batcher is a Convolution that shares several operations among cores better than it does each.
type Batcher[W comparable] interface {
	ForwardAll(spectra []Spectrum, xs [][]W)
	CombineAll(sums []Sum[W])
}

// ForwardAll sets each spectrum to the transform of its x.
func ForwardAll[W comparable](c Convolution[W], spectra []Spectrum, xs [][]W) {
	if batcher, ok := c.(Batcher[W]); ok {
		batcher.ForwardAll(spectra, xs)
		return
	}
	for i, x := range xs {
		spectra[i] = c.Forward(x)
	}
}

// CombineAll is Combine for each sum. None spends a spectrum that another has.
func CombineAll[W comparable](c Convolution[W], sums []Sum[W]) {
	if batcher, ok := c.(Batcher[W]); ok {
		batcher.CombineAll(sums)
		return
	}
	for _, sum := range sums {
		c.Combine(sum.Z, sum.From, sum.Terms...)
	}
}

package ntt

import (
	"slices"

	"github.com/cas/cas/internal/machine/spectral"
)

// MostFactorWords is the size of the longest number that a LongFactor or MulWords takes.
const MostFactorWords = mostLongTerms

// A LongFactor is a natural number, transformed for many products. It is safe for concurrent use.
type LongFactor struct {
	v        *convolution
	spectrum spectral.Spectrum
}

// NewLongFactor prepares x for products whose columns wrap round at Len, which is at least length.
func NewLongFactor(x []uint64, length int) *LongFactor {
	v := longConvolution(length)
	return &LongFactor{v, v.Forward(x)}
}

// Len returns the number of columns.
func (f *LongFactor) Len() int { return f.v.length() }

// Columns returns the sum of the columns from..end-1 of the product with y, each a word above the last, in two more words
// than that. It uses the storage of z if they fit.
func (f *LongFactor) Columns(z, y []uint64, from, end int) []uint64 {
	s := f.v.Forward(y)
	defer s.Release()
	return f.columns(z, s.(*spectrum), from, end)
}

// columns spends s.
func (f *LongFactor) columns(z []uint64, s *spectrum, from, end int) []uint64 {
	z = slices.Grow(z[:0], end-from+2)[:end-from+2]
	f.v.weightedResidues(s, from, end-from, []spectral.Product{{A: f.spectrum, B: s}})
	sharedLongCRT().carry(z, s.words, f.Len()-from, f.v.stride)
	return z
}

// MulWords returns the product of two natural numbers, in the storage of z if it fits.
func MulWords(z, x, y []uint64) []uint64 {
	if len(x) == 0 || len(y) == 0 {
		return z[:0]
	}
	columns := len(x) + len(y) - 1
	f := NewLongFactor(x, columns)
	defer f.spectrum.Release()
	if len(x) == len(y) && &x[0] == &y[0] {
		return f.columns(z, f.spectrum.(*spectrum), 0, columns)
	}
	return f.Columns(z, y, 0, columns)
}

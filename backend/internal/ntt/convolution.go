package ntt

import (
	"math/big"
	"math/bits"
	"sync"

	"github.com/cas/cas/internal/machine/limbs"
	"github.com/cas/cas/internal/machine/parallel"
	"github.com/cas/cas/internal/machine/spectral"
	"github.com/cas/cas/internal/machine/tuning"
)

// MaxBits is the size of the largest modulus that primeTable covers.
const MaxBits = 4096

// A Convolver implements spectral.Convolver for residues held as limbs.
type Convolver struct {
	n        *big.Int
	formBits int

	mutex sync.Mutex
	bases []*basis
}

// Init prepares c for the modulus n, which fits a word, is odd or is a power of
// two. Residues are held times 2^formBits, as Montgomery's form has them.
func (c *Convolver) Init(n *big.Int, formBits int) { c.n, c.formBits = n, formBits }

// Convolution implements spectral.Convolver.
func (c *Convolver) Convolution(length, terms int) spectral.Convolution[uint64] {
	if terms < min(tuning.ConvolveWord, tuning.ConvolveWide) {
		return nil
	}
	count := c.primesFor(terms)
	least := tuning.ConvolveWide
	switch {
	case !c.n.IsUint64():
	case !limbs.CombinesVectors():
		least = tuning.ConvolveWord * count
	case c.n.BitLen() <= limbs.DigitBits:
		least = tuning.ConvolveRows * count
	default:
		least = tuning.ConvolveRows * count / 2
	}
	s, found := shapeFor(length)
	if terms < least || !found || count > len(primeTable) {
		return nil
	}
	return newConvolution(c.basis(count), s)
}

func newConvolution(b *basis, s shape) *convolution {
	// The spare words hold a copy of x[0] and keep the rows out of one cache set.
	return &convolution{basis: b, shape: s, stride: s.length() + 24, share: len(b.primes)*s.length() >= tuning.ShareWords}
}

// primesFor returns how many primes hold a sum of two products of that many
// terms, with a bit for the sign and one so that rounding finds the quotient.
func (c *Convolver) primesFor(terms int) int {
	if c.n.BitLen() <= 24 {
		// One prime needs no quotient, and here whole bits are too coarse.
		largest := c.n.Uint64() - 1
		if high, low := bits.Mul64(largest*largest, 4*uint64(terms)); high == 0 && low < primeTable[0].p {
			return 1
		}
	}
	const lostBits = 1 // the product of all of primeTable is above half of 2^(50·count)
	return (2*c.n.BitLen() + bits.Len(uint(terms)) + 3 + lostBits + 49) / 50
}

func (c *Convolver) basis(count int) *basis {
	level := kernelCheck.Level()
	c.mutex.Lock()
	defer c.mutex.Unlock()
	for _, b := range c.bases {
		if len(b.primes) == count && b.level == level {
			return b
		}
	}
	c.bases = append(c.bases, newBasis(level, c.n, c.formBits, count))
	return c.bases[len(c.bases)-1]
}

type convolution struct {
	*basis
	shape
	stride int
	share  bool

	xOnce sync.Once
	x     *spectrum
}

func (v *convolution) Len() int { return v.length() }

func (v *convolution) Words() int { return len(v.primes) * v.stride }

func (v *convolution) row(s spectral.Spectrum, i int) []uint64 {
	return s.(*spectrum).words[i*v.stride:][:v.stride]
}

// chunks calls body on ranges that cover 0..count-1.
func (v *convolution) chunks(count int, body func(from, to int)) {
	size := max(8, 16384/(len(v.primes)*v.Width())&^7)
	parallel.For((count+size-1)/size, v.share, func(i int) { body(i*size, min(count, (i+1)*size)) })
}

func (v *convolution) Forward(x []uint64) spectral.Spectrum {
	s, count := newSpectrum(v.Words()), len(x)/v.Width()
	if v.Width() > 1 {
		v.chunks(count, func(from, to int) { v.toResidues(s.words[from:], v.stride, x[from*v.Width():to*v.Width()]) })
	}
	parallel.For(len(v.primes), v.share, func(i int) {
		row := v.row(s, i)
		if v.Width() > 1 {
			v.transform(v.primes[i], row, row[:count])
		} else {
			v.transform(v.primes[i], row, x)
		}
	})
	return s
}

// transform sets row to the transform of the words x, which may be its own start.
func (v *convolution) transform(p *prime, row, x []uint64) {
	whole := len(x) &^ 15
	if whole > 0 {
		p.load(&row[0], &x[0], whole, &p.c[0])
	}
	copy(row[whole:], x[whole:])
	clear(row[len(x):])
	p.load(&row[whole], &row[whole], 16, &p.c[0])
	p.transformForward(row, v.shape)
}

// transformOfX is scaled so that a product with it loses no power of two.
func (v *convolution) transformOfX() *spectrum {
	v.xOnce.Do(func() {
		v.x = newSpectrum(v.Words())
		for i, p := range v.primes {
			v.transform(p, v.row(v.x, i), []uint64{0, p.Pow(2, p.productShift)})
		}
	})
	return v.x
}

func (v *convolution) Combine(z []uint64, from int, terms ...spectral.Product) {
	s, n := terms[0].B.(*spectrum), v.length()
	if len(terms) > 1 || !terms[0].SpendB || terms[0].TimesX || terms[0].Negate {
		s = newSpectrum(v.Words())
		defer s.Release()
	}
	count := len(z) / v.Width()
	v.weightedResidues(s, from, count, terms)
	v.chunks(count, func(start, end int) {
		v.fromResidues(z[start*v.Width():end*v.Width()], s.words, n-from-start, v.stride)
	})
}

// weightedResidues sets s to the y_i of count coefficients of a sum of products. Coefficient j comes out at Len - j.
func (v *convolution) weightedResidues(s *spectrum, from, count int, terms []spectral.Product) {
	n := v.length()
	first, last := (n-from-count+1)&^15, (n-from+16)&^15
	parallel.For(len(v.primes), v.share, func(i int) {
		p, row := v.primes[i], v.row(s, i)
		v.sumProducts(i, row, terms)
		p.transformBackward(row, v.shape)
		clear(row[n:])
		row[n] = row[0]
		factor := p.twiddle(p.Mul(p.Mul(v.weights[i], v.radixInverses[i][v.radix/2]), p.N-(p.N-1)/uint64(v.shape.row)), p.N)
		p.finish(&row[first], last-first, &factor[0], &p.c[0])
	})
}

func (v *convolution) sumProducts(i int, row []uint64, terms []spectral.Product) {
	p, n := v.primes[i], v.length()
	for j, term := range terms {
		kernel, a := p.mulAdd, v.row(term.A, i)
		switch {
		case term.Negate && j == 0:
			clear(row)
			fallthrough
		case term.Negate:
			kernel = p.mulSub
		case j == 0:
			kernel = p.mul
		}
		if !term.TimesX {
			kernel(&row[0], &a[0], &v.row(term.B, i)[0], n, &p.c[0])
			continue
		}
		shifted := newSpectrum(n)
		p.mul(&shifted.words[0], &a[0], &v.row(v.transformOfX(), i)[0], n, &p.c[0])
		kernel(&row[0], &shifted.words[0], &v.row(term.B, i)[0], n, &p.c[0])
		shifted.Release()
	}
}

// Supports reports whether Init takes n.
func Supports(n *big.Int) bool {
	return n.BitLen() <= MaxBits && (n.IsUint64() || n.Bit(0) == 1 || limbs.IsPowerOfTwo(n))
}

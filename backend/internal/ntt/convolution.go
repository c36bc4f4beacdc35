package ntt

import (
	"math/big"
	"math/bits"
	"slices"
	"sync"
	"sync/atomic"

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

	// made only grows, and is replaced whole, so that readers need no lock.
	making sync.Mutex
	made   atomic.Pointer[[]*convolution]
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
	return c.convolution(count, s)
}

func newConvolution(b *basis, s shape) *convolution {
	// The spare words hold a copy of x[0] and keep the rows out of one cache set.
	v := &convolution{basis: b, shape: s, stride: s.length() + 24, share: len(b.primes)*s.length() >= tuning.ShareWords}
	v.factors = make([][2]uint64, len(b.primes))
	for i, p := range b.primes {
		rowInverse := p.N - (p.N-1)>>bits.TrailingZeros(uint(s.row))
		v.factors[i] = p.twiddle(p.Mul(p.Mul(b.weights[i], b.radixInverses[i][s.radix/2]), rowInverse), p.N)
	}
	return v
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

// convolution keeps each that it makes. Those with the same primes share a basis.
func (c *Convolver) convolution(count int, s shape) *convolution {
	level := kernelCheck.Level()
	find := func() (made []*convolution, same *convolution, b *basis) {
		if all := c.made.Load(); all != nil {
			made = *all
		}
		for _, v := range made {
			if len(v.primes) == count && v.level == level {
				if b = v.basis; v.shape == s {
					return made, v, b
				}
			}
		}
		return made, nil, b
	}
	if _, v, _ := find(); v != nil {
		return v
	}
	c.making.Lock()
	defer c.making.Unlock()
	made, v, b := find()
	if b == nil {
		b = newBasis(level, c.n, c.formBits, count)
	}
	if v == nil {
		v = newConvolution(b, s)
		made = append(slices.Clip(made), v)
		c.made.Store(&made)
	}
	return v
}

type convolution struct {
	*basis
	shape
	stride int
	share  bool
	// factors has each prime's weight over the length.
	factors [][2]uint64

	rooms sync.Pool
	xOnce sync.Once
	x     *spectrum
}

func (v *convolution) Len() int { return v.length() }

func (v *convolution) Words() int { return len(v.primes) * v.stride }

func (v *convolution) row(s spectral.Spectrum, i int) []uint64 {
	return s.(*spectrum).words[i*v.stride:][:v.stride]
}

// cores returns how many would share that many operations.
func (v *convolution) cores(operations int) int {
	if operations*len(v.primes)*v.length() < tuning.ShareWords {
		return 1
	}
	return parallel.Cores()
}

// each calls body for each part of each operation. A core takes the same parts each time, and so finds their rows in its cache.
func each(cores, parts, operations int, body func(part, operation int)) {
	parallel.For(parts*operations, cores > 1, func(i int) { body(i/operations, i%operations) })
}

// fetch reads a word of each cache line. So tight a loop has many under way from another core at once, and a kernel only a few.
func fetch(x []uint64) {
	var sum uint64
	for i := 0; i < len(x); i += 8 {
		sum += x[i]
	}
	keep(sum)
}

// keep stops the compiler from dropping the reads.
//
//go:noinline
func keep(uint64) {}

func (v *convolution) Forward(x []uint64) spectral.Spectrum {
	s := newSpectrum(v.Words())
	if cores := v.cores(1); cores == 1 {
		v.forward(s, x, span{0, len(v.primes)})
	} else {
		v.forwardShared(cores, []spectral.Spectrum{s}, [][]uint64{x})
	}
	return s
}

// ForwardAll implements spectral.Batcher.
func (v *convolution) ForwardAll(spectra []spectral.Spectrum, xs [][]uint64) {
	cores := v.cores(len(xs))
	for i, x := range xs {
		s := newSpectrum(v.Words())
		if spectra[i] = s; cores == 1 {
			v.forward(s, x, span{0, len(v.primes)})
		}
	}
	if cores > 1 {
		v.forwardShared(cores, spectra, xs)
	}
}

func (v *convolution) forwardShared(cores int, spectra []spectral.Spectrum, xs [][]uint64) {
	count := len(v.primes)
	parts := count
	if v.Width() > 1 { // each part reads all the numbers
		parts = min(count, cores)
	}
	each(cores, parts, len(xs), func(part, i int) {
		fetch(xs[i])
		v.forward(spectra[i].(*spectrum), xs[i], span{part * count / parts, (part + 1) * count / parts})
	})
}

func (v *convolution) forward(s *spectrum, x []uint64, primes span) {
	if v.Width() > 1 {
		v.toResidues(s.words[primes.first*v.stride:], v.stride, x, primes)
	}
	for i := primes.first; i < primes.end; i++ {
		if row := v.row(s, i); v.Width() > 1 {
			v.transform(v.primes[i], row, row[:len(x)/v.Width()])
		} else {
			v.transform(v.primes[i], row, x)
		}
	}
}

// transform sets row to the transform of the words x, which may be its own start.
func (v *convolution) transform(p *prime, row, x []uint64) {
	whole := len(x) &^ 15
	if whole > 0 && &x[0] != &row[0] {
		p.load(&row[0], &x[0], whole, &p.c[0])
	} else {
		whole = 0
	}
	if len(x) > whole && &x[0] != &row[0] {
		copy(row[whole:], x[whole:])
	}
	clear(row[len(x):max(len(x)&^15+16, v.length())])
	p.load(&row[whole], &row[whole], len(x)&^15+16-whole, &p.c[0])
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
	if v.cores(1) > 1 {
		v.CombineAll([]spectral.Sum[uint64]{{Z: z, From: from, Terms: slices.Clone(terms)}})
	} else {
		v.combineAlone(z, from, terms)
	}
}

func (v *convolution) combineAlone(z []uint64, from int, terms []spectral.Product) {
	s, isNew := v.roomFor(terms)
	for i := range v.primes {
		v.weightedRow(s, i, from, len(z)/v.Width(), terms)
	}
	if v.fromResidues(z, s.words, v.length()-from, v.stride); isNew {
		s.Release()
	}
}

// CombineAll implements spectral.Batcher.
func (v *convolution) CombineAll(sums []spectral.Sum[uint64]) {
	cores, width := v.cores(len(sums)), v.Width()
	if cores == 1 {
		for _, sum := range sums {
			v.combineAlone(sum.Z, sum.From, sum.Terms)
		}
		return
	}
	rooms := make([]*spectrum, len(sums))
	for j, sum := range sums {
		var isNew bool
		if v.Words() <= tuning.FrugalWords {
			rooms[j], isNew = v.sharedRoom(), true
		} else {
			rooms[j], isNew = v.roomFor(sum.Terms)
		}
		if isNew {
			defer rooms[j].Release()
		}
	}
	each(cores, len(v.primes), len(sums), func(i, j int) { v.weightedRow(rooms[j], i, sums[j].From, len(sums[j].Z)/width, sums[j].Terms) })
	each(cores, cores, len(sums), func(part, j int) {
		z := sums[j].Z
		start, end := len(z)/width*part/cores, len(z)/width*(part+1)/cores
		for i := range v.primes {
			fetch(v.row(rooms[j], i)[v.length()-sums[j].From-end+1:][:end-start])
		}
		clear(z[start*width : end*width]) // takes the lines from another core, as fetch does
		v.fromResidues(z[start*width:end*width], rooms[j].words, v.length()-sums[j].From-start, v.stride)
	})
}

// sharedRoom returns a spectrum that is kept apart from the others, since every core reads it, and it is then slow to write.
func (v *convolution) sharedRoom() *spectrum {
	if s, ok := v.rooms.Get().(*spectrum); ok {
		return s
	}
	return &spectrum{aligned(v.Words()), &v.rooms}
}

// roomFor returns a spectrum in which to sum the terms.
func (v *convolution) roomFor(terms []spectral.Product) (s *spectrum, isNew bool) {
	if first := terms[0]; len(terms) == 1 && first.SpendB && !first.TimesX && !first.Negate {
		return first.B.(*spectrum), false
	}
	return newSpectrum(v.Words()), true
}

// weightedResidues sets s to the y_i of count coefficients of a sum of products. Coefficient j comes out at Len - j.
func (v *convolution) weightedResidues(s *spectrum, from, count int, terms []spectral.Product) {
	parallel.For(len(v.primes), v.share, func(i int) { v.weightedRow(s, i, from, count, terms) })
}

// weightedRow does that for one prime.
func (v *convolution) weightedRow(s *spectrum, i, from, count int, terms []spectral.Product) {
	p, row, n := v.primes[i], v.row(s, i), v.length()
	first, last := (n-from-count+1)&^15, (n-from+16)&^15
	v.sumProducts(i, row, terms)
	p.transformBackward(row, v.shape)
	*(*[16]uint64)(row[n:]) = [16]uint64{row[0]}
	p.finish(&row[first], last-first, &v.factors[i][0], &p.c[0])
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
		shifted := newSpectrum(n + 2*sizes)
		p.mul(&shifted.words[0], &a[0], &v.row(v.transformOfX(), i)[0], n, &p.c[0])
		kernel(&row[0], &shifted.words[0], &v.row(term.B, i)[0], n, &p.c[0])
		shifted.Release()
	}
}

// Supports reports whether Init takes n.
func Supports(n *big.Int) bool {
	return n.BitLen() <= MaxBits && (n.IsUint64() || n.Bit(0) == 1 || limbs.IsPowerOfTwo(n))
}

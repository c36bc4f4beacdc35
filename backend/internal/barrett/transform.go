package barrett

import (
	"math/big"
	"math/bits"
	"slices"
	"sync"

	"github.com/cas/cas/backend/internal/ntt"
	"github.com/cas/cas/internal/machine/isa"
	"github.com/cas/cas/internal/machine/limbs"
	"github.com/cas/cas/internal/machine/tuning"
)

// transformRing multiplies long numbers by transforms of their words. With B = 2^64, its modulus n has w words.
type transformRing struct {
	ring
	// least is the size in words from which two numbers go through transforms.
	least int

	once sync.Once
	// reciprocal is B^(2w+2)/n, less at most 2. The products by n itself wrap round.
	reciprocal, divisor *ntt.LongFactor
}

func newTransformRing(plain Plain) *transformRing {
	r := &transformRing{ring: newRing(plain), least: tuning.TransformWords}
	if 2*r.Width() > ntt.MostFactorWords || isa.Active() == isa.Go {
		r.least = 4 * r.Width() // none is that long
	}
	return r
}

func (r *transformRing) prepare() {
	w, n := r.Width(), r.Characteristic()
	r.reciprocal = ntt.NewLongFactor(limbs.Of(reciprocal(n, 64*(2*w+2)), w+3), 2*w+6)
	r.divisor = ntt.NewLongFactor(r.modulus.N, w+3)
}

// reduce sets z to the residue of x.
//
// The estimate of x/n leaves out the words of x below w-2, the reciprocal's error, and the columns that are more than three
// below the point. Each lowers it by less than 2^-62, so its floor is at most one too small, and the remainder is below 2n.
func (r *transformRing) reduce(z, x []uint64, space *workspace) {
	x = limbs.Trim(x)
	w := len(z)
	if len(x) < w {
		clear(z[copy(z, x):])
		return
	}
	if len(x) < w+r.least/2 || len(x) > 2*w+1 || w < r.least || r.modulus.Mask != 0 {
		r.Plain.Import(z, x, nil)
		return
	}
	r.once.Do(r.prepare)
	size := r.divisor.Len()
	space.estimate = r.reciprocal.Columns(space.estimate, x[w-2:], w+1, len(x)+4)
	space.multiple = r.divisor.Columns(space.multiple, limbs.Trim(space.estimate[3:]), 0, size)
	space.rest = resized(space.rest, max(size, len(x)))
	clear(space.rest[copy(space.rest, x):])
	remainder := folded(space.rest, size)
	// Modulo B^size - 1 a borrow takes one more, and zero has two forms.
	borrow := limbs.Sub(remainder, remainder, folded(space.multiple, size))
	for i := 0; borrow != 0; i++ {
		remainder[i], borrow = bits.Sub64(remainder[i], 0, borrow)
	}
	if remainder[size-1] != 0 {
		clear(remainder)
	}
	copy(z, remainder)
	r.modulus.Settle(z, remainder[w])
}

// folded reduces x, of size to twice as many words, to its first size words modulo B^size - 1.
func folded(x []uint64, size int) []uint64 {
	high := x[size:]
	carry := limbs.Add(x[:len(high)], x, high)
	for i := len(high); carry != 0; i++ { // the sum is at most 2·(B^size - 1), so this ends
		x[i%size], carry = bits.Add64(x[i%size], 0, carry)
	}
	return x[:size]
}

// transformProduct is a multiplier.
func transformProduct(x, y []uint64, _ int, space *workspace) []uint64 {
	space.product = ntt.MulWords(space.product, x, y)
	return space.product
}

func (r *transformRing) Scale(z, x, c []uint64) {
	w := r.Width()
	factor := limbs.Trim(c[:w])
	if len(factor) < r.least {
		r.Plain.Scale(z, x, c)
		return
	}
	r.each(z, func(i int, element []uint64, space *workspace) {
		if a := limbs.Trim(x[i*w:][:w]); len(a) < r.least {
			r.Plain.Scale(element, x[i*w:][:w], c)
		} else {
			r.reduce(element, transformProduct(a, factor, 0, space), space)
		}
	})
}

func (r *transformRing) AddScaled(z, x, c []uint64) {
	if len(limbs.Trim(c[:r.Width()])) < r.least {
		r.Plain.AddScaled(z, x, c)
		return
	}
	product := make([]uint64, len(z))
	r.Scale(product, x, c)
	r.Add(z, z, product)
}

func (r *transformRing) Dot(z, x, y []uint64) {
	w, isCopy := r.Width(), false
	for i := 0; i < len(x); i += w {
		if !r.isShortNegative(x[i : i+w]) {
			continue
		}
		if !isCopy {
			x, y, isCopy = slices.Clone(x), slices.Clone(y[:len(x)]), true
		}
		copy(x[i:], r.negative(nil, x[i:i+w]))
		copy(y[i:], r.negative(nil, y[i:i+w]))
	}
	if w < r.least || min(ntt.UsedWidth(x, w), ntt.UsedWidth(y[:len(x)], w)) < r.least {
		r.Plain.Dot(z, x, y)
		return
	}
	space := workspaces.Get().(*workspace)
	defer workspaces.Put(space)
	total, term := make([]uint64, 2*w+1), make([]uint64, 2*w+1)
	for i := 0; i < len(x); i += w {
		clear(term[copy(term, transformProduct(limbs.Trim(x[i:i+w]), limbs.Trim(y[i:i+w]), 0, space)):])
		limbs.Add(total, total, term)
	}
	r.reduce(z[:w], total, space)
}

func (r *transformRing) MulPoly(z, x, y []uint64) {
	if min(len(x), len(y)) >= max(tuning.ConvolveLong, 2*r.Width()) {
		if product := ntt.MulLong(x, y, r.Width()); product != nil {
			defer product.Release()
			r.each(z[:len(x)+len(y)-r.Width()], func(k int, element []uint64, w *workspace) { r.reduce(element, w.coefficient(product, k), w) })
			return
		}
	}
	r.Plain.MulPoly(z, x, y)
}

func (r *transformRing) Import(z, words []uint64, divisor *big.Int) {
	w := r.Width()
	switch {
	case len(z) == 0 || w < r.least:
		r.Plain.Import(z, words, divisor)
	case divisor != nil:
		r.importQuotients(z, words, divisor, r.least, transformProduct, r.reduce)
	default:
		width := len(words) / (len(z) / w)
		r.each(z, func(i int, element []uint64, space *workspace) { r.reduce(element, words[i*width:][:width], space) })
	}
}

package barrett

import (
	"math/big"
	"sync"

	"github.com/cas/cas/backend/internal/ntt"
	"github.com/cas/cas/internal/machine/limbs"
	"github.com/cas/cas/internal/machine/tuning"
)

// vectorRing multiplies by the schoolbook method in 52-bit digits. With B = 2^52, its modulus n has size digits.
type vectorRing struct {
	ring
	size int

	once sync.Once
	// reciprocal is ⌊B^(2·size+2)/n⌋, and complement is B^(size+2) - n.
	reciprocal, complement number
}

func newVectorRing(plain Plain) *vectorRing {
	return &vectorRing{ring: newRing(plain), size: (plain.Characteristic().BitLen() + digitBits - 1) / digitBits}
}

func (r *vectorRing) prepare() {
	var c converter
	read := func(z *number, v *big.Int) { c.read(z, limbs.Of(v, v.BitLen()/64+1)) }
	power := func(digits int) *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(digits*digitBits)) }
	read(&r.reciprocal, new(big.Int).Quo(power(2*r.size+2), r.Characteristic()))
	read(&r.complement, new(big.Int).Sub(power(r.size+2), r.Characteristic()))
}

// reduce sets z to the residue of the digits x, of which there are at most 2·size + 1.
//
// The estimate of x/n leaves out the digits of x below size-2, the reciprocal's fraction, and the columns that are more than two
// below the point. Each lowers it by less than 2^-39, so its floor is at most one too small, and the remainder is below 2n.
func (r *vectorRing) reduce(z, x []uint64, w *workspace) {
	x = limbs.Trim(x)
	w.remainder.reset(r.size + 3)
	copy(w.remainder.columns[:r.size+2], x)
	if len(x) >= r.size && r.modulus.Mask == 0 {
		r.once.Do(r.prepare)
		w.quotient.reset(len(x) - r.size + 3)
		w.quotient.addFrom(r.size+2, x[r.size-2:], r.reciprocal)
		w.quotient.carry()
		w.remainder.addFrom(0, limbs.Trim(w.quotient.columns[2:]), r.complement)
		w.remainder.carry()
		clear(w.remainder.columns[r.size+2:])
	}
	words := w.write(w.remainder.columns, len(z)+1)
	copy(z, words)
	r.modulus.Settle(z, words[len(z)])
}

// start makes the total zero, with room for a sum of products. A power of two needs only the low half.
func (r *vectorRing) start(w *workspace) {
	if r.modulus.Mask != 0 {
		w.total.reset(r.size)
	} else {
		w.total.reset(2*r.size + 1)
	}
}

func (r *vectorRing) finish(z []uint64, w *workspace) {
	w.total.carry()
	r.reduce(z, w.total.columns, w)
}

func (r *vectorRing) Scale(z, x, c []uint64) { r.scale(z, x, c, false) }

func (r *vectorRing) AddScaled(z, x, c []uint64) { r.scale(z, x, c, true) }

func (r *vectorRing) scale(z, x, c []uint64, accumulate bool) {
	width := r.Width()
	if short := limbs.Trim(c[:width]); !accumulate && len(short) == 1 && short[0] == 1 {
		copy(z, x)
		return
	}
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)
	w.read(&w.y, c[:width])
	for i := 0; i < len(z); i += width {
		r.start(w)
		if accumulate {
			w.read(&w.x, z[i:i+width])
			copy(w.total.columns, w.x.digits())
		}
		w.read(&w.x, x[i:i+width])
		w.total.add(w.x, w.y)
		r.finish(z[i:i+width], w)
	}
}

func (r *vectorRing) Dot(z, x, y []uint64) {
	w, width := workspaces.Get().(*workspace), r.Width()
	defer workspaces.Put(w)
	r.start(w)
	for i := 0; i < len(x); i += width {
		a, b := x[i:i+width], y[i:i+width]
		if r.isShortNegative(a) {
			w.spare = [2][]uint64{r.negative(w.spare[0], a), r.negative(w.spare[1], b)}
			a, b = w.spare[0], w.spare[1]
		}
		w.read(&w.x, a)
		w.read(&w.y, b)
		w.total.add(w.x, w.y)
	}
	r.finish(z[:width], w)
}

func (r *vectorRing) MulPoly(z, x, y []uint64) {
	width := r.Width()
	xCount, yCount, xWidth, yWidth := len(x)/width, len(y)/width, ntt.UsedWidth(x, width), ntt.UsedWidth(y, width)
	z = z[:len(x)+len(y)-width]
	// Both costs are in products of digits.
	schoolbook := float64(xCount) * float64(yCount) * float64(digitsIn(min(xWidth, yWidth))*(digitsIn(max(xWidth, yWidth))+block))
	if schoolbook > tuning.TransformedWordCost*float64(xCount+yCount)*float64(xWidth+yWidth) {
		if product := ntt.MulLong(x, y, width); product != nil {
			defer product.Release()
			r.each(z, func(k int, element []uint64, w *workspace) { r.reduceWords(element, w.coefficient(product, k), w) })
			return
		}
		if min(xCount, yCount) >= tuning.VectorKronecker {
			r.Plain.MulPoly(z, x, y)
			return
		}
	}
	operands := workspaces.Get().(*workspace)
	defer workspaces.Put(operands)
	left, right := operands.readAll(0, x, width), operands.readAll(1, y, width)
	r.each(z, func(k int, element []uint64, w *workspace) {
		r.start(w)
		for i := max(0, k-yCount+1); i <= min(k, xCount-1); i++ {
			w.total.add(left[i], right[k-i])
		}
		r.finish(element, w)
	})
}

func (r *vectorRing) Import(z, words []uint64, divisor *big.Int) {
	if len(z) == 0 {
		return
	}
	width := len(words) / (len(z) / r.Width())
	switch {
	case divisor != nil:
		r.importQuotients(z, words, divisor, limbs.MaxWidth, vectorProduct, r.reduceWords)
	case r.modulus.Mask != 0:
		r.Plain.Import(z, words, nil)
	default:
		r.each(z, func(i int, element []uint64, w *workspace) { r.reduceWords(element, words[i*width:][:width], w) })
	}
}

// vectorProduct is a multiplier.
func vectorProduct(x, y []uint64, size int, w *workspace) []uint64 {
	w.read(&w.x, x)
	w.read(&w.y, y)
	w.total.reset(digitsIn(size))
	w.total.add(w.x, w.y)
	w.total.carry()
	return w.write(w.total.columns, size)
}

func (r *vectorRing) reduceWords(z, x []uint64, w *workspace) {
	if x = limbs.Trim(x); len(x) < len(z) {
		clear(z[copy(z, x):])
	} else if w.read(&w.x, x); len(w.x.digits()) <= 2*r.size+1 {
		r.reduce(z, w.x.digits(), w)
	} else {
		r.Plain.Import(z, x, nil)
	}
}

package montgomery

import (
	"math/big"

	"github.com/cas/cas/backend/internal/ntt"
	"github.com/cas/cas/backend/internal/residues"
	"github.com/cas/cas/internal/machine/limbs"
)

type residue [limbs.MaxWidth]uint64

// wideRing is Z/n for n ≥ 2^64. If n is odd it holds x as x·R, with R one word
// wider than n, so that one reduction serves a sum of any number of products.
type wideRing struct {
	limbs.Modulus
	ntt.Convolver
	negInverse uint64
	rSquared   residue // 1 for a power of two
}

func newWideRing(n *big.Int) *wideRing {
	r := &wideRing{Modulus: limbs.NewModulus(n), rSquared: residue{1}}
	formBits := 0
	if r.Mask == 0 {
		r.negInverse, formBits = -limbs.Inverse(r.N[0]), 64*(r.Width()+1)
		square := new(big.Int).Lsh(big.NewInt(1), uint(2*formBits))
		limbs.Put(r.rSquared[:], square.Mod(square, n))
	}
	r.Init(n, formBits)
	return r
}

// UsesLimbs makes the ring a lanes.Replaceable.
func (r *wideRing) UsesLimbs() {}

// reduce sets z = t/R and clears t.
func (r *wideRing) reduce(z []uint64, t *limbs.Wide) {
	w := len(z)
	if r.Mask == 0 {
		limbs.Redc(t, r.N, r.negInverse)
		copy(z, t[w+1:])
	} else {
		copy(z, t[:])
	}
	r.Settle(z, t[2*w+1])
	clear(t[:2*w+2])
}

func (r *wideRing) Scale(z, x, c []uint64) {
	var t limbs.Wide
	for w, i := r.Width(), 0; i < len(z); i += w {
		limbs.MulAdd(&t, x[i:i+w], c)
		r.reduce(z[i:i+w], &t)
	}
}

func (r *wideRing) AddScaled(z, x, c []uint64) {
	var t limbs.Wide
	for w, i := r.Width(), 0; i < len(z); i += w {
		var product residue
		limbs.MulAdd(&t, x[i:i+w], c)
		r.reduce(product[:w], &t)
		r.Add(z[i:i+w], z[i:i+w], product[:w])
	}
}

func (r *wideRing) Dot(z, x, y []uint64) {
	var t limbs.Wide
	for w, i := r.Width(), 0; i < len(x); i += w {
		limbs.MulAdd(&t, x[i:i+w], y[i:])
	}
	r.reduce(z, &t)
}

// crossDot sets z = Σ x_i·y_(k-i) for first ≤ i ≤ last.
func (r *wideRing) crossDot(z []uint64, t *limbs.Wide, x, y []uint64, k, first, last int) {
	for w, i := len(z), first; i <= last; i++ {
		limbs.MulAdd(t, x[i*w:][:w], y[(k-i)*w:])
	}
	r.reduce(z, t)
}

func (r *wideRing) MulPoly(z, x, y []uint64) { r.MulPart(z, x, y, 0) }

// MulPart is a hook of package core.
func (r *wideRing) MulPart(z, x, y []uint64, from int) {
	var t limbs.Wide
	w := r.Width()
	xDegree, yDegree := len(x)/w-1, len(y)/w-1
	for k := from; len(z) > 0; k, z = k+1, z[w:] {
		r.crossDot(z[:w], &t, x, y, k, max(0, k-yDegree), min(k, xDegree))
	}
}

func (r *wideRing) DivPoly(q, a, b, leadInverse []uint64) {
	var t limbs.Wide
	var sum residue
	w := r.Width()
	degree, qDegree := len(b)/w-1, len(q)/w-1
	for k := degree + qDegree; k >= 0; k-- {
		coefficient := a[k*w:][:w]
		if first, last := max(0, k-degree+1), min(k, qDegree); first <= last {
			r.crossDot(sum[:w], &t, q, b, k, first, last)
			r.Sub(coefficient, coefficient, sum[:w])
		}
		if k >= degree {
			r.Scale(q[(k-degree)*w:][:w], coefficient, leadInverse)
		}
	}
}

func (r *wideRing) SetInt(z []uint64, v *big.Int) {
	if v.BitLen() > 64*len(z) {
		limbs.Put(z, new(big.Int).Mod(v, r.Characteristic()))
	} else if limbs.Put(z, v); v.Sign() < 0 {
		var zero residue
		r.Scale(z, z, r.rSquared[:len(z)])
		r.Sub(z, zero[:len(z)], z)
		return
	}
	r.Scale(z, z, r.rSquared[:len(z)])
}

func (r *wideRing) Int(x []uint64) *big.Int { return limbs.Int(r.Export(x)) }

func (r *wideRing) Inv(z, x []uint64) error { return residues.Inv(r, z, x) }

func (r *wideRing) Export(x []uint64) []uint64 {
	if r.Mask != 0 {
		return x
	}
	var t limbs.Wide
	words := make([]uint64, len(x))
	for w, i := r.Width(), 0; i < len(x); i += w {
		copy(t[:], x[i:i+w])
		r.reduce(words[i:i+w], &t)
	}
	return words
}

func (r *wideRing) Import(z, words []uint64, divisor *big.Int) {
	w := r.Width()
	words, width := residues.Imported(words, len(z)/w, divisor)
	// A long number goes through one reduction, and so needs one more R.
	factor, long := r.rSquared, width > w && r.Mask == 0
	if long {
		r.Scale(factor[:w], factor[:w], r.rSquared[:w])
	}
	var t limbs.Wide
	var view, remainder big.Int
	for i := range len(z) / w {
		element, number := z[i*w:][:w], words[i*width:][:width]
		if !long {
			clear(element[copy(element, number):])
			if r.Mask != 0 {
				r.Settle(element, 0)
			}
			continue
		}
		number = limbs.Trim(number)
		if len(number) > 2*w {
			limbs.Put(t[:w], remainder.Rem(limbs.View(&view, number), r.Characteristic()))
		} else {
			copy(t[:], number)
		}
		r.reduce(element, &t)
	}
	if r.Mask == 0 {
		r.Scale(z, z, factor[:w])
	}
}

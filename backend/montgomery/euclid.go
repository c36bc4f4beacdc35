package montgomery

import "github.com/cas/cas/internal/machine/limbs"

// A euclidRow is a remainder and, interleaved, its two cofactors. Each has a term of zeros before it, for a product with x.
type euclidRow struct{ remainder, cofactors []uint64 }

func (row *euclidRow) degree() int { return len(row.remainder) - 2 }

// trim drops the remainder's terms from that degree on, and any zeros below them.
func (row *euclidRow) trim(degree int) {
	row.remainder = row.remainder[:1+len(limbs.Trim(row.remainder[1:1+degree]))]
}

// EuclidGCD is a hook of package core. It returns a unit times the gcd of a and b, or false if it meets a zero divisor.
func (r *wordRing) EuclidGCD(a, b []uint64) (gcd []uint64, ok bool) {
	upper, lower := newEuclidRows(a, b, 0)
	upper, _, ok = r.euclid(upper, lower, 0)
	return upper.remainder[1:], ok
}

// EuclidMatrix is a hook of package core. It returns the matrix that takes a and b to units times the first
// remainders of which the second has a degree below floor, or false if it meets a zero divisor.
func (r *wordRing) EuclidMatrix(a, b []uint64, floor int) (matrix [4][]uint64, ok bool) {
	upper, lower := newEuclidRows(a, b, len(a)-floor+2)
	if upper, lower, ok = r.euclid(upper, lower, floor); !ok {
		return matrix, false
	}
	room := make([]uint64, len(upper.cofactors)+len(lower.cofactors))
	for i := range matrix {
		cofactors := [2][]uint64{upper.cofactors, lower.cofactors}[i/2][2:]
		entry := room[:len(cofactors)/2]
		for j := range entry {
			entry[j] = cofactors[2*j+i%2]
		}
		matrix[i], room = limbs.Trim(entry), room[len(entry):]
	}
	return matrix, true
}

// newEuclidRows leaves room for cofactors of that many terms. With none, they are not kept.
func newEuclidRows(a, b []uint64, terms int) (upper, lower euclidRow) {
	room := make([]uint64, 2+len(a)+len(b)+4*terms)
	upper.remainder, lower.remainder = room[:1+len(a)], room[1+len(a):][:1+len(b)]
	copy(upper.remainder[1:], a)
	copy(lower.remainder[1:], b)
	if room = room[2+len(a)+len(b):]; terms > 0 {
		upper.cofactors, lower.cofactors = room[:4:2*terms], room[2*terms:][:4]
		upper.cofactors[2], lower.cofactors[3] = 1, 1
	}
	return upper, lower
}

// euclid takes steps until the lower row's degree is below floor. In the usual one, where the degrees differ by 1, it scales
// the dividend in place of inverting. One inversion at the end shows that all the scales were units.
func (r *wordRing) euclid(upper, lower euclidRow, floor int) (_, _ euclidRow, ok bool) {
	scales := uint64(1)
	for ; lower.degree() >= floor; upper, lower = lower, upper {
		a, b, degree := upper.remainder, lower.remainder, lower.degree()
		shift, lead := upper.degree()-degree, b[1+degree]
		if lower.cofactors != nil {
			upper.cofactors = upper.cofactors[:len(lower.cofactors)+2*shift]
		}
		// No later quotient depends on the remainder's terms below this one.
		lowest := max(0, 2*floor-degree)
		if shift != 1 {
			inverse, gcd := r.m.Invert(lead)
			if gcd != 1 {
				return upper, lower, false
			}
			r.divideRows(&upper, lower, r.m.N-inverse, lowest)
			continue
		}
		top, keep := a[2+degree], r.m.Mul(lead, lead)
		quotient := [2]uint64{subMod(r.m.Mul(top, b[degree]), r.m.Mul(a[1+degree], lead), r.m.N), r.m.Mul(top, r.m.N-lead)}
		r.combiner.Combine(a[1+lowest:1+degree], keep, b, 1+lowest, -1, quotient[:])
		if lower.cofactors != nil {
			r.combiner.Combine(upper.cofactors[2:], keep, lower.cofactors[:len(upper.cofactors)], 2, -2, quotient[:])
		}
		upper.trim(degree)
		scales = r.m.Mul(scales, lead)
	}
	_, gcd := r.m.Invert(scales)
	return upper, lower, gcd == 1
}

// divideRows is a step with a quotient of any degree, given minus the inverse of the divisor's leading coefficient.
func (r *wordRing) divideRows(upper *euclidRow, lower euclidRow, negInverse uint64, lowest int) {
	for b := lower.remainder[1:]; upper.degree() >= lower.degree(); upper.trim(upper.degree()) {
		a := upper.remainder[1:]
		shift, factor := len(a)-len(b), r.m.Mul(a[len(a)-1], negInverse)
		from := max(shift, lowest)
		r.scale(a[from:len(a)-1], b[from-shift:], factor, ^uint64(0))
		if lower.cofactors != nil {
			r.scale(upper.cofactors[2*shift:][:len(lower.cofactors)], lower.cofactors, factor, ^uint64(0))
		}
	}
}

package core

import (
	"context"
	"slices"

	"github.com/cas/cas/internal/machine/spectral"
	"github.com/cas/cas/internal/machine/tuning"
)

func (px *Polys[W]) halfGCDPays(fall int) bool {
	if fall >= tuning.HalfGCD && px.rows() != nil {
		return fall >= tuning.HalfGCDRows
	}
	return fall >= tuning.HalfGCD && (px.multiplier != nil || px.convolver != nil)
}

// halvingPays is halfGCDPays once the matrix is needed anyway. Euclid's steps reduce each product, which is dear modulo a wide number.
func (px *Polys[W]) halvingPays(fall int) bool {
	const wideBits = 256
	return px.halfGCDPays(fall) || fall >= tuning.HalfGCDWide && px.convolver != nil && px.ring.Characteristic().BitLen() > wideBits
}

// A matrix, by rows, takes two remainders of Euclid's algorithm to two later ones.
type matrix[W comparable] [4]Poly[W]

// halfGCD returns the matrix that takes (a, b), with n = deg a > deg b, to the
// remainders (c, d) with deg c ≥ n-fall > deg d. The quotients on the way depend
// on the top 2·fall+1 coefficients only, which is what makes it fast.
// Now and then it tells onFall, unless that is nil, by how much the degree has fallen.
func (px *Polys[W]) halfGCD(ctx context.Context, a, b Poly[W], fall int, onFall func(int)) (matrix[W], error) {
	if px.Degree(b) < px.Degree(a)-fall {
		return matrix[W]{px.One(), nil, nil, px.One()}, nil
	}
	if err := ctx.Err(); err != nil {
		return matrix[W]{}, err
	}
	drop := max(0, px.Degree(a)-2*fall)
	a, b = px.MulX(a, -drop), px.MulX(b, -drop)
	floor := px.Degree(a) - fall
	if !px.halvingPays(fall) {
		return px.euclid(ctx, a, b, floor)
	}
	const leastReported = 1 << 9
	if fall < leastReported {
		onFall = nil
	}
	first, err := px.halfGCD(ctx, a, b, fall/2, onFall)
	if err != nil {
		return first, err
	}
	a, b = px.apply(first, a, b)
	if px.Degree(b) < floor {
		return first, nil
	}
	q, r, err := px.DivRem(a, b)
	if err != nil {
		return first, err
	}
	first = matrix[W]{first[2], first[3], px.Sub(first[0], px.Mul(q, first[2])), px.Sub(first[1], px.Mul(q, first[3]))}
	var onLaterFall func(int)
	if fallen := px.Degree(first[3]); onFall != nil {
		onFall(fallen)
		onLaterFall = func(more int) { onFall(fallen + more) }
	}
	second, err := px.halfGCD(ctx, b, r, px.Degree(b)-floor, onLaterFall)
	if err != nil {
		return second, err
	}
	product := px.mulColumns(second, px.Len(second[3])+px.Len(first[3])-1, first[0], first[2], first[1], first[3])
	return matrix[W]{product[0], product[2], product[1], product[3]}, nil
}

// euclid is halfGCD one step at a time, until the degree is below floor.
func (px *Polys[W]) euclid(ctx context.Context, a, b Poly[W], floor int) (matrix[W], error) {
	if rows := px.rows(); rows != nil {
		if m, ok := rows.EuclidMatrix(a, b, floor); ok {
			return matrix[W]{m[0], m[1], m[2], m[3]}, nil
		}
	}
	w, terms := px.width, px.Degree(a)-floor+2
	a, b = slices.Clone(a), slices.Clone(b)
	// A row's two cofactors are interleaved, so that one call updates both.
	scratch := px.Vector(4*terms + 3)
	upper, lower := scratch[:2*w], scratch[2*terms*w:][:2*w]
	inverse := px.at(scratch, 4*terms)
	factor := px.at(scratch, 4*terms+1)
	zero := px.at(scratch, 4*terms+2)
	copy(upper, px.one)
	copy(lower[w:], px.one)
	for px.Degree(b) >= floor {
		if err := px.ring.Inv(inverse, px.Lead(b)); err != nil {
			return matrix[W]{}, err
		}
		if err := ctx.Err(); err != nil {
			return matrix[W]{}, err
		}
		px.ring.Sub(inverse, zero, inverse)
		upper = upper[:2*(len(a)-len(b))+len(lower)]
		// No later quotient depends on the remainder's terms below this one.
		lowest := max(0, 2*floor-px.Degree(b)) * w
		for len(a) >= len(b) {
			shift := len(a) - len(b)
			from := max(shift, lowest)
			px.ring.Scale(factor, px.Lead(a), inverse)
			px.addScaled(a[from:len(a)-w], b[from-shift:len(b)-w], factor)
			px.addScaled(upper[2*shift:][:len(lower)], lower, factor)
			a = px.Trim(a[:len(a)-w])
		}
		a, b, upper, lower = b, a, lower, upper
	}
	var m matrix[W]
	for i := range m {
		row := [2][]W{upper, lower}[i/2]
		entry := make([]W, len(row)/2)
		px.copyStrided(entry, 1, row[i%2*w:], 2)
		m[i] = px.Trim(entry)
	}
	return m, nil
}

// apply returns m·(a, b), whose degree is known to fall by that of m.
func (px *Polys[W]) apply(m matrix[W], a, b Poly[W]) (c, d Poly[W]) {
	if len(m[2]) == 0 {
		return a, b
	}
	product := px.mulColumns(m, px.Len(a)-px.Degree(m[3]), a, b)
	return product[0], product[1]
}

// mulColumns multiplies m by columns of two entries. The results have at most
// length coefficients, so the products may wrap round there.
func (px *Polys[W]) mulColumns(m matrix[W], length int, columns ...Poly[W]) []Poly[W] {
	results := make([]Poly[W], len(columns))
	// Each transform serves two products, which moves the crossover.
	c := px.convolution(length, 2*px.Len(m[3]))
	if c == nil {
		for i := range results {
			row, column := m[i%2*2:], columns[i/2*2:]
			results[i] = px.Add(px.Mul(row[0], column[0]), px.Mul(row[1], column[1]))
		}
		return results
	}
	if c.Words() > tuning.FrugalWords {
		return px.mulColumnsFrugally(c, m, length, columns)
	}
	var operands [][]W
	for _, operand := range append(m[:], columns...) {
		operands = append(operands, px.fold(operand, c.Len()))
	}
	spectra, sums := make([]spectral.Spectrum, len(operands)), make([]spectral.Sum[W], len(results))
	spectral.ForwardAll(c, spectra, operands)
	for i := range sums {
		row, column := spectra[i%2*2:], spectra[4+i/2*2:]
		sums[i] = spectral.Sum[W]{Z: px.Vector(length), Terms: []spectral.Product{{A: row[0], B: column[0]}, {A: row[1], B: column[1]}}}
	}
	spectral.CombineAll(c, sums)
	for i, sum := range sums {
		results[i] = px.Trim(sum.Z)
	}
	for _, s := range spectra {
		s.Release()
	}
	return results
}

// mulColumnsFrugally holds two spectra at a time, and not nine.
func (px *Polys[W]) mulColumnsFrugally(c spectral.Convolution[W], m matrix[W], length int, columns []Poly[W]) []Poly[W] {
	results, product := make([]Poly[W], len(columns)), px.Vector(length)
	for i, entry := range columns {
		spectrum := c.Forward(px.fold(entry, c.Len()))
		for row := range 2 {
			convolveWith(c, product, 0, spectrum, px.fold(m[2*row+i%2], c.Len()))
			results[i/2*2+row] = px.Add(results[i/2*2+row], px.Trim(product))
		}
		spectrum.Release()
	}
	return results
}

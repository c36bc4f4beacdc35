package smallroots

import (
	"context"
	"math/big"
	"slices"

	"github.com/cas/cas/algos/smallroots/internal/lattice"
	"github.com/cas/cas/internal/machine/footprint"
)

// Coppersmith's method, in the form of Howgrave-Graham.
//
// If a divisor q of N divides f(y), then q^m divides h(y) for every h in the ideal (f, N)^m. If also
// |h| < q^m throughout an interval, every such y in it is a root of h over the integers. Lattice reduction
// looks for such an h. The inequality is then checked exactly, and that alone proves the list complete.

// An auxiliary has the polynomials of (f, N)^m below some degree.
type auxiliary struct {
	// basis is triangular, with the lowest coefficients first.
	basis [][]*big.Int
	// barrier is q^m for the least q that counts.
	barrier *big.Int
}

func newAuxiliary(ctx context.Context, f []*big.Int, modulus, least *big.Int, p plan) (auxiliary, error) {
	const copies = 6 // with the scaled one, and the reduction's
	if err := footprint.Need(ctx, copies*float64(p.rows*p.rows*p.power)*log2(modulus)/8); err != nil {
		return auxiliary{}, err
	}
	degree := len(f) - 1
	basis := [][]*big.Int{{power(modulus, p.power)}}
	// Row k is a multiple of N^(m - ⌊k/d⌋). Each comes from one that is short already, so the multiples that shorten it are small.
	for k := 1; k < p.rows && ctx.Err() == nil; k++ {
		row := zeros(k + 1)
		if k%degree == 0 && k/degree <= p.power {
			for i, c := range basis[k-degree] {
				quotient := new(big.Int).Quo(c, modulus)
				for j, factor := range f {
					row[i+j].Add(row[i+j], product(quotient, factor))
				}
			}
		} else {
			for i, c := range basis[k-1] {
				row[i+1].Set(c)
			}
		}
		lattice.Shorten(row, basis)
		basis = append(basis, row)
	}
	return auxiliary{basis, power(least, p.power)}, ctx.Err()
}

func zeros(n int) []*big.Int {
	row := make([]*big.Int, n)
	for i := range row {
		row[i] = new(big.Int)
	}
	return row
}

// scaled returns the basis at y = head·2^shift·z, so that a row's length is about its size on -1 ≤ z ≤ 1.
func (a auxiliary) scaled(head *big.Int, shift int) [][]*big.Int {
	rows, scale := make([][]*big.Int, len(a.basis)), big.NewInt(1)
	for j := range rows {
		for i := j; i < len(rows); i++ {
			entry := product(a.basis[i][j], scale)
			rows[i] = append(rows[i], entry.Lsh(entry, uint(j*shift)))
		}
		scale.Mul(scale, head)
	}
	return rows
}

// proof returns h(centre + y) for the h that is a combination of the basis, or nil unless it is nonzero and small enough for |y| ≤ radius.
func (a auxiliary) proof(combination []*big.Int, centre, radius *big.Int) []*big.Int {
	h, term := zeros(len(a.basis)), new(big.Int)
	for i, row := range a.basis {
		for j, c := range row {
			h[j].Add(h[j], term.Mul(combination[i], c))
		}
	}
	for i := 0; i < len(h) && centre.Sign() != 0; i++ {
		for j := len(h) - 2; j >= i; j-- {
			h[j].Add(h[j], term.Mul(centre, h[j+1]))
		}
	}
	size := new(big.Int)
	for _, c := range slices.Backward(h) {
		size.Add(size.Mul(size, radius), term.Abs(c))
	}
	if size.Sign() == 0 || size.Cmp(a.barrier) >= 0 {
		return nil
	}
	return h
}

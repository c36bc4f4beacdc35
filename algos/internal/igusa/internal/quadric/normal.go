package quadric

import (
	"math"
	"math/big"

	"github.com/cas/cas/algos/internal/work"
)

// never is the valuation of 0, with room to add to it.
const never = math.MaxInt / 2

// A block is p^exponent times a form in variables of its own: a square unit·x², or a plane. That is xy or, only at 2,
// the anisotropic x² + xy + y².
type block struct {
	exponent int
	// unit is nil for a plane.
	unit          *big.Int
	isAnisotropic bool
}

func (b block) rank() int {
	if b.unit == nil {
		return 2
	}
	return 1
}

// A normalForm is Σ blocks + p^linear·x + unit·p^constant. An absent part has the exponent never.
type normalForm struct {
	blocks           []block
	linear, constant int
	unit             *big.Int
}

// normalForm returns one with the same integral. It splits the matrix modulo p^precision, where numbers stay short,
// and raises the precision until what is dropped provably does not matter:
//
//   - With a linear part or a constant, the integral reads nothing beyond a margin past its exponent.
//   - A homogeneous form of full rank is read no further than a margin past its last block.
//   - Otherwise the matrix has the blocks' rank r modulo p^precision, so that power divides each minor of size r + 1.
//     Once it is past Hadamard's bound they all vanish, and what was dropped is exactly 0.
func (m matrix) normalForm(p *big.Int, budget *work.Budget) (normalForm, error) {
	margin := 0
	if isTwo(p) {
		margin = 4 // units are read modulo 8, and the diagonal is doubled
	}
	// log₂ p is at least BitLen - 1, and for 3 above 3/2.
	halfBits := 2 * (p.BitLen() - 1)
	if p.BitLen() == 2 && !isTwo(p) {
		halfBits = 3
	}
	enough := 2*m.minorBits()/halfBits + margin + 2
	for precision := max(1, firstBits/p.BitLen()); ; precision *= 4 {
		precision = min(precision, enough)
		form, err := split(m, p, precision, budget)
		if err != nil || precision == enough || min(form.linear, form.constant)+margin < precision {
			return form, err
		}
		if rank, last := form.extent(); len(m[m.border()]) == 0 && rank == m.border() && last+margin < precision {
			return form, nil
		}
	}
}

// firstBits is about the size of the first modulus.
var firstBits = 60

// extent returns the blocks' total rank and their highest exponent.
func (f normalForm) extent() (rank, last int) {
	for _, b := range f.blocks {
		rank, last = rank+b.rank(), max(last, b.exponent)
	}
	return rank, last
}

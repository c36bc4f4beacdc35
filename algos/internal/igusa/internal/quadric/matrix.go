package quadric

import (
	"math/big"
	"slices"

	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
	"github.com/cas/cas/internal/report/refuse"
)

// A matrix is the symmetric M with 2f = xᵀ·M·x, where the last entry of x is 1. Its last row is the border.
// A row has its nonzero entries by column. No entry is changed in place.
type matrix []map[int]*big.Int

func newMatrix(size int) matrix {
	m := make(matrix, size)
	for i := range m {
		m[i] = map[int]*big.Int{}
	}
	return m
}

func (m matrix) border() int { return len(m) - 1 }

var zero = new(big.Int)

func (m matrix) at(i, j int) *big.Int {
	if entry := m[i][j]; entry != nil {
		return entry
	}
	return zero
}

func (m matrix) set(i, j int, entry *big.Int) {
	if entry.Sign() == 0 {
		delete(m[i], j)
		delete(m[j], i)
	} else {
		m[i][j], m[j][i] = entry, entry
	}
}

// matrixOf returns that of f times its denominator, which is a unit.
func matrixOf(p *big.Int, f sparse.Poly[rational.Number], budget *work.Budget) (matrix, error) {
	denominator := big.NewInt(1)
	for _, c := range f.Coefficients {
		if value := rational.Value(c); !value.IsInt() {
			if err := budget.Spend(gcdCost(denominator.BitLen(), value.Denom().BitLen())); err != nil {
				return nil, err
			}
			shared := new(big.Int).GCD(nil, nil, denominator, value.Denom())
			denominator.Mul(denominator, shared.Quo(value.Denom(), shared))
		}
	}
	if new(big.Int).Rem(denominator, p).Sign() == 0 {
		return nil, refuse.Undefinedf("%s divides the denominator of a coefficient", refuse.Number(p))
	}
	variables := monomial.Variables(f.Monomials)
	m := newMatrix(len(variables) + 1)
	for t, term := range f.Monomials {
		var places []int
		for variable, exponent := range term.Powers {
			place, _ := slices.BinarySearch(variables, variable)
			for range exponent {
				places = append(places, place)
			}
		}
		places = append(places, m.border(), m.border())
		value := rational.Value(f.Coefficients[t])
		if err := budget.Spend(500 + 3*productCost(denominator.BitLen(), value.Num().BitLen()+value.Denom().BitLen())); err != nil {
			return nil, err
		}
		entry := new(big.Int).Quo(denominator, value.Denom())
		if entry.Mul(entry, value.Num()); places[0] == places[1] {
			entry.Lsh(entry, 1)
		}
		m.set(places[0], places[1], entry)
	}
	return m, nil
}

// minorBits bounds the bits of every minor, by Hadamard's product of the rows' lengths.
func (m matrix) minorBits() (total int) {
	for _, row := range m {
		longest := 0
		for _, entry := range row {
			longest = max(longest, entry.BitLen())
		}
		total += longest + (big.NewInt(int64(len(row))).BitLen()+1)/2
	}
	return total
}

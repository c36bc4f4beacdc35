package variety

import (
	"math/big"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
)

// A Power is a factor with its multiplicity.
type Power[W comparable] struct {
	Base     sparse.Poly[W]
	Exponent int
}

// Factors returns monic, nonconstant, different factors whose powers multiply to g, up to a constant.
func (f *Field[W]) Factors(g sparse.Poly[W]) (_ []Power[W], err error) {
	defer catch(&err)
	if g.Degree() < 1 {
		return nil, nil
	}
	return []Power[W]{{must(f.Scaled(g, must(f.Inverse(f.Coeff(g.Coefficients, 0))))), 1}}, nil
}

// Count returns the number of points of F_q^variables at which each of zero vanishes and none of nonzero does.
func (f *Field[W]) Count(zero, nonzero []sparse.Poly[W], variables []int) (_ *big.Int, err error) {
	defer catch(&err)
	return f.count(zero, nonzero, len(variables)), nil
}

func (f *Field[W]) count(zero, nonzero []sparse.Poly[W], n int) *big.Int {
	if len(nonzero) > 0 {
		return new(big.Int).Sub(f.count(zero, nonzero[1:], n), f.count(append(slices.Clip(zero), nonzero[0]), nonzero[1:], n))
	}
	zero = slices.DeleteFunc(slices.Clone(zero), sparse.Poly[W].IsZero)
	if len(zero) == 0 {
		return f.power(n)
	}
	g := slices.MinFunc(zero, func(a, b sparse.Poly[W]) int {
		return len(monomial.Variables(a.Monomials)) - len(monomial.Variables(b.Monomials))
	})
	total, own := new(big.Int), monomial.Variables(g.Monomials)
	if len(own) == 0 {
		return total
	}
	var values [][]W
	if len(own) == 1 {
		var dense core.Poly[W]
		for _, c := range sparse.CoefficientsIn(g, own[0]) {
			dense = append(dense, f.Padded(c.Coefficients, 1)...)
		}
		values = f.roots(dense)
	} else {
		check(f.budget.Foresee(1e4*f.size(len(own)-1), "trying the values of each unknown"))
		for i := range f.Size.Uint64() {
			values = append(values, f.Nth(i))
		}
	}
	for _, value := range values {
		s := f.NewSubstitution()
		s.Set(own[0], sparse.Term(monomial.One, value))
		var images []sparse.Poly[W]
		for _, h := range zero {
			images = append(images, must(s.Apply(h)))
		}
		total.Add(total, f.count(images, nil, n-1))
	}
	return total
}

package elimination

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/cas/cas/algos/internal/unfactored"
	"github.com/cas/cas/algos/systems/internal/modular"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
	"github.com/cas/cas/internal/machine/footprint"
)

// This file is for linear equations that leave at most one unknown free. The others are then
// polynomials in that one, and their gcd takes nearly linear time where a Gröbner basis takes quadratic.

// alongLine is linearGenerators, given a reduced basis of the linear equations for that order of the variables.
func alongLine[W comparable](r *modular.Ring[W], rules, curved []sparse.Poly[W], variables []int) ([]sparse.Poly[W], error) {
	images, free := imagesOf(r, rules, variables)
	slices.SortStableFunc(curved, func(f, g sparse.Poly[W]) int { return f.Degree() - g.Degree() })
	if len(curved) == 1 && len(rules) == 0 { // its own gcd, which need not be written out
		if _, err := r.Inverse(r.Coeff(curved[0].Coefficients, 0)); err != nil {
			return nil, err
		}
		return nil, unfactored.ErrNeedsPrimes
	}
	var common core.Poly[W]
	for _, f := range curved {
		g, err := restricted(r, f, images)
		if err == nil {
			common, err = r.GCD(r.Budget.Context(), common, g)
		}
		if err != nil {
			return nil, err
		}
	}
	if r.Degree(common) > 1 {
		return nil, unfactored.ErrNeedsPrimes
	}
	sum := r.NewSum(2)
	for i := range r.Len(common) {
		sum.Add(monomial.Of(free, i), r.Coeff(common, i))
	}
	line, err := sum.Poly()
	return append(rules, line), err
}

// imagesOf returns the variable that leads each rule as a polynomial in the free one, if there is such a one.
func imagesOf[W comparable](r *modular.Ring[W], rules []sparse.Poly[W], variables []int) (images map[int]core.Poly[W], free int) {
	images = map[int]core.Poly[W]{}
	for _, rule := range rules {
		occurring := monomial.Variables(rule.Monomials)
		lead := variables[slices.IndexFunc(variables, func(v int) bool { return slices.Contains(occurring, v) })]
		image := r.Vector(2)
		for i, m := range rule.Monomials {
			if m.Exponent(lead) == 0 {
				copy(r.Coeff(image, m.Degree()), r.Neg(r.Coeff(rule.Coefficients, i)))
			}
		}
		images[lead] = r.Trim(image)
	}
	for _, variable := range variables {
		if _, isBound := images[variable]; !isBound {
			free = variable
		}
	}
	return images, free
}

// mostDenseBytes bounds a polynomial that is written out, since a sparse one is free of the limit on the degree.
const mostDenseBytes = 1 << 28

// restricted returns f with the images in the place of their variables.
func restricted[W comparable](r *modular.Ring[W], f sparse.Poly[W], images map[int]core.Poly[W]) (core.Poly[W], error) {
	ctx, degree := r.Budget.Context(), 0
	for _, m := range f.Monomials {
		left := m.Degree()
		for variable, exponent := range m.Powers {
			if image, isBound := images[variable]; isBound && r.Degree(image) < 1 {
				left -= exponent
			}
		}
		degree = max(degree, left)
	}
	bytes := 8 * float64(r.Width()) * float64(degree+1)
	if bytes > mostDenseBytes {
		return nil, unfactored.ErrNeedsPrimes
	}
	if err := footprint.Need(ctx, bytes); err != nil {
		return nil, err
	}
	z := r.Vector(degree + 1)
	for i, m := range f.Monomials {
		term, shift := core.Poly[W](r.Coeff(f.Coefficients, i)), 0
		for variable, exponent := range m.Powers {
			image, isBound := images[variable]
			if !isBound {
				shift = exponent
				continue
			}
			products := 2 * (bits.Len(uint(exponent)) + r.Len(term) + exponent*max(0, r.Degree(image)))
			if err := r.Budget.Spend(float64(products) * r.Product); err != nil {
				return nil, err
			}
			power, err := r.Pow(ctx, image, big.NewInt(int64(exponent)))
			if err != nil {
				return nil, err
			}
			term = r.Mul(term, power)
		}
		window := z[shift*r.Width():][:len(term)]
		r.Polys.Ring().Add(window, window, term)
	}
	return r.Trim(z), nil
}

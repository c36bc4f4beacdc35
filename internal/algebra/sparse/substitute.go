package sparse

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/cas/cas/internal/algebra/monomial"
)

// A Substitution replaces some variables by polynomials, all at once.
type Substitution[W comparable] struct {
	ring *Ring[W]
	// images has those of the variables, and of each product of them that was needed.
	images map[monomial.M]Poly[W]
}

// NewSubstitution returns one that changes nothing.
func (r *Ring[W]) NewSubstitution() *Substitution[W] {
	return &Substitution[W]{r, map[monomial.M]Poly[W]{}}
}

// Set replaces a variable. It comes before any use.
func (s *Substitution[W]) Set(variable int, image Poly[W]) {
	s.images[monomial.Of(variable, 1)] = image
}

// image returns that of a product of replaced variables.
func (s *Substitution[W]) image(m monomial.M) (Poly[W], error) {
	if image, known := s.images[m]; known {
		return image, nil
	}
	variable, exponent := m.Power(0)
	if m.Len() == 1 {
		exponent /= 2
	}
	first := monomial.Of(variable, exponent)
	rest, _ := m.Over(first)
	left, err := s.image(first)
	if err != nil {
		return Poly[W]{}, err
	}
	right, err := s.image(rest)
	if err != nil {
		return Poly[W]{}, err
	}
	image, err := s.ring.Product(left, right)
	if err == nil {
		s.images[m] = image
	}
	return image, err
}

// Apply returns f's image.
func (s *Substitution[W]) Apply(f Poly[W]) (Poly[W], error) {
	sum := s.ring.NewSum(2 * len(f.Monomials))
	for i, m := range f.Monomials {
		replaced := monomial.One
		for variable, exponent := range m.Powers {
			if _, is := s.images[monomial.Of(variable, 1)]; is {
				replaced = replaced.Times(monomial.Of(variable, exponent))
			}
		}
		if err := s.ring.spend(80*float64(m.Len()), 0); err != nil {
			return Poly[W]{}, err
		}
		c := s.ring.Coeff(f.Coefficients, i)
		if replaced == monomial.One {
			sum.Add(m, c)
			continue
		}
		image, err := s.image(replaced)
		if err != nil {
			return Poly[W]{}, err
		}
		rest, _ := m.Over(replaced)
		sum.AddMultiple(image, rest, c)
	}
	return sum.Poly()
}

// Derivative returns that in one variable.
func (r *Ring[W]) Derivative(f Poly[W], variable int) (Poly[W], error) {
	sum := r.NewSum(0)
	for i, m := range f.Monomials {
		if lower, occurs := m.Over(monomial.Of(variable, 1)); occurs {
			exponent := r.Element(int64(m.Exponent(variable)))
			sum.Add(lower, r.Times(r.Coeff(f.Coefficients, i), exponent))
		}
	}
	return sum.Poly()
}

// Value returns f's at a point, which is a vector.
func (r *Ring[W]) Value(ctx context.Context, f Poly[W], point []W) ([]W, error) {
	sum := r.Vector(1)
	for i, m := range f.Monomials {
		term := r.Coeff(f.Coefficients, i)
		for variable, exponent := range m.Powers {
			if err := r.spend(200, 2*float64(bits.Len(uint(exponent)))); err != nil {
				return nil, err
			}
			power, err := r.Pow(ctx, r.Coeff(point, variable), big.NewInt(int64(exponent)))
			if err != nil {
				return nil, err
			}
			term = r.Times(term, r.Padded(power, 1))
		}
		r.Ring().Add(sum, sum, term)
	}
	return sum, nil
}

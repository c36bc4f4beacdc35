package sparse

import (
	"cmp"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/monomial"
)

// A Sum collects terms. After an error it takes no more, and Poly returns that.
type Sum[W comparable] struct {
	ring *Ring[W]
	// terms are in the order of their arrival, and may have cancelled.
	terms Poly[W]
	// index is made when a term comes out of order, which none does in a multiple of one polynomial.
	index   map[monomial.M]int
	scratch []W
	err     error
}

// NewSum returns an empty one for about that many terms.
func (r *Ring[W]) NewSum(terms int) *Sum[W] {
	return &Sum[W]{ring: r, terms: r.withRoom(terms)}
}

// find returns the place of a monomial that the sum has.
func (s *Sum[W]) find(m monomial.M) (place int, present bool) {
	if s.index == nil {
		known := s.terms.Monomials
		if len(known) == 0 || m < known[len(known)-1] {
			return 0, false
		}
		s.index = make(map[monomial.M]int, cap(known))
		for i, other := range known {
			s.index[other] = i
		}
	}
	place, present = s.index[m]
	return place, present
}

// Add adds a term.
func (s *Sum[W]) Add(m monomial.M, c []W) {
	const placing = 120
	r := s.ring
	if s.err != nil {
		return
	}
	s.err = r.spend(placing, 1)
	if i, present := s.find(m); present {
		sum := r.Coeff(s.terms.Coefficients, i)
		r.Ring().Add(sum, sum, c)
		return
	}
	if core.IsZero(c) {
		return
	}
	if r.Meter.Memory != nil && s.err == nil {
		s.err = r.Meter.Memory(len(s.terms.Monomials), c)
	}
	if s.index != nil {
		s.index[m] = len(s.terms.Monomials)
	}
	s.terms.push(m, c)
}

// AddPoly adds f.
func (s *Sum[W]) AddPoly(f Poly[W]) {
	for i, m := range f.Monomials {
		s.Add(m, s.ring.Coeff(f.Coefficients, i))
	}
}

// AddMultiple adds c·m·f.
func (s *Sum[W]) AddMultiple(f Poly[W], m monomial.M, c []W) {
	r := s.ring
	if s.err == nil && f.Degree() > monomial.MostDegree-m.Degree() {
		s.err = &core.LimitError{What: "the degree", Limit: monomial.MostDegree}
	}
	if s.scratch == nil {
		s.scratch = r.Vector(1)
	}
	for i, other := range f.Monomials {
		d := r.Coeff(f.Coefficients, i)
		if r.Meter.Product != nil && s.err == nil {
			s.err = r.Meter.Product(c, d)
		}
		if s.err != nil {
			return
		}
		r.Ring().Scale(s.scratch, d, c)
		if !core.IsZero(s.scratch) {
			s.Add(m.Times(other), s.scratch)
		}
	}
}

// Poly returns the sum, which takes no more terms afterwards.
func (s *Sum[W]) Poly() (Poly[W], error) {
	if s.err != nil {
		return Poly[W]{}, s.err
	}
	monomials := s.terms.Monomials
	if s.index == nil { // nothing has cancelled either
		return s.terms, s.ring.spend(200+100*float64(len(monomials)), 0)
	}
	order := make([]int, 0, len(monomials))
	for i := range monomials {
		if !core.IsZero(s.ring.Coeff(s.terms.Coefficients, i)) {
			order = append(order, i)
		}
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(monomials[j], monomials[i]) })
	return s.ring.selected(s.terms, order)
}

package ideal

import "github.com/cas/cas/core"

// series is F[t] completed at h.
type series[W comparable] struct {
	field  *core.Polys[W]
	h      core.Poly[W]
	isT    bool // h = t, for which powers and division are moves
	powers memo[core.Poly[W]]
	rings  memo[*core.Polys[W]]
}

// Series returns the local ring whose quotients are F[t]/h^n, for a monic,
// squarefree h of positive degree over the field F. With h = t it is F[[t]].
//
// An element is the n·deg h coefficients of a polynomial in t. If h is reducible,
// an inversion modulo h may fail with a [core.ZeroDivisorError] that factors it.
func Series[W comparable](field *core.Polys[W], h core.Poly[W]) core.Local[W] {
	s := &series[W]{field: field, h: h, isT: field.Equal(h, field.X())}
	s.powers.set(1, h)
	return s
}

func (s *series[W]) power(e int) core.Poly[W] {
	if s.isT {
		return s.field.MulX(s.field.One(), e)
	}
	if power := s.powers.get(e); power != nil {
		return power
	}
	return s.powers.set(e, s.field.Mul(s.power(e/2), s.power(e-e/2)))
}

func (s *series[W]) width(n int) int { return n * (len(s.h) - s.field.Width()) }

func (s *series[W]) At(n int) *core.Polys[W] {
	if s.width(n) == s.field.Width() {
		return s.field
	}
	if px := s.rings.get(n); px != nil {
		return px
	}
	return s.rings.set(n, core.NewPolys[W](core.NewQuotient(s.field, s.power(n))))
}

func (s *series[W]) Shift(x []W, from, to, e int) []W {
	if from == to && e == 0 {
		return x
	}
	source, target := s.width(from), s.width(to)
	z := make([]W, len(x)/source*target)
	for i := 0; i < len(x)/source && e < to; i++ {
		a := s.field.Trim(x[i*source:][:source])
		element := z[i*target:][:target]
		switch {
		case s.isT:
			copy(element[s.width(max(e, 0)):], s.field.MulX(a, min(e, 0)))
		case e > 0:
			copy(element, s.field.Mul(s.reduce(a, to-e), s.power(e)))
		case e < 0:
			copy(element, s.reduce(s.field.Quo(a, s.power(-e)), to))
		default:
			copy(element, s.reduce(a, to))
		}
	}
	return z
}

func (s *series[W]) reduce(a core.Poly[W], n int) core.Poly[W] {
	if len(a) <= s.width(n) {
		return a
	}
	if s.width(n) == s.field.Width() {
		return s.field.Rem(a, s.h)
	}
	return s.At(n).Ring().(*core.Quotient[W]).Modulus().Rem(a)
}

func (s *series[W]) Valuation(x []W, n, limit int) int {
	if !s.isT {
		return valuationByHalves(s, x, n, limit)
	}
	for ; len(x) > 0; x = x[s.width(n):] {
		for i := 0; i < limit; i++ {
			if !core.IsZero(s.field.Coeff(x, i)) {
				limit = i
			}
		}
	}
	return limit
}

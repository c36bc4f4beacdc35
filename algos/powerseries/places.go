package powerseries

import (
	"context"
	"errors"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/report/refuse"
)

// A place is a factor of the modulus's radical, with its multiplicity in the modulus.
type place[V comparable] struct {
	h core.Poly[V]
	// degree is that of each irreducible factor of h, where it is known.
	degree, k int
}

// modulusPlaces returns the local factors of F[t]/(modulus).
func (s *fieldSolver[V]) modulusPlaces(ctx context.Context, find bool) ([]place[V], error) {
	if err := s.checkModulus(ctx); err != nil {
		return nil, err
	}
	// A power as typed is a head start: only its base needs decomposing.
	base, exponent := s.Modulus, 1
	if powers := base.AsProduct(); len(powers) == 1 && powers[0].Base.DegreeBound(s.parameter) > 0 {
		base, exponent = powers[0].Base, int(powers[0].Exponent.Int64())
	}
	m, err := s.expandOverField(ctx, base, s.parameter)
	if err != nil {
		return nil, err
	}
	if len(m) == 0 {
		return nil, refuse.Undefinedf("the modulus is zero in this field; for roots in F[[t]], leave it out")
	}
	parts, err := s.px.Squarefree(ctx, m)
	var all []place[V]
	for i := 0; i < len(parts) && err == nil; i++ {
		var places []place[V]
		places, err = s.places(ctx, parts[i].Poly, find)
		for _, at := range places {
			at.k = exponent * parts[i].Multiplicity
			all = append(all, at)
		}
	}
	if find {
		slices.SortFunc(all, func(a, b place[V]) int { return compareNumbers(s.numbers(a.h), s.numbers(b.h)) })
	}
	return all, err
}

// checkModulus refuses a modulus past the limits, and a congruence that states another.
func (s *fieldSolver[V]) checkModulus(ctx context.Context) error {
	if err := s.checkPrecision(s.Modulus.DegreeBound(s.parameter)); err != nil {
		return err
	}
	stated, binding := s.Poly.Modulus()
	if !binding || stated.String() == s.Modulus.String() {
		return nil
	}
	var monic [2]core.Poly[V]
	for i, e := range []*expr.Expr{stated, s.Modulus} {
		m, err := s.expandOverField(ctx, e, s.parameter)
		if err != nil {
			return err
		}
		monic[i], _ = s.px.Monic(m) // F is a field
	}
	if !s.px.Equal(monic[0], monic[1]) {
		return refuse.Errorf("two moduli: the text says %s, but %s was asked for", refuse.Excerpt(stated.String()), refuse.Excerpt(s.Modulus.String()))
	}
	return nil
}

// factorOfPlace returns the proper factor of at.h that a failed inversion in its ring has found, or nil.
func factorOfPlace[V comparable](err error, ring core.Local[V], at place[V]) core.Poly[V] {
	met, ok := errors.AsType[*core.ZeroDivisorError[V]](err)
	if !ok || core.Ring[V](met.Ring) != ring.At(1).Ring() || len(met.Factor) == len(at.h) {
		return nil
	}
	return met.Factor
}

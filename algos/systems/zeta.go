package systems

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/geometric"
	"github.com/cas/cas/algos/internal/hypersurface"
	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/algos/internal/work"
	"github.com/cas/cas/algos/systems/internal/lift"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/tuning"
)

// This file counts the solutions of one equation from its zeta function, where that is found before lifting ends.

var errOvertaken = errors.New("the zeta function was found first")

// race lifts, and pauses now and then to look for the zeta function. That search has a budget of its own,
// in proportion to what lifting has spent, so lifting still answers all that it can answer alone.
func (q *question[W]) race(l *lift.Lifter[W], power algos.PrimePower) (*big.Int, error) {
	ctx, search := l.Budget.Context(), &zetaSearch[W]{question: q, power: power}
	// Lifting costs more with each digit, and the function does not.
	weight := min(tuning.MostZetaWeight, float64(power.K)/tuning.EvenZetaDigits)
	start, next := l.Budget.Spent(), tuning.LiftingHeadStart
	l.Budget.Meanwhile = func() error {
		if spent := l.Budget.Spent() - start; spent >= next {
			next = tuning.ZetaPauseRatio * spent
			search.try(ctx, weight*spent)
		}
		if search.isFound() {
			return errOvertaken
		}
		return nil
	}
	count, err := l.Count()
	l.Budget.Meanwhile = nil
	if _, isLimit := errors.AsType[*core.LimitError](err); isLimit {
		search.try(ctx, weight*float64(q.Limits.WithDefaults().Work))
	}
	switch {
	case err == nil:
		return count, nil
	case search.isFound():
		// The next prime is not to pay for lifting that was given up.
		l.Budget.Renew()
		return hypersurface.Count(ctx, q.Backend, search.found, len(q.Unknowns), power)
	case ctx.Err() != nil:
		return nil, ctx.Err()
	}
	return nil, err
}

// A zetaSearch looks for the function of any polynomial that is congruent to the equation's modulo a prime power.
type zetaSearch[W comparable] struct {
	*question[W]
	power algos.PrimePower
	// candidates are those for which more steps may help.
	candidates [][]hypersurface.Factor
	// steps is what the last try had for each.
	steps int64
	found geometric.Function
}

func (s *zetaSearch[W]) isFound() bool { return !s.found.IsZero() }

// try reports no failure, since lifting goes on after it.
func (s *zetaSearch[W]) try(ctx context.Context, steps float64) {
	limits := s.Limits.WithDefaults()
	if steps < float64(limits.Work) {
		limits.Work = int64(steps)
	}
	if s.isFound() || limits.Work <= s.steps {
		return
	}
	if s.steps == 0 {
		s.candidates = s.polynomials(ctx)
	}
	s.steps = limits.Work
	var unfinished [][]hypersurface.Factor
	for _, factors := range s.candidates {
		z, err := hypersurface.Zeta(s.Settings, factors, s.power.P, work.New(ctx, limits, ""))
		if err == nil {
			s.found = z
			return
		}
		if work.IsSpent(err) {
			unfinished = append(unfinished, factors)
		}
	}
	s.candidates = unfinished
}

// polynomials returns the one that was typed, since residues would blur its singular points.
// If its coefficients may be residues themselves, those of least size follow.
func (s *zetaSearch[W]) polynomials(ctx context.Context) (candidates [][]hypersurface.Factor) {
	f, e, modulus := s.Equations[0], s.equations[0], s.power.Int()
	if names := f.Variables(); len(names) != 1 || !swells(f, names[0]) {
		if typed, err := hypersurface.Factors(ctx, f, s.Unknowns, e.modulus); err == nil {
			candidates = append(candidates, typed)
			isLarge := func(c rational.Number) bool { return c.Num().BitLen() >= modulus.BitLen()-1 }
			if !slices.ContainsFunc(typed, func(g hypersurface.Factor) bool { return slices.ContainsFunc(g.Base.Coefficients, isLarge) }) {
				return candidates
			}
		}
	}
	centred := hypersurface.Factor{Exponent: big.NewInt(int64(e.power))}
	for i, m := range e.terms.Monomials {
		if c := rational.Centre(new(big.Int).Set(e.terms.Coefficients[i].Num()), modulus); c.Sign() != 0 {
			centred.Base.Monomials = append(centred.Base.Monomials, m)
			centred.Base.Coefficients = append(centred.Base.Coefficients, new(big.Rat).SetInt(c))
		}
	}
	return append(candidates, []hypersurface.Factor{centred})
}

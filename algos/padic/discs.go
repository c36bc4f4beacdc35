package padic

import (
	"context"
	"math/big"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/galois"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/machine/footprint"
)

// A discSearch finds the roots of a family, without its factor x^zeros.
//
// If coefficient i is known modulo p^N_i, the missing digits add to f(x) any number of valuation at least min(N_i + i·v(x)).
// That is constant on a circle v(x) = k, so there the family is one polynomial modulo one power of p. Where f is larger than
// that error on a disc, all lifts have one residue polynomial, whose roots are the smaller discs to search. Where it is not,
// each point of the disc is a root of some lift. A lift has as many roots in a disc, counting those in extensions, as the
// exponent of its last largest term there.
type discSearch[W comparable] struct {
	*family[W]
	set        *InexactSet
	mostDigits int
	// isCovered says that an undecided class around 0 holds all that is left to search.
	isCovered bool
}

// terms describes those of f on the circle v(x) = k.
type terms struct {
	// content is the least valuation of one that is known to be nonzero, and noise that of an error.
	content, noise int
	// first and last are the extreme exponents of those that may be largest.
	first, last int
}

func (s *discSearch[W]) termsAt(k int) terms {
	t := terms{content: endless, noise: endless, first: -1}
	for i, c := range s.coefficients {
		if c.isNonzero() {
			t.content = min(t.content, c.valuation+i*k)
		}
		if c.digits < endless {
			t.noise = min(t.noise, c.digits+i*k)
		}
	}
	for i, c := range s.coefficients {
		if c.valuation < endless && c.valuation+i*k <= t.content {
			if t.last = i; t.first < 0 {
				t.first = i
			}
		}
	}
	return t
}

// run goes through the circles around 0, from the outside in.
func (s *discSearch[W]) run(ctx context.Context) error {
	if s.degree() == 0 {
		return nil
	}
	for k := s.outermost(ctx); ctx.Err() == nil; k++ {
		t, constant := s.termsAt(k), s.coefficients[0].digits
		switch {
		case t.last == 0:
			return nil
		case constant == t.content && t.last == 1 && s.coefficients[1].isNonzero():
			s.addRoot(s.zero(), k)
			return nil
		case t.noise <= t.content:
			s.addUndecided(s.zero(), k, t.last)
			if s.isCovered = true; constant <= t.content {
				return nil
			}
		case t.first < t.last:
			if err := s.searchCircle(ctx, k, t); err != nil {
				return err
			}
		}
	}
	return ctx.Err()
}

// outermost returns the first circle to search. If the leading coefficient may be zero, it leaves those beyond undecided.
func (s *discSearch[W]) outermost(ctx context.Context) int {
	n := s.degree()
	top := n
	for !s.coefficients[top].isNonzero() {
		top--
	}
	if top == n {
		return s.leastValuation()
	}
	k := -endless // the last circle on which a term above top may be the largest
	for i := top + 1; i <= n && ctx.Err() == nil; i++ {
		if s.coefficients[i].digits == endless {
			continue
		}
		last := endless
		for j, c := range s.coefficients[:top+1] {
			if c.valuation < endless {
				last = min(last, floorQuotient(c.valuation-s.coefficients[i].digits, i-j))
			}
		}
		k = max(k, last)
	}
	s.set.Undecided = append(s.set.Undecided, Undecided{Digits: -k, AtMost: n - s.termsAt(k).first})
	return k + 1
}

func (s *discSearch[W]) addRoot(value []*big.Rat, digits int) {
	s.set.Roots = append(s.set.Roots, InexactRoot{Value: value, Digits: digits, Multiplicity: 1})
}

func (s *discSearch[W]) addUndecided(value []*big.Rat, digits, atMost int) {
	if !s.isCovered {
		s.set.Undecided = append(s.set.Undecided, Undecided{value, digits, atMost})
	}
}

// A circle is the units u, where x = p^k·u. All lifts are g(u) modulo p^digits there, up to a constant factor.
type circle[W comparable] struct {
	*discSearch[W]
	k, digits int
	g         core.Poly[W]
	ring      galois.Ring[W]
	lifter    *lifter[W]
}

// A disc is the integers congruent to centre modulo p^length. It comes from a residue root of that multiplicity, on a larger disc where g has that content.
type disc struct {
	centre                        algos.Element
	length, multiplicity, content int
}

func (s *discSearch[W]) searchCircle(ctx context.Context, k int, t terms) (err error) {
	c := circle[W]{discSearch: s, k: k, digits: t.noise - t.content}
	if c.ring, err = s.ring(ctx, c.digits); err != nil {
		return err
	}
	const copies = 8 // g, its Taylor coefficients, the lifter's polynomials and the roots
	if err := footprint.Need(ctx, copies*float64(len(s.coefficients)*s.dimension)*c.ring.Bits()/8); err != nil {
		return err
	}
	if c.g, err = s.scaled(ctx, c.ring, k, t.content); err != nil {
		return err
	}
	c.lifter = newLifter(c.ring.Local, c.g, c.digits)
	residues := c.ring.Local.At(1)
	residue := residues.Trim(c.ring.Local.Shift(c.g, c.digits, 1, 0))[t.first*residues.Width():]
	waiting, err := c.split(ctx, disc{centre: c.ring.Elements(residues.Vector(1), 1)[0]}, residue, 0)
	for len(waiting) > 0 && err == nil {
		d := waiting[len(waiting)-1]
		var smaller []disc
		if d.multiplicity == 1 {
			err = c.lift(ctx, d)
		} else {
			smaller, err = c.zoom(ctx, d)
		}
		waiting = append(waiting[:len(waiting)-1], smaller...)
	}
	return err
}

// split returns a disc within d for each root of its residue polynomial. Counts come this way too, so it uses no randomness.
func (c circle[W]) split(ctx context.Context, d disc, residue core.Poly[W], content int) (discs []disc, err error) {
	field, step := finite.NewField(c.ring.Local.At(1), c.ring.Size()), finite.Power(c.p, d.length)
	parts, err := field.Squarefree(ctx, residue)
	if err != nil {
		return nil, err
	}
	for _, part := range parts {
		product, err := field.RootsIn(ctx, part.Poly, 1)
		if err != nil {
			return nil, err
		} else if field.Degree(product) == 0 {
			continue
		}
		factors, err := field.InTurn(c.ring.Integers.At(1)).Irreducibles(ctx, finite.Group[W]{Poly: product, Degree: 1})
		if err != nil {
			return nil, err
		}
		for _, factor := range factors {
			var centre algos.Element
			for i, digit := range c.ring.Elements(field.Neg(field.Coeff(factor, 0)), 1)[0] {
				n := new(big.Int).Mul(digit, step)
				centre = append(centre, n.Add(n, d.centre[i]))
			}
			discs = append(discs, disc{centre, d.length + 1, part.Multiplicity, content})
		}
	}
	return discs, nil
}

// lift adds the one root in d. The error moves it by the error over the slope.
func (c circle[W]) lift(ctx context.Context, d disc) error {
	slope := d.content - (d.length - 1)
	digits, root := max(d.length, min(c.digits-slope, c.mostDigits-c.k)), d.centre
	if digits > d.length {
		x, err := c.lifter.lift(ctx, approximation[W]{inRing(c.ring, d.centre, d.length), d.length, d.length - 1, slope}, digits)
		if err != nil {
			return err
		}
		root = c.ring.Elements(x, digits)[0]
	}
	c.addRoot(c.point(root), digits+c.k)
	return ctx.Err()
}

func (c circle[W]) point(u algos.Element) []*big.Rat { return valueOf(u, c.p, c.k) }

// zoom returns the discs to search within d, or adds d to the answer if the error is as large as g on it.
func (c circle[W]) zoom(ctx context.Context, d disc) ([]disc, error) {
	taylor, err := c.taylor(ctx, d)
	if err != nil {
		return nil, err
	}
	valuations, content := make([]int, len(taylor)), endless
	for i, t := range taylor {
		v := c.ring.Local.Valuation(t, c.digits, c.digits)
		if valuations[i] = v + i*d.length; v < c.digits {
			content = min(content, valuations[i])
		}
	}
	last := len(taylor) - 1
	for valuations[last] > content {
		last--
	}
	switch {
	case last == 0:
	case content < c.digits:
		px := c.ring.Local.At(1)
		residue := px.Vector(last + 1)
		for i, t := range taylor[:last+1] {
			if valuations[i] == content {
				copy(px.Coeff(residue, i), c.ring.Local.Shift(t, c.digits, 1, i*d.length-content))
			}
		}
		return c.split(ctx, d, residue, content)
	case content == c.digits && last == 1:
		c.addRoot(c.point(d.centre), d.length+c.k)
	default:
		c.addUndecided(c.point(d.centre), d.length+c.k, last)
	}
	return nil, nil
}

// taylor returns g's coefficients at the centre of d, up to the multiplicity. No later term can be the largest on d.
func (c circle[W]) taylor(ctx context.Context, d disc) ([][]W, error) {
	px, terms := c.ring.Local.At(c.digits), d.multiplicity+1
	moved, err := px.TaylorShift(ctx, c.g, inRing(c.ring, d.centre, c.digits), terms)
	if err != nil {
		return nil, err
	}
	return slices.Collect(slices.Chunk(px.Padded(moved, terms), px.Width())), ctx.Err()
}

package quadric

import (
	"math/big"
	"slices"

	"github.com/cas/cas/algos/internal/geometric"
	"github.com/cas/cas/algos/internal/work"
)

// A series is plain + smooth·(1 - 1/p)/(1 - t/p). That factor is the integral of |x|^s.
type series struct{ plain, smooth []geometric.Term }

func term(count *big.Int, n, nu int) geometric.Term {
	return geometric.Term{Count: count, Ratio: geometric.Ratio{N: n, Nu: nu}}
}

// add adds a multiple of another.
func (s *series) add(part series, factor geometric.Ratio) {
	for _, t := range part.plain {
		s.plain = append(s.plain, geometric.Term{Count: t.Count, Ratio: t.Times(factor)})
	}
	for _, t := range part.smooth {
		s.smooth = append(s.smooth, geometric.Term{Count: t.Count, Ratio: t.Times(factor)})
	}
}

// A census knows the values of the blocks that have joined it, with even and odd exponents apart.
type census interface {
	join(b block) error
	// primitive returns the integral of |f/p^level|^s where some active variable is a unit. There are rank of those.
	// All blocks up to the exponent level + 1 have joined, and the linear part is past the level.
	primitive(level, rank int) (series, error)
}

// integral is Igusa's stationary phase, level by level.
//
// At a level, p^level divides what is left of f, and the blocks with just that exponent are active. Where one of their
// variables is a unit, a census has the integral. Elsewhere p divides them all, which raises those exponents by 2.
// So the active blocks are all that began at or below the level, with its parity. A linear part or a constant ends
// this at its own level. With neither, the two levels from the last exponent on recur, with the ratio t²/p^rank.
func (f normalForm) integral(ring *geometric.Ring, p *big.Int, budget *work.Budget) (geometric.Function, error) {
	byExponent := map[int][]block{}
	for _, b := range f.blocks {
		byExponent[b.exponent] = append(byExponent[b.exponent], b)
	}
	values := newOddCensus(f, p, budget)
	if isTwo(p) {
		values = newDyadicCensus(f, byExponent, budget)
	}
	rank, last := f.extent()
	end, recurring := min(f.linear, f.constant+1), never
	if end == never {
		end, recurring = last+2, last
	}
	var head, tail series
	var ranks [2]int
	nu := 0 // what is left has the measure 1/p^nu
	for level := -1; level < end; level++ {
		for _, b := range byExponent[level+1] {
			if err := values.join(b); err != nil {
				return geometric.Function{}, err
			}
			ranks[b.exponent%2] += b.rank()
		}
		active := ranks[level&1]
		if active == 0 {
			continue
		}
		part, err := values.primitive(level, active)
		if err != nil {
			return geometric.Function{}, err
		}
		if level < recurring {
			head.add(part, geometric.Ratio{N: level, Nu: nu})
		} else {
			tail.add(part, geometric.Ratio{N: level, Nu: nu})
		}
		nu += active
	}
	if f.constant < f.linear {
		head.plain = append(head.plain, term(big.NewInt(1), f.constant, nu))
	} else if f.linear != never {
		head.smooth = append(head.smooth, term(big.NewInt(1), f.linear, nu))
	}
	once, err := head.function(ring, p)
	if err != nil {
		return once, err
	}
	repeated, err := tail.function(ring, p)
	if err != nil {
		return repeated, err
	}
	if repeated, err = ring.Over(repeated, geometric.Ratio{N: 2, Nu: rank}); err != nil {
		return repeated, err
	}
	return ring.Sum(once, repeated)
}

// function returns (plain·(1 - t/p) + smooth·(1 - 1/p))/(1 - t/p).
func (s series) function(ring *geometric.Ring, p *big.Int) (geometric.Function, error) {
	var terms []geometric.Term
	for _, t := range s.plain {
		terms = append(terms, t, term(new(big.Int).Neg(t.Count), t.N+1, t.Nu+1))
	}
	units := new(big.Int).Sub(p, big.NewInt(1))
	for _, t := range s.smooth {
		terms = append(terms, term(new(big.Int).Mul(t.Count, units), t.N, t.Nu+1))
	}
	numerator, err := ring.Polynomial(slices.DeleteFunc(terms, func(t geometric.Term) bool { return t.Count.Sign() == 0 })...)
	if err != nil {
		return numerator, err
	}
	return ring.Over(numerator, geometric.Ratio{N: 1, Nu: 1})
}

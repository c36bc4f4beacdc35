package divisors

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"math/big"
	"slices"
	"sort"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/factors"
	"github.com/cas/cas/algos/internal/sortedmerge"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/report/refuse"
)

// Factorisations are the ways to write a monic polynomial as a product of monic irreducibles, in no order.
type Factorisations struct {
	Count   *big.Int
	Modulus algos.PrimePower
	Unknown string

	each func(visit productVisitor) error
}

// A productVisitor takes some factors, which it neither changes nor keeps.
type productVisitor func([]factors.Poly) error

// Factorise returns all those of a monic f modulo the prime power m. They are listed on demand, while the context lasts.
func Factorise[W comparable](ctx context.Context, s algos.Settings[W], f *expr.Expr, m algos.Modulus) (_ *Factorisations, err error) {
	defer refuse.Recover(&err)
	places, unknown, err := placesOf(ctx, s, f, m, true)
	if err != nil {
		return nil, err
	}
	p := places[0]
	if !p.isMonic {
		return nil, refuse.Unsupportedf("all factorisations are given for a monic polynomial; `--complete` alone gives one of any")
	}
	all := &Factorisations{Count: big.NewInt(1), Modulus: algos.PrimePower{P: new(big.Int).Set(p.modulus.P), K: p.modulus.K}, Unknown: unknown}
	searches := map[*block[W]]*products[W]{}
	for _, b := range p.blocks {
		searches[b] = &products[W]{block: b}
		count, err := searches[b].count()
		if err != nil {
			return nil, err
		}
		all.Count.Mul(all.Count, count)
	}
	var extend func(i int, found []factors.Poly, visit productVisitor) error
	extend = func(i int, found []factors.Poly, visit productVisitor) error {
		for ; i < len(p.blocks) && p.blocks[i].multiplicity == 1; i++ {
			found = append(found, p.blocks[i].leaves.polys[0])
		}
		if i == len(p.blocks) {
			return cmp.Or(visit(found), ctx.Err())
		}
		return searches[p.blocks[i]].each(found, func(found []factors.Poly) error { return extend(i+1, found, visit) })
	}
	all.each = func(visit productVisitor) (err error) {
		defer refuse.Recover(&err)
		if err := p.partSimple(); err != nil {
			return err
		}
		return extend(0, nil, visit)
	}
	return all, nil
}

// All yields them in a fixed order, or ends with an error. Each is a new list, by degree and then by coefficients.
// It is not for concurrent use.
func (f *Factorisations) All() iter.Seq2[[]factors.Irreducible, error] {
	return func(yield func([]factors.Irreducible, error) bool) {
		if f.each == nil {
			return
		}
		err := f.each(func(found []factors.Poly) error {
			var powers []factors.Irreducible
			for _, g := range slices.SortedFunc(slices.Values(found), sortedmerge.Compare) {
				if last := len(powers) - 1; last >= 0 && sortedmerge.Compare(powers[last].Poly, g) == 0 {
					powers[last].Multiplicity++
				} else {
					powers = append(powers, factors.Irreducible{Poly: sortedmerge.Clone(g), Multiplicity: 1, Proved: true})
				}
			}
			return until(yield(powers, nil))
		})
		if err != nil && !errors.Is(err, errEnough) {
			yield(nil, err)
		}
	}
}

// products are the factorisations of one block. A search takes the factors in the order of the block's irreducible divisors.
type products[W comparable] struct {
	*block[W]
	// irreducibles rise in degree, and places has the index of each.
	irreducibles []core.Poly[W]
	places       map[string]int
	// ways has the number of factorisations of a cofactor, from some irreducible on.
	ways map[string]*big.Int
}

func (p *products[W]) count() (*big.Int, error) {
	switch {
	case p.leaves != nil: // the Jacobian of a product is that of all the pairs' resultants
		return p.power(p.leaves.total()), nil
	case p.precision == 1:
		return big.NewInt(1), nil
	}
	return p.searchAll()
}

func (p *products[W]) searchAll() (*big.Int, error) {
	if p.ways != nil {
		return p.waysOf(p.poly, 0)
	}
	counts, err := p.counts()
	if err == nil {
		err = p.foresee(counts, 1)
	}
	px := p.polys()
	p.irreducibles, p.places = nil, map[string]int{}
	for degree := 1; degree < len(counts) && err == nil; degree++ {
		err = p.eachTested(degree, p.budget.Spend, func(g factors.Poly) error {
			p.places[fmt.Sprint(g)], p.irreducibles = len(p.irreducibles), append(p.irreducibles, px.FromInts(g...))
			return p.explained(p.budget.Keep(100 + 32*len(g)*px.Width()))
		})
	}
	if err != nil {
		return nil, err
	}
	p.ways = map[string]*big.Int{}
	return p.waysOf(p.poly, 0)
}

// upToHalf returns how many irreducibles have at most half of f's degree.
func (p *products[W]) upToHalf(f core.Poly[W]) int {
	px := p.polys()
	return sort.Search(len(p.irreducibles), func(i int) bool { return 2*px.Degree(p.irreducibles[i]) > px.Degree(f) })
}

// eachFactor visits the irreducibles from the first on that may be f's least factor, each with its cofactor.
func (p *products[W]) eachFactor(f core.Poly[W], first int, visit func(i int, cofactor core.Poly[W]) error) error {
	px := p.polys()
	if i, isIrreducible := p.places[fmt.Sprint(px.Ints(f))]; isIrreducible && i >= first {
		return visit(i, px.One())
	}
	for i, end := first, p.upToHalf(f); i < end; i++ {
		cofactor, remainder, err := px.DivRem(f, p.irreducibles[i])
		if err == nil && len(remainder) == 0 {
			err = visit(i, cofactor)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (p *products[W]) waysOf(f core.Poly[W], first int) (*big.Int, error) {
	px := p.polys()
	if px.Degree(f) == 0 {
		return big.NewInt(1), nil
	}
	key := fmt.Sprint(first, px.Ints(f))
	if ways := p.ways[key]; ways != nil {
		return ways, nil
	}
	steps := 3000 + float64(max(0, p.upToHalf(f)-first))*float64(100+2*len(f)*len(f))
	if err := cmp.Or(p.budget.Spend(steps), p.budget.Keep(100+len(key))); err != nil {
		return nil, p.explained(err)
	}
	ways := new(big.Int)
	err := p.eachFactor(f, first, func(i int, cofactor core.Poly[W]) error {
		more, err := p.waysOf(cofactor, i)
		if err == nil {
			ways.Add(ways, more)
		}
		return err
	})
	if err == nil {
		p.ways[key] = ways
	}
	return ways, err
}

// each visits found with each factorisation appended.
func (p *products[W]) each(found []factors.Poly, visit productVisitor) error {
	switch {
	case p.isLinear():
		return p.eachByLeaves(p.poly, 0, found, visit)
	case p.precision == 1:
		return visit(append(found, slices.Repeat([]factors.Poly{p.splitter.Ints(p.residue)}, p.multiplicity)...))
	}
	if _, err := p.searchAll(); err != nil {
		return err
	}
	return p.eachSearched(p.poly, 0, found, visit)
}

// eachByLeaves takes one factor for each leaf.
func (p *products[W]) eachByLeaves(f core.Poly[W], leaf int, found []factors.Poly, visit productVisitor) error {
	if leaf == len(p.leaves.polys) {
		return visit(found)
	}
	px := p.polys()
	return p.eachNear(f, px.FromInts(p.leaves.polys[leaf]...), func(g factors.Poly) error {
		return p.eachByLeaves(px.Quo(f, px.FromInts(g...)), leaf+1, append(found, g), visit)
	})
}

func (p *products[W]) eachSearched(f core.Poly[W], first int, found []factors.Poly, visit productVisitor) error {
	px := p.polys()
	if px.Degree(f) == 0 {
		return visit(found)
	}
	if ways, err := p.waysOf(f, first); err != nil || ways.Sign() == 0 {
		return err
	}
	return p.eachFactor(f, first, func(i int, cofactor core.Poly[W]) error {
		return p.eachSearched(cofactor, i, append(found, px.Ints(p.irreducibles[i])), visit)
	})
}

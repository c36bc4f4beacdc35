package factors

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"
	"strings"
	"sync"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/montes"
	"github.com/cas/cas/algos/internal/sortedmerge"
	"github.com/cas/cas/algos/padic"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/ideal"
	"github.com/cas/cas/internal/report/refuse"
)

// An Irreducible is a monic factor. It is not Proved irreducible if the limit on work ended the search for a divisor.
type Irreducible struct {
	Poly         Poly
	Multiplicity int
	Proved       bool
}

// A Complete factorisation is one of the perhaps many ways to write the product of the coprime factors as one of irreducibles.
type Complete struct {
	// Factors are distinct, by degree and then by their coefficients.
	Factors []Irreducible
	// Decided says whether it is known if the polynomial is Irreducible. A unit is not, and p is.
	Decided, Irreducible bool

	of *ExtensionFactorisation
}

// Refine splits the blocks of a factorisation without an extension into irreducibles modulo p^k.
//
// A polynomial that is irreducible over Z_p may split modulo p^k, and no method is known that decides this in polynomial time.
// Where Newton's polygons do not, it searches within Limits.Work, and where that is slow it starts from the factors that
// the polynomial was typed with. It draws on a seeded random generator, and its result is the same on every run.
func Refine[W comparable](ctx context.Context, s algos.Settings[W], found *ExtensionFactorisation) (_ *Complete, err error) {
	defer refuse.Recover(&err)
	if found == nil || len(found.Basis.Poly) > 2 {
		return nil, refuse.Unsupportedf("a complete factorisation is over the integers, and takes no extension")
	}
	s.Limits, s.Unknown = s.Limits.WithDefaults(), ""
	ring, err := ideal.PAdic(s.Backend, found.Modulus.P, found.Modulus.K)
	if err != nil {
		return nil, err
	}
	r := &refiner[W]{Settings: s, modulus: found.Modulus, ring: ring}
	typed := sync.OnceValues(func() ([]Power[Poly], error) { return typedFactors(ctx, s, found) })
	for i, power := range found.Powers {
		if found.Content > 0 && power.Exponent > 1 { // the base is right only to fewer digits
			power = Power[ExtensionPoly]{Base: found.Coprime[i], Exponent: 1}
		}
		if power.Basic {
			r.factors = append(r.factors, Irreducible{sortedmerge.Clone(flat(power.Base)), power.Exponent, true})
		} else if err := r.splitBlock(ctx, Power[Poly]{Base: flat(power.Base), Exponent: power.Exponent}, typed); err != nil {
			return nil, err
		}
	}
	slices.SortFunc(r.factors, func(a, b Irreducible) int { return sortedmerge.Compare(a.Poly, b.Poly) })
	c, count := &Complete{of: found}, found.Content
	for _, factor := range r.factors {
		if last := len(c.Factors) - 1; last >= 0 && sortedmerge.Compare(c.Factors[last].Poly, factor.Poly) == 0 {
			c.Factors[last].Multiplicity += factor.Multiplicity
			c.Factors[last].Proved = c.Factors[last].Proved || factor.Proved
		} else {
			c.Factors = append(c.Factors, factor)
		}
		count += factor.Multiplicity
	}
	c.Decided = count != 1 || found.Content == 1 || c.Factors[0].Proved
	c.Irreducible = count == 1 && c.Decided
	return c, nil
}

type refiner[W comparable] struct {
	algos.Settings[W]
	modulus algos.PrimePower
	ring    core.Local[W]
	factors []Irreducible
}

// split takes a monic f that is a power of an irreducible modulo p.
func (r *refiner[W]) split(ctx context.Context, f Poly, multiplicity int) error {
	px := r.ring.At(r.modulus.K)
	g := px.FromInts(f...)
	search := montes.Search[W]{
		Source: func(int) (core.Local[W], core.Poly[W], int, error) { return r.ring, g, r.modulus.K, nil },
		Size:   r.modulus.P, Prime: r.ring.At(1),
	}
	blocks, err := search.Run(ctx)
	undecided, isOpen := errors.AsType[*montes.Undecided[W]](err)
	if !isOpen {
		if err != nil {
			return err
		}
		if len(blocks[0].Leaves) == 1 { // so it is for every lift to Z_p
			r.factors = append(r.factors, Irreducible{sortedmerge.Clone(f), multiplicity, true})
			return nil
		}
	} else if times := 0; len(px.Rem(g, undecided.Key)) == 0 {
		for ; px.Degree(g) > 0 && len(px.Rem(g, undecided.Key)) == 0; times++ {
			g = px.Quo(g, undecided.Key)
		}
		err := r.split(ctx, px.Ints(undecided.Key), times*multiplicity)
		if err != nil || px.Degree(g) <= 0 {
			return err
		}
		return r.split(ctx, px.Ints(g), multiplicity)
	}
	lifted, err := padic.FindFactors(ctx, r.Settings, expr.Coefficients(f...), r.modulus.P, r.modulus.K, algos.Extension{})
	if err != nil {
		return err
	}
	if lifted.WithMultiplicity > 1 {
		for _, factor := range lifted.Factors {
			var poly Poly
			for _, c := range factor.Coefficients {
				poly = append(poly, c[0].Num())
			}
			if err := r.split(ctx, poly, factor.Multiplicity*multiplicity); err != nil {
				return err
			}
		}
		return nil
	}
	divisor, isSearched, err := r.divisor(ctx, g, undecided.Key)
	if err != nil {
		return err
	}
	if divisor == nil {
		r.factors = append(r.factors, Irreducible{sortedmerge.Clone(f), multiplicity, isSearched})
		return nil
	}
	if err := r.split(ctx, px.Ints(divisor), multiplicity); err != nil {
		return err
	}
	return r.split(ctx, px.Ints(px.Quo(g, divisor)), multiplicity)
}

// String returns the product, and whether the polynomial is irreducible.
func (c *Complete) String() string {
	var powers []Power[ExtensionPoly]
	var open []string
	f := cmp.Or(c.of, &ExtensionFactorisation{Unknown: "x", Modulus: algos.PrimePower{P: big.NewInt(1)}})
	for _, factor := range c.Factors {
		if powers = append(powers, Power[ExtensionPoly]{Base: nested(factor.Poly), Exponent: factor.Multiplicity}); !factor.Proved {
			open = append(open, "\nIt is open whether "+f.Write(nested(factor.Poly))+" is irreducible; a higher --max-work may decide that.")
		}
	}
	verdict := "\nf is not irreducible."
	switch {
	case c.Irreducible:
		verdict = "\nf is irreducible."
	case !c.Decided:
		verdict = ""
	case open == nil && len(c.Factors) > 0:
		verdict = "\nf is not irreducible, and each monic factor is. There may be other such factorisations."
	}
	return f.congruence(powers) + verdict + strings.Join(open, "")
}

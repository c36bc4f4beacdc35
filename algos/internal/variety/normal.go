package variety

import (
	"math/big"
	"slices"

	"github.com/cas/cas/core"
)

// normalised returns a problem whose sum, times the sign, is p's. If the sign is 0 the problem means nothing.
//
// Its polynomials are monic, not constant, and sorted. Their factors have degree below q in each variable. No
// equation has a repeated factor or one that is known not to vanish, and the others have no factors to find.
func (f *Field[W]) normalised(p problem[W]) (_ problem[W], sign int64) {
	for _, a := range p.atoms[vanishing] {
		if a.Degree() == 0 {
			return p, 0
		}
	}
	z := problem[W]{dimension: p.dimension, advice: p.advice}
	if z.atoms[invertible], z.atoms[signed], sign = f.normalWeights(p); sign == 0 {
		return z, 0
	}
	units := slices.Concat(z.atoms[invertible], z.atoms[signed])
	for _, a := range p.atoms[vanishing] {
		c, factors := f.functionFactors(a, units)
		if core.IsZero(c) {
			continue
		}
		if a = f.normalEquation(a, factors, units); a == nil {
			return z, 0
		}
		z.atoms[vanishing] = append(z.atoms[vanishing], a)
	}
	z.atoms[vanishing] = f.withoutMultiples(f.sorted(z.atoms[vanishing]))
	return z, sign
}

// normalWeights returns the factors of the inequations and the characters. χ is multiplicative, and χ(w)² says that w ≠ 0.
func (f *Field[W]) normalWeights(p problem[W]) (units, signs []*atom[W], sign int64) {
	sign = 1
	for r, a := range p.all {
		if r == vanishing {
			continue
		}
		c, factors := f.functionFactors(a, units)
		if core.IsZero(c) {
			return nil, nil, 0
		}
		if r == signed && !slices.Equal(c, f.One()) {
			sign *= f.character(c)
		}
		for _, g := range factors {
			units = append(units, g.atom)
			if r != signed || g.exponent%2 == 0 {
				continue
			}
			if i := slices.IndexFunc(signs, func(b *atom[W]) bool { return f.compare(g.atom, b) == 0 }); i >= 0 {
				signs = slices.Delete(signs, i, i+1)
			} else {
				signs = append(signs, g.atom)
			}
		}
	}
	units = slices.DeleteFunc(f.sorted(units), func(a *atom[W]) bool { return f.has(signs, a) })
	return units, f.sorted(signs), sign
}

// functionFactors returns a constant and some factors, which may repeat, whose product has the values of a.
// It factors before it reduces by x^q = x, which would hide the factors.
func (f *Field[W]) functionFactors(a *atom[W], hints []*atom[W]) (c []W, factors []factor[W]) {
	if a.IsZero() {
		return f.Vector(1), nil
	}
	c = f.lead(a.poly)
	for _, g := range f.factorsOf(a, hints) {
		reduced := f.asFunction(g.atom)
		if reduced == g.atom {
			factors = append(factors, g)
			continue
		}
		d, more := f.functionFactors(reduced, hints)
		c = f.Times(c, f.raised(d, big.NewInt(int64(g.exponent))))
		for _, h := range more {
			factors = append(factors, factor[W]{h.atom, h.exponent * g.exponent})
		}
	}
	return c, factors
}

// normalEquation returns the product of those factors of a that may vanish, or nil if none may.
func (f *Field[W]) normalEquation(a *atom[W], factors []factor[W], units []*atom[W]) *atom[W] {
	var kept []factor[W]
	for _, g := range factors {
		isKept := slices.ContainsFunc(kept, func(h factor[W]) bool { return f.compare(g.atom, h.atom) == 0 })
		if !isKept && !f.has(units, g.atom) {
			kept = append(kept, factor[W]{g.atom, 1})
		}
	}
	switch {
	case len(kept) == 0:
		return nil
	case len(kept) > 1 && slices.Equal(kept, a.factors) && slices.Equal(f.lead(a.poly), f.One()):
		return a
	}
	return f.productOf(kept)
}

// productOf returns that of at least one factor, each taken once.
func (f *Field[W]) productOf(factors []factor[W]) *atom[W] {
	if len(factors) == 1 {
		return factors[0].atom
	}
	product := factors[0].poly
	for _, g := range factors[1:] {
		product = must(f.Product(g.poly, product))
	}
	a := f.atomOf(product)
	a.factors = factors
	return a
}

// withoutMultiples drops each equation that has another among its factors.
func (f *Field[W]) withoutMultiples(equations []*atom[W]) (kept []*atom[W]) {
	f.spend(10 * float64(len(equations)*len(equations)))
	for _, a := range equations {
		isImplied := func(g factor[W]) bool { return f.has(equations, g.atom) }
		if len(a.factors) == 1 || !slices.ContainsFunc(a.factors, isImplied) {
			kept = append(kept, a)
		}
	}
	return kept
}

// sorted sorts a list in place, and drops its repetitions.
func (f *Field[W]) sorted(atoms []*atom[W]) []*atom[W] {
	f.spend(100 * float64(len(atoms)))
	slices.SortFunc(atoms, f.compare)
	return slices.CompactFunc(atoms, func(a, b *atom[W]) bool { return f.compare(a, b) == 0 })
}

// asFunction reduces a by x^q = x.
func (f *Field[W]) asFunction(a *atom[W]) *atom[W] {
	if !f.Size.IsInt64() || int64(a.Degree()) < f.Size.Int64() {
		return a
	}
	q, g := int(f.Size.Int64()), a.poly
	if slices.Max(a.degrees) < q {
		return a
	}
	for i, x := range a.variables {
		if a.degrees[i] >= q {
			g = f.withExponents(g, x, func(e int) int { return min(e, (e+q-2)%(q-1)+1) })
		}
	}
	return f.atomOf(g)
}

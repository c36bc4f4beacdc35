package variety

import (
	"errors"
	"maps"
	"math/big"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
)

// A Power is a factor with its multiplicity.
type Power[W comparable] struct {
	Base     sparse.Poly[W]
	Exponent int
}

// Factors returns monic, nonconstant, different factors whose powers multiply to g up to a constant, as far as
// they are cheap to find. They need be neither irreducible nor coprime. A constant, or zero, has none.
func (f *Field[W]) Factors(g sparse.Poly[W]) (powers []Power[W], err error) {
	defer f.leave(&err)
	defer catch(&err)
	for _, h := range f.factorsOf(f.atomOf(g), nil) {
		powers = append(powers, Power[W]{h.poly, h.exponent})
	}
	return powers, nil
}

// A factor is a monic atom that is its own only factor, with a multiplicity.
type factor[W comparable] struct {
	*atom[W]
	exponent int
}

// factorsOf returns those of a, sorted. It tries the hints first, which are factors of other polynomials.
func (f *Field[W]) factorsOf(a *atom[W], hints []*atom[W]) []factor[W] {
	if a.factors != nil || a.Degree() < 1 {
		return a.factors
	}
	monic := &atom[W]{poly: f.monic(a.poly), variables: a.variables, degrees: a.degrees}
	if a.Degree() == 1 {
		monic.factors = []factor[W]{{monic, 1}}
		a.factors = monic.factors
		return a.factors
	}
	factors, known := f.factorings[f.keyOf(monic)]
	if !known {
		if factors = f.merged(f.split(monic, hints)); factors == nil {
			factors = []factor[W]{{monic, 1}}
			monic.factors = factors
		}
		size := len(monic.key)
		if monic.factors != nil {
			size += len(a.Monomials)*(20+len(a.Monomials[0])) + 8*len(a.Coefficients)
		}
		f.makeRoom(size)
		f.factorings[monic.key] = factors
	}
	a.factors = factors
	return factors
}

// merged returns the factors of a product of powers.
func (f *Field[W]) merged(powers []Power[W]) (factors []factor[W]) {
	for _, power := range powers {
		for _, g := range f.factorsOf(f.atomOf(power.Base), nil) {
			g.exponent *= power.Exponent
			i, found := slices.BinarySearchFunc(factors, g, func(a, b factor[W]) int { return f.compare(a.atom, b.atom) })
			if found {
				factors[i].exponent += g.exponent
			} else {
				factors = slices.Insert(factors, i, g)
			}
		}
	}
	return factors
}

// mostFactoredDegree bounds the degree of what is split by more than a monomial.
const mostFactoredDegree = 256

// split writes a monic a as a product of powers of polynomials of lower degree, or returns nil.
func (f *Field[W]) split(a *atom[W], hints []*atom[W]) []Power[W] {
	if powers := f.monomialOut(a); powers != nil || a.Degree() > mostFactoredDegree {
		return powers
	}
	if len(a.variables) == 1 {
		return f.splitDense(f.dense(a.poly), a.variables[0])
	}
	if powers := f.dividedBy(a, hints); powers != nil {
		return powers
	}
	// Once the factors without x are out, a polynomial that is linear in x is irreducible.
	least := slices.Min(a.degrees)
	x := a.variables[slices.Index(a.degrees, least)]
	if powers := f.contentOut(a, x); powers != nil || least == 1 {
		return powers
	}
	if least == 2 && f.isOdd() {
		return f.splitQuadratic(a, x)
	}
	for _, y := range a.variables {
		if powers := f.contentOut(a, y); powers != nil {
			return powers
		}
	}
	if powers := f.asPower(a); powers != nil {
		return powers
	}
	return f.splitByLifting(a, x)
}

// monomialOut takes out the gcd of the monomials.
func (f *Field[W]) monomialOut(a *atom[W]) (powers []Power[W]) {
	common := monomial.One
	for x, e := range a.Monomials[len(a.Monomials)-1].Powers {
		for i := 0; i < len(a.Monomials) && e > 0; i++ {
			e = min(e, a.Monomials[i].Exponent(x))
		}
		if e > 0 {
			common, powers = common.Times(monomial.Of(x, e)), append(powers, Power[W]{f.variable(x), e})
		}
	}
	if powers == nil {
		return nil
	}
	f.spend(100 * terms(a.poly))
	rest := poly[W]{Monomials: make([]monomial.M, len(a.Monomials)), Coefficients: a.Coefficients}
	for i, m := range a.Monomials {
		rest.Monomials[i], _ = m.Over(common)
	}
	return append(powers, Power[W]{rest, 1})
}

// splitDense splits g(x) into its squarefree parts or, if it is one, takes out its linear factors.
func (f *Field[W]) splitDense(g core.Poly[W], x int) (powers []Power[W]) {
	const cheap = 5e6
	f.spend(20 * f.productCost(f.Len(g)))
	if parts := must(f.Squarefree(f.budget.Context(), g)); len(parts) > 1 || parts[0].Multiplicity > 1 {
		for _, part := range parts {
			powers = append(powers, Power[W]{f.inVariable(part.Poly, x), part.Multiplicity})
		}
		return powers
	}
	if f.poweringCost(f.Len(g)) > cheap {
		return nil
	}
	roots := f.rootsPart(g)
	if f.Degree(roots) == 0 {
		return nil
	}
	for _, linear := range append(f.equalFactors(roots, 1, 0), f.Quo(g, roots)) {
		powers = append(powers, Power[W]{f.inVariable(linear, x), 1})
	}
	return powers
}

// dividedBy takes out those of the candidates that are proper divisors of a.
func (f *Field[W]) dividedBy(a *atom[W], candidates []*atom[W]) (powers []Power[W]) {
	rest := a.poly
	for _, h := range candidates {
		if len(h.Monomials) == 1 || !a.bounds(h) {
			continue
		}
		for h.Degree() < rest.Degree() {
			quotient, ok := f.quotient(rest, h.poly)
			if !ok {
				break
			}
			rest, powers = quotient, append(powers, Power[W]{h.poly, 1})
		}
	}
	if powers == nil {
		return nil
	}
	return append(powers, Power[W]{rest, 1})
}

// bounds reports whether a has at least the degree of h in each variable.
func (a *atom[W]) bounds(h *atom[W]) bool {
	for i, x := range h.variables {
		if a.degreeIn(x) < h.degrees[i] {
			return false
		}
	}
	return true
}

// quotient returns g/h, if that is a polynomial.
func (f *Field[W]) quotient(g, h poly[W]) (poly[W], bool) {
	_, highest := g.Monomials[0].Over(h.Monomials[0])
	_, lowest := g.Monomials[len(g.Monomials)-1].Over(h.Monomials[len(h.Monomials)-1])
	if f.spend(100); !highest || !lowest {
		return poly[W]{}, false
	}
	quotient, err := f.Quotient(g, h)
	if errors.Is(err, sparse.ErrInexact) {
		return quotient, false
	}
	return must(quotient, err), true
}

// contentOut takes out the factors without x. They divide each coefficient in x, and so the shortest.
func (f *Field[W]) contentOut(a *atom[W], x int) []Power[W] {
	shortest := slices.MinFunc(f.coefficientsIn(a.poly, x), func(g, h coefficient[W]) int {
		return len(g.Monomials) - len(h.Monomials)
	})
	if len(shortest.Monomials) == 1 {
		return nil
	}
	var candidates []*atom[W]
	for _, h := range f.factorsOf(f.atomOf(shortest.poly), nil) {
		if len(h.variables) == 1 && h.Degree() > 3 { // it may be reducible
			h.atom = f.atomOf(f.commonIn(a.poly, h.poly, h.variables[0]))
		}
		if h.Degree() > 0 {
			candidates = append(candidates, h.atom)
		}
	}
	return f.dividedBy(a, candidates)
}

// commonIn returns the gcd of g and a polynomial h in y alone.
func (f *Field[W]) commonIn(g, h poly[W], y int) poly[W] {
	columns, common := f.columnsIn(g, y), f.dense(h)
	for _, m := range slices.Sorted(maps.Keys(columns)) {
		if f.Degree(common) > 0 {
			common = f.denseGCD(common, f.dense(columns[m]))
		}
	}
	return f.inVariable(common, y)
}

// splitQuadratic splits a·x² + b·x + c, which has no factor without x, if its discriminant is a square r².
// Then 4a times it is (2ax + b - r)·(2ax + b + r), so the factor of the first that has x divides it.
func (f *Field[W]) splitQuadratic(g *atom[W], x int) []Power[W] {
	a, b, c := f.quadraticIn(g.poly, x)
	if !f.isModest(terms(b)*terms(b)+terms(a)*terms(c)) || f.hasNonsquareDiscriminant(a, b, c, g.variables) {
		return nil
	}
	r, ok := f.rootOf(f.discriminant(a, b, c), 2)
	if !ok {
		return nil
	}
	var candidates []*atom[W]
	for _, h := range f.factorsOf(f.atomOf(f.plus(f.plus(b, -1, r), 2, f.times(a, f.variable(x)))), nil) {
		candidates = append(candidates, h.atom)
	}
	return f.dividedBy(g, candidates)
}

// hasNonsquareDiscriminant looks for a point at which b² - 4ac is no square, where that is cheaper than to expand it.
func (f *Field[W]) hasNonsquareDiscriminant(a, b, c poly[W], variables []int) bool {
	const tries, short = 4, 10
	if terms(b)*terms(b)+terms(a)*terms(c) < short*(terms(a)+terms(b)+terms(c)) {
		return false
	}
	point := f.Vector(slices.Max(variables) + 1)
	value := func(g poly[W]) []W { return must(f.Value(f.budget.Context(), g, point)) }
	for try := range tries {
		for i, y := range variables {
			copy(f.Coeff(point, y), f.sample(try, i))
		}
		middle := value(b)
		if f.character(f.added(f.Times(middle, middle), f.multiplied(-4, value(a), value(c)))) < 0 {
			return true
		}
	}
	return false
}

// asPower writes a monic a as a power of another polynomial.
func (f *Field[W]) asPower(a *atom[W]) []Power[W] {
	common := a.Degree()
	for _, degree := range a.degrees {
		common = gcd(common, degree)
	}
	for n := 2; n <= common; n++ {
		if common%n != 0 {
			continue
		}
		if root, ok := f.rootOf(a.poly, n); ok {
			return []Power[W]{{root, n}}
		}
		for common%n == 0 {
			common /= n
		}
	}
	return nil
}

// monomialRoot returns the n-th root of m, if it has one.
func monomialRoot(m monomial.M, n int) (monomial.M, bool) {
	root := monomial.One
	for x, e := range m.Powers {
		if e%n != 0 {
			return root, false
		}
		root = root.Times(monomial.Of(x, e/n))
	}
	return root, true
}

// rootOf returns an r with r^n = g, for a prime n, if there is one.
func (f *Field[W]) rootOf(g poly[W], n int) (r poly[W], ok bool) {
	if g.IsZero() {
		return g, true
	}
	if core.IsZero(f.Element(int64(n))) {
		return f.frobeniusRoot(g, n)
	}
	highest, ok := monomialRoot(g.Monomials[0], n)
	lowest, alsoOK := monomialRoot(g.Monomials[len(g.Monomials)-1], n)
	if !ok || !alsoOK {
		return r, false
	}
	// powers[k] is the k-th of the part s of the monic root that is known. The next term t is found
	// from the highest of g - s^n, which is that of n·s^(n-1)·t.
	powers := []poly[W]{constant(f.One())}
	for k := range n {
		powers = append(powers, must(f.Product(powers[k], sparse.Term(highest, f.One()))))
	}
	monic, slope := f.monic(g), f.inverse(f.Element(int64(n)))
	for rest := f.plus(monic, -1, powers[n]); !rest.IsZero(); rest = f.plus(monic, -1, powers[n]) {
		m, divides := rest.Monomials[0].Over(powers[n-1].Monomials[0])
		if !divides || m < lowest || len(powers[n].Monomials) > 4*len(g.Monomials) {
			return r, false
		}
		f.extendPowers(powers, m, f.Times(f.lead(rest), slope))
	}
	scale := f.radical(f.lead(g), n)
	if scale == nil {
		return r, false
	}
	return f.scaled(powers[1], scale), true
}

// extendPowers turns the powers of s into those of s + c·m, by Pascal's triangle.
func (f *Field[W]) extendPowers(powers []poly[W], m monomial.M, c []W) {
	for row := 1; row < len(powers); row++ {
		for k := len(powers) - 1; k >= row; k-- {
			sum := f.NewSum(2 * len(powers[k].Monomials))
			sum.AddPoly(powers[k])
			sum.AddMultiple(powers[k-1], m, c)
			powers[k] = must(sum.Poly())
		}
	}
}

// frobeniusRoot is rootOf for the characteristic p. That power is taken term by term, and c is that of c^(q/p).
func (f *Field[W]) frobeniusRoot(g poly[W], p int) (r poly[W], ok bool) {
	e := new(big.Int).Quo(f.Size, big.NewInt(int64(p)))
	for i, m := range g.Monomials {
		if m, ok = monomialRoot(m, p); !ok {
			return r, false
		}
		r = withTerm(r, m, f.raised(f.Coeff(g.Coefficients, i), e)...)
	}
	return r, true
}

package groebner

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/machine/tuning"
	"github.com/cas/cas/internal/report/refuse"
)

// A Piece is some points, as a split ideal.
type Piece[W comparable] struct {
	// Poly is monic, and a product of distinct linear factors. It has one root for each point, and at least one.
	Poly core.Poly[W]
	// Coordinates has the value of each of the basis's variables, modulo Poly.
	Coordinates []core.Poly[W]
}

// Points returns the points over the field, which is finite and of that size, each in one piece. The dimension is at most 0.
func (b *Basis[W]) Points(size *big.Int) (_ []Piece[W], err error) {
	defer refuse.Recover(&err)
	if b.Dimension() > 0 {
		return nil, refuse.Failuref("a system of dimension %d has no list of points", b.Dimension())
	}
	s := &solver[W]{setting: b.setting, finite: finite.NewField(b.field, size)}
	if err := s.solve(b); err != nil {
		return nil, err
	}
	return s.pieces, nil
}

// A solver collects the points of some ideals. Each of its steps finds those of one, or passes to larger ideals that part them.
type solver[W comparable] struct {
	setting *setting[W]
	finite  finite.Field[W]
	pieces  []Piece[W]
}

func (s *solver[W]) solve(b *Basis[W]) error {
	if b.IsUnit() {
		return nil
	}
	unknowns := b.unknowns()
	if len(unknowns) == 0 {
		s.addPiece(b, s.setting.field.X(), nil, nil)
		return nil
	}
	for _, v := range slices.Backward(unknowns) {
		f, err := b.univariate(v)
		if err != nil {
			return err
		}
		if f != nil {
			return s.solveUnivariate(b, v, f, len(unknowns) == 1)
		}
	}
	a, err := newAlgebra(b)
	if err != nil {
		return err
	}
	return s.solveAlgebra(a, unknowns)
}

// unknowns returns the variables that are standard. The basis gives each other one as a linear polynomial in those.
func (b *Basis[W]) unknowns() (unknowns []id) {
	for place := range b.variables {
		if v := b.monomials.variable(place); b.reducer(v) < 0 {
			unknowns = append(unknowns, v)
		}
	}
	return unknowns
}

// univariate returns the element of the basis that has only the unknown v, or nil.
func (b *Basis[W]) univariate(v id) (core.Poly[W], error) {
	t := b.monomials
	place := slices.Index(t.exponents(v), 1)
	isMixed := func(m id) bool { return int(t.exponents(m)[place]) != t.degree(m) }
next:
	for _, a := range b.active {
		r := b.rules[a.rule]
		if isMixed(r.lead) {
			continue
		}
		f := b.negated(r)
		for j, m := range f.monomials {
			if isMixed(m) && !core.IsZero(b.coefficient(f, j)) {
				continue next
			}
		}
		const copies = 40 // for a power modulo it
		degree := t.degree(r.lead)
		if err := b.hold(copies*wordBytes*float64(degree)*float64(b.width), func() string { return pointsTask(degree) }); err != nil {
			return nil, err
		}
		z, elements := b.field.Vector(degree+1), b.field.Neg(b.elements(f))
		for j, m := range f.monomials {
			if !isMixed(m) {
				copy(b.field.Coeff(z, t.degree(m)), b.field.Coeff(elements, j))
			}
		}
		return z, nil
	}
	return nil, nil
}

// solveUnivariate solves an ideal in which the unknown v has the minimal polynomial f.
func (s *solver[W]) solveUnivariate(b *Basis[W], v id, f core.Poly[W], isAlone bool) error {
	g, err := s.splitPart(f)
	if err != nil || s.setting.field.Degree(g) == 0 {
		return err
	}
	if isAlone {
		s.addPiece(b, g, []id{v}, []core.Poly[W]{s.setting.field.Rem(s.setting.field.X(), g)})
		return nil
	}
	return s.fix(b, v, g)
}

// solveAlgebra solves an ideal with no help from the shape of its basis, by the values of its last unknown v.
func (s *solver[W]) solveAlgebra(a *algebra[W], unknowns []id) error {
	v := unknowns[len(unknowns)-1]
	k, f, err := s.tryForm(a, unknowns, poly[W]{monomials: []id{v}, scalars: s.setting.unit})
	if k == nil || err != nil {
		return err
	}
	columns, err := k.operator.matrix(false)
	if err != nil {
		return err
	}
	if f, err = k.annihilator(columns, f); err != nil {
		return err
	}
	values, err := s.splitPart(f)
	if err != nil {
		return err
	}
	if s.setting.field.Degree(values) <= tuning.FixedValues {
		return s.fix(a.basis, v, values)
	}
	// The points are among the zeros of values(v). If that is not in the ideal, a larger one has them all.
	equation, err := k.operator.evaluate(columns, values)
	if err != nil {
		return err
	}
	if !core.IsZero(equation) {
		return s.adjoin(a.basis, a.element(equation))
	}
	// A form is likely to part the points if the field has room for their pairs to differ.
	// Small coefficients would not part small integer points.
	if count := int64(len(a.standard)); s.finite.Size.Cmp(big.NewInt(count*count/tuning.ClashingPairs)) > 0 {
		form := poly[W]{monomials: unknowns, scalars: s.setting.fixedScalars(len(unknowns), 1<<32)}
		if k, _, err := s.tryForm(a, unknowns, form); k == nil || err != nil {
			return err
		}
	}
	return s.divide(k.operator, columns, values)
}

// divide solves an ideal in which the split g vanishes at an operator's element, for a few of g's roots at a time.
func (s *solver[W]) divide(o *operator[W], columns *dense[W], g core.Poly[W]) error {
	factors, err := s.linearFactors(g)
	if err != nil {
		return err
	}
	// g is the minimal polynomial, so each part makes the ideal larger.
	for part := range slices.Chunk(factors, 1+len(factors)/tuning.ValueGroups) {
		equation, err := o.evaluate(columns, s.setting.field.Product(part...))
		if err != nil {
			return err
		}
		if err := s.adjoin(o.basis, o.algebra.element(equation)); err != nil {
			return err
		}
	}
	return nil
}

// tryForm finds the points, and returns nil, if it can prove that a linear form t generates the algebra.
// If not, it returns the form's krylov, and a monic polynomial that is likely to divide its minimal one.
//
// If λ(t^k) has no recurrence below the algebra's dimension, the algebra is F[t]/(f). For an element u, the series
// Σ λ(t^k·u)/T^(k+1) is N_u(T)/f(T), with N_u = u·N_1 modulo f, and N_1 is prime to f. So u is N_u/N_1.
func (s *solver[W]) tryForm(a *algebra[W], unknowns []id, form poly[W]) (*krylov[W], core.Poly[W], error) {
	field, dimension := s.setting.field, len(a.standard)
	o, err := a.times(form)
	if err != nil {
		return nil, nil, err
	}
	k, err := newKrylov(o)
	if err != nil {
		return nil, nil, err
	}
	places := []int{0}
	for _, v := range unknowns {
		places = append(places, a.place(v))
	}
	f, sequences, err := k.project(places)
	if err != nil || field.Degree(f) < dimension {
		return k, f, err
	}
	g, err := s.splitPart(f)
	if err != nil || field.Degree(g) == 0 {
		return nil, nil, err
	}
	if err := s.setting.spend(float64(4*len(places)+20)*s.polyCost(f), a.task); err != nil {
		return nil, nil, err
	}
	modulus := field.NewModulus(g)
	numerators := make([]core.Poly[W], len(places))
	for i, sequence := range sequences {
		numerators[i] = modulus.Rem(field.MulX(field.Mul(f, field.Reverse(sequence, dimension)), -dimension))
	}
	inverse, _, err := field.InvMod(s.setting.budget.Context(), numerators[0], g)
	if err != nil {
		return nil, nil, err
	}
	for i := range unknowns {
		numerators[i+1] = modulus.Mul(numerators[i+1], inverse)
	}
	s.addPiece(a.basis, g, unknowns, numerators[1:])
	return nil, nil, nil
}

// addPiece adds that in which the unknowns have those values modulo g.
func (s *solver[W]) addPiece(b *Basis[W], g core.Poly[W], unknowns []id, values []core.Poly[W]) {
	field := s.setting.field
	piece := Piece[W]{g, make([]core.Poly[W], len(s.setting.variables))}
	for place := range s.setting.variables {
		v := b.monomials.variable(place)
		if i := slices.Index(unknowns, v); i >= 0 {
			piece.Coordinates[place] = values[i]
			continue
		}
		tail := b.tail(b.rules[b.reducer(v)])
		elements := s.setting.elements(tail)
		for j, m := range tail.monomials {
			value := field.One()
			if m != one {
				value = values[slices.Index(unknowns, m)]
			}
			piece.Coordinates[place] = field.Add(piece.Coordinates[place], field.Scale(value, field.Coeff(elements, j)))
		}
	}
	s.pieces = append(s.pieces, piece)
}

// polyCost returns the steps for a product of two polynomials like f.
func (s *solver[W]) polyCost(f core.Poly[W]) float64 {
	length := s.setting.field.Len(f)
	return float64(length*min(length/2+1, bits.Len(uint(length)))) * s.setting.productCost
}

// splitPart returns the product of the distinct linear factors of the monic f.
func (s *solver[W]) splitPart(f core.Poly[W]) (core.Poly[W], error) {
	if s.setting.field.Degree(f) <= 1 {
		return f, nil
	}
	task := func() string { return pointsTask(s.setting.field.Degree(f)) }
	if err := s.setting.spend(1000+float64(s.finite.Size.BitLen()+30)*s.polyCost(f), task); err != nil {
		return nil, err
	}
	return s.finite.RootsIn(s.setting.budget.Context(), f, 1)
}

// fix solves an ideal with the unknown v at each root of the split g.
func (s *solver[W]) fix(b *Basis[W], v id, g core.Poly[W]) error {
	factors, err := s.linearFactors(g)
	for i := 0; i < len(factors) && err == nil; i++ {
		err = s.adjoin(b, poly[W]{monomials: []id{one, v}, scalars: s.setting.toScalars(factors[i])})
	}
	return err
}

func (s *solver[W]) linearFactors(g core.Poly[W]) ([]core.Poly[W], error) {
	degree := s.setting.field.Degree(g)
	if degree == 0 {
		return nil, nil
	}
	rounds := 2 * bits.Len(uint(degree-1)) * (s.finite.Size.BitLen() + 30)
	if err := s.setting.spend(float64(rounds)*s.polyCost(g), func() string { return pointsTask(degree) }); err != nil {
		return nil, err
	}
	return s.finite.InTurn(s.setting.primeField()).Irreducibles(s.setting.budget.Context(), finite.Group[W]{Poly: g, Degree: 1})
}

// adjoin solves an ideal with one more equation.
//
// The larger basis appends to b's rules and scalars. It may use their spare room, since b adds none and no piece refers to them.
func (s *solver[W]) adjoin(b *Basis[W], equation poly[W]) error {
	larger := *b
	larger.active = slices.Clone(b.active)
	if err := larger.complete([]poly[W]{s.setting.withoutZeros(equation)}); err != nil {
		return err
	}
	return s.solve(&larger)
}

func (a *arithmetic[W]) withoutZeros(f poly[W]) (z poly[W]) {
	for j, m := range f.monomials {
		if c := a.coefficient(f, j); !core.IsZero(c) {
			z.monomials, z.scalars = append(z.monomials, m), append(z.scalars, c...)
		}
	}
	return z
}

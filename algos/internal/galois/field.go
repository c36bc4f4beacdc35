package galois

import (
	"context"
	"math/big"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/formula"
	"github.com/cas/cas/algos/internal/montes"
	"github.com/cas/cas/algos/internal/rational"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/ideal"
	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/machine/footprint"
	"github.com/cas/cas/internal/report/notation"
	"github.com/cas/cas/internal/report/refuse"
)

// A field is Q_p[a]/(g), for a g that is irreducible over Q_p but not modulo p.
type field[W comparable] struct {
	defining []*big.Rat
	source   montes.Source[W]
	leaf     montes.Leaf[W]
}

// exactDefining returns the extension's polynomial over Q, which must have that degree.
func (q Question[W]) exactDefining(ctx context.Context, p *big.Int, degree int) (rational.Poly, error) {
	px := rational.NewPolys(q.Backend)
	defining, err := rational.Expand(ctx, q.Extension.Poly, expr.Target[rational.Number]{Polys: px, Unknown: q.GeneratorName(), Limits: q.Limits})
	if err == nil && px.Degree(defining) != degree {
		err = errLead(p)
	}
	return defining, err
}

// fieldAt keeps what it finds, so that the rings of all precisions have one basis.
func (q Question[W]) fieldAt(ctx context.Context, p *big.Int, degree int) (*field[W], error) {
	key := string(p.Bytes())
	if known := q.fields[key]; known != nil {
		return known, nil
	}
	px, f := rational.NewPolys(q.Backend), &field[W]{}
	defining, err := q.exactDefining(ctx, p, degree)
	if err != nil {
		return nil, err
	}
	defining, err = px.Monic(defining)
	if err != nil {
		return nil, err
	}
	for _, c := range defining {
		f.defining = append(f.defining, rational.Value(c))
	}
	f.source = func(n int) (core.Local[W], core.Poly[W], int, error) {
		err := refuse.Bits(q.Limits, "the ring's size in bits", float64(degree)*algos.PrimePower{P: p, K: n}.Bits())
		if err != nil {
			return nil, nil, 0, err
		}
		ring, err := ideal.PAdic(q.Backend, p, n)
		if err != nil {
			return nil, nil, 0, err
		}
		residues, err := f.residues(finite.Power(p, n))
		if err != nil {
			return nil, nil, 0, err
		}
		return ring, ring.At(n).FromInts(residues...), n, nil
	}
	var blocks []montes.Block[W]
	repeated, err := px.GCD(ctx, defining, px.Derivative(defining))
	if err == nil && px.Degree(repeated) == 0 {
		blocks, err = montes.Search[W]{Source: f.source, Size: p}.Run(ctx)
	}
	if err != nil {
		return nil, err
	}
	if len(blocks) == 0 || blocks[0].Leaves[0].E*blocks[0].Leaves[0].F != degree {
		return nil, refuse.Undefinedf("the extension's polynomial %s is reducible over Q_%s, so it defines no field; `cas factors --algo padic` gives its factors",
			refuse.Excerpt(q.Extension.Poly.String()), refuse.Number(p))
	}
	f.leaf, q.fields[key] = blocks[0].Leaves[0], f
	return f, nil
}

func (f *field[W]) residues(modulus *big.Int) (residues []*big.Int, err error) {
	for _, c := range f.defining {
		residue, err := formula.Residue(c, modulus)
		if err != nil {
			return nil, err
		}
		residues = append(residues, residue)
	}
	return residues, nil
}

// integersOf returns the ring of integers of the question's field, modulo a power of p.
func (q Question[W]) integersOf(ctx context.Context, power algos.PrimePower, degree int) (r Ring[W], err error) {
	defer refuse.Recover(&err)
	top := power.K + 1
	f, err := q.fieldAt(ctx, power.P, degree)
	if err != nil {
		return r, err
	}
	err = footprint.Need(ctx, 8*float64(degree)*float64(degree)*(8+power.Bits()/8))
	if err != nil {
		return r, err
	}
	r = Ring[W]{PrimePower: power, Precision: f.leaf.E * power.K, Ramification: f.leaf.E, Degree: f.leaf.F, Dimension: degree, coordinates: degree, field: f}
	r.Field = ideal.Finite[W]{Size: finite.Power(r.P, r.Degree)}
	r.order, err = f.leaf.Order(ctx, f.source, top)
	if err != nil {
		return r, err
	}
	r.Integers, err = ideal.PAdic(q.Backend, power.P, top+r.order.Denominator)
	if err != nil {
		return r, err
	}
	tower := ideal.NewTower(r.Integers, top)
	for _, residue := range r.order.Residues {
		tower = tower.Extend(residue, 1)
	}
	if r.Local = tower; r.Ramification > 1 {
		r.Local = newEisenstein(tower, r.order.Power, top)
	}
	r.generator = r.Integers.Shift(r.order.Generator, top, r.K, 0)
	return r, nil
}

// Denominator returns the power of p that takes every integer of the extension into Z_p[a].
func (r Ring[W]) Denominator() int {
	if r.order == nil {
		return 0
	}
	return r.order.Denominator
}

// InGenerator returns the coefficients in the generator of an element over p^shift, as the rationals of Z[1/p] in 0..p^digits that are
// congruent to them. They are the true number's if the element is known to Denominator more digits than that needs.
func (r Ring[W]) InGenerator(element algos.Element, shift, digits int) []*big.Rat {
	shift += r.Denominator()
	if r.order != nil {
		px := r.Integers.At(r.K + 1 + r.order.Denominator)
		var sum core.Poly[W]
		for i, c := range element {
			sum = px.Add(sum, px.Mul(r.order.Basis[i], px.FromInts(c)))
		}
		element = px.Ints(px.Padded(sum, r.Dimension))
	}
	values, modulus := make([]*big.Rat, len(element)), finite.Power(r.P, digits+shift)
	for i, c := range element {
		values[i] = rational.OverPower(new(big.Int).Mod(c, modulus), r.P, shift)
	}
	return values
}

// integralBasis is Basis for the integers of a field.
func (r Ring[W]) integralBasis(generator string) algos.Basis {
	b := algos.Basis{Generator: generator, Integers: &algos.Integers{Modulus: algos.PrimePower{P: new(big.Int).Set(r.P), K: r.K}, Ramification: r.Ramification}}
	for _, c := range r.field.defining {
		if b.Poly = append(b.Poly, new(big.Int).Set(c.Num())); !c.IsInt() {
			b.Poly[len(b.Poly)-1], _ = formula.Residue(c, finite.Power(r.P, r.K+2*r.Denominator()+1)) // the ring was made from it
		}
	}
	for i := range r.Dimension {
		unit := append(slices.Repeat([]*big.Int{new(big.Int)}, i), big.NewInt(1))
		b.Integers.Elements = append(b.Integers.Elements, r.InGenerator(unit, 0, r.K+1))
	}
	return b
}

// Steps returns the modulus of each coordinate in a class modulo that power of the uniformiser.
func Steps(b algos.Basis, p *big.Int, length int) []*big.Int {
	steps, e := make([]*big.Int, len(b.Poly)-1), b.Ramification()
	for i := range steps {
		if j := i / (len(steps) / e); i > 0 && j == (i-1)/(len(steps)/e) {
			steps[i] = steps[i-1]
		} else {
			steps[i] = finite.Power(p, (length-j+e-1)/e)
		}
	}
	return steps
}

// WritePower returns a power of the uniformiser as text, and as one of p where it can.
func WritePower(b algos.Basis, p *big.Int, length int) string {
	if e := b.Ramification(); length%e == 0 {
		power := algos.PrimePower{P: p, K: length / e}
		return notation.Modulus(power, power.Bits())
	}
	return notation.Style{}.Power(b.Uniformiser(), length)
}

// WriteResidue returns that of a class modulo a power of the uniformiser, without the digits that lie past it.
func WriteResidue(b algos.Basis, residue algos.Element, length int) string {
	short := *b.Integers
	short.Modulus.K, b.Integers = (length+short.Ramification-1)/short.Ramification, &short
	return b.Write(residue)
}

package lift

import (
	"errors"
	"math/big"
	"slices"

	"github.com/cas/cas/algos/internal/groebner"
	"github.com/cas/cas/algos/internal/matrix"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/finite"
	"github.com/cas/cas/internal/algebra/sparse"
	"github.com/cas/cas/internal/report/refuse"
)

// This file is for residuals with finitely many points. Those stay in split ideals, as the roots
// of one polynomial do: the Jacobian's rank is tested modulo each, and a zero divisor splits it.

// Findings has the points of each residue that was solved, or nil where they are not finitely many.
type Findings[W comparable] map[string]*points[W]

// points never change.
type points[W comparable] struct {
	pieces   []groebner.Piece[W]
	smooth   *big.Int
	singular []cell[W]
}

// finiteOf returns nil unless the residue has finitely many points over the closure. With fewer equations than variables it has none or infinitely many.
// Unless it must know, it does not ask of a residue that a cheaper step will take apart.
func (l *Lifter[W]) finiteOf(r residue[W], mustKnow bool) *points[W] {
	if len(r.equations) < len(r.variables) {
		return nil
	}
	key := l.keyOf(r)
	if found, known := l.finite[key]; known || !mustKnow && len(r.variables) > 1 && l.hasCheapStep(r) {
		return found
	}
	pieces, isFinite := l.piecesOf(residualsOf(r.equations), r.variables)
	var found *points[W]
	if isFinite {
		found = &points[W]{smooth: new(big.Int)}
		for _, piece := range pieces {
			l.sortOut(found, r, piece)
		}
	}
	check(l.Budget.Keep(len(key) + 128))
	l.finite[key] = found
	return found
}

// hasCheapStep reports whether a residual is a product with a variable.
func (l *Lifter[W]) hasCheapStep(r residue[W]) bool {
	for _, e := range r.equations {
		for variable := range e.residual.Monomials[len(e.residual.Monomials)-1].Powers {
			if leastExponent(e.residual, variable) > 0 {
				return true
			}
		}
	}
	return false
}

func leastExponent[W comparable](g sparse.Poly[W], variable int) int {
	least := g.Monomials[0].Exponent(variable)
	for _, m := range g.Monomials {
		least = min(least, m.Exponent(variable))
	}
	return least
}

func (l *Lifter[W]) piecesOf(residuals []sparse.Poly[W], variables []int) (_ []groebner.Piece[W], isFinite bool) {
	if len(variables) == 1 {
		return []groebner.Piece[W]{l.commonRoots(residuals)}, true
	}
	basis := must(groebner.Compute(l.field.Polys, residuals, variables, l.Budget))
	if basis.Dimension() > 0 {
		return nil, false
	}
	return must(basis.Points(l.Size)), true
}

// commonRoots is for polynomials in one variable.
func (l *Lifter[W]) commonRoots(residuals []sparse.Poly[W]) groebner.Piece[W] {
	ctx, px := l.Budget.Context(), l.field.Polys
	var common core.Poly[W]
	for _, g := range residuals {
		check(l.Budget.Foresee(l.powerCost(g.Degree()), "finding the roots of a polynomial of degree "+refuse.Number(big.NewInt(int64(g.Degree())))))
		check(l.Budget.Keep(max(0, 8*px.Width()*g.Degree()-1<<16)))
		dense := px.Vector(g.Degree() + 1)
		for i, m := range g.Monomials {
			copy(px.Coeff(dense, m.Degree()), px.Coeff(g.Coefficients, i))
		}
		common = must(px.GCD(ctx, common, dense))
	}
	if px.Degree(common) > 1 {
		check(l.Budget.Spend(l.powerCost(px.Degree(common))))
		common = must(finite.NewField(px, l.Size).RootsIn(ctx, common, 1))
	}
	return groebner.Piece[W]{Poly: common, Coordinates: []core.Poly[W]{px.X()}}
}

// productCost is that of one modulo a polynomial of that degree over the residue field.
func (l *Lifter[W]) productCost(degree int) float64 {
	words := float64(l.Size.BitLen()/64 + 1)
	return 100 + (2+words)*words*float64(degree)*min(float64(degree), 100)
}

func (l *Lifter[W]) powerCost(degree int) float64 {
	return float64(l.Size.BitLen()) * l.productCost(degree)
}

// sortOut adds a piece's points to those found, as smooth or singular, but for those at which a unit vanishes.
func (l *Lifter[W]) sortOut(found *points[W], r residue[W], piece groebner.Piece[W]) {
	px := l.field.Polys
	for _, unit := range r.units {
		if px.Degree(piece.Poly) > 0 {
			ring := core.NewQuotient(px, piece.Poly)
			value := px.Trim(l.valuesOn(ring, piece, r.variables)(unit))
			piece.Poly = px.Quo(piece.Poly, must(px.GCD(l.Budget.Context(), piece.Poly, value)))
		}
	}
	if px.Degree(piece.Poly) > 0 {
		found.pieces = append(found.pieces, piece)
		l.byRank(found, r, piece)
	}
}

func (l *Lifter[W]) byRank(found *points[W], r residue[W], piece groebner.Piece[W]) {
	px, deep := l.field.Polys, l.deepOf(r)
	ring := core.NewQuotient(px, piece.Poly)
	rows := make([][]W, len(deep))
	if len(deep) > 0 && len(deep) <= len(r.variables) {
		value := l.valuesOn(ring, piece, r.variables)
		for i, e := range deep {
			for _, variable := range r.variables {
				rows[i] = append(rows[i], value(must(l.field.Derivative(e.residual, variable)))...)
			}
		}
	}
	e := matrix.Echelon[W]{Ring: matrix.OverField(core.NewPolys[W](ring))}
	if len(deep) > 0 && len(deep) <= len(r.variables) {
		check(l.Budget.Spend(l.productCost(px.Degree(piece.Poly)) * float64(len(deep)*len(deep)*len(r.variables))))
		err := e.Eliminate(rows, len(r.variables))
		if split, ok := errors.AsType[*core.ZeroDivisorError[W]](err); ok && split.Ring == ring {
			l.byRank(found, r, groebner.Piece[W]{Poly: split.Factor, Coordinates: piece.Coordinates})
			l.byRank(found, r, groebner.Piece[W]{Poly: px.Quo(piece.Poly, split.Factor), Coordinates: piece.Coordinates})
			return
		}
		check(err)
	}
	if e.Rank() == len(deep) {
		found.smooth.Add(found.smooth, big.NewInt(int64(px.Degree(piece.Poly))))
		return
	}
	found.singular = append(found.singular, l.cellsOf(piece, r.variables)...)
}

// valuesOn returns a function that evaluates a polynomial at all of a piece's points at once, in the quotient by its polynomial.
func (l *Lifter[W]) valuesOn(ring *core.Quotient[W], piece groebner.Piece[W], variables []int) func(sparse.Poly[W]) []W {
	over := &sparse.Ring[W]{Polys: core.NewPolys[W](ring)}
	cost := l.productCost(ring.Base().Degree(piece.Poly))
	over.Meter.Work = func(steps, operations float64) error { return l.Budget.Spend(steps + cost*operations) }
	point := over.Vector(slices.Max(variables) + 1)
	for i, variable := range variables {
		copy(over.Coeff(point, variable), ring.Element(ring.Modulus().Rem(piece.Coordinates[i])))
	}
	return func(g sparse.Poly[W]) []W {
		g.Coefficients = ring.Map(g.Coefficients, 1)
		return must(over.Value(l.Budget.Context(), g, point))
	}
}

// cellsOf writes a piece's points out.
func (l *Lifter[W]) cellsOf(piece groebner.Piece[W], variables []int) (cells []cell[W]) {
	px := l.field.Polys
	for _, root := range must(l.field.Roots(piece.Poly)) {
		c := make(cell[W], len(variables))
		for i, variable := range variables {
			check(l.Budget.Spend(l.productCost(1) + l.productCost(1)/20*float64(px.Len(piece.Coordinates[i]))))
			c[i] = constantDigit(variable, px.Eval(piece.Coordinates[i], root))
		}
		cells = append(cells, c)
	}
	return cells
}

package lift

import (
	"iter"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/cas/cas/algos/systems/internal/linear"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/monomial"
	"github.com/cas/cas/internal/algebra/sparse"
	"github.com/cas/cas/internal/machine/tuning"
)

// A Walk says how solutions are listed.
type Walk struct {
	// Blind does without the counts that keep a walk out of empty classes, and may thus find solutions where those are too hard.
	// It leaves a class in which it finds none for long, and then ends with an error.
	Blind bool
	// Start varies the order of the digits. With 0 they rise.
	Start uint64
	// Endless renews the budget at each solution, so that it bounds the wait for the next.
	Endless bool
}

// A class is the points x ≡ offsets (mod p^lengths), with the system that is left of them.
type class[W comparable] struct {
	node[W]
	offsets []W
	lengths []int
	// isZero says that the solutions must be primitive, and no first digit is a unit yet.
	isZero bool
	// isEmpty says that it plainly has no solution, and so no node.
	isEmpty bool
}

// A walker is one walk under way.
type walker[W comparable] struct {
	lifter *Lifter[W]
	Walk
	yield func([]*big.Int) bool
	found int
	// hasSkipped says that a blind walk has left a class unfinished.
	hasSkipped bool
}

// Solutions yields each solution as a new list of its coordinates' numbers, until yield returns false. The order is fixed, but is not sorted.
func (l *Lifter[W]) Solutions(how Walk, yield func([]*big.Int) bool) (err error) {
	defer catch(&err)
	if !l.isConsistent {
		return nil
	}
	clear(l.open)
	w := &walker[W]{lifter: l, Walk: how, yield: yield}
	whole := class[W]{l.root, l.Vector(l.unknowns), make([]int, l.unknowns), l.primitive, false}
	if w.walk(whole, w.weight(whole)) && w.hasSkipped {
		return l.Budget.Foresee(math.Inf(1), "searching for more solutions, which cannot be counted,")
	}
	return nil
}

// weight returns the measure of a class's wanted solutions, or 1 for a blind walk.
func (w *walker[W]) weight(c class[W]) measure {
	switch {
	case c.isEmpty:
		return none()
	case w.Blind:
		return share(0)
	case c.isZero:
		return w.lifter.withoutZero(c.node, w.lifter.measureOf(c.node), c.lengths)
	}
	return w.lifter.measureOf(c.node)
}

// walk takes the class's weight, and returns false once yield has.
func (w *walker[W]) walk(c class[W], left measure) bool {
	if left.isZero() || c.isZero && !slices.Contains(c.lengths, 0) {
		return true
	}
	if !c.isZero {
		if c.node = w.lifter.byNewton(c.node); c.isLinear() {
			return w.walkLinear(c)
		}
	}
	children, isEndless := w.children(c)
	misses := 0
	for child, digits := range children {
		weight, before := w.weight(child), w.found
		if !w.walk(child, weight) {
			return false
		}
		if misses++; w.found > before {
			misses = 0
		}
		if w.Blind && isEndless && misses >= tuning.BlindTries {
			w.hasSkipped = true
			break
		}
		if !w.Blind {
			if left = w.lifter.plus(left, -1, weight.times(share(digits))); left.isZero() {
				break
			}
		}
	}
	return true
}

// inCells yields the part of a class in each cell of constant digits, with the number of those.
func (w *walker[W]) inCells(c class[W], cells iter.Seq[cell[W]]) iter.Seq2[class[W], int] {
	return func(yield func(class[W], int) bool) {
		for digits := range cells {
			child := class[W]{offsets: slices.Clone(c.offsets), lengths: slices.Clone(c.lengths), isZero: c.isZero}
			for _, d := range digits {
				if !d.value.IsZero() {
					offset := w.lifter.Coeff(child.offsets, d.variable)
					w.lifter.Polys.Ring().Add(offset, offset, w.lifter.Local.Shift(d.value.Coefficients, 1, w.lifter.K, c.lengths[d.variable]))
					child.isZero = child.isZero && c.lengths[d.variable] > 0
				}
				child.lengths[d.variable]++
			}
			n, ok := w.lifter.normalised(w.lifter.inCell(c.node, digits))
			child.node, child.isEmpty = n, !ok
			if !yield(child, len(digits)) {
				return
			}
		}
	}
}

func digitsOf[W comparable](variable int, values iter.Seq[[]W]) iter.Seq[cell[W]] {
	return func(yield func(cell[W]) bool) {
		for value := range values {
			if !yield(cell[W]{constantDigit(variable, value)}) {
				return
			}
		}
	}
}

func rotated[T any](items []T, start uint64) iter.Seq[T] {
	at := int(start % uint64(max(1, len(items))))
	return slices.Values(slices.Concat(items[at:], items[:at]))
}

// children parts a class. Over a large field the parts must be few, or mostly hold solutions. isEndless says that they are too many to try all.
func (w *walker[W]) children(c class[W]) (_ iter.Seq2[class[W], int], isEndless bool) {
	start, isLarge := w.Start*uint64(1+slices.Max(c.lengths)), w.lifter.size(1) > tuning.WalkedDigits
	along := func(variable int) iter.Seq2[class[W], int] {
		return w.inCells(c, digitsOf(variable, w.lifter.residues(start)))
	}
	if len(c.equations)+len(c.nonzero) == 0 {
		return along(slices.Index(c.lengths, 0)), false
	}
	if variable, values, ok := w.lifter.fewDigits(c.node); ok {
		return w.inCells(c, digitsOf(variable, rotated(values, start))), false
	}
	r := w.lifter.residueOf(c.node)
	if len(r.equations) == 0 {
		return along(slices.Max(c.active())), isLarge
	}
	var parts []node[W]
	if isLarge && w.lifter.finiteOf(r, false) == nil {
		parts = w.split(c.node, r)
	}
	if parts != nil {
		return func(yield func(class[W], int) bool) {
			for part := range rotated(parts, start) {
				if !yield(class[W]{part, c.offsets, c.lengths, c.isZero, false}, 0) {
					return
				}
			}
		}, false
	}
	// Over a small field the residue has been solved only if the count needed that.
	if found := w.lifter.finite[w.lifter.keyOf(r)]; found != nil {
		var cells []cell[W]
		for _, piece := range found.pieces {
			cells = append(cells, w.lifter.cellsOf(piece, r.variables)...)
		}
		return w.inCells(c, rotated(cells, start)), false
	}
	last := r.variables[len(r.variables)-1]
	if !isLarge {
		return along(last), false
	}
	for _, variable := range slices.Backward(r.variables) {
		if w.Blind || w.soonHits(along(variable)) {
			return along(variable), true
		}
	}
	return along(last), true
}

// split returns disjoint nodes that hold all of a node's solutions and lie on fewer components, or nil. Fixing a variable
// finds points on a component that is absolutely irreducible. Any other has only singular points, and so lies on a smaller one.
func (w *walker[W]) split(n node[W], r residue[W]) []node[W] {
	for _, e := range r.equations {
		if parts := w.lifter.splitOn(n, e); parts != nil {
			return parts
		}
	}
	if found := w.lifter.finiteOf(r, true); found != nil || n.isSingular {
		return nil
	}
	conditions, ok := w.lifter.singularities(n, r.equations, r.variables)
	if !ok {
		return nil
	}
	zero, isAllSingular := residualsOf(r.equations), false
	w.lifter.try(0.01, func() {
		all := must(w.lifter.field.Count(zero, r.units, r.variables))
		isAllSingular = all.Cmp(must(w.lifter.field.Count(append(zero, residualsOf(conditions)...), r.units, r.variables))) == 0
	})
	if !isAllSingular {
		return nil
	}
	child, ok := w.lifter.normalised(n.with(conditions...))
	if !ok {
		return []node[W]{}
	}
	child.isSingular = w.lifter.key(child) == w.lifter.key(n)
	return []node[W]{child}
}

func (w *walker[W]) soonHits(children iter.Seq2[class[W], int]) bool {
	tries := 0
	for child := range children {
		if tries++; tries > tuning.BlindTries || !w.weight(child).isZero() {
			break
		}
	}
	return tries <= tuning.BlindTries
}

// byNewton returns a linear node in place of one that has a single simple solution, and any other as it is.
func (l *Lifter[W]) byNewton(n node[W]) node[W] {
	variables := n.variables()
	if n.isLinear() || len(n.nonzero) > 0 || len(n.equations) != len(variables) {
		return n
	}
	content := n.equations[0].content
	var system []sparse.Poly[W]
	for _, e := range n.equations {
		// Residuals of one content are reduced by each other, so linear ones are independent.
		if e.content != content || e.residual.Degree() > 1 {
			return n
		}
		system = append(system, l.shifted(e.Poly, -content))
	}
	point := l.Vector(l.unknowns)
	// The first step solves the residuals, and each other doubles the digits.
	for range 1 + bits.Len(uint(l.K-content)) {
		check(linear.NewtonStep(l.Ring, system, point, variables))
	}
	var solved node[W]
	for _, variable := range variables {
		f := l.NewSum(2)
		f.Add(monomial.Of(variable, 1), l.One())
		f.Add(monomial.One, l.Neg(l.Coeff(point, variable)))
		solved.equations = append(solved.equations, equation[W]{Poly: l.shifted(must(f.Poly()), content), content: content})
	}
	return solved
}

// walkLinear yields the solutions of a linear class without more digits. Every class is linear from half its length on.
func (w *walker[W]) walkLinear(c class[W]) bool {
	all := make([]int, w.lifter.unknowns)
	for i := range all {
		all[i] = i
	}
	e := w.lifter.eliminated(c.node, all)
	if !e.Soluble {
		return true
	}
	for point := range w.lifter.image(e, c).All(w.lifter.Int()) {
		if w.found++; !w.yield(point) {
			return false
		}
		if w.Endless {
			if w.lifter.Budget.Renew(); w.lifter.Budget.IsCrowded() {
				w.lifter.forget()
			}
		}
	}
	return true
}

// image returns the points offset + p^length·y, each once, for the solutions y of a linear system.
func (l *Lifter[W]) image(solved *linear.Echelon[W], c class[W]) *linear.Lattice {
	stretched := func(y []W) []W {
		x := l.Vector(l.unknowns + 1)
		for i, length := range c.lengths {
			copy(l.Coeff(x, i), l.Shifted(l.Coeff(y, i), length))
		}
		return x
	}
	var generators [][]W
	for generator := range solved.Kernel() {
		if x := stretched(generator); !core.IsZero(x) {
			generators = append(generators, x)
		}
	}
	check(l.Budget.Spend(float64(l.unknowns*(1+len(generators))) * (300 + l.Product*float64(l.unknowns))))
	lattice := must(linear.Eliminate(l.Ring, generators, l.unknowns)).Span()
	point := stretched(solved.Point())[:len(c.offsets)]
	l.Polys.Ring().Add(point, point, c.offsets)
	lattice.Point = l.Numbers(point)
	return lattice
}

package groebner

import (
	"fmt"
	"runtime"
	"slices"

	"github.com/cas/cas/internal/machine/lanes"
	"github.com/cas/cas/internal/machine/parallel"
	"github.com/cas/cas/internal/machine/tuning"
)

// An algebra is the finite quotient by a basis. An element is a scalar for each standard monomial.
type algebra[W comparable] struct {
	basis    *Basis[W]
	standard []id
	// places has that of each standard monomial, by its id, and -1 for some others.
	places []int32
	ruleOf map[id]rule
}

func newAlgebra[W comparable](b *Basis[W]) (*algebra[W], error) {
	standard, err := b.staircase()
	if err != nil {
		return nil, err
	}
	a := &algebra[W]{b, standard, slices.Repeat([]int32{-1}, b.monomials.len()), make(map[id]rule, len(b.active))}
	for i, m := range standard {
		a.places[m] = int32(i)
	}
	for _, r := range b.active {
		a.ruleOf[r.lead] = b.rules[r.rule]
	}
	return a, nil
}

// place returns that of a monomial among the standard ones, or -1.
func (a *algebra[W]) place(m id) int {
	if int(m) >= len(a.places) {
		return -1
	}
	return int(a.places[m])
}

// element returns that which has these coordinates over the field.
func (a *algebra[W]) element(vector []W) poly[W] {
	return poly[W]{monomials: a.standard, scalars: a.basis.toScalars(vector)}
}

func pointsTask(count int) string {
	return fmt.Sprintf("finding the points of a system that has at least %d in all extensions, with their multiplicities,", count)
}

func (a *algebra[W]) task() string { return pointsTask(len(a.standard)) }

// An operator is the product by an element of an algebra.
type operator[W comparable] struct {
	basis   *Basis[W]
	algebra *algebra[W]
	// The product takes the standard monomial i to the one numbered moves[i], unless that is negative.
	moves []int
	// It takes the others, numbered rest, to those images.
	rest   []int
	images []poly[W]
}

// times returns the product by a linear form.
func (a *algebra[W]) times(form poly[W]) (*operator[W], error) {
	o := &operator[W]{basis: a.basis, algebra: a, moves: make([]int, len(a.standard))}
	var unknown []poly[W]
	var later []int
	for i, m := range a.standard {
		product := poly[W]{monomials: make([]id, len(form.monomials)), scalars: form.scalars}
		for j, v := range form.monomials {
			product.monomials[j] = a.basis.monomials.product(m, v)
		}
		isVariable := len(form.monomials) == 1 // and then its scalar is 1
		o.moves[i] = -1
		if place := a.place(product.monomials[0]); isVariable && place >= 0 {
			o.moves[i] = place
		} else if r, isLead := a.ruleOf[product.monomials[0]]; isVariable && isLead {
			o.rest, o.images = append(o.rest, i), append(o.images, a.basis.tail(r))
		} else {
			later, unknown = append(later, i), append(unknown, product)
		}
	}
	if err := a.basis.spend(100*float64(len(a.standard)*len(form.monomials)), a.task); err != nil {
		return nil, err
	}
	forms, err := a.basis.normalForms(unknown)
	o.rest, o.images = append(o.rest, later...), append(o.images, forms...)
	return o, err
}

// A dense is a matrix in blocks of rows, each with a vector for every column.
type dense[W comparable] struct {
	basis      *Basis[W]
	algebra    *algebra[W]
	rows, size int
	cores      int
	blocks     []lanes.Source[W]
	whole      []lanes.Run
	sums       []W
	// steps is the work of a product.
	steps float64
	// isBackward alternates, so that a product starts on the blocks that the last one left in the cache.
	isBackward bool
}

// matrix returns that whose rows, or else whose columns, are the images.
func (o *operator[W]) matrix(asRows bool) (*dense[W], error) {
	rows, columns := len(o.rest), len(o.algebra.standard)
	if !asRows {
		rows, columns = columns, rows
	}
	size, length := o.basis.Shape(rows)
	count := (rows + size - 1) / size
	words := float64(count*length) * float64(columns)
	if err := o.basis.hold(wordBytes*words, o.algebra.task); err != nil {
		return nil, err
	}
	if err := o.basis.spend(float64(rows)*float64(columns)*o.basis.moveCost, o.algebra.task); err != nil {
		return nil, err
	}
	d := &dense[W]{basis: o.basis, algebra: o.algebra, rows: rows, size: size, cores: runtime.GOMAXPROCS(0), sums: make([]W, count*length)}
	d.whole, d.steps = []lanes.Run{{Count: int32(columns)}}, o.basis.cost(size, count, count*columns)
	for range count {
		d.blocks = append(d.blocks, lanes.Source[W]{Vectors: make([]W, columns*length), Terms: o.basis.spare.diagonal(columns)})
	}
	// A block of images fills its own vectors, whether they are rows or columns.
	shareRange((len(o.images)+size-1)/size, float64(rows)*float64(columns)*o.basis.moveCost, func(first, end int) {
		for k := first * size; k < min(end*size, len(o.images)); k++ {
			for place, m := range o.images[k].monomials {
				i, j := k, o.algebra.place(m)
				if !asRows {
					i, j = j, i
				}
				o.basis.Put(d.blocks[i/size].Vectors[j*length:][:length], i%size, o.basis.coefficient(o.images[k], place))
			}
		}
	})
	return d, nil
}

// apply sets z to the product with the scalars x. It also calls meanwhile, perhaps on another core.
func (d *dense[W]) apply(z, x []W, meanwhile func()) error {
	// Each core takes a run of blocks, most often the one that it had last time and still has in its cache.
	parts := min(len(d.blocks), d.cores, 1+int(d.steps/tuning.ShareProductSteps))
	d.isBackward = !d.isBackward
	parallel.For(parts+1, parts > 1, func(part int) {
		if part == parts {
			meanwhile()
			return
		}
		first, end := part*len(d.blocks)/parts, (part+1)*len(d.blocks)/parts
		for k := first; k < end; k++ {
			if d.isBackward {
				d.applyBlock(z, x, first+end-1-k)
			} else {
				d.applyBlock(z, x, k)
			}
		}
	})
	return d.basis.spend(d.steps+float64(len(d.algebra.standard))*d.basis.moveCost/4, d.algebra.task)
}

func (d *dense[W]) applyBlock(z, x []W, k int) {
	length := len(d.sums) / len(d.blocks)
	sum := d.sums[k*length:][:length]
	clear(sum)
	d.blocks[k].Scalars = x
	d.basis.Combine(sum, &d.blocks[k], d.whole)
	for i := k * d.size; i < min(d.rows, (k+1)*d.size); i++ {
		d.basis.Get(d.basis.scalar(z, i), sum, i-k*d.size)
	}
}

// evaluate returns f(t), for the operator's element t and its matrix of columns, as a vector over the field.
func (o *operator[W]) evaluate(columns *dense[W], f []W) ([]W, error) {
	field, ring := o.basis.field, o.basis.field.Ring()
	value, moved := field.Vector(len(o.algebra.standard)), field.Vector(len(o.algebra.standard))
	x, product := field.Vector(len(o.rest)), make([]W, len(o.algebra.standard)*o.basis.width)
	for k := field.Len(f) - 1; k >= 0; k-- {
		for j, i := range o.rest {
			copy(field.Coeff(x, j), field.Coeff(value, i))
		}
		err := columns.apply(product, o.basis.toScalars(x), func() {
			for i, to := range o.moves {
				if to >= 0 {
					copy(field.Coeff(moved, to), field.Coeff(value, i))
				}
			}
		})
		if err != nil {
			return nil, err
		}
		copy(moved, field.Coeff(f, k)) // no monomial moves to 1
		ring.Add(value, moved, o.basis.toElements(product))
		if err := o.basis.spend(float64(len(o.algebra.standard))*(10+o.basis.productCost), o.algebra.task); err != nil {
			return nil, err
		}
	}
	return value, nil
}

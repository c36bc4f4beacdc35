package groebner

import (
	"sync"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/lanes"
)

// An extension is the kernel of F[y]/(f), by that of F. A scalar is a scalar of F for each power of y below
// the degree, and a vector likewise. A sum of products is reduced modulo f once.
type extension[W comparable] struct {
	base   lanes.Kernel[W]
	degree int
	// folds has the scalar of y^k, for k from the degree to twice that less 2. The terms fold take the first coefficient of each.
	folds []W
	fold  []lanes.Term
	spare sync.Pool // of *expansion[W]
}

// An expansion is the scratch of one sum.
type expansion[W comparable] struct {
	source lanes.Source[W]
	run    [1]lanes.Run
	// first has the terms' first coefficients, and terms those that give one coefficient of the sum.
	first, terms []lanes.Term
	high         []W
}

func newExtension[W comparable](q *core.Quotient[W], base *arithmetic[W]) *extension[W] {
	px := q.Base()
	k := &extension[W]{base: base.Kernel, degree: q.Width() / px.Width()}
	k.spare.New = func() any { return new(expansion[W]) }
	for i := range k.degree - 1 {
		k.folds = append(k.folds, base.toScalars(q.Element(px.MulX(px.One(), k.degree+i)))...)
		k.fold = append(k.fold, lanes.Term{Vector: int32(i), Scalar: int32(i * k.degree)})
	}
	return k
}

func (k *extension[W]) Width() int { return k.degree * k.base.Width() }

func (k *extension[W]) Shape(rows int) (size, length int) {
	size, length = k.base.Shape(rows)
	return size, k.degree * length
}

// part returns the coefficient of y^i in a scalar or a vector.
func (k *extension[W]) part(x []W, i int) []W {
	length := len(x) / k.degree
	return x[i*length:][:length]
}

func (k *extension[W]) Put(vector []W, lane int, scalar []W) {
	for i := range k.degree {
		k.base.Put(k.part(vector, i), lane, scalar[i*k.base.Width():])
	}
}

func (k *extension[W]) Get(scalar, vector []W, lane int) {
	for i := range k.degree {
		k.base.Get(scalar[i*k.base.Width():], k.part(vector, i), lane)
	}
}

// expandedTerms is how many terms are expanded at once.
const expandedTerms = 256

func (k *extension[W]) Combine(z []W, source *lanes.Source[W], runs []lanes.Run) {
	e := k.spare.Get().(*expansion[W])
	defer k.spare.Put(e)
	d := int32(k.degree)
	e.source, e.high = *source, zeroed(e.high, len(z))
	for _, run := range runs {
		for _, term := range source.Terms[run.First:][:run.Count] {
			if len(e.first) == expandedTerms {
				k.addProducts(z, e)
			}
			e.first = append(e.first, lanes.Term{Vector: term.Vector * d, Scalar: (run.Offset + term.Scalar) * d})
		}
	}
	k.addProducts(z, e)
	e.source = lanes.Source[W]{Vectors: e.high, Scalars: k.folds, Terms: k.fold}
	for i := range d {
		e.run[0] = lanes.Run{Count: d - 1, Offset: i}
		k.base.Combine(k.part(z, int(i)), &e.source, e.run[:])
	}
}

// addProducts uses up the terms in e.first. It adds their products' low coefficients to z, and the others to e.high.
func (k *extension[W]) addProducts(z []W, e *expansion[W]) {
	d := int32(k.degree)
	for power := range 2*d - 1 {
		lowest, highest := max(0, power-d+1), min(power, d-1)
		e.terms = resized(e.terms, int(highest-lowest+1)*len(e.first))
		for i, rest := lowest, e.terms; i <= highest; i, rest = i+1, rest[len(e.first):] {
			for j, term := range e.first {
				rest[j] = lanes.Term{Vector: term.Vector + i, Scalar: term.Scalar + power - i}
			}
		}
		to := z
		if power >= d {
			to = e.high
		}
		e.source.Terms, e.run[0] = e.terms, lanes.Run{Count: int32(len(e.terms))}
		k.base.Combine(k.part(to, int(power%d)), &e.source, e.run[:])
	}
	e.first = e.first[:0]
}

package groebner

import (
	"runtime"

	"github.com/cas/cas/internal/machine/lanes"
	"github.com/cas/cas/internal/machine/parallel"
	"github.com/cas/cas/internal/machine/progress"
	"github.com/cas/cas/internal/machine/tuning"
)

// pollSteps is the work after which a loop that does not spend asks the context.
const pollSteps = 1e7

// eliminate rewrites the rows by the reducers, a block at a time, and hands each block in order to take until
// that has had enough. A block has a vector for each free monomial, with a row in each lane and then zeros.
// It is take's only for the call. At least that many rows, or all, are likely to be needed.
func (m *macaulay[W]) eliminate(needed int, take func(block []W, rows int) (enough bool, err error)) error {
	if len(m.rows) == 0 || len(m.free) == 0 {
		return nil
	}
	ctx := m.budget.Context()
	size, length := m.Shape(len(m.rows))
	count := (len(m.rows) + size - 1) / size
	likely := (min(needed, len(m.rows)) + size - 1) / size
	cost := m.cost(size, len(m.columns), m.products)
	if err := m.foresee(cost*float64(likely), m.task); err != nil {
		return err
	}
	blockLength := len(m.columns) * length
	if err := m.hold(m.bytes()+wordBytes*float64(blockLength), m.task); err != nil {
		return err
	}
	blocks := make([][]W, m.cores(count, cost, blockLength))
	for done := 0; done < count; {
		batch := blocks[:min(len(blocks), count-done)]
		rowsOf := func(i int) []row[W] { return m.rows[(done+i)*size : min(len(m.rows), (done+i+1)*size)] }
		parallel.For(len(batch), true, func(i int) {
			if clear(batch[i]); batch[i] == nil {
				batch[i] = make([]W, blockLength)
			}
			m.reduce(batch[i], rowsOf(i), cost)
		})
		if err := ctx.Err(); err != nil {
			return err
		}
		for i, block := range batch {
			if err := m.spend(cost, m.task); err != nil {
				return err
			}
			if enough, err := take(block[:len(m.free)*length], len(rowsOf(i))); enough || err != nil {
				return err
			}
		}
		done += len(batch)
		if cost > pollSteps {
			if err := progress.Step(ctx, "elimination", done, count); err != nil {
				return err
			}
		}
	}
	return nil
}

// reduce writes rows into a block of zeros and rewrites them, at that cost. It moves the free columns to the block's start.
// It gives up if the context ends.
//
// A column's vector, once the earlier ones have given it their share, says how often each row needs the column's reducer.
func (m *macaulay[W]) reduce(block []W, rows []row[W], cost float64) {
	length := len(block) / len(m.columns)
	vector := func(j int32) []W { return block[int(j)*length:][:length] }
	for lane, r := range rows {
		if r.lead >= 0 {
			m.Put(vector(r.lead), lane, m.minusOne)
		}
		for i, j := range r.columns {
			m.Put(vector(j), lane, m.scalar(r.scalars, i*r.stride))
		}
	}
	source := &lanes.Source[W]{Vectors: block, Scalars: m.scalars, Terms: m.terms}
	poll := 1 + int(pollSteps/cost*float64(len(m.columns))/8)
	for j := range m.columns {
		if runs := m.runs[m.starts[j]:m.starts[j+1]]; len(runs) > 0 {
			m.Combine(vector(int32(j)), source, runs)
		}
		if (j+1)%poll == 0 && m.budget.Context().Err() != nil {
			return
		}
	}
	for i, j := range m.freeColumns {
		copy(vector(int32(i)), vector(j))
	}
}

// cores returns on how many to reduce that many blocks, each of that cost and length. Memory that is not there is done without.
func (m *macaulay[W]) cores(count int, cost float64, length int) int {
	if count == 1 || cost < tuning.ShareSteps {
		return 1
	}
	cores := min(count, runtime.GOMAXPROCS(0))
	for cores > 1 && m.hold(m.bytes()+wordBytes*float64(cores*length), m.task) != nil {
		cores /= 2
	}
	return cores
}

// normalForms returns those of some polynomials, all on one list of monomials, which fall.
func (b *Basis[W]) normalForms(polys []poly[W]) ([]poly[W], error) {
	m := b.newMatrix(0)
	defer m.release()
	for _, f := range polys {
		m.degree = max(m.degree, b.degreeOf(f))
	}
	if err := m.prepare(polys); err != nil {
		return nil, err
	}
	length := len(m.free) * b.width
	if err := b.hold(m.bytes()+wordBytes*float64(len(polys))*float64(length), m.task); err != nil {
		return nil, err
	}
	forms, done := make([]poly[W], len(polys)), 0
	err := m.eliminate(len(polys), func(block []W, rows int) (bool, error) {
		for lane := range rows {
			forms[done] = poly[W]{m.free, b.lane(block, len(m.free), lane)}
			done++
		}
		return false, b.budget.Spend(float64(rows*len(m.free)) * b.moveCost)
	})
	return forms, err
}

// lane returns the scalars in one lane of a block of that many vectors.
func (a *arithmetic[W]) lane(block []W, vectors, lane int) []W {
	z, length := make([]W, vectors*a.width), len(block)/vectors
	for j := range vectors {
		a.Get(a.scalar(z, j), block[j*length:][:length], lane)
	}
	return z
}

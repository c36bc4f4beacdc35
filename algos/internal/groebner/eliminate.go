package groebner

import (
	"runtime"

	"github.com/cas/cas/internal/machine/footprint"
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
	ctx := m.basis.budget.Context()
	size, length := m.basis.Shape(len(m.rows))
	count := (len(m.rows) + size - 1) / size
	likely := (min(needed, len(m.rows)) + size - 1) / size
	cost := m.blockCost(size)
	if err := m.basis.foresee(cost*float64(likely), m.task); err != nil {
		return err
	}
	blockLength := len(m.columns) * length
	bytes := wordBytes * float64(blockLength)
	if err := m.basis.hold(m.bytes()+bytes, m.task); err != nil {
		return err
	}
	cores := m.cores(count, cost, bytes)
	if err := footprint.Need(ctx, m.basis.basisBytes()+m.bytes()+float64(cores)*bytes); err != nil {
		return err
	}
	for len(m.basis.spare.blocks) < cores {
		m.basis.spare.blocks = append(m.basis.spare.blocks, nil)
	}
	for done := 0; done < count; {
		batch := m.basis.spare.blocks[:min(cores, count-done)]
		rowsOf := func(i int) []row[W] { return m.rows[(done+i)*size : min(len(m.rows), (done+i+1)*size)] }
		parallel.For(len(batch), true, func(i int) {
			batch[i] = zeroed(batch[i], blockLength)
			m.reduce(batch[i], rowsOf(i), cost)
		})
		if err := ctx.Err(); err != nil {
			return err
		}
		for i, block := range batch {
			block = block[:len(m.free)*length]
			m.basis.notice(block)
			if err := m.basis.spend(m.blockCost(size)+m.loadCost(rowsOf(i)), m.task); err != nil {
				return err
			}
			if enough, err := take(block, len(rowsOf(i))); enough || err != nil {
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
			m.basis.Put(vector(r.lead), lane, m.basis.minusOne)
		}
		for i, j := range r.columns {
			m.basis.Put(vector(j), lane, m.basis.coefficient(r.poly, i))
		}
	}
	source := &lanes.Source[W]{Vectors: block, Scalars: m.basis.scalars, Terms: m.terms}
	poll := 1 + int(pollSteps/cost*float64(len(m.columns))/8)
	for j := range m.columns {
		if runs := m.runs[m.starts[j]:m.starts[j+1]]; len(runs) > 0 {
			m.basis.Combine(vector(int32(j)), source, runs)
		}
		if (j+1)%poll == 0 && m.basis.budget.Context().Err() != nil {
			return
		}
	}
	for i, j := range m.freeColumns {
		copy(vector(int32(i)), vector(j))
	}
}

// blockCost returns the steps that it takes to reduce a block of that size.
func (m *macaulay[W]) blockCost(size int) float64 {
	const perRun = 1.5
	return m.basis.cost(size, len(m.columns), m.products) + perRun*float64(len(m.runs))
}

// loadCost returns the steps that it takes to write rows into a block.
func (m *macaulay[W]) loadCost(rows []row[W]) (steps float64) {
	for _, r := range rows {
		steps += float64(len(r.columns)) * m.basis.moveCost / 2
	}
	return steps
}

// cores returns on how many to reduce that many blocks, each of that cost and size in bytes.
func (m *macaulay[W]) cores(count int, cost, bytes float64) int {
	if count == 1 || cost < tuning.ShareSteps {
		return 1
	}
	return min(count, runtime.GOMAXPROCS(0), 1+int(max(m.bytes(), tuning.SpareBlockBytes)/bytes))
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
			forms[done] = poly[W]{monomials: m.free, scalars: b.lane(block, len(m.free), lane)}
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

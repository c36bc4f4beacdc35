package question

import (
	"context"
	"math/big"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/internal/algebra/sweep"
	"github.com/cas/cas/internal/report/refuse"
	"github.com/cas/cas/plugins"
)

// A Point is a place in a table: a modulus, or a prime and its exponent. What is nil is as the question has it.
type Point struct{ Mod, P, K *big.Int }

// PrepareTable parses a question whose modulus At will complete. first has the parts that vary.
func (e *Engine) PrepareTable(ctx context.Context, spec Spec, first Point) (*Question, error) {
	q, err := e.prepareAllButModulus(ctx, spec, first.P != nil || spec.P != "")
	if err != nil {
		return nil, err
	}
	if err := q.checkTable(first); err != nil {
		return nil, err
	}
	if first.P == nil && first.Mod == nil {
		if err := q.readModulus(); err != nil {
			return nil, err
		}
	}
	if q.problem.Ring.IsSystem() {
		return q, nil
	}
	f, unknown, err := q.problem.Poly.Univariate(q.problem.Unknown, q.constants()...)
	if err != nil || q.namesPrime {
		return q, err
	}
	if _, isBinomial := f.AsBinomial(unknown); !isBinomial {
		err = f.CheckSize(spec.Limits, unknown, 0)
	}
	if err == nil && first.P != nil && q.algorithm.ForPrimes != nil && q.algorithm.Answer == nil {
		err = q.prepareForPrimes(ctx)
	}
	return q, err
}

func (q *Question) prepareForPrimes(ctx context.Context) (err error) {
	// Another algorithm may make more of its count, and an option or a list has yet to be refused.
	if q.algorithm.IsBuiltin() && len(q.problem.Options) == 0 && !q.HasList() {
		const primeBits, mostExponent = 32, 256
		ctx = sweep.With(ctx, &q.counter)
		q.mostCounted = min(mostExponent, q.spec.Limits.WithDefaults().ModulusBits/primeBits)
	}
	q.algorithm.Run, err = q.algorithm.ForPrimes(ctx, &q.problem)
	return err
}

// CounterAt returns one that can answer the question at a point of its table, or nil. It is quicker for many points than At for each.
func (q *Question) CounterAt(point Point) (*sweep.Counter, sweep.Power) {
	k := int64(q.k)
	if point.K != nil {
		k = point.K.Int64()
	}
	if q.counter == nil || k < 1 || k > q.mostCounted || !point.P.IsUint64() || !q.counter.Takes(point.P.Uint64()) {
		return nil, sweep.Power{}
	}
	return q.counter, sweep.Power{P: point.P.Uint64(), K: int(k)}
}

func (q *Question) checkTable(first Point) error {
	spec := q.spec
	stated, binding, err := q.statedModulus()
	switch {
	case err != nil:
		return err
	case q.problem.Ring == plugins.Series || stated != nil && binding || spec.Mod != "" || first.Mod != nil && (spec.P != "" || spec.K != "" || first.P != nil || first.K != nil):
		return refuse.Errorf("a range takes the place of the modulus or of {-p}, and cannot go with another modulus or a field")
	case first.P != nil && spec.P != "":
		return refuse.Errorf("{--primes} takes the place of {-p}, and cannot go with it")
	case first.K != nil && first.P == nil && spec.P == "":
		return errNoPrime
	case first.K != nil && q.problem.Ring.IsPAdic() && !q.algorithm.Digits:
		return errExact
	}
	return nil
}

// At returns the question at a point of its table.
func (q *Question) At(point Point) (*Question, error) {
	at := *q
	if point.K != nil || point.Mod != nil {
		at.problem.AllDigits = false
	}
	if point.K != nil {
		at.k = int(point.K.Int64())
	}
	switch {
	case point.Mod != nil:
		at.problem.Modulus = algos.Mod(point.Mod)
		return &at, nil
	case point.P == nil:
		point.P = q.problem.Modulus.Powers()[0].P
	}
	return &at, at.setPrime(point.P)
}

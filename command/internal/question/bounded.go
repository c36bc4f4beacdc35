package question

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/internal/compiled"
	"github.com/cas/cas/plugins"
)

// This file has what front ends need of a question with a bound, whose list comes unasked and may have a second column.

// The flags of such a question.
const (
	BoundFlag   = "bound"
	DivisorFlag = "divisor"
)

// firstPage is how much of a list that was not asked for goes to a front end that reads by pages.
const firstPage = 256

func (q *Question) isBounded() bool {
	return q.algorithm.IsBuiltin() && q.problem.Whole(BoundFlag) != nil
}

// TakesBound reports whether a bound would choose a built-in algorithm for the question, and whether the question names that one.
func (e *Engine) TakesBound(spec Spec) (takesIt, isNamed bool) {
	verb, err := spec.Verb()
	if err != nil {
		return false, false
	}
	a := e.Menu.first(func(a *plugins.Algorithm) bool { return a.IsBuiltin() && a.Verb == verb && takes(a, BoundFlag) })
	switch {
	case a == nil:
		return false, false
	case spec.meansAlgo(verb) && spec.Algo == a.Name:
		isOurs := e.Catalog.IsBuiltin(a.Name)
		return isOurs, isOurs
	}
	isPlain := spec.Ext == "" && spec.Field == "" && spec.Vars == ""
	return isPlain && (!spec.meansAlgo(verb) || slices.Contains(a.Aliases, spec.Algo)), false
}

// withoutSkipped returns a result whose divisors start where its list does.
func withoutSkipped(result plugins.Result, skip int64) plugins.Result {
	result = slices.Clone(result)
	for i, field := range result {
		if column, isVector := field.Value.(plugins.Vector); isVector && field.Name == "divisors" {
			result[i].Value = column[min(skip, int64(len(column))):]
		}
	}
	return result
}

// isSmallRoot reports whether an integer is in the answer, without a search.
func (q *Question) isSmallRoot(ctx context.Context, text string) (bool, error) {
	p := &q.problem
	r, err := q.readInteger(text)
	if err != nil || r.CmpAbs(p.Whole(BoundFlag)) > 0 {
		return false, err
	}
	f, unknown, err := algos.Univariate(p.Poly, p.Unknown, p.Extension, p.Modulus, p.Limits)
	if err != nil {
		return false, err
	}
	modulus, value := p.Modulus.Int(), new(big.Int)
	terms, err := compiled.Terms(ctx, p.Settings, f, []string{unknown}, modulus)
	for i := 0; i < len(terms) && err == nil; i++ {
		power := new(big.Int).Exp(r, big.NewInt(int64(terms[i].Exponents[0])), modulus)
		value.Add(value, power.Mul(power, terms[i].Coefficient.Num()))
		err = ctx.Err()
	}
	return err == nil && value.GCD(nil, nil, value, modulus).Cmp(cmp.Or(p.Whole(DivisorFlag), modulus)) >= 0, err
}

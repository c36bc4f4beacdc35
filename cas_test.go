package cas_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"reflect"
	"sync"
	"testing"

	"github.com/cas/cas"
	"github.com/cas/cas/backend/bigint"
	. "github.com/cas/cas/testdata/testkit"
)

// everything asks each kind of question, and returns the whole answers as JSON.
func everything(ctx context.Context, f *cas.Poly, p *big.Int, options ...cas.Option) (answers []string, errs []error) {
	m := cas.ModPrimePower(p, 5)
	field := Must(cas.ParseField(context.Background(), "GF(211)"))
	t := Must(cas.Parse("t^4"))
	add := func(answer any, err error) {
		answers = append(answers, string(Must(json.Marshal(answer))))
		errs = append(errs, err)
	}
	add(cas.CountRoots(ctx, f, m, options...))
	add(cas.Roots(ctx, f, m, options...))
	add(cas.Trees(ctx, f, m, options...))
	add(cas.CountFactors(ctx, f, m, options...))
	add(cas.Factors(ctx, f, m, options...))
	add(cas.CountPAdicRoots(ctx, f, p, options...))
	add(cas.Zeta(ctx, f, p, options...))
	add(cas.CountSeriesRoots(ctx, f, field, t, options...))
	add(cas.SeriesRoots(ctx, f, field, nil, options...))
	return answers, errs
}

func TestCallsShareInputsAndAgree(t *testing.T) {
	p := PrimeBelow(61)
	coefficients := Clustered(Random(1), p, 4, 1).Times(Ints(Random(2).Int64(), 3, 1).Pow(20))
	f := cas.Coefficients(coefficients...)
	before := fmt.Sprint(coefficients, p)
	want, errs := everything(ctx, f, p, cas.WithBackend(bigint.New))
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			if got, _ := everything(ctx, f, p); fmt.Sprint(got) != fmt.Sprint(want) {
				t.Error("the answers differ")
			}
		})
	}
	group.Wait()
	if fmt.Sprint(coefficients, p) != before {
		t.Error("an input was changed")
	}
}

func TestErrors(t *testing.T) {
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	x, seven := Must(cas.Parse("x^3 - x^2")), big.NewInt(7)
	check := func(want error, ctx context.Context, f *cas.Poly, options ...cas.Option) {
		t.Helper()
		_, errs := everything(ctx, f, seven, options...)
		for i, err := range errs {
			if !errors.Is(err, want) {
				t.Errorf("question %d: got %v, want %v", i, err, want)
			}
		}
	}
	check(context.Canceled, cancelled, x)
	check(cas.ErrRefused, ctx, nil)
	check(cas.ErrRefused, ctx, x, cas.WithBackend(nil))
	check(cas.ErrRefused, ctx, x, cas.WithUnknown("y"), cas.WithExtension(0))
	check(cas.ErrRefused, ctx, x, cas.WithLimits(cas.Limits{Degree: 2}))
	check(cas.ErrRefused, ctx, Must(cas.Parse("(x+2^10^9)^10^6+x")), cas.WithLimits(cas.Limits{Bytes: 1 << 20}))
	for _, m := range []cas.Modulus{cas.Mod(nil), cas.Mod(big.NewInt(-8)), cas.ModPrimePower(nil, 1), cas.ModPrimePower(seven, -1), cas.ModPrimePower(seven, 1<<30)} {
		if _, err := cas.CountRoots(ctx, x, m); !errors.Is(err, cas.ErrRefused) {
			t.Errorf("the modulus %v: got %v", m.Powers(), err)
		}
	}
}

func TestZeroValues(t *testing.T) {
	zero := new(cas.Poly)
	if n, err := cas.CountRoots(ctx, zero, cas.Mod(big.NewInt(12)), cas.Option{}); err != nil || n.Int64() != 12 || zero.String() != "0" {
		t.Errorf("the polynomial %v has %v roots, %v", zero, n, err)
	}
	if n, err := cas.CountRoots(ctx, Must(cas.Parse("x")), cas.Modulus{}); err != nil || n.Int64() != 1 {
		t.Errorf("modulo 1: got %v, %v", n, err)
	}
	_, errs := everything(ctx, zero, big.NewInt(7))
	x := Must(cas.Parse("x"))
	_, modulus := cas.CountSeriesRoots(ctx, x, cas.Field{}, zero)
	_, extension := cas.CountRoots(ctx, x, cas.Mod(big.NewInt(8)), cas.WithExtensionPoly(zero))
	_, terms := cas.SeriesRoots(ctx, x, cas.Field{}, nil, cas.WithTerms(0))
	for i, err := range errs {
		if err != nil && !errors.Is(err, cas.ErrRefused) {
			t.Errorf("question %d: got %v", i, err)
		}
	}
	for _, err := range []error{modulus, extension, terms} {
		if !errors.Is(err, cas.ErrRefused) {
			t.Errorf("got %v, want a refusal", err)
		}
	}
}

// spoil overwrites every number that can be reached from v through exported fields.
func spoil(v reflect.Value) {
	switch value := v.Interface().(type) {
	case *big.Int:
		if value != nil {
			value.SetInt64(-99)
		}
		return
	case *big.Rat:
		if value != nil {
			value.SetInt64(-99)
		}
		return
	}
	switch v.Kind() {
	case reflect.Pointer:
		spoil(v.Elem())
	case reflect.Slice, reflect.Map:
		for _, element := range v.Seq2() {
			spoil(element)
		}
	case reflect.Struct:
		for _, field := range v.Fields() {
			spoil(field)
		}
	}
}

func TestAnswersBelongToTheCaller(t *testing.T) {
	f, p := Must(cas.Parse("(x^2 - 2)^2 * (x - 1) * x")), big.NewInt(7)
	field := Must(cas.ParseField(ctx, "GF(7)"))
	for _, k := range []int{1, 3} {
		m := Must(cas.ModPrimePower(p, k).Factored(ctx, cas.Limits{}))
		ask := func() []any {
			return []any{
				Must(cas.CountRoots(ctx, f, m)), Must(cas.Roots(ctx, f, m)), Must(cas.Trees(ctx, f, m)), Must(cas.Factors(ctx, f, m)),
				Must(cas.CountFactors(ctx, f, m)), Must(cas.Zeta(ctx, f, p)), Must(cas.SeriesRoots(ctx, f, field, nil)),
			}
		}
		answers := ask()
		want := string(Must(json.Marshal(answers)))
		for _, answer := range answers {
			spoil(reflect.ValueOf(answer))
		}
		if got := string(Must(json.Marshal(ask()))); got != want || string(Must(json.Marshal(answers))) == want {
			t.Errorf("after changing the answers, the same questions give %s, not %s", got, want)
		}
	}
}

func TestProgressCanCancel(t *testing.T) {
	limited, cancel := context.WithCancel(ctx)
	defer cancel()
	reports := 0
	_, err := cas.CountRoots(limited, Must(cas.Parse("x^3000 + x + 5")), cas.ModPrimePower(PrimeBelow(255), 1), cas.WithProgress(func(_ string, done, total int64) {
		reports++
		if done > total || reports == 3 {
			cancel()
		}
	}))
	if !errors.Is(err, context.Canceled) || reports != 3 {
		t.Errorf("got %v after %d reports", err, reports)
	}
}

package batch

import (
	"context"
	"errors"
	"io"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/command/internal/diagnostic"
	"github.com/cas/cas/command/internal/quantity"
	"github.com/cas/cas/command/internal/query"
	"github.com/cas/cas/command/internal/question"
	"github.com/cas/cas/command/internal/render"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/report/refuse"
)

// A Range is the integers From..To, ends included.
type Range struct{ From, To *big.Int }

// IsRange reports whether a flag's value is written as one.
func IsRange(text string) bool { return strings.Contains(text, "..") }

// ParseRange reads A..B, or one number.
func ParseRange(flag, text string, limits core.Limits) (r Range, err error) {
	from, to, found := strings.Cut(text, "..")
	if !found {
		to = from
	}
	var ends [2]*big.Int
	for i, end := range []string{from, to} {
		e, err := quantity.Formula(end, limits)
		if err == nil {
			ends[i], err = e.Integer(limits)
		}
		if err != nil {
			return r, refuse.Errorf("%s takes a range such as 2..1000: %w", refuse.Option(flag), err)
		}
	}
	if ends[0].Cmp(ends[1]) > 0 {
		return r, refuse.Errorf("%s: the range starts above its end", refuse.Option(flag))
	}
	return Range{ends[0], ends[1]}, nil
}

// ParsePrimes reads ranges and single primes, separated by commas. The timeout is for the test of each single one.
func ParsePrimes(ctx context.Context, text string, limits core.Limits, timeout time.Duration) (ranges []Range, err error) {
	if thousands().MatchString(text) {
		return nil, refuse.Errorf("{--primes}: %q may be a list or have separators of thousands; leave those out, or put a space after the list's commas", refuse.Excerpt(text))
	}
	for item := range strings.SplitSeq(strings.Trim(text, "[]{} "), ",") {
		r, err := ParseRange("--primes", item, limits)
		if err != nil {
			return nil, err
		}
		if !IsRange(item) {
			_, err := r.primes(timeout)(ctx)
			if errors.Is(err, io.EOF) {
				return nil, refuse.Errorf("{--primes}: %s is not prime; write a range as 2..1000", refuse.Number(r.From))
			} else if err != nil {
				return nil, err
			}
		}
		ranges = append(ranges, r)
	}
	return ranges, nil
}

// thousands matches 1,003 and the end of 2..50,101.
var thousands = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`,0\d\d\b|\.\.\d{1,3},\d{3}$`) })

// String is part of the journal's format.
func (r Range) String() string { return r.From.String() + ".." + r.To.String() }

func (r Range) length(upTo *big.Int) float64 {
	length, _ := new(big.Int).Sub(upTo, r.From).Float64()
	return length + 1
}

// A Table is the moduli for which one question is asked: a range of moduli, or primes, or exponents, or each exponent at each prime.
type Table struct {
	Primes            []Range
	Moduli, Exponents *Range
}

// Labels returns the names of what varies.
func (t Table) Labels() (names []string) {
	for _, label := range labelsOf(t.First()) {
		names = append(names, label.Name)
	}
	return names
}

// First returns a point that has what varies.
func (t Table) First() (first question.Point) {
	if t.Moduli != nil {
		first.Mod = t.Moduli.From
	}
	if t.Primes != nil {
		first.P = t.Primes[0].From
	}
	if t.Exponents != nil {
		first.K = t.Exponents.From
	}
	return first
}

func labelsOf(point question.Point) (labels []render.Field) {
	for i, v := range [...]*big.Int{point.Mod, point.P, point.K} {
		if v != nil {
			labels = append(labels, render.IntegerField([...]string{"mod", "p", "k"}[i], v))
		}
	}
	return labels
}

// String is part of the journal's format.
func (t Table) String() string {
	var parts []string
	for _, r := range t.Primes {
		parts = append(parts, r.String())
	}
	if t.Moduli != nil {
		parts = append(parts, "mod "+t.Moduli.String())
	}
	if t.Exponents != nil {
		parts = append(parts, "k "+t.Exponents.String())
	}
	return strings.Join(parts, ",")
}

// An axis gives the next number with how much of the axis, from 0 to 1, lies behind it, or io.EOF.
type axis func(ctx context.Context) (*big.Int, float64, error)

// integers returns the axis of a range or, for nil, one that gives nil once.
func integers(r *Range) axis {
	var last *big.Int
	done := false
	return func(context.Context) (*big.Int, float64, error) {
		switch {
		case done:
			return nil, 1, io.EOF
		case r == nil:
			done = true
			return nil, 0, nil
		case last == nil:
			last = r.From
		default:
			last = new(big.Int).Add(last, big.NewInt(1))
		}
		done = last.Cmp(r.To) == 0
		return last, r.length(last) / r.length(r.To), nil
	}
}

// primes returns a function that gives the range's next prime, or io.EOF. Each search has the timeout.
func (r Range) primes(timeout time.Duration) func(context.Context) (*big.Int, error) {
	next := algos.Primes(r.From, r.To)
	if r.To.IsUint64() { // a search among words takes less than its timer
		return next
	}
	return func(ctx context.Context) (*big.Int, error) {
		p, err := query.Timed(ctx, timeout, next)
		if errors.Is(err, diagnostic.ErrTimeout) {
			err = refuse.Failuref("{--primes}: the search for the next prime: %w", err)
		}
		return p, err
	}
}

func primes(ranges []Range, timeout time.Duration, withShare bool) axis {
	at, next := 0, ranges[0].primes(timeout)
	return func(ctx context.Context) (*big.Int, float64, error) {
		for at < len(ranges) {
			p, err := next(ctx)
			if r := ranges[at]; err == nil && withShare {
				return p, (float64(at) + r.length(p)/r.length(r.To)) / float64(len(ranges)), nil
			} else if !errors.Is(err, io.EOF) {
				return p, 0, err
			}
			if at++; at < len(ranges) {
				next = ranges[at].primes(timeout)
			}
		}
		return nil, 1, io.EOF
	}
}

// Jobs returns one for each point. passed, if not nil, hears how much of the table, from 0 to 1, lies behind.
func (t Table) Jobs(engine *query.Engine, q *question.Question, passed func(float64)) Source {
	facts := Facts{Outside: engine.Outside(question.Spec{Command: q.Spec().Command, Algo: q.Spec().Algo})}
	next := t.points(q.Spec().Timeout, passed)
	sameFacts := func() Facts { return facts }
	return func(ctx context.Context) (Job, error) {
		point, err := next(ctx)
		if err != nil {
			return Job{}, err
		}
		if counter, power := q.CounterAt(point); counter != nil {
			return Job{Facts: sameFacts, quick: quickCount{counter, power, point.K != nil}}, nil
		}
		return Job{Facts: sameFacts, Do: func(ctx context.Context, readable bool) Outcome {
			o := Outcome{Labels: labelsOf(point)}
			o.Reply, o.Err = engine.Reply(ctx, q.Spec().Timeout, func(context.Context) (*question.Question, error) { return q.At(point) }, readable)
			for _, field := range o.Fields {
				if slices.ContainsFunc(o.Labels, func(label render.Field) bool { return label.Name == field.Name }) {
					o.Err = refuse.Unsupportedf("the algorithm's field %s has the name of what the table runs through", field.Name)
				}
			}
			return o
		}}, nil
	}
}

func (t Table) points(timeout time.Duration, passed func(float64)) func(context.Context) (question.Point, error) {
	outer, inner := integers(t.Moduli), axis(nil)
	if t.Primes != nil {
		outer = primes(t.Primes, timeout, passed != nil)
	}
	var base *big.Int
	var behind float64
	return func(ctx context.Context) (point question.Point, err error) {
		share := 0.0
		if err = io.EOF; inner != nil {
			point.K, share, err = inner(ctx)
		}
		if err != nil {
			if base, behind, err = outer(ctx); err != nil {
				return point, err
			}
			if t.Exponents != nil {
				inner = integers(t.Exponents)
				point.K, share, err = inner(ctx)
			}
		}
		if t.Primes != nil {
			point.P = base
		} else if point.Mod = base; base == nil {
			behind = share
		}
		if passed != nil {
			passed(behind)
		}
		return point, err
	}
}

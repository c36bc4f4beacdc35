package cas

import (
	"context"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/padic"
	"github.com/cas/cas/algos/powerseries"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/progress"
	"github.com/cas/cas/internal/report/refuse"
)

// An Option changes how a question is answered.
type Option struct{ apply func(*choices) }

type settings = algos.Settings[uint64]

type choices struct {
	algos.Settings[uint64]
	extension     algos.Extension
	progress      progress.Func
	terms, digits int
}

// WithBackend makes one backend do all the arithmetic, such as bigint.New. The default is [backend.Auto].
func WithBackend(b core.Backend[uint64]) Option { return Option{func(c *choices) { c.Backend = b }} }

// WithLimits replaces the default limits by the nonzero fields of limits.
func WithLimits(limits Limits) Option { return Option{func(c *choices) { c.Limits = limits }} }

// WithUnknown names the polynomial's variable, where that is in doubt.
func WithUnknown(name string) Option { return Option{func(c *choices) { c.Unknown = name }} }

// WithProgress has report called, on the calling goroutine, as long stages advance. Stages may recur.
func WithProgress(report func(stage string, done, total int64)) Option {
	return Option{func(c *choices) { c.progress = report }}
}

// WithExtension works in the unramified extension of that degree.
func WithExtension(degree int) Option {
	return Option{func(c *choices) {
		c.extension = algos.Extension{Degree: degree}
		if degree == 0 {
			c.extension.Degree = -1 // to be refused, not taken for none
		}
	}}
}

// WithExtensionPoly works in the extension that a polynomial defines. It is irreducible over Q_p, and its variable may occur in coefficients.
func WithExtensionPoly(defining *Poly) Option {
	return Option{func(c *choices) { c.extension = algos.Extension{Poly: defining} }}
}

// WithTerms sets how many terms of a root in F[[t]] [SeriesRoots] gives. The default is [powerseries.DefaultTerms].
func WithTerms(terms int) Option { return Option{func(c *choices) { c.terms = terms }} }

// WithDigits sets how many digits of a p-adic number are given. The default is [padic.DefaultDigits].
func WithDigits(digits int) Option { return Option{func(c *choices) { c.digits = digits }} }

func gather(options []Option) *choices {
	c := &choices{Settings: settings{Backend: backend.Auto}, terms: powerseries.DefaultTerms, digits: padic.DefaultDigits}
	for _, option := range options {
		if option.apply != nil {
			option.apply(c)
		}
	}
	return c
}

func (c *choices) reporting(ctx context.Context) context.Context {
	if c.progress == nil {
		return ctx
	}
	return progress.With(ctx, c.progress)
}

// withoutExtension runs an algorithm that has no use for one.
func withoutExtension[T any](ctx context.Context, options []Option, run func(context.Context, settings) (T, error)) (none T, _ error) {
	c := gather(options)
	if !c.extension.IsTrivial() {
		return none, refuse.Errorf("this function takes no extension; ExtensionRoots and ExtensionFactors do")
	}
	return run(c.reporting(ctx), c.Settings)
}

package question

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/cas/cas/command/internal/quantity"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/report/refuse"
	"github.com/cas/cas/plugins"
)

// This file finds a question's algorithm. It knows none by name.

// A Catalog has the algorithms that a user can name, and what the configuration says of them.
type Catalog interface {
	// Find returns the one of that name. An unknown or disabled name is refused.
	Find(ctx context.Context, name string) (plugins.Algorithm, error)
	// IsBuiltin reports whether the name is that of built-in ones.
	IsBuiltin(name string) bool
	// Options returns the defaults of an algorithm's.
	Options(name string) map[string]string
	// Defaults names those that take the place of the built-in one for a verb, each in its own ring.
	Defaults(verb plugins.Verb) []string
}

func (e *Engine) choose(ctx context.Context, q *Question) error {
	verb, err := q.spec.Verb()
	if err != nil {
		return err
	}
	a, isNamed, err := e.selected(ctx, q.spec, verb)
	selected := a
	// No plugin takes an inequation, so none stands in for the built-in algorithm then.
	if err == nil && !isNamed && !slices.ContainsFunc(q.problem.System.Equations, (*expr.Expr).IsInequation) {
		a, err = e.configured(ctx, q.spec, a)
	}
	if err == nil {
		a, err = e.forFlags(ctx, q.spec, a, selected)
	}
	if err != nil {
		return err
	}
	q.algorithm, q.problem.Ring = *a, a.Ring
	if err := q.checkFlags(); err != nil {
		return err
	}
	if verb == plugins.Count || !a.IsBuiltin() {
		q.problem.Options = e.options(q.spec, a)
	}
	return q.readFlags()
}

// selected returns the algorithm that the question names, or else the default of its pair. isNamed says that no other may take its place.
func (e *Engine) selected(ctx context.Context, spec *Spec, verb plugins.Verb) (a *plugins.Algorithm, isNamed bool, err error) {
	implied := e.Menu.first(ofVerbs(verb))
	asked := pairOf(implied)
	switch {
	case spec.Vars != "":
		asked = asked.withUnknowns()
	case spec.Field != "":
		asked.ring = plugins.Series
	}
	if spec.meansAlgo(verb) {
		a, err = e.named(ctx, spec, verb)
		switch {
		case err == nil && (!spec.AlgoIsDefault || spec.Field == "" == (a.Ring != plugins.Series) || verb == plugins.Count && spec.Field == ""):
			// To name a p-adic algorithm is the only way to ask for its ring.
			namesRing := a.Ring.IsPAdic() && verb != plugins.Count && !implied.Ring.IsPAdic()
			return a, !spec.AlgoIsDefault && !namesRing, nil
		case err != nil && !e.mayIgnore(err, spec, verb):
			return nil, false, err
		}
	}
	if a = e.Menu.defaultOf(asked); a == nil {
		return nil, false, asked.refusal()
	}
	if verb == plugins.Count && !asked.ring.IsSystem() {
		_, err = e.Catalog.Find(ctx, a.Name) // which may be disabled
	}
	return a, false, err
}

// A mismatch is the refusal of an algorithm that does not answer the question.
type mismatch struct{ error }

func (m mismatch) Unwrap() error { return m.error }

// mayIgnore reports whether a default algorithm that gave this error just has no use for the question.
func (e *Engine) mayIgnore(err error, spec *Spec, verb plugins.Verb) bool {
	_, isMismatch := errors.AsType[mismatch](err)
	switch {
	case !spec.AlgoIsDefault:
		return false
	case spec.Vars != "":
		return isMismatch && spec.AlgoIsFor != spec.Command
	case verb == plugins.Count:
		return isMismatch && spec.Field != ""
	}
	return errors.Is(err, core.ErrRefused)
}

// named returns the algorithm that the question's name stands for, for its verb and its number of unknowns.
func (e *Engine) named(ctx context.Context, spec *Spec, verb plugins.Verb) (*plugins.Algorithm, error) {
	name, isSystem := spec.Algo, spec.Vars != ""
	answersTo := func(a *plugins.Algorithm) bool {
		return a.IsBuiltin() && (a.Name == name || slices.Contains(a.Aliases, name))
	}
	fits := func(a *plugins.Algorithm) bool { return a.Verb == verb && a.Ring.IsSystem() == isSystem }
	holder := e.Menu.first(func(a *plugins.Algorithm) bool { return a.IsBuiltin() && a.Name == name })
	if verb == plugins.Count || !e.Catalog.IsBuiltin(name) {
		found, err := e.Catalog.Find(ctx, name)
		if err != nil {
			return nil, err
		}
		if holder = &found; fits(holder) {
			return holder, nil
		}
	}
	if a := e.Menu.first(func(a *plugins.Algorithm) bool { return answersTo(a) && fits(a) }); a != nil {
		return a, nil
	}
	hasSystems := holder.Ring.IsSystem() || e.Menu.first(func(a *plugins.Algorithm) bool { return answersTo(a) && a.Ring.IsSystem() }) != nil
	p := pair{verb, pairOf(holder).ring}
	if isSystem {
		p = p.withUnknowns()
	}
	var err error
	switch {
	case isSystem && !hasSystems:
		err = refuse.Unsupportedf("the algorithm %s takes one unknown, and no {--vars}; leave out {--algo} for a system", name)
	case !holder.IsBuiltin() && holder.Verb != verb && holder.Verb == plugins.Count:
		err = refuse.Unsupportedf("the plugin %s only counts; the nearest command is `cas count --algo %[1]s`", name)
	case !holder.IsBuiltin() && holder.Verb != verb:
		err = refuse.Unsupportedf("the plugin %s answers another command; the nearest command is `cas %s --algo %[1]s`", name, holder.Verb)
	case e.Menu.defaultOf(p) == nil && holder.IsBuiltin():
		err = p.refusal()
	case p.ring.IsSystem() && !isSystem:
		err = errNoUnknowns
	default:
		err = refuse.Unsupportedf("{--algo %s} counts something else than cas %s gives; leave it out, or use `cas count --algo %[1]s`", name, verb)
	}
	return nil, mismatch{err}
}

var errNoUnknowns = refuse.Errorf("a system needs its unknowns; add {--vars}, as in `--vars x,y`")

// configured returns what the configuration puts in the place of a pair's default, if that takes the question's flags.
func (e *Engine) configured(ctx context.Context, spec *Spec, a *plugins.Algorithm) (*plugins.Algorithm, error) {
	for _, name := range e.Catalog.Defaults(a.Verb) {
		if first := e.Menu.defaultOf(pairOf(a)); !a.IsBuiltin() || first.Name != a.Name {
			break
		}
		other, err := e.Catalog.Find(ctx, name)
		if err != nil {
			return nil, in("the configuration's defaults", err)
		}
		if other.Verb != a.Verb && !other.IsBuiltin() {
			return nil, refuse.Errorf("the configuration's defaults: %s answers cas %s, not cas %s", name, other.Verb, a.Verb)
		}
		lacks := func(flag string) bool { return takes(a, flag) && !takes(&other, flag) && flag != "opt" }
		if pairOf(&other) == pairOf(a) && !slices.ContainsFunc(spec.GivenFlags(), lacks) && writes(&other, spec.Format) {
			return &other, nil
		}
	}
	return a, nil
}

// forFlags returns the built-in algorithm that a flag calls for, if a lacks the flag. That one must answer to the name of the
// selected one, for which a may stand in: any other was selected to count something else.
func (e *Engine) forFlags(ctx context.Context, spec *Spec, a, selected *plugins.Algorithm) (_ *plugins.Algorithm, err error) {
	if len(spec.Flags) == 0 || !selected.IsBuiltin() {
		return a, nil
	}
	isCalledFor := func(flag plugins.Flag) bool {
		_, isGiven := spec.Flags[flag.Name]
		return isGiven && flag.IsStrict && !takes(a, flag.Name)
	}
	other := e.Menu.first(func(other *plugins.Algorithm) bool {
		return other.IsBuiltin() && pairOf(other) == pairOf(a) && slices.Contains(other.Aliases, selected.Name) && slices.ContainsFunc(other.Flags, isCalledFor)
	})
	if other != nil && other.Verb == plugins.Count && e.Catalog.IsBuiltin(other.Name) {
		_, err = e.Catalog.Find(ctx, other.Name) // which may be disabled
	}
	return cmp.Or(other, a), err
}

func writes(a *plugins.Algorithm, format string) bool {
	return format == "" || format == "text" || slices.Contains(a.Formats, format)
}

func (e *Engine) options(spec *Spec, a *plugins.Algorithm) map[string]string {
	configured := e.Catalog.Options(a.Name)
	if len(configured) == 0 || a.IsBuiltin() && !e.Catalog.IsBuiltin(a.Name) {
		return spec.Options
	}
	options := maps.Clone(configured)
	maps.Copy(options, spec.Options)
	return options
}

// checkFlags refuses those that would change the question, and that its algorithm does not take.
func (q *Question) checkFlags() error {
	spec, a, p := q.spec, &q.algorithm, pairOf(&q.algorithm)
	if spec.Vars == "" && spec.Primitive {
		return errNoUnknowns
	}
	for _, name := range spec.GivenFlags() {
		described, _ := q.menu.Described(name, Verbs...)
		if !described.IsStrict && !slices.Contains(RingFlags, name) || takes(a, name) {
			continue
		}
		// Where the pair has extensions and this algorithm lacks them, it says so itself.
		if first := q.menu.defaultOf(p); name != "ext" || first == nil || !first.Extensions {
			return q.menu.refuseFlag(p, name)
		}
	}
	if !writes(a, spec.Format) {
		formats := q.menu.Formats(a.Verb)
		if !a.IsBuiltin() && a.Verb != plugins.Count {
			formats = slices.Concat([]string{"text"}, a.Formats, []string{"json"})
		}
		return refuse.Errorf("unknown format %q; cas %s has %s", refuse.Excerpt(spec.Format), a.Verb, strings.Join(formats, ", "))
	}
	return nil
}

// readFlags gives the problem those of its algorithm's own.
func (q *Question) readFlags() error {
	for _, flag := range q.algorithm.Flags {
		text, isGiven := q.spec.Flags[flag.Name]
		if !isGiven {
			continue
		}
		switch flag.Kind {
		case plugins.Whole:
			n, err := q.readInteger(quantity.WithoutZeroDecimals(text))
			if err != nil {
				return inOption("--"+flag.Name, err)
			}
			text = n.String()
		case plugins.Number:
			n, err := quantity.Integer("--"+flag.Name, text, int64(flag.Least), math.MaxInt32)
			if err != nil {
				return err
			}
			text = strconv.FormatInt(n, 10)
		}
		if q.problem.Flags == nil {
			q.problem.Flags = map[string]string{}
		}
		q.problem.Flags[flag.Name] = text
	}
	return nil
}

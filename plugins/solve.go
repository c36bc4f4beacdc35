package plugins

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/report/refuse"
)

// Solve is [Algorithm.Ask] for the result alone.
func (a Algorithm) Solve(ctx context.Context, problem Problem) (Result, error) {
	problem.Formats, problem.List = nil, false
	answer, err := a.Ask(ctx, problem)
	if err != nil {
		return nil, err
	}
	return answer.Result, nil
}

// Ask is how a host calls an algorithm: it refuses what that does not accept, factors the modulus,
// fills in the options, and checks the answer. The context must last until the answer's list has been read.
func (a Algorithm) Ask(ctx context.Context, problem Problem) (answer *Answer, err error) {
	if err := a.complete(ctx, &problem); err != nil {
		return nil, err
	}
	defer func() {
		if cause := recover(); cause != nil {
			answer, err = nil, a.panicked(cause)
		}
	}()
	if a.Answer != nil {
		answer, err = a.Answer(ctx, &problem)
	} else {
		answer = &Answer{}
		answer.Result, err = a.Run(ctx, &problem)
	}
	if err != nil {
		return nil, err
	}
	if a.isBuiltin { // whose long answers are not worth a second pass
		return answer, nil
	}
	return a.checked(answer, &problem)
}

func (a Algorithm) panicked(cause any) error {
	return fmt.Errorf("the algorithm %s panicked: %v", a.Name, cause)
}

// complete gives the problem all that the algorithm may rely on.
func (a Algorithm) complete(ctx context.Context, problem *Problem) (err error) {
	if !a.Extensions && !problem.Extension.IsTrivial() {
		return refuse.Unsupportedf("the algorithm %s takes no {--ext}", a.Name)
	}
	// Any other would take u != v for u = v.
	if !a.isBuiltin && slices.ContainsFunc(problem.System.Equations, isInequation) {
		return refuse.Unsupportedf("the algorithm %s takes no inequations; leave out {--algo}", a.Name)
	}
	if problem.Options, err = a.withDefaults(problem.Options); err != nil {
		return err
	}
	prepare := problem.Modulus.Factored
	if a.Ring == System || a.factorsItself {
		prepare = problem.Modulus.Checked
	}
	if problem.Modulus, err = prepare(ctx, problem.Limits); err != nil {
		return err
	}
	powers := problem.Modulus.Powers()
	needsPrime := a.Ring.IsPAdic() && !a.Digits
	if (a.Ring == PrimePower || a.Ring.IsPAdic()) && (len(powers) != 1 || needsPrime && powers[0].K != 1) {
		return refuse.Unsupportedf("the algorithm %s works modulo %s, and %s is not one", a.Name, a.Ring, refuse.Excerpt(problem.Modulus.String()))
	}
	problem.Ring = a.Ring
	if problem.Progress == nil {
		problem.Progress = func(string, int64, int64) {}
	}
	return nil
}

func isInequation(f *expr.Expr) bool { return f != nil && f.IsInequation() }

func (a Algorithm) checked(answer *Answer, problem *Problem) (*Answer, error) {
	deepest := deepestTable
	if a.Verb == Tree {
		deepest = deepestTree
	}
	if err := answer.validate(problem, deepest); err != nil {
		return nil, a.malformed(err)
	}
	checked := *answer
	checked.List = nil
	if !problem.List || !a.Lists {
		return &checked, nil
	}
	if answer.List == nil {
		return nil, a.malformed(errors.New("it has no list"))
	}
	list := *answer.List
	list.Items = a.checkedItems(*answer.List, problem)
	checked.List = &list
	return &checked, nil
}

func (a Algorithm) withDefaults(given map[string]string) (map[string]string, error) {
	if len(given)+len(a.Options) == 0 {
		return nil, nil
	}
	options := map[string]string{}
	for _, option := range a.Options {
		options[option.Name] = option.Default
	}
	for _, name := range slices.Sorted(maps.Keys(given)) {
		if _, known := options[name]; !known && len(options) == 0 {
			return nil, refuse.Errorf("unknown option %q: the algorithm %s takes none", refuse.Excerpt(name), a.Name)
		} else if !known {
			return nil, refuse.Errorf("unknown option %q: the algorithm %s takes %s", refuse.Excerpt(name), a.Name,
				refuse.Printable(strings.Join(slices.Sorted(maps.Keys(options)), ", ")))
		}
		options[name] = given[name]
	}
	return options, nil
}

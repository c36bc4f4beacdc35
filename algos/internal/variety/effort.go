package variety

import (
	"errors"
	"fmt"
	"math"

	"github.com/cas/cas/internal/report/refuse"
)

// An effort is the state of one Count. A step may be given up, for another, when it meets
// a problem that nothing reaches or has spent its allowance. The budget's own end is final.
type effort struct {
	// spent is the work so far, and the present step is given up when that passes deadline.
	spent, deadline float64
	// wasted is the work of the steps that were given up.
	wasted float64
	// depth is how many of the steps in progress had others to choose from.
	depth int
	// mostTried bounds the cost of one search by trial, and hasHeldBack says that a longer one might have served.
	mostTried   float64
	hasHeldBack bool
	// isRepeated says that the present problem is one of those for each value of an unknown.
	isRepeated bool
	// failures has the problems that were given up, and those in progress, so that no step leads back to one.
	failures map[string]failure
}

// A failure says that a task is out of reach within an allowance.
type failure struct {
	task      string
	allowance float64
}

func (e *failure) Error() string { return "gave up " + e.task }

// idle is the effort outside Count, where only the budget ends the work.
func idle() effort { return effort{deadline: math.Inf(1)} }

func (f *Field[W]) newEffort(mostTried float64) effort {
	return effort{deadline: max(1, f.budget.Left()), mostTried: mostTried, failures: map[string]failure{}}
}

// giveUp ends the present step.
func giveUp(task string) { check(&failure{task: task}) }

func (f *Field[W]) pay(steps float64) error {
	if err := f.budget.Spend(steps); err != nil {
		return err
	}
	if f.spent += steps; f.spent > f.deadline {
		return &failure{task: "eliminating unknowns one by one"}
	}
	return nil
}

func (f *Field[W]) spend(steps float64) { check(f.pay(steps)) }

// allowance returns what the present step may still spend.
func (f *Field[W]) allowance() float64 { return f.deadline - f.spent }

func (f *Field[W]) affords(steps float64) bool {
	return steps <= f.allowance() && f.budget.Affords(steps)
}

// afford pays for a task, or gives up the step before it begins.
func (f *Field[W]) afford(steps float64, task string) {
	if !f.affords(steps) {
		giveUp(task)
	}
	f.spend(steps)
}

// isModest reports whether one operation may make that many terms. A count takes many such operations.
func (f *Field[W]) isModest(terms float64) bool {
	const least, operations = 1e4, 200
	return terms <= least || f.budget.Affords(terms*(termCost+f.step)*operations)
}

// attempt runs a step on at most that allowance, and returns why it was given up, or nil.
func (f *Field[W]) attempt(allowance float64, step func()) *failure {
	before := f.effort
	f.deadline = min(f.deadline, f.spent+allowance)
	err := func() (err error) {
		defer catch(&err)
		step()
		return nil
	}()
	f.deadline, f.depth = before.deadline, before.depth
	failed, ok := errors.AsType[*failure](err)
	if !ok {
		check(err)
		return nil
	}
	f.wasted = before.wasted + f.spent - before.spent
	return failed
}

// leave is deferred at each way into the package. It returns a failure as the budget's refusal.
func (f *Field[W]) leave(err *error) {
	f.effort = idle()
	if failed, ok := errors.AsType[*failure](*err); ok {
		*err = f.budget.Foresee(math.Inf(1), failed.task)
	}
}

// over ends the wording of a task.
func (f *Field[W]) over() string {
	const short = 32
	if f.Size.BitLen() > short {
		return fmt.Sprintf(" over a field of %d bits", f.Size.BitLen())
	}
	return " over a field of " + refuse.Number(f.Size) + " elements"
}

package cli

import (
	"fmt"
	"strings"

	"github.com/cas/cas/command/internal/config"
	"github.com/cas/cas/command/internal/diagnostic"
	"github.com/cas/cas/command/internal/question"
	"github.com/cas/cas/command/internal/render"
	"github.com/cas/cas/internal/report/refuse"
)

// This file tells of errors and warnings: in text, in JSON, or to the bridge.

func (a *App) warn(message string) { a.warnText(refuse.Text{{Words: message}}) }

func (a *App) warnText(text refuse.Text) {
	a.tell(diagnostic.OfWarning(text), "warning: "+refuse.Printable(text.String()))
}

func (a *App) warnOfIgnoredFlags(q *question.Question) {
	if advice := q.OtherRing(); advice != nil {
		a.warnText(advice)
	}
	for _, flag := range q.IgnoredFlags() {
		a.warnText(flag.Warning)
	}
}

func (a *App) tellError(err error) {
	lines := strings.Split(strings.TrimSpace(err.Error()), "\n")
	for i, line := range lines {
		lines[i] = refuse.Printable(line)
	}
	a.tell(diagnostic.OfError(err), strings.Join(lines, "\n"))
}

func (a *App) tellInterrupted() {
	text := refuse.Textf("interrupted")
	if a.isResumable.Load() {
		text = refuse.Textf("interrupted; repeat the command with `--resume` to go on")
	}
	a.tell(diagnostic.OfFailure(text), text.String())
}

func (a *App) tell(d diagnostic.Diagnostic, words string) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	switch {
	case a.listen != nil:
		a.listen(d)
	case a.wantsJSONErrors():
		fmt.Fprintf(a.meter.Beside(a.Stderr), "%s\n", render.NewField("", d).JSON)
	default:
		fmt.Fprintln(a.meter.Beside(a.Stderr), "cas:", words)
	}
}

// wantsJSONErrors needs the mutex. The configuration is settled once there is an engine.
func (a *App) wantsJSONErrors() bool {
	if a.engine != nil {
		return a.config.JSONErrors
	}
	return config.JSONErrors(a.given.errorFormat, a.given.config)
}

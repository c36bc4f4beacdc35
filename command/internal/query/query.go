// Package query runs questions within the command: with its files and its plugins, each in its turn and within its time.
package query

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"io"
	"os"
	"time"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/command/internal/memory"
	"github.com/cas/cas/command/internal/outfile"
	"github.com/cas/cas/command/internal/pluginhost"
	"github.com/cas/cas/command/internal/question"
	"github.com/cas/cas/command/internal/render"
	"github.com/cas/cas/command/internal/textio"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/report/refuse"
	"github.com/cas/cas/plugins"
)

// An Engine answers questions. It is safe for concurrent use.
type Engine struct {
	question.Engine
	Algorithms *pluginhost.Host
	// Memory admits the questions.
	Memory *memory.Pool
	// Stdin is what --file - reads, or nil if that is not allowed.
	Stdin io.Reader
}

// NewEngine returns one whose menu is that of the host's registry.
func NewEngine(menu *question.Menu, host *pluginhost.Host, backends []backend.Info, pool *memory.Pool, stdin io.Reader) *Engine {
	e := &Engine{Algorithms: host, Memory: pool, Stdin: stdin}
	e.Engine = question.Engine{Menu: menu, Catalog: host, Backends: backends, ReadFile: e.readFile, Hold: memory.Hold}
	return e
}

func (e *Engine) readFile(name string, limits core.Limits) (string, error) {
	switch {
	case name != "-":
		return textio.ReadFile(name, limits)
	case e.Stdin == nil:
		return "", refuse.Errorf("a row cannot read its polynomial from standard input")
	}
	return textio.ReadAll(e.Stdin, limits)
}

// Reply answers the question that prepare gives, in its turn and within the timeout.
func (e *Engine) Reply(ctx context.Context, timeout time.Duration, prepare func(context.Context) (*question.Question, error), readable bool) (question.Reply, error) {
	return Within(ctx, e.Memory, timeout, func(ctx context.Context) (question.Reply, error) {
		q, err := prepare(ctx)
		if err != nil {
			return question.Reply{}, err
		}
		return q.Reply(ctx, readable)
	})
}

// Outside stands for what a question depends on besides its flags: its file's content, and the
// configured algorithms with their options. It is part of the journal's format.
func (e *Engine) Outside(spec question.Spec) (text string) {
	// To read a pipe would use it up.
	if spec.File != "" && !outfile.IsStream(spec.File) {
		if file, err := os.Open(spec.File); err == nil {
			digest := sha256.New()
			_, _ = io.Copy(digest, file) // an error comes again with the answer
			_ = file.Close()
			text = hex.EncodeToString(digest.Sum(nil))
		}
	}
	verb, err := spec.Verb()
	if err != nil {
		return text
	}
	isMeant := verb == plugins.Count || !spec.AlgoIsDefault || spec.AlgoIsFor == spec.Command
	if options := e.Algorithms.Options(spec.Algo); len(options) > 0 && isMeant {
		text += string(render.NewField("", options).JSON)
	}
	for _, name := range e.Algorithms.Defaults(verb) {
		text += name + string(render.NewField("", e.Algorithms.Options(name)).JSON)
	}
	return text
}

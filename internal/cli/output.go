package cli

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/cas/cas/internal/query"
	"github.com/cas/cas/internal/refuse"
)

func (a *App) explain(q *query.Question) {
	if a.config.Verbose {
		fmt.Fprint(a.meter.Beside(a.Stderr), q.Explain())
	}
}

func (a *App) reportTime(start time.Time) {
	if a.config.Verbose {
		fmt.Fprintf(a.meter.Beside(a.Stderr), "%-11s %v\n", "time:", time.Since(start).Round(time.Microsecond))
	}
}

// writeTo buffers what write writes, to a file or, if path is "", to standard output.
func (a *App) writeTo(path string, write func(io.Writer) error) (err error) {
	out := a.Stdout
	if path != "" && path != "-" {
		var file *os.File
		if file, err = os.Create(path); err != nil {
			return err
		}
		defer func() { err = cmp.Or(err, file.Close()) }()
		out = file
	}
	buffer := bufio.NewWriter(out)
	return cmp.Or(write(buffer), buffer.Flush())
}

func (a *App) warn(message string) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	fmt.Fprintln(a.meter.Beside(a.Stderr), "cas: warning:", refuse.Printable(message))
}

package cli

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"strings"
	"syscall"
	"testing"
	"time"
)

func TestEndingsAreRecognisedOnEachSystem(t *testing.T) {
	for _, c := range []struct {
		system            string
		code              syscall.Errno
		closed, interrupt bool
	}{
		{"linux", syscall.EPIPE, true, false},
		{"linux", 109, false, false},
		{"linux", 995, false, false},
		{"windows", 109, true, false},
		{"windows", 232, true, false},
		{"windows", 233, true, false},
		{"windows", 995, false, true},
		{"windows", 112, false, false}, // a full disk
	} {
		err := &fs.PathError{Op: "write", Path: "out", Err: c.code}
		if isClosedPipe(err, c.system) != c.closed || isInterrupt(err, c.system) != c.interrupt {
			t.Errorf("%+v is not recognised", c)
		}
	}
}

func TestAnInterruptIsNotTheEndOfAConsolesInput(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	if text, err := io.ReadAll(awaitingSignal(ctx, strings.NewReader("x"), 0)); string(text) != "x" || err != nil {
		t.Errorf("got %q and %v", text, err)
	}
	console := readerFunc(func([]byte) (int, error) {
		go interrupt()
		return 0, io.EOF
	})
	if _, err := io.ReadAll(awaitingSignal(ctx, console, time.Minute)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

package cli

import (
	"context"
	"errors"
	"io"
	"syscall"
	"time"
)

// This file recognises a closed pipe and an interrupt, which Windows reports in its own ways.

// The codes of Windows. On other systems these numbers mean something else.
const (
	windowsBrokenPipe       syscall.Errno = 109
	windowsPipeIsClosing    syscall.Errno = 232
	windowsPipeNotConnected syscall.Errno = 233
	windowsOperationAborted syscall.Errno = 995
)

// isClosedPipe reports whether err, on that operating system, says that the output's reader has gone.
func isClosedPipe(err error, system string) bool {
	switch code, _ := errors.AsType[syscall.Errno](err); code {
	case windowsBrokenPipe, windowsPipeIsClosing, windowsPipeNotConnected:
		return system == "windows"
	default:
		return errors.Is(err, syscall.EPIPE)
	}
}

// isInterrupt reports whether err, on that operating system, is that of a call which Ctrl-C broke off.
func isInterrupt(err error, system string) bool {
	return system == "windows" && errors.Is(err, windowsOperationAborted)
}

// signalDelay is ample for Windows to start the thread that delivers Ctrl-C.
const signalDelay = 100 * time.Millisecond

// awaitingSignal returns a reader for a console of Windows. There Ctrl-C first ends
// a read as the end of the input does, and only then arrives as the signal that ends ctx.
func awaitingSignal(ctx context.Context, console io.Reader, delay time.Duration) io.Reader {
	return readerFunc(func(data []byte) (int, error) {
		n, err := console.Read(data)
		if err == nil {
			return n, nil
		}
		select {
		case <-ctx.Done():
			return n, ctx.Err()
		case <-time.After(delay):
			return n, err
		}
	})
}

type readerFunc func(data []byte) (int, error)

func (read readerFunc) Read(data []byte) (int, error) { return read(data) }

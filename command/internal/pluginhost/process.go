package pluginhost

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"time"

	"github.com/hashicorp/go-hclog"
	goplugin "github.com/hashicorp/go-plugin"
	pluginrunner "github.com/hashicorp/go-plugin/runner"

	"github.com/cas/cas/internal/report/refuse"
	"github.com/cas/cas/plugins"
	"github.com/cas/cas/plugins/external"
)

// A process is one running copy of a plugin.
type process struct {
	described plugins.Algorithm
	manager   *goplugin.Client
	runner    *runner
}

func checkDigest(path, want string) error {
	if want == "" {
		return nil
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	digest := sha256.New()
	if _, err := io.Copy(digest, file); err != nil {
		return err
	}
	if got := hex.EncodeToString(digest.Sum(nil)); !strings.EqualFold(got, want) {
		return fmt.Errorf("wrong checksum: its SHA-256 is %s, not the configured one, so it was not started", got)
	}
	return nil
}

// socketParent returns a temporary folder in which a socket's path stays within the system's 104 bytes.
func socketParent() string {
	if runtime.GOOS != "windows" && len(os.TempDir()) > 56 {
		return "/tmp"
	}
	return os.TempDir()
}

// launch starts a plugin and asks it to describe itself, within patience.
func launch(ctx context.Context, e External, patience time.Duration) (*process, error) {
	if e.BlankSHA256 {
		return nil, refuse.Errorf("its sha256 in the configuration is empty, so it was not started; give the checksum, or remove the key")
	}
	if err := checkDigest(e.Path, e.SHA256); err != nil {
		return nil, err
	}
	p := &process{runner: newRunner(e.Path)}
	limited, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	config := external.HostConfig()
	config.StartTimeout = 2 * patience // ours comes first
	config.SkipHostEnv, config.Logger, config.AutoMTLS = true, hclog.NewNullLogger(), onLoopback
	config.UnixSocketConfig = &goplugin.UnixSocketConfig{TempDir: socketParent()}
	config.RunnerFunc = func(_ hclog.Logger, template *exec.Cmd, sockets string) (pluginrunner.Runner, error) {
		p.runner.command.Env = append(environment(), template.Env...)
		p.runner.sockets = sockets
		p.runner.killUnlessKept = func(kill func()) func() bool { return context.AfterFunc(limited, kill) }
		return p.runner, nil
	}
	p.manager = goplugin.NewClient(config)
	err := p.connect(limited, config, e.Name)
	if p.runner.keep != nil && p.runner.keep() && err == nil {
		return p, nil
	}
	p.stop()
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case limited.Err() != nil:
		return nil, fmt.Errorf("it did not start within %v; raise that with --plugin-timeout", patience)
	}
	return nil, p.explain(err)
}

// onLoopback says that plugins listen on a port, which any local process can reach. They must then know us by a certificate.
var onLoopback = runtime.GOOS == "windows"

func (p *process) connect(ctx context.Context, config *goplugin.ClientConfig, name string) error {
	if _, err := p.manager.Start(); err != nil {
		return handshakeError(err)
	}
	// A plugin that is not in Go may offer no certificate, as version 1 of the protocol allows.
	if parts := strings.Split(*p.runner.handshake.Load(), "|"); len(parts) < 6 || parts[5] == "" {
		config.TLSConfig = nil
	}
	connection, err := p.manager.Client()
	if err != nil {
		return handshakeError(err)
	}
	if p.described, err = external.Connect(ctx, connection); err == nil && p.described.Name != name {
		return fmt.Errorf("it calls itself %q, which is not the name of its file", refuse.Excerpt(p.described.Name))
	}
	return err
}

// watched returns a context that ends with the process, even if a detached child of that holds the connection open.
func (p *process) watched(ctx context.Context) (_ context.Context, end func()) {
	call, cancel := context.WithCancelCause(ctx)
	detach := context.AfterFunc(p.runner.exited, func() { cancel(io.ErrUnexpectedEOF) })
	return call, func() { detach(); cancel(nil) }
}

// handshakeError puts go-plugin's paragraphs of advice in one line.
func handshakeError(err error) error {
	first, _, _ := strings.Cut(err.Error(), "\n")
	lower := strings.ToLower(first)
	_, detail, _ := strings.Cut(first, ": ")
	switch {
	case strings.Contains(lower, "api version"):
		return fmt.Errorf("it speaks another protocol version than this cas, whose is %d (%s)", external.HostConfig().ProtocolVersion, refuse.Excerpt(first))
	case strings.Contains(lower, "unrecognized remote plugin message") && strings.TrimSpace(detail) != "":
		return fmt.Errorf("it printed %q in place of the handshake; a plugin must print nothing before that", refuse.Excerpt(detail))
	case strings.Contains(lower, "unrecognized remote plugin message") || strings.Contains(lower, "exited before"):
		return errors.New("it ended before the handshake")
	}
	return errors.New(refuse.Printable(first[:min(len(first), 300)]))
}

// stop ends the process and removes its sockets. An algorithm keeps no state, so there is nothing to wait for.
func (p *process) stop() {
	_ = p.runner.Kill(context.Background()) // never fails
	p.manager.Kill()
	if p.runner.sockets != "" {
		_ = os.RemoveAll(p.runner.sockets) // go-plugin leaves it if the start failed
	}
}

// explain adds to err what the stopped process said on standard error.
func (p *process) explain(err error) error {
	if exit, ok := errors.AsType[*exec.ExitError](p.runner.exit); ok && exit.Exited() {
		err = fmt.Errorf("%w (%s)", err, exit.String())
	}
	if line := p.runner.words.line(); line != "" {
		return fmt.Errorf("%w; it said: %s", err, line)
	}
	return err
}

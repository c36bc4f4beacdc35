//go:build unix

package e2e

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"time"

	goplugin "github.com/hashicorp/go-plugin"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/backend/bigint"
	"github.com/cas/cas/command"
	"github.com/cas/cas/plugins"
	"github.com/cas/cas/plugins/external"
	. "github.com/cas/cas/testdata/testkit"
)

// note records in the sandbox's home that this process did something.
func note(what string) {
	Must(os.Create(filepath.Join(os.Getenv("HOME"), fmt.Sprint(what, ".", os.Getpid())))).Close()
}

// playPlugin is the plugin of that name.
func playPlugin(name string) {
	note("started")
	if a, isTwin := twin(name); isTwin {
		external.Serve(a)
	}
	switch builtin, isCopy := plugins.Builtin().Find(strings.TrimPrefix(name, "copy-")); {
	case isCopy && builtin.Name != name:
		builtin.Name = name
		external.Serve(builtin)
	case name == "dies":
		panic("no good")
	case name == "stalls":
		time.Sleep(time.Hour)
	case name == "chatters":
		fmt.Println("Welcome!")
	case name == "future":
		handshake := external.HostConfig().HandshakeConfig
		handshake.ProtocolVersion = 99
		goplugin.Serve(&goplugin.ServeConfig{HandshakeConfig: handshake, Plugins: external.HostConfig().Plugins, GRPCServer: goplugin.DefaultGRPCServer})
	case name == "logs":
		fmt.Fprintln(os.Stderr, `{"@timestamp":17}`)
	case name == "detaches":
		child := exec.Command("sleep", "30")
		child.Stdout, child.Stderr, child.SysProcAttr = os.Stdout, os.Stderr, &syscall.SysProcAttr{Setsid: true}
		if child.Start() == nil {
			Must(os.Create(filepath.Join(os.Getenv("HOME"), fmt.Sprint("detached.", child.Process.Pid)))).Close()
		}
	case name == "impostor":
		name = "other"
	}
	external.Serve(moody(name))
}

func isMended() bool {
	_, err := os.Stat(filepath.Join(os.Getenv("HOME"), "mended"))
	return err == nil
}

// moody does what its option says.
func moody(name string) plugins.Algorithm {
	return plugins.Algorithm{
		Name: name, Version: "1", Summary: "a test", Ring: plugins.Modular, Options: []plugins.Option{{Name: "do", Default: "echo"}, {Name: "Other"}},
		Run: func(ctx context.Context, p *plugins.Problem) (plugins.Result, error) {
			switch p.Options["do"] {
			case "crash":
				go panic("boom")
				select {}
			case "panic":
				panic("boom")
			case "hang":
				note("busy")
				time.Sleep(time.Hour)
			case "nap":
				time.Sleep(300 * time.Millisecond)
			case "refuse":
				return nil, plugins.Refusef("not for me")
			case "noise":
				fmt.Println(strings.Repeat("noise\n", 20_000))
				fmt.Fprintln(os.Stderr, strings.Repeat("noise\n", 20_000))
			case "dots": // as a plugin that is not in Go prints
				_, _ = syscall.Write(1, bytes.Repeat([]byte("."), 200_000))
			case "fail":
				if !isMended() {
					return nil, errors.New("not yet")
				}
			case "count":
				Must(os.CreateTemp(os.Getenv("HOME"), "asked.")).Close()
			case "wait":
				for !isMended() {
					time.Sleep(10 * time.Millisecond)
				}
			case "empty":
				return nil, nil
			}
			p.Progress("working", 1, 2)
			_, terms, err := p.Terms(ctx)
			return plugins.Result{
				{Name: "terms", Value: plugins.Integer{Int: big.NewInt(int64(len(terms)))}},
				{Name: "seen", Value: plugins.Text(p.BackendName + p.Options["Other"] + os.Getenv("SECRET") + string(Must(io.ReadAll(os.Stdin))))},
			}, err
		},
	}
}

func customExtras() command.Extras {
	return command.Extras{Algorithms: []plugins.Algorithm{moody("moody")}, Backends: []backend.Info{{Name: "mine", New: bigint.New}}}
}

// noted returns the processes that noted something.
func (s *sandbox) noted(what string) (pids []int) {
	for _, path := range Must(filepath.Glob(filepath.Join(s.home, what+".*"))) {
		pids = append(pids, Must(strconv.Atoi(filepath.Ext(path)[1:])))
	}
	return pids
}

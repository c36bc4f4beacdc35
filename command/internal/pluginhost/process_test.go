//go:build unix

package pluginhost

import (
	"io"
	"net"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/cas/cas/plugins"
	"github.com/cas/cas/plugins/external"
	. "github.com/cas/cas/testdata/testkit"
)

func TestMain(m *testing.M) {
	if !RunsAs("cas-plugin-roots") {
		os.Exit(m.Run())
	}
	algorithm, _ := plugins.Builtin().Find("roots")
	external.Serve(algorithm)
}

// What Windows needs for its ports is tried here on a socket.
func TestOnLoopbackOnlyTheHostIsServed(t *testing.T) {
	path, remove := SelfAs("cas-plugin-roots")
	defer remove()
	defer func() { onLoopback = false }()
	for _, onLoopback = range []bool{false, true} {
		p := Must(launch(t.Context(), External{Name: "roots", Path: path}, time.Minute))
		stranger := Must(net.Dial("unix", strings.Split(*p.runner.handshake.Load(), "|")[3]))
		Must(io.WriteString(stranger, "PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n"))
		const settingsFrame = 4
		reply := make([]byte, 9)
		_, err := io.ReadFull(stranger, reply)
		if served := err == nil && reply[3] == settingsFrame; served == onLoopback {
			t.Errorf("with certificates %v, a stranger got %v and %v", onLoopback, reply, err)
		}
		stranger.Close()
		p.stop()
	}
}

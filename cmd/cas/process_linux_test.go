//go:build cgo && !race

package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/cas/cas/testdata/testkit"
)

const playCommand = "CAS_TEST_PLAY_COMMAND"

func TestMain(m *testing.M) {
	if os.Getenv(playCommand) != "" {
		_ = os.Unsetenv(playCommand) // it is no setting
		main()
	}
	os.Exit(m.Run())
}

// countArenas counts glibc's heaps for threads: a small writable part, and then the rest of an aligned 64 MiB.
func countArenas(maps string) (count int) {
	const arenaBytes, mostUsed = 64 << 20, 2 << 20
	for line := range strings.Lines(maps) {
		var start, end uint64
		var access string
		_, _ = fmt.Sscanf(line, "%x-%x %s", &start, &end, &access) // what is missing matches nothing
		isRest := end%arenaBytes == 0 && end-start < arenaBytes && end-start > arenaBytes-mostUsed
		if access == "---p" && isRest {
			count++
		}
	}
	return count
}

func TestThreadsGetNoArenasUnderAUlimit(t *testing.T) {
	script := `ulimit -v 16000000 && exec "$0" batch - --mod 8`
	c := exec.CommandContext(t.Context(), "sh", "-c", script, testkit.Must(os.Executable()))
	c.Env = []string{playCommand + "=1", "HOME=" + t.TempDir()}
	in, out := testkit.Must(c.StdinPipe()), testkit.Must(c.StdoutPipe())
	if err := c.Start(); err != nil {
		t.Fatal(err)
	}
	testkit.Must(io.WriteString(in, "f\nx^2\n"))
	testkit.Must(bufio.NewReader(out).ReadString('\n'))
	maps := testkit.Must(os.ReadFile(fmt.Sprintf("/proc/%d/maps", c.Process.Pid)))
	if arenas := countArenas(string(maps)); arenas > 0 {
		t.Errorf("there are %d arenas", arenas)
	}
	if in.Close() != nil || c.Wait() != nil {
		t.Error("the run failed")
	}
}

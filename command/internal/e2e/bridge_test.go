//go:build unix

package e2e

import (
	"bufio"
	"fmt"
	"strings"
	"testing"

	. "github.com/cas/cas/testdata/testkit"
)

// The Python package's tests cover the answers. This one lets the race detector see the requests run side by side.
func TestTheBridgeAnswersBesideAnEndlessQuestionAndEndsWithItsInput(t *testing.T) {
	t.Parallel()
	const questions = 200
	c := newSandbox(t).cas("python-bridge", "--jobs", "3")
	in, out := Must(c.StdinPipe()), bufio.NewScanner(Must(c.StdoutPipe()))
	if err := c.Start(); err != nil {
		t.Fatal(err)
	}
	want := map[string]string{"run": `"text":"2\n"`, "bad": `"kind":"failed"`, "page": `"roots":["9","12"]`}
	fmt.Fprintln(in, `endless {"ask": {"f": "x^3000 + x^7 + 1", "p": "2^4423 - 1"}}`)
	fmt.Fprintln(in, `run {"run": ["count", "-", "--mod", "4"], "input": "x^2"}`)
	fmt.Fprintln(in, `page {"ask": {"cmd": "roots", "f": "x^3", "mod": "27", "limit": "2"}, "skip": 3}`)
	fmt.Fprintln(in, `bad {`)
	fmt.Fprintln(in, `cut`)
	fmt.Fprintln(in, `dropped {"ask": {"f": "x^3000 + x^7 + 1", "p": "2^4423 - 1"}}`)
	fmt.Fprintln(in, `cancel {"cancel": ["dropped", "unknown"]}`)
	want["dropped"], want["cancel"] = "canceled", `"ended":`
	for k := range int64(questions) {
		fmt.Fprintf(in, `%d {"ask": {"f": "x^2", "p": "3", "k": "%d"}}`+"\n", k, 2*k)
		want[fmt.Sprint(k)] = fmt.Sprintf(`{"count":"%s"}`, Power(3, k))
	}
	for len(want) > 0 && out.Scan() {
		ticket, reply, _ := strings.Cut(out.Text(), " ")
		if want[ticket] == "" || !strings.Contains(reply, want[ticket]) {
			t.Errorf("%s got %s, want %s", ticket, reply, want[ticket])
		}
		delete(want, ticket)
	}
	in.Close()
	if err := c.Wait(); err != nil || len(want) > 0 {
		t.Errorf("%v, with %d replies missing", err, len(want))
	}
}

//go:build unix

package e2e

import (
	"os"
	"testing"

	. "github.com/cas/cas/testdata/testkit"
)

func TestAnOutputReplacesNoInput(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	files := map[string]string{"a.txt": "x^2", "f.csv": "id,file\n1,b.txt\n2,./a.txt\n", "j.resume": "f\nx\n", "c.yaml": "jobs: 1\n", "b.txt": "x"}
	for name, text := range files {
		s.write(name, text)
	}
	for _, script := range []string{
		"cas batch f.csv --output a.txt", "cas batch f.csv --output a.txt --shard 1/2", "cat f.csv | cas batch - --output a.txt",
		`echo '{"File":"a.txt"}' | cas batch - --output a.txt`, "cas batch j.resume --output j", "cas count x --config c.yaml --output c.yaml", "cas batch f.csv >>f.csv",
	} {
		s.fails(s.shell(script+" --mod 8"), 2, "input file")
	}
	s.fails(s.shell("cas count x --primes 2..9 --output j"), 2, "not a journal")
	for name, text := range files {
		if s.read(name) != text {
			t.Errorf("%s is now %q", name, s.read(name))
		}
	}
	if left := Must(os.ReadDir(s.work)); len(left) != len(files) {
		t.Errorf("left behind: %v", left)
	}
}

func TestAnAnswerReplacesAFileWholeOrNotAtAll(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	s.answers(s.shell("echo old >real; chmod 640 real; ln -s real F"), "")
	s.fails(s.run("roots", "0", "--mod", "10^100", "--list", "--timeout", "0.1s", "--output", "F"), 1, "--timeout")
	s.answers(s.shell("ls -A; cat F"), "F\nreal\nold\n")
	s.answers(s.shell("cas count x^2 --mod 16 --output F; cat real; ls -l real | cut -c1-10; cas count x --mod 2 --output /dev/stdout >>real; cat F"), "4\n-rw-r-----\n4\n1\n")
}

func TestAFilesNameChoosesItsFormat(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	s.answers(s.shell("for f in t.svg t.dot t.json; do cas tree x --mod 8 --output $f; head -c 4 $f; done; cas count x --mod 8 --output n.json; cat n.json"), `<svgdigr{"tr1`+"\n")
	s.fails(s.run("tree", "x", "--mod", "8", "--output", "t.png"), 2, ".png")
	s.fails(s.run("roots", "x", "--mod", "8", "--output", "r.svg"), 2, ".svg")
}

//go:build unix

package e2e

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/cas/cas/testdata/testkit"
)

func TestResumeAfterAKill(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	rows := "bad\n" + rowsOf(1500, "x^3") + "bad,x+,8\n"
	s.write("rows", rows)
	want := s.run("batch", "rows", "--format", "csv").out
	// Through a pipe the run cannot end before the kill. Each kill comes further on.
	for _, sent := range []int{len(rows) / 4, len(rows) / 2} {
		c := s.cas("batch", "-", "--output", "out.csv", "--resume")
		in, _ := s.converse(c)
		Must(io.WriteString(in, rows[:sent]))
		s.eventually("it has answered", func() bool { return strings.Count(s.read("out.csv"), "\n") >= strings.Count(rows[:sent], "\n")-1 })
		s.fails(s.shell("cas batch - --output out.csv --resume <<<f"), 2, "another run")
		s.fails(s.shell("cas count x --mod 8 --output out.csv"), 2, "another run")
		s.kill(c)
	}
	s.write("out.csv", s.read("out.csv")+"77,half a ro")
	before := s.read("out.csv")
	s.fails(s.shell("cat rows | cas batch - --output out.csv"), 2, "--resume")
	s.fails(s.shell("sed s/x^3/x^4/ rows | cas batch - --output out.csv --resume"), 2, "other input")
	s.fails(s.shell("cat rows | cas batch - --output out.csv --resume --algo factors"), 2, "other input")
	if s.read("out.csv") != before {
		t.Fatal("a refused run changed the file")
	}
	for range 2 {
		if r := s.shell("cat rows | cas batch - --output out.csv --resume"); r.code != 2 || s.read("out.csv") != want {
			t.Fatalf("got %+v, and %d bytes for %d", r, len(s.read("out.csv")), len(want))
		}
	}
	s.write("foreign", "precious\n")
	s.fails(s.run("batch", "rows", "--output", "foreign", "--resume"), 2, "no journal")
}

// The files in testdata/journal-1 were written by the first release. They must resume in every later one.
func TestResumeFromJournalVersion1(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	if err := os.CopyFS(s.work, os.DirFS("testdata/journal-1")); err != nil {
		t.Fatal(err)
	}
	for output, question := range map[string][]string{
		"primes.txt": {"count", "x^3 - 2", "--primes", "2..50", "-k", "2"},
		"rows.jsonl": {"batch", "rows.csv", "--mod", "9", "--shard", "1/2"},
	} {
		s.answers(s.run(append(question, "--output", output, "--resume")...), "")
		s.answers(s.run(question...), s.read(output))
		// Starting again would have begun the journal at no rows.
		if checkpoints := strings.Split(s.read(output+".resume"), "\n"); !strings.HasPrefix(checkpoints[1], `{"rows":1,`) {
			t.Errorf("%s was not resumed: %s", output, checkpoints[1])
		}
	}
}

func TestVersion1StartsAgainWhereItSkippedARow(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	if err := os.CopyFS(s.work, os.DirFS("testdata/journal-1")); err != nil {
		t.Fatal(err)
	}
	for output, question := range map[string][]string{
		"skipped.jsonl": {"batch", "skipped.csv", "--mod", "9"},
		"roots.txt":     {"roots", "x^3 - 2", "--primes", "2..50", "--format", "table"},
	} {
		s.answers(s.run(append(question, "--output", output, "--resume")...), "")
		s.answers(s.run(question...), s.read(output))
	}
}

func TestResumeKeepsNoAnswerToAnotherQuestion(t *testing.T) {
	s := withPlugins(t, "moody")
	for i, change := range [][2]string{
		{`echo x^2 >a; printf 'file,mod\na,8\n' >rows; cas batch rows`, `echo x^3 >a; cas batch rows`},
		{`printf 'f,p,k\nx^2,2,3\n' | cas batch -`, `printf 'f,k,p\nx^2,2,3\n' | cas batch -`},
		{`echo 'plugins.moody.options.Other = "a"' >c.toml; cas count x --primes 2..9 --algo moody --config c.toml`,
			`echo 'plugins.moody.options.Other = "b"' >c.toml; cas count x --primes 2..9 --algo moody --config c.toml`},
	} {
		rest := fmt.Sprint(" --resume --output out", i)
		s.answers(s.shell(change[0]+rest), "")
		s.answers(s.shell(change[0]+rest), "")
		s.fails(s.shell(change[1]+rest), 2, "other input")
	}
}

// counted is a row whose every answering the plugin notes.
const counted = "\"two\nlines\",x,do=count\n"

func TestResumeRetriesErrorsAndNothingElse(t *testing.T) {
	for _, format := range []string{"csv", "jsonl", "table"} {
		t.Run(format, func(t *testing.T) {
			s := withPlugins(t, "moody")
			s.write("rows", "id,f,opt\n"+counted+"b,x,do=fail\n"+counted+"d,x,do=fail\n"+counted)
			question := []string{"batch", "rows", "--mod", "8", "--algo", "moody", "--format", format}
			resume := func() result { return s.run(append(question, "--output", "out", "--resume")...) }
			s.fails(resume(), 1, "2 failed")
			s.fails(resume(), 1, "2 failed")
			s.write(filepath.Join(s.home, "mended"), "")
			s.answers(resume(), "")
			if asked := len(s.noted("asked")); asked != 3 {
				t.Errorf("3 rows were answered %d times", asked)
			}
			s.answers(s.run(question...), s.read("out"))
		})
	}
}

func TestAnswersBehindASlowRowSurviveAKill(t *testing.T) {
	s := withPlugins(t, "moody")
	s.write("rows", "id,f,opt\nslow,x,do=wait\n"+strings.Repeat(counted, 5))
	question := []string{"batch", "rows", "--mod", "8", "--algo", "moody", "--jobs", "2", "--output", "out", "--resume"}
	c := s.cas(question...)
	s.converse(c)
	s.eventually("the journal has them", func() bool { return strings.Count(s.read("out.resume"), `"kept"`) == 5 })
	s.kill(c)
	s.fails(s.run("count", "x", "--mod", "8", "--output", "out"), 2, "unfinished")
	s.write(filepath.Join(s.home, "mended"), "")
	s.answers(s.run(question...), "")
	if asked := len(s.noted("asked")); asked != 5 || strings.Count(s.read("out"), `"terms"`) != 6 {
		t.Errorf("5 rows were answered %d times, into %q", asked, s.read("out"))
	}
}

func TestResumeAfterAPowerCut(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	question := []string{"count", "x^3-2", "--primes", "2..999", "--output", "out", "--resume"}
	s.answers(s.run(question...), "")
	want := s.read("out")
	s.write("out", want[:len(want)-40]+strings.Repeat("\x00", 40))
	s.write("out.resume", s.read("out.resume")+"\x00\x00\x00")
	if s.answers(s.run(question...), ""); s.read("out") != want {
		t.Errorf("got %q", s.read("out"))
	}
	s.write("out", strings.Replace(want, "29\t1", "29\t2", 1))
	s.fails(s.run(question...), 2, "was changed")
}

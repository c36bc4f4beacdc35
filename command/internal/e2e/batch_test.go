//go:build unix

package e2e

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	. "github.com/cas/cas/testdata/testkit"
)

func TestTablesAsSpreadsheetsSaveThem(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	const want = `{"id":"a","count":"4"}` + "\n" + `{"id":"b","count":"3"}` + "\n"
	for _, table := range []string{
		"id,f,mod\na,x^2-1,8\nb,\"Mod(1, 9)*x^2\",\n",
		"My table, 2026\n\n ID ; F ;Modulus;;\na;'-x^2+1;8.0;;\n;;;;\nb;x^2;9\n",
		"sep=;\nid;Polynomial;P;K;Notes\na;x^2-1;2;3;\"two\nlines; \"\"quoted\"\"\"\nb;x^2;3;2;\n",
		"# comment\n\tid\tf\tmod\tMax Degree\n0\ta\tx^2-1\t8\t2\n\tid\tf\tmod\tMax Degree\n1\tb\tx^2\t9\n",
		`{"id":"a","f":[-1,"0",1],"coeffs":"asc","mod":8,"k":null}` + "\n\n" + `{"ID":"b","cmd":"count","algo":"roots","f":"x^2","p":3.0,"k":2},` + "\n",
	} {
		s.answers(s.run("batch", s.write("table", table)), want)
	}
	s.answers(s.run("batch", s.write("table", `{"id":12345678901234567891,"f":"0","mod":18446744073709551617}`)), `{"id":12345678901234567891,"count":"18446744073709551617"}`+"\n")
	s.answers(s.run("batch", s.write("table", "f,p,mod\nx^2,,\nx^2,3,\nx^2,,16\n"), "-p", "2", "-k", "2"), `{"row":1,"count":"2"}`+"\n"+`{"row":2,"count":"3"}`+"\n"+`{"row":3,"count":"4"}`+"\n")
	s.fails(s.run("batch", s.write("table", "id,f,mdo\n")), 2, `"mdo"`, `"mod"`)
	s.fails(s.run("batch", s.write("table", "x^2,8\n")), 2, "no header")
	s.fails(s.run("batch", s.write("table", "[\n{\"f\":\"x\"}]")), 2, "array")
	s.fails(s.run("batch", "table", "--output", "./table"), 2, "input file")
}

func TestBadRowsDoNotStopTheRest(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	for header, rows := range map[string]map[string]string{
		"id,f,mod": {
			"1,x,1.23E+18": "rounded", "1,x,1234567890123450000": "rounded", "1,#NAME?,8": "spreadsheet", "1,x,1,000": "no heading",
			`1,"x,8`: "quotation", "1,x,1.000": "decimal", "1,,8": "no polynomial", "1,x^99^99+x,8": "limit",
		},
		`{"id":"first","f":"x","mod":8}`: {
			`{"f":"x","mod":1e3}`: "rounded", `{"f":"x"`: "JSON", `x^2`: "JSON", `{"f":"x","mod":8,"mod":9}`: "twice", `{"f":"x","mod":8,"bakend":"gmp"}`: "backend",
			`{"file":"-","mod":8}`: "standard input", `{"f":"x","mod":8,"plugin-dir":"."}`: "whole run", `{"cmd":"config","f":"x"}`: "unknown command",
		},
	} {
		for row, want := range rows {
			last := map[bool]string{true: `{"id":"last","f":"x","mod":8}`, false: "last,x,8"}[header[0] == '{']
			r := s.run("batch", s.write("rows", header+"\n"+row+"\n"+last+"\n"))
			if r.code != 2 || !strings.Contains(r.out, want) || !strings.HasSuffix(r.out, `"line":2}`+"\n"+`{"id":"last","count":"1"}`+"\n") {
				t.Errorf("%s: got %+v, want an error with %q", row, r, want)
			}
		}
	}
	r := s.run("batch", s.write("rows", "f,p,timeout\n"+slow[0]+","+slow[2]+",0.1\nx,2,\n"))
	if r.code != 1 || !strings.Contains(r.out, "--timeout") || !strings.HasSuffix(r.out, `{"row":2,"count":"1"}`+"\n") {
		t.Errorf("got %+v", r)
	}
}

func TestUsersTextStaysText(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	s.write("rows", `{"id":"=x","f":"-x^2+1","mod":8}`+"\n"+`{"id":"@a,\u001b[2J","f":"+x","cmd":"roots","mod":4}`)
	s.answers(s.run("batch", "rows", "--format", "csv"),
		"id,f,count,other,error\n'=x,'-x^2+1,4,,\n"+`"'@a,\u001b[2J",'+x,1,"{""classes"":[{""residue"":""0"",""modulus"":""4""}]}",`+"\n")
	if r := s.run("batch", "rows", "--format", "table"); strings.Contains(r.out, "\x1b") || !strings.Contains(r.out, "-x^2+1") {
		t.Errorf("got %q", r.out)
	}
}

func TestAConversation(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	c := s.cas("batch", "-")
	in, out := s.converse(c)
	for k := range 20 {
		Must(fmt.Fprintf(in, `{"id":%d,"f":"0","p":2,"k":%[1]d}`+"\r\n", k))
		if got, want := Must(out.ReadString('\n')), fmt.Sprintf(`{"id":%d,"count":"%d"}`+"\n", k, 1<<k); got != want {
			t.Fatalf("got %q, want %q", got, want)
		}
	}
	if err := errors.Join(in.Close(), c.Wait()); err != nil {
		t.Error(err)
	}
}

func rowsOf(count int, f string) string {
	var b strings.Builder
	b.WriteString("id,f,mod\n")
	for i := range count {
		fmt.Fprintf(&b, "%d,%s-%d,%d\n", i, f, i%1000, 2+i%997)
	}
	return b.String()
}

func TestShardsUnderGNUParallel(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	Program(t, "parallel")
	s.write("rows", rowsOf(100, "x^2"))
	for _, question := range []string{"cas batch rows", "cas count x^3-2 --primes 10..2000"} {
		if r := s.shell("parallel --will-cite -q " + question + " --shard {}/3 --jobs 1 --output part{} ::: 1 2 3"); r.code != 0 {
			t.Fatalf("got %+v", r)
		}
		var sizes []int
		for _, part := range Must(filepath.Glob(filepath.Join(s.work, "part?"))) {
			sizes = append(sizes, strings.Count(s.read(filepath.Base(part)), "\n"))
		}
		if len(sizes) != 3 || slices.Max(sizes)-slices.Min(sizes) > 1 {
			t.Errorf("%s: the shards have %v rows", question, sizes)
		}
		s.answers(s.shell(`paste -d '\n' part1 part2 part3 | grep .`), s.shell(question).out)
	}
}

func TestALineWithTheColumnsIsARow(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	for table, ids := range map[string][]string{
		"id|f|mod\n#1|x^2|8\n# a note\n3|x|8\n": {"#1", "3"}, "id,f,mod\n# 1,x,8\n//a,x,8\n// one, note\n": {"# 1", "//a"},
		"id|f|mod\n#1|x\n": {"#1"}, "f,id\n# x^2,a\nx,b\n": {"b"},
	} {
		r := s.run("batch", s.write("rows", table), "--mod", "8")
		if r.code != 0 || strings.Count(r.out, "\n") != len(ids) || slices.ContainsFunc(ids, func(id string) bool { return !strings.Contains(r.out, `"`+id+`"`) }) {
			t.Errorf("%q: got %+v", table, r)
		}
	}
}

func TestColumnsThatMayBeTheExponent(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	for _, table := range []string{
		"f,p,precision\nx^2,2,4", "f,p,Power\nx^2,2,4", `{"f":"x^2","p":2,"exponent":4}`, "f,p,k,power\nx^2,2,4,9",
		"f,mod,e,n,N\nx^2,16,1,#N/A,3", "f,p,k,N\nx^2,2,4,7", `{"f":"x^2","mod":16,"n":[1]}`,
	} {
		s.answers(s.run("batch", s.write("rows", table)), `{"row":1,"count":"4"}`+"\n")
	}
	if r := s.run("batch", s.write("rows", "f,p,e\nx^2,2,4")); r.code != 2 || !strings.Contains(r.out, "may be the exponent") {
		t.Errorf("got %+v", r)
	}
	s.fails(s.run("batch", s.write("rows", "f,m\nx^2,4"), "--mod", "8"), 2, `"mod"`)
}

func TestOnePolynomialALine(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	const want = `{"row":1,"count":"4"}` + "\n" + `{"row":2,"count":"2"}` + "\n"
	s.answers(s.run("batch", s.write("rows", "# two\nx^2 - 1\n\nMod(1, 8)*x^2\n"), "--mod", "8"), want)
	s.answers(s.run("batch", s.write("rows", "[-1, 0, 1]\n0 0 1\n"), "--mod", "8", "--coeffs", "asc"), want)
	s.fails(s.run("batch", s.write("rows", "equation\nx^2\n"), "--mod", "8"), 2, "no header")
}

func TestTablesHaveHeadingsAndWords(t *testing.T) {
	s := &sandbox{TB: t}
	s.answers(inProcess(t, "roots", "x^3-2", "--primes", "29..37", "--list", "--format", "table"), "p\tanswer\n29\t26\n31\t4; 7; 20\n37\tnone\n")
	if r := inProcess(t, "factors", "x^2+1", "--primes", "5..5", "--format", "table"); !strings.Contains(r.out, "(x + 2) * (x + 3)") {
		t.Errorf("got %+v", r)
	}
}

func TestControlCharactersReachNoOutput(t *testing.T) {
	s := withPlugins(t, "moody")
	s.fails(s.run("tree", "1 0 1", "--coeffs", "asc", "--var", "x\x1b[2J", "--mod", "8", "--format", "svg"), 2, "control character")
	s.write("rows", `{"id":"a\u001b`+"\u009b\u202e\x7f"+`","f":"x","mod":8,"algo":"moody","opt":{"Other":"\u009b\u0007"}}`)
	for _, format := range []string{"csv", "table", "jsonl"} {
		if r := s.run("batch", "rows", "--format", format); r.code != 0 || strings.ContainsAny(r.out, "\x1b\a\u009b\u202e\x7f") {
			t.Errorf("%s: got %+q", format, r.out)
		}
	}
}

func TestSystemsInRows(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	for _, table := range []string{
		`{"f":["x = y","x^2 = 1"],"vars":["x","y"],"mod":8}`, "f,vars,mod,primitive\n\"x = y, z\",x y z,8,yes",
		"f,mod,primitive,cars\nx^2,16,perhaps,2", // the first release ignored both columns
	} {
		s.answers(s.run("batch", s.write("rows", table)), `{"row":1,"count":"4"}`+"\n")
	}
	s.answers(s.run("batch", s.write("rows", "x = y, x^2 = 1\n"), "--vars", "x,y", "--mod", "8"), `{"row":1,"count":"4"}`+"\n")
	s.answers(s.run("count", "x^(p-1) = y^2", "--vars", "x,y", "--primes", "3..5"), "3\t5\n5\t9\n")
	s.fails(s.run("count", "x = 1, y = 2", "--mod", "8"), 2, "--vars x,y")
}

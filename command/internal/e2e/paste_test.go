//go:build unix

package e2e

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	. "github.com/cas/cas/testdata/testkit"
)

// Each printed root or factor is given to gp, with a condition on it as r.
func TestOutputPastesIntoGP(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	gp := Program(t, "gp")
	printed := regexp.MustCompile(`(?m)^ *[xf] [=≡] (.*?)(?: \(mod .*|: \d+ times)?$`)
	for question, condition := range map[string]string{
		"roots (x^2-5)^2*(121*x-3) --algo padic -p 11 -k 6": "padicprec(r, 11) == 6 && (r^2-5)*(121*r-3) == 0",
		"roots x^2-a --algo padic -p 3 --ext a^2+1":         "(r^2-a) % (a^2+1) == 0",
		"roots x^2-1-3*t --field GF(7) --mod t^5":           "serprec(r, t) == 5 && (r^2-1-3*t)*Mod(1,7) == 0",
		"roots x^2-1-t --field Q":                           "r^2-1-t == 0",
		"roots x^2-2-t --field Q[a]/(a^2-2) --terms 4":      "subst(r^2-2-t, a, Mod(a, a^2-2)) == 0",
		"roots x^2-t --field GF(5) --mod (t-4)^3":           "(r^2-t)*Mod(1,5) % (t-4)^3 == 0",
		"roots x^2-2 --mod 9 --ext a^2+1":                   "(r^2-2)*Mod(1,9) % (a^2+1) == 0",
		"factors 3*(3*x+1)*(x-1)^3*(x^2+1)^2 --mod 81":      "(r-3*(3*x+1)*(x-1)^3*(x^2+1)^2)*Mod(1,81) == 0",
		"factors x^5-1 --mod 4 --ext a^2+a+1":               "(r-x^5+1)*Mod(Mod(1,4), a^2+a+1) == 0",
	} {
		found := printed.FindAllStringSubmatch(s.run(strings.Fields(question)...).out, -1)
		script := "x; t; a;\n"
		for _, match := range found {
			script += "r = " + match[1] + "; print(" + condition + ")\n"
		}
		c := s.command(gp, "-q", "-f")
		c.Stdin = strings.NewReader(script)
		if r := s.finish(c); len(found) == 0 || r.out != strings.Repeat("1\n", len(found)) {
			t.Errorf("%s: gp gave %+v for\n%s", question, r, script)
		}
	}
}

func TestPlainWords(t *testing.T) {
	s := &sandbox{TB: t}
	s.answers(inProcess(t, "roots", "x^3-x", "--mod", "6"), "6 roots modulo 6, in 1 class:\nevery x\n")
	s.answers(inProcess(t, "roots", "x^2-2", "--field", "Q"), "0 roots in Q[[t]]\n")
}

func TestWhatATextStatesIsTaken(t *testing.T) {
	s := &sandbox{TB: t}
	for _, c := range []struct{ text, flags, want string }{
		{`x + y = 3 \\ xy = 2`, "--vars x,y --mod 35", "[1, 2]\n[2, 1]\n[16, 22]\n[22, 16]\n"},
		{"{Mod[x,3]==2, Mod[x,5]==3}", "--vars x", "8\n"},
		{"[x - Mod(2,3), x - Mod(3,5)]", "--vars x", "8\n"},
		{"[x - Mod(2,4), y - Mod(3,8)]", "--vars x,y --mod 2", "[0, 1]\n"},
		{"(x-1) (mod 4), y (mod 8)", "--vars x,y", "[1, 0]\n[5, 0]\n"},
		{"x = x^2 = 1", "--vars x --mod 8", "1\n"},
		{"Solve[{x == 1, y == 2}, {y, x}, Modulus -> 7]", "", "[2, 1]\n"},
		{"solve_mod([y == 1, x == 2], 7)", "", "[2, 1]\n"},
		{"msolve(x^2 = 2, 7)", "", "3\n4\n"},
		{"x[1] = 2, x_2 = 3", "--vars x[1],x[2] --mod 5", "[2, 3]\n"},
		{"x - Mod(Mod(1,3)*a, Mod(1,3)*a^2 + Mod(1,3))", "", "a\n"},
		{"x + 0x1b", "-p 7 --ext a^2+1", "1\n"},
	} {
		s.answers(inProcess(t, append([]string{"roots", c.text, "--list"}, strings.Fields(c.flags)...)...), c.want)
	}
}

func TestARefusalPointsToWhatWasMeant(t *testing.T) {
	s := &sandbox{TB: t}
	for question, words := range map[string]string{
		"x+0x1b -p 2 --ext 8":                                    "a^4 + a^3 + a + 1",
		"x+0x1b --field GF(256)":                                 "element",
		"x -p 2 --ext 0x11b":                                     "bits of a polynomial",
		"x^2-a -p 3 --ext 2":                                     "--ext 'a^2+1'",
		"x^2-2 --field Q_7":                                      "--algo padic -p 7",
		"x^2-2 --field Z/8Z":                                     "--mod 8",
		"x=1/2*a --mod 8 --ext a^2-5":                            "not invertible",
		"polcyclo(4000037) --mod 49 --max-memory 20MiB":          "max-memory",
		"polcyclo(4000037)+y --vars x,y --mod 49":                "limit",
		"polcyclo(4000037,x+1) --mod 49 --max-memory 200MiB":     "max-memory",
		"(x+y+z+1)^60+x --vars x,y,z --mod 49 --max-memory 2MiB": "max-memory",
	} {
		s.fails(inProcess(t, strings.Fields("count "+question)...), 2, words)
	}
	for field, flags := range map[string]string{"GF(9)": "-p 3 --ext 2 in", "GF(3)[a]/(a^2+1)": "-p 3 --ext 'a^2 + 1' in", "GF(5)": "-p 5 in"} {
		if r := inProcess(t, "roots", "x^2-1", "--field", field); r.code != 0 || !strings.Contains(r.err, flags) {
			t.Errorf("%s: got %+v", field, r)
		}
	}
}

// Each class that is printed over the integers of an extension, given back, has its share of the roots.
func TestOurClassesPasteBack(t *testing.T) {
	for _, c := range [][3]string{{"x^2-5", "125", "a^2-5"}, {"x^2-x-1", "8", "a^2-5"}, {"x^2-2", "8", "a^2-8"}, {"x^2", "27", "a^2+a+1"}} {
		flags := []string{"--mod", c[1], "--ext", c[2]}
		lines := strings.Split(strings.TrimSpace(inProcess(t, append([]string{"roots", c[0]}, flags...)...).out), "\n")
		var pasted []string
		for _, class := range lines[1:] {
			pasted = append(pasted, strings.Split(inProcess(t, append([]string{"roots", class, "--list"}, flags...)...).out, "\n")...)
		}
		want := strings.Split(inProcess(t, append([]string{"roots", c[0], "--list"}, flags...)...).out, "\n")
		slices.Sort(pasted)
		slices.Sort(want)
		if len(want) < 3 || !slices.Equal(slices.Compact(pasted), want) {
			t.Errorf("%v: %q give %q, want %q", c, lines, pasted, want)
		}
	}
}

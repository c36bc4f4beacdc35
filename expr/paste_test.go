package expr_test

import (
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	. "github.com/cas/cas/testdata/testkit"
)

// randomSum has distinct monomials, the first of which is not 1.
func randomSum(random *rand.Rand, unknowns, terms int) (sum []term) {
	for len(sum) < terms {
		t := term{pick[int64](random, 1, -1, 2, -3, 1+random.Int64N(2000)), make([]int, unknowns)}
		for i := range t.exponents {
			t.exponents[i] = pick(random, 0, 0, 1, 1, 2, 11)
		}
		isRepeated := slices.ContainsFunc(sum, func(other term) bool { return slices.Equal(other.exponents, t.exponents) })
		if !isRepeated && (len(sum) > 0 || slices.Max(t.exponents) > 0) {
			sum = append(sum, t)
		}
	}
	return sum
}

func randomSystem(random *rand.Rand, f form, unknowns []string) system {
	s, modulus := system{unknowns: unknowns}, int64(0)
	for i := range 2 + random.IntN(3) {
		if f.hasOwnModuli() || i == 0 && strings.Contains(f.whole, "$M") {
			modulus = 2 + random.Int64N(50)
		}
		e := equation{left: randomSum(random, len(unknowns), 2+random.IntN(3)), modulus: modulus}
		switch constant := make([]int, len(unknowns)); {
		case f.isBare():
		case f.isRemainder():
			e.right = []term{{random.Int64N(modulus), constant}}
		default:
			e.right = pick(random, nil, []term{{random.Int64N(19) - 9, constant}}, randomSum(random, len(unknowns), 1+random.IntN(2)))
		}
		s.equations = append(s.equations, e)
	}
	return s
}

// A reading is an equation's terms, by their exponents, and its modulus under the key "mod".
type reading = map[string]int64

func (s system) meaning() (readings []reading) {
	for _, e := range s.equations {
		r := reading{"mod": e.modulus}
		for _, t := range e.left {
			r[fmt.Sprint(t.exponents)] += t.coefficient
		}
		for _, t := range e.right {
			r[fmt.Sprint(t.exponents)] -= t.coefficient
		}
		maps.DeleteFunc(r, func(_ string, c int64) bool { return c == 0 })
		readings = append(readings, r)
	}
	return readings
}

// read gives a modulus that only the last equation states to them all, as a question does.
func read(t *testing.T, text string, unknowns []string) (readings []reading, _ error) {
	equations, err := expr.ParseSystem(text, unknowns, nil, core.Limits{})
	for _, e := range equations {
		r := reading{}
		modulus, _ := e.Modulus()
		if modulus == nil {
			modulus, _ = equations[len(equations)-1].Modulus()
		}
		known := Power(2, 0)
		if modulus != nil {
			if known, err = modulus.Integer(core.Limits{}); err != nil {
				return nil, err
			}
			r["mod"] = known.Int64()
		}
		for _, term := range Must(e.SparseTerms(t.Context(), unknowns, known)) {
			exponents := make([]int, len(unknowns))
			for i, v := range term.Variables {
				exponents[v] = term.Exponents[i]
			}
			r[fmt.Sprint(exponents)] = term.Coefficient.Num().Int64()
		}
		readings = append(readings, r)
	}
	return readings, err
}

func checkReading(t *testing.T, text string, s system, isSure bool) {
	t.Helper()
	got, err := read(t, text, s.unknowns)
	switch {
	case err != nil && (isSure || !errors.Is(err, core.ErrRefused)):
		t.Fatalf("%q is not read: %v", text, err)
	case err == nil && !slices.EqualFunc(got, s.meaning(), maps.Equal):
		t.Fatalf("%q is misread:\n got %v\nwant %v", text, got, s.meaning())
	}
}

var alphabets = [][]string{{"x", "y"}, {"x", "y", "z"}, {"a", "b", "c"}, {"x[1]", "x[2]"}, {"u1", "u2", "v"}, {"alpha", "beta"}}

func TestAPrintedSystemReadsBackOrIsRefused(t *testing.T) {
	for i, d := range dialects {
		t.Run(d.name, func(t *testing.T) {
			random := Random(uint64(i))
			for range 60 {
				for _, f := range d.forms {
					s := randomSystem(random, f, pick(random, alphabets...))
					checkReading(t, f.print(pick(random, d.hands...), s), s, f.isSure)
				}
			}
		})
	}
}

// printedBy runs a script that prints each system in several ways, with a line of @ after each.
func printedBy(t *testing.T, command *exec.Cmd, unknowns [][]string, f form, ways int, script func(system) string) {
	random, whole := Random(7), ""
	var systems []system
	for i := range 12 {
		systems = append(systems, randomSystem(random, f, unknowns[i%len(unknowns)]))
		whole += script(systems[i])
	}
	command.Stdin = strings.NewReader(whole)
	output, err := command.CombinedOutput()
	texts := strings.Split(string(output), "@\n")
	if err != nil || len(texts) != ways*len(systems)+1 {
		t.Fatalf("%v printed %d texts: %v\n%.2000s", command, len(texts)-1, err, output)
	}
	for i, text := range texts[:len(texts)-1] {
		checkReading(t, text, systems[i/ways], true)
	}
}

func TestWhatPARIPrints(t *testing.T) {
	command := exec.CommandContext(t.Context(), Program(t, "gp"), "-q", "-f")
	printedBy(t, command, [][]string{{"x", "y"}, {"u1", "u2", "v"}}, form{equation: "$L"}, 4, func(s system) string {
		list := "w = [" + strings.Join(tight.each(s, "$L"), ",") + "];\n"
		return list + `print(w, "\n@"); print(w~, "\n@"); print(Mat(w~), "\n@"); print(strtex(w), "\n@");` + "\n"
	})
}

func TestWhatSingularPrints(t *testing.T) {
	printedBy(t, Singular(t), [][]string{{"x", "y", "e"}, {"x(1)", "x(2)"}, {"u1", "u2"}}, form{equation: "$L"}, 4, func(s system) string {
		const script = `ring r = 0, (%s), dp; ideal i = %s; i; "@"; i*1; "@"; short = 0; print(i); "@"; string(i); "@"; kill r;`
		return fmt.Sprintf(script+"\n", strings.Join(s.unknowns, ","), strings.Join(tight.each(s, "$L"), ","))
	})
}

func TestWhatSymPyPrints(t *testing.T) {
	python := os.Getenv("PYTHON")
	if python == "" {
		python = Program(t, "python3")
	}
	if exec.CommandContext(t.Context(), python, "-c", "import importlib.util as u; assert u.find_spec('sympy')").Run() != nil {
		Missing(t, python+" has no SymPy")
	}
	const start = "from sympy import *\nx, y, u1, u2, alpha, beta = symbols('x y u1 u2 alpha beta')\nz = IndexedBase('z')\n"
	unknowns := [][]string{{"x", "y"}, {"z[1]", "z[2]"}, {"u1", "u2"}, {"alpha", "beta"}}
	printedBy(t, exec.CommandContext(t.Context(), python, "-"), unknowns, form{equation: "$L"}, 9, func(s system) string {
		return start + "w = [" + strings.Join(pythons.each(s, "$L"), ",") + "]\n" + `eqs = [Eq(f, 0) for f in w]
for text in (w, Matrix(w), Matrix(w).T, eqs, latex(w), latex(eqs), latex(Matrix(w)), latex(Matrix(w).T), latex(Matrix(w), mat_str="array")):
    print(text, "\n@")
`
	})
}

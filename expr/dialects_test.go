package expr_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// This file prints systems as other programs and people do. It shares nothing with the reader.

type term struct {
	coefficient int64
	exponents   []int
}

// An equation says that two sums agree. Without a right side it is a bare polynomial.
type equation struct {
	left, right []term
	modulus     int64
}

type system struct {
	unknowns  []string
	equations []equation
}

// A hand is how a dialect writes a sum.
type hand struct {
	times, coefficientTimes, power, space, leadingMinus string
	name                                                func(string) string
}

func asItIs(name string) string { return name }

func (h hand) sum(terms []term, unknowns []string) string {
	var b strings.Builder
	for i, t := range terms {
		var factors []string
		for v, e := range t.exponents {
			if e == 1 {
				factors = append(factors, h.name(unknowns[v]))
			} else if e > 1 {
				factors = append(factors, h.name(unknowns[v])+fmt.Sprintf(h.power, e))
			}
		}
		text, size := strings.Join(factors, h.times), max(t.coefficient, -t.coefficient)
		if text == "" {
			text = fmt.Sprint(size)
		} else if size != 1 {
			text = fmt.Sprint(size, h.coefficientTimes, text)
		}
		switch {
		case i == 0 && t.coefficient < 0:
			b.WriteString(h.leadingMinus)
		case t.coefficient < 0:
			b.WriteString(h.space + "-" + h.space)
		case i > 0:
			b.WriteString(h.space + "+" + h.space)
		}
		b.WriteString(text)
	}
	if len(terms) == 0 {
		return "0"
	}
	return b.String()
}

// each returns the equations in a format that takes the two sides and the modulus, or one polynomial.
func (h hand) each(s system, format string) (texts []string) {
	for _, e := range s.equations {
		text := strings.NewReplacer("$L", h.sum(e.left, s.unknowns), "$R", h.sum(e.right, s.unknowns), "$M", fmt.Sprint(e.modulus)).Replace(format)
		texts = append(texts, text)
	}
	return texts
}

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

// A form is one way to print systems of one kind. Each $ in equation is a side or the modulus; in whole, $E is the equations, $V the unknowns and $M the modulus.
type form struct {
	equation, joint, whole string
	// isSure says that it has one reading, so that it may not be refused.
	isSure bool
}

func (f form) isBare() bool       { return !strings.Contains(f.equation, "$R") }
func (f form) hasOwnModuli() bool { return strings.Contains(f.equation, "$M") }

// isRemainder says that the right side must be a least residue.
func (f form) isRemainder() bool {
	return f.hasOwnModuli() && strings.Index(f.equation, "$M") < strings.Index(f.equation, "$R")
}

type dialect struct {
	name  string
	hands []hand
	forms []form
}

func lowered(name string) string {
	if stem, index, found := strings.Cut(name, "["); found {
		return stem + "_{" + strings.TrimSuffix(index, "]") + "}"
	}
	if len(name) > 2 {
		return `\` + name + " "
	}
	return name
}

var (
	starred = hand{"*", "*", "^%d", " ", "-", asItIs}
	tight   = hand{"*", "*", "^%d", "", "-", asItIs}
	pythons = hand{"*", "*", "**%d", " ", "-", asItIs}
	spaced  = hand{" ", " ", "^%d", " ", "-", asItIs}
)

var dialects = []dialect{
	{"LaTeX", []hand{{" ", "", "^{%d}", " ", "-", lowered}, {" ", " ", "^{%d}", " ", "- ", lowered}, {` \cdot `, `\,`, "^%d", "", "-", lowered}}, []form{
		{"$L = $R", ` \\ `, "$E", true},
		{"$L = $R", `\\`, `\begin{cases}$E\end{cases}`, true},
		{"$L &= $R", ", \\\\[2pt]\n", "\\begin{align*}\n$E.\n\\end{align*}", true},
		{`$L &\equiv $R \pmod{$M}`, ` \\ `, `\begin{aligned} $E \end{aligned}`, true},
		{`$L & = & $R`, ` \\ `, `\left\{\begin{array}{rcl} $E \end{array}\right. \pmod{$M}`, true},
		{`$L &= $R \tag{7} \label{eq:a}`, "\\\\\n", `\begin{alignat}{2} $E \end{alignat}`, true},
		{`$L \equiv $R \ (\text{mod } $M)`, `,\quad `, `\[ $E \]`, true},
		{"$L = $R", `\quad\text{and}\quad `, "$$ $E $$", true},
		{"$L = $R", ` \land `, `{\displaystyle $E}`, true},
		{"$L = $R", ` \qquad `, `\( $E \)`, true},
		{`$L \bmod $M = $R`, `;\ `, "$E", true},
		{"$ $L = $R $", " and ", "$E", true},
		{"$L", `\\`, `\left[\begin{matrix}$E\end{matrix}\right]`, true},
		{"$L", ` & `, `\left[\begin{matrix}$E\end{matrix}\right]`, true},
		{"$L", ", ", `\langle $E \rangle`, true},
		{"$L", `, \  `, `\left[ $E\right]`, true},
		{"$L", ` \\ `, "$E", false},
		{"$L", ` \quad `, "$E", false},
		{"$ $L $", " ", "$E", false},
		{"$L = $R", ` \; `, "$E", false},
		{"$L = $R", " ", "$E", false},
		{"& $L", ` \\ `, `\begin{gathered}$E\end{gathered}`, false},
	}},
	{"Mathematica", []hand{spaced, starred}, []form{
		{"$L == $R", ", ", "{$E}", true},
		{"$L == $R", " && ", "Out[3]= $E", true},
		{"$L == $R", " ∧ ", "$E", true},
		{"$L == $R", ",\n  ", "In[1]:= Solve[{$E}, {$V}, Modulus -> $M]", true},
		{"$L == $R", " && ", "Reduce[$E, {$V}, Modulus → $M]", true},
		{"Mod[$L, $M] == $R", ", ", "eqs = {$E};", true},
		{"$L == $R", ", ", "And[$E] (* a system *)", true},
		{"$L", ", ", "{$E}", true},
		{"$L == $R", ", ", "{$E}, {$V}", false},
	}},
	{"Maple", []hand{tight, starred}, []form{
		{"$L = $R", ", ", "> msolve({$E}, $M);", true},
		{"$L = $R", ", ", "sys := {$E}:", true},
		{"$L mod $M = $R", " and ", "$E", true},
		{"$L", ", ", "<$E>", true},
		{"$L", "], [", "Matrix([[$E]])", true},
		{"$L", ",", "Vector(3,[$E])", false},
	}},
	{"Sage", []hand{starred}, []form{
		{"$L == $R", ", ", "sage: solve_mod([$E], $M)", true},
		{"$L == $R", ", ", "solve_mod([$E], $M, solution_dict=True)", true},
		{"$L == $R", ",\n ", "[$E]", true},
		{"$L", ", ", "Ideal ($E) of Multivariate Polynomial Ring in $V over Integer Ring", true},
		{"$L", ", ", "Ideal ($E) of Multivariate Polynomial Ring in $V over Ring of integers modulo $M", true},
		{"$L", ", ", "I = R.ideal([$E])", true},
		{"$L == $R", ", ", "[$E], $M", false},
	}},
	{"SymPy", []hand{pythons}, []form{
		{"Eq($L, $R)", ", ", ">>> [$E]", true},
		{"Eq($L, $R)", " & ", "$E", true},
		{"Eq(Mod($L, $M), $R)", ", ", "($E,)", true},
		{"($L) % $M == $R", " and ", "$E", true},
		{"$L", "],\n[", "Matrix([\n[$E]])", true},
		{"'$L'", ", ", "[$E]", true},
		{"$L", ", ", "GroebnerBasis([$E], $V, modulus=$M, order='lex')", true},
		{"Eq($L, $R)", " ", "$E", false},
	}},
	{"PARI", []hand{starred, tight}, []form{
		{"$L", ", ", "%4 = [$E]~", true},
		{"$L", "; ", "? w = [$E] \\\\ the whole system", true},
		{"Mod(1, $M)*($L)", ", ", "[$E]", true},
		{"$L == $R", " && ", "\\\\ solve these equations\n$E", true},
		{"$L", "; \\\\ one more\n", "$E", true},
		{"$L == $R", "; \\\\ ", "$E", false},
	}},
	{"Singular", []hand{tight}, []form{
		{"$L", ",\n", "$E", true},
		{"$L", ",", "ideal i = $E; // the system", true},
		{"_[#]=$L", "\n", "$E", true},
		{"$L", ",", "ideal($E)", true},
		{"poly f# = $L;", "\n", "$E", true},
	}},
	{"Magma", []hand{starred}, []form{
		{"$L", ",\n    ", "[\n    $E\n]", true},
		{"$L", ", ", "> I := ideal<R | $E>;", true},
		{"$L eq $R", " and ", "$E", true},
		{"$L", ",\n    ", "Ideal of Polynomial ring of rank 2 over Integer Ring\nOrder: Lexicographical\nVariables: $V\nBasis:\n[\n    $E\n]", true},
	}},
	{"a forum", []hand{spaced, {" ", "", "^%d", "", "−", asItIs}, {"·", "", "^%d", " ", "-", asItIs}}, []form{
		{"$L = $R", "\n", "$E", true},
		{"$L = $R", "\r\n\r\n", "```\n$E\n```", true},
		{"$L ≡ $R (mod $M)", "\n", "$E", true},
		{"$L ≡ $R mod $M", "\n", "$E.", true},
		{"$L = $R", "\n", "$E\n(mod $M)", true},
		{"($L) (mod $M)", ", ", "$E", true},
		{"(#) $L = $R", "\n", "$E", false},
		{"(#)$L = $R", "\n", "$E", false},
		{"(#) $L", ", ", "$E", false},
		{"(@) $L = $R", "\n", "$E", false},
		{"#. $L = $R", "\n", "$E", false},
		{"#) $L = $R", "\n", "$E", true},
		{"E#: $L = $R", "\n", "$E", true},
		{"Eq. #: $L = $R", "; ", "$E", true},
		{"f# = $L", "\n", "$E", true},
		{"• $L = $R", "\n", "$E", true},
		{"> $L = $R", "\n", "$E", true},
		{"- $L = $R", "\n", "$E", false},
		{"- $ $L = $R $", "\n", "$E", true},
		{"$L = $R (#)", "\n", "$E", false},
		{"$L = $R    [#]", "\n", "$E", false},
		{"$L = $R\n(#)", "\n", "$E", false},
		{"$L = $R --- (#)", "\n", "$E", false},
		{"$L = $R ... (#)", "\n", "$E", false},
		{"$L ≡ $R [$M]", "\n", "$E", false},
		{"$L ≡ $R($M)", ", ", "$E", false},
		{"$L = $R", "\t", "$E", true},
		{"$L = $R", "   ", "$E", false},
		{"$L", "\t", "$E", false},
		{"    $L", "\n", "$E", false},
		{"$L", "\n", "$E\n$M", false},
		{"$L", "\n", "$E\nmodulus = $M", false},
		{"$L = $R", ", ", "$E, $M", false},
	}},
}

func (f form) print(h hand, s system) string {
	texts := h.each(s, f.equation)
	for i := range texts {
		texts[i] = strings.NewReplacer("#", fmt.Sprint(i+1), "@", string(rune('a'+i))).Replace(texts[i])
	}
	return strings.NewReplacer("$E", strings.Join(texts, f.joint), "$V", strings.Join(s.unknowns, ", "), "$M", fmt.Sprint(s.equations[0].modulus)).Replace(f.whole)
}

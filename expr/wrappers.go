package expr

import (
	"math/big"
	"slices"
	"strings"

	"github.com/cas/cas/internal/report/refuse"
)

// This file reads what other programs put round a list of equations: a constructor, a call of a solver, a description of the ring.

var (
	containers = strings.Fields(`ideal Ideal Matrix matrix ImmutableMatrix ImmutableDenseMatrix MutableDenseMatrix Mat Vector vector
		And List Tuple FiniteSet Set array`)
	// solvers take the equations and then the unknowns, and modularSolvers the modulus last.
	solvers        = strings.Fields("Solve Reduce Roots solve groebner GroebnerBasis")
	modularSolvers = strings.Fields("solve_mod msolve polrootsmod polynomial_congruence")
	// idleOptions do not change what the solutions are.
	idleOptions = strings.Fields("solution_dict dict set order MonomialOrder")
)

func holdsEquations(name string) bool {
	return slices.Contains(containers, name) || slices.Contains(solvers, name) || slices.Contains(modularSolvers, name)
}

// A naming is the unknowns that a text lists. isImplied says that they are all its variables.
type naming struct {
	names     []string
	at        int
	isImplied bool
}

var (
	idealStart = pattern(`^(?:Principal ideal|\w+\.ideal) ?\(`)
	sageRing   = pattern(`^of (?:Multi|Uni)variate Polynomial Ring in ([\w, \[\]]+?) over ([^\r\n]*)`)
	magmaRing  = pattern(`^Ideal of Polynomial ring of rank \d+ over ([^\r\n]*)\s+(?:Order: [^\r\n]*\s+)?Variables: ([^\r\n]*)\s+(?:[^\r\n:\[]*\s+)?(?:Groebner b|B)asis:`)
	// residueRing matches the names of Z/n, and exactRing those of Z and Q.
	residueRing = pattern(`^(?:Finite [Ff]ield of size |(?:Residue class r|R)ing of integers modulo |GF\(|IntegerRing\()(\d+)\)?(?: \(using \w+\))?\s*$`)
	exactRing   = pattern(`^(?:Integer Ring|Rational Field)\s*$`)
)

// wrapper reads one that starts at the current word, and reports whether there was one.
func (p *parser) wrapper() bool {
	if p.unknowns.has(p.token.text) {
		return false
	}
	if strings.Contains(p.upcoming(), "ideal") && idealStart().MatchString(p.upcoming()) {
		p.skip(strings.Index(p.upcoming(), "ideal"))
	}
	name, first := p.token.text, len(p.items)
	if !holdsEquations(name) {
		return false
	}
	next := p.ahead(1)
	switch {
	case name == "Ideal" && next.kind == word:
		return p.magmaIdeal()
	case name == "ideal" && next.is('<'):
		p.magmaConstructor()
	case !next.opens():
		return false
	case slices.Contains(containers, name):
		p.advance()
		p.checkSigns(p.bracketed())
		p.sageSuffix(first)
	default:
		p.solver()
	}
	return true
}

// magmaConstructor reads ideal<R | f, g>.
func (p *parser) magmaConstructor() {
	p.advance()
	opening := p.open()
	if p.advance(); !p.take('|') {
		p.fail("expected a ring's name and |")
	}
	l := &list{splitsLines: true}
	p.readList(l)
	p.checkSigns(l)
	p.close(opening)
}

// magmaIdeal reads one as Magma prints it.
func (p *parser) magmaIdeal() bool {
	at, first := p.token.at, len(p.items)
	match := magmaRing().FindStringSubmatch(p.lexer.text[at:])
	if match == nil {
		return false
	}
	if p.skip(len(match[0])); !p.is('[') {
		p.fail("expected the basis in brackets")
		return true
	}
	p.checkSigns(p.bracketed())
	p.inRing(first, at, match[2], match[1])
	return true
}

func (p *parser) sageSuffix(first int) {
	at := p.token.at
	if p.kind != word || !strings.HasPrefix(p.upcoming(), "of ") {
		return
	}
	if match := sageRing().FindStringSubmatch(p.lexer.text[at:]); match != nil {
		p.inRing(first, at, match[1], match[2])
		p.skip(len(match[0]))
	}
}

// inRing notes the polynomial ring of the items from the first on.
func (p *parser) inRing(first, at int, variables, base string) {
	names, err := ParseUnknowns(variables)
	if err != nil {
		p.failAt(at, "cannot read the variables of this ring")
	}
	p.nameUnknowns(naming{names: names, at: at})
	if exactRing().MatchString(base) {
		return
	}
	match := residueRing().FindStringSubmatch(base)
	if match == nil {
		p.failAt(at, "the ring %s is not Z, Q or Z/n; give the generators alone, and the ring by flags", refuse.Excerpt(base))
		return
	}
	modulus := &node{op: number, at: at, value: new(big.Int).Set(p.decimal(match[1]))}
	for _, item := range p.items[first:] {
		root := item.root
		item.root, item.implied = *knownModulo(&root, modulus, at), modulus
	}
}

func (p *parser) nameUnknowns(n naming) {
	if p.named.names != nil && !slices.Equal(p.named.names, n.names) {
		p.failAt(n.at, "a second list of unknowns")
	}
	p.named = n
}

// solver reads a call such as Solve[{...}, {x, y}, Modulus -> 28] or solve_mod([...], 28).
func (p *parser) solver() {
	name := p.advance().text
	opening := p.open()
	outer, l := p.list, &list{splitsLines: true, isCall: true}
	p.readList(l)
	p.checkSigns(l)
	p.newStatement()
	p.list = l
	named := naming{at: p.token.at, isImplied: true}
	takesModulus := slices.Contains(modularSolvers, name)
	for p.take(',') && !p.closes() {
		second := p.ahead(1)
		switch {
		case p.kind == word && (second.is('=') || second.kind == mapsTo):
			p.option(name)
		case takesModulus && !p.is('{'):
			p.stateModulus()
		case p.token.text == "Integers" && p.kind == word:
			p.advance()
		default:
			named.names, named.isImplied = append(named.names, p.listedNames()...), false
		}
	}
	if takesModulus && p.expr.stated == nil {
		p.fail("%s takes the equations and a modulus", name)
	}
	p.list = outer
	p.close(opening)
	p.nameUnknowns(named)
	if p.expr.stated != nil {
		p.stateForAll(l.first, p.expr.stated)
	}
}

func (p *parser) option(function string) {
	option := p.advance()
	p.advance()
	switch {
	case option.text == "Modulus" || option.text == "modulus":
		p.stateModulus()
	case option.text == "domain":
		p.enclosed(p.domain)
	case slices.Contains(idleOptions, option.text):
		p.enclosed(func() { p.advance() })
	default:
		p.failAt(option.at, "unknown option %s of %s", refuse.Excerpt(option.text), function)
	}
}

// listedNames reads one name, or several in brackets.
func (p *parser) listedNames() (names []string) {
	if !p.opens() {
		if p.kind != word {
			p.fail("expected an unknown's name")
		}
		return []string{p.advance().text}
	}
	opening := p.open()
	for ok := true; ok && p.kind == word; ok = p.take(',') {
		names = append(names, p.advance().text)
	}
	p.close(opening)
	return names
}

package question

import (
	"slices"

	"github.com/cas/cas/plugins"
)

// Verbs are the commands that ask a question.
var Verbs = []plugins.Verb{plugins.Count, plugins.Roots, plugins.Factors, plugins.Zeta, plugins.Tree}

// rings are those in which a question is asked, in the order of the manual's table. A prime power counts as any modulus.
var rings = []plugins.Ring{plugins.Modular, plugins.PAdic, plugins.Series, plugins.System, plugins.PAdicSystem}

// ringWords has the name of each, and how a user asks for it.
var ringWords = map[plugins.Ring]struct{ name, chosenBy string }{
	plugins.Modular:     {"Z/M", "--mod M"},
	plugins.PAdic:       {"Z_p", "--algo padic -p P"},
	plugins.Series:      {"F[t]/(m), F[[t]]", "--field F"},
	plugins.System:      {"(Z/M)^n", "--vars x,y --mod M"},
	plugins.PAdicSystem: {"Z_p^n", "--vars x,y --algo padic -p P"},
}

// A pair is a verb in a ring.
type pair struct {
	verb plugins.Verb
	ring plugins.Ring
}

func pairOf(a *plugins.Algorithm) pair {
	if a.Ring == plugins.PrimePower {
		return pair{a.Verb, plugins.Modular}
	}
	return pair{a.Verb, a.Ring}
}

// withUnknowns returns the pair in several unknowns.
func (p pair) withUnknowns() pair {
	if p.ring.IsPAdic() {
		return pair{p.verb, plugins.PAdicSystem}
	}
	return pair{p.verb, plugins.System}
}

// A gap says why no algorithm answers a pair, and the nearest command that works.
type gap struct{ why, instead string }

var gaps = map[pair]gap{
	{plugins.Count, plugins.PAdicSystem}: {"only whether there is a solution is decided", "roots --vars x,y --algo padic -p P"},
	{plugins.Factors, plugins.Series}:    {"over a field only the linear factors are found, as roots", "roots --field F"},
	{plugins.Zeta, plugins.Modular}:      {"the zeta function belongs to a prime, and covers all its powers", "zeta -p P"},
	{plugins.Zeta, plugins.Series}:       {"the zeta function is an integral over Z_p", "count --field F"},
	{plugins.Zeta, plugins.System}:       {"the zeta function belongs to a prime, and covers all its powers", "zeta --vars x,y -p P"},
	{plugins.Tree, plugins.PAdic}:        {"a tree is drawn to a finite precision", "tree -p P -k K"},
}

// A Menu says who answers what in one process. Everything in it comes from the algorithms' descriptions.
type Menu struct{ algorithms []plugins.Algorithm }

// NewMenu returns that of a registry, which must not change afterwards.
func NewMenu(registry *plugins.Registry) *Menu {
	m := &Menu{}
	for _, verb := range Verbs {
		m.algorithms = append(m.algorithms, registry.For(verb)...)
	}
	return m
}

// first returns the first algorithm that is wanted, or nil.
func (m *Menu) first(isWanted func(*plugins.Algorithm) bool) *plugins.Algorithm {
	for i := range m.algorithms {
		if a := &m.algorithms[i]; isWanted(a) {
			return a
		}
	}
	return nil
}

// defaultOf returns nil for a pair that no algorithm answers.
func (m *Menu) defaultOf(p pair) *plugins.Algorithm {
	return m.first(func(a *plugins.Algorithm) bool { return pairOf(a) == p })
}

// flagsOf returns those that an algorithm takes besides the polynomial's and the modulus's.
func flagsOf(a *plugins.Algorithm) (flags []string) {
	if a.Ring == plugins.Series {
		flags = append(flags, "field")
	}
	if a.Ring.IsSystem() {
		flags = append(flags, "vars")
	}
	// A zeta function is an integral over all points, unless a plugin gives it another meaning.
	if a.Ring.IsSystem() && (a.Verb != plugins.Zeta || !a.IsBuiltin()) {
		flags = append(flags, "primitive")
	}
	if a.Extensions {
		flags = append(flags, "ext")
	}
	if a.Lists {
		flags = append(flags, "list", "limit")
	}
	for _, flag := range a.Flags {
		flags = append(flags, flag.Name)
	}
	if a.Verb == plugins.Count || len(a.Options) > 0 {
		flags = append(flags, "opt")
	}
	return flags
}

func takes(a *plugins.Algorithm, flag string) bool { return slices.Contains(flagsOf(a), flag) }

package question

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/cas/cas/internal/report/refuse"
	"github.com/cas/cas/plugins"
)

// This file puts the menu into words.

// RingFlags change the ring, so a pair that does not take one refuses it.
var RingFlags = []string{"ext", "field", "vars"}

// gathered returns what the wanted algorithms have, each once.
func (m *Menu) gathered(isWanted func(*plugins.Algorithm) bool, of func(*plugins.Algorithm) []string) (all []string) {
	for i := range m.algorithms {
		if !isWanted(&m.algorithms[i]) {
			continue
		}
		for _, item := range of(&m.algorithms[i]) {
			if !slices.Contains(all, item) {
				all = append(all, item)
			}
		}
	}
	return all
}

func ofVerbs(verbs ...plugins.Verb) func(*plugins.Algorithm) bool {
	return func(a *plugins.Algorithm) bool { return slices.Contains(verbs, a.Verb) }
}

// Flags returns those that the verbs take in some ring, besides the polynomial's and the modulus's.
func (m *Menu) Flags(verbs ...plugins.Verb) []string { return m.gathered(ofVerbs(verbs...), flagsOf) }

// Described returns the first description of a flag among the verbs' algorithms.
// A user's switch comes before a whole number of the same name, which would take the next argument for its value.
func (m *Menu) Described(name string, verbs ...plugins.Verb) (described plugins.Flag, found bool) {
	for _, a := range m.algorithms {
		for _, flag := range a.Flags {
			if flag.Name == name && slices.Contains(verbs, a.Verb) && (!found || described.Kind == plugins.Whole && flag.Kind == plugins.Switch) {
				described, found = flag, true
			}
		}
	}
	return described, found
}

// RefusedFlags returns those with a value that change the question, so that a verb which lacks one can say why.
func (m *Menu) RefusedFlags() []string {
	return slices.Concat(RingFlags, m.gathered(ofVerbs(Verbs...), func(a *plugins.Algorithm) (names []string) {
		for _, flag := range a.Flags {
			if flag.IsStrict && flag.Kind != plugins.Switch {
				names = append(names, flag.Name)
			}
		}
		return names
	}))
}

// Formats returns those that the verb has in some ring.
func (m *Menu) Formats(verb plugins.Verb) []string {
	own := m.gathered(ofVerbs(verb), func(a *plugins.Algorithm) []string { return a.Formats })
	return slices.Concat([]string{"text"}, own, []string{"json"})
}

// offer says what a pair gives and takes, or is "" if nothing answers it.
func (m *Menu) offer(p pair, quote string) string {
	a := m.defaultOf(p)
	if a == nil {
		return ""
	}
	text := cmp.Or(a.Gives, a.Summary)
	if flags := m.gathered(func(other *plugins.Algorithm) bool { return pairOf(other) == p }, flagsOf); len(flags) > 0 {
		text += "; takes " + quote + "--" + strings.Join(flags, quote+", "+quote+"--") + quote
	}
	return text
}

// Help says what the verb gives in each ring, a line each.
func (m *Menu) Help(verb plugins.Verb) string {
	var b strings.Builder
	for _, ring := range rings {
		if offer := m.offer(pair{verb, ring}, ""); offer != "" {
			fmt.Fprintf(&b, "\n  In %s (%s): %s", ringWords[ring].name, ringWords[ring].chosenBy, offer)
		}
	}
	return b.String()
}

// Table returns every pair as a Markdown table, for the manual.
func (m *Menu) Table() string {
	var b strings.Builder
	b.WriteString("| Ring | Command | Gives |\n|---|---|---|\n")
	for _, ring := range rings {
		heading := fmt.Sprintf("%s, by `%s`", ringWords[ring].name, ringWords[ring].chosenBy)
		for _, verb := range Verbs {
			if offer := m.offer(pair{verb, ring}, "`"); offer != "" {
				fmt.Fprintf(&b, "| %s | `%s` | %s |\n", heading, verb, offer)
				heading = ""
			}
		}
	}
	return b.String()
}

// command marks one of our own command lines as what would work.
func command(line string) refuse.Text { return refuse.Textf("`cas "+line+"`%s", "") }

// refusal is for a pair that no algorithm answers.
func (p pair) refusal() error {
	g, isKnown := gaps[p]
	if !isKnown {
		g = gap{"it takes one polynomial in one unknown", "roots " + ringWords[p.ring].chosenBy}
	}
	return refuse.Unsupportedf("cas %s does not work in %s: %s; the nearest command is %s", p.verb, ringWords[p.ring].name, g.why, command(g.instead))
}

func (m *Menu) refuseFlag(p pair, flag string) error {
	return refuse.Unsupportedf("{--%s} has no meaning for %s", flag, m.andNearestWith(p, flag))
}

// andNearestWith names p, and the nearest pair that takes a flag: of the same verb, or else in the same ring.
func (m *Menu) andNearestWith(p pair, flag string) refuse.Text {
	var nearest *plugins.Algorithm
	for i := range m.algorithms {
		other := &m.algorithms[i]
		if takes(other, flag) && (nearest == nil || p.distance(pairOf(other)) < p.distance(pairOf(nearest))) {
			nearest = other
		}
	}
	to := pairOf(nearest)
	if to == p {
		// The flag itself then chooses the algorithm, whose own name a user's plugin may have taken.
		if standard := m.defaultOf(p); slices.Contains(nearest.Aliases, standard.Name) {
			nearest = standard
		}
		return refuse.Textf("this algorithm; the nearest command that takes it is `cas %s --algo %s`", to.verb, nearest.Name)
	}
	return refuse.Textf("cas %s in %s; the nearest command that takes it is %s", p.verb, ringWords[p.ring].name, command(to.verb.String()+" "+ringWords[to.ring].chosenBy))
}

func (p pair) distance(other pair) (distance int) {
	if other.verb != p.verb {
		distance += 2
	}
	if other.ring != p.ring {
		distance++
	}
	return distance
}

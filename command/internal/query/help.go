package query

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cas/cas/internal/report/refuse"
)

// This file puts the table of pairs into words.

// Verbs are the commands that ask a question.
var Verbs = []string{Count, Roots, Factors, Zeta, Tree}

// RingFlags change the ring, so a pair that does not take one refuses it.
var RingFlags = []string{"ext", "field", "vars"}

func gathered(verbs []string, of func(*pair) []string) (all []string) {
	for _, verb := range verbs {
		for _, p := range pairsOf(verb) {
			for _, item := range of(p) {
				if !slices.Contains(all, item) {
					all = append(all, item)
				}
			}
		}
	}
	return all
}

// Flags returns those that the verbs take in some ring, besides the polynomial's and the modulus's.
func Flags(verbs ...string) []string {
	return gathered(verbs, func(p *pair) []string { return p.flags })
}

// Formats returns those that the verb has in some ring.
func Formats(verb string) []string {
	return slices.Concat([]string{"text"}, gathered([]string{verb}, func(p *pair) []string { return p.formats }), []string{"json"})
}

func (p *pair) flagList(quote string) string {
	if len(p.flags) == 0 {
		return ""
	}
	return "; takes " + quote + "--" + strings.Join(p.flags, quote+", "+quote+"--") + quote
}

// Help says what the verb gives in each ring, a line each.
func Help(verb string) string {
	var b strings.Builder
	for _, p := range pairsOf(verb) {
		if p.answer != nil {
			fmt.Fprintf(&b, "\n  In %s (%s): %s%s", ringKinds[p.kind].name, ringKinds[p.kind].chosenBy, p.gives, p.flagList(""))
		}
	}
	return b.String()
}

// Table returns every pair as a Markdown table, for the manual.
func Table() string {
	var b strings.Builder
	b.WriteString("| Ring | Command | Gives |\n|---|---|---|\n")
	for kind, words := range ringKinds {
		ring := fmt.Sprintf("%s, by `%s`", words.name, words.chosenBy)
		for _, verb := range Verbs {
			if p := pairOf(verb, ringKind(kind)); p.answer != nil {
				fmt.Fprintf(&b, "| %s | `%s` | %s%s |\n", ring, verb, p.gives, p.flagList("`"))
				ring = ""
			}
		}
	}
	return b.String()
}

func (p *pair) refusal() error {
	return refuse.Errorf("cas %s does not work in %s: %s; the nearest command is cas %s", p.verb, ringKinds[p.kind].name, p.why, p.instead)
}

func (p *pair) refuseFlag(flag string) error {
	return refuse.Errorf("--%s has no meaning for %s", flag, p.andNearestWith(flag))
}

// andNearestWith names p, and the nearest pair that takes a flag which p does not: of the same verb, or else in the same ring.
func (p *pair) andNearestWith(flag string) string {
	var nearest *pair
	for i := range pairs {
		other := &pairs[i]
		if other.takes(flag) && (nearest == nil || p.distance(other) < p.distance(nearest)) {
			nearest = other
		}
	}
	return fmt.Sprintf("cas %s in %s; the nearest command that takes it is cas %s %s",
		p.verb, ringKinds[p.kind].name, nearest.verb, ringKinds[nearest.kind].chosenBy)
}

func (p *pair) distance(other *pair) (distance int) {
	if other.verb != p.verb {
		distance += 2
	}
	if other.kind != p.kind {
		distance++
	}
	return distance
}

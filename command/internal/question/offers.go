package question

import (
	"slices"
	"strings"

	"github.com/cas/cas/plugins"
)

// An Offer is one algorithm of the menu, for a front end that shows a form.
type Offer struct {
	Verb string `json:"verb"`
	Ring string `json:"ring"`
	// Algo is the key's value that selects it, or "" if it needs none.
	Algo    string `json:"algo"`
	Summary string `json:"summary"`
	// Needs has the keys that choose its ring, and Takes all that have a meaning for it.
	Needs []string `json:"needs"`
	Takes []string `json:"takes"`
}

// Offers returns them by verb and then by ring, with each pair's default first.
func (m *Menu) Offers() (offers []Offer) {
	for _, verb := range Verbs {
		for _, ring := range rings {
			for i := range m.algorithms {
				if a := &m.algorithms[i]; pairOf(a) == (pair{verb, ring}) {
					offers = append(offers, m.offerOf(a))
				}
			}
		}
	}
	return offers
}

func (m *Menu) offerOf(a *plugins.Algorithm) Offer {
	words := ringWords[pairOf(a).ring]
	offer := Offer{Verb: a.Verb.String(), Ring: words.name, Summary: a.Summary, Needs: []string{}}
	for setting := range slices.Chunk(strings.Fields(words.chosenBy), 2) {
		switch key := strings.TrimLeft(setting[0], "-"); key {
		case "algo":
			offer.Algo = setting[1]
		case "mod": // which the text may state
		default:
			offer.Needs = append(offer.Needs, key)
		}
	}
	if a != m.defaultOf(pairOf(a)) {
		offer.Algo = a.Name
	}
	switch {
	case !a.Ring.IsPAdic():
		offer.Takes = []string{"mod"}
	case a.Digits:
		offer.Takes = []string{"p", "k"}
	default:
		offer.Takes = []string{"p"}
	}
	if !a.Ring.IsSystem() {
		offer.Takes = append(offer.Takes, "var", "coeffs")
	}
	offer.Takes = append(offer.Takes, flagsOf(a)...)
	return offer
}

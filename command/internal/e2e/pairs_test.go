//go:build unix

package e2e

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/cas/cas/command/internal/question"
)

// Every verb in every ring is answered, or refused with a command that is.
func TestEveryPairAnswersOrNamesOneThatDoes(t *testing.T) {
	rings := map[string]string{"roots": "--mod 25", "factors": "--mod 25", "padic": "-p 5", "powerseries": "--field GF(5)"}
	nearest := regexp.MustCompile(`(?:nearest command is|or use) cas (.*)`)
	for _, verb := range question.Verbs {
		for algo, ring := range rings {
			r := inProcess(t, strings.Fields(verb.String()+" x^2-1 --algo "+algo+" "+ring)...)
			if r.code == 0 {
				continue
			}
			hint := nearest.FindStringSubmatch(r.err)
			if r.code != 2 || hint == nil {
				t.Fatalf("%s --algo %s: %+v", verb, algo, r)
			}
			arguments := strings.Fields(strings.NewReplacer("-p P", "-p 5", "-k K", "-k 2", "--field F", "--field Q").Replace(hint[1]) + " x^2-1")
			if at := slices.Index(arguments, "--algo"); at >= 0 && !slices.Contains(arguments, "-p") {
				arguments = append(arguments, strings.Fields(rings[arguments[at+1]])...)
			}
			if again := inProcess(t, arguments...); again.code != 0 {
				t.Errorf("%s --algo %s recommends %v, which gives %+v", verb, algo, arguments, again)
			}
		}
	}
}

package batch

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/cas/cas/command/internal/quantity"
	"github.com/cas/cas/command/internal/question"
	"github.com/cas/cas/command/internal/spelling"
	"github.com/cas/cas/internal/report/refuse"
	"github.com/cas/cas/plugins"
)

var (
	rowKeys = append([]string{"id"}, question.Keys...)
	aliases = map[string]string{
		"poly": "f", "polynomial": "f", "f(x)": "f", "modulus": "mod", "prime": "p", "command": "cmd", "algorithm": "algo", "options": "opt",
	}
	// firstKeys are those of the first release. It ignored the later ones and their neighbours in spelling, and a file that has those must still open.
	firstKeys = strings.Fields(`id cmd f file coeffs var mod p k ext field algo backend list limit terms opt timeout
		max-degree max-modulus-bits max-bytes max-nesting max-input-bytes`)
	// runKeys are flags of a whole run.
	runKeys = []string{"primes", "jobs", "output", "resume", "shard", "config", "plugin-dir", "plugin-timeout", "format", "verbose"}
)

func normalKey(written string) string {
	key := strings.TrimLeft(strings.ToLower(strings.TrimSpace(written)), "-")
	if strings.ContainsAny(key, " _\u00a0") {
		key = strings.Join(strings.Fields(strings.ReplaceAll(key, "_", " ")), "-")
	}
	if alias, ok := aliases[key]; ok {
		return alias
	}
	return key
}

// key returns the key that a column or member stands for, or "" for one to ignore.
// What may be a mistyped key is refused, since ignoring it would change the question.
func (r *Reader) key(written string) (string, error) {
	key := normalKey(written)
	switch {
	case key == "primitive" || key == "complete" || key == "all" || key == question.BoundFlag || key == question.DivisorFlag || synonymOf(key) != "":
		return doubtful + key, nil
	case slices.Contains(rowKeys, key):
		return key, nil
	case slices.Contains(runKeys, key):
		return "", refuse.Errorf("%s applies to the whole run, not to a row", refuse.Option(key))
	case key == "" || key == "json":
		return "", nil
	}
	if slices.Contains(exponentWords, key) || slices.Contains(exponentLetters, key) {
		return doubtful + key, nil
	}
	// Every letter is one slip from f, p and k. Only m and q may well be the modulus.
	isLetter := utf8.RuneCountInString(key) == 1 && key != "m" && key != "q"
	if nearest, distance := spelling.Nearest(key, firstKeys); !isLetter && (distance <= 1 || distance == 2 && len(key) > 4) {
		if len(key) == 1 {
			nearest = "mod"
		}
		return "", refuse.Errorf("unknown key %q; the nearest known one is %q", refuse.Excerpt(written), nearest)
	}
	r.warnOnce("the unknown key %q is ignored", written)
	return "", nil
}

func (r *Reader) warnOnce(format, key string) {
	r.sayOnce(refuse.Textf(format, refuse.Excerpt(key)))
}

func (r *Reader) sayOnce(message refuse.Text) {
	if _, repeated := r.warned.LoadOrStore(strings.ToLower(message.String()), true); !repeated {
		r.warn(message)
	}
}

// doubtful starts a key whose meaning depends on the rest of its row.
const doubtful = "?"

func isDoubtful(key string) bool { return strings.HasPrefix(key, doubtful) }

// Beside a prime that has no k, the words are its exponent, and the letters may be.
var (
	exponentWords   = []string{"precision", "prec", "power", "exponent", "digits"}
	exponentLetters = []string{"e", "n", "r"}
)

// settleDoubtful replaces the doubtful keys of a row by what they stand for.
func (r *Reader) settleDoubtful(values map[string]string, defaults question.Spec) error {
	var keys []string
	for key := range values {
		if isDoubtful(key) {
			keys = append(keys, key)
		}
	}
	slices.Sort(keys)
	lacksK := values["mod"] == "" && cmp.Or(values["p"], defaults.P) != "" && values["k"] == ""
	var letter, word string
	for _, key := range keys {
		name, value := key[len(doubtful):], values[key]
		delete(values, key)
		switch isWord := slices.Contains(exponentWords, name); {
		case name == "primitive" && cmp.Or(values["vars"], defaults.Vars) != "", name == "complete" && mayComplete(value, values, defaults):
			values[name] = value
		case lacksK && isWord && word != "":
			return refuse.Errorf("both %s and %s may be the exponent of p; name that column k", word, name)
		case lacksK && isWord:
			word, values["k"] = name, value
			r.readAnew.Store(true)
			r.warnOnce("the key %q is read as k, the exponent of p", name)
		case lacksK && defaults.K == "" && slices.Contains(exponentLetters, name):
			letter = name
		default:
			r.warnOnce("the unknown key %q is ignored", name)
		}
	}
	if letter != "" && word == "" {
		return refuse.Errorf("%s may be the exponent of p; name that column k, or give `-k 1` to ignore it", letter)
	}
	return nil
}

// mayComplete reports whether a key "complete" can be meant as the flag. In any other row it is the user's own, as it was in the first release.
func mayComplete(value string, values map[string]string, defaults question.Spec) bool {
	_, notBoolean := quantity.Boolean("complete", value)
	return notBoolean == nil && strings.EqualFold(cmp.Or(values["cmd"], defaults.Command), plugins.Factors.String()) &&
		cmp.Or(values["ext"], defaults.Ext) == "" && !strings.HasPrefix(strings.ToLower(values["algo"]), "padic")
}

// settleAll reads a key "all" beside a "complete" that is on, and reports whether it did. Earlier releases ignored it, so in any other row it is the user's own.
func settleAll(values map[string]string, defaults question.Spec) (wasRead bool) {
	value, isGiven := values[doubtful+"all"]
	if !isGiven {
		return false
	}
	isComplete := defaults.Flags["complete"] != ""
	if own, err := quantity.Boolean("complete", values[doubtful+"complete"]); err == nil && values[doubtful+"complete"] != "" {
		isComplete = own
	}
	isOn, _ := quantity.Boolean("all", value)
	if isOn && !isComplete || !mayComplete(value, values, defaults) || values["algo"] != "" && !strings.EqualFold(values["algo"], plugins.Factors.String()) {
		return false
	}
	delete(values, doubtful+"all")
	values["all"] = value
	return true
}

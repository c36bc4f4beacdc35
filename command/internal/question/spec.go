package question

import (
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/cas/cas/command/internal/quantity"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/report/refuse"
	"github.com/cas/cas/plugins"
)

// A Spec is a question as it was typed. An empty field was not given.
type Spec struct {
	Command                 string
	Poly, File, Coeffs, Var string
	Mod, P, K, Ext, Field   string
	Algo, Backend           string
	Vars                    string
	List, Primitive         bool
	Limit, Format           string
	// Flags has those that algorithms describe. A switch is there only if it is on.
	Flags   map[string]string
	Options map[string]string
	Limits  core.Limits
	Timeout time.Duration
	// Skip is how many entries a list leaves out before those that Limit counts.
	Skip int64
	// IsPaged says that the front end reads a list by Skip and Limit, and has no text that streams.
	IsPaged bool
	// AlgoIsDefault says that Algo was not chosen for this question, so a command with no use for it ignores it.
	AlgoIsDefault bool
	// AlgoIsFor is the command with which a batch's default was given. That one uses it if it can.
	AlgoIsFor string
}

// Verb returns the one that Command names.
func (s *Spec) Verb() (plugins.Verb, error) {
	for _, verb := range Verbs {
		if verb.String() == s.Command {
			return verb, nil
		}
	}
	return 0, refuse.Errorf("unknown command %q; the commands are %s", refuse.Excerpt(s.Command), strings.Join(VerbNames(), ", "))
}

// meansAlgo reports whether Algo is for this question. The setting is for count, and a batch's --algo also for the verb that came with it.
func (s *Spec) meansAlgo(verb plugins.Verb) bool {
	return !s.AlgoIsDefault || s.AlgoIsFor == s.Command || verb == plugins.Count
}

// VerbNames returns the commands that ask a question.
func VerbNames() (names []string) {
	for _, verb := range Verbs {
		names = append(names, verb.String())
	}
	return names
}

// Builtin is the menu of the built-in algorithms, whose flags are keys everywhere.
var Builtin = NewMenu(plugins.Builtin())

// Keys are the names that Override takes.
var Keys = slices.Concat(
	[]string{"cmd", "f", "file", "coeffs", "var", "mod", "p", "k", "algo", "backend", "timeout"}, Builtin.Flags(Verbs...), quantity.LimitNames)

// Override sets fields by their Keys. A modulus given one way replaces one given the other way.
func (s *Spec) Override(values map[string]string) error {
	if values["mod"] != "" {
		s.P, s.K = "", ""
	} else if values["p"] != "" {
		s.Mod = ""
	}
	for _, key := range Keys {
		if text, given := values[key]; given {
			if err := s.set(key, text); err != nil {
				return err
			}
		}
	}
	for key := range values {
		if !slices.Contains(Keys, key) {
			return refuse.Errorf("unknown key %q", refuse.Excerpt(key))
		}
	}
	return nil
}

// AsDefaults makes s the defaults of a batch. An algorithm that was chosen together with a command is kept for that command.
func (s *Spec) AsDefaults(commandIsGiven bool) {
	if !s.AlgoIsDefault && commandIsGiven {
		s.AlgoIsFor = s.Command
	}
	s.AlgoIsDefault = true
}

func (s *Spec) textField(key string) *string {
	switch key {
	case "f":
		return &s.Poly
	case "file":
		return &s.File
	case "coeffs":
		return &s.Coeffs
	case "var":
		return &s.Var
	case "vars":
		return &s.Vars
	case "mod":
		return &s.Mod
	case "p":
		return &s.P
	case "k":
		return &s.K
	case "ext":
		return &s.Ext
	case "field":
		return &s.Field
	case "backend":
		return &s.Backend
	case "limit":
		return &s.Limit
	}
	return nil
}

func (s *Spec) set(key, text string) (err error) {
	if field := s.textField(key); field != nil {
		*field = text
		return nil
	}
	if flag, isDescribed := Builtin.Described(key, Verbs...); isDescribed {
		return s.SetFlag(flag, text)
	}
	switch key {
	case "cmd":
		s.Command = strings.ToLower(text)
	case "algo":
		s.Algo, s.AlgoIsDefault = strings.ToLower(text), false
	case "list":
		s.List, err = quantity.Boolean(key, text)
	case "primitive":
		s.Primitive, err = quantity.Boolean(key, text)
	case "timeout":
		s.Timeout, err = quantity.Duration(key, text)
	case "opt":
		err = s.AddOptions(strings.Split(text, "\n")...)
	default:
		err = quantity.SetLimit(&s.Limits, key, text)
	}
	return err
}

// SetFlag sets one that an algorithm describes, without changing a map that copies of s share.
func (s *Spec) SetFlag(flag plugins.Flag, text string) error {
	if flag.Kind == plugins.Switch {
		isOn, err := quantity.Boolean(flag.Name, text)
		if err != nil {
			return err
		}
		text = map[bool]string{true: "true"}[isOn]
	}
	flags := map[string]string{}
	maps.Copy(flags, s.Flags)
	if flags[flag.Name] = text; text == "" {
		delete(flags, flag.Name)
	}
	s.Flags = flags
	return nil
}

// AddOptions adds key=value pairs, without changing a map that copies of s share.
func (s *Spec) AddOptions(pairs ...string) error {
	options := map[string]string{}
	maps.Copy(options, s.Options)
	for _, pair := range pairs {
		key, value, found := strings.Cut(pair, "=")
		key = strings.TrimSpace(key)
		if !found || key == "" {
			return refuse.Errorf("an option is written key=value, not %q", refuse.Excerpt(pair))
		}
		options[key] = value
	}
	s.Options = options
	return nil
}

package cli

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/cas/cas/command/internal/textio"
	"github.com/cas/cas/internal/report/refuse"
)

// shield marks an argument that is no flag. No real argument can contain it.
const shield = "\x00"

// protectPolynomials shields each argument such as -x^2+1 from being read as flags.
func protectPolynomials(root *cobra.Command, arguments []string) []string {
	protected := make([]string, len(arguments))
	for i := 0; i < len(arguments); i++ {
		argument := arguments[i]
		protected[i] = argument
		switch {
		case argument == "--" || strings.HasPrefix(argument, "__complete"):
			return append(protected[:i], arguments[i:]...)
		case takesValue(root, argument) && i+1 < len(arguments):
			i++
			protected[i] = arguments[i]
		case len(argument) > 1 && argument[0] == '-' && !looksLikeFlag(argument):
			protected[i] = shield + argument
		}
	}
	return protected
}

// looksLikeFlag takes -p7 and -k=3 for flags, but -p^2+1 for a polynomial.
func looksLikeFlag(argument string) bool {
	if name, long := strings.CutPrefix(argument, "--"); long {
		name, _, _ = strings.Cut(name, "=")
		return !strings.ContainsAny(name, "^+*( ")
	}
	rest := argument[2:]
	return argument == "-h" || strings.Contains("pk", argument[1:2]) && (rest == "" || strings.ContainsAny(rest[:1], "=0123456789"))
}

func takesValue(root *cobra.Command, argument string) bool {
	name, long := strings.CutPrefix(argument, "--")
	if !long {
		return argument == "-p" || argument == "-k"
	}
	flag := root.PersistentFlags().Lookup(name)
	for _, command := range root.Commands() {
		if flag == nil {
			flag = command.Flags().Lookup(name)
		}
	}
	return flag != nil && flag.NoOptDefVal == ""
}

// givenValue returns that of a long flag, or "", even among arguments that cannot be parsed.
func givenValue(root *cobra.Command, arguments []string, flag string) (value string) {
	for i := 0; i < len(arguments) && arguments[i] != "--"; i++ {
		name, text, _ := strings.Cut(arguments[i], "=")
		if takesValue(root, arguments[i]) && i+1 < len(arguments) {
			i++
			text = arguments[i]
		}
		if name == "--"+flag {
			value = text
		}
	}
	return value
}

func unshielded(argument string) string { return strings.TrimPrefix(argument, shield) }

func asText(argument string) string { return textio.Argument(unshielded(argument)) }

// mistypedFlag matches -m, -m8, -mod=8 and a flag whose hyphens a word processor has joined.
var mistypedFlag = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[-–—]+([A-Za-z][A-Za-z-]*)(?:=.*|\d*)$`) })

// oneArgument refuses a second argument, with the hint that fits it.
func oneArgument(command *cobra.Command, arguments []string, what string) error {
	if len(arguments) <= 1 {
		return nil
	}
	for _, argument := range slices.Backward(arguments) {
		if match := mistypedFlag().FindStringSubmatch(asText(argument)); match != nil {
			if flag := flagStarting(command, strings.ToLower(match[1])); flag != "" {
				return refuse.Errorf("unknown flag %s; you may mean `--%s`", refuse.Excerpt(asText(argument)), flag)
			}
		}
	}
	hint := refuse.Textf("put it in quotation marks if it has spaces, and see --help for the flags")
	if second := asText(arguments[1]); len(arguments) == 2 && second != "" && strings.Trim(second, "0123456789^") == "" {
		hint = refuse.Textf("give a modulus with `--mod`")
	} else if slices.Contains(arguments, "mod") {
		hint = refuse.Textf("give a modulus with `--mod`, or put the whole congruence in quotation marks")
	}
	return refuse.Errorf("expected one %s, and found %q and %q; %s", what, refuse.Excerpt(asText(arguments[0])), refuse.Excerpt(asText(arguments[1])), hint)
}

// flagStarting returns the command's first flag with that start, or "".
func flagStarting(command *cobra.Command, start string) (found string) {
	command.Flags().VisitAll(func(flag *pflag.Flag) {
		if found == "" && !flag.Hidden && (strings.HasPrefix(flag.Name, start) || len(flag.Name) > 2 && strings.HasPrefix(start, flag.Name)) {
			found = flag.Name
		}
	})
	return found
}

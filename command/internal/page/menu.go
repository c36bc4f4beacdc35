package page

import (
	"context"
	"slices"
	"strings"

	"github.com/cas/cas/command/internal/question"
	"github.com/cas/cas/command/internal/render"
	"github.com/cas/cas/internal/report/refuse"
	"github.com/cas/cas/plugins"
)

// A field is a part of the form, besides the box and the verb.
type field struct {
	// Name is its key in a request and in the address.
	Name     string `json:"name"`
	Label    string `json:"label"`
	Hint     string `json:"hint"`
	IsSwitch bool   `json:"isSwitch"`
	// IsRare says that it is out of sight until it is wanted.
	IsRare bool `json:"isRare"`
}

var fields = slices.Concat([]field{
	{Name: "algo", Label: "Method"},
	{Name: "vars", Label: "Unknowns", Hint: "such as x,y"},
	{Name: "field", Label: "Field", Hint: "such as GF(5), Q or R"},
	{Name: "mod", Label: "Modulus", Hint: "such as 3^20, unless the box has it"},
	{Name: "p", Label: "Prime", Hint: "such as 11"},
	{Name: "k", Label: "Digits", Hint: "the exponent of the prime"},
	{Name: "list", Label: "List", Hint: "write them out, in order", IsSwitch: true},
}, describedFields(), []field{
	{Name: "ext", Label: "Extension", Hint: "its degree, or a polynomial such as a^2-5", IsRare: true},
	{Name: "primitive", Label: "Primitive", Hint: "only solutions that are not all zero modulo any prime", IsSwitch: true, IsRare: true},
	{Name: "limit", Label: "Limit", Hint: "list at most this many", IsRare: true},
	{Name: "var", Label: "Unknown", Hint: "its name, where that is in doubt", IsRare: true},
	{Name: "coeffs", Label: "Coefficients", Hint: "asc or desc, if the box has a list of them", IsRare: true},
})

// withoutFlags words the registry's descriptions for a form.
var withoutFlags = strings.NewReplacer("`", "", "--", "the option ", "-k digits", "so many digits")

// describedFields returns those that the algorithms describe.
func describedFields() (described []field) {
	for _, name := range question.Builtin.Flags(question.Verbs...) {
		if flag, isDescribed := question.Builtin.Described(name, question.Verbs...); isDescribed {
			hint := withoutFlags.Replace(flag.Summary)
			described = append(described, field{name, strings.ToUpper(name[:1]) + name[1:], hint, flag.Kind == plugins.Switch, true})
		}
	}
	return described
}

func isSwitch(name string) bool {
	return slices.ContainsFunc(fields, func(f field) bool { return f.Name == name && f.IsSwitch })
}

// Menu returns the form's fields and the registry's offers, in JSON.
func Menu() string {
	offers := question.Builtin.Offers()
	for i := range offers {
		offers[i].Summary = withoutFlags.Replace(offers[i].Summary)
	}
	return string(render.AppendObject(nil, render.NewField("fields", fields), render.NewField("offers", offers)))
}

// builtinCatalog is the question.Catalog of a front end without plugins or configuration.
type builtinCatalog struct{}

var registry = plugins.Builtin()

func (builtinCatalog) Find(_ context.Context, name string) (plugins.Algorithm, error) {
	a, found := registry.Find(name)
	if !found {
		return a, refuse.Unsupportedf("{--algo %s} is no built-in algorithm, and a browser has no plugins", refuse.Excerpt(name))
	}
	return a, nil
}

func (builtinCatalog) IsBuiltin(name string) bool {
	_, found := registry.Find(name)
	return found
}

func (builtinCatalog) Options(string) map[string]string { return nil }
func (builtinCatalog) Defaults(plugins.Verb) []string   { return nil }

package powerseries

import (
	"context"
	"math/big"
	"regexp"
	"strings"
	"sync"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/intfactor"
	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/report/refuse"
)

type fieldKind int

const (
	rationals fieldKind = iota // or a number field
	reals
	complexes
	finiteField
)

// A Field is a field of coefficients. The zero value is Q.
type Field struct {
	kind fieldKind
	size algos.PrimePower
	// defining, if not nil, is the polynomial of an extension of Q or GF(p).
	defining *expr.Expr
}

var (
	extensionForm = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?s)^(.+?)\s*\[\s*([^\]]+?)\s*\]\s*/\s*[(<⟨](.+)[)>⟩]$`)
	})
	finiteForm = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?is)^(?:GF|FiniteField|F|𝔽|\\mathbb\{F\})\s*_?([\d({].*)$`)
	})
)

// ParseField reads GF(5), GF(9), GF(3^2), GF(3)[a]/(a^2+1), Q, Q[a]/(a^2-2), R or C.
// A defining polynomial is tested for irreducibility when the field is used.
func ParseField(ctx context.Context, text string, limits core.Limits) (Field, error) {
	text = strings.TrimSpace(text)
	match := extensionForm().FindStringSubmatch(text)
	if match == nil {
		return parseBaseField(ctx, text, limits)
	}
	field, err := parseBaseField(ctx, match[1], limits)
	if err != nil {
		return Field{}, err
	}
	if field.kind != rationals && (field.kind != finiteField || field.size.K != 1) {
		return Field{}, refuse.Unsupportedf("a defining polynomial must be over Q or a prime field, as in GF(3)[a]/(a^2+1)")
	}
	if field.defining, err = expr.Parse(match[3], limits); err != nil {
		return Field{}, err
	}
	if names := field.defining.Variables(); len(names) != 1 || names[0] != match[2] {
		return Field{}, refuse.Errorf("the field's polynomial must be in the variable %s alone", refuse.Excerpt(match[2]))
	}
	return field, nil
}

func parseBaseField(ctx context.Context, text string, limits core.Limits) (Field, error) {
	switch strings.ToUpper(text) {
	case "Q", "QQ", "ℚ":
		return Field{}, nil
	case "R", "RR", "ℝ":
		return Field{kind: reals}, nil
	case "C", "CC", "ℂ":
		return Field{kind: complexes}, nil
	}
	match := finiteForm().FindStringSubmatch(text)
	if match == nil {
		return Field{}, unknownField(text)
	}
	e, err := expr.Parse(match[1], limits)
	if err != nil {
		return Field{}, err
	}
	size, err := algos.ModExpr(e, limits)
	if err != nil {
		return Field{}, refuse.Undefinedf("a finite field's size must be a prime power: %w", err)
	}
	// A large prime is too slow to find by factoring, but not to confirm.
	if powers := size.Powers(); len(powers) == 1 {
		if prime, err := intfactor.IsPrime(ctx, powers[0].P); prime || err != nil {
			return Field{kind: finiteField, size: powers[0]}, err
		}
	}
	size, err = size.Factored(ctx, limits)
	if ctx.Err() != nil {
		return Field{}, err
	}
	if err != nil || len(size.Powers()) != 1 {
		return Field{}, refuse.Undefinedf("a finite field's size must be a prime power, and %s is not one", refuse.Excerpt(e.String()))
	}
	return Field{kind: finiteField, size: size.Powers()[0]}, nil
}

// unknownField points to the question that was meant, where the text names another ring that we have.
func unknownField(text string) error {
	const hint = "%q is no field of coefficients for power series; "
	plain := strings.NewReplacer(`\mathbb`, "", "{", "", "}", "", " ", "", "ℚ", "Q", "ℤ", "Z").Replace(text)
	if match := regexp.MustCompile(`^(?:[QZ]p\(|Q_?|pAdicField\()(\d+)(?:,\d+)?\)?$`).FindStringSubmatch(plain); match != nil {
		return refuse.Errorf(hint+"for p-adic numbers, leave out {--field} and give `--algo padic -p %s`", refuse.Excerpt(text), refuse.Excerpt(match[1]))
	}
	if match := regexp.MustCompile(`^(?:ZZ?[/_]?\(?|Zmod\(|Integers\(|IntegerModRing\()([\d^]+)\)?Z?$`).FindStringSubmatch(plain); match != nil {
		return refuse.Errorf(hint+"leave out {--field}, and give `--mod %s` for the integers modulo that, or `--algo padic -p P` for the p-adic integers",
			refuse.Excerpt(text), refuse.Excerpt(match[1]))
	}
	return refuse.Errorf("unknown field %q; write GF(5), GF(9), GF(3)[a]/(a^2+1), Q, Q[a]/(a^2-2), R or C", refuse.Excerpt(text))
}

// Characteristic returns 0 or the prime, as a new integer.
func (f Field) Characteristic() *big.Int {
	if f.kind != finiteField {
		return new(big.Int)
	}
	return new(big.Int).Set(f.size.P)
}

// Generator returns the variable of the defining polynomial, or "" if the field was given without one.
func (f Field) Generator() string {
	if f.defining == nil {
		return ""
	}
	return f.defining.Variables()[0]
}

// String returns the field as [ParseField] reads it.
func (f Field) String() string {
	name := [...]string{rationals: "Q", reals: "R", complexes: "C", finiteField: ""}[f.kind]
	if f.kind == finiteField {
		name = "GF(" + f.size.String() + ")"
	}
	if f.defining != nil {
		name += "[" + f.Generator() + "]/(" + f.defining.String() + ")"
	}
	return name
}

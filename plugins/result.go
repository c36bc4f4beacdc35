package plugins

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/cas/cas/internal/report/refuse"
)

// A Result is one or more named values. The first is the answer that cas prints without --json.
type Result []Field

// A Field is a value with a name of letters, digits and "_". At the top of a
// result, the names id, row, line, p and error are the host's.
type Field struct {
	Name  string
	Value Value
}

// A Value is an [Integer], a [Rational], a [Text], a [Small], a [Bool], a [Null], a [Vector], an
// [Array], a [List] or a [Result], which JSON shows as an object.
type Value interface{ isValue() }

type (
	// An Integer is exact; JSON shows it as a decimal string.
	Integer struct{ *big.Int }
	// A Rational is exact; JSON shows it as a string such as "-3/4".
	Rational struct{ *big.Rat }
	// A Text is shown as it is.
	Text string
	// A Small is a size or an index, at most 2^53, which JSON shows as a number.
	Small int64
	// A List is shown in JSON as an array of objects.
	List []Result
	// A Vector is shown in JSON as an array of integers.
	Vector []*big.Int
	// An Array is shown in JSON as one of any values.
	Array []Value
	// A Bool is true or false.
	Bool bool
	// A Null stands for what is not known.
	Null struct{}
)

func (Integer) isValue()  {}
func (Rational) isValue() {}
func (Text) isValue()     {}
func (Small) isValue()    {}
func (Result) isValue()   {}
func (List) isValue()     {}
func (Vector) isValue()   {}
func (Array) isValue()    {}
func (Bool) isValue()     {}
func (Null) isValue()     {}

var reservedNames = []string{"id", "row", "line", "p", "error"}

func isFieldName(name string) bool {
	return name != "" && !strings.ContainsFunc(name, func(r rune) bool {
		return r != '_' && (r < '0' || r > '9') && (r|0x20 < 'a' || r|0x20 > 'z')
	})
}

// How far tables may nest: in a tree, as far as its digits go.
const deepestTable, deepestTree = 16, 1 << 11

var errNoFields = errors.New("it has no fields")

func (r Result) validate(depth int) error {
	if len(r) == 0 {
		return errNoFields
	}
	for _, field := range r {
		if slices.Contains(reservedNames, field.Name) {
			return errBadName(field.Name)
		}
	}
	return r.validateMembers(depth)
}

func errBadName(name string) error {
	return fmt.Errorf("the field name %q is invalid, repeated or reserved", refuse.Excerpt(name))
}

func (r Result) validateMembers(depth int) error {
	var seen map[string]bool
	if len(r) > 1 {
		seen = make(map[string]bool, len(r))
	}
	for _, field := range r {
		if !isFieldName(field.Name) || seen[field.Name] {
			return errBadName(field.Name)
		}
		if seen != nil {
			seen[field.Name] = true
		}
		if err := validateValue(field.Name, field.Value, depth); err != nil {
			return err
		}
	}
	return nil
}

// validateValue takes how many more levels may nest.
func validateValue(name string, value Value, depth int) (err error) {
	valid := depth > 0
	switch v := value.(type) {
	case Integer:
		valid = v.Int != nil
	case Rational:
		valid = v.Rat != nil
	case Text:
		valid = utf8.ValidString(string(v))
	case Small:
		valid = v >= -1<<53 && v <= 1<<53
	case Bool, Null:
		valid = true
	case Vector:
		valid = !slices.Contains(v, nil)
	case Result:
		if valid {
			err = v.validateMembers(depth - 1)
		}
	case List:
		for i := 0; valid && err == nil && i < len(v); i++ {
			err = v[i].validateMembers(depth - 1)
		}
	case Array:
		for i := 0; valid && err == nil && i < len(v); i++ {
			err = validateValue(name, v[i], depth-1)
		}
	default:
		valid = false
	}
	if !valid {
		return fmt.Errorf("the field %s has no valid value", name)
	}
	return err
}

package plugins

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math/big"
	"unicode/utf8"
)

// An AnswerFunc answers a problem with more than a result.
type AnswerFunc = func(ctx context.Context, problem *Problem) (*Answer, error)

// An Answer is a result, with what else the problem asks for.
type Answer struct {
	// Result is the members of its JSON. Unless the problem wants "json", the first is enough.
	Result Result
	// Texts has it in each other format that the problem wants. Without one for "text", cas prints the result's values.
	Texts map[string]string
	// List is for a problem that asks for one.
	List *Listing
	// Note is a remark for a person who reads the text.
	Note string
	// Generator is the variable in which elements of an extension are written.
	Generator string
}

// A Listing is a list whose items are made as they are read, so that it may be far longer than the memory.
type Listing struct {
	// Name is that of its member in JSON, such as "roots".
	Name string
	// Count may be nil if it is out of reach and the problem has a Limit. Items then ends without an error only after the last of all.
	Count *big.Int
	// Items yields all Count items in a fixed order, or ends with an error. It runs once, and may be stopped early.
	Items iter.Seq2[Item, error]
	// ItemBits is about the size of an item, by which a list that cannot fit is refused before it is made.
	ItemBits int
	// Unsorted asks cas to sort the items that it shows by their values, if they fit the memory.
	Unsorted bool
}

// An Item is one entry of a list. Text is optional. With it, Value is needed only in JSON and for sorting.
type Item struct {
	Value Value
	Text  string
}

// validate takes the depth to which tables may nest.
func (a *Answer) validate(problem *Problem, deepest int) error {
	if a == nil {
		return errNoFields
	}
	if err := a.Result.validate(deepest); err != nil {
		return err
	}
	for _, format := range problem.Formats {
		text, isGiven := a.Texts[format]
		if !isGiven && format != "json" && format != "text" || !utf8.ValidString(text) {
			return fmt.Errorf("it has no valid %s", format)
		}
	}
	l := a.List
	switch {
	case l == nil:
		return nil
	case l.Items == nil || l.Count == nil && problem.Limit == nil || l.Count != nil && l.Count.Sign() < 0 || l.ItemBits < 0:
		return errors.New("its list lacks the items or their count")
	}
	withList := append(a.Result[:len(a.Result):len(a.Result)], Field{l.Name, Null{}}, Field{"truncated", Null{}})
	return withList.validate(deepest)
}

// checkedItems returns those of a list, and then an error if they are malformed, too few or too many.
func (a Algorithm) checkedItems(l Listing, problem *Problem) iter.Seq2[Item, error] {
	needsValues := l.Unsorted || problem.Wants("json")
	return func(yield func(Item, error) bool) {
		seen, isYielding := new(big.Int), false
		defer func() {
			if isYielding { // a panic is then the reader's
				return
			}
			if cause := recover(); cause != nil {
				yield(Item{}, a.panicked(cause))
			}
		}()
		for item, err := range l.Items {
			seen.Add(seen, big.NewInt(1))
			switch {
			case err != nil:
			case l.Count != nil && seen.Cmp(l.Count) > 0:
				err = a.malformed(errors.New("its list is longer than its count"))
			case item.Value != nil || item.Text == "" || needsValues:
				err = a.malformed(validateValue(l.Name, item.Value, deepestTable))
			}
			isYielding = true
			if !yield(item, err) || err != nil {
				return
			}
			isYielding = false
		}
		isYielding = true
		if l.Count != nil && seen.Cmp(l.Count) < 0 && (problem.Limit == nil || seen.Cmp(problem.Limit) < 0) {
			yield(Item{}, a.malformed(errors.New("its list is shorter than its count")))
		}
	}
}

// malformed returns nil for nil.
func (a Algorithm) malformed(fault error) error {
	if fault == nil {
		return nil
	}
	return fmt.Errorf("the algorithm %s returned a malformed result: %w", a.Name, fault)
}

package plugins

import (
	"fmt"
	"iter"
	"math/big"

	"github.com/cas/cas/algos"
)

// This file has what the built-in algorithms share in making their answers.

// whole is for a small mathematical integer, which JSON shows as it does any other.
func whole(name string, v int) Field { return Field{name, Integer{big.NewInt(int64(v))}} }

// counted takes nil for infinitely many.
func counted(name string, count *big.Int) Field {
	if count == nil {
		return Field{name, Text("infinite")}
	}
	return Field{name, Integer{count}}
}

func arrayOf[T any, V Value](items []T, value func(T) V) Array {
	array := make(Array, len(items))
	for i, item := range items {
		array[i] = value(item)
	}
	return array
}

func listOf[T any](items []T, table func(T) Result) List {
	list := make(List, len(items))
	for i, item := range items {
		list[i] = table(item)
	}
	return list
}

func vectors(lists [][]*big.Int) Array {
	return arrayOf(lists, func(v []*big.Int) Vector { return v })
}

func rationals(numbers []*big.Rat) Array {
	return arrayOf(numbers, func(v *big.Rat) Rational { return Rational{v} })
}

func texts(items []string) Array { return arrayOf(items, func(s string) Text { return Text(s) }) }

// basisFields returns the members that say how an extension's elements are written.
func basisFields(basis *algos.Basis) Result {
	if basis == nil {
		return nil
	}
	fields := Result{{"extension", Vector(basis.Poly)}}
	if basis.Integers == nil {
		return fields
	}
	return append(fields, whole("ramification", basis.Ramification()), Field{"basis", arrayOf(basis.Integers.Elements, rationals)})
}

func generatorOf(basis *algos.Basis) string {
	if basis == nil {
		return ""
	}
	return basis.Generator
}

// describe gives the answer its text, if that is wanted and no list takes its place.
func (a *Answer) describe(p *Problem, text fmt.Stringer) *Answer {
	if p.Wants("text") && !p.List {
		a.Texts = map[string]string{"text": text.String()}
	}
	return a
}

// itemsOf writes each item in the one way that the problem wants.
func itemsOf[T any](p *Problem, items iter.Seq[T], value func(T) Value, text func(T) string) iter.Seq2[Item, error] {
	return itemsOrError(p, func(yield func(T, error) bool) {
		for v := range items {
			if !yield(v, nil) {
				return
			}
		}
	}, value, text)
}

// itemsOrError is itemsOf for a list that a search makes, and that may end with an error.
func itemsOrError[T any](p *Problem, items iter.Seq2[T, error], value func(T) Value, text func(T) string) iter.Seq2[Item, error] {
	item := func(v T) Item { return Item{Text: text(v)} }
	if p.Wants("json") && p.Wants("text") {
		item = func(v T) Item { return Item{Value: value(v), Text: text(v)} }
	} else if p.Wants("json") {
		item = func(v T) Item { return Item{Value: value(v)} }
	}
	return func(yield func(Item, error) bool) {
		for v, err := range items {
			if err != nil {
				yield(Item{}, err)
				return
			}
			if !yield(item(v), nil) {
				return
			}
		}
	}
}

const shortListLength = 20

// isShort reports whether a text has room for a list that was not asked for.
func isShort(count *big.Int, itemBits int) bool {
	const mostItemBits = 1 << 12
	return count.Cmp(big.NewInt(shortListLength)) <= 0 && itemBits <= mostItemBits
}

// firstOf returns up to most items, which is at least 1. It asks for no more, since past the last one a search may still have far to go.
func firstOf[T any](all iter.Seq2[T, error], most int) (items []T, _ error) {
	for item, err := range all {
		if err != nil {
			return items, err
		}
		if items = append(items, item); len(items) == most {
			break
		}
	}
	return items, nil
}

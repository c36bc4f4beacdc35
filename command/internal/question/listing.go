package question

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"math/big"
	"slices"

	"github.com/cas/cas/command/internal/quantity"
	"github.com/cas/cas/command/internal/render"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/footprint"
	"github.com/cas/cas/internal/report/refuse"
	"github.com/cas/cas/plugins"
)

// mostListed is the longest list that JSON gives without --limit.
const mostListed = 1_000_000

// A listing is a request for some items of a list.
type listing struct {
	*plugins.Listing
	limit   *big.Int // nil for all
	skip    int64    // items left out first
	limits  core.Limits
	isPaged bool
}

func (q *Question) listing() (l listing, err error) {
	l = listing{skip: q.spec.Skip, limits: q.spec.Limits, isPaged: q.spec.IsPaged}
	if q.spec.Limit != "" && q.algorithm.Lists {
		var limit int64
		limit, err = quantity.Integer("--limit", q.spec.Limit, 0, math.MaxInt64)
		l.limit = big.NewInt(limit)
	} else if l.isPaged && !q.HasList() && q.isBounded() {
		l.limit = big.NewInt(firstPage)
	}
	return l, err
}

// end returns how many items are read at most, or nil.
func (l listing) end() *big.Int {
	if l.limit == nil {
		return nil
	}
	return new(big.Int).Add(l.limit, big.NewInt(l.skip))
}

// isCut reports whether the limit ended a list of which that many items were shown. One without a count may have had no more.
func (l listing) isCut(shown int64) bool {
	if l.Count == nil {
		return shown == l.limit.Int64()
	}
	return l.limit != nil && l.limit.Cmp(l.Count) < 0
}

// length returns how many items are shown at most. A list has a count or a limit.
func (l listing) length() float64 {
	most := l.Count
	if most == nil || l.limit != nil && l.limit.Cmp(most) < 0 {
		most = l.limit
	}
	items, _ := most.Float64()
	return items
}

// checkSize refuses a list that cannot be held in memory.
func (l listing) checkSize(ctx context.Context) error {
	if l.limit == nil && l.Count.Cmp(big.NewInt(mostListed)) > 0 {
		advice := refuse.Textf(" in JSON; give `--limit N`, or leave out {--json} to stream it")
		if l.isPaged {
			advice = refuse.Textf("; give `--limit N`, or leave out {--list} and iterate over the answer")
		}
		return refuse.Limitf("the list has %s entries, past the limit of %d%s", refuse.Number(l.Count), mostListed, advice)
	}
	size := l.length() * float64(64+l.ItemBits)
	if err := refuse.Bytes(l.limits, "the list's size in bytes", size); err != nil {
		return err
	}
	return footprint.Need(ctx, 2*size)
}

// each visits the items that the listing asks for, in the algorithm's order.
func (l listing) each(ctx context.Context, visit func(plugins.Item) error) error {
	left := cmp.Or(l.limit, big.NewInt(math.MaxInt64)).Int64()
	if left == 0 {
		return nil
	}
	for item, err := range l.Items {
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
		if l.skip > 0 {
			l.skip--
			continue
		}
		left--
		if err := visit(item); err != nil || left == 0 {
			return err
		}
	}
	return nil
}

// eachSorted is each for a list that fits the memory.
func (l listing) eachSorted(ctx context.Context, visit func(plugins.Item) error) error {
	if !l.Unsorted {
		return l.each(ctx, visit)
	}
	var items []plugins.Item
	err := l.each(ctx, func(item plugins.Item) error {
		items = append(items, item)
		return nil
	})
	slices.SortStableFunc(items, func(a, b plugins.Item) int { return compare(a.Value, b.Value) })
	for i := 0; i < len(items) && err == nil; i++ {
		err = cmp.Or(ctx.Err(), visit(items[i]))
	}
	return err
}

// compare orders numbers by size, and vectors and arrays entry by entry. Other values keep their order.
func compare(a, b plugins.Value) int {
	switch a := a.(type) {
	case plugins.Vector:
		if b, ok := b.(plugins.Vector); ok {
			return slices.CompareFunc(a, b, (*big.Int).Cmp)
		}
	case plugins.Array:
		if b, ok := b.(plugins.Array); ok {
			return slices.CompareFunc(a, b, compare)
		}
	}
	if x, y := asRational(a), asRational(b); x != nil && y != nil {
		return x.Cmp(y)
	}
	return 0
}

func asRational(value plugins.Value) *big.Rat {
	switch v := value.(type) {
	case plugins.Integer:
		return new(big.Rat).SetInt(v.Int)
	case plugins.Rational:
		return v.Rat
	}
	return nil
}

// fields returns the list, whose size has been checked, as JSON members.
func (l listing) fields(ctx context.Context, writer *render.Writer) ([]render.Field, error) {
	const mostGuessed = 1 << 30
	encoded := append(make([]byte, 0, int(min(mostGuessed, l.length()*(4+0.302*float64(l.ItemBits))))), '[')
	var shown int64
	err := l.eachSorted(ctx, func(item plugins.Item) error {
		if shown++; shown > 1 {
			encoded = append(encoded, ',')
		}
		encoded = writer.AppendItem(encoded, item.Value)
		return nil
	})
	return []render.Field{{Name: l.Name, JSON: append(encoded, ']')}, render.NewField("truncated", l.isCut(shown))}, err
}

// write writes an item a line.
func (l listing) write(ctx context.Context, out, notes io.Writer, harmless func(string) string) error {
	each := l.eachSorted
	if l.Unsorted && (l.length() > mostListed || l.checkSize(ctx) != nil) {
		each = l.each
		fmt.Fprintln(notes, "(the list is too long to sort)")
	}
	var shown int64
	err := each(ctx, func(item plugins.Item) error {
		shown++
		if item.Text == "" {
			item.Text = render.ValueWords(item.Value)
		}
		_, err := fmt.Fprintln(out, harmless(item.Text))
		return err
	})
	switch {
	case err != nil || !l.isCut(shown):
	case l.Count == nil:
		_, err = fmt.Fprintf(notes, "(the first %s; the count is out of reach, and there may be more)\n", l.limit)
	default:
		_, err = fmt.Fprintf(notes, "(the first %s of %s; --limit cut the list)\n", l.limit, l.Count)
	}
	return err
}

// A Page is the items of a list that an answer shows.
type Page struct {
	// First counts from 0. Count is that of the whole list, or nil if it is out of reach.
	First, Length int64
	Count         *big.Int
	HasMore       bool
}

// Page makes the items of a list that has a limit, after which the answer can be shown many times. It returns nil if there is no list.
func (a *Answer) Page(ctx context.Context) (*Page, error) {
	l := &a.list
	if l.Listing == nil {
		return nil, nil
	}
	var items []plugins.Item
	err := l.checkSize(ctx)
	if err == nil {
		err = l.each(ctx, func(item plugins.Item) error {
			items = append(items, item)
			return nil
		})
	}
	page, kept := &Page{First: l.skip, Length: int64(len(items)), Count: l.Count}, *l.Listing
	if page.HasMore = l.limit != nil && page.Length == l.limit.Int64(); l.Count != nil {
		page.HasMore = l.Count.Cmp(big.NewInt(page.First+page.Length)) > 0
	}
	kept.Items = func(yield func(plugins.Item, error) bool) {
		for i := -page.First; i < page.Length; i++ {
			var item plugins.Item // those before the first are only skipped
			if i >= 0 {
				item = items[i]
			}
			if !yield(item, nil) {
				return
			}
		}
	}
	l.Listing = &kept
	return page, err
}

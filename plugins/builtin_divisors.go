package plugins

import (
	"context"
	"fmt"
	"iter"
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/cas/cas/algos/divisors"
	"github.com/cas/cas/algos/factors"
	"github.com/cas/cas/internal/compiled"
	"github.com/cas/cas/internal/report/notation"
)

var countDivisors = Algorithm{
	Name: "divisors", Summary: "monic divisors, in all and by degree",
	Ring: Modular, Run: monicDivisors.count,
}

var countIrreducibles = Algorithm{
	Name: "irreducibles", Summary: "monic irreducible divisors, in all and by degree",
	Ring: PrimePower, Run: irreducibleDivisors.count,
}

var findDivisors = Algorithm{
	Name: countDivisors.Name, Verb: Factors, Summary: "the monic divisors",
	Ring: Modular, Lists: true, Answer: monicDivisors.find,
}

var findIrreducibles = Algorithm{
	Name: countIrreducibles.Name, Verb: Factors, Summary: "the monic irreducible divisors",
	Ring: PrimePower, Lists: true, Answer: irreducibleDivisors.find,
}

type divisorKind struct {
	kind divisors.Kind
	noun string
}

var monicDivisors, irreducibleDivisors = divisorKind{divisors.Monic, "monic divisor"}, divisorKind{divisors.Irreducible, "monic irreducible divisor"}

func (d divisorKind) count(ctx context.Context, p *Problem) (Result, error) {
	counts, err := compiled.CountDivisors(ctx, p.Settings, p.Poly, p.Modulus, d.kind)
	if err != nil {
		return nil, err
	}
	return byDegree(counts.Count, counts.ByDegree), nil
}

func (d divisorKind) find(ctx context.Context, p *Problem) (*Answer, error) {
	set, err := compiled.Divisors(ctx, p.Settings, p.Poly, p.Modulus, d.kind)
	if err != nil {
		return nil, err
	}
	degrees := slices.Sorted(maps.Keys(set.ByDegree))
	itemBits := 0
	if len(degrees) > 0 {
		itemBits = (1 + slices.Max(degrees)) * (64 + set.Modulus.BitLen())
	}
	write := func(g factors.Poly) string { return notation.Poly(g, set.Unknown) }
	a := &Answer{Result: byDegree(set.Count, set.ByDegree)}
	if p.List {
		value := func(g factors.Poly) Value { return Vector(g) }
		a.List = &Listing{Name: "factors", Count: set.Count, ItemBits: itemBits, Items: itemsOrError(p, set.All(), value, write)}
	}
	if p.List || !p.Wants("text") {
		return a, nil
	}
	text := notation.Counted(set.Count, d.noun, d.noun+"s") + " modulo " + modulusText(p)
	if len(degrees) > 0 {
		var counts []string
		for _, degree := range degrees {
			counts = append(counts, fmt.Sprintf("%s of degree %d", set.ByDegree[degree], degree))
		}
		text += " (" + strings.Join(counts, ", ") + ")"
	}
	a.describeWith(text, set.Count, shortLines(set.Count, itemBits, set.All(), write))
	return a, nil
}

func modulusText(p *Problem) string {
	return notation.Modulus(p.Modulus, float64(p.Modulus.Int().BitLen()))
}

// shortLines returns the lines of a short list, or nil if it is long or its search fails. The count is an answer without them.
func shortLines[T any](count *big.Int, itemBits int, all iter.Seq2[T, error], write func(T) string) (lines []string) {
	if count.Sign() == 0 || !isShort(count, itemBits) {
		return nil
	}
	items, err := firstOf(all, int(count.Int64()))
	if err != nil {
		return nil
	}
	for _, item := range items {
		lines = append(lines, write(item))
	}
	return lines
}

// describeWith gives the answer a text: a heading, and its lines if there are any.
func (a *Answer) describeWith(heading string, count *big.Int, lines []string) {
	if len(lines) > 0 {
		heading += ":\n" + strings.Join(lines, "\n")
	} else if count.Sign() > 0 {
		a.Note = "(--list writes them out)"
	}
	a.Texts = map[string]string{"text": heading}
}

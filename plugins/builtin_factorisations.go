package plugins

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"strings"

	"github.com/cas/cas/algos/divisors"
	"github.com/cas/cas/algos/factors"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/compiled"
	"github.com/cas/cas/internal/machine/footprint"
	"github.com/cas/cas/internal/report/notation"
	"github.com/cas/cas/internal/report/refuse"
)

// everyFactorisation answers factors --complete --all.
func everyFactorisation(ctx context.Context, p *Problem) (*Answer, error) {
	switch {
	case p.Flags["complete"] == "":
		return nil, refuse.Errorf("{--all} asks for every complete factorisation; add {--complete}")
	case !p.Extension.IsTrivial():
		return nil, refuse.Unsupportedf("a complete factorisation is over the integers, and takes no {--ext}")
	case len(p.Modulus.Powers()) != 1:
		return nil, refuse.Unsupportedf("{--all} works modulo a prime power, and %s is not one; ask at each of its prime powers", refuse.Excerpt(p.Modulus.String()))
	}
	all, err := compiled.Factorisations(ctx, p.Settings, p.Poly, p.Modulus)
	if err != nil {
		return nil, err
	}
	found, err := compiled.FactorsIn(ctx, p.Settings, p.Poly, p.Modulus, p.Extension)
	if err != nil {
		return nil, err
	}
	a := &Answer{}
	if p.Wants("json") {
		if a.Result, _, err = (foundFactors{found, false}).answer(ctx, p); err != nil {
			return nil, err
		}
	}
	a.Result = append(a.Result, counted("factorisation_count", all.Count))

	degree := 0
	for _, block := range found.Coprime {
		degree += len(block) - 1
	}
	// Linear factors have the most coefficients.
	itemBits := 2 * degree * (64 + int(all.Modulus.Bits()))
	write := func(product []factors.Irreducible) string { return productText(product, all.Unknown) }
	if p.List {
		value := func(product []factors.Irreducible) Value { return irreducibleList(product) }
		a.List = &Listing{Name: "factorisations", Count: all.Count, ItemBits: itemBits, Items: itemsOrError(p, all.All(), value, write)}
		return a, nil
	}
	if p.Wants("json") {
		listed, err := unaskedFactorisations(ctx, all, itemBits)
		if err != nil {
			return nil, err
		}
		isCut := all.Count.Cmp(big.NewInt(int64(len(listed)))) > 0
		a.Result = append(a.Result, Field{"factorisations", arrayOf(listed, irreducibleList)}, Field{"truncated", Bool(isCut)})
	}
	if p.Wants("text") {
		heading := notation.Counted(all.Count, "factorisation", "factorisations") + " into monic irreducibles modulo " + modulusText(p)
		a.describeWith(heading, all.Count, shortLines(all.Count, itemBits, all.All(), write))
	}
	return a, nil
}

// unaskedFactorisations returns all of a list of moderate size, and the first of any other. A limit only cuts it, since the count is an answer without it.
func unaskedFactorisations(ctx context.Context, all *divisors.Factorisations, itemBits int) ([][]factors.Irreducible, error) {
	const mostItems, mostBits = 10_000, 1 << 28
	length := shortListLength
	if all.Count.Cmp(big.NewInt(mostItems)) <= 0 {
		length = int(all.Count.Int64())
	}
	length = max(1, min(length, mostBits/max(1, itemBits)))
	if err := footprint.Need(ctx, float64(length)*float64(itemBits)); err != nil {
		return nil, err
	}
	listed, err := firstOf(all.All(), length)
	if errors.As(err, new(*core.LimitError)) {
		err = nil
	}
	return listed, err
}

func productText(product []factors.Irreducible, unknown string) string {
	texts := make([]string, len(product))
	for i, factor := range product {
		texts[i] = notation.Factor(notation.Poly(factor.Poly, unknown), factor.Multiplicity)
	}
	return cmp.Or(strings.Join(texts, " * "), "1")
}

package lattice

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	. "github.com/cas/cas/testdata/testkit"
)

func signed(random *rand.Rand, bits int) *big.Int {
	v := Below(random, Power(2, int64(bits)))
	switch random.IntN(8) { // the ends of two's complement
	case 0:
		v = Power(2, int64(bits))
	case 1:
		v = NearPowerOfTwo(int64(bits), -1)
	}
	if random.IntN(2) == 0 {
		v.Neg(v)
	}
	return v
}

func rowsOf(m matrix) (rows [][]*big.Int) {
	for i := range m.rows {
		rows = append(rows, m.ints(i))
	}
	return rows
}

func inner(x, y []*big.Int) *big.Int {
	sum := new(big.Int)
	for i := range min(len(x), len(y)) {
		sum.Add(sum, new(big.Int).Mul(x[i], y[i]))
	}
	return sum
}

func plainProduct(a, b [][]*big.Int) (rows [][]*big.Int) {
	for _, combination := range a {
		row := make([]*big.Int, len(b))
		for j := range row {
			row[j] = new(big.Int)
			for k, c := range combination {
				if j < len(b[k]) {
					row[j].Add(row[j], new(big.Int).Mul(c, b[k][j]))
				}
			}
		}
		rows = append(rows, row)
	}
	return rows
}

func TestProductsAgreeWithIntegers(t *testing.T) {
	random := Random(1)
	for range Rounds(300) {
		n := 1 + random.IntN(9)
		square := func() (rows [][]*big.Int) {
			most := []int{1, 63, 64, 128, 700, 3000}[random.IntN(6)]
			for range n {
				row := make([]*big.Int, n)
				for j := range row {
					row[j] = signed(random, most>>(random.IntN(4)/3*random.IntN(8)))
				}
				rows = append(rows, row)
			}
			return rows
		}
		a, b := square(), square()
		if got := rowsOf(Must(matrixOf(a, n).times(t.Context(), matrixOf(b, n)))); fmt.Sprint(got) != fmt.Sprint(plainProduct(a, b)) {
			t.Fatalf("%v times %v gave %v", a, b, got)
		}
	}
}

// gramDeterminants returns that of the first i rows for each i, by Bareiss's elimination.
func gramDeterminants(rows [][]*big.Int) []*big.Int {
	determinants, minors := []*big.Int{big.NewInt(1)}, make([][]*big.Int, len(rows))
	for i, row := range rows {
		for j := 0; j <= i; j++ {
			minor := inner(row, rows[j])
			for k := range j {
				minor.Mul(minor, determinants[k+1]).Sub(minor, new(big.Int).Mul(minors[i][k], minors[j][k])).Quo(minor, determinants[k])
			}
			minors[i] = append(minors[i], minor)
		}
		determinants = append(determinants, minors[i][i])
	}
	return determinants
}

// checkReduced shows, exactly, that steps are unimodular and that no Gram-Schmidt length of steps·rows is below 1/√1.5 of the one before.
func checkReduced(t *testing.T, steps, rows [][]*big.Int) {
	t.Helper()
	if d := gramDeterminants(steps)[len(steps)]; d.Cmp(big.NewInt(1)) != 0 {
		t.Fatalf("the steps have the determinant ±√%v", d)
	}
	d := gramDeterminants(plainProduct(steps, rows))
	for i := 2; i < len(d); i++ {
		around, middle := new(big.Int).Mul(d[i], d[i-2]), new(big.Int).Mul(d[i-1], d[i-1])
		if around.Mul(around, big.NewInt(3)).Cmp(middle.Lsh(middle, 1)) < 0 {
			t.Fatalf("row %d of %d is too short for its place", i-1, len(rows))
		}
	}
}

// triangular returns a basis whose diagonal has those sizes. Where it is sparse, its short vectors differ greatly in length.
func triangular(random *rand.Rand, sizes []int, isSparse bool) (rows [][]*big.Int) {
	for i, size := range sizes {
		row := make([]*big.Int, i+1)
		for j := range i {
			if row[j] = signed(random, sizes[j]); isSparse {
				row[j] = signed(random, random.IntN(3)/2*random.IntN(sizes[j]+1))
			}
		}
		row[i] = new(big.Int).Add(Below(random, Power(2, int64(size))), Power(2, int64(size)))
		Shorten(row, rows)
		rows = append(rows, row)
	}
	return rows
}

func TestBasesOfEveryShapeAreReduced(t *testing.T) {
	random := Random(2)
	for round := range Rounds(240) {
		sizes, most := make([]int, 1+random.IntN(12)), 1+random.IntN(600)
		for i := range sizes {
			sizes[i] = [...]int{random.IntN(most), most * max(0, 1-i), most / (i + 1), 15 * i, most * (i % 2)}[round%5]
		}
		rows := triangular(random, sizes, round%3 == 0)
		basis := Must(Reduce(t.Context(), rows, 0))
		checkReduced(t, rowsOf(basis.first), rows)
		if !slices.EqualFunc(Must(basis.Shortest(t.Context())), basis.first.ints(0), func(a, b *big.Int) bool { return a.Cmp(b) == 0 }) {
			t.Fatal("the shortest vector is not the first")
		}
	}
}

func TestTheLargestDimensionIsReduced(t *testing.T) {
	sizes := make([]int, MostRows)
	for i := range MostRows / 2 {
		sizes[i] = 30
	}
	rows := triangular(Random(3), sizes, false)
	checkReduced(t, rowsOf(Must(Reduce(t.Context(), rows, 0)).first), rows)
}

func TestDeformedBasesAreReduced(t *testing.T) {
	random := Random(4)
	for range Rounds(20) {
		const n, changes = 8, 6
		rows := triangular(random, []int{900, 700, 650, 600, 500, 400, 400, 400}, false)
		basis := Must(Reduce(t.Context(), rows, changes*int(Reach(n))))
		for range changes {
			images := triangular(random, []int{0, 20, 5, 10, 3, 17, 0, 9}, false)
			basis, rows = Must(basis.Deformed(t.Context(), NewChange(images))), plainProduct(rows, images)
			steps := plainProduct(rowsOf(basis.later), rowsOf(basis.first))
			checkReduced(t, steps, rows)
			if fmt.Sprint(Must(basis.Shortest(t.Context()))) != fmt.Sprint(steps[0]) {
				t.Fatal("the shortest vector is not the first")
			}
		}
	}
}

func TestADistortionPastReachIsReported(t *testing.T) {
	basis := Must(Reduce(t.Context(), [][]*big.Int{{Power(2, 200)}, {Power(3, 120), Power(2, 200)}}, 200))
	if _, err := basis.Deformed(t.Context(), NewChange([][]*big.Int{{Power(2, 100)}, {Power(2, 100), big.NewInt(1)}})); !errors.Is(err, ErrLost) {
		t.Errorf("got %v", err)
	}
}

func TestAReductionEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Reduce(ctx, triangular(Random(5), []int{900, 0, 0}, false), 0); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

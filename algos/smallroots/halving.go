package smallroots

import (
	"cmp"
	"errors"
	"math"
	"math/big"
	"runtime"
	"slices"

	"github.com/cas/cas/algos/smallroots/internal/lattice"
	"github.com/cas/cas/internal/machine/parallel"
	"github.com/cas/cas/internal/machine/progress"
	"github.com/cas/cas/internal/report/refuse"
)

// candidates returns some integers, among them every answer in a leaf.
func (q *question[W]) candidates(h hardPart, l leaf) ([]*big.Int, error) {
	if l.plan.rows == 0 {
		return q.tryEach(l.progression)
	}
	// A radius with a short head keeps the scaling cheap.
	const headBits = 16
	middle := new(big.Int).Rsh(l.count, 1)
	shift := max(0, middle.BitLen()-headBits)
	head := overRoundedUp(middle, new(big.Int).Lsh(one, uint(shift)))
	centred := progression{first: l.at(middle), step: l.step}
	f, err := q.along(h, centred.first, l.step)
	if err != nil {
		return nil, err
	}
	s := halving[W]{question: q, plan: l.plan}
	if s.auxiliary, err = newAuxiliary(q.ctx, f, h.modulus, l.need, l.plan); err != nil {
		return nil, err
	}
	// To halve an interval j times distorts the lattice by at most 2^(rows·(j + 1)).
	basis, err := lattice.Reduce(q.ctx, s.scaled(head, shift), l.plan.rows*(l.plan.depth+spareDepth+1))
	var found []*big.Int
	if radius := new(big.Int).Lsh(head, uint(shift)); err == nil {
		found, err = s.search(interval{new(big.Int).Neg(radius), radius, 0, basis})
	}
	if errors.Is(err, lattice.ErrLost) {
		return nil, refuse.Limitf("no list could be proved complete, since %w; try a smaller {--bound}", err)
	}
	for i, y := range found {
		found[i] = centred.at(y)
	}
	return found, err
}

// spareDepth is how many more halvings than planned are tried. Each gains rows/2 bits, far more than a reduction falls short.
const spareDepth = 4

// A halving searches over a root's top bits. An interval that its basis does not prove is cut in two, and
// the basis is reduced again for each half, which costs far less than the first time.
type halving[W comparable] struct {
	*question[W]
	auxiliary
	plan plan
	// toHalf has the changes of variable that lead to the lower half, and to the upper.
	toHalf [2][]lattice.Change
}

// An interval has its ends, and a basis that is reduced for it.
type interval struct {
	low, high *big.Int
	depth     int
	basis     *lattice.Basis
}

// An outcome is the candidates in an interval, or else the interval if it is still open.
type outcome struct {
	found []*big.Int
	open  *interval
	err   error
}

func (s *halving[W]) search(whole interval) (found []*big.Int, err error) {
	var open []interval
	const grain = 1 << 20
	done := 0.0
	for outcomes := []outcome{s.decide(whole)}; ; {
		for _, o := range outcomes {
			if err = cmp.Or(err, o.err); o.open != nil {
				open = append(open, *o.open)
			}
			found = append(found, o.found...)
		}
		if err != nil || len(open) == 0 {
			return found, err
		}
		if s.toHalf[0] == nil {
			s.toHalf = [2][]lattice.Change{changesToHalf(s.plan.rows, -1), changesToHalf(s.plan.rows, 1)}
		}
		if err := progress.Step(s.ctx, "top bits", int(done*grain), grain); err != nil {
			return nil, err
		}
		// The deepest come first, so few are open at once.
		first := max(0, len(open)-4*runtime.GOMAXPROCS(0))
		wave := slices.Clone(open[first:])
		open, outcomes = open[:first], make([]outcome, 2*len(wave))
		parallel.For(len(outcomes), true, func(i int) { outcomes[i] = s.half(wave[i/2], i%2) })
		for i, o := range outcomes {
			if o.open == nil {
				done += math.Exp2(-float64(wave[i/2].depth + 1))
			}
		}
	}
}

// half decides the lower half of an interval, or the upper.
func (s *halving[W]) half(part interval, side int) outcome {
	middle := new(big.Int).Add(part.low, part.high)
	if middle.Rsh(middle, 1); side == 0 {
		part.high = middle
	} else {
		part.low = middle
	}
	part.depth++
	for _, change := range s.toHalf[side] {
		var err error
		if part.basis, err = part.basis.Deformed(s.ctx, change); err != nil {
			return outcome{err: err}
		}
	}
	return s.decide(part)
}

func (s *halving[W]) decide(part interval) outcome {
	if part.depth > 0 && part.depth < s.plan.depth-1 {
		return outcome{open: &part}
	}
	centre := new(big.Int).Add(part.low, part.high)
	centre.Rsh(centre, 1)
	radius := new(big.Int).Sub(part.high, centre)
	if radius.Cmp(one) <= 0 {
		return outcome{found: []*big.Int{part.low, centre, part.high}}
	}
	combination, err := part.basis.Shortest(s.ctx)
	if err != nil {
		return outcome{err: err}
	}
	h := s.proof(combination, centre, radius)
	switch {
	case h == nil && part.depth >= s.plan.depth+spareDepth:
		return outcome{err: lattice.ErrLost}
	case h == nil:
		return outcome{open: &part}
	}
	// Progress is reported from the caller's goroutine alone.
	quiet := *s.question
	quiet.ctx = progress.With(s.ctx, nil)
	roots, err := quiet.integerRoots(h, radius)
	for _, root := range roots {
		root.Add(root, centre)
	}
	return outcome{found: roots, err: err}
}

// changesToHalf returns the substitutions z → ((k - 1)·z + end)/k, whose product keeps one end of -1 ≤ z ≤ 1 and halves the length.
func changesToHalf(rows int, end int64) (changes []lattice.Change) {
	for k := int64(2 * substeps(rows)); k > int64(substeps(rows)); k-- {
		images := [][]*big.Int{{power(big.NewInt(k), rows-1)}}
		for j := 1; j < rows; j++ {
			image := zeros(j + 1)
			for i, c := range images[j-1] {
				over := new(big.Int).Quo(c, big.NewInt(k))
				image[i].Add(image[i], product(over, big.NewInt(end)))
				image[i+1].Mul(over, big.NewInt(k-1))
			}
			images = append(images, image)
		}
		changes = append(changes, lattice.NewChange(images))
	}
	return changes
}

// tryEach returns the answers in a progression that is short enough to go through.
func (q *question[W]) tryEach(p progression) (found []*big.Int, _ error) {
	const stepsOfAWave = 2e7
	count := p.count.Int64()
	wave := make([]*big.Int, min(count, int64(2+stepsOfAWave/q.f.cost())))
	for start := int64(0); start < count; start += int64(len(wave)) {
		if err := progress.Step(q.ctx, "points", int(start), int(count)); err != nil {
			return nil, err
		}
		wave = wave[:min(int64(len(wave)), count-start)]
		parallel.For(len(wave), count > 100, func(i int) {
			if wave[i] = p.at(big.NewInt(start + int64(i))); gcd(q.f.at(wave[i]), q.f.modulus).Cmp(q.least) < 0 {
				wave[i] = nil
			}
		})
		for _, x := range wave {
			if x != nil {
				found = append(found, x)
			}
		}
	}
	return found, nil
}

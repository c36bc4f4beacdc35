package groebner

import (
	"math"
	"math/big"

	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/algebra/fractions"
	"github.com/cas/cas/internal/machine/footprint"
	"github.com/cas/cas/internal/machine/lanes"
	"github.com/cas/cas/internal/machine/limbs"
)

// prices are in steps of about a nanosecond, as BenchmarkSolve shows. They do not depend on the processor.
type prices struct {
	// termCost is that of a term and sumCost that of a sum, for each lane of a vector, which is charged for at least leastLanes.
	termCost, sumCost float64
	leastLanes        int
	// productCost is that of a product by the field itself, among many, and moveCost that of finding a scalar its place.
	productCost, moveCost float64
}

// rationalCost is the steps to add a product of small fractions.
const rationalCost = 500

// ringPrices returns those of a field's own arithmetic.
func ringPrices[W comparable](field *core.Polys[W]) prices {
	product := productCost(field)
	return prices{termCost: product, sumCost: 1, productCost: product, moveCost: float64(8 + field.Width())}
}

func productCost[W comparable](field *core.Polys[W]) float64 {
	width := float64(field.Width())
	if q, isExtension := field.Ring().(*core.Quotient[W]); isExtension {
		return 30 + 1.5*math.Pow(width/float64(q.Base().Width()), 2)*productCost(q.Base())
	}
	if field.Ring().Characteristic().Sign() == 0 {
		return rationalCost
	}
	if _, isLimbs := field.Ring().(lanes.Replaceable); isLimbs {
		return limbsProductCost(width)
	}
	return 30 + 2*width*width
}

func limbsProductCost(words float64) float64 { return 2 * words * words }

// kernelPrices returns those of package lanes modulo n.
func kernelPrices(n *big.Int) prices {
	words, size := float64(limbs.Width(n)), n.BitLen()
	p := prices{leastLanes: lanes.Most(n), productCost: limbsProductCost(words), moveCost: 8 + words}
	switch digits := math.Ceil(float64(size) / 52); {
	case size <= 32:
		p.termCost, p.sumCost = 0.045, 0.5
	case size <= lanes.VectorBits:
		p.termCost, p.sumCost = 0.06*digits*digits, 0.3*(digits+1)*(digits+1)
	default:
		p.termCost, p.sumCost = 0.6*words*words, words*words
	}
	return p
}

// extended returns the prices of an extension of that degree, whose own product has that cost.
func (p prices) extended(degree, product float64) prices {
	const call, expansion = 20, 1
	lanes := float64(p.leastLanes)
	term := degree * degree * (p.termCost + expansion/lanes)
	return prices{term, term + 3*degree*(p.sumCost+call/lanes), p.leastLanes, product, degree * p.moveCost / 2}
}

// notice raises the prices over Q, where they depend on the size of the numbers, to suit some that have come up.
func (a *arithmetic[W]) notice(scalars []W) {
	numbers, isRational := any(scalars).([]fractions.Number)
	if !isRational {
		return
	}
	var count, sum float64
	for _, v := range numbers {
		if v != nil {
			words := float64(v.Num().BitLen()+v.Denom().BitLen()) / 64
			count, sum = count+1, sum+rationalCost+words*(rationalCost/2+5*words) // each product and sum takes a gcd
		}
	}
	a.productCost = max(a.productCost, sum/max(1, count)*float64(a.width*a.width))
	a.termCost = a.productCost
}

// inverseCost returns the steps for an inverse in the field.
func (p *prices) inverseCost() float64 { return 300 + min(100*p.productCost, 10_000+4*p.productCost) }

// cost returns the steps for that many sums, with that many terms in all, of vectors of that size.
func (p *prices) cost(size, sums, terms int) float64 {
	const call = 15
	lanes := float64(max(size, p.leastLanes))
	return float64(sums)*(call+lanes*p.sumCost) + float64(terms)*lanes*p.termCost
}

const (
	// bytePrice is the work that must be left for each byte in use. It bounds memory where none has been set aside.
	bytePrice = 20
	wordBytes = 8
	// mostBytes keeps the numbers of monomials, entries and scalars within 31 bits, since each counts for 16 bytes or more.
	mostBytes = 16 << 30
)

// doing names the task where nothing more is known of it.
func (b *Basis[W]) doing() string { return "a Gröbner basis" }

// basisBytes returns the size of the basis. A slice that grows is there twice for a moment.
func (b *Basis[W]) basisBytes() float64 {
	return 2 * (float64(b.monomials.bytes()) + wordBytes*float64(len(b.scalars)))
}

// hold announces a stage that needs that many bytes beside the basis.
func (b *Basis[W]) hold(bytes float64, task func() string) error {
	bytes += b.basisBytes()
	if err := b.foresee(bytePrice*bytes, task); err != nil {
		return err
	}
	if bytes > mostBytes {
		return &core.LimitError{What: "the number of bytes for " + task(), Limit: mostBytes}
	}
	return footprint.Need(b.budget.Context(), bytes)
}

// foresee returns an error if a task of that many steps cannot be done.
func (s *setting[W]) foresee(steps float64, task func() string) error {
	if s.budget.Affords(steps) {
		return nil
	}
	return s.budget.Foresee(steps, task())
}

// spend pays for a part of a task, which a refusal names.
func (s *setting[W]) spend(steps float64, task func() string) error {
	if err := s.foresee(steps, task); err != nil {
		return err
	}
	return s.budget.Spend(steps)
}

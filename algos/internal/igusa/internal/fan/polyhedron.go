package fan

import (
	"cmp"
	"slices"

	"github.com/cas/cas/algos/internal/work"
)

// A polyhedron is the Newton polyhedron of a Minkowski sum, found by double description without forming the sum.
//
// The inequalities k·x ≥ m that hold on it are a cone in (k, m), cut out by constraints: k_i ≥ 0, numbered i, and
// k·v ≥ m for each vertex v, numbered from n on. The extreme rays are its facets and 0·x ≥ -1. The invariant is that
// facets has those rays for the vertices found so far. Where the sum violates one, its lowest point is a new vertex.
type polyhedron struct {
	checked
	budget      *work.Budget
	n           int
	supports    [][][]int
	constraints int
	facets      []*facet
}

// A facet is the inequality normal·x ≥ level.
type facet struct {
	normal []int
	level  int
	// tight has the constraints that it meets with equality.
	tight set
	// isFinal says that it holds on the whole sum.
	isFinal bool
}

func newPolyhedron(budget *work.Budget, n int, supports [][][]int) (*polyhedron, error) {
	p := &polyhedron{budget: budget, n: n, supports: supports, constraints: n + 1}
	first, err := p.lowestVertex(make([]int, n))
	if err != nil {
		return nil, err
	}
	trivial := &facet{normal: make([]int, n), level: -1, isFinal: true}
	for i := range n {
		trivial.tight.add(i)
		f := &facet{normal: unitVector(n, i), level: first[i]}
		for j := range n + 1 {
			if j != i {
				f.tight.add(j)
			}
		}
		p.facets = append(p.facets, f)
	}
	p.facets = append(p.facets, trivial)
	// A cut keeps the order, and every final facet, so those before next are final.
	for next := 0; next < len(p.facets); {
		f := p.facets[next]
		if f.isFinal {
			next++
			continue
		}
		vertex, err := p.lowestVertex(f.normal)
		if err != nil {
			return nil, err
		}
		if f.isFinal = p.dot(f.normal, vertex) >= f.level; !f.isFinal {
			err = p.cut(vertex)
		}
		if err := cmp.Or(err, p.err()); err != nil {
			return nil, err
		}
	}
	p.facets = slices.DeleteFunc(p.facets, func(f *facet) bool { return f == trivial })
	return p, nil
}

// lowestVertex returns the point of the sum with the least k·x. Ties are broken lexically, which makes it a vertex.
func (p *polyhedron) lowestVertex(k []int) ([]int, error) {
	vertex := make([]int, p.n)
	for _, support := range p.supports {
		if err := p.budget.Spend(50 + float64(len(support))*float64(2*p.n+5)); err != nil {
			return nil, err
		}
		lowest, least := support[0], p.dot(k, support[0])
		for _, w := range support[1:] {
			if height := p.dot(k, w); height < least || height == least && slices.Compare(w, lowest) < 0 {
				lowest, least = w, height
			}
		}
		for i, e := range lowest {
			vertex[i] = p.mulAdd(1, e, vertex[i])
		}
	}
	return vertex, p.err()
}

// cut adds a vertex's constraint. Each edge that crosses it gives a new facet.
func (p *polyhedron) cut(vertex []int) error {
	constraint := p.constraints
	p.constraints++
	slack := make([]int, len(p.facets))
	var kept []*facet
	for i, f := range p.facets {
		if slack[i] = p.dot(f.normal, vertex) - f.level; slack[i] >= 0 {
			kept = append(kept, f)
		}
	}
	if err := cmp.Or(p.err(), p.budget.Spend(float64(len(slack))*float64(2*p.n+20))); err != nil {
		return err
	}
	for i, violated := range p.facets {
		if slack[i] >= 0 {
			continue
		}
		neighbours, err := p.neighbours(violated, slack)
		if err != nil {
			return err
		}
		for _, j := range neighbours {
			normal, _ := p.primitiveSum([]int{slack[j], -slack[i]}, violated.normal, p.facets[j].normal)
			f := &facet{normal: normal, level: p.dot(normal, vertex), tight: violated.tight.meet(p.facets[j].tight)}
			f.tight.add(constraint)
			kept = append(kept, f)
			if err := p.budget.Spend(500*float64(p.n) + 30*float64(len(f.tight))); err != nil {
				return err
			}
		}
	}
	for i, f := range p.facets {
		if slack[i] == 0 {
			f.tight.add(constraint)
		}
	}
	p.facets = kept
	return nil
}

// neighbours returns the facets of positive slack that span an edge with f. In n + 1 dimensions an edge has
// at least n - 1 tight constraints, and no third ray meets them all.
func (p *polyhedron) neighbours(f *facet, slack []int) (neighbours []int, err error) {
	var near []int
	for j, g := range p.facets {
		if g != f && f.tight.shared(g.tight) >= p.n-1 {
			near = append(near, j)
		}
	}
	if err := p.budget.Spend(float64(len(p.facets)+len(near)*len(near)) * float64(4+len(f.tight))); err != nil {
		return nil, err
	}
	for _, j := range near {
		if slack[j] <= 0 {
			continue
		}
		common := f.tight.meet(p.facets[j].tight)
		if !slices.ContainsFunc(near, func(l int) bool { return l != j && common.isWithin(p.facets[l].tight) }) {
			neighbours = append(neighbours, j)
		}
	}
	return neighbours, nil
}

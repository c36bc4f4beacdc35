package fan

import (
	"cmp"
	"slices"

	"github.com/cas/cas/algos/internal/work"
)

// A triangulation pulls the normal cone of each vertex: a face is the join of its first ray with those of its
// facets that miss that ray. The order of the rays is the same in every cone, so neighbours agree on their walls.
type triangulation struct {
	budget *work.Budget
	rays   [][]int
	cones  []Cone
}

func triangulate(budget *work.Budget, p *polyhedron) ([]Cone, error) {
	// The first rays are in the most cones, and short ones keep the indices small.
	slices.SortFunc(p.facets, func(f, g *facet) int {
		return cmp.Or(slices.Max(f.normal)-slices.Max(g.normal), slices.Compare(g.normal, f.normal))
	})
	t := triangulation{budget: budget}
	if err := budget.Spend(float64(len(p.facets)) * float64(200+10*p.constraints)); err != nil {
		return nil, err
	}
	faces := make([]set, p.constraints)
	for i, f := range p.facets {
		if slices.Max(f.normal) >= rayBound {
			return nil, tooLarge()
		}
		t.rays = append(t.rays, f.normal)
		for _, constraint := range f.tight.members() {
			faces[constraint].add(i)
		}
	}
	for _, cone := range faces[p.n:] {
		if err := t.pull(nil, cone, p.n, faces); err != nil {
			return nil, err
		}
	}
	return t.cones, nil
}

// pull adds the joins of some apexes with the simplices of a face. Each facet of that is its meet with one of the walls.
func (t *triangulation) pull(apexes [][]int, face set, dimension int, walls []set) error {
	members := face.members()
	if len(members) == dimension {
		rays := slices.Clone(apexes)
		for _, i := range members {
			rays = append(rays, t.rays[i])
		}
		cone, err := newCone(t.budget, rays)
		t.cones = append(t.cones, cone)
		return err
	}
	var meets, facets []set
	for _, wall := range walls {
		if size := face.shared(wall); dimension-1 <= size && size < len(members) {
			meets = append(meets, face.meet(wall))
		}
	}
	if err := t.budget.Spend(300 + float64(len(walls)+len(meets)*(len(meets)+20))*float64(4+len(face))); err != nil {
		return err
	}
	slices.SortStableFunc(meets, func(a, b set) int { return b.shared(b) - a.shared(a) })
	for _, meet := range meets {
		if !slices.ContainsFunc(facets, meet.isWithin) {
			facets = append(facets, meet)
		}
	}
	apexes = append(slices.Clip(apexes), t.rays[members[0]])
	for _, facet := range facets {
		if facet.has(members[0]) {
			continue
		}
		if err := t.pull(apexes, facet, dimension-1, facets); err != nil {
			return err
		}
	}
	return nil
}

package groebner

import "github.com/cas/cas/internal/machine/footprint"

const (
	// bytePrice is the work that must be left for each byte in use. It bounds memory where none has been set aside.
	bytePrice = 10
	wordBytes = 8
)

// doing names the task where nothing more is known of it.
func (b *Basis[W]) doing() string { return "a Gröbner basis" }

// hold announces a stage that needs that many bytes beside the basis.
func (b *Basis[W]) hold(bytes float64, task func() string) error {
	// A slice that grows is there twice for a moment.
	bytes += 2 * float64(b.monomials.bytes()+wordBytes*len(b.scalars))
	if err := b.foresee(bytePrice*bytes, task); err != nil {
		return err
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

package plugins

import (
	"fmt"
	"slices"
)

// A Registry holds the algorithms that run in this process. The zero value is empty.
// Once filled, it is safe for concurrent use.
//
// A user's algorithm has a name of its own. A built-in name stands for one that counts, and for its relatives among the other verbs.
type Registry struct{ algorithms []Algorithm }

// Register adds an algorithm. It fails if the description is invalid or the name is taken.
// A built-in name is taken only if [Registry.Reserves] says so.
func (r *Registry) Register(a Algorithm) error {
	if err := a.Validate(); err != nil {
		return fmt.Errorf("cannot register an algorithm: %w", err)
	}
	if old, found := r.Find(a.Name); found && (!old.isBuiltin || r.Reserves(a.Name)) {
		return fmt.Errorf("cannot register an algorithm: the name %s is taken", a.Name)
	}
	a.isBuiltin = false
	r.algorithms = append(r.algorithms, a)
	return nil
}

// Reserves reports whether a name stays with its algorithm here, whatever else has it.
// Built-in names but roots, factors, padic and powerseries give way to a user's own.
func (r *Registry) Reserves(name string) bool {
	a, found := r.Find(name)
	return found && (!a.isBuiltin || slices.Contains(reserved, name))
}

// Find returns the algorithm of that name: a user's own, or else the first that is built in.
func (r *Registry) Find(name string) (a Algorithm, found bool) {
	for i := range r.algorithms {
		if other := &r.algorithms[i]; other.Name == name && (!found || !other.isBuiltin) {
			a, found = *other, true
		}
	}
	return a, found
}

// All returns the algorithm of each name, in the order of their registration. The first is the default.
func (r *Registry) All() (all []Algorithm) {
	for _, a := range r.algorithms {
		isNamesake := func(other Algorithm) bool { return other.Name == a.Name }
		if !a.isBuiltin {
			all = slices.DeleteFunc(all, isNamesake)
		}
		if !slices.ContainsFunc(all, isNamesake) {
			all = append(all, a)
		}
	}
	return all
}

// For returns all that answer a verb, in the order of their registration. The first in each ring is the default there.
func (r *Registry) For(verb Verb) (found []Algorithm) {
	for _, a := range r.algorithms {
		if a.Verb == verb {
			found = append(found, a)
		}
	}
	return found
}

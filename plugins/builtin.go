package plugins

import "slices"

// builtin has every algorithm of this module. The first for a verb in a ring is the default there, and a verb's very first has its default ring.
var builtin = []Algorithm{
	countRoots, countFactors, countPAdicRoots, countSeriesRoots, countSolutions, countPAdicFactors, countSmallRoots, countDivisors, countIrreducibles,
	findRoots, findPAdicRoots, findSeriesRoots, findSolutions, findPAdicSolution, findSmallRoots,
	findFactors, findPAdicFactors, findDivisors, findIrreducibles,
	findZeta, findMultivariateZeta,
	findTree, findSeriesTree,
}

// reserved has the names that no other algorithm can take. Any later built-in name gives way to a user's own, which may be older.
var reserved = []string{countRoots.Name, countFactors.Name, countPAdicRoots.Name, countSeriesRoots.Name}

// Builtin returns a new registry of this module's algorithms.
func Builtin() *Registry {
	r := &Registry{algorithms: slices.Clone(builtin)}
	for i := range r.algorithms {
		r.algorithms[i].Version, r.algorithms[i].isBuiltin = "1", true
	}
	return r
}

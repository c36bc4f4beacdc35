// Package e2e tests the command as its users run it: real processes, files, plugins and signals.
//
// testdata/cases.jsonl is a selection from cases that were generated for this project, apart from its code. Their answers come from
// enumeration, closed formulas, Singular, and PARI/GP programs that find roots explicitly, without split ideals.
package e2e

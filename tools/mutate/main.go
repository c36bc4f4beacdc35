// Command mutate measures how many small faults the tests notice. It needs a Unix shell. From the folder tools:
//
//	go run ./mutate -n 150 -seed 1 > first.txt
//	go run ./mutate -survivors first.txt
//
// The arguments are folders of the module, by default algos, ideal and core. A fault changes one comparison, operator,
// integer constant or condition. All are equally likely, and one that does not compile is replaced by the next drawn.
// Faults reach the compiler through an overlay, so no source file is changed.
//
// The population leaves out tests, packages that import "testing", generated files, and estimates of cost, which
// change no answer. By rule, those are:
//   - floating-point constants;
//   - the arguments of Spend, Affords, Foresee and Keep, and of any function of package footprint;
//   - a comparison or a piece of arithmetic that names package tuning;
//   - a function, constant or variable's assignment whose name ends in "cost", in either case;
//   - the capacity given to make.
//
// Each test under algos, ideal, core and the root first runs once alone, to find what it reaches and how long it takes.
// A fault then meets the tests that reach it: its own package's first, and the quickest first. A test kills it by
// failing, or by passing a bound on time or memory. Each survivor is printed as file:line:column with its change,
// and -survivors reads those lines back, for the same source.
package main

import (
	"flag"
	"log"
	"math/rand/v2"
	"os"
	"regexp"
)

var defaultFolders = []string{"algos", "ideal", "core"}

type options struct {
	root      string
	folders   []string
	size      int
	seed      uint64
	survivors string
	tests     string
}

func main() {
	var o options
	flag.StringVar(&o.root, "root", "..", "the module's `folder`")
	flag.IntVar(&o.size, "n", 150, "the size of the sample")
	flag.Uint64Var(&o.seed, "seed", 1, "the seed of the sample")
	flag.StringVar(&o.survivors, "survivors", "", "try the survivors in this `output` of an earlier run, and draw no sample")
	flag.StringVar(&o.tests, "run", "", "use only the tests that match this `regexp`")
	flag.Parse()
	o.folders = flag.Args()
	if len(o.folders) == 0 {
		o.folders = defaultFolders
	}
	log.SetFlags(log.Ltime)
	if err := run(o); err != nil {
		log.Fatal(err)
	}
}

func run(o options) error {
	wanted, err := regexp.Compile(o.tests)
	if err != nil {
		return err
	}
	w, err := newWorkspace(o.root)
	if err != nil {
		return err
	}
	defer os.RemoveAll(w.scratch)
	faults, err := draw(w, o)
	if err != nil {
		return err
	}
	suites, err := surveyTests(w, o.folders, wanted)
	if err != nil {
		return err
	}
	return score(w, suites, faults)
}

// draw returns the faults to try.
func draw(w workspace, o options) ([]fault, error) {
	faults, err := population(w, o.folders)
	if err != nil {
		return nil, err
	}
	if o.survivors != "" {
		report, err := os.ReadFile(o.survivors)
		if err != nil {
			return nil, err
		}
		return survivorsIn(string(report), faults)
	}
	log.Printf("drawing from %d faults", len(faults))
	random := rand.New(rand.NewPCG(o.seed, 0))
	random.Shuffle(len(faults), func(i, j int) { faults[i], faults[j] = faults[j], faults[i] })
	c, err := newChecker(w, o.folders)
	if err != nil {
		return nil, err
	}
	return c.firstThatCompile(faults, o.size)
}

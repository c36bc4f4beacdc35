// Package backend chooses among the implementations of Z/n.
package backend

import (
	"strings"

	"github.com/cas/cas/backend/bigint"
	"github.com/cas/cas/backend/gmp"
	"github.com/cas/cas/backend/montgomery"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/machine/isa"
	"github.com/cas/cas/internal/report/refuse"
)

// An Info is a backend under the name by which users choose it.
type Info struct {
	Name    string
	Summary string
	New     core.Backend[uint64]
	// Status, if not nil, returns a detail such as a version, or why the backend cannot run here.
	Status func() (string, error)
}

// Builtin returns the backends of this module, auto first.
func Builtin() []Info {
	return []Info{
		{Name: "auto", Summary: "the fastest for each ring", New: Auto},
		{Name: "bigint", Summary: "math/big; any modulus", New: bigint.New},
		{Name: "gmp", Summary: "libgmp; any modulus", New: gmp.New, Status: func() (string, error) {
			version, err := gmp.Version()
			return "GMP " + version, err
		}},
		{Name: "montgomery", Summary: "fixed width; moduli up to 1024 bits", New: montgomery.New, Status: func() (string, error) {
			return isa.Active().String() + " kernels", nil
		}},
	}
}

// Find returns the backend of that name. Its error lists the known names.
func Find(known []Info, name string) (Info, error) {
	for _, info := range known {
		if strings.EqualFold(info.Name, name) {
			return info, nil
		}
	}
	var names []string
	for _, info := range known {
		names = append(names, info.Name)
	}
	return Info{}, refuse.Errorf("unknown %s %q; the backends are %s", refuse.Option("backend"), refuse.Excerpt(name), strings.Join(names, ", "))
}

package draw

import (
	"github.com/cas/cas/algos"
)

// TreeText returns the trees indented.
func TreeText(trees []algos.Tree) string {
	p := &page{}
	if len(trees) == 0 {
		p.line(noTree)
	}
	for _, tree := range trees {
		p.line("%s", tree)
	}
	return p.String()
}

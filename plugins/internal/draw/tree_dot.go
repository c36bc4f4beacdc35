package draw

import (
	"strings"

	"github.com/cas/cas/algos"
)

// TreeDOT returns the trees for Graphviz.
func TreeDOT(title string, trees []algos.Tree) string {
	p, nodes := &page{}, 0
	escape := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`)
	p.line("digraph roots {\n  rankdir=LR;\n  node [shape=box, style=\"rounded,filled\", fontname=monospace];")
	p.line(`  label="%s"; labelloc=t; fontname=monospace;`, escape.Replace(title))
	if len(trees) == 0 {
		p.line(`  n0 [label="%s"];`, noTree)
	}
	for _, tree := range trees {
		var write func(n *algos.Node, parent, parentLength int)
		write = func(n *algos.Node, parent, parentLength int) {
			nodes++
			id, l := nodes, labelOf(tree, n, parentLength, 60)
			p.line(`  n%d [label="%s", fillcolor="%s"];`, id, escape.Replace(strings.Join(l.Lines(), "\n")), fills[n.Kind])
			if l.Folded != "" {
				p.line(`  n%d -> n%d [label="%s", style=dashed];`, parent, id, l.Folded)
			} else if parent > 0 {
				p.line("  n%d -> n%d;", parent, id)
			}
			for _, child := range n.Children {
				write(child, id, n.Length)
			}
		}
		write(tree.Root, 0, 0)
	}
	p.line("}")
	return p.String()
}

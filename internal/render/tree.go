package render

import (
	"fmt"
	"io"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/ideal"
	"github.com/cas/cas/internal/notation"
)

type treeJSON struct {
	Uniformiser string   `json:"uniformiser"`
	Precision   int      `json:"precision"`
	Root        nodeJSON `json:"root"`
}

type nodeJSON struct {
	Kind       string     `json:"kind"`
	Length     int        `json:"length"`
	Degree     int        `json:"degree"`
	Valuation  int        `json:"valuation"`
	Generators []string   `json:"generators"`
	Offset     string     `json:"offset"`
	Roots      string     `json:"roots"`
	Children   []nodeJSON `json:"children"`
}

func countText(n *big.Int) string {
	if n == nil {
		return "infinite"
	}
	return n.String()
}

func toJSON(n *algos.Node) nodeJSON {
	encoded := nodeJSON{n.Kind.String(), n.Length, n.Degree, n.Valuation, append([]string{}, n.Generators...), n.Offset, countText(n.Roots), []nodeJSON{}}
	for _, child := range n.Children {
		encoded.Children = append(encoded.Children, toJSON(child))
	}
	return encoded
}

// TreeFields returns the trees as JSON members, with nothing shortened.
func TreeFields(trees []algos.Tree) []Field {
	encoded := []treeJSON{}
	for _, tree := range trees {
		encoded = append(encoded, treeJSON{tree.Uniformiser, tree.Precision, toJSON(tree.Root)})
	}
	return []Field{NewField("trees", encoded)}
}

var longNumber = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\d{31,}`) })

// shortened keeps a label readable: JSON has the whole of it.
func shortened(text string, longest int) string {
	text = longNumber().ReplaceAllStringFunc(text, func(digits string) string {
		return fmt.Sprintf("%s…%s (%d digits)", digits[:4], digits[len(digits)-4:], len(digits))
	})
	if runes := []rune(text); len(runes) > longest {
		return string(runes[:longest*2/3]) + " … " + string(runes[len(runes)-longest/3+3:])
	}
	return text
}

// A label is a node in words.
type label struct {
	// ideal has a line for the classes and one for each generator.
	ideal []string
	facts string
	// outcome is "" for a branch.
	outcome string
	// folded says how many digits the edge from the parent stands for, if more than one.
	folded string
}

func labelOf(tree algos.Tree, n *algos.Node, parentLength, longest int) label {
	power := func(e int) string { return shortened(notation.Style{}.Power(tree.Uniformiser, e), longest) }
	l := label{facts: fmt.Sprintf("length %d, degree %d", n.Length, n.Degree)}
	l.ideal = []string{fmt.Sprintf("%s ≡ %s (mod %s)", tree.Unknown, shortened(n.Offset, longest), power(n.Length))}
	for _, generator := range n.Generators {
		l.ideal = append(l.ideal, shortened(generator, longest)+" ≡ 0")
	}
	if n.Length-parentLength > 1 {
		l.folded = strconv.Itoa(n.Length-parentLength) + " digits"
	}
	roots := shortened(counted(n.Roots, "root", "roots"), longest)
	switch n.Kind {
	case ideal.DeadEnd:
		l.outcome = n.Kind.String()
	case ideal.Simple:
		l.outcome = roots + " (simple)"
	case ideal.Full:
		l.outcome = roots
	}
	if n.Length == 0 {
		l.ideal, l.outcome = []string{"all " + tree.Unknown + " modulo " + power(tree.Precision)}, roots
	}
	return l
}

const noTree = "the ring is zero: 1 root, and no tree"

// TreeText writes the trees indented.
func TreeText(out io.Writer, trees []algos.Tree) error {
	p := &page{out: out}
	if len(trees) == 0 {
		p.line(noTree)
	}
	for _, tree := range trees {
		var write func(n *algos.Node, parentLength int, first, rest string)
		write = func(n *algos.Node, parentLength int, first, rest string) {
			l := labelOf(tree, n, parentLength, 400)
			text := l.ideal[0]
			if len(l.ideal) > 1 {
				text += " where " + strings.Join(l.ideal[1:], ", ")
			}
			if text += "  [" + l.facts; l.folded != "" {
				text += "; " + l.folded + " folded"
			}
			p.line("%s%s", first, strings.TrimSpace(text+"]  "+l.outcome))
			for i, child := range n.Children {
				if i == len(n.Children)-1 {
					write(child, n.Length, rest+"└─ ", rest+"   ")
				} else {
					write(child, n.Length, rest+"├─ ", rest+"│  ")
				}
			}
		}
		write(tree.Root, 0, "", "")
	}
	return p.err
}

var fills = map[ideal.Kind]string{ideal.Branch: "#eef2f7", ideal.DeadEnd: "#f6e3e1", ideal.Full: "#dcefdc", ideal.Simple: "#dcefdc"}

func (l label) lines() []string {
	lines := append(append([]string{}, l.ideal...), l.facts)
	if l.outcome != "" {
		lines = append(lines, l.outcome)
	}
	return lines
}

// TreeDOT writes the trees for Graphviz.
func TreeDOT(out io.Writer, trees []algos.Tree) error {
	p, nodes := &page{out: out}, 0
	escape := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`)
	p.line("digraph roots {\n  rankdir=LR;\n  node [shape=box, style=\"rounded,filled\", fontname=monospace];")
	if len(trees) == 0 {
		p.line(`  n0 [label="%s"];`, noTree)
	}
	for _, tree := range trees {
		var write func(n *algos.Node, parent, parentLength int)
		write = func(n *algos.Node, parent, parentLength int) {
			nodes++
			id, l := nodes, labelOf(tree, n, parentLength, 60)
			p.line(`  n%d [label="%s", fillcolor="%s"];`, id, escape.Replace(strings.Join(l.lines(), "\n")), fills[n.Kind])
			if l.folded != "" {
				p.line(`  n%d -> n%d [label="%s", style=dashed];`, parent, id, l.folded)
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
	return p.err
}

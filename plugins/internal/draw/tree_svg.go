package draw

import (
	"html"
	"unicode/utf8"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/ideal"
	"github.com/cas/cas/internal/report/notation"
)

// Sizes in pixels, for a monospaced font of 13.
const (
	characterWidth = 8
	lineHeight     = 17
	padding        = 8
	rowGap         = 10
	columnGap      = 40
	margin         = 12
)

// A box is a node laid out. The tree grows to the right, so that a bushy one only gets taller.
type box struct {
	notation.Label
	lines    []string
	fill     string
	column   int
	top      int
	children []*box
}

func (b *box) height() int { return lineHeight*len(b.lines) + padding }
func (b *box) middle() int { return b.top + b.height()/2 }

func textWidth(text string) int { return characterWidth * utf8.RuneCountInString(text) }

type layout struct {
	boxes []*box
	// By column: the widest box, and the widest caption on an edge that enters it.
	widths, captions []int
}

// place lays out a subtree from top down, and returns its box and its bottom.
func (l *layout) place(tree algos.Tree, n *algos.Node, parentLength, column, top int) (*box, int) {
	b := &box{Label: labelOf(tree, n, parentLength, 48), fill: fills[n.Kind], column: column, top: top}
	b.lines = b.Lines()
	l.add(b)
	bottom := top
	first := len(l.boxes)
	for _, child := range n.Children {
		var placed *box
		placed, bottom = l.place(tree, child, n.Length, column+1, bottom)
		b.children = append(b.children, placed)
	}
	if len(b.children) > 0 {
		b.top = (b.children[0].middle()+b.children[len(b.children)-1].middle())/2 - b.height()/2
		if lift := top - b.top; lift > 0 { // taller than its children: move them down
			for _, below := range l.boxes[first:] {
				below.top += lift
			}
			b.top, bottom = top, bottom+lift
		}
	}
	return b, max(bottom, b.top+b.height()+rowGap)
}

func (l *layout) add(b *box) {
	l.boxes = append(l.boxes, b)
	if b.column == len(l.widths) {
		l.widths, l.captions = append(l.widths, 0), append(l.captions, 0)
	}
	for _, line := range b.lines {
		l.widths[b.column] = max(l.widths[b.column], textWidth(line)+2*padding)
	}
	l.captions[b.column] = max(l.captions[b.column], textWidth(b.Folded))
}

// TreeSVG draws the trees as a picture that needs no other file.
func TreeSVG(title string, trees []algos.Tree) string {
	var l layout
	const top = margin + lineHeight + rowGap
	bottom := top
	for _, tree := range trees {
		_, bottom = l.place(tree, tree.Root, 0, 0, bottom)
	}
	if len(trees) == 0 {
		l.add(&box{lines: []string{noTree}, fill: fills[ideal.Full], top: top})
		bottom += l.boxes[0].height() + rowGap
	}
	lefts, right := make([]int, len(l.widths)), margin-columnGap
	for column, width := range l.widths {
		lefts[column] = right + columnGap + l.captions[column]
		right = lefts[column] + width
	}
	p := &page{}
	p.line(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" `+
		`font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="13">`, max(right, margin+textWidth(title))+margin, bottom-rowGap+margin)
	p.line(`<title>%s</title>`+"\n"+`<rect width="100%%" height="100%%" fill="#fff"/>`, html.EscapeString(title))
	p.line(`<text x="%d" y="%d" font-weight="bold">%s</text>`, margin, margin+lineHeight-4, html.EscapeString(title))
	for _, b := range l.boxes {
		left, width := lefts[b.column], l.widths[b.column]
		for _, child := range b.children {
			fork, dashes := left+width+columnGap/2, ""
			if child.Folded != "" {
				dashes = ` stroke-dasharray="4 3"`
				p.line(`<text x="%d" y="%d" fill="#555" font-size="12">%s</text>`, fork+padding, child.middle()-5, child.Folded)
			}
			p.line(`<path d="M%d %dH%dV%d" fill="none" stroke="#667"/>`, left+width, b.middle(), fork, child.middle())
			p.line(`<path d="M%d %dH%d" stroke="#667"%s/>`, fork, child.middle(), lefts[child.column], dashes)
		}
		p.line(`<rect x="%d" y="%d" width="%d" height="%d" rx="5" fill="%s" stroke="#667"/>`, left, b.top, width, b.height(), b.fill)
		for i, line := range b.lines {
			style := ""
			if i == len(b.Ideal) {
				style = ` fill="#555"`
			} else if i > len(b.Ideal) {
				style = ` font-weight="bold"`
			}
			p.line(`<text x="%d" y="%d"%s>%s</text>`, left+padding, b.top+lineHeight*(i+1), style, html.EscapeString(line))
		}
	}
	p.line("</svg>")
	return p.String()
}

package draw

import (
	"github.com/cas/cas/algos"
	"github.com/cas/cas/ideal"
	"github.com/cas/cas/internal/report/notation"
)

func labelOf(tree algos.Tree, n *algos.Node, parentLength, longest int) notation.Label {
	return notation.Node{
		Unknown: tree.Unknown, Uniformiser: tree.Uniformiser, Precision: tree.Precision, ParentLength: parentLength,
		Offset: n.Offset, Kind: n.Kind.String(), Generators: n.Generators, Length: n.Length, Degree: n.Degree, Roots: n.Roots,
	}.Label(longest)
}

const noTree = "the ring is zero: 1 root, and no tree"

var fills = map[ideal.Kind]string{ideal.Branch: "#eef2f7", ideal.DeadEnd: "#f6e3e1", ideal.Full: "#dcefdc", ideal.Simple: "#dcefdc"}

package plugins

import (
	"context"
	"fmt"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/internal/compiled"
	"github.com/cas/cas/internal/report/notation"
	"github.com/cas/cas/plugins/internal/draw"
)

var findTree = Algorithm{
	Name: "roots", Verb: Tree, Summary: "the roots tree",
	Ring: Modular, Extensions: true, Formats: []string{"dot", "svg"},
	Answer: func(ctx context.Context, p *Problem) (*Answer, error) {
		trees, err := compiled.RootTrees(ctx, p.Settings, p.Poly, p.Modulus, p.Extension)
		if err != nil {
			return nil, err
		}
		return treeAnswer(p, trees), nil
	},
}

var findSeriesTree = Algorithm{
	Name: "powerseries", Verb: Tree, Summary: "the roots tree",
	Ring: Series, Formats: findTree.Formats,
	Answer: func(ctx context.Context, p *Problem) (*Answer, error) {
		trees, err := compiled.SeriesTrees(ctx, p.Settings, p.Series())
		if err != nil {
			return nil, err
		}
		return treeAnswer(p, trees), nil
	},
}

func treeAnswer(p *Problem, trees []algos.Tree) *Answer {
	a := &Answer{Result: Result{{"trees", List{}}}, Texts: map[string]string{}}
	for _, format := range p.Formats {
		switch format {
		case "json":
			a.Result[0].Value = listOf(trees, treeFields)
		case "svg":
			a.Texts[format] = draw.TreeSVG(treeTitle(p), trees)
		case "dot":
			a.Texts[format] = draw.TreeDOT(treeTitle(p), trees)
		default:
			a.Texts[format] = draw.TreeText(trees)
		}
	}
	return a
}

func treeFields(tree algos.Tree) Result {
	return Result{{"uniformiser", Text(tree.Uniformiser)}, {"precision", Small(tree.Precision)}, {"root", nodeFields(tree.Root)}}
}

func nodeFields(n *algos.Node) Result {
	return Result{
		{"kind", Text(n.Kind.String())},
		{"length", Small(n.Length)},
		{"degree", Small(n.Degree)},
		{"valuation", Small(n.Valuation)},
		{"generators", texts(n.Generators)},
		{"offset", Text(n.Offset)},
		counted("roots", n.Roots),
		{"generator_coefficients", arrayOf(n.GeneratorCoefficients, texts)},
		{"offset_coefficients", texts(n.OffsetCoefficients)},
		{"children", listOf(n.Children, nodeFields)},
	}
}

// treeTitle names the polynomial, and what the tree's first box does not say of its ring.
func treeTitle(p *Problem) string {
	const longest = 100
	title := "Roots of " + notation.Shortened(p.Poly.String(), longest)
	switch {
	case p.Ring == Series:
		title += " over " + notation.Shortened(p.Field.String(), longest)
	case p.Extension.Poly != nil:
		title += " where " + notation.Shortened(p.Extension.Poly.String(), longest) + " = 0"
	case !p.Extension.IsTrivial():
		title += fmt.Sprint(" in the unramified extension of degree ", p.Extension.Degree)
	}
	return title
}

package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// population returns every fault of the folders' source, in a fixed order.
func population(w workspace, folders []string) ([]fault, error) {
	packages, err := w.list(patterns(folders))
	if err != nil {
		return nil, err
	}
	var all []fault
	for _, p := range packages {
		if slices.Contains(p.Imports, "testing") {
			continue
		}
		for _, name := range p.GoFiles {
			source, err := os.ReadFile(filepath.Join(p.Dir, name))
			if err != nil {
				return nil, err
			}
			faults, err := faultsOf(path.Join(p.folder(), name), string(source))
			if err != nil {
				return nil, err
			}
			all = append(all, faults...)
		}
	}
	return all, nil
}

var replacements = map[token.Token]token.Token{
	token.LSS: token.LEQ, token.LEQ: token.LSS,
	token.GTR: token.GEQ, token.GEQ: token.GTR,
	token.EQL: token.NEQ, token.NEQ: token.EQL,
	token.ADD: token.SUB, token.SUB: token.ADD,
	token.MUL: token.QUO, token.QUO: token.MUL, token.REM: token.QUO,
	token.SHL: token.SHR, token.SHR: token.SHL,
	token.AND: token.OR, token.OR: token.AND, token.XOR: token.OR,
	token.LAND: token.LOR, token.LOR: token.LAND,
	token.INC: token.DEC, token.DEC: token.INC,
	token.ADD_ASSIGN: token.SUB_ASSIGN, token.SUB_ASSIGN: token.ADD_ASSIGN,
	token.MUL_ASSIGN: token.QUO_ASSIGN, token.QUO_ASSIGN: token.MUL_ASSIGN,
	token.SHL_ASSIGN: token.SHR_ASSIGN, token.SHR_ASSIGN: token.SHL_ASSIGN,
}

// faultsOf returns those of one file.
func faultsOf(name, source string) ([]fault, error) {
	positions := token.NewFileSet()
	file, err := parser.ParseFile(positions, name, source, parser.ParseComments)
	if err != nil || ast.IsGenerated(file) {
		return nil, err
	}
	text := func(n ast.Node) string {
		return source[positions.Position(n.Pos()).Offset:positions.Position(n.End()).Offset]
	}
	var faults []fault
	ast.PreorderStack(file, nil, func(n ast.Node, parents []ast.Node) bool {
		if isEstimate(n, parents) {
			return false
		}
		start, before, after := change(n, text)
		if !start.IsValid() {
			return true
		}
		at := positions.Position(start)
		f := fault{
			file: name, source: source,
			offset: at.Offset, line: at.Line, column: at.Column,
			before: before, after: after,
			statementLine: positions.Position(statementOf(n, parents)).Line,
		}
		// The first parent is the file, and the second a declaration in it.
		if d, ok := parents[1].(*ast.FuncDecl); ok && f.statementLine > 0 {
			f.host = hostOf(d, file, positions)
		}
		faults = append(faults, f)
		return true
	})
	return faults, nil
}

// statementOf returns the start of the innermost whole statement that holds n, or no position. The line of n
// itself would not do: coverage counts that of a case only when the case is taken, and not when it is tried.
func statementOf(n ast.Node, parents []ast.Node) token.Pos {
	for _, parent := range slices.Backward(parents) {
		switch n.(type) {
		case ast.Expr, *ast.CaseClause, *ast.CommClause:
		default:
			switch parent.(type) {
			case *ast.BlockStmt, *ast.CaseClause:
				return n.Pos()
			}
		}
		n = parent
	}
	return token.NoPos
}

// change returns the one change of a node, or no position.
func change(n ast.Node, text func(ast.Node) string) (at token.Pos, before, after string) {
	switch n := n.(type) {
	case *ast.BinaryExpr:
		return changeOperator(n.OpPos, n.Op)
	case *ast.AssignStmt:
		return changeOperator(n.TokPos, n.Tok)
	case *ast.IncDecStmt:
		return changeOperator(n.TokPos, n.Tok)
	case *ast.IfStmt:
		return n.Cond.Pos(), text(n.Cond), "!(" + text(n.Cond) + ")"
	case *ast.BasicLit:
		value, err := strconv.ParseInt(n.Value, 0, 64)
		if err == nil {
			return n.Pos(), n.Value, strconv.FormatUint(uint64(value)+1, 10)
		}
	}
	return token.NoPos, "", ""
}

func changeOperator(at token.Pos, operator token.Token) (token.Pos, string, string) {
	replacement, found := replacements[operator]
	if !found {
		return token.NoPos, "", ""
	}
	return at, operator.String(), replacement.String()
}

// isEstimate is the rule that the package comment states.
func isEstimate(n ast.Node, parents []ast.Node) bool {
	switch n := n.(type) {
	case *ast.FuncDecl:
		return isCost(n.Name)
	case *ast.ValueSpec:
		return isCost(n.Names[0])
	case *ast.AssignStmt:
		return isCost(n.Lhs[0])
	case *ast.CallExpr:
		return isPayment(n)
	case *ast.BinaryExpr:
		if n.Op != token.LAND && n.Op != token.LOR && mentions(n, "tuning") {
			return true
		}
	}
	return len(parents) > 0 && isCapacity(n, parents[len(parents)-1])
}

func isCost(e ast.Expr) bool {
	name, ok := e.(*ast.Ident)
	return ok && strings.HasSuffix(strings.ToLower(name.Name), "cost")
}

func isPayment(call *ast.CallExpr) bool {
	method, ok := call.Fun.(*ast.SelectorExpr)
	if !ok {
		return false
	}
	return isNamed(method.X, "footprint") || isNamed(method.Sel, "Spend", "Affords", "Foresee", "Keep")
}

func isCapacity(n, parent ast.Node) bool {
	call, ok := parent.(*ast.CallExpr)
	return ok && isNamed(call.Fun, "make") && len(call.Args) == 3 && call.Args[2] == n
}

func mentions(root ast.Node, name string) bool {
	for n := range ast.Preorder(root) {
		if isNamed(n, name) {
			return true
		}
	}
	return false
}

func isNamed(n ast.Node, names ...string) bool {
	name, ok := n.(*ast.Ident)
	return ok && slices.Contains(names, name.Name)
}

package main

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"path"
	"slices"
	"strings"
)

// To compile takes longer than most faults live, so many share one build. Each is in a
// copy of its function, to which the original turns if this variable has the fault's number.
const switchVariable = "MUTATE_FAULT"

// A host is a function whose copy can stand in for it.
type host struct {
	// These are offsets in its file. body is just past the brace.
	start, nameEnd, body, end int
	// The copy's name has a suffix, which goes between these two parts of the statement that calls it.
	callHead, callTail string
	packageName        string
}

// hostOf returns nil for a function that cannot pass its call on.
func hostOf(d *ast.FuncDecl, file *ast.File, positions *token.FileSet) *host {
	receiver, typeParameters, parameters := namesOf(d.Recv), namesOf(d.Type.TypeParams), namesOf(d.Type.Params)
	isUnnamed := slices.Contains(slices.Concat(receiver, typeParameters, parameters), "_")
	// recover works only in the very function that was deferred.
	if isUnnamed || d.Body == nil || mentions(d, "recover") {
		return nil
	}
	offset := func(at token.Pos) int { return positions.Position(at).Offset }
	h := &host{
		start: offset(d.Pos()), nameEnd: offset(d.Name.End()), body: offset(d.Body.Lbrace) + 1, end: offset(d.End()),
		callHead:    strings.Join(append(receiver, d.Name.Name), "."),
		packageName: file.Name.Name,
	}
	if len(typeParameters) > 0 {
		h.callTail = "[" + strings.Join(typeParameters, ", ") + "]"
	}
	if isVariadic(d.Type) {
		parameters[len(parameters)-1] += "..."
	}
	h.callTail += "(" + strings.Join(parameters, ", ") + ")"
	if d.Type.Results == nil {
		h.callTail += "; return"
	} else {
		h.callHead = "return " + h.callHead
	}
	return h
}

// namesOf has "_" for a field with no name.
func namesOf(fields *ast.FieldList) (names []string) {
	if fields == nil {
		return nil
	}
	for _, field := range fields.List {
		if len(field.Names) == 0 {
			names = append(names, "_")
		}
		for _, name := range field.Names {
			names = append(names, name.Name)
		}
	}
	return names
}

func isVariadic(signature *ast.FuncType) bool {
	return slices.ContainsFunc(signature.Params.List, func(field *ast.Field) bool {
		_, ok := field.Type.(*ast.Ellipsis)
		return ok
	})
}

// withSwitches returns the files that hold all the faults that have a host. A fault's number is its index.
func withSwitches(faults []fault) map[string]string {
	var numbers []int
	for number, f := range faults {
		if f.host != nil {
			numbers = append(numbers, number)
		}
	}
	// From the end of a file backwards, an insertion moves no offset that is still needed.
	slices.SortFunc(numbers, func(a, b int) int { return cmp.Compare(faults[b].host.body, faults[a].host.body) })
	files := map[string]string{}
	for _, number := range numbers {
		f, h := faults[number], faults[number].host
		suffix := fmt.Sprint("_fault", number)
		turn := fmt.Sprintf(`if mutateFault == "%d" { %s }; `, number, h.callHead+suffix+h.callTail)
		faulty := f.apply()
		end := h.end + len(faulty) - len(f.source)
		copied := faulty[h.start:h.nameEnd] + suffix + faulty[h.nameEnd:end]
		source := cmp.Or(files[f.file], f.source)
		files[f.file] = source[:h.body] + turn + source[h.body:] + "\n" + copied + "\n"
		declaration := fmt.Sprintf(`package %s; import "os"; var mutateFault = os.Getenv(%q)`, h.packageName, switchVariable)
		files[path.Join(path.Dir(f.file), "mutate_switch.go")] = declaration
	}
	return files
}

package report

import (
	"maps"
	"slices"

	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// reading is the expressions of one formula, and how they are to be set.
type reading struct {
	roots   []syntax.Expr // with the bodies that are written out
	edits   syntax.Edits
	written []*syntax.Def // the definitions that are written out
}

func readingOf(roots ...syntax.Expr) reading { return reading{roots: roots, edits: syntax.Edits{}} }

// writtenOut puts the body of each inline definition in the place of its name,
// so that the formula looks as it does in the paper.
func (r reading) writtenOut() reading {
	for k := 0; k < len(r.roots); k++ {
		for node := range syntax.Walk(r.roots[k]) {
			// The nodes of a body take one set of arguments, so it is written out once.
			def := syntax.Callee(node)
			if def == nil || !def.Inline || slices.Contains(r.written, def) {
				continue
			}
			var args []syntax.Expr
			if call, ok := node.(*syntax.Call); ok {
				args = call.Args
			}
			if arguments, ok := substitution(def, args); ok {
				maps.Copy(r.edits, arguments)
				r.edits[node] = def.Body
				r.roots, r.written = append(r.roots, def.Body), append(r.written, def)
			}
		}
	}
	return r
}

// substitution returns the edits that put args into the body of def. It fails
// if the body binds a name of its own that could be taken for one of those.
func substitution(def *syntax.Def, args []syntax.Expr) (syntax.Edits, bool) {
	taken := slices.Clone(def.Args)
	for _, arg := range args {
		for node := range syntax.Walk(arg) {
			if name, ok := node.(*syntax.Name); ok {
				taken = append(taken, name.Name)
			}
		}
	}
	edits := syntax.Edits{}
	for node := range syntax.Walk(def.Body) {
		switch node := node.(type) {
		case *syntax.Name:
			if k := slices.Index(def.Args, node.Name); k >= 0 {
				edits[node] = args[k]
			}
		case *syntax.Loop:
			if slices.ContainsFunc(node.Fors, func(f syntax.For) bool { return slices.Contains(taken, f.Name) }) {
				return nil, false
			}
		case *syntax.With:
			if args != nil {
				return nil, false
			}
		}
	}
	return edits, true
}

func (r reading) marks() []*syntax.Misprint { return formula.MisprintsIn(r.roots...) }

// asPrinted adds the edits that leave the marks uncorrected. A factor that the
// paper leaves out is marked as a printed 1, which is not shown.
func (r reading) asPrinted(marks ...*syntax.Misprint) syntax.Edits {
	edits := formula.AsPrinted(marks...)
	maps.Copy(edits, r.edits)
	isMissing := func(e syntax.Expr) bool {
		mark, ok := e.(*syntax.Misprint)
		return ok && slices.Contains(marks, mark) && syntax.Format(mark.Printed) == "1"
	}
	for _, root := range r.roots {
		for node := range syntax.Walk(root) {
			switch product, ok := node.(*syntax.Binary); {
			case !ok || product.Op != syntax.Mul:
			case isMissing(product.X):
				edits[product] = product.Y
			case isMissing(product.Y):
				edits[product] = product.X
			}
		}
	}
	return edits
}

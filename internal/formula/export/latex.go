package export

import (
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/formula/typeset"
)

// textWidth is the line of the article class, in ems.
const textWidth = 34

// fragment is displayed formulas to paste into a document. Words stay in comments.
type fragment struct {
	typeset.Setter
	strings.Builder
	shown []*syntax.Def
}

func newFragment(library *formula.Library, heading string) *fragment {
	f := &fragment{Library: library, Width: textWidth}
	f.comment(heading, "Written by formcheck, with the misprints corrected. It needs amsmath and amssymb.")
	return f
}

func (f *fragment) comment(paragraphs ...string) {
	f.WriteString(comments(func(text string) string { return "% " + text }, paragraphs...))
}

func (f *fragment) display(set typeset.Formula, notes ...string) {
	if !set.Empty() {
		f.comment(notes...)
		f.WriteString("\\[\n" + set.LaTeX() + "\n\\]\n")
	}
}

// define shows a definition, and returns those under it.
func (f *fragment) define(def *syntax.Def) (under []*syntax.Def) {
	if slices.Contains(f.shown, def) || formula.IsStandard(def) { // a standard function has its usual symbol
		return nil
	}
	f.shown = append(f.shown, def)
	r := definition(f.Library, def)
	if function := functionOf(f.Library, def); function != nil {
		def = function.Forms[0].Def
	}
	f.display(f.Def(def), slices.Concat(r.notes, corrections(r.body))...)
	return f.Library.Under(def)
}

// finish shows the definitions that are still wanted, and returns the whole.
func (f *fragment) finish(wanted []*syntax.Def) string {
	for ; len(wanted) > 0; wanted = wanted[1:] {
		wanted = append(wanted, f.define(wanted[0])...)
	}
	return f.String()
}

func functionLaTeX(library *formula.Library, function *syntax.Function) string {
	f := newFragment(library, function.Def.Head())
	under := f.define(function.Def)
	f.display(f.Domain(function.Domain), "Checked for:")
	return f.finish(under)
}

func statementLaTeX(library *formula.Library, statement *syntax.Statement) string {
	f := newFragment(library, titled(statementName(statement), statement.Title))
	var under []*syntax.Def
	for _, def := range statement.Defs {
		under = append(under, f.define(def)...)
	}
	for _, chain := range typeset.Chains(statement.Claims) {
		var sides []syntax.Expr
		for _, claim := range chain {
			sides, under = append(sides, claim.Left, claim.Right), append(under, library.UnderClaim(claim)...)
		}
		f.display(f.Chain(chain...), slices.Concat(claimNotes(chain[0]), corrections(sides...))...)
		f.display(f.Domain(chain[0].Domain), "Checked for:")
	}
	return f.finish(under)
}

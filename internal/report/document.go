package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/formula/typeset"
	"github.com/formcheck/formcheck/internal/paper"
	"github.com/formcheck/formcheck/internal/subject"
	"github.com/formcheck/formcheck/proofs"
)

// The widths of formulas on a screen, in ems: on their own, and within a note.
const (
	lineWidth   = 42
	narrowWidth = 38
)

// document is a certificate joined with the statements that it speaks of.
type document struct {
	*proofs.Certificate
	library *formula.Library
	paper   *paper.Paper // nil if the subject is less than one
	setter  typeset.Setter
	isNote  bool // its readers know the paper, and not our names for its parts

	Cautions []prose
	Entries  []*entry
	Faults   []*entry // those that do not stand as printed, the gravest first
	byID     map[string]*entry
}

// entry is one statement with its result.
type entry struct {
	*proofs.Result
	doc       *document
	statement *syntax.Statement
	marks     []*syntax.Misprint
	after     []string // the statements of the report that follow from it directly
}

func newDocument(certificate *proofs.Certificate) (*document, error) {
	input := subject.Input(certificate.Subject)
	library, err := input.Load()
	if err != nil {
		return nil, err
	}
	d := &document{
		Certificate: certificate, library: library, paper: input.PaperOf(library), byID: map[string]*entry{},
		setter: typeset.Setter{Library: library, Width: lineWidth},
	}
	for _, warning := range certificate.Warnings {
		d.Cautions = append(d.Cautions, text(warning))
	}
	for k := range certificate.Results {
		result := &certificate.Results[k]
		statement, err := library.Statement(result.ID)
		if err != nil {
			return nil, err
		}
		e := &entry{Result: result, doc: d, statement: statement, marks: formula.Misprints(statement)}
		d.byID[result.ID] = e
	}
	// A selection may name the statements in any order.
	for _, statement := range library.Statements {
		if e := d.byID[statement.ID]; e != nil {
			d.Entries = append(d.Entries, e)
		}
	}
	for _, e := range d.Entries {
		for _, id := range e.From {
			if step := d.byID[id]; step != nil {
				step.after = append(step.after, e.ID)
			}
		}
	}
	d.Faults = d.gravestFirst()
	return d, nil
}

// isDisplay reports whether the paper prints the statement as a display.
func (d *document) isDisplay(id string) bool {
	statement, err := d.library.Statement(id)
	return err == nil && statement.Display
}

func (d *document) hasDisplays() bool {
	return slices.ContainsFunc(d.library.Own(), func(s *syntax.Statement) bool { return s.Display })
}

// name returns a link to a statement, or its bare name if the report lacks it.
func (d *document) name(id string) prose {
	name := span{text: clipped(printable(id))}
	if d.isDisplay(id) || strings.Trim(id, "0123456789") == "" {
		name.text = "(" + name.text + ")"
	}
	if d.isNote && d.paper != nil && d.paper.Place != nil {
		name.text = cmp.Or(d.paper.Place(id), name.text)
	}
	if e := d.byID[id]; e != nil {
		name.kind, name.anchor = linkSpan, e.Anchor()
	}
	return prose{name}
}

func (d *document) names(ids []string) prose {
	var names []prose
	for _, id := range ids {
		names = append(names, d.name(id))
	}
	return listed(names)
}

// Anchor names the entry within a page.
func (e *entry) Anchor() string { return "eq-" + e.ID }

// Name is the number of a display in its brackets, or the id of another statement.
func (e *entry) Name() prose { return e.doc.name(e.ID) }

// Heading is the title of the statement.
func (e *entry) Heading() prose { return e.written(e.Title) }

// gist is the title, or else the text of the first claim.
func (e *entry) gist() prose {
	if e.Title != "" || e.statement.Claims == nil {
		return e.Heading()
	}
	return code(clipped(e.statement.Claims[0].Written()))
}

// section is the entries of one file.
type section struct {
	Title   prose
	Entries []*entry
}

func (d *document) titleOf(file *syntax.File) prose {
	title := joined(". ", text(file.Section), text(file.Title))
	if title == nil && len(d.library.Files) > 1 {
		return text("The file " + syntax.ModuleName(file.Source.Name) + ".fc")
	}
	return title
}

// Sections groups the entries as the paper does.
func (d *document) Sections() []section {
	var sections []section
	var last *syntax.File
	for _, e := range d.Entries {
		if file := e.statement.File; file != last {
			sections, last = append(sections, section{Title: d.titleOf(file)}), file
		}
		current := &sections[len(sections)-1]
		current.Entries = append(current.Entries, e)
	}
	return sections
}

// definition is one that stands outside the statements of the report.
type definition struct {
	Section prose // set where a file begins
	Anchor  string
	Formula typeset.Formula
	Uses    prose
}

// Definitions returns what the statements rest on and do not show, in the order
// of the files.
func (d *document) Definitions() []definition {
	needed := map[*syntax.Def]bool{}
	for _, e := range d.Entries {
		uses := e.uses()
		for _, claim := range e.statement.Claims {
			uses = append(uses, d.library.UnderClaim(claim)...)
		}
		for _, def := range uses {
			for _, def := range append(d.library.Under(def), def) {
				needed[def] = true
			}
		}
	}
	var definitions []definition
	for _, file := range d.library.Files {
		title := d.titleOf(file)
		for _, def := range file.Defs {
			if needed[def] && d.home(def) == nil {
				definitions = append(definitions, definition{title, d.anchorOf(def), d.setter.Def(def), d.symbols(callees(def.Body))})
				title = nil
			}
		}
	}
	return definitions
}

// home returns the entry that shows def, or nil.
func (d *document) home(def *syntax.Def) *entry {
	if def.Owner == nil || d.byID[def.Owner.ID] == nil || d.byID[def.Owner.ID].statement != def.Owner {
		return nil
	}
	return d.byID[def.Owner.ID]
}

// anchorOf returns where a page shows def, or "" for a function of the paper in
// a user's report.
func (d *document) anchorOf(def *syntax.Def) string {
	if home := d.home(def); home != nil {
		return home.Anchor()
	}
	k := slices.IndexFunc(d.library.Files, func(file *syntax.File) bool { return file.Source == def.Source })
	if k < 0 {
		return ""
	}
	return fmt.Sprintf("def-%d-%s-%d", k+1, def.Name, len(def.Args))
}

// symbols returns the heads of definitions, each a link to its body.
func (d *document) symbols(defs []*syntax.Def) prose {
	var heads []prose
	for _, def := range defs {
		head := span{kind: linkSpan, math: d.setter.Head(def), anchor: d.anchorOf(def)}
		if head.anchor == "" {
			head.kind = mathSpan
		}
		heads = append(heads, prose{head})
	}
	return joined(", ", heads...)
}

func callees(roots ...syntax.Expr) []*syntax.Def {
	var defs []*syntax.Def
	for _, root := range roots {
		for node := range syntax.Walk(root) {
			if def := syntax.Callee(node); def != nil && !slices.Contains(defs, def) {
				defs = append(defs, def)
			}
		}
	}
	return defs
}

// uses returns the definitions from elsewhere that the statement names.
func (e *entry) uses() []*syntax.Def {
	var roots []syntax.Expr
	for _, def := range e.statement.Defs {
		roots = append(roots, def.Body)
	}
	for _, claim := range e.statement.Claims {
		roots = append(roots, claim.Left, claim.Right)
		for _, clause := range claim.Domain {
			roots = append(roots, clause.Exprs()...)
		}
	}
	for _, mark := range e.marks {
		roots = append(roots, mark.Printed)
	}
	uses := callees(roots...)
	for _, def := range e.statement.Defs {
		for node := range syntax.Walk(def.Body) {
			if meant := e.meaningOf(node, def); meant != nil && !slices.Contains(uses, meant) {
				uses = append(uses, meant)
			}
		}
	}
	return slices.DeleteFunc(uses, func(def *syntax.Def) bool { return def.Owner == e.statement })
}

// meaningOf returns the definition that a parameter of def stands for in the
// claims of the statement, or nil if node is no such parameter.
func (e *entry) meaningOf(node syntax.Expr, def *syntax.Def) *syntax.Def {
	name, ok := node.(*syntax.Name)
	if !ok || !slices.Contains(def.Params, name.Name) {
		return nil
	}
	meant := e.doc.library.Lookup(def.Source, name.Name, 0)
	if !slices.ContainsFunc(e.statement.Claims, func(c *syntax.Claim) bool { return slices.Contains(e.doc.library.UnderClaim(c), meant) }) {
		return nil
	}
	return meant
}

// Symbols links to the definitions from elsewhere that the statement names.
func (e *entry) Symbols() prose { return e.doc.symbols(e.uses()) }

// Before links to the steps that the statement follows from.
func (e *entry) Before() prose { return e.doc.names(e.From) }

// After links to the steps that follow from it.
func (e *entry) After() prose { return e.doc.names(e.after) }

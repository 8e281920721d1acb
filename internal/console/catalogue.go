package console

import (
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/proofs"
)

// List returns the statements of a library by section, and then its functions and
// the built-in ones.
func List(library *formula.Library) string {
	var p page
	for _, file := range library.Files {
		if file.Statements == nil && file.Title == "" {
			continue
		}
		p.gap()
		p.line("%s", strings.TrimSpace(file.Section+" "+file.Title))
		for _, statement := range file.Statements {
			id := statement.ID
			if statement.Label != "" {
				id += "  " + statement.Label
			}
			p.line("  %-26s %s", id, statement.Title)
		}
	}
	p.gap()
	p.line("Functions")
	for _, function := range library.Functions {
		p.line("  %-26s %s", function.Def.Head(), function.Title)
	}
	for _, family := range library.Builtins.Families {
		p.gap()
		p.line("%s", family.Title)
		for _, record := range family.Records {
			if !record.Hidden {
				p.line("  %-26s %s", record.Head(), record.Doc)
			}
		}
	}
	return p.String()
}

// printer shows both readings of a misprint, in place.
var printer = syntax.Printer{Mark: func(e syntax.Expr, text string) string {
	if mark, ok := e.(*syntax.Misprint); ok {
		return "«" + syntax.Format(mark.Printed) + " → " + text + "»"
	}
	return text
}}

// Statement returns a statement with its result, and what it rests on.
func Statement(library *formula.Library, statement *syntax.Statement, result proofs.Result, settings proofs.Settings) string {
	var p page
	head := name(statement.ID)
	if statement.Label != "" {
		head += " [" + statement.Label + "]"
	}
	p.line("%s %s", head, strings.Join(strings.Fields(statement.Title), " "))
	p.gap()
	var under []*syntax.Def
	for _, def := range statement.Defs {
		p.formula("defines", printer.Def(def))
		under = append(under, library.Under(def)...)
	}
	domain := ""
	for _, claim := range statement.Claims {
		if text := syntax.FormatDomain(claim.Domain); text != domain {
			p.gap()
			p.formula("domain", text)
			domain = text
		}
		text := printer.Claim(claim)
		if title := strings.Trim(claim.Case+": "+claim.Title, ": "); title != "" {
			text += "  # " + title
		}
		p.formula("claim "+strings.TrimPrefix(strings.TrimPrefix(claim.ID, statement.ID), "."), text)
		under = append(under, library.UnderClaim(claim)...)
	}
	p.gap()
	result.Variables = nil // the domains stand above
	p.details(result, settings)
	label := "proof"
	for _, step := range result.Proof {
		p.field(label, step)
		label = ""
	}
	p.inherited(library, result)
	p.gap()
	for _, typo := range statement.Typos {
		p.field("typo", typo)
	}
	for _, remark := range statement.Remarks {
		p.field("remark", remark)
	}
	if statement.Reconstructed != "" {
		p.field("remark", "Reconstructed: "+statement.Reconstructed)
	}
	p.field("from", names(result.From))
	var next []string
	for _, other := range library.Statements {
		if slices.Contains(library.Steps(other), statement) {
			next = append(next, other.ID)
		}
	}
	p.field("leads to", names(next))
	p.field("uses", owners(library, under, statement))
	return strings.TrimRight(p.String(), "\n") + "\n"
}

// inherited writes the corrections that a result needs and does not itself have.
func (p *page) inherited(library *formula.Library, result proofs.Result) {
	for _, source := range library.Statements {
		if !slices.Contains(result.Inherits, source.ID) {
			continue
		}
		for _, def := range source.Defs {
			for k, mark := range formula.MisprintsIn(def.Body) {
				if k == 0 {
					p.formula("in "+name(source.ID), printer.Def(def))
				}
				p.field("", mark.Note)
			}
		}
	}
}

// owners names the statements, other than one, that make the definitions.
func owners(library *formula.Library, defs []*syntax.Def, other *syntax.Statement) string {
	var ids []string
	for _, statement := range library.Statements {
		if statement != other && slices.ContainsFunc(defs, func(def *syntax.Def) bool { return def.Owner == statement }) {
			ids = append(ids, statement.ID)
		}
	}
	if ids == nil {
		return ""
	}
	return "definitions of " + names(ids)
}

// Function returns a function's first form with every definition under it.
func Function(library *formula.Library, function *syntax.Function) string {
	var p page
	p.line("%s  %s", function.Def.Head(), strings.Join(strings.Fields(function.Title), " "))
	p.gap()
	p.formula("sampled on", syntax.FormatDomain(function.Domain))
	first := function.Def
	for k, form := range function.Forms {
		if k == 0 {
			first = form.Def
		}
		p.formula("form", printer.Format(form.Def.Body)+"  # "+name(form.Label))
	}
	if function.Forms == nil {
		p.formula("value", printer.Format(first.Body))
	}
	p.gap()
	for _, def := range library.Under(first) {
		label := ""
		if def.Owner != nil && def.Owner.Display {
			label = name(def.Owner.ID)
		}
		p.formula(label, printer.Def(def))
	}
	return strings.TrimRight(p.String(), "\n") + "\n"
}

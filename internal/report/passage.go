package report

import (
	"fmt"
	"slices"

	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/formula/typeset"
	"github.com/formcheck/formcheck/internal/subject"
	"github.com/formcheck/formcheck/proofs"
)

// passage is one definition or one chain of claims, with what was found of it.
type passage struct {
	Case    prose // set where a case begins
	Title   prose
	Printed *typeset.Formula // if it differs from Formula
	Formula typeset.Formula
	Domain  *typeset.Formula // nil if there is none, or the next passage has the same
	Notes   []note

	domain typeset.Formula
	faulty bool
}

// note is a paragraph under a heading of a word or two.
type note struct {
	Head    string
	Body    prose
	Formula *typeset.Formula
	Replay  string
}

// Passages returns all that the statement defines and claims.
func (e *entry) Passages() []passage { return withDomains(e.passages(false)) }

// FaultyPassages returns those that do not stand as printed, as the paper has them.
func (e *entry) FaultyPassages() []passage {
	all := e.passages(true)
	if !slices.ContainsFunc(all, func(p passage) bool { return p.faulty }) {
		return withDomains(all)
	}
	return withDomains(slices.DeleteFunc(all, func(p passage) bool { return !p.faulty }))
}

func withDomains(passages []passage) []passage {
	for k := range passages {
		p := &passages[k]
		if !p.domain.Empty() && (k+1 == len(passages) || passages[k+1].Case != nil || passages[k+1].domain.LaTeX() != p.domain.LaTeX()) {
			p.Domain = &p.domain
		}
	}
	return passages
}

// passages writes out the inline definitions if it is asked to. A misprint or a
// restriction that several claims share is told with the first.
func (e *entry) passages(writeOut bool) []passage {
	var definitions, claims []passage
	var written []*syntax.Def
	lastCase, told := "", map[syntax.Span]bool{}
	for _, chain := range typeset.Chains(e.statement.Claims) {
		r := readingOf(sidesOf(chain...)...)
		if writeOut {
			r = r.writtenOut()
		}
		written = append(written, r.written...)
		first := chain[0]
		p := e.passage(func(s typeset.Setter) typeset.Formula { return s.Chain(chain...) }, r, chain, told)
		if first.Case != lastCase {
			p.Case, lastCase = e.written(first.Case), first.Case
		}
		p.Title, p.domain = e.written(first.Title), e.doc.setter.Domain(first.Domain)
		if first.Only != nil && told[first.Only.Span] {
			p.Title = joined(", ", p.Title, say("again where %s", inline(e.doc.setter.Expr(first.Only.Expr))))
		}
		for step, claim := range chain {
			if notes := e.claimNotes(claim, told); notes != nil {
				if len(chain) > 1 {
					notes[0].Body = sentences(sayf("Step %d of %d.", step+1, len(chain)), notes[0].Body)
				}
				p.Notes, p.faulty = append(p.Notes, notes...), true
			}
		}
		claims = append(claims, p)
	}
	for _, def := range e.statement.Defs {
		if !slices.Contains(written, def) {
			set := func(s typeset.Setter) typeset.Formula { return s.Def(def) }
			definitions = append(definitions, e.passage(set, readingOf(def.Body), nil, told))
		}
	}
	return append(definitions, claims...)
}

func sidesOf(claims ...*syntax.Claim) []syntax.Expr {
	var sides []syntax.Expr
	for _, claim := range claims {
		sides = append(sides, claim.Left, claim.Right)
	}
	return sides
}

// passage sets a definition or a chain, in both readings if it holds a misprint.
func (e *entry) passage(set func(typeset.Setter) typeset.Formula, r reading, chain []*syntax.Claim, told map[syntax.Span]bool) passage {
	// What is written out may hold the misprint of another statement.
	marks := slices.DeleteFunc(r.marks(), func(mark *syntax.Misprint) bool { return told[mark.Span] || !slices.Contains(e.marks, mark) })
	setter := e.doc.setter
	setter.Edits = r.edits
	for _, mark := range marks {
		setter.Marked, told[mark.Span] = append(setter.Marked, mark), true
	}
	p := passage{Formula: set(setter), faulty: len(marks) > 0}
	if !p.faulty {
		return p
	}
	setter.Edits = r.asPrinted(marks...)
	p.Printed = new(set(setter))
	for _, mark := range marks {
		if mark.Note != "" {
			p.Notes = append(p.Notes, note{Head: "Change", Body: e.written(mark.Note)})
		}
		if k := slices.Index(e.marks, mark); k < len(e.Misprints) && e.Misprints[k].Witness != nil {
			p.Notes = append(p.Notes, e.refutation(e.Misprints[k].Witness, mark, chain)...)
		}
	}
	return p
}

// refutation gives the witness against a mark. It first shows the claim whose
// sides are compared, unless that is a step of the chain that is shown already.
func (e *entry) refutation(w *proofs.Witness, mark *syntax.Misprint, shown []*syntax.Claim) []note {
	how := "As printed"
	if len(e.marks) > 1 {
		how = "With all but this corrected"
	}
	claim := e.doc.claim(w.Claim)
	step := slices.Index(shown, claim)
	if step >= 0 && len(shown) > 1 {
		how += fmt.Sprintf(", in step %d of %d", step+1, len(shown))
	}
	if claim == nil || step >= 0 {
		return []note{e.witness(w, how)}
	}
	setter := e.doc.setter
	setter.Edits, setter.Width = readingOf(sidesOf(claim)...).writtenOut().asPrinted(mark), narrowWidth
	test := note{Head: "Tested in", Formula: new(setter.Chain(claim))}
	if claim.Statement != e.statement {
		test.Body = e.doc.name(claim.Statement.ID)
	}
	if title := e.written(claim.Title); title != nil {
		test.Body = sentences(test.Body, say("“%s”", title))
	}
	return []note{test, e.witness(w, how)}
}

// claimNotes says what is wrong with one step, apart from its misprints. The
// claims of a case share their restriction, which is told once.
func (e *entry) claimNotes(claim *syntax.Claim, told map[syntax.Span]bool) []note {
	k := slices.IndexFunc(e.Claims, func(c proofs.Claim) bool { return c.ID == claim.ID })
	if k < 0 {
		return nil
	}
	var notes []note
	switch found := e.Claims[k]; found.Verdict {
	case proofs.Restricted:
		if found.Witness != nil && claim.Only != nil && !told[claim.Only.Span] {
			told[claim.Only.Span] = true
			notes = append(notes, note{Head: "Condition", Body: e.restriction(claim)}, e.witness(found.Witness, "Outside that"))
		}
	case proofs.Undecided:
		notes = append(notes, note{Head: "Undecided", Body: text(found.Reason)})
	case proofs.Refuted, proofs.Suspect:
		if found.Witness != nil {
			notes = append(notes, e.witness(found.Witness, ""))
		}
		for _, condition := range found.HoldsWhere {
			notes = append(notes, note{Head: "Holds where", Body: code(condition)})
		}
		for _, repair := range found.Repairs {
			notes = append(notes, note{Head: "Repair", Body: say("It holds with %s as %s, in which %s.", text(repair.In), code(repair.Formula), text(repair.Text))})
		}
	}
	return notes
}

func (e *entry) restriction(claim *syntax.Claim) prose {
	return sentences(say("As it stands, it holds only where %s.", inline(e.doc.setter.Expr(claim.Only.Expr))), e.written(claim.OnlyReason))
}

// witness gives a point and the values of both sides there.
func (e *entry) witness(w *proofs.Witness, how string) note {
	source, shown := e.statement.Source, map[string]bool{}
	if claim := e.doc.claim(w.Claim); claim != nil {
		source = claim.Source
	}
	var point []prose
	for _, variable := range w.Point {
		// Where two variables look alike, the second goes by its name.
		symbol := e.doc.setter.Variable(source, variable.Name).LaTeX()
		if value, err := subject.Expression(e.doc.library, "witness", variable.Value); err == nil && !shown[symbol] {
			point, shown[symbol] = append(point, inline(e.doc.setter.Value(source, variable.Name, value))), true
		} else {
			point = append(point, code(variable.Name+" = "+variable.Value))
		}
	}
	var at, in, ratio prose
	if point != nil {
		at = say("at %s", joined(", ", point...))
	}
	if w.Where != "" {
		in = text("in " + w.Where)
	}
	if w.Ratio != "" {
		ratio = say("Their ratio is %s.", numeral(w.Ratio))
	}
	values := say("the left side is %s and the right side is %s.", numeral(w.Left), numeral(w.Right))
	body := capitalised(joined(", ", text(how), at, in, values))
	return note{Head: "Witness", Body: sentences(body, ratio), Replay: w.Replay}
}

// claim returns the step with this id, in whatever statement, or nil.
func (d *document) claim(id string) *syntax.Claim {
	for _, statement := range d.library.Statements {
		if k := slices.IndexFunc(statement.Claims, func(c *syntax.Claim) bool { return c.ID == id }); k >= 0 {
			return statement.Claims[k]
		}
	}
	return nil
}

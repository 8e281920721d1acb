package report

import (
	"slices"
	"strings"
)

// note writes an erratum for the authors or their journal: what to change and
// why, in their own symbols and numbers, and nothing about what is right.
func (d *document) note(m markup) {
	m.heading(1, append(text("Erratum: "), d.Title()...))
	m.paragraph("", d.opening())
	if len(d.Faults) > 0 {
		m.heading(2, text("Corrections"))
		m.paragraph("", sentences(
			text("The gravest come first. A box marks what changes, and a witness is a point at which the two sides differ."),
			d.legend()))
	}
	for k, e := range d.Faults {
		m.heading(3, joined(": ", sentences(sayf("%d.", k+1), e.place()), e.Heading()))
		e.erratum(m)
	}
	var typos []prose
	for _, e := range d.Entries {
		if e.statement.Typos != nil {
			typos = append(typos, say("%s. %s", e.place(), e.written(strings.Join(e.statement.Typos, " "))))
		}
	}
	if typos != nil {
		m.heading(2, text("Slips of notation, which change no value"))
		m.list(typos)
	}
	m.heading(2, text("How this was checked"))
	m.paragraph("", sentences(text("The formulas were checked by computer."), d.counts(), d.Method()))
	d.cautions(m)
	if len(d.Faults) > 0 {
		m.paragraph("", say("The command %s repeats the first finding.", code(d.Faults[0].Replay)))
	}
}

// opening says what the note is about, and which of the results it touches.
func (d *document) opening() prose {
	var parts []prose
	if d.library.Authors != "" {
		parts = append(parts, say("This note concerns the paper by %s.", text(d.library.Authors)))
	}
	if len(d.Faults) == 0 {
		parts = append(parts, text("No formula needs a correction."))
	} else {
		parts = append(parts, say("In all, %s not stand as printed.", counted(len(d.Faults), "formula does", "formulas do")))
	}
	var spoiled []string
	for _, statement := range d.library.Statements {
		if slices.ContainsFunc(d.Faults, func(e *entry) bool { return slices.Contains(e.spoiled(), statement.ID) }) {
			spoiled = append(spoiled, statement.ID)
		}
	}
	if spoiled != nil {
		parts = append(parts, say("Among the final formulas, this affects %s.", d.names(spoiled)))
	}
	if d.isSelection() {
		parts = append(parts, text("Only a selection of the formulas was checked."))
	}
	return sentences(append(parts, d.caveat())...)
}

func (d *document) legend() prose {
	if d.paper == nil {
		return nil
	}
	return d.Faults[0].written(d.paper.Legend)
}

// place names the statement at the start of a sentence.
func (e *entry) place() prose {
	if name := e.Name(); name.String() != "("+e.ID+")" {
		return capitalised(name)
	}
	return say("Equation %s", e.Name())
}

// erratum writes what is wrong with a statement. The note leaves out how it was
// checked, which only the whole report has room for.
func (e *entry) erratum(m markup) {
	isBrief := e.doc.isNote && e.Verdict.Passes()
	for _, p := range e.FaultyPassages() {
		switch {
		case p.Printed != nil:
			m.readings(*p.Printed, p.Formula)
		case e.Display:
			m.display(text("Printed"), p.Formula)
		default:
			m.display(text("Claim"), p.Formula)
		}
		if p.Domain != nil && !isBrief {
			m.display(text("Domain"), *p.Domain)
		}
		for _, n := range p.Notes {
			if n.Formula != nil {
				m.display(sentences(text(n.Head), n.Body), *n.Formula)
			} else {
				m.paragraph(n.Head, n.Body)
			}
		}
	}
	if reach := e.PrintedReach(); reach != nil {
		m.paragraph("Reach", reach)
	}
	if why := e.statement.Reconstructed; why != "" {
		m.paragraph("Reconstructed", e.written(why))
	}
	if !isBrief {
		m.paragraph("Evidence", e.Guarantee())
		m.command(e.Replay)
	}
}

package report

import (
	"github.com/formcheck/formcheck/internal/formula/typeset"
	"github.com/formcheck/formcheck/proofs"
)

// markup is a form of running text: Markdown or LaTeX.
type markup interface {
	lineWidth() float64 // of a formula, in ems
	heading(level int, title prose)
	paragraph(head string, body prose)
	display(head prose, formula typeset.Formula)
	readings(printed, corrected typeset.Formula)
	command(line string)
	list(items []prose)
	table(columns []column, rows [][]prose)
	finished() string
}

type column struct {
	head  string
	share float64 // of the page's width
	right bool
}

// compose writes the short note for the authors, or else the whole report.
func compose(m markup, certificate *proofs.Certificate, isNote bool) (string, error) {
	d, err := newDocument(certificate)
	if err != nil {
		return "", err
	}
	d.isNote, d.setter.Width = isNote, m.lineWidth()
	if isNote {
		d.note(m)
	} else {
		d.whole(m)
	}
	return m.finished(), nil
}

package report

import "strconv"

// whole writes what does not stand as printed, and then every verdict.
func (d *document) whole(m markup) {
	m.heading(1, append(text("Report: "), d.Title()...))
	m.paragraph("", d.Answer())
	m.paragraph("", d.Scope())
	d.cautions(m)
	countsTable(m, "Verdict", d.ByVerdict())
	countsTable(m, "Evidence", d.ByEvidence())
	m.paragraph("", d.Method())

	if len(d.Faults) > 0 {
		m.heading(2, text("What does not stand as printed, the gravest first"))
	}
	for _, e := range d.Faults {
		m.heading(3, joined(": ", sentences(e.Name(), text(string(e.Verdict))), e.Heading()))
		e.erratum(m)
	}
	d.proofsForAllSizes(m)
	d.remarks(m)
	d.verdictsTable(m)
}

func (d *document) cautions(m markup) {
	for _, caution := range d.Cautions {
		m.paragraph("Warning", caution)
	}
}

func countsTable(m markup, head string, tallies []tally) {
	var rows [][]prose
	for _, t := range tallies {
		rows = append(rows, []prose{text(t.Name), text(t.Meaning), text(strconv.Itoa(t.Displays)), text(strconv.Itoa(t.Others))})
	}
	m.table([]column{{head, 0.14, false}, {"Meaning", 0.38, false}, {"Displays", 0.1, true}, {"Other claims", 0.16, true}}, rows)
}

func (d *document) proofsForAllSizes(m markup) {
	isFirst := true
	for _, e := range d.Entries {
		if e.ProvedFor == "" {
			continue
		}
		if isFirst {
			m.heading(2, text("Proofs for all sizes"))
			isFirst = false
		}
		m.heading(3, joined(": ", sentences(e.Name(), e.AllSizes()), e.Heading()))
		m.list(e.Steps())
	}
}

func (d *document) remarks(m markup) {
	var rows [][]prose
	for _, e := range d.Entries {
		for _, n := range append(e.Reading(), e.Remarks()...) {
			if n.Head != "Remark" {
				n.Body = sentences(text(n.Head+"."), n.Body)
			}
			rows = append(rows, []prose{e.Name(), n.Body})
		}
	}
	if rows != nil {
		m.heading(2, text("Remarks"))
		m.table([]column{{"On", 0.18, false}, {"Remark", 0.76, false}}, rows)
	}
}

func (d *document) verdictsTable(m markup) {
	m.heading(2, text("Verdicts"))
	m.paragraph("", text("A statement may have several claims. Its sizes and points are those of all of them together."))
	columns := []column{
		{"Statement", 0.16, false}, {"Title", 0.33, false}, {"Verdict", 0.11, false},
		{"Evidence", 0.11, false}, {"Sizes", 0.11, false}, {"Points", 0.07, true},
	}
	for _, s := range d.Sections() {
		if s.Title != nil {
			m.heading(3, s.Title)
		}
		var rows [][]prose
		for _, e := range s.Entries {
			name, points := e.Name(), text(strconv.Itoa(e.Points))
			if e.Label != "" {
				name = sentences(name, code(e.Label))
			}
			if e.Mutants != nil {
				points = sentences(points, sayf("(%d/%d)", e.Mutants.Caught, e.Mutants.Tried))
			}
			rows = append(rows, []prose{
				name, e.gist(), joined(", ", text(string(e.Verdict)), e.Proviso()),
				joined(", ", text(string(e.Evidence)), e.AllSizes()), e.sizesTried(), points,
			})
		}
		m.table(columns, rows)
	}
	if d.Settings.Mutants {
		m.paragraph("", text("After the points, in brackets: how many deliberate slips were caught, of how many."))
	}
}

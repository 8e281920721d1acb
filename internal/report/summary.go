package report

import (
	"cmp"
	"maps"
	"slices"

	"github.com/formcheck/formcheck/proofs"
)

// tally is a row of the counts.
type tally struct {
	Name, Sign, Meaning string
	Displays, Others    int
}

var verdicts = []tally{
	{Name: string(proofs.Holds), Sign: "✓", Meaning: "true, with no misprint of its own"},
	{Name: string(proofs.Misprinted), Sign: "✎", Meaning: "false as printed, true as corrected"},
	{Name: string(proofs.Restricted), Sign: "◐", Meaning: "true on less than is stated"},
	{Name: string(proofs.Definition), Sign: "≡", Meaning: "used by a claim that holds"},
	{Name: string(proofs.Cited), Sign: "§", Meaning: "rests on an earlier paper"},
	{Name: string(proofs.Refuted), Sign: "✗", Meaning: "false at a witness"},
	{Name: string(proofs.Suspect), Sign: "!", Meaning: "off, beyond an estimated error"},
	{Name: string(proofs.Undecided), Sign: "?", Meaning: "neither shown nor refuted"},
}

func signOf(verdict proofs.Verdict) string {
	return verdicts[slices.IndexFunc(verdicts, func(t tally) bool { return t.Name == string(verdict) })].Sign
}

func (d *document) count(rows []tally, key func(*entry) string) []tally {
	rows = slices.Clone(rows)
	for _, e := range d.Entries {
		switch k := slices.IndexFunc(rows, func(t tally) bool { return t.Name == key(e) }); {
		case k < 0:
		case e.Display:
			rows[k].Displays++
		default:
			rows[k].Others++
		}
	}
	return rows
}

// Total counts the displays and the other statements together.
func (t tally) Total() int { return t.Displays + t.Others }

// ByVerdict counts the statements of each verdict.
func (d *document) ByVerdict() []tally {
	return d.count(verdicts, func(e *entry) string { return string(e.Verdict) })
}

// ByEvidence counts the statements that rest on each kind of evidence.
func (d *document) ByEvidence() []tally {
	return d.count([]tally{
		{Name: string(proofs.Proved), Meaning: "for all values, at the sizes listed"},
		{Name: string(proofs.Exact), Meaning: "exactly, at each point tried"},
		{Name: string(proofs.Enclosed), Meaning: sayf("to %d digits, at each point tried", d.Settings.Digits).String()},
		{Name: string(proofs.Estimated), Meaning: "at each point, with no error bound"},
		{Name: string(proofs.NoEvidence), Meaning: "nothing compared or decided"},
	}, func(e *entry) string { return string(e.Evidence) })
}

// Title names what was checked.
func (d *document) Title() prose {
	if d.Subject.Equation != "" {
		return text("One equation")
	}
	return text(cmp.Or(d.library.Title, d.Subject.File))
}

// Authors names those of the paper.
func (d *document) Authors() prose { return text(d.library.Authors) }

func (d *document) isSelection() bool { return len(d.Entries) < len(d.library.Own()) }

func (d *document) caveat() prose {
	if d.paper == nil {
		return nil
	}
	return text(d.paper.Caveat)
}

// Scope says how much was checked, and in which text.
func (d *document) Scope() prose {
	displays := 0
	for _, e := range d.Entries {
		if e.Display {
			displays++
		}
	}
	var parts []prose
	if displays > 0 {
		parts = append(parts, counted(displays, "display", "displays"))
	}
	if others := len(d.Entries) - displays; displays == 0 {
		parts = append(parts, counted(others, "claim", "claims"))
	} else if others > 0 {
		parts = append(parts, counted(others, "other claim", "other claims"))
	}
	scope := say("This report covers %s.", listed(parts))
	if d.isSelection() {
		scope = say("This report covers only a selection: %s.", listed(parts))
	}
	if d.Subject.Equation != "" {
		equation := []prose{code(d.Subject.Equation)}
		if d.Subject.Against != "" {
			equation = append(equation, say("against %s", code(d.Subject.Against)))
		}
		for _, given := range d.Subject.Given {
			equation = append(equation, say("given %s", code(given)))
		}
		return say("This report covers %s.", joined(", ", equation...))
	}
	var ids prose
	if d.paper != nil && d.paper.Place != nil {
		ids = text("A letter marks an unnumbered display after an equation, and a name a claim outside the displays.")
	}
	return sentences(scope, d.caveat(), ids)
}

// Method says what a verdict does and does not guarantee, and how the run was set.
func (d *document) Method() prose {
	run := []prose{sayf("the seed %d", d.Seed), sayf("%d digits", d.Settings.Digits)}
	if d.Settings.Points > 0 {
		run = append(run, say("%s at each size", counted(d.Settings.Points, "point", "points")))
	}
	for _, name := range slices.Sorted(maps.Keys(d.Settings.Set)) {
		run = append(run, code(name+" = "+d.Settings.Set[name]))
	}
	if d.Settings.Exhaustive {
		run = append(run, text("every discrete choice"))
	}
	rigour := text("Each verdict is computed, in exact arithmetic or with rigorous error bounds.")
	if slices.ContainsFunc(d.Entries, func(e *entry) bool { return e.Evidence == proofs.Estimated || e.Verdict == proofs.Suspect }) {
		rigour = text("Where the evidence is “estimated”, an error has no bound, and neither a pass nor a witness is a proof. " +
			"Each other verdict is computed in exact arithmetic or with rigorous error bounds.")
	}
	cover := text("A witness is a point at which the two sides differ. " +
		"Unless it is proved for all sizes, a pass covers the sizes listed, and only the evidence “proved” covers all values of the parameters.")
	if d.isNote {
		cover = text("Unless it is proved for all sizes, a formula that holds was checked at small sizes only, and most often at chosen values of its parameters.")
	}
	return sentences(rigour, cover, say("The run used formcheck %s, with %s.", text(d.Version), listed(run)))
}

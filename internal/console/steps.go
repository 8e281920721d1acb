package console

import (
	"fmt"
	"strings"

	"github.com/formcheck/formcheck/proofs"
)

// Steps returns the text of a run over documents: each false step, under a line that
// editors jump to, and the totals. With all, every other step gets such a line too.
func Steps(c *proofs.Certificate, all bool) string {
	var p page
	for _, result := range c.Results {
		switch {
		case IsFalse(result):
			p.line("%s: %s: %s", Place(result), result.Verdict, Accusation(result))
			p.line("    %s", result.Written)
			p.reading(result)
			p.stepField("where", result.Reason)
			p.stepField("witness", StepWitness(result.Witness))
			for _, repair := range result.TrueAs {
				p.stepField("true as", repair)
			}
		case all:
			p.line("%s: %s: %s", Place(result), result.Verdict, shorten(result.Written, gistLength))
			if result.Verdict == proofs.Holds {
				p.reading(result)
			}
			p.stepField("reason", result.Reason)
		}
	}
	totals, unchecked := StepTotals(c.Results)
	if unchecked && !all {
		totals = strings.TrimSuffix(totals, ".") + " (--all lists them)."
	}
	p.line("%s", totals)
	return p.String()
}

// IsFalse reports whether a step is refuted or suspect.
func IsFalse(result proofs.Result) bool {
	return result.Verdict == proofs.Refuted || result.Verdict == proofs.Suspect
}

// Place returns file:line:column.
func Place(result proofs.Result) string {
	return fmt.Sprintf("%s:%d:%d", result.File, result.Line, result.Column)
}

// Accusation says what is wrong with a false step.
func Accusation(result proofs.Result) string {
	text := "this step is false"
	if result.Verdict == proofs.Suspect {
		text = "its sides differ by far more than their estimated error"
	}
	if result.Cell > 0 {
		text += fmt.Sprintf(" (cell %d)", result.Cell)
	}
	return text
}

func (p *page) reading(result proofs.Result) {
	p.stepField("read as", result.ReadAs)
	for _, definition := range result.Using {
		p.stepField("using", definition)
	}
	p.stepField("given", strings.Join(result.Given, ", "))
}

func (p *page) stepField(label, text string) {
	if text != "" {
		p.line("    %-9s %s", label, text)
	}
}

// StepWitness puts a witness on one line.
func StepWitness(w *proofs.Witness) string {
	if w == nil {
		return ""
	}
	var place []string
	for _, assignment := range w.Point {
		place = append(place, assignment.Name+" = "+assignment.Value)
	}
	if w.Where != "" {
		place = append(place, w.Where)
	}
	text := w.Left + " against " + w.Right
	if place != nil {
		text = strings.Join(place, ", ") + ": " + text
	}
	return text
}

// StepTotals counts the steps in two sentences, and reports whether some were not checked.
func StepTotals(results []proofs.Result) (text string, unchecked bool) {
	counts := map[proofs.Verdict]int{}
	for _, result := range results {
		counts[result.Verdict]++
	}
	verb := func(n int, one, many string) string {
		if n == 1 {
			return one
		}
		return many
	}
	holds, refuted, suspect := counts[proofs.Holds], counts[proofs.Refuted], counts[proofs.Suspect]
	text = count(holds, "step") + verb(holds, " holds", " hold")
	falsehood := fmt.Sprint(refuted) + verb(refuted, " is false", " are false")
	if refuted == 0 {
		falsehood = "none was found false"
	}
	switch {
	case len(results) == 0:
		return "No equation was found, so nothing was checked.", false
	case holds+refuted+suspect == 0:
		text = "No step could be checked."
	case suspect > 0:
		text += ", " + falsehood + " and " + fmt.Sprint(suspect) + verb(suspect, " is suspect.", " are suspect.")
	default:
		text += " and " + falsehood + "."
	}
	var rest []string
	for _, part := range []struct {
		verdict proofs.Verdict
		text    string
	}{
		{proofs.Definition, count(counts[proofs.Definition], "definition")},
		{proofs.Condition, count(counts[proofs.Condition], "condition")},
		{proofs.Undecided, fmt.Sprint(counts[proofs.Undecided], " undecided")},
		{proofs.Unread, fmt.Sprint(counts[proofs.Unread], " not understood")},
	} {
		if counts[part.verdict] > 0 {
			rest = append(rest, part.text)
		}
	}
	if rest != nil {
		text += " Not checked: " + strings.Join(rest, ", ") + "."
	}
	return text, rest != nil
}

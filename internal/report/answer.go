package report

import (
	"slices"

	"github.com/formcheck/formcheck/proofs"
)

// What holds is counted apart if it is not simply as printed.
const (
	dependent     proofs.Verdict = "dependent"
	reconstructed proofs.Verdict = "reconstructed"
)

// outcomes are the predicates of the answer, for one statement and for several.
var outcomes = []struct {
	verdict   proofs.Verdict
	one, many string
}{
	{proofs.Refuted, "is refuted", "are refuted"},
	{proofs.Suspect, "is suspect", "are suspect"},
	{proofs.Undecided, "is undecided", "are undecided"},
	{proofs.Misprinted, "is misprinted and holds as corrected", "are misprinted and hold as corrected"},
	{dependent, "needs a correction made elsewhere", "need a correction made elsewhere"},
	{proofs.Restricted, "holds on less than is stated", "hold on less than is stated"},
	{proofs.Holds, "holds", "hold"},
	{reconstructed, "holds with reconstructed definitions", "hold with reconstructed definitions"},
	{proofs.Cited, "rests on an earlier paper", "rest on earlier papers"},
	{proofs.Definition, "is a definition", "are definitions"},
}

func (e *entry) outcome() proofs.Verdict {
	switch {
	case e.Verdict == proofs.Holds && e.Proviso() != nil:
		return dependent
	case e.Verdict == proofs.Holds && e.Display && e.statement.Reconstructed != "":
		return reconstructed
	}
	return e.Verdict
}

// countOutcomes counts the displays, or the other claims. Only a display can hold
// as printed.
func (d *document) countOutcomes(displays bool, noun string) prose {
	total, allSizes := map[proofs.Verdict]int{}, 0
	for _, e := range d.Entries {
		if e.Display != displays {
			continue
		}
		total[e.outcome()]++
		if e.ProvedFor != "" {
			allSizes++
		}
	}
	var findings []prose
	for _, o := range outcomes {
		if displays && o.verdict == proofs.Holds {
			o.one, o.many = o.one+" as printed", o.many+" as printed"
		}
		if findings == nil {
			o.one, o.many = noun+" "+o.one, noun+"s "+o.many
		}
		if total[o.verdict] > 0 {
			findings = append(findings, counted(total[o.verdict], o.one, o.many))
		}
	}
	if findings == nil {
		return nil
	}
	if allSizes == 0 {
		return say("%s.", listed(findings))
	}
	return say("%s. Of these, %s proved for all sizes.", listed(findings), counted(allSizes, "is", "are"))
}

// Answer says in a few sentences whether the formulas can be trusted.
func (d *document) Answer() prose {
	occurs := func(outcome proofs.Verdict) bool {
		return slices.ContainsFunc(d.Entries, func(e *entry) bool { return e.outcome() == outcome })
	}
	lead := "Nothing was found wrong."
	switch {
	case occurs(proofs.Refuted):
		lead = "Not everything holds."
	case occurs(proofs.Suspect):
		lead = "Not everything seems to hold."
	case occurs(proofs.Undecided):
		lead = "Not everything could be decided."
	case len(d.Faults) > 0 || occurs(dependent):
		lead = "Sound, with corrections."
	}
	return sentences(text(lead), d.counts())
}

// counts says how the displays fared, and then the other claims.
func (d *document) counts() prose {
	if !d.hasDisplays() {
		return d.countOutcomes(false, "claim")
	}
	// The note speaks only of what its readers have before them.
	if d.isNote && !slices.ContainsFunc(d.Faults, func(e *entry) bool { return !e.Display }) {
		return d.countOutcomes(true, "display")
	}
	return sentences(d.countOutcomes(true, "display"), d.countOutcomes(false, "other claim"))
}

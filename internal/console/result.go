package console

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/proofs"
)

// verdict says in a phrase what was found, and on what evidence.
func verdict(result proofs.Result, settings proofs.Settings) string {
	text := string(result.Verdict)
	switch result.Verdict {
	case proofs.Definition:
		return text + ", checked through " + name(result.SupportedBy)
	case proofs.Refuted, proofs.Undecided:
		return text
	case proofs.Misprinted:
		text += "; corrected, it holds"
	case proofs.Restricted:
		text += "; on its true domain it holds"
	case proofs.Cited:
		if result.Evidence == proofs.NoEvidence {
			return text + ", and checked through " + name(result.SupportedBy)
		}
		text += "; its consequences hold"
	}
	switch result.Evidence {
	case proofs.Proved:
		text += " for all values"
		if len(settings.Set) > 0 {
			text += " of what is not set"
		}
		text += " (proved)"
	case proofs.Exact:
		text += " exactly, at each point tried"
	default:
		text += " to " + count(settings.Digits, "digit")
	}
	if result.Undefined != nil {
		text += fmt.Sprintf(", but has no value at %s = %s", result.Size, ranges(result.Undefined))
	}
	if result.Verdict == proofs.Holds && result.Inherits != nil {
		text += ", with the correction to " + names(result.Inherits)
	}
	return text
}

// coverage says what was tried.
func coverage(f proofs.Finding, digits int) string {
	if !f.Verdict.Passes() || f.Points == 0 {
		return ""
	}
	text := count(f.Points, "point")
	if f.Sizes != nil {
		text += fmt.Sprintf(" at %s = %s", f.Size, ranges(f.Sizes))
	}
	if f.Exhaustive && f.Sizes != nil {
		text += ", with every discrete choice"
	}
	if f.Poles > 0 {
		text += fmt.Sprintf("; %d more had no value", f.Poles)
	}
	if f.ProvedAt != nil {
		text += fmt.Sprintf("; proved at %s = %s", f.Size, ranges(f.ProvedAt))
	}
	if f.FieldAlone != nil {
		text += fmt.Sprintf("; %s = %s in the finite field alone, which sees no branches", f.Size, ranges(f.FieldAlone))
	}
	if f.FalsePassLog10 < 0 {
		text += fmt.Sprintf("; chance of a false pass in the field below 1e%d", f.FalsePassLog10)
	}
	if f.Absolute {
		text += fmt.Sprintf("; where both sides may be 0, they agree to an absolute bound of 1e-%d", digits)
	}
	return text
}

// pins lists the variables that were set, by name.
func pins(set map[string]string) string {
	var texts []string
	for _, name := range slices.Sorted(maps.Keys(set)) {
		texts = append(texts, name+" = "+set[name])
	}
	return strings.Join(texts, ", ")
}

// details writes all that a result holds.
func (p *page) details(result proofs.Result, settings proofs.Settings) {
	p.field("verdict", verdict(result, settings))
	p.field("tried", coverage(result.Finding, settings.Digits))
	if result.Verdict.Passes() {
		p.field("set", pins(settings.Set))
	}
	p.field("reason", result.Reason)
	for _, misprint := range result.Misprints {
		p.formula("printed", misprint.Printed)
		p.formula("corrected", misprint.Corrected)
		p.field("", misprint.Note)
	}
	if result.Verdict != proofs.Holds {
		p.field("inherits", names(result.Inherits))
	}
	p.field("affects", names(result.Affects))
	if result.Verdict != proofs.Refuted {
		p.witness(result.Witness, result)
	}
	for _, claim := range result.Claims {
		if claim.Verdict == proofs.Refuted {
			p.refutation(claim, result)
		}
	}
	if result.Earliest != "" {
		p.field("look first", name(result.Earliest)+", the earliest step before this one that fails")
	}
	if m := result.Mutants; m != nil {
		p.field("mutants", mutants(*m))
		for _, survivor := range m.Survivors {
			p.field("survived", survivor.In+": "+survivor.Text)
		}
	}
	if result.Verdict == proofs.Undecided {
		p.unfolded("replay", result.Replay)
	}
}

func mutants(m proofs.Mutants) string {
	text := fmt.Sprintf("%d of %d caught", m.Caught, m.Tried)
	if m.Tried > 0 {
		text += fmt.Sprintf(" (%.1f%%)", float64(1000*m.Caught/m.Tried)/10)
	}
	if m.Errors+m.Undecided > 0 {
		text += fmt.Sprintf("; apart from those, %d ended in an error and %d undecided", m.Errors, m.Undecided)
	}
	return text
}

func (p *page) refutation(claim proofs.Claim, result proofs.Result) {
	p.witness(claim.Witness, result)
	p.field("holds if", strings.Join(claim.HoldsWhere, "; or if "))
	for _, repair := range claim.Repairs {
		p.formula("true as", repair.Formula)
		p.field("", "in which "+repair.Text)
	}
}

func (p *page) witness(w *proofs.Witness, result proofs.Result) {
	if w == nil {
		return
	}
	var place []string
	for _, assignment := range w.Point {
		place = append(place, assignment.Name+" = "+assignment.Value)
	}
	text := strings.Join(place, ", ")
	if text == "" {
		text = "the sides are constants"
	}
	if w.Where != "" {
		text += "; " + w.Where
	}
	if w.Claim != result.ID {
		text += "; in claim " + w.Claim
	}
	p.field("witness", text)
	p.unfolded("  left", w.Left)
	p.unfolded("  right", w.Right)
	p.unfolded("  ratio", w.Ratio)
	p.unfolded("  replay", w.Replay)
}

package console

import (
	"cmp"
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
	case proofs.Suspect:
		return text + ": the sides differ by far more than their error, which is estimated and not bounded"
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
	text += reach(result.Finding, settings)
	if last, endsEarlier := commonLastSize(result); endsEarlier && result.ProvedFor == "" {
		text += fmt.Sprintf(" (not every claim past %d)", last)
	}
	if result.Undefined != nil {
		text += fmt.Sprintf(", but has no value at %s", sizes(result.Size, result.Undefined))
	}
	if result.Verdict == proofs.Holds && result.Inherits != nil {
		text += ", with the correction to " + names(result.Inherits)
	}
	return text
}

// reach says how strong a pass is, and how far it goes.
func reach(f proofs.Finding, settings proofs.Settings) string {
	var at string
	switch {
	case f.Swept != "" && (f.Exhaustive || f.Choices > 0):
		at = f.Swept
	case f.Sizes != nil:
		at = sizes(f.Size, f.Sizes)
	}
	if f.ProvedFor != "" || f.Evidence == proofs.Proved {
		text := " for all values"
		if len(settings.Set) > 0 {
			text += " of what is not set"
		}
		switch {
		case f.ProvedFor != "":
			return text + ", proved for all " + f.ProvedFor
		case at != "":
			return text + " (proved) at " + at
		}
		return text + " (proved)"
	}
	text := strength(f, settings.Digits)
	if f.Variables == nil && at == "" { // the sides are constants
		return text
	}
	if text != "" {
		text += ","
	}
	text += " at each point tried"
	if at != "" {
		text += " with " + at
	}
	return text
}

// commonLastSize returns the last size that every claim of a result reaches, and
// whether the result lists later ones.
func commonLastSize(result proofs.Result) (last int, endsEarlier bool) {
	if result.Sizes == nil {
		return 0, false
	}
	last = slices.Max(result.Sizes)
	for _, claim := range result.Claims {
		if claim.Size == result.Size && claim.Sizes != nil && claim.ProvedFor == "" {
			last = min(last, slices.Max(claim.Sizes))
		}
	}
	return last, last < slices.Max(result.Sizes)
}

// strength says how well the sides agree. Those of an inequality need not.
func strength(f proofs.Finding, digits int) (text string) {
	switch {
	case f.Relation == "~=":
		text = " to the digits typed"
	case f.Relation != "":
	case f.Evidence == proofs.Exact:
		text = " exactly"
	case f.Evidence == proofs.Estimated && f.Digits > 0:
		text = " to " + count(min(f.Digits, digits), "digit")
	default:
		text = " to " + count(digits, "digit")
	}
	if f.Evidence == proofs.Estimated {
		text += " (estimated)"
	}
	return text
}

// sizesWidth is what a list of sizes may take of a line.
const sizesWidth = 32

// sizes writes "n = 1..5", or "n = 0..41 and 22 more up to 2000".
func sizes(name string, values []int) string {
	if text := ranges(values); len(text) <= sizesWidth {
		return name + " = " + text
	}
	// The longest run is named.
	var run []int
	for first, k := 0, 1; k <= len(values); k++ {
		if k < len(values) && values[k] == values[k-1]+1 {
			continue
		}
		if k-first > len(run) {
			run = values[first:k]
		}
		first = k
	}
	text := fmt.Sprintf("%s = %s and %s more", name, ranges(run), grouped(len(values)-len(run)))
	if run[0] > values[0] {
		text += fmt.Sprint(" from ", values[0])
	}
	return text + fmt.Sprint(" up to ", values[len(values)-1])
}

// grouped writes 1234567 as 1,234,567.
func grouped(n int) string { return strings.Fields(count(n, ""))[0] }

// coverage says what was tried.
func coverage(f proofs.Finding, digits int) string {
	if !f.Verdict.Passes() || f.Points == 0 {
		return ""
	}
	text := count(f.Points, "point")
	switch {
	case f.Exhaustive && (f.Sizes != nil || f.Swept != ""):
		text += ", with every discrete choice"
	case f.AllChoices > 0:
		text += fmt.Sprintf("; %s of %s; --exhaustive tries all", grouped(f.Choices), count(f.AllChoices, "choice"))
	case f.Choices > 0:
		text += fmt.Sprintf("; the first %s; --exhaustive tries all", count(f.Choices, "choice"))
	case f.Swept != "":
		text += ", with every choice of " + f.Swept
	}
	if f.Poles > 0 {
		text += fmt.Sprintf("; %d more had no value", f.Poles)
	}
	if f.ProvedAt != nil && f.ProvedFor == "" {
		text += "; proved at " + sizes(f.Size, f.ProvedAt)
	}
	if f.FieldAlone != nil {
		text += fmt.Sprintf("; %s = %s in the finite field alone, which sees no branches", f.Size, ranges(f.FieldAlone))
	}
	if f.FalsePassLog10 < 0 {
		text += fmt.Sprintf("; chance of a false pass in the field below 1e%d", f.FalsePassLog10)
	}
	if f.Absolute {
		text += fmt.Sprintf("; where both sides may be 0, they agree to an absolute bound of 1e-%d", min(cmp.Or(f.Digits, digits), digits))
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
	p.readAs(result)
	defer p.otherReadings(result)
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
	if result.Verdict != proofs.Refuted && result.Verdict != proofs.Suspect {
		p.witness(result.Witness, result)
	}
	for _, claim := range result.Claims {
		if claim.Verdict == proofs.Refuted || claim.Verdict == proofs.Suspect {
			p.refutation(claim, result)
		}
	}
	p.field("domain", strings.Join(result.Variables, "; "))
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
		p.trueAs(repair)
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

package report

import (
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/proofs"
)

// Summary says in brief what is wrong with a statement.
func (e *entry) Summary() prose {
	var notes []string
	for _, mark := range e.marks {
		if e.Verdict == proofs.Misprinted && !slices.Contains(notes, mark.Note) {
			notes = append(notes, mark.Note)
		}
	}
	if summary := e.written(strings.Join(notes, " ")); summary != nil {
		return summary
	}
	for _, claim := range e.statement.Claims {
		if claim.Only != nil && e.Verdict == proofs.Restricted {
			return e.restriction(claim)
		}
	}
	return joined(": ", e.gist(), text(e.Reason))
}

// Reach says where a fault comes from and where it goes.
func (e *entry) Reach() prose { return e.reach(e.Affects) }

// PrintedReach is Reach without the claims that have no place in a paper's text.
func (e *entry) PrintedReach() prose {
	if !e.Display {
		return e.Reach()
	}
	return e.reach(slices.DeleteFunc(slices.Clone(e.Affects), func(id string) bool { return !e.doc.isDisplay(id) }))
}

func (e *entry) reach(affected []string) prose {
	var parts []prose
	repeated, needed := e.inherited()
	if repeated != nil {
		parts = append(parts, say("It repeats the misprint of %s.", e.doc.names(repeated)))
	}
	if needed != nil {
		parts = append(parts, say("It needs the correction to %s.", e.doc.names(needed)))
	}
	if e.Earliest != "" {
		parts = append(parts, say("The first step before it that fails is %s.", e.doc.name(e.Earliest)))
	}
	if len(affected) > 0 {
		parts = append(parts, say("Left as printed, it carries over into %s.", e.doc.names(affected)))
	}
	return sentences(parts...)
}

// inherited returns the statements whose misprints this one prints again, and
// those whose definitions it fails with until they are corrected.
func (e *entry) inherited() (repeated, needed []string) {
	for _, id := range e.Inherits {
		if slices.ContainsFunc(e.statement.Inherits, func(ref syntax.Ref) bool { return ref.Name == id }) {
			repeated = append(repeated, id)
		} else {
			needed = append(needed, id)
		}
	}
	return repeated, needed
}

// Proviso names the corrections elsewhere without which the verdict would be worse.
func (e *entry) Proviso() prose {
	if _, needed := e.inherited(); needed != nil {
		return say("with %s corrected", e.doc.names(needed))
	}
	return nil
}

// Gravity says in a few words how far a fault reaches.
func (e *entry) Gravity() prose {
	repeated, _ := e.inherited()
	switch spoiled := e.spoiled(); {
	case slices.Equal(spoiled, []string{e.ID}):
		return text("It is a final formula.")
	case len(spoiled) == 1:
		return say("Reaches the final formula %s.", e.doc.names(spoiled))
	case len(spoiled) > 1:
		return say("Reaches the final formulas %s.", e.doc.names(spoiled))
	case repeated != nil:
		return say("Inherited from %s.", e.doc.names(repeated))
	case len(e.Affects) > 0:
		return say("Reaches %s.", counted(len(e.Affects), "other statement", "other statements"))
	}
	return nil
}

// Remarks returns the notes that the statement itself carries.
func (e *entry) Remarks() []note {
	var notes []note
	for _, typo := range e.statement.Typos {
		notes = append(notes, note{Head: "Typo", Body: e.written(typo)})
	}
	for _, remark := range e.statement.Remarks {
		notes = append(notes, note{Head: "Remark", Body: e.written(remark)})
	}
	if why := e.statement.Reconstructed; why != "" {
		notes = append(notes, note{Head: "Reconstructed", Body: e.written(why)})
	}
	if why := e.statement.Cited; why != "" {
		notes = append(notes, note{Head: "Cited", Body: e.written(why)})
	}
	return notes
}

// Reading says how a claim was understood, where its text leaves that open.
func (e *entry) Reading() []note {
	var notes []note
	if e.ReadAs != "" {
		notes = append(notes, note{Head: "Read as", Body: code(e.ReadAs)})
	}
	var variables []prose
	for _, variable := range e.Variables {
		variables = append(variables, code(variable))
	}
	if variables != nil {
		notes = append(notes, note{Head: "Variables", Body: joined(", ", variables...)})
	}
	return notes
}

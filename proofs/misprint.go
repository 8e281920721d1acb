package proofs

import (
	"slices"

	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/trial"
)

// judgeMisprints refutes each marked place of a statement whose corrected form
// holds, and then all of them together, as they are printed.
func (r *run) judgeMisprints(statement *syntax.Statement, result *Result) (err error) {
	marks := formula.Misprints(statement)
	if marks == nil {
		return nil
	}
	result.Verdict = Misprinted
	for _, mark := range marks {
		misprint := Misprint{Printed: syntax.Format(mark.Printed), Corrected: syntax.Format(mark.Corrected), Note: mark.Note}
		misprint.Witness, err = r.refute(statement, mark)
		if err != nil {
			return err
		}
		result.Misprints, result.Witness = append(result.Misprints, misprint), misprint.Witness
	}
	if len(marks) > 1 {
		result.Witness, err = r.refute(statement, marks...)
	}
	if result.Witness == nil || slices.ContainsFunc(result.Misprints, func(m Misprint) bool { return m.Witness == nil }) {
		result.Verdict, result.Evidence = Undecided, NoEvidence
		result.Reason = "the corrected form holds, but no witness was found against a form that is marked as misprinted"
	}
	return err
}

// refute looks for a witness against the printed reading of the marks: at the
// pinned values if it fails there, and otherwise anywhere.
func (r *run) refute(statement *syntax.Statement, marks ...*syntax.Misprint) (*Witness, error) {
	for _, unpinned := range []bool{false, true} {
		for _, claim := range r.judges(statement) {
			if !r.reads(claim, marks) || !unpinned && !r.pins(claim) {
				continue
			}
			for _, c := range preferredFirst(claim) {
				c.Unpinned = unpinned
				found, err := r.asPrinted(c, marks)
				if err != nil {
					return nil, err
				}
				if found != nil {
					return r.witness(statement, claim, found), nil
				}
			}
		}
	}
	return nil, nil
}

// preferredFirst returns the parts of a claim's domain in which to look for a witness.
func preferredFirst(claim *syntax.Claim) []trial.Case {
	whole := inside(claim, trial.Refute)
	if claim.Prefer == nil {
		return []trial.Case{whole}
	}
	preferred := whole
	preferred.Further = append(slices.Clone(whole.Further), *claim.Prefer)
	return []trial.Case{preferred, whole}
}

// reads reports whether one of the marks lies in the claim or in a definition
// under it.
func (r *run) reads(claim *syntax.Claim, marks []*syntax.Misprint) bool {
	isWanted := func(mark *syntax.Misprint) bool { return slices.Contains(marks, mark) }
	return slices.ContainsFunc(formula.MisprintsIn(claim.Left, claim.Right), isWanted) || holdAny(r.library.UnderClaim(claim), marks)
}

func holdAny(defs []*syntax.Def, marks []*syntax.Misprint) bool {
	return slices.ContainsFunc(marks, func(mark *syntax.Misprint) bool {
		return slices.ContainsFunc(defs, func(def *syntax.Def) bool { return def.Body.Where().Holds(mark.Span) })
	})
}

// standsApart reports whether the formula that a statement defines is free of
// the marks, and is confirmed without them. Then only the step that leads to it
// meets the misprint, and the statement is right as printed.
func (r *run) standsApart(statement *syntax.Statement, marks []*syntax.Misprint) bool {
	isTouched := slices.ContainsFunc(statement.Defs, func(def *syntax.Def) bool { return holdAny(r.library.Under(def), marks) })
	isConfirmed := slices.ContainsFunc(statement.Claims, func(claim *syntax.Claim) bool {
		isOwn := func(def *syntax.Def) bool { return def.Owner == statement }
		return !r.reads(claim, marks) && slices.ContainsFunc(r.library.UnderClaim(claim), isOwn)
	})
	return isConfirmed && !isTouched
}

// asPrinted returns a point at which the claim fails with the marks as printed
// and holds with them corrected, or nil.
func (r *run) asPrinted(c trial.Case, marks []*syntax.Misprint) (*trial.Witness, error) {
	c.Edits = formula.AsPrinted(marks...)
	// A printed form that has no value, as at an index out of range, has no witness.
	outcome, err := r.runner.Try(c)
	if err != nil || outcome.Status != trial.Refuted {
		return nil, r.runner.Err()
	}
	c.Edits = nil
	if passes, err := r.runner.PassesAt(c, outcome.Witness); !passes {
		return nil, err
	}
	return outcome.Witness, nil
}

// inheritance returns the statements whose misprints this one inherits, and
// those that inherit its own.
func (r *run) inheritance(statement *syntax.Statement) (inherits, affects []string, err error) {
	for _, other := range r.library.Statements {
		if other == statement {
			continue
		}
		if yes, err := r.inherits(statement, other); err != nil {
			return nil, nil, err
		} else if yes {
			inherits = append(inherits, other.ID)
		}
		if yes, err := r.inherits(other, statement); err != nil {
			return nil, nil, err
		} else if yes {
			affects = append(affects, other.ID)
		}
	}
	return inherits, affects, nil
}

// descent is a statement that may inherit the misprints of another.
type descent struct{ heir, source *syntax.Statement }

// inherits reports whether heir is marked as repeating a misprint of source,
// or fails when the definitions of source are read as printed.
func (r *run) inherits(heir, source *syntax.Statement) (bool, error) {
	if slices.ContainsFunc(heir.Inherits, func(ref syntax.Ref) bool { return ref.Name == source.ID }) {
		return true, nil
	}
	marks := r.definedMarks[source]
	if marks == nil || r.standsApart(heir, marks) {
		return false, nil
	}
	return r.descents.get(descent{heir, source}, func() (bool, error) {
		for _, claim := range heir.Claims {
			if r.reads(claim, marks) {
				c := inside(claim, trial.Detect)
				c.Unpinned = true
				if found, err := r.asPrinted(c, marks); found != nil || err != nil {
					return found != nil, err
				}
			}
		}
		return false, nil
	})
}

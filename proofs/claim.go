package proofs

import (
	"errors"
	"slices"

	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/trial"
)

// inside returns the case of a claim on the part of its domain where it is
// said to hold.
func inside(claim *syntax.Claim, stages trial.Stages) trial.Case {
	c := trial.Case{Claim: claim, Stages: stages}
	if claim.Only != nil {
		c.Further = []syntax.Clause{*claim.Only}
	}
	return c
}

func outside(claim *syntax.Claim) trial.Case {
	negated := *claim.Only
	negated.Expr = &syntax.Unary{Span: negated.Span, Op: syntax.Not, X: negated.Expr}
	return trial.Case{Claim: claim, Stages: trial.Refute, Further: []syntax.Clause{negated}}
}

// finding judges a claim in its corrected reading.
func (r *run) finding(claim *syntax.Claim) (Finding, error) {
	return r.claims.get(claim, func() (Finding, error) {
		if claim.Only != nil {
			return r.restrictedFinding(claim)
		}
		return r.try(inside(claim, trial.Certify))
	})
}

// restrictedFinding needs a point on each side of the restriction. Pinned
// values lie on one side at most, so the other is tried without them.
func (r *run) restrictedFinding(claim *syntax.Claim) (Finding, error) {
	in, out := inside(claim, trial.Certify), outside(claim)
	beyond, err := r.try(out)
	isPinnedOutside := err == nil
	if errors.Is(err, errOutside) || err == nil && beyond.Verdict != Refuted && r.Settings.Set != nil {
		out.Unpinned = true
		beyond, err = r.try(out)
	}
	if err != nil {
		return beyond, err
	}
	if beyond.Verdict != Refuted {
		return r.try(trial.Case{Claim: claim, Stages: trial.Certify})
	}
	within, err := r.try(in)
	if errors.Is(err, errOutside) && isPinnedOutside {
		in.Unpinned = true
		within, err = r.try(in)
	}
	if within.Verdict == Holds {
		within.Verdict, within.Witness = Restricted, beyond.Witness
		within.Reason = "only where " + syntax.Format(claim.Only.Expr) + ". " + claim.OnlyReason
	}
	return within, err
}

func (r *run) try(c trial.Case) (Finding, error) {
	outcome, err := r.runner.Try(c)
	switch {
	case err != nil:
		return Finding{}, err
	case outcome.Status == trial.Empty && !c.Unpinned && r.pins(c.Claim):
		return Finding{}, errOutside
	case outcome.Status == trial.Empty:
		return Finding{}, c.Claim.Errorf("no point was found in the domain %s; is it empty?", syntax.FormatDomain(slices.Concat(c.Claim.Domain, c.Further)))
	}
	f := Finding{Evidence: NoEvidence, Reason: outcome.Reason, Points: outcome.Points, Poles: outcome.Poles}
	for _, clause := range c.Claim.Domain {
		if clause.Kind != syntax.Regions {
			f.Variables = append(f.Variables, clause.String())
		}
	}
	if c.Claim.Relation != syntax.Equal {
		f.Relation = string(c.Claim.Relation)
	}
	switch outcome.Status {
	case trial.Undecided:
		f.Verdict = Undecided
	case trial.Suspect:
		f.Verdict, f.Evidence, f.Witness = Suspect, Estimated, r.witness(c.Claim.Statement, c.Claim, outcome.Witness)
	case trial.Refuted:
		f.Verdict, f.Evidence, f.Witness = Refuted, Enclosed, r.witness(c.Claim.Statement, c.Claim, outcome.Witness)
		if outcome.Witness.Exact {
			f.Evidence = Exact
		}
	default:
		f.setPass(outcome)
	}
	return f, nil
}

// setPass records the evidence for a claim that holds.
func (f *Finding) setPass(outcome trial.Outcome) {
	f.Verdict = Holds
	switch {
	case outcome.Proved:
		f.Evidence = Proved
	case outcome.Exact:
		f.Evidence = Exact
	case outcome.Estimated:
		f.Evidence, f.Digits = Estimated, outcome.Digits
	default:
		f.Evidence = Enclosed
	}
	f.Size, f.Sizes, f.FieldAlone, f.Undefined = outcome.SizeName, outcome.Sizes, outcome.FieldAlone, outcome.Undefined
	f.Exhaustive, f.Absolute = outcome.Exhaustive, outcome.Absolute && !outcome.Exact
	f.Swept, f.Choices, f.AllChoices = outcome.Swept, outcome.Choices, outcome.AllChoices
	if !outcome.Proved {
		f.ProvedAt, f.FalsePassLog10 = outcome.ProvedAt, outcome.FalsePass
	}
}

// pins reports whether a variable of the claim is pinned.
func (r *run) pins(claim *syntax.Claim) bool {
	return slices.ContainsFunc(freeVariables(claim), func(name string) bool { return r.Settings.Set[name] != "" })
}

// witness returns the record of a point of claim that speaks against statement.
func (r *run) witness(statement *syntax.Statement, claim *syntax.Claim, found *trial.Witness) *Witness {
	w := &Witness{Claim: claim.ID, Point: []Assignment{}, Where: found.Where, Left: found.Left, Right: found.Right, Ratio: found.Ratio}
	for _, assignment := range found.Point {
		w.Point = append(w.Point, Assignment(assignment))
	}
	w.Replay = r.command(statement, Settings{Digits: r.Settings.Digits}, w.Point)
	return w
}

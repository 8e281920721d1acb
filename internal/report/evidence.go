package report

import (
	"cmp"
	"slices"

	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/formula/typeset"
	"github.com/formcheck/formcheck/proofs"
)

func (e *entry) sizes(values []int) prose {
	if len(values) == 0 {
		return nil
	}
	size := span{kind: symbolSpan, text: e.Size, math: e.doc.setter.Variable(e.statement.Source, e.Size)}
	if e.Size == "" {
		return say("the sizes %s", spans(values))
	}
	return say("%s = %s", prose{size}, spans(values))
}

// sizesTried gives the sizes of all claims together, and says so if one stops earlier.
func (e *entry) sizesTried() prose {
	if len(e.Sizes) == 0 {
		return nil
	}
	largest := slices.Max(e.Sizes)
	common := largest
	for _, claim := range e.Claims {
		if claim.Size == e.Size && len(claim.Sizes) > 0 {
			common = min(common, slices.Max(claim.Sizes))
		}
	}
	if common == largest {
		return e.sizes(e.Sizes)
	}
	return sentences(e.sizes(e.Sizes), sayf("(not every claim past %d)", common))
}

// AllSizes gives the sizes for which the statement is proved, if they have no end.
func (e *entry) AllSizes() prose {
	if e.ProvedFor == "" {
		return nil
	}
	return text("proved for all " + typography.Replace(e.ProvedFor))
}

// Steps returns the lines of the proof for all sizes.
func (e *entry) Steps() []prose {
	var steps []prose
	for _, line := range e.Proof {
		steps = append(steps, text(line))
	}
	return steps
}

// Tried gives the sizes and the points.
func (e *entry) Tried() prose {
	if e.Points == 0 {
		return nil
	}
	parts := []prose{joined(", at ", counted(e.Points, "point", "points"), e.sizesTried())}
	if len(e.FieldAlone) > 0 {
		parts = append(parts, say("%s in the finite field alone", e.sizes(e.FieldAlone)))
	}
	if len(e.Undefined) > 0 {
		parts = append(parts, say("no value at %s", e.sizes(e.Undefined)))
	}
	if e.Exhaustive && len(e.Sizes) > 0 {
		parts = append(parts, text("every discrete choice"))
	}
	if e.Poles > 0 {
		parts = append(parts, sayf("%d more drawn and of no use, as on a pole", e.Poles))
	}
	if e.Verdict != proofs.Undecided && e.Verdict != proofs.Restricted && e.Verdict != proofs.Cited {
		parts = append(parts, text(e.Reason))
	}
	return say("%s.", joined("; ", parts...))
}

// Guarantee says what the evidence for the verdict amounts to.
func (e *entry) Guarantee() prose {
	subject := map[proofs.Verdict]string{proofs.Misprinted: "as corrected, ", proofs.Restricted: "on the true domain, "}[e.Verdict]
	var parts []prose
	switch {
	case e.Verdict == proofs.Refuted:
		return text("The claim provably fails at the witness.")
	case e.Verdict == proofs.Suspect:
		return text("The sides differ at the witness by far more than their error. That error is estimated and not bounded, so this is no proof.")
	case slices.ContainsFunc(e.Claims, func(c proofs.Claim) bool { return c.Verdict == proofs.Undecided }):
		return text("None, for the reason above.")
	case e.Verdict == proofs.Undecided:
		return say("None: %s.", text(e.Reason))
	case e.Evidence == proofs.Proved:
		parts = append(parts, say("%s.", joined(", at ", sayf("Proved: %sit is an identity for all values of the parameters", subject), e.sizesTried())))
	case e.Evidence == proofs.Exact:
		parts = append(parts, sayf("Exact: %sit is true at each point, in rationals or in a finite field.", subject))
	case e.Evidence == proofs.Enclosed:
		parts = append(parts, sayf("Enclosed: %sit is true to %d digits at each point, with rigorous error bounds.", subject, e.doc.Settings.Digits))
	case e.Evidence == proofs.Estimated:
		parts = append(parts, sayf("Estimated: %sthe sides agree to %d digits at each point, but some error is estimated and not bounded.",
			subject, cmp.Or(e.Digits, e.doc.Settings.Digits)))
	case e.SupportedBy != "":
		parts = append(parts, say("There is nothing to compare, but %s holds and depends on it.", e.doc.name(e.SupportedBy)))
	default:
		parts = append(parts, text("Nothing was compared."))
	}
	if e.ProvedFor != "" {
		return sentences(say("%s.", capitalised(e.AllSizes())), text("The trials agree."), parts[0])
	}
	if e.FalsePassLog10 < 0 && e.Evidence != proofs.Proved {
		parts = append(parts, say("Chance of a false pass there: below %s.", inline(e.doc.powerOfTen(e.FalsePassLog10))))
	}
	if len(e.ProvedAt) > 0 {
		parts = append(parts, say("Proved for all values at %s.", e.sizes(e.ProvedAt)))
	}
	if e.Absolute {
		parts = append(parts, text("Where both sides vanish, the bound is absolute."))
	}
	return sentences(parts...)
}

func (d *document) powerOfTen(exponent int) typeset.Formula {
	var nowhere syntax.Span
	return d.setter.Expr(&syntax.Binary{Op: syntax.Pow, X: syntax.Integer(nowhere, 10), Y: syntax.Integer(nowhere, int64(exponent))})
}

// Caught says how many of the slips that were put in on purpose were refuted.
func (e *entry) Caught() prose {
	m := e.Mutants
	if m == nil {
		return nil
	}
	parts := []prose{sayf("%d of %d deliberate slips were caught.", m.Caught, m.Tried)}
	if m.Errors+m.Undecided > 0 {
		parts = append(parts, sayf("Not counted: %d that could not be evaluated, and %d undecided.", m.Errors, m.Undecided))
	}
	for _, survivor := range m.Survivors {
		parts = append(parts, say("Not caught: in %s, %s.", text(survivor.In), text(survivor.Text)))
	}
	return sentences(parts...)
}

package proofs

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/paper"
	"github.com/formcheck/formcheck/internal/subject"
)

// earlierReleases drew other points than this one, and worded things otherwise.
var earlierReleases = []string{"0.1.0"}

// compareEarlier confirms the verdicts and the witnesses of a result that an
// earlier release stored.
func (v *Verification) compareEarlier(ctx context.Context, c *Certificate, stored, now Result) error {
	isReworded := stored.Hash != now.Hash
	revision := paper.Revision{ID: stored.ID, Hash: stored.Hash, Verdict: string(stored.Verdict)}
	if c.Subject.kind() == subject.OurPaper && slices.Contains(subject.BuiltIn.Revisions, revision) && now.Verdict.Passes() {
		v.Reworded, v.Revised = append(v.Reworded, stored.ID), append(v.Revised, stored.ID)
		return nil
	}
	if !isReworded && stored.Verdict == now.Verdict && stored.witnesses() == nil {
		v.compareFindings(stored, now)
		return nil
	}
	library, err := subject.Input(c.Subject).Load()
	if err != nil {
		return err
	}
	statement, err := library.Statement(stored.ID)
	if err != nil {
		return err
	}
	if isReworded && c.Subject.kind() != subject.OurPaper && !restsOnOurText(library, statement) {
		v.changed(stored, now)
		return nil
	}
	for _, witness := range stored.witnesses() {
		there, err := judgeAt(ctx, library, c, statement, witness)
		stands := slices.ContainsFunc(there.witnesses(), witness.isLike)
		switch {
		case err != nil:
			return err
		case stands && there.Verdict == Refuted:
			v.Witnesses++
			now.Verdict = Refuted // the witness shows it, whatever today's points do
		case stands:
			v.Witnesses++
		default:
			v.differs(stored.ID, fmt.Sprintf("witness: at %s the replay does not find the sides %s and %s", pointText(witness), witness.Left, witness.Right))
		}
	}
	if isReworded {
		// Its claims may be others now, so the verdict of the whole is all that compares.
		v.Reworded = append(v.Reworded, stored.ID)
		stored.Claims, stored.Evidence = nil, NoEvidence
	}
	v.compareFindings(stored, now)
	return nil
}

func (v *Verification) compareFindings(stored, now Result) {
	if stored.Verdict == Undecided && now.Verdict != Undecided && stored.Reason != "" {
		v.Decided = append(v.Decided, stored.ID)
		return
	}
	v.compareFinding(stored.ID, "", stored.Finding, now.Finding)
	for k, claim := range stored.Claims {
		place := fmt.Sprintf("claims[%d].", k)
		same := slices.IndexFunc(now.Claims, func(other Claim) bool { return other.ID == claim.ID })
		switch {
		case same < 0:
			v.differs(stored.ID, place+"id: the replay has no such claim")
		case claim.Verdict == Undecided && !stored.Verdict.Passes():
		case claim.Verdict == Refuted && claim.Witness != nil && stored.Verdict == Refuted:
		default:
			v.compareFinding(stored.ID, place, claim.Finding, now.Claims[same].Finding)
		}
	}
}

// compareFinding leaves out what depends on the points. A proof does not.
func (v *Verification) compareFinding(id, place string, stored, now Finding) {
	differs := func(field, before, after string) {
		v.differs(id, fmt.Sprintf("%s%s: the certificate has %q, the replay %q", place, field, before, after))
	}
	switch {
	case stored.Verdict != now.Verdict:
		differs("verdict", string(stored.Verdict), string(now.Verdict))
	case stored.Witness == nil && now.Witness != nil && stored.Verdict != Undecided:
		v.differs(id, place+"witness: the certificate has nothing, and this verdict needs one")
	case stored.Evidence == Proved && now.Evidence != Proved:
		differs("evidence", string(stored.Evidence), string(now.Evidence))
	case stored.ProvedFor != "" && stored.ProvedFor != now.ProvedFor:
		differs("proved_for", stored.ProvedFor, now.ProvedFor)
	}
}

// restsOnOurText reports whether a user's statement uses a definition of the
// paper or of the standard library. Else nothing but an edit changes its hash.
func restsOnOurText(library *formula.Library, statement *syntax.Statement) bool {
	var defs []*syntax.Def
	for _, def := range statement.Defs {
		defs = append(defs, library.Under(def)...)
	}
	for _, claim := range statement.Claims {
		defs = append(defs, library.UnderClaim(claim)...)
	}
	return slices.ContainsFunc(defs, func(def *syntax.Def) bool { return def.Source != statement.Source })
}

// witnesses returns the different ones of a result.
func (r Result) witnesses() (all []*Witness) {
	add := func(w *Witness) {
		if w != nil && !slices.ContainsFunc(all, w.isLike) {
			all = append(all, w)
		}
	}
	add(r.Witness)
	for _, claim := range r.Claims {
		add(claim.Witness)
	}
	for _, misprint := range r.Misprints {
		add(misprint.Witness)
	}
	return all
}

// isLike leaves out the claim, whose number changes when one is put before it.
func (w *Witness) isLike(other *Witness) bool {
	return slices.Equal(w.Point, other.Point) && w.Where == other.Where &&
		sameValue(w.Left, other.Left) && sameValue(w.Right, other.Right)
}

// sameValue compares two printed sides. The radius of one that cannot be told from
// zero depends on the release.
func sameValue(x, y string) bool {
	isZero := func(text string) bool {
		return text == "0" || strings.HasPrefix(text, "0 ") && !strings.HasSuffix(text, "i")
	}
	return x == y || isZero(x) && isZero(y)
}

// judgeAt judges the statement again with the witness's point pinned.
func judgeAt(ctx context.Context, library *formula.Library, c *Certificate, statement *syntax.Statement, stored *Witness) (Result, error) {
	settings := Settings{Digits: c.Settings.Digits, Set: map[string]string{}}
	for _, assignment := range stored.Point {
		settings.Set[assignment.Name] = assignment.Value
	}
	r, err := newRun(ctx, library, c.Subject, Options{Seed: c.Seed, Settings: settings})
	if err != nil {
		return Result{}, ctx.Err() // a point that cannot be read confirms nothing
	}
	result, err := r.verdict(statement)
	if err != nil {
		return Result{}, ctx.Err()
	}
	return result, nil
}

func pointText(w *Witness) string {
	if len(w.Point) == 0 {
		return "its one point"
	}
	parts := make([]string, len(w.Point))
	for k, assignment := range w.Point {
		parts[k] = assignment.Name + " = " + assignment.Value
	}
	return strings.Join(parts, ", ")
}

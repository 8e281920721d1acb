package proofs

import (
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/mutate"
	"github.com/formcheck/formcheck/internal/trial"
)

// explain adds to the first refuted claims where they do hold, and the edits
// that would make them true. Pinned values ask about one point, not for that.
func (r *run) explain(statement *syntax.Statement, claims []Claim) ([]Claim, error) {
	const explainedClaims = 3
	claims, left := slices.Clone(claims), explainedClaims
	for k := range claims {
		if claims[k].Witness == nil || claims[k].Verdict.Passes() || left == 0 || len(r.Settings.Set) > 0 {
			continue
		}
		left--
		claim := statement.Claims[k]
		outcome, err := r.runner.Try(inside(claim, trial.Refute))
		if err != nil {
			return nil, err
		}
		if outcome.Witness == nil {
			continue
		}
		if repair, ok := r.newSearch(outcome.Witness).asRounded(claim); ok {
			claims[k].Repairs = []Edit{repair}
			continue
		}
		claims[k].HoldsWhere, err = r.newSearch(outcome.Witness).holdsWhere(claim)
		if err != nil {
			return nil, err
		}
		claims[k].Repairs, err = r.newSearch(outcome.Witness).repairs(claim)
		if err != nil {
			return nil, err
		}
	}
	return claims, nil
}

// search looks for variants of a refuted claim that hold.
type search struct {
	*run
	meter     trial.Meter
	witnesses []*trial.Witness // against the claim as written
}

// searchBudget is about a second of work.
const searchBudget = 3_000_000

func (r *run) newSearch(witness *trial.Witness) *search {
	return &search{r, trial.NewMeter(searchBudget), []*trial.Witness{witness}}
}

// leastRoundedDigits make a decimal look rounded. With fewer, as in 0.5, it is
// more likely meant exactly.
const leastRoundedDigits = len("0.12")

// asRounded returns the repair for an equation that fails only because a decimal
// in it is rounded.
func (r *search) asRounded(claim *syntax.Claim) (Edit, bool) {
	_, decimals := trial.Decimals(claim)
	var texts []string
	for _, decimal := range decimals {
		if strings.Contains(decimal.Text, ".") && len(decimal.Text) >= leastRoundedDigits {
			texts = append(texts, decimal.Text)
		}
	}
	rounded := *claim
	rounded.Relation = syntax.Approx
	if claim.Relation != syntax.Equal || len(texts) == 0 || len(texts) < len(decimals) || !r.confirms(inside(&rounded, trial.Detect)) {
		return Edit{}, false
	}
	text := "~= stands for =, since the sides differ only by the rounding of " + strings.Join(texts, " and ")
	return Edit{In: "claim " + claim.ID, Text: text, Formula: syntax.Printer{}.Claim(&rounded)}, true
}

// candidate is an edit, or the same edit in each like place.
type candidate struct {
	site   site
	edits  syntax.Edits
	text   string
	common bool
}

const (
	maxRepairs    = 4
	maxCandidates = 6000
	// maxConfirmations bounds the candidates that pass at the witness and are then
	// tried on the whole domain.
	maxConfirmations = 100
	repairWork       = 20_000
)

// repairs returns the edits after which the claim passes at its witness, at the
// points of the run, and at fresh ones.
func (r *search) repairs(claim *syntax.Claim) (repairs []Edit, err error) {
	// Nearly any edit makes two sides differ, and a decimal has no single right value.
	if claim.Relation == syntax.NotEqual || claim.Relation == syntax.Approx {
		return nil, nil
	}
	confirmations := 0
	for _, next := range r.candidates(claim) {
		c := inside(claim, trial.Detect)
		c.Edits, c.MaxWork, c.Meter = next.edits, repairWork, r.meter
		if r.meter.IsSpent() {
			break
		}
		passes, err := r.runner.PassesAt(c, r.witnesses[0])
		if err != nil {
			return nil, err
		}
		if !passes || r.Subject.Against == "" && isVacuous(claim, next.edits) {
			continue
		}
		repair := next.site.edit(next.edits, next.text)
		isKnown := slices.ContainsFunc(repairs, func(e Edit) bool { return e.Formula == repair.Formula })
		if !isKnown && r.confirms(c) {
			repairs = append(repairs, repair)
		}
		confirmations++
		if len(repairs) == maxRepairs || confirmations == maxConfirmations {
			break
		}
	}
	return repairs, r.runner.Err()
}

// confirms reports whether a case holds at the points of the run and at fresh
// ones: as many again, or a few if that has spent the budget. A variant that is
// begun gets the whole search of a verdict, so a hint is as sound as one.
func (r *search) confirms(c trial.Case) bool {
	c.Meter = r.meter
	if r.meter.IsSpent() {
		return false
	}
	for _, witness := range r.witnesses {
		if fails, err := r.runner.FailsAt(c, witness); fails || err != nil {
			return false
		}
	}
	// A glance only spares work, and one far point may leave it undecided.
	if glance, err := r.outcome(c, "fresh ", trial.Glance); err != nil || glance.Witness != nil {
		return false
	}
	return r.holds(c, "", trial.Refute) && (r.meter.IsSpent() || r.holds(c, "fresh ", trial.Detect))
}

// outcome tries a case, and keeps any witness against the claim as written.
func (r *search) outcome(c trial.Case, salt string, stages trial.Stages) (trial.Outcome, error) {
	c.Salt, c.Stages = salt, stages
	outcome, err := r.runner.Try(c)
	if err == nil && outcome.Witness != nil && c.Edits == nil {
		r.witnesses = append(r.witnesses, outcome.Witness)
	}
	return outcome, err
}

func (r *search) holds(c trial.Case, salt string, stages trial.Stages) bool {
	outcome, err := r.outcome(c, salt, stages)
	// A hint has no room for the caveats of a verdict.
	hasCaveat := outcome.Reason != "" || outcome.Choices > 0 || outcome.Poles > outcome.Points
	return err == nil && outcome.Status == trial.Holds && !hasCaveat
}

// candidates lists the edits of a claim and of the definitions of its own
// library: misread names and the slips that people make first, and the nearest
// first among those.
func (r *run) candidates(claim *syntax.Claim) []candidate {
	sites := []site{sideSite(claim, claim.Right), sideSite(claim, claim.Left)}
	for _, def := range r.library.UnderClaim(claim) {
		if slices.ContainsFunc(r.library.Files, func(file *syntax.File) bool { return file.Source == def.Source }) {
			sites = append(sites, r.defSite(def))
		}
	}
	common, rare := misreadings(sites[0], claim), []candidate(nil)
	for _, s := range sites {
		if len(common) > maxCandidates {
			break
		}
		for _, c := range r.candidatesAt(s) {
			if c.common {
				common = append(common, c)
			} else {
				rare = append(rare, c)
			}
		}
	}
	common = common[:min(len(common), maxCandidates)]
	return append(common, rare[:min(len(rare), maxCandidates)]...)
}

func (r *run) candidatesAt(s site) (singles []candidate) {
	var alike []candidate
	places := map[string]int{}
	for _, m := range mutate.Repairs(r.library, s.root, s.variables) {
		singles = append(singles, candidate{s, m.Edits(), m.String(), m.Common})
		if k, known := places[m.Likeness()]; known {
			alike[k].edits[m.Node] = m.Replacement
		} else {
			places[m.Likeness()] = len(alike)
			alike = append(alike, candidate{s, m.Edits(), m.String() + ", in each like place", m.Common})
		}
	}
	return append(singles, slices.DeleteFunc(alike, func(c candidate) bool { return len(c.edits) == 1 })...)
}

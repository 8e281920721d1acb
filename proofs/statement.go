package proofs

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// result returns the verdict on a statement, and all that explains it.
func (r *run) result(statement *syntax.Statement) (Result, error) {
	result, err := r.verdict(statement)
	if err != nil {
		return result, err
	}
	result.Label, result.Title, result.Display = statement.Label, statement.Title, statement.Display
	result.Hash, result.Replay = hash(r.library, statement), r.command(statement, r.Settings, nil)
	for _, step := range statement.From {
		result.From = append(result.From, step.Name)
	}
	if !result.Verdict.Passes() {
		result.Earliest, err = r.earliestFailure(statement)
		if err != nil {
			return result, err
		}
		result.Claims, err = r.explain(statement, result.Claims)
		return result, err
	}
	if err := r.proveAllSizes(statement, &result); err != nil {
		return result, err
	}
	result.Inherits, result.Affects, err = r.inheritance(statement)
	if err != nil || !r.Settings.Mutants {
		return result, err
	}
	result.Mutants, err = r.mutants(statement)
	return result, err
}

// verdict judges the claims of a statement, or else its definitions by the
// claims that use them, and then the printed reading of its misprints.
func (r *run) verdict(statement *syntax.Statement) (Result, error) {
	return r.verdicts.get(statement, func() (result Result, err error) {
		if statement.Claims == nil {
			result, err = r.supported(statement)
		} else {
			result, err = r.claimed(statement)
		}
		result.ID = statement.ID
		if err != nil || !result.Verdict.Passes() {
			return result, err
		}
		if statement.Cited != "" {
			result.Verdict, result.Reason = Cited, statement.Cited
		}
		if err := r.judgeMisprints(statement, &result); err != nil {
			return result, err
		}
		if statement.Claims == nil && result.Misprints == nil {
			result.Finding = Finding{Verdict: result.Verdict, Evidence: NoEvidence, Reason: result.Reason}
		}
		return result, nil
	})
}

func (r *run) claimed(statement *syntax.Statement) (result Result, err error) {
	var findings []Finding
	for _, claim := range statement.Claims {
		finding, err := r.finding(claim)
		if errors.Is(err, errOutside) {
			continue
		} else if err != nil {
			return result, err
		}
		findings, result.Claims = append(findings, finding), append(result.Claims, Claim{ID: claim.ID, Finding: finding})
	}
	if findings == nil {
		return result, errOutside
	}
	result.Finding = combine(findings)
	if left := len(statement.Claims) - len(findings); left > 0 {
		result.Reason = cmp.Or(result.Reason, fmt.Sprintf("%d of its %d claims were not tried: the values that are set lie outside their domains", left, len(statement.Claims)))
	}
	return result, nil
}

// supported looks, for each definition of a statement without claims, for a
// claim that holds and uses it.
func (r *run) supported(statement *syntax.Statement) (result Result, err error) {
	needs := map[string][]*syntax.Claim{"it": r.judges(statement)}
	names := []string{"it"}
	for _, def := range statement.Defs {
		needs[def.Head()], names = r.users[def], append(names, def.Head())
	}
	for _, name := range names {
		claim, finding, err := r.firstThatPasses(needs[name])
		switch {
		case errors.Is(err, errOutside) && name != "it":
		case err != nil:
			return result, err
		case claim == nil:
			return Result{Verdict: Undecided, Evidence: NoEvidence, Reason: "no claim that holds depends on " + name}, nil
		case name == "it":
			result.Finding, result.SupportedBy = finding, claim.Statement.ID
			result.Verdict, result.Witness, result.Reason = Definition, nil, ""
		}
	}
	return result, nil
}

func (r *run) firstThatPasses(claims []*syntax.Claim) (*syntax.Claim, Finding, error) {
	outside := 0
	for _, claim := range claims {
		switch finding, err := r.finding(claim); {
		case errors.Is(err, errOutside):
			outside++
		case err != nil || finding.Verdict.Passes():
			return claim, finding, err
		}
	}
	if outside > 0 && outside == len(claims) {
		return nil, Finding{}, errOutside
	}
	return nil, Finding{}, nil
}

// judges returns the claims that a fault in the statement could break: its
// own, then those that use its definitions. If it has neither claims nor
// definitions, they are those of the next steps.
func (r *run) judges(statement *syntax.Statement) []*syntax.Claim {
	claims := slices.Clone(statement.Claims)
	for _, other := range r.library.Statements {
		follows := statement.Claims == nil && statement.Defs == nil && slices.Contains(r.library.Steps(other), statement)
		for _, claim := range other.Claims {
			uses := slices.ContainsFunc(statement.Defs, func(def *syntax.Def) bool { return slices.Contains(r.users[def], claim) })
			if other != statement && (follows || uses) {
				claims = append(claims, claim)
			}
		}
	}
	return claims
}

// earliestFailure returns the first step before a statement whose claims fail.
func (r *run) earliestFailure(statement *syntax.Statement) (string, error) {
	for _, step := range r.library.Ancestors(statement) {
		if step.Claims == nil {
			continue
		}
		result, err := r.claimed(step)
		// A pinned value may be bad input for a step that was not asked for.
		if err != nil && r.runner.Err() != nil {
			return "", err
		}
		if err == nil && !result.Verdict.Passes() {
			return step.ID, nil
		}
	}
	return "", nil
}

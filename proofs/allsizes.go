package proofs

import (
	"fmt"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/allsizes"
	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/summation"
)

func newProver(library *formula.Library) *allsizes.Prover {
	return allsizes.New(library, summation.Search{})
}

// proveAllSizes adds the proof for all sizes to a statement that holds as it is
// printed, if each of its claims has one. A pinned value asks for less. An error
// means that the run is stopped.
func (r *run) proveAllSizes(statement *syntax.Statement, result *Result) error {
	if result.Verdict != Holds || len(r.Settings.Set) > 0 || !slices.ContainsFunc(statement.Claims, allsizes.HasSize) {
		return nil
	}
	var theorems []allsizes.Theorem
	for _, claim := range statement.Claims {
		theorem, err := r.prover.Prove(r.runner, claim)
		if err != nil {
			// Only whoever wrote a hint expects a proof.
			if hints := r.library.Proofs(claim); hints != nil {
				result.Reason = strings.TrimSuffix(fmt.Sprintf("the proof of (%s) at %s is refused: %v; %s", claim.ID, hints[0].Place(), err, result.Reason), "; ")
			}
			return r.runner.Err()
		}
		theorems = append(theorems, theorem)
	}
	// The proof settles whatever the trials could not confirm.
	result.Claims, result.Reason = slices.Clone(result.Claims), ""
	var sizes []string
	for k, theorem := range theorems {
		result.Claims[k].ProvedFor, result.Claims[k].Reason = theorem.Sizes, ""
		sizes = append(sizes, theorem.Sizes)
		for _, step := range theorem.Steps {
			if len(theorems) > 1 {
				step = "(" + statement.Claims[k].ID + ") " + step
			}
			result.Proof = append(result.Proof, step)
		}
	}
	result.ProvedFor = allOf(sizes)
	return nil
}

// allOf names the sizes of several claims, each once. The odd and the even ones
// of a range are that range.
func allOf(sizes []string) string {
	var distinct []string
	for _, text := range sizes {
		whole := strings.TrimPrefix(strings.TrimPrefix(text, "odd "), "even ")
		if slices.Contains(sizes, "odd "+whole) && slices.Contains(sizes, "even "+whole) {
			text = whole
		}
		if text != "" && !slices.Contains(distinct, text) {
			distinct = append(distinct, text)
		}
	}
	return strings.Join(distinct, "; ")
}

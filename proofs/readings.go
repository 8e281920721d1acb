package proofs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/notation"
	"github.com/formcheck/formcheck/internal/subject"
)

// Reading is a further meaning of an ambiguous equation, with its verdict.
type Reading struct {
	ReadAs  string  `json:"read_as"`
	Choice  string  `json:"choice"` // what sets it apart from the meaning that was taken
	Verdict Verdict `json:"verdict"`
}

// Written is a repair in the user's own notation.
type Written struct {
	In   string `json:"in"` // "equation", or with --against "formula" or "against"
	Text string `json:"text"`
	// The change is in the characters Start..End-1 of Text, counted from 0.
	Start int `json:"start"`
	End   int `json:"end"`
}

// attempt is a run on one meaning of an equation.
type attempt struct {
	*subject.Meaning
	run     *run
	verdict Verdict
}

// maxAttempts bounds the meanings of one equation that are tried.
const maxAttempts = 6

// runEquation takes the first meaning of an equation that holds, or else the
// likeliest, and lists the others that were tried.
func runEquation(ctx context.Context, s Subject, options Options, stop func()) (*Certificate, error) {
	meanings, err := subject.Meanings(subject.Input(s))
	if err != nil {
		return nil, err
	}
	var attempts []attempt
	var fault error // of the likeliest meaning
	taken := -1
	for k, meaning := range meanings[:min(len(meanings), maxAttempts)] {
		if meaning.Rare && taken >= 0 {
			break
		}
		next, err := try(ctx, meaning, s, options)
		if err != nil && (k == 0 || ctx.Err() != nil) {
			fault = meaning.Locate(err)
		}
		if err != nil {
			continue
		}
		if taken < 0 && next.verdict.Passes() {
			taken = len(attempts)
		}
		attempts = append(attempts, next)
	}
	if fault != nil && (taken < 0 || ctx.Err() != nil) {
		return nil, fault
	}
	chosen := attempts[max(taken, 0)]
	certificate, err := chosen.run.complete(options.Progress, stop)
	if err != nil {
		return nil, chosen.Locate(err)
	}
	chosen.describe(certificate, attempts)
	return certificate, nil
}

func try(ctx context.Context, meaning *subject.Meaning, s Subject, options Options) (attempt, error) {
	library, err := meaning.Load()
	if err != nil {
		return attempt{}, err
	}
	r, err := newRun(ctx, library, s, options)
	if err != nil {
		return attempt{}, err
	}
	if err := r.checkPins(library.Statements); err != nil {
		return attempt{}, err
	}
	result, err := r.verdict(library.Statements[0])
	if errors.Is(err, errOutside) {
		err = nil // the whole run says that better
	}
	return attempt{meaning, r, result.Verdict}, err
}

// describe adds how the equation was read, and writes its repairs as the user would.
func (a attempt) describe(certificate *Certificate, attempts []attempt) {
	result := &certificate.Results[0]
	result.ReadAs = a.ReadAs
	for _, other := range attempts {
		if other.Meaning == a.Meaning || other.Rare && !other.verdict.Passes() {
			continue
		}
		choices := slices.DeleteFunc(slices.Clone(other.Choices), func(choice string) bool { return slices.Contains(a.Choices, choice) })
		reading := Reading{other.ReadAs, strings.Join(choices, ", and "), other.verdict}
		result.OtherReadings = append(result.OtherReadings, reading)
		if other.verdict != a.verdict {
			certificate.Warnings = append(certificate.Warnings, fmt.Sprintf("the formula is ambiguous: if %s, the verdict is %q", reading.Choice, reading.Verdict))
		}
	}
	steps := a.run.library.Statements[0].Claims
	for k, claim := range result.Claims {
		step := slices.IndexFunc(steps, func(step *syntax.Claim) bool { return step.ID == claim.ID })
		result.Claims[k].Repairs = a.written(step, claim.Repairs)
	}
}

// written returns the repairs that can be made in the user's own text, the
// shortest first and those of a second formula before all. If there are none, the
// repairs stay as they are, in the formula language.
func (a attempt) written(step int, repairs []Edit) []Edit {
	var written []Edit
	for _, repair := range repairs {
		if rewritten, ok := a.Rewrite(step, repair.Formula); ok {
			repair.Written = writtenAs(rewritten)
			written = append(written, repair)
		}
	}
	if written == nil {
		return repairs
	}
	slices.SortStableFunc(written, func(x, y Edit) int {
		return cmp.Or(strings.Compare(x.Written.In, y.Written.In), (x.Written.End-x.Written.Start)-(y.Written.End-y.Written.Start))
	})
	return written
}

// writtenAs marks what is new in a text: where something is put beside the old, just that.
func writtenAs(r notation.Rewritten) *Written {
	start, changed, old := r.Old.Start, r.New, r.Old.Source.Text[r.Old.Start:r.Old.End]
	if added, ok := strings.CutPrefix(changed, old); ok {
		start, changed = start+len(old), added
	} else {
		changed = strings.TrimSuffix(changed, old)
	}
	first := utf8.RuneCountInString(r.Text[:start])
	return &Written{r.Old.Source.Name, r.Text, first, first + utf8.RuneCountInString(changed)}
}

package console

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/proofs"
)

// byAttention has what needs the most attention last.
var byAttention = []proofs.Verdict{
	proofs.Holds, proofs.Definition, proofs.Condition, proofs.Unread, proofs.Cited, proofs.Restricted, proofs.Misprinted, proofs.Undecided, proofs.Suspect, proofs.Refuted,
}

const (
	// Up to detailedResults results are all shown in full.
	detailedResults = 3
	// Up to listedResults results each get a line.
	listedResults = 20
	// gistLength is about two lines.
	gistLength = 160
)

// Summary returns the text of a run. A long one names only what does not simply
// hold, unless it is to list all.
func Summary(c *proofs.Certificate, all bool) string {
	var p page
	results := slices.Clone(c.Results)
	slices.SortStableFunc(results, func(x, y proofs.Result) int {
		return cmp.Compare(slices.Index(byAttention, x.Verdict), slices.Index(byAttention, y.Verdict))
	})
	isShort := len(results) <= detailedResults
	if len(results) > 1 {
		p.totals(c)
		p.gap()
	}
	for _, result := range results {
		switch {
		case isShort || !result.Verdict.Passes():
			p.gap()
			if c.Subject.Equation == "" {
				p.line("%s %s", name(result.ID), shorten(result.Title, width))
			} else {
				p.line("%s", c.Subject.Equation)
				p.unfolded("against", c.Subject.Against)
			}
			p.details(result, c.Settings)
		case all || len(results) <= listedResults:
			p.line("%-8s %s", name(result.ID), verdict(result, c.Settings))
		case slices.Index(byAttention, result.Verdict) > slices.Index(byAttention, proofs.Definition):
			p.field(string(result.Verdict), name(result.ID)+" "+shorten(gist(result), gistLength))
		}
	}
	if len(results) == 1 && results[0].Witness == nil && results[0].Verdict != proofs.Undecided {
		p.unfolded("seed", fmt.Sprint(c.Seed))
	}
	if !isShort {
		p.survivors(results)
	}
	return p.String()
}

// gist returns the first sentence of what is wrong.
func gist(result proofs.Result) string {
	text := result.Reason
	if result.Misprints != nil {
		first := result.Misprints[0]
		text = cmp.Or(first.Note, first.Printed+" should be "+first.Corrected)
	}
	if end := strings.Index(text, ". "); end >= 0 {
		return text[:end+1]
	}
	return text
}

func (p *page) totals(c *proofs.Certificate) {
	verdicts, evidence := map[proofs.Verdict]int{}, map[proofs.Evidence]int{}
	displays, points, partly, allSizes := 0, 0, 0, 0
	var slips proofs.Mutants
	for _, result := range c.Results {
		verdicts[result.Verdict]++
		points += result.Points
		if result.Verdict.Passes() {
			evidence[result.Evidence]++
		}
		if result.ProvedAt != nil {
			partly++
		}
		if result.ProvedFor != "" {
			allSizes++
		}
		if result.Display {
			displays++
		}
		if m := result.Mutants; m != nil {
			slips.Tried, slips.Caught = slips.Tried+m.Tried, slips.Caught+m.Caught
			slips.Errors, slips.Undecided = slips.Errors+m.Errors, slips.Undecided+m.Undecided
		}
	}
	what := count(len(c.Results), "statement")
	if others := len(c.Results) - displays; others == 0 {
		what = count(displays, "equation")
	} else if displays > 0 {
		what = count(displays, "equation") + " and " + count(others, "other statement")
	}
	p.line("%s, at %s, with seed %d", what, count(points, "point"), c.Seed)
	var parts []string
	for _, v := range byAttention {
		if verdicts[v] > 0 {
			parts = append(parts, fmt.Sprint(verdicts[v], " ", v))
		}
	}
	p.field("verdicts", strings.Join(parts, ", "))
	exact := fmt.Sprint(evidence[proofs.Exact], " exact")
	if partly > 0 {
		exact += fmt.Sprintf(" (%d proved at some sizes)", partly)
	}
	kinds := fmt.Sprintf("%d proved, %s, %d enclosed to %s", evidence[proofs.Proved], exact, evidence[proofs.Enclosed], count(c.Settings.Digits, "digit"))
	if evidence[proofs.Estimated] > 0 {
		kinds += fmt.Sprintf(", %d estimated", evidence[proofs.Estimated])
	}
	p.field("evidence", kinds)
	if allSizes > 0 {
		p.field("all sizes", fmt.Sprintf("%d proved for all sizes; the others at the sizes that each lists", allSizes))
	}
	if c.Settings.Mutants {
		p.field("mutants", mutants(slips))
	}
}

// survivors lists those of the results that were not shown in full.
func (p *page) survivors(results []proofs.Result) {
	p.gap()
	for _, result := range results {
		if result.Mutants == nil {
			continue
		}
		for _, survivor := range result.Mutants.Survivors {
			p.line("survived   %s %s: %s", name(result.ID), survivor.In, survivor.Text)
		}
	}
	text := strings.TrimRight(p.String(), "\n")
	p.Reset()
	p.WriteString(text + "\n")
}

package report

import (
	"slices"

	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/proofs"
)

// faults are the verdicts of what does not stand as printed, from the gravest.
var faults = []proofs.Verdict{proofs.Refuted, proofs.Suspect, proofs.Undecided, proofs.Misprinted, proofs.Restricted}

// gravestFirst orders the faults: by verdict, then by how many final formulas
// each spoils, then by how many statements, then by how many rest on it. What
// only repeats another's fault comes after those that do not.
func (d *document) gravestFirst() []*entry {
	var entries []*entry
	gravity := map[*entry][]int{}
	for _, e := range d.Entries {
		if rank := slices.Index(faults, e.Verdict); rank >= 0 {
			original := 0
			if len(e.statement.Inherits) == 0 && e.Earliest == "" {
				original = 1
			}
			entries, gravity[e] = append(entries, e), []int{-rank, len(e.spoiled()), original, len(e.Affects), len(e.descendants())}
		}
	}
	slices.SortStableFunc(entries, func(x, y *entry) int { return slices.Compare(gravity[y], gravity[x]) })
	return entries
}

// spoiled returns the final formulas among the statement and those that it
// affects. A formula is final if a function offers it for computing.
func (e *entry) spoiled() []string {
	final := map[string]bool{}
	for _, function := range e.doc.library.Functions {
		for _, form := range function.Forms {
			if slices.ContainsFunc(e.doc.library.Files, func(file *syntax.File) bool { return file.Source == function.Source }) {
				final[form.Label] = true
			}
		}
	}
	return slices.DeleteFunc(append([]string{e.ID}, e.Affects...), func(id string) bool { return !final[id] })
}

// descendants returns the entries that follow from e, directly or not.
func (e *entry) descendants() map[*entry]bool {
	found := map[*entry]bool{}
	for queue := []*entry{e}; len(queue) > 0; queue = queue[1:] {
		for _, id := range queue[0].after {
			if later := e.doc.byID[id]; !found[later] {
				found[later], queue = true, append(queue, later)
			}
		}
	}
	return found
}

package diagnose

import (
	"cmp"
	"slices"

	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/mutate"
)

// compareGuesses puts first what a person has more likely done: the cheaper guess,
// then one slip before several that add up to it, then the one with less to type.
func compareGuesses(x, y guess) int {
	return cmp.Or(x.cost()-y.cost(), x.parts()-y.parts(), x.keystrokes-y.keystrokes)
}

// parts counts the separate mistakes of a guess.
func (g guess) parts() int {
	count := len(g.changes)
	if g.transform != nil {
		count++
	}
	if g.form != nil && g.form.isPitfall {
		count++
	}
	return count
}

// isCommonSlip reports whether the guess is one everyday edit and nothing else.
func (g guess) isCommonSlip() bool {
	return len(g.changes) == 1 && g.changes[0].kind != "" && g.cost() == costSlip
}

// best returns the guesses to offer. Nothing shows which form the user has
// typed, so each form has its best guess offered before another has its second.
func (s *search) best() []guess {
	var first, further []guess
	for _, g := range s.found {
		switch cost := g.cost() - s.found[0].cost(); {
		case cost == 0 && !slices.ContainsFunc(first, func(other guess) bool { return other.form == g.form }):
			first = append(first, g)
		case cost <= costSpread:
			further = append(further, g)
		}
	}
	all := append(first, further...)
	all = all[:min(len(all), mostDiagnoses)]
	// "Too large by a factor 2" is a symptom. If just one common slip has it, that
	// is the cause. If several have, the symptom is what they share, and stays first.
	slips := slices.DeleteFunc(slices.Clone(all), func(g guess) bool { return !g.isCommonSlip() })
	if len(slips) == 1 && all[0].form == nil {
		return append(slips, slices.DeleteFunc(all, guess.isCommonSlip)...)
	}
	return all
}

// misreadStrokes puts an argument that means something else throughout after the
// edits that give the same numbers, since those say where to look.
const misreadStrokes = 4

// keystrokes returns how many tokens a guess adds. Of two that give the same
// numbers, the user has more likely typed the one with fewer. To leave something
// out is one stroke, and to leave out only brackets is none.
func keystrokes(g guess) (count int) {
	for _, c := range g.changes {
		if c.kind == mutate.Division {
			continue // the language does it unasked
		}
		if c.kind == "" && c.cost > costSlip {
			count += misreadStrokes
		}
		for _, at := range c.edits {
			if at.def == nil {
				continue
			}
			if c.kind == mutate.Sign && syntax.Callee(at.node) != nil {
				count++ // a wrong sign is more often inside a definition than at its call
			}
			right, yours := at.readings()
			surplus := map[string]int{}
			for _, token := range right[1] {
				surplus[token]++
			}
			for _, token := range yours[1] {
				surplus[token]--
			}
			added, removed := 0, 0
			for _, n := range surplus {
				added, removed = added+max(0, -n), removed+max(0, n)
			}
			if added > 0 || removed == 0 || removed > surplus["("]+surplus[")"] {
				count += max(added, 1)
			}
		}
	}
	return count
}

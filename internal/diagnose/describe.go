package diagnose

import (
	"slices"
	"strings"
	"unicode"

	"github.com/formcheck/formcheck/internal/arith"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// mostMarks is how many places of one change are shown.
const mostMarks = 3

var commas = strings.NewReplacer(" ", ", ")

func (s *search) describe(g guess) (d Diagnosis) {
	var causes []string
	if g.form != nil && g.form.isPitfall {
		causes = append(causes, strings.Join(strings.Fields(g.form.Label), " "))
	}
	for _, c := range g.changes {
		if words := c.words(); len(causes) > 0 && causes[len(causes)-1] == words {
			causes[len(causes)-1] += ", at 2 places"
		} else {
			causes = append(causes, words)
		}
		for _, at := range c.sites[:min(len(c.sites), mostMarks)] {
			if at.def != nil {
				d.Marks = append(d.Marks, s.mark(g.form, at))
			}
		}
	}
	if g.transform != nil && causes != nil {
		causes = append(causes, "apart from that, "+g.transform.words)
	} else if g.transform != nil {
		causes = append(causes, g.transform.words)
	}
	if g.closing == anyBranch {
		causes = append(causes, "roots of negative numbers are grouped otherwise than in "+formName(g.form)+", which changes the phase")
	} else if g.reclosed {
		causes = append(causes, map[arith.Function]string{
			"": "the result is left complex", arith.Re: "the real part is taken at the end", arith.Abs: "the modulus is taken at the end",
		}[g.closing])
	}
	var gaps []string
	for k, words := range []string{
		"divides by zero", "takes a root or a logarithm of a negative number, which needs complex arithmetic", "overflows a double",
	} {
		if g.gaps&(1<<k) != 0 {
			gaps = append(gaps, words)
		}
	}
	if gaps != nil {
		causes = append(causes, "where there is no proper value, "+formName(g.form)+" "+strings.Join(gaps, ", or "))
	}
	if causes == nil {
		causes = []string{"these are the values of the form " + g.form.Label + ", which itself differs from " + s.Name}
	}
	if d.Cause = strings.Join(causes, "; "); g.region > 0 {
		d.Cause = s.place.words + ": " + d.Cause
	}
	return d
}

// formName names a form after its display, if it has one.
func formName(f *form) string {
	if f.isPitfall || !isDisplay(f.Label) {
		return "the formula"
	}
	return "(" + f.Label + ")"
}

func isDisplay(id string) bool { return id != "" && unicode.IsDigit(rune(id[0])) }

func (s *search) mark(f *form, at site) Mark {
	in := at.def.Head()
	switch {
	case at.def == f.Def && isDisplay(f.Label):
		in = s.Name + ", by " + formName(f)
	case at.def.Owner != nil && at.def.Owner.Display:
		in += ", in (" + at.def.Owner.ID + ")"
	}
	right, yours := at.readings()
	cut := func(text [3][]string) [3]string {
		return [3]string{tail(text[0], contextWidth), middle(text[1]), head(text[2], contextWidth)}
	}
	return Mark{in, cut(right), cut(yours)}
}

// readings returns the tokens of a body without and with the edit: those before
// the place where they differ, those of the place, and those after it.
func (at site) readings() (right, yours [3][]string) {
	x, y := tokens(syntax.Format(at.body)), tokens(syntax.Printer{Edits: syntax.Edits{at.node: at.replacement}}.Format(at.body))
	before, after, shorter := 0, 0, min(len(x), len(y))
	for before < shorter && x[before] == y[before] {
		before++
	}
	for after < shorter-before && x[len(x)-1-after] == y[len(y)-1-after] {
		after++
	}
	cut := func(text []string) [3][]string {
		return [3][]string{text[:before], text[before : len(text)-after], text[len(text)-after:]}
	}
	return cut(x), cut(y)
}

// keystrokes returns how many tokens a guess adds. Of two that give the same
// numbers, the user has more likely typed the one with fewer. To leave something
// out is one stroke, and to leave out only brackets is none.
func keystrokes(g guess) (count int) {
	for _, c := range g.changes {
		for _, at := range c.sites {
			if at.def == nil {
				continue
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

// contextWidth is how many characters are shown on each side of an edit.
const contextWidth = 30

// tokens splits text into words and single other characters.
func tokens(text string) (all []string) {
	inWord := false
	for _, r := range text {
		isWord := unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_'
		if isWord && inWord {
			all[len(all)-1] += string(r)
		} else {
			all = append(all, string(r))
		}
		inWord = isWord
	}
	return all
}

// fitting returns how many of the tokens fit in that width.
func fitting(tokens []string, width int) int {
	for k, token := range tokens {
		if width -= len(token); width < 0 {
			return k
		}
	}
	return len(tokens)
}

func head(tokens []string, width int) string {
	if count := fitting(tokens, width); count < len(tokens) {
		return strings.Join(tokens[:count], "") + "…"
	}
	return strings.Join(tokens, "")
}

func tail(tokens []string, width int) string {
	reversed := slices.Clone(tokens)
	slices.Reverse(reversed)
	if count := fitting(reversed, width); count < len(tokens) {
		return "…" + strings.Join(tokens[len(tokens)-count:], "")
	}
	return strings.Join(tokens, "")
}

func middle(tokens []string) string {
	if fitting(tokens, 2*contextWidth) == len(tokens) {
		return strings.Join(tokens, "")
	}
	return head(tokens, contextWidth) + strings.TrimPrefix(tail(tokens, contextWidth), "…")
}

package diagnose

import (
	"slices"
	"strings"
	"unicode"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

func (s *search) mark(f *form, at edit) Mark {
	in := at.def.Head()
	switch {
	case at.def == f.Def && isDisplay(f.Label):
		in = s.Name + ", by " + formName(f)
	case at.def.Owner != nil && at.def.Owner.Display:
		in += ", in (" + at.def.Owner.ID + ")"
	}
	right, yours := at.readings()
	if s.Respell != nil {
		in = "the formula as it is read"
		if plain, edited, ok := s.Respell(syntax.Edits{at.node: at.replacement}); ok {
			in = "the formula"
			right, yours = difference(oneLine(plain), oneLine(edited))
		}
	}
	cut := func(text [3][]string) [3]string {
		return [3]string{lastTokens(text[0], contextWidth), middle(text[1]), firstTokens(text[2], contextWidth)}
	}
	return Mark{in, cut(right), cut(yours)}
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// readings returns the difference between a body without and with the edit.
func (at edit) readings() (right, yours [3][]string) {
	return difference(syntax.Format(at.body), syntax.Printer{Edits: syntax.Edits{at.node: at.replacement}}.Format(at.body))
}

// difference returns the tokens of two texts: those before the place where they
// differ, those of the place, and those after it.
func difference(plain, edited string) (right, yours [3][]string) {
	x, y := tokens(plain), tokens(edited)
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
		width -= len(token)
		if width < 0 {
			return k
		}
	}
	return len(tokens)
}

func firstTokens(tokens []string, width int) string {
	if count := fitting(tokens, width); count < len(tokens) {
		return strings.Join(tokens[:count], "") + "…"
	}
	return strings.Join(tokens, "")
}

func lastTokens(tokens []string, width int) string {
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
	return firstTokens(tokens, contextWidth) + strings.TrimPrefix(lastTokens(tokens, contextWidth), "…")
}

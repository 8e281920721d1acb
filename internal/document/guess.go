package document

import (
	"slices"
	"strings"
	"unicode"

	"github.com/formcheck/formcheck/internal/document/passage"
)

// Some notations can be read as arithmetic, and often mean something else. A step with
// one may hold, but is never called false.

// guessAt says why the reading of the token at k is a guess, or returns "".
func (d *Document) guessAt(s *spelling, k int) string {
	switch text := s.text(k); {
	case text == "^":
		return d.guessAtSuperscript(s, k)
	case text == `\(`:
		return `a \( within a formula may be the author's own bracket`
	case text == ")" && s.text(k+1) == "(" && isLetter(s.text(k+2)) && s.text(k+3) == ")":
		return "a letter in brackets may be the argument of what stands before it"
	case text == `\delta` && slices.ContainsFunc(s.tokens[k+1:], func(t passage.Token) bool { return t.Text == text }) && s.startsSymbol(s.shown(k+1, 1)):
		return "δ before a letter may be a variation"
	}
	return ""
}

func (d *Document) guessAtSuperscript(s *spelling, k int) string {
	script, end := passage.Group(s.tokens, k+1)
	text, base := canonical(script), s.text(k-1)
	hasSubscript := base == "}" || s.text(k-2) == "_"
	isBracketed := strings.HasPrefix(text, "(") && strings.Index(text, ")") == len(text)-1
	switch {
	case isBracketed && (isNumbered(script) || hasSubscript) && s.text(s.shown(end, 1)) != "(":
		return "a superscript in brackets may be a label"
	case d.indexed[base] || strings.Contains(text, `\mu\nu`):
		return "a superscript may be an index"
	case base != "" && unicode.IsDigit(rune(base[0])) && (strings.HasPrefix(text, `\rm`) || strings.HasPrefix(text, `\mathrm`) || strings.HasPrefix(text, `\text`)):
		return "a superscript on a number may be its unit"
	}
	return ""
}

// startsSymbol reports whether the token at k is a letter, or gives one a font.
func (s *spelling) startsSymbol(k int) bool {
	return isLetter(s.text(k)) || strings.HasPrefix(s.text(k), `\math`)
}

// findIndexed notes the letters of spin matrices that somewhere have a superscript which
// nobody writes as a power. Then σ^2 and γ^5 are none either.
func (d *Document) findIndexed() {
	d.indexed = map[string]bool{}
	for _, p := range d.passages {
		for k, t := range p.Tokens {
			if k == 0 || t.Text != "^" || !among(p.Tokens[k-1].Text, `\sigma \gamma \tau`) {
				continue
			}
			if script, _ := passage.Group(p.Tokens, k+1); among(canonical(script), `0 1 x y z i \mu`) {
				d.indexed[p.Tokens[k-1].Text] = true
			}
		}
	}
}

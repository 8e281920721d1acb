// Package chain cuts the passages of a document into chains: sides with a relation
// between each two, as in a = b = c.
//
// A passage loses what only decorates it (tidy.go). Its rows are cut into cells at
// &, \quad, commas, words and arrows (cell.go). Cells that belong together are glued
// again, and a row that starts with a relation or an operator continues the one
// above (join.go). Where the layout leaves it open how far a side reaches, the side
// carries a doubt, so that it is never called false.
package chain

import (
	"strings"

	"github.com/formcheck/formcheck/internal/document/passage"
)

// Relation is the kind of sign between two sides.
type Relation int

// The relations.
const (
	none    Relation = iota
	Equal            // a plain =
	Loose            // ≡ or a decorated =, which may be an identity and is no claim
	Defines          // :=
	Approx
	Bound // an inequality, or ∈
	Other // ∼, ∝, → and their like
)

// Side is the tokens between two relations.
type Side struct {
	Tokens []passage.Token
	Doubt  string // why it may be only a part of what the author meant, or ""
}

// Link is one relation of a chain, with the sides before and after it.
type Link struct {
	Sign        passage.Token
	Relation    Relation
	Left, Right *Side
	Prev, Next  *Link // in its chain

	Passage *passage.Passage
	Row     int
	Label   string
	Words   string // the text in its row
	Doubt   string // why Left may not be the side that it continues, or ""
	IsAside bool   // it stands in a remark beside the formula, or under a brace
}

// Split returns the links of the passages, in the order of the text.
func Split(passages []*passage.Passage) []*Link {
	j := &joiner{}
	for _, p := range passages {
		j.passage(p)
	}
	return j.links
}

// LaTeX returns the side with its macros expanded.
func (s *Side) LaTeX() string { return passage.Join(s.Tokens) }

// Span returns where the side stands, and false if it is empty.
func (s *Side) Span() (span passage.Span, ok bool) {
	for _, t := range s.Tokens {
		switch {
		case t.IsSpace():
		case ok:
			span = span.Cover(t.Span)
		default:
			span, ok = t.Span, true
		}
	}
	return span, ok
}

// Written returns the side in the author's own text, on one line. Where that text
// is no formula alone, as when one macro makes several sides, it is LaTeX.
func (s *Side) Written() string {
	span, ok := s.Span()
	if !ok {
		return ""
	}
	text := span.Text()
	for open := openBraces(text); open > 0 && strings.HasPrefix(span.Source.Text[span.End:], "}"); open-- {
		span.End++ // of a macro whose last argument ends the side
		text = span.Text()
	}
	isWhole := openBraces(text) == 0 && strings.Count(text, "=") == strings.Count(s.LaTeX(), "=")
	if !isWhole || strings.Contains(text, "%") || strings.Contains(text, `\label`) || strings.Contains(text, "&") != strings.Contains(s.LaTeX(), "&") {
		return s.LaTeX()
	}
	return strings.Join(strings.Fields(text), " ")
}

// openBraces counts those that stay open, and is negative if one closes nothing.
func openBraces(text string) (open int) {
	for k := 0; k < len(text) && open >= 0; k++ {
		switch text[k] {
		case '\\':
			k++
		case '{':
			open++
		case '}':
			open--
		}
	}
	return open
}

// among reports whether word is one of the words of list.
func among(word, list string) bool {
	for candidate := range strings.FieldsSeq(list) {
		if candidate == word {
			return true
		}
	}
	return false
}

func relationOf(text string) Relation {
	switch text {
	case "=":
		return Equal
	case `\equiv`, "≡", `\doteq`, decoratedEqual:
		return Loose
	case ":=", "=:", `\coloneqq`, `\coloneq`, `\eqqcolon`, `\triangleq`, `\defeq`, `\eqdef`, "≔":
		return Defines
	case `\approx`, `\simeq`, `\approxeq`, `\cong`, `\thickapprox`, "≈", "≃":
		return Approx
	case "<", ">", "<=", ">=", `\le`, `\leq`, `\leqslant`, `\leqq`, `\ge`, `\geq`, `\geqslant`, `\geqq`, `\ne`, `\neq`, `\in`, "≤", "≥", "≠", "∈":
		return Bound
	case `\sim`, `\propto`, `\asymp`, `\to`, `\rightarrow`, `\longrightarrow`, `\mapsto`, `\leftarrow`, `\gets`, `\leftrightarrow`, `\ll`, `\gg`,
		`\lesssim`, `\gtrsim`, `\subset`, `\subseteq`, `\supset`, `\supseteq`, `\notin`, `\prec`, `\succ`, `\preceq`, `\succeq`, "→", "∼", "∝", otherSign:
		return Other
	}
	return none
}

func isOperator(text string) bool {
	switch text {
	case "+", "-", "−", "*", "/", `\times`, `\cdot`, `\pm`, `\mp`, `\div`, "×", "·":
		return true
	}
	return false
}

// isBlank reports whether a token shows nothing, or little space.
func isBlank(text string) bool {
	switch text {
	case " ", "~", `\ `, `\,`, `\;`, `\:`, `\!`, `\>`, `\enskip`, `\enspace`, `\thinspace`, `\space`, `\displaystyle`, `\textstyle`:
		return true
	}
	return false
}

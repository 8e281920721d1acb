package document

import (
	"regexp"
	"slices"
	"sync"

	"github.com/formcheck/formcheck/internal/document/chain"
	"github.com/formcheck/formcheck/internal/document/passage"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/notation"
)

// head is a side that may be the left one of a definition: E, a_n, f(x) or P_n(x, y).
type head struct {
	name     string // as a whole, without its arguments
	function notation.Function
	args     []string // the subscripts first; nil if it is no function
}

// maxHead is the most tokens of a head.
const maxHead = 60

// headOf returns the head that starts the chain of an equation, if the link is its first.
func headOf(link *chain.Link) *head {
	if link.Relation == chain.Bound || link.Relation == chain.Other {
		return nil
	}
	return parseHead(link.Left.Tokens, link.Right.Tokens)
}

// parseHead takes a subscript as an argument if the body has that letter too.
func parseHead(tokens, body []passage.Token) *head {
	if len(tokens) == 0 || len(tokens) > maxHead {
		return nil
	}
	tokens = slices.DeleteFunc(slices.Clone(tokens), func(t passage.Token) bool { return among(t.Text, `\left \right \! \,`) })
	symbol, arguments := tokens, []passage.Token(nil)
	if k := outermost(tokens, "("); k > 0 && tokens[len(tokens)-1].Text == ")" {
		symbol, arguments = tokens[:k], tokens[k+1:len(tokens)-1]
	}
	args, areNames := namesIn(arguments)
	if !areNames {
		return nil
	}
	h := &head{name: nameOf(symbol), args: args}
	h.function = notation.Function{Name: h.name, Args: len(args)}
	if k := outermost(symbol, "_"); k > 0 {
		subscript, end := passage.Group(symbol, k+1)
		indices, areNames := namesIn(subscript)
		isInBody := func(t passage.Token) bool {
			return t.IsSpace() || t.Text == "," || slices.ContainsFunc(body, func(other passage.Token) bool { return other.Text == t.Text })
		}
		isIndex := areNames && indices != nil && len(subscript) < 3*len(indices) && !slices.ContainsFunc(subscript, func(t passage.Token) bool { return !isInBody(t) })
		if letter := nameOf(symbol[:k]); letter != "" && isIndex && passage.Join(symbol[end:]) == "" {
			h.args, h.function = slices.Concat(indices, args), notation.Function{Name: letter, Subscripts: len(indices), Args: len(args)}
		}
	}
	if h.function.Name == "" || len(slices.Compact(slices.Sorted(slices.Values(h.args)))) < len(h.args) {
		return nil
	}
	return h
}

// outermost returns the first place of a token outside all braces, or -1.
func outermost(tokens []passage.Token, texts ...string) int {
	depth := 0
	for k, t := range tokens {
		switch {
		case t.Text == "{":
			depth++
		case t.Text == "}":
			depth--
		case depth == 0 && slices.Contains(texts, t.Text):
			return k
		}
	}
	return -1
}

// namesIn reads a list of names.
func namesIn(tokens []passage.Token) (names []string, ok bool) {
	for len(tokens) > 0 {
		end := outermost(tokens, ",", ";")
		if end < 0 {
			end = len(tokens)
		}
		name := nameOf(tokens[:end])
		if name == "" {
			return nil, false
		}
		names, tokens = append(names, name), tokens[min(len(tokens), end+1):]
	}
	return names, true
}

// nameOf returns the name in the formula language that the tokens spell, or "".
func nameOf(tokens []passage.Token) string {
	readings, _ := notation.Read(&syntax.Source{Text: passage.Join(tokens)}, notation.Options{From: notation.LaTeX})
	for _, r := range readings {
		if isName(r.Text) && r.Text != syntax.Inf {
			return r.Text
		}
	}
	return ""
}

var identifier = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\b[A-Za-z]\w*`) })

func isName(text string) bool { return text != "" && identifier().FindString(text) == text }

// isNumber reports whether a formula text is a number as one writes it down: a
// literal or a fraction, with a sign and a power of ten.
func isNumber(text string) bool { return number().MatchString(text) }

var number = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^-?\(?[\d.]+(e[-+]?\d+)?(/\d+)?\)?(\*10\^\(?-?\d+\)?)?$`)
})

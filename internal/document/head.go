package document

import (
	"regexp"
	"slices"
	"strings"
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
	template *template
}

// maxHead is the most tokens of a head.
const maxHead = 60

// headOf returns the head that the left side of an equation is, or nil.
func (d *Document) headOf(link *chain.Link, known []*template) *head {
	if link.Relation == chain.Bound || link.Relation == chain.Other {
		return nil
	}
	if h := d.parseHead(link.Left.Tokens, link.Right.Tokens); h != nil || link.Prev != nil {
		return h
	}
	h := parseTemplate(link.Left.Tokens, link.Right.Tokens)
	for _, t := range known {
		if args, _ := t.match(&spelling{tokens: link.Left.Tokens}, 0); h != nil && args != nil && t.name != h.template.name {
			return nil // it is a use of that one
		}
	}
	return h
}

// parseHead takes a subscript as an argument if the body has that letter too.
func (d *Document) parseHead(tokens, body []passage.Token) *head {
	if len(tokens) == 0 || len(tokens) > maxHead {
		return nil
	}
	tokens = slices.DeleteFunc(slices.Clone(tokens), func(t passage.Token) bool { return among(t.Text, `\left \right \! \,`) })
	symbol, arguments := tokens, []passage.Token(nil)
	if k := outermost(tokens, "("); k > 0 && tokens[len(tokens)-1].Text == ")" {
		symbol, arguments = tokens[:k], tokens[k+1:len(tokens)-1]
	}
	args, areNames := d.namesIn(arguments)
	if !areNames {
		return nil
	}
	h := &head{name: d.nameOf(symbol), args: args}
	h.function = notation.Function{Name: h.name, Args: len(args)}
	if k := outermost(symbol, "_"); k > 0 {
		subscript, end := passage.Group(symbol, k+1)
		indices, areNames := d.namesIn(subscript)
		isInBody := func(t passage.Token) bool {
			return t.IsSpace() || t.Text == "," || slices.ContainsFunc(body, func(other passage.Token) bool { return other.Text == t.Text })
		}
		isIndex := areNames && indices != nil && len(subscript) < 3*len(indices) && !slices.ContainsFunc(subscript, func(t passage.Token) bool { return !isInBody(t) })
		if letter := d.nameOf(symbol[:k]); letter != "" && isIndex && passage.Join(symbol[end:]) == "" {
			h.args, h.function = slices.Concat(indices, args), notation.Function{Name: strings.TrimSuffix(letter, "_"), Subscripts: len(indices), Args: len(args)}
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
func (d *Document) namesIn(tokens []passage.Token) (names []string, ok bool) {
	for len(tokens) > 0 {
		end := outermost(tokens, ",", ";")
		if end < 0 {
			end = len(tokens)
		}
		name := d.nameOf(tokens[:end])
		if name == "" {
			return nil, false
		}
		names, tokens = append(names, name), tokens[min(len(tokens), end+1):]
	}
	return names, true
}

// nameOf returns the name in the formula language that the tokens spell, or "".
func (d *Document) nameOf(tokens []passage.Token) string {
	if outermost(tokens, "+", "-", `\frac`, `\int`, `\sum`) >= 0 && outermost(tokens, "^") < 0 {
		return ""
	}
	s := d.spell(tokens, nil)
	readings, _ := readLaTeX(passage.Join(s.tokens), notation.Options{Symbols: s.names})
	for _, r := range readings {
		if isName(r.Text) && r.Text != syntax.Inf && !isUnit(r.Text) {
			return r.Text
		}
	}
	return ""
}

var identifier = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\b[A-Za-z]\w*`) })

var command = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\\[A-Za-z]+`) })

func isName(text string) bool { return text != "" && identifier().FindString(text) == text }

// isNumber reports whether a formula text is a number as one writes it down: a
// literal or a fraction, with a sign and a power of ten.
func isNumber(text string) bool { return number().MatchString(text) }

var number = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^-?\(?[\d.]+(e[-+]?\d+)?(/\d+)?\)?(\*10\^\(?-?\d+\)?)?$`)
})

package document

import (
	"slices"

	"github.com/formcheck/formcheck/internal/document/passage"
	"github.com/formcheck/formcheck/internal/notation"
)

// template is a notation that the author defines, as in \binom{n}{k}_i = … or
// \langle x^n \rangle = …. Its letters that the body has too are its arguments.
type template struct {
	name    string
	pattern []string // without spaces; "" for an argument
}

// parseTemplate returns the head of a left side that the reader refuses, or nil.
func parseTemplate(tokens, body []passage.Token) *head {
	if len(tokens) == 0 || len(tokens) > maxHead || outermost(tokens, "+", "-", "(", `\frac`, `\sum`, `\int`, `\prod`, `\lim`, `\cdot`, `\times`, `\partial`) >= 0 {
		return nil
	}
	// A binomial with an index has a usual meaning, but as often the author's own.
	if _, err := readLaTeX(passage.Join(tokens), notation.Options{}); err == nil && !(tokens[0].Text == `\binom` && outermost(tokens, "_") > 0) {
		return nil
	}
	t, h := &template{}, &head{}
	var fixed []passage.Token
	s := &spelling{tokens: tokens}
	for k, token := range tokens {
		isArgument := isLetter(token.Text) && s.text(k-1) == "{" && s.text(k+1) == "}" && !isWordCommand(s.text(k-2)) &&
			slices.ContainsFunc(body, func(other passage.Token) bool { return other.Text == token.Text })
		switch {
		case isArgument:
			t.pattern, h.args = append(t.pattern, ""), append(h.args, nameOfLetter(token.Text))
		case !token.IsSpace():
			t.pattern, fixed = append(t.pattern, token.Text), append(fixed, token)
		}
	}
	if h.args == nil || len(union(h.args, nil)) < len(h.args) {
		return nil
	}
	t.name = nameFrom(fixed)
	h.template, h.function = t, notation.Function{Name: t.name, Args: len(h.args)}
	return h
}

func nameOfLetter(text string) string {
	if text[0] == '\\' {
		return text[1:]
	}
	return text
}

// apply writes each use of the template as a call.
func (t *template) apply(s *spelling) {
	for k := 0; k < len(s.tokens); k++ {
		if s.text(k) != t.pattern[0] {
			continue
		}
		if args, end := t.match(s, k); args != nil {
			call := []passage.Token{s.tokens[k], s.tokens[k]}
			call[0].Text, call[1].Text = s.command(t.name, `\operatorname{`+t.name+"}"), "("
			for place, arg := range args {
				mark := s.tokens[k]
				mark.Text = map[bool]string{false: ",", true: ")"}[place == len(args)-1]
				call = append(append(call, arg...), mark)
			}
			for place := range call {
				call[place].Expanded = true
			}
			s.tokens = slices.Replace(s.tokens, k, end, call...)
		}
	}
}

// match returns the arguments of a use that starts at k, and the place after it.
func (t *template) match(s *spelling, k int) (args [][]passage.Token, end int) {
	for _, want := range t.pattern {
		if want == "" {
			inside, after := passage.Group(s.tokens, k-1)
			args, k = append(args, inside), after-1
			continue
		}
		for s.text(k) == " " {
			k++
		}
		if s.text(k) != want {
			return nil, 0
		}
		k++
	}
	return args, k
}

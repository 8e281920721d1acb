package document

import (
	"errors"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/document/passage"
	"github.com/formcheck/formcheck/internal/formula/syntax"
	"github.com/formcheck/formcheck/internal/notation"
)

// Much algebra is done on terms that cannot be evaluated, such as E[X^2], f(x + h)
// or dy/dx. Each is read as a variable of its own. A step that holds for all values
// of those is true, whatever they mean.

// maxOpaque is the most such terms in one step.
const maxOpaque = 12

func isUnknownFunction(err error) bool {
	_, ok := errors.AsType[*notation.UnknownFunction](err)
	return ok
}

// hide puts a variable in the place of tokens[from:to], and of all that are like them.
func (s *spelling) hide(from, to int) {
	term := slices.Clone(s.tokens[from:to])
	original, name := s.restored(passage.Join(term)), nameFrom(term)
	command := s.command(name, original)
	if note := name + " stands for " + original; !slices.Contains(s.notes, note) {
		s.notes = append(s.notes, note)
	}
	if among(term[0].Text, `\Theta \Omega`) {
		s.guess = "an order of growth takes in the smaller terms"
	}
	s.replace(from, to, command)
}

// restored returns a text with the author's tokens in the place of the commands that stand in for them.
func (s *spelling) restored(text string) string {
	return command().ReplaceAllStringFunc(text, func(command string) string {
		if original, ok := s.originals[command]; ok {
			return original
		}
		return command
	})
}

// closer returns the place after the bracket that matches the one at k, or -1.
func (s *spelling) closer(k int) int {
	for depth := 0; k < len(s.tokens); k++ {
		switch s.text(k) {
		case "(", "[", `\{`, `\langle`:
			depth++
		case ")", "]", `\}`, `\rangle`:
			depth--
		}
		if depth == 0 {
			return k + 1
		}
	}
	return -1
}

// isEvent reports whether the token at k opens a bracket that holds a statement, as that of P(X = 1 | B) does.
func (s *spelling) isEvent(k int) bool {
	if !among(s.text(k), "( [") || s.closer(k) < 0 {
		return false
	}
	inside := s.tokens[k:s.closer(k)]
	return outermost(inside, "=", "<", ">", `\le`, `\leq`, `\ge`, `\geq`, `\ne`, `\neq`, `\in`, `\mid`, `\cap`, `\cup`) >= 0 ||
		strings.Count(passage.Join(inside), "|") == 1
}

// isOfRandom reports whether the token at k opens a bracket with X, Y or Z in it. E(k) is an elliptic integral.
func (s *spelling) isOfRandom(k int) bool {
	return s.text(k) == "(" && s.closer(k) > 0 &&
		slices.ContainsFunc(s.tokens[k:s.closer(k)], func(t passage.Token) bool { return among(t.Text, "X Y Z") })
}

// hideMeans hides ⟨x⟩, E[X] and Pr(A), which the reader would refuse or take for products.
func (s *spelling) hideMeans() {
	for k := 0; k < len(s.tokens) && len(s.notes) < maxOpaque; k++ {
		from, open := k, k+1
		switch text := s.text(k); {
		case text == `\langle`:
			open = k
			if s.text(k-1) == `\left` {
				from--
			}
		case text == `\mathbb` || isWordCommand(text) || text == `\mathbf` || text == `\mathcal`:
			inside, end := passage.Group(s.tokens, k+1)
			if !among(passage.Join(inside), "E P V Pr") {
				continue
			}
			open = end
		case among(text, "P p E") && s.isEvent(s.shown(k+1, 1)):
		case text == "E" && s.isOfRandom(s.shown(k+1, 1)):
		case among(text, `\Pr \P \E \Prob \Var \var \Cov \cov`), s.names[text] != "" && s.text(s.shown(k+1, 1)) == "[":
		case among(text, "E P V") && among(s.text(s.shown(k+1, 1)), `[ \{`):
		default:
			continue
		}
		if s.text(open) == "_" {
			_, open = passage.Group(s.tokens, open+1)
		}
		open = s.shown(open, 1)
		if among(s.text(open), `( [ \{ \langle`) && s.closer(open) > 0 {
			s.hide(from, s.closer(open))
			k = from
		}
	}
}

// hideAt hides the term at which the reader met an unknown function, and reports whether it could.
func (s *spelling) hideAt(err error) bool {
	placed, ok := errors.AsType[*syntax.Error](err)
	if !ok || !isUnknownFunction(err) || len(s.notes) >= maxOpaque {
		return false
	}
	offsets := passage.Offsets(s.tokens)
	from, _ := slices.BinarySearch(offsets, placed.Span.Start+1)
	to, _ := slices.BinarySearch(offsets, placed.Span.End)
	from = max(0, from-1)
	if open := s.shown(to, 1); s.text(open) == "(" && s.text(s.shown(to-1, -1)) != ")" && s.text(from) != `\frac` {
		to = s.closer(open)
	}
	if to <= from || to == from+1 && s.originals[s.text(from)] != "" {
		return false
	}
	term := passage.Join(s.tokens[from:to])
	if strings.Count(term, "{") != strings.Count(term, "}") || strings.Contains(term, " = ") && s.closer(to-1) < 0 {
		return false
	}
	s.hide(from, to)
	return true
}

// withUsualLimits returns the spelling with the limits that a sum or an integral
// most often has when it shows none, or nil.
func (s *spelling) withUsualLimits() *spelling {
	other := s.clone()
	for k := 0; k < len(other.tokens); k++ {
		next := other.shown(k+1, 1)
		switch index, end := passage.Group(other.tokens, next+1); {
		case other.text(k) == `\sum` && other.text(next) == "_" && len(index) == 1 && other.text(other.shown(end, 1)) != "^":
			other.replace(next+1, end, "{", index[0].Text, "=0}^", `\infty`, " ")
			other.guess = "a sum without limits is taken from 0 to infinity"
		case other.text(k) == `\int` && !among(other.text(next), `_ ^ \limits`):
			other.replace(k+1, k+1, `_{-\infty}^`, `\infty`, " ")
			other.guess = "an integral without limits is taken over the real line"
		}
	}
	if other.guess == s.guess {
		return nil
	}
	other.notes = append(other.notes, other.guess)
	return other
}

package document

import (
	"slices"

	"github.com/formcheck/formcheck/internal/document/passage"
)

// A substitution brings two differentials into one step, as in du = 2x dx or
// ∫ 2x cos x² dx = ∫ cos u du. It is read by the chain rule, with du as (du/dx) dx.

// differential is the d and the letter in tokens[from:to].
type differential struct {
	from, to int
	letter   string
}

// differentials returns those of the spelling, or nil if one may belong to a derivative
// or to an integral with ends.
func (s *spelling) differentials() (found []differential) {
	for k := 0; k < len(s.tokens); k++ {
		end := k + 1
		switch text := s.text(k); {
		case text == `\int` && among(s.text(s.shown(end, 1)), `_ ^ \limits`), text == `\partial`:
			return nil
		case isWordCommand(text):
			var inside []passage.Token
			inside, end = passage.Group(s.tokens, end)
			if canonical(inside) != "d" {
				k = end - 1
				continue
			}
		case !among(text, `d \d \dd \dif \diff \ud \rmd`) || among(s.text(k-1), "_ ^"):
			continue
		}
		inside, end := passage.Group(s.tokens, s.shown(end, 1))
		letter := canonical(inside)
		if !isLetter(letter) || among(s.text(end), "_ ^ '") {
			return nil
		}
		found, k = append(found, differential{k, end, letter}), end-1
	}
	return found
}

// hasOperatorD reports whether d stands several times, always before a letter or a
// bracket, and somewhere as in d(XY) or dX.
func (s *spelling) hasOperatorD() bool {
	count, isPlain := 0, false
	for k, t := range s.tokens {
		if t.Text != "d" {
			continue
		}
		next := s.text(s.shown(k+1, 1))
		if next != "(" && !isLetter(next) {
			return false
		}
		count, isPlain = count+1, isPlain || next[0] <= 'Z'
	}
	return count > 1 && isPlain
}

// substitution says that one name is taken as a function of another.
type substitution struct{ name, by string }

// substitutes returns the differentials of a step that has those of two letters, and the letters.
// Outside an integral, each side must have one.
func (s *spelling) substitutes() (all []differential, letters []string) {
	all = s.differentials()
	for _, d := range all {
		if !slices.Contains(letters, d.letter) {
			letters = append(letters, d.letter)
		}
	}
	sign := s.find("=")
	if len(letters) != 2 || s.find(`\int`) < 0 && (len(all) != 2 || sign < all[0].to || sign > all[1].from) {
		return nil, nil
	}
	return all, letters
}

// find returns the first place of a token, or -1.
func (s *spelling) find(text string) int {
	return slices.IndexFunc(s.tokens, func(t passage.Token) bool { return t.Text == text })
}

// byChainRule returns a spelling for each way in which one of two differentials is that of a defined name.
func (s *spelling) byChainRule(defined []string) (others []*spelling) {
	all, letters := s.substitutes()
	isIntegral := s.find(`\int`) >= 0
	for k, name := range letters {
		if !slices.Contains(defined, nameOfLetter(name)) {
			continue
		}
		other, by := s.clone(), letters[1-k]
		for _, d := range slices.Backward(all) {
			texts := []string{`\,`, "(", "1", ")"}
			if d.letter == name {
				texts = []string{`\cdot`, "(", `\frac{d}{d `, by, "}", name, ")"}
			}
			switch {
			case isIntegral && d.letter == by:
				continue
			case isIntegral:
				texts = append(texts, `\,d `, by)
			}
			if !other.endsFactor(other.shown(d.from-1, -1)) {
				texts = texts[1:]
			}
			other.replace(d.from, d.to, texts...)
		}
		other.substitution = substitution{nameOfLetter(name), nameOfLetter(by)}
		other.notes = append(other.notes, "d"+nameOfLetter(name)+" is taken by the chain rule")
		others = append(others, other)
	}
	return others
}

// endsFactor reports whether the token at k may be the last of one.
func (s *spelling) endsFactor(k int) bool {
	return k >= 0 && !among(s.text(k), `= + - ( [ { \int \cdot \times`)
}

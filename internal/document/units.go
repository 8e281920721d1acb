package document

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/formcheck/formcheck/internal/document/passage"
	"github.com/formcheck/formcheck/internal/document/unit"
)

// takeUnits writes each unit as a factor times base units. A word is a unit only in a
// formula where some such word follows a number.
func (s *spelling) takeUnits() {
	unitAt := func(k int) (u unit.Unit, end int, ok bool) {
		inside, end := passage.Group(s.tokens, k+1)
		u, ok = unit.Parse(passage.Join(inside))
		return u, end, ok
	}
	isUnitWord := func(k int) bool {
		if !isWordCommand(s.text(k)) || s.text(k) == `\operatorname` || among(s.text(k-1), "_ ^") || s.text(k-1) == "{" && among(s.text(k-2), "_ ^") {
			return false
		}
		_, end, ok := unitAt(k)
		return ok && !among(s.text(s.shown(end, 1)), "( [ _")
	}
	hasWords := false
	for k := 0; k < len(s.tokens) && !hasWords; k++ {
		hasWords = isUnitWord(k) && s.followsNumber(k)
	}
	for k := 0; k < len(s.tokens); k++ {
		switch text := s.text(k); {
		case text == `\SI` || text == `\qty` && s.text(k+1) == "{" || text == `\num`:
			inside, end := passage.Group(s.tokens, k+1)
			value, rest := []string{"{", numberInLaTeX(passage.Join(inside))}, end
			if text != `\num` {
				u, after, ok := unitAt(end - 1)
				switch word, _ := passage.Group(s.tokens, end); {
				case ok:
					value = append(value, s.unitTokens(u)...)
				case text == `\SI`:
					value = append(value, `\,`, s.command(nameFrom(word), passage.Join(word)))
					s.guess = "its unit is not known"
				default:
					continue
				}
				rest = after
			}
			s.replace(k, rest, append(value, "}")...)
		case text == `\si` || text == `\unit` || hasWords && isUnitWord(k):
			if u, end, ok := unitAt(k); ok {
				s.replace(k, end, s.unitTokens(u)...)
			}
		}
	}
}

func (s *spelling) followsNumber(k int) bool {
	before := s.shown(k-1, -1)
	if s.text(before) == "}" {
		before--
	}
	return before >= 0 && unicode.IsDigit(rune(s.text(before)[0]))
}

// numberInLaTeX rewrites the 1.5e3 of siunitx.
func numberInLaTeX(number string) string {
	if mantissa, exponent, found := strings.Cut(strings.ToLower(number), "e"); found && isNumber(mantissa) {
		return mantissa + `\times 10^{` + exponent + "}"
	}
	return number
}

func (s *spelling) unitTokens(u unit.Unit) []string {
	texts := []string{`\,`, "("}
	if u.Factor.RatString() != "1" || u.Powers == (unit.Unit{}).Powers {
		texts = append(texts, fmt.Sprintf(`\frac{%s}{%s}`, u.Factor.Num(), u.Factor.Denom()))
	}
	for k, power := range u.Powers {
		if power != 0 {
			texts = append(texts, s.command(unit.Bases[k], `\mathrm{`+unit.Bases[k]+"}"))
		}
		if power != 0 && power != 1 {
			texts = append(texts, fmt.Sprintf("^{%d}", power))
		}
	}
	return append(texts, ")")
}

func isUnit(name string) bool { return slices.Contains(unit.Bases[:], name) }

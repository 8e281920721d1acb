package table

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
)

// cellParser reads the cells of one table. Whether 1,5 is a number depends on the
// decimal mark that the other cells show, so it must be shown them all first.
type cellParser struct {
	comma, point bool // some cell has this as its decimal mark
	// cache holds the first numbers read, since arguments often repeat.
	cache map[string]Number
}

const mostCached = 1 << 12

// noteMark learns from a cell that is not a list. One like 1,234 shows nothing.
func (p *cellParser) noteMark(text string) {
	if len(text) <= len("−123,456") && pattern().grouped.MatchString(text) || isPair(text) {
		return
	}
	p.comma = p.comma || strings.Contains(text, ",")
	p.point = p.point || strings.Contains(text, ".")
}

// isPair reports whether text looks like (1.5,2), a complex number of Fortran or C++.
func isPair(text string) bool {
	return strings.HasPrefix(text, "(") && strings.Count(text, ",") == 1 && !strings.ContainsAny(text, "ijIJ")
}

// number reads a numeral, or else a constant if the column takes those.
func (p *cellParser) number(column Column, text string) (Number, error) {
	if n, isCached := p.cache[text]; isCached {
		return n, nil
	}
	n, err := p.numeral(text)
	if errors.Is(err, errNotNumber) && column.ReadConstant != nil && mayBeConstant(text) {
		if constant, ok := column.ReadConstant(text); ok {
			n, err = constant, nil
		}
	}
	if err == nil && len(p.cache) < mostCached {
		p.cache[text] = n
	}
	return n, err
}

// mayBeConstant reports whether text can be taken as a formula. Bare arithmetic
// such as 3-4 is more likely a date or a range, and 1.5e a number that was cut short.
func mayBeConstant(text string) bool {
	hasSymbol := strings.ContainsFunc(text, unicode.IsLetter) || strings.ContainsAny(text, "^*√")
	return hasSymbol && pattern().constant.MatchString(text) && !pattern().cutExponent.MatchString(text)
}

func (p *cellParser) numeral(text string) (Number, error) {
	hasComma := strings.Contains(text, ",") && !isPair(text)
	if (hasComma && (!p.comma || p.point) || !hasComma && p.comma && !p.point) && pattern().grouped.MatchString(text) {
		return Number{}, fmt.Errorf("%q may be %s or %s: write it in one of these ways",
			text, strings.Replace(text, ",", ".", 1)+"0", strings.NewReplacer(",", "", ".", "").Replace(text))
	}
	plain := text
	if hasComma {
		plain = strings.ReplaceAll(text, ",", ".")
	}
	n, err := parseNumber(plain)
	switch {
	case err == nil:
		return n, nil
	case !errors.Is(err, errNotNumber):
		return n, fmt.Errorf("%s: %w", quote(text), err)
	case text == "":
		return n, errors.New("the cell is empty")
	case hasComma && pattern().thousands.MatchString(text):
		return n, fmt.Errorf("%s is not a number: write it without separators of thousands", quote(text))
	case looksLikeDate(text):
		return n, fmt.Errorf("%s is not a number: a spreadsheet may have taken a fraction or a list for a date", quote(text))
	}
	return n, fmt.Errorf("%s %w", quote(text), err)
}

func looksLikeDate(text string) bool {
	for month := range strings.FieldsSeq("jan feb mar apr may jun jul aug sep oct nov dec") {
		if strings.Contains(strings.ToLower(text), month) {
			return strings.ContainsFunc(text, unicode.IsDigit)
		}
	}
	return strings.Count(text, "/") == 2 || strings.Count(strings.TrimPrefix(text, "-"), "-") == 2 && !strings.ContainsFunc(text, unicode.IsLetter)
}

// longestQuote is how many characters of a cell a message repeats.
const longestQuote = 40

func quote(text string) string {
	if runes := []rune(text); len(runes) > longestQuote {
		text = string(runes[:longestQuote]) + "…"
	}
	return fmt.Sprintf("%q", text)
}

func (p *cellParser) cell(column Column, text string) ([]Number, error) {
	items := []string{text}
	if column.List {
		var err error
		items, err = p.items(column, text)
		if err != nil {
			return nil, err
		}
	}
	numbers := make([]Number, len(items))
	for k, item := range items {
		n, err := p.number(column, item)
		if err != nil {
			return nil, err
		}
		if isHashes(item) && !column.Result {
			return nil, fmt.Errorf("%s hides a number: widen the column in the spreadsheet, and save it again", quote(item))
		}
		if !n.Finite && !column.Result {
			return nil, fmt.Errorf("%s is not a finite number", quote(item))
		}
		if column.Whole {
			if re, im, isExact := n.Value.Rat(); !isExact || !re.IsInt() || im.Sign() != 0 {
				return nil, fmt.Errorf("%s is not an integer", quote(item))
			}
		}
		numbers[k] = n
	}
	return numbers, nil
}

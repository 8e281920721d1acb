package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/formcheck/formcheck/internal/formula/typeset"
)

// maxText bounds a title or a note, in characters. TeX has no room for a
// paragraph as long as a formula file may be.
const maxText = 2000

type spanKind int

const (
	plainSpan  spanKind = iota
	codeSpan            // a command, or text of the formula language
	linkSpan            // the name of a statement, or the symbol of a definition
	mathSpan            // a formula
	symbolSpan          // a name within a sentence, which reads well as text too
)

// span is a run of one kind. Its text is never markup.
type span struct {
	kind   spanKind
	text   string
	math   typeset.Formula // stands for the text, if there is any
	anchor string
}

// prose is a phrase or a paragraph.
type prose []span

// printable replaces what could hide or reorder the text around it.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r):
			return unicode.ReplacementChar
		}
		return r
	}, s)
}

func clipped(s string) string {
	if runes := []rune(s); len(runes) > maxText {
		return string(runes[:maxText]) + "…"
	}
	return s
}

func text(s string) prose {
	if s == "" {
		return nil
	}
	return prose{{text: clipped(printable(s))}}
}

func code(s string) prose               { return prose{{kind: codeSpan, text: printable(s)}} }
func inline(math typeset.Formula) prose { return prose{{kind: mathSpan, math: math}} }

// numeral writes a number with a true minus.
func numeral(s string) prose {
	return text(strings.NewReplacer("e-", "e-", "-", "−").Replace(s))
}

// say puts the parts in the places of the %s in format.
func say(format string, parts ...prose) prose {
	var p prose
	for k, piece := range strings.Split(format, "%s") {
		if k > 0 {
			p = append(p, parts[k-1]...)
		}
		p = append(p, text(piece)...)
	}
	return p
}

func sayf(format string, args ...any) prose { return text(fmt.Sprintf(format, args...)) }

// joined puts a separator between the parts that are not empty.
func joined(separator string, parts ...prose) prose {
	var p prose
	for _, part := range parts {
		if p != nil && part != nil {
			p = append(p, text(separator)...)
		}
		p = append(p, part...)
	}
	return p
}

func sentences(parts ...prose) prose { return joined(" ", parts...) }

// capitalised returns p as the start of a sentence.
func capitalised(p prose) prose {
	first, size := utf8.DecodeRuneInString(p[0].text)
	p = slices.Clone(p)
	if size > 0 {
		p[0].text = string(unicode.ToUpper(first)) + p[0].text[size:]
	}
	return p
}

// listed returns "a, b and c".
func listed(items []prose) prose {
	if len(items) < 2 {
		return slices.Concat(items...)
	}
	return joined(" and ", joined(", ", items[:len(items)-1]...), items[len(items)-1])
}

// counted returns "1 point" or "2 points".
func counted(count int, one, many string) prose {
	if count == 1 {
		return text("1 " + one)
	}
	return sayf("%d %s", count, many)
}

// spans writes sorted integers, with three or more in a row as a range.
func spans(values []int) prose {
	var parts []string
	for start := 0; start < len(values); {
		end := start
		for end+1 < len(values) && values[end+1] == values[end]+1 {
			end++
		}
		if end-start < 2 {
			parts, start = append(parts, strconv.Itoa(values[start])), start+1
		} else {
			parts, start = append(parts, fmt.Sprintf("%d–%d", values[start], values[end])), end+1
		}
	}
	return text(strings.Join(parts, ", "))
}

// String returns the prose without its formulas.
func (p prose) String() string {
	var b strings.Builder
	for _, s := range p {
		b.WriteString(s.text)
	}
	return b.String()
}

package export

import (
	"strings"
	"unicode"
)

// Code is first written on one line, with these where it may be broken.
const (
	space = "\v" // or else a space
	seam  = "\f" // or else nothing
)

const (
	lineWidth = 110
	indent    = 4
	maxIndent = 40
)

// flat returns code on one line.
func flat(code string) string {
	return strings.ReplaceAll(strings.ReplaceAll(code, seam, ""), space, " ")
}

// fold breaks code that stands in the body of a function. A break is taken if
// the code up to the next break that is no deeper in brackets would not fit. All
// three languages let a line go on inside brackets.
func fold(code string) string {
	const start = indent + len("return ")
	if start+len(flat(code)) <= lineWidth {
		return flat(code)
	}
	var out strings.Builder
	code = "(" + code + ")"
	depth, column := 0, start
	for k := range len(code) {
		depth += nesting(code[k])
		text := flat(code[k : k+1])
		if margin := min(maxIndent, indent*(1+depth)); isBreak(code[k]) && column > margin+indent && !fits(code[k+1:], lineWidth-column-1) {
			text, column = "\n"+strings.Repeat(" ", margin), -1
		}
		out.WriteString(text)
		column += len(text)
	}
	return out.String()
}

func fits(rest string, room int) bool {
	depth := 0
	for k := range len(rest) {
		depth += nesting(rest[k])
		if isBreak(rest[k]) && depth <= 0 {
			break
		}
		room -= len(flat(rest[k : k+1]))
		if room < 0 {
			return false
		}
	}
	return true
}

func isBreak(c byte) bool { return c == space[0] || c == seam[0] }

func nesting(c byte) int {
	switch c {
	case '(', '[', '{':
		return 1
	case ')', ']', '}':
		return -1
	}
	return 0
}

// comments returns the paragraphs as lines of comment. Nothing in them can end a
// line, or reorder what an editor shows.
func comments(comment func(string) string, paragraphs ...string) string {
	var out strings.Builder
	for _, paragraph := range paragraphs {
		words := strings.FieldsFunc(strings.ToValidUTF8(paragraph, "?"), func(r rune) bool { return r == ' ' || !unicode.IsPrint(r) })
		for len(words) > 0 {
			count, width := 1, len(words[0])
			for ; count < len(words) && width+len(words[count]) < lineWidth-indent; count++ {
				width += 1 + len(words[count])
			}
			out.WriteString(comment(strings.Join(words[:count], " ")) + "\n")
			words = words[count:]
		}
	}
	return out.String()
}

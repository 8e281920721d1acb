package passage

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// markdown reads mathematics between $, $$, \( \), \[ \], in bare environments and
// in fences marked math. Macros last from one formula to the next, as in MathJax.
func (r *reader) markdown(source *Source) {
	text := withoutCode(source.Text)
	unclosed := map[string]int{} // a search for each closer failed up to here
	for at := 0; at < len(text) && r.err == nil; {
		rest := text[at:]
		opener, closer := delimitersAt(rest)
		if opener == "" {
			at += r.markdownProse(source, text, at)
			continue
		}
		start, end := at+len(opener), -1
		if at >= unclosed[closer] {
			end, unclosed[closer] = closerOf(text, start, closer)
		}
		switch {
		case end < 0:
			r.prose.WriteString(opener)
			at = start
		case opener == "<!--":
			if comment := strings.TrimSpace(text[start:end]); strings.HasPrefix(comment, commentPrefix) {
				r.comment(Token{Text: "%" + comment, Span: Span{source, at, end}})
			}
			at = end + len(closer)
		default:
			isInline := strings.HasSuffix(opener, "(") || closer == "$" || closer == "`$"
			if strings.HasPrefix(opener, `\begin`) {
				start, end, closer = at, end+len(closer), ""
			}
			r.formula(&lexer{source: source, text: text[:end], at: start}, !isInline)
			at = end + len(closer)
		}
	}
	r.endParagraph()
}

// markdownProse reads a little prose, and returns its length.
func (r *reader) markdownProse(source *Source, text string, at int) int {
	rest := text[at:]
	if at == 0 || text[at-1] == '\n' {
		switch line := strings.TrimLeft(rest, " \t"); {
		case strings.HasPrefix(line, "#"):
			r.endSection()
		case strings.HasPrefix(line, "\n"), strings.HasPrefix(line, "- "), strings.HasPrefix(line, "* "), strings.HasPrefix(line, "|"):
			r.endParagraph()
		}
	}
	switch {
	case strings.HasPrefix(rest, `\$`), strings.HasPrefix(rest, `\\`):
		return 2
	case strings.HasPrefix(rest, `\newcommand`), strings.HasPrefix(rest, `\renewcommand`), strings.HasPrefix(rest, `\DeclareMathOperator`), strings.HasPrefix(rest, `\def\`):
		line, _, _ := strings.Cut(rest, "\n") // Pandoc takes definitions outside formulas too
		r.formula(&lexer{source: source, text: text[:at+len(line)], at: at}, false)
		return len(line)
	case rest[0] == '\n':
		r.prose.WriteByte(' ')
	default:
		r.prose.WriteByte(rest[0])
	}
	return 1
}

func delimitersAt(text string) (opener, closer string) {
	if !strings.Contains(`$\<`, text[:1]) {
		return "", ""
	}
	pairs := [][2]string{
		{"<!--", "-->"}, {"$$", "$$"}, {"$`", "`$"}, {"$", "$"}, {`\\[`, `\\]`}, {`\\(`, `\\)`}, {`\[`, `\]`}, {`\(`, `\)`},
	}
	for _, pair := range pairs {
		if strings.HasPrefix(text, pair[0]) {
			return pair[0], pair[1]
		}
	}
	if rest, begins := strings.CutPrefix(text[:min(len(text), maxVerbatim)], `\begin{`); begins {
		if name, _, _ := strings.Cut(rest, "}"); IsAlignment(strings.TrimSuffix(name, "*")) {
			return `\begin{` + name + `}`, `\end{` + name + `}`
		}
	}
	return "", ""
}

// closerOf returns where a formula ends, or else -1 and how far that was sought.
// An inline formula ends in its paragraph, and a dollar before a digit is a price.
func closerOf(text string, start int, closer string) (end, sought int) {
	isInline, depth := closer == "$" || strings.HasSuffix(closer, ")"), 0
	for end = start; end < len(text); end++ {
		switch rest := text[end:]; {
		case closer == "$" && rest[0] == '$' && depth > 0:
		case strings.HasPrefix(rest, closer):
			next, _ := utf8.DecodeRuneInString(rest[len(closer):])
			if closer == "$" && unicode.IsDigit(next) {
				return -1, 0
			}
			return end, 0
		case closer == "-->":
		case rest[0] == '\\':
			end++
		case rest[0] == '{':
			depth++
		case rest[0] == '}':
			depth--
		case rest[0] == '\n' && isInline && strings.HasPrefix(strings.TrimLeft(rest[1:], " \t"), "\n"), closer != "-->" && strings.HasPrefix(rest, "\n#"):
			return -1, end
		}
	}
	return -1, end
}

// formula takes all that a lexer has as one passage, without the backslashes that
// only protect it from Markdown.
func (r *reader) formula(l *lexer, isDisplay bool) {
	p, written := &Passage{Display: isDisplay}, l.text[l.at:]
	r.frames, r.decided, r.inMath, r.fault = []*frame{{lexer: l, isPreamble: true}}, nil, true, ""
	isDoubled := strings.Count(written, `\`) == 2*strings.Count(written, `\\`) && !strings.Contains(written, `\\ `) && !strings.Contains(written, "\\\\\n")
	for t := r.next(); t.Text != ""; t = r.next() {
		switch {
		case t.Text == paragraphEnd:
			t.Text = " "
		case t.Text == `\_`, t.Text == `\*`:
			t.Text = t.Text[1:]
		case t.Text == `\\` && !t.Expanded && l.at == t.End && l.at < len(l.text) && (isDoubled || strings.Contains(",;!}", l.text[l.at:l.at+1])):
			l.at--
			t, _ = l.next()
			if t.Text != `\\` {
				r.putBack(t)
				continue
			}
			l.at = min(l.at+1, len(l.text))
		}
		p.Tokens = append(p.Tokens, t)
	}
	r.inMath, p.Fault = false, r.fault
	r.add(p)
}

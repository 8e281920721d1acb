package report

import (
	"fmt"
	"strings"

	"github.com/formcheck/formcheck/internal/formula/typeset"
)

// markdown is GitHub's dialect. No block starts with a user's text, so only
// what acts within a line needs escaping.
type markdown struct{ strings.Builder }

func (m *markdown) lineWidth() float64 { return lineWidth }

func (m *markdown) heading(level int, title prose) {
	fmt.Fprintf(m, "%s %s\n\n", strings.Repeat("#", level), markdownOf(title))
}

func (m *markdown) paragraph(head string, body prose) {
	if head != "" {
		fmt.Fprintf(m, "**%s.** ", head)
	}
	fmt.Fprintf(m, "%s\n\n", markdownOf(body))
}

func (m *markdown) display(head prose, formula typeset.Formula) {
	fmt.Fprintf(m, "**%s:**\n\n```math\n%s\n```\n\n", markdownOf(head), formula.LaTeX())
}

func (m *markdown) readings(printed, corrected typeset.Formula) {
	m.display(text("Printed"), printed)
	m.display(text("Corrected"), corrected)
}

func (m *markdown) command(line string) {
	fence := fenceFor(line, 3)
	fmt.Fprintf(m, "%s\n%s\n%[1]s\n\n", fence, printable(line))
}

func (m *markdown) list(items []prose) {
	for _, item := range items {
		// An item that starts with "-" or "1." would open a list of its own.
		line := markdownOf(item)
		if line != "" && strings.ContainsRune("-+0123456789", rune(line[0])) {
			line = fmt.Sprintf("&#%d;%s", line[0], line[1:])
		}
		fmt.Fprintf(m, "- %s\n", line)
	}
	m.WriteString("\n")
}

func (m *markdown) finished() string { return strings.TrimSuffix(m.String(), "\n") }

func (m *markdown) table(columns []column, rows [][]prose) {
	var heads, rules []string
	for _, c := range columns {
		heads, rules = append(heads, c.head), append(rules, map[bool]string{false: "---", true: "--:"}[c.right])
	}
	fmt.Fprintf(m, "| %s |\n|%s|\n", strings.Join(heads, " | "), strings.Join(rules, "|"))
	for _, row := range rows {
		for _, cell := range row {
			fmt.Fprintf(m, "| %s ", strings.ReplaceAll(markdownOf(cell), "|", `\|`))
		}
		m.WriteString("|\n")
	}
	m.WriteString("\n")
}

func markdownOf(p prose) string {
	var b strings.Builder
	for k, s := range p {
		switch {
		case s.kind == codeSpan:
			b.WriteString(markdownCode(s.text))
		case !needsMath(s):
			b.WriteString(markdownText(s.text))
		default:
			// Formulas that touch become one, since two dollars in a row would open a display.
			if k == 0 || !needsMath(p[k-1]) {
				b.WriteString("$`")
			}
			b.WriteString(strings.ReplaceAll(s.math.LaTeX(), "\n", " "))
			if k+1 == len(p) || !needsMath(p[k+1]) {
				b.WriteString("`$")
			} else {
				b.WriteString(" ")
			}
		}
	}
	return b.String()
}

// needsMath is false for a symbol that is a plain letter, which reads better as text.
func needsMath(s span) bool {
	if s.kind != symbolSpan {
		return s.kind == mathSpan
	}
	tex := s.math.LaTeX()
	return tex != s.text && tex != `\mathrm{`+s.text+"}"
}

// markdownText escapes markup. What GitHub acts on even when it is escaped, such
// as an address, a mention or a dollar, goes into a code span.
func markdownText(s string) string {
	words := strings.Split(s, " ")
	for k, word := range words {
		inner := strings.TrimRight(word, ":")
		if strings.ContainsAny(inner, "$@:") || strings.Contains(strings.ToLower(word), "www.") {
			words[k] = markdownCode(word)
			continue
		}
		var b strings.Builder
		for _, r := range word {
			if strings.ContainsRune("\\`*_[]<>&~#", r) {
				b.WriteByte('\\')
			}
			b.WriteRune(r)
		}
		words[k] = b.String()
	}
	return strings.Join(words, " ")
}

func markdownCode(s string) string {
	fence := fenceFor(s, 1)
	if len(fence) > 1 {
		s = " " + s + " "
	}
	return fence + s + fence
}

// fenceFor returns a run of backticks that is longer than any in s.
func fenceFor(s string, least int) string {
	for _, run := range strings.FieldsFunc(s, func(r rune) bool { return r != '`' }) {
		least = max(least, len(run)+1)
	}
	return strings.Repeat("`", least)
}

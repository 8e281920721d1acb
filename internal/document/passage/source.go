package passage

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// Source is a file, or one cell of a notebook.
type Source struct {
	Name, Text string
	Cell       int // from 1, in a notebook

	lines   []int   // where each line starts
	file    *Source // that holds a cell
	offsets []int   // in file, of each byte of a cell and of its end
}

func newSource(name, text string) *Source {
	s := &Source{Name: name, Text: text, lines: []int{0}}
	for k := range len(text) {
		if text[k] == '\n' {
			s.lines = append(s.lines, k+1)
		}
	}
	return s
}

// Span is the bytes Start..End-1 of a source.
type Span struct {
	Source     *Source
	Start, End int
}

// Position returns the line of the file and the column, in characters, both from 1.
func (s Span) Position() (line, column int) {
	source, offset := s.Source.inFile(s.Start)
	line = source.lineOf(offset)
	return line, 1 + utf8.RuneCountInString(source.Text[source.lines[line-1]:offset])
}

// Lines returns the first and the last line of the file that the span touches.
func (s Span) Lines() (first, last int) {
	source, start := s.Source.inFile(s.Start)
	_, end := s.Source.inFile(max(s.Start, s.End-1))
	return source.lineOf(start), source.lineOf(end)
}

func (s *Source) inFile(offset int) (*Source, int) {
	if s.file != nil {
		return s.file, s.offsets[offset]
	}
	return s, offset
}

func (s *Source) lineOf(offset int) int {
	line, _ := slices.BinarySearch(s.lines, offset+1)
	return line
}

// Place returns file:line:column.
func (s Span) Place() string {
	line, column := s.Position()
	return fmt.Sprintf("%s:%d:%d", s.Source.Name, line, column)
}

// Text returns what the author wrote there.
func (s Span) Text() string { return s.Source.Text[s.Start:s.End] }

// Cover returns the least span that holds s and other, or s if they are in two sources.
func (s Span) Cover(other Span) Span {
	if s.Source != other.Source {
		return s
	}
	return Span{s.Source, min(s.Start, other.Start), max(s.End, other.End)}
}

// Token is a character, a control sequence, a run of white space as " ", or
// \begin{name} or \end{name} as a whole.
type Token struct {
	Text string
	// Span is where the author wrote it. A token from the body of a macro has the
	// span of that use of the macro, arguments included.
	Span
	Expanded bool // it comes from the body of a macro

	final bool // it keeps the meaning that it had before any \def, as after \let
}

// paragraphEnd is the token of a blank line.
const paragraphEnd = `\par`

// IsSpace reports whether the token is white space.
func (t Token) IsSpace() bool { return t.Text == " " }

// IsCommand reports whether the token is a control sequence.
func (t Token) IsCommand() bool { return len(t.Text) > 1 && t.Text[0] == '\\' }

func (t Token) isComment() bool { return strings.HasPrefix(t.Text, "%") }

// Begins returns the name of the environment that the token begins, or "".
func (t Token) Begins() string { return environmentIn(t.Text, `\begin{`) }

// Ends returns the name of the environment that the token ends, or "".
func (t Token) Ends() string { return environmentIn(t.Text, `\end{`) }

func environmentIn(text, prefix string) string {
	name, found := strings.CutPrefix(text, prefix)
	if !found {
		return ""
	}
	return strings.TrimRight(name, "*}")
}

// Join returns the tokens as one line of LaTeX.
func Join(tokens []Token) string { return join(tokens, func(int) {}) }

// Offsets returns where each token starts in what Join returns, and then its length.
func Offsets(tokens []Token) (offsets []int) {
	text := join(tokens, func(offset int) { offsets = append(offsets, offset) })
	return append(offsets, len(text))
}

func join(tokens []Token, starts func(offset int)) string {
	var text strings.Builder
	var last Token
	for _, t := range tokens {
		if last.IsCommand() && isLetter(last.Text[len(last.Text)-1]) && isLetter(t.Text[0]) {
			text.WriteByte(' ')
		}
		starts(text.Len())
		if t.IsSpace() && (last.IsSpace() || text.Len() == 0) {
			continue
		}
		text.WriteString(t.Text)
		last = t
	}
	if last.IsSpace() {
		return strings.TrimSuffix(text.String(), " ")
	}
	return text.String()
}

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

package passage

import (
	"path/filepath"
	"strings"
	"unicode/utf8"
)

// lexer makes the tokens of one text. It passes over verbatim text, and over
// comments unless they are addressed to formcheck.
type lexer struct {
	source     *Source
	text       string // that of the source, up to where to stop; Markdown blanks parts of it
	at         int
	atIsLetter bool
}

func newLexer(source *Source) *lexer {
	kind := filepath.Ext(source.Name)
	return &lexer{source: source, text: source.Text, atIsLetter: kind == ".sty" || kind == ".cls"}
}

func (l *lexer) next() (Token, bool) {
	for l.at < len(l.text) {
		start := l.at
		if text := l.scan(); text != "" {
			return Token{Text: text, Span: Span{l.source, start, l.at}}, true
		}
	}
	return Token{}, false
}

// scan moves on, and returns the text of a token or "".
func (l *lexer) scan() string {
	start := l.at
	switch l.text[l.at] {
	case '\\':
		return l.command()
	case '%':
		l.skipPast("\n")
		comment := strings.TrimSpace(strings.TrimLeft(l.text[start:l.at], "%"))
		l.skipBlanks()
		if l.at < len(l.text) && l.text[l.at] == '\n' {
			l.at = strings.LastIndexByte(l.text[:l.at], '\n') // so that the blank line is seen
		}
		if strings.HasPrefix(comment, commentPrefix) {
			return "%" + comment
		}
		return ""
	case ' ', '\t', '\n', '\f':
		for l.at < len(l.text) && strings.IndexByte(" \t\n\f", l.text[l.at]) >= 0 {
			l.at++
		}
		if strings.Count(l.text[start:l.at], "\n") > 1 {
			return paragraphEnd
		}
		return " "
	}
	_, size := utf8.DecodeRuneInString(l.text[l.at:])
	l.at += size
	return l.text[start:l.at]
}

func (l *lexer) command() string {
	start := l.at
	for l.at++; l.at < len(l.text) && (isLetter(l.text[l.at]) || l.atIsLetter && l.text[l.at] == '@'); {
		l.at++
	}
	if l.at == start+1 {
		r, size := utf8.DecodeRuneInString(l.text[l.at:])
		l.at += size
		if r == '\n' || r == '\t' || size == 0 {
			return `\ `
		}
	}
	name := l.text[start:l.at]
	switch name {
	case `\makeatletter`, `\makeatother`:
		l.atIsLetter = name == `\makeatletter`
	case `\verb`, `\Verb`, `\lstinline`, `\url`, `\href`, `\path`, `\mintinline`:
		l.skipVerbatim(name)
		return " "
	case `\begin`:
		if l.skipEnvironment() {
			return paragraphEnd
		}
	}
	return name
}

// skipVerbatim passes over the argument of \verb or its like, which ends on its line.
func (l *lexer) skipVerbatim(command string) {
	line, _, _ := strings.Cut(l.text[l.at:min(len(l.text), l.at+maxVerbatim)], "\n")
	rest := strings.TrimPrefix(line, "*")
	if strings.HasPrefix(rest, "[") && command != `\verb` {
		_, rest, _ = strings.Cut(rest, "]")
	}
	if command == `\mintinline` {
		_, rest, _ = strings.Cut(rest, "}")
	}
	if rest == "" || strings.HasPrefix(rest, "{#") || rest[0] == '}' || rest[0] == ' ' || rest[0] == '\\' {
		return // it is being defined, or used in a definition
	}
	closer := rest[:1]
	if closer == "{" {
		closer = "}"
	}
	if _, after, closed := strings.Cut(rest[1:], closer); closed {
		l.at += len(line) - len(after)
	}
}

// maxVerbatim is the longest argument of \verb, and the longest name of an environment.
const maxVerbatim = 1000

// skipEnvironment passes over an environment that holds no mathematics of the text.
func (l *lexer) skipEnvironment() bool {
	rest, opens := strings.CutPrefix(l.text[l.at:min(len(l.text), l.at+maxVerbatim)], "{")
	name, after, _ := strings.Cut(rest, "}")
	// Where the environment is only named in a definition, a brace follows.
	if !opens || !isPassedOver(strings.TrimSuffix(name, "*")) || strings.HasPrefix(strings.TrimSpace(after), "}") {
		return false
	}
	end := `\end{` + name + `}`
	k := strings.Index(l.text[l.at:], end)
	if k >= 0 {
		l.at += k + len(end)
	}
	return k >= 0
}

func isPassedOver(environment string) bool {
	switch environment {
	case "verbatim", "Verbatim", "BVerbatim", "lstlisting", "minted", "alltt", "comment", "filecontents", "code", "pycode", "sageblock", "sagesilent",
		"tikzpicture", "tikzcd", "circuitikz", "pspicture", "picture", "asy", "mfpic", "algorithmic", "thebibliography":
		return true
	}
	return false
}

func (l *lexer) skipPast(end string) {
	if k := strings.Index(l.text[l.at:], end); k >= 0 {
		l.at += k + len(end)
	} else {
		l.at = len(l.text)
	}
}

func (l *lexer) skipBlanks() {
	for l.at < len(l.text) && (l.text[l.at] == ' ' || l.text[l.at] == '\t') {
		l.at++
	}
}

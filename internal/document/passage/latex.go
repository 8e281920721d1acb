package passage

import (
	"path/filepath"
	"strings"
)

// isDisplay reports whether an environment sets mathematics apart from the prose.
func isDisplay(environment string) bool {
	switch environment {
	case "equation", "displaymath", "eqnarray", "align", "alignat", "flalign", "xalignat", "gather", "multline", "dmath", "IEEEeqnarray", "empheq":
		return true
	}
	return false
}

// IsAlignment reports whether an environment only arranges rows, and is no part of a formula.
func IsAlignment(environment string) bool {
	switch environment {
	case "aligned", "alignedat", "split", "gathered", "multlined", "subequations", "math":
		return true
	}
	return isDisplay(environment)
}

// isLayout reports whether an environment arranges prose without starting a new thought.
func isLayout(environment string) bool {
	switch environment {
	case "center", "minipage", "subequations", "widetext", "small", "footnotesize", "flushleft", "multicols", "tabular", "itemize", "enumerate",
		"proof", "solution", "explanation":
		return true
	}
	return false
}

// preamble takes the macros of a source, up to \begin{document}.
func (r *reader) preamble(source *Source) {
	r.frames = []*frame{{lexer: newLexer(source), isPreamble: true}}
	for t := r.raw(); t.Text != ""; t = r.raw() {
		r.putBack(t)
		if r.next().Begins() == "document" {
			break
		}
	}
	r.decided = nil
}

// rootOf returns the file that a line such as "% !TEX root = main.tex" names, or "".
func rootOf(source *Source) string {
	const firstLines = 1000
	for line := range strings.Lines(source.Text[:min(len(source.Text), firstLines)]) {
		key, name, _ := strings.Cut(line, "=")
		if strings.EqualFold(strings.Join(strings.Fields(key), ""), "%!TEXroot") {
			return strings.TrimSpace(name)
		}
	}
	return ""
}

func (r *reader) latex(source *Source) {
	if name := rootOf(source); name != "" {
		if root, _ := r.find(Span{Source: source}, name); root != nil && root.Name != filepath.Clean(source.Name) {
			r.document = root.Name
			r.preamble(root)
		}
	}
	r.frames = []*frame{{lexer: newLexer(source)}}
	for t := r.next(); t.Text != ""; t = r.next() {
		switch {
		case r.top().isPreamble:
		case t.Ends() == "document":
			r.top().at = len(r.top().text)
		case t.Text == "$":
			r.afterDollar()
		case t.Text == `\(`, t.Begins() == "math":
			r.math(&Passage{})
		case t.Text == `\[`:
			r.math(&Passage{Display: true})
		case isDisplay(t.Begins()):
			r.math(&Passage{Display: true, Tokens: []Token{t}})
		default:
			r.inProse(t)
		}
	}
}

func (r *reader) afterDollar() {
	second := r.raw()
	if second.Text != "$" {
		r.putBack(second)
	}
	r.math(&Passage{Display: second.Text == "$"})
}

func (r *reader) inProse(t Token) {
	switch t.Text {
	case paragraphEnd, `\item`, `\\`, "&":
		r.endParagraph()
	case `\part`, `\chapter`, `\section`, `\subsection`, `\subsubsection`:
		r.endSection()
	case `\label`, `\ref`, `\eqref`, `\cref`, `\autoref`, `\cite`, `\citep`, `\citet`, `\includegraphics`, `\hspace`, `\vspace`:
		r.take("*")
		r.optional()
		r.argument()
	case "{", "}":
	case "~":
		r.prose.WriteByte(' ')
	default:
		switch environment := t.Begins() + t.Ends(); {
		case t.isComment():
			r.comment(t)
		case environment != "" && !isLayout(environment):
			r.endBlock()
			if t.Begins() != "" {
				r.prose.WriteString(environment + " ")
			}
		case environment != "":
			r.prose.WriteByte(' ')
		case t.IsCommand():
			r.prose.WriteString(" " + t.Text + " ")
		default:
			r.prose.WriteString(t.Text)
		}
	}
}

// math reads a passage to its end. As in TeX, it cannot outlast its paragraph, so
// a delimiter that is missing costs no more than that.
func (r *reader) math(p *Passage) {
	r.inMath, r.fault = true, ""
	defer func() { r.inMath = false }()
	for depth := 0; ; {
		t := r.next()
		switch {
		case t.Text == "{":
			depth++
		case t.Text == "}":
			depth--
		case t.Text == "" || t.Text == paragraphEnd && !r.closesSoon(p):
			p.Fault = "the formula is not closed"
			r.putBack(t)
			r.add(p)
			return
		case t.Text == paragraphEnd:
			t.Text = " "
		case t.Text == "$" && depth <= 0 && (!p.Display || r.take("$")), t.Text == `\)` && depth <= 0, t.Text == `\]`, t.Ends() == "math", isDisplay(t.Ends()):
			if isDisplay(t.Ends()) {
				p.Tokens = append(p.Tokens, t)
			}
			p.Fault = r.fault
			r.add(p)
			return
		}
		p.Tokens = append(p.Tokens, t)
	}
}

// closesSoon forgives a blank line in a display environment, if its end is the
// next beginning or end of a display in the file.
func (r *reader) closesSoon(p *Passage) bool {
	const reach = 2000
	if len(p.Tokens) == 0 || !isDisplay(p.Tokens[0].Begins()) {
		return false
	}
	f, name := r.top(), p.Tokens[0].Begins()
	ahead, _, closes := strings.Cut(f.text[f.at:min(len(f.text), f.at+reach)], `\end{`+name)
	return closes && !strings.Contains(ahead, `\begin{`+name)
}

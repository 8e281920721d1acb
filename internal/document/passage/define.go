package passage

import (
	"slices"
	"strconv"
	"strings"
)

// usualMacros stand until the document says otherwise. They are the abbreviations
// that a file without its preamble most often needs, and commands of packages that
// only decorate their argument.
const usualMacros = `
\def\be{\begin{equation}} \def\ee{\end{equation}} \def\beq{\begin{equation}} \def\eeq{\end{equation}}
\def\bea{\begin{eqnarray}} \def\eea{\end{eqnarray}} \def\beqa{\begin{eqnarray}} \def\eeqa{\end{eqnarray}}
\def\atan{\arctan} \def\asin{\arcsin} \def\acos{\arccos} \def\nn{\nonumber} \def\ds{\displaystyle} \def\lt{<} \def\gt{>}
\newcommand\answer[2][]{#2} \def\mathchoice#1#2#3#4{#1} \def\texorpdfstring#1#2{#1} \def\Aboxed#1{#1} \def\lefteqn#1{#1}
\def\shoveleft#1{#1} \def\shoveright#1{#1} \newcommand\MoveEqLeft[1][]{} \newcommand\displaybreak[1][]{} \def\require#1{}
\def\index#1{} \def\qedhere{} \def\numberthis{} \def\IEEEnonumber{} \def\IEEEyesnumber{} \def\pause{}
`

// define carries out a definition.
func (x *expander) define(t Token) bool {
	switch t.Text {
	case `\newcommand`, `\renewcommand`, `\providecommand`, `\DeclareRobustCommand`, `\newrobustcmd`:
		x.take("*")
		name, m := x.word(), &macro{}
		m.parameters = x.numberedParameters()
		m.body, _ = x.argument()
		if t.Text != `\providecommand` || x.macros[name] == nil || x.macros[name].isUsual() {
			x.set(name, m)
		}
	case `\NewDocumentCommand`, `\RenewDocumentCommand`, `\DeclareDocumentCommand`, `\ProvideDocumentCommand`:
		name := x.word()
		specification, _ := x.argument()
		parameters, understood := specifiedParameters(specification)
		if body, _ := x.argument(); understood {
			x.set(name, &macro{parameters: parameters, body: body})
		}
	case `\newenvironment`, `\renewenvironment`:
		x.take("*")
		name, parameters := x.word(), x.numberedParameters()
		begin, _ := x.argument()
		end, _ := x.argument()
		if !isDisplay(strings.TrimSuffix(name, "*")) && !strings.HasSuffix(name, "matrix") && name != "cases" && name != "document" {
			x.setEnvironment(t, name, &macro{parameters: parameters, body: begin}, &macro{body: end})
		}
	case `\def`, `\gdef`, `\edef`, `\xdef`:
		x.def()
	case `\let`:
		x.let()
	case `\DeclareMathOperator`:
		x.take("*")
		name := x.word()
		body, _ := x.argument()
		x.set(name, &macro{body: slices.Concat(made(t, `\operatorname`, "{"), body, made(t, "}"))})
	case `\DeclarePairedDelimiter`:
		name := x.word()
		left, _ := x.argument()
		right, _ := x.argument()
		body := slices.Concat(made(t, `\left`), left, made(t, "#", "3", `\right`), right)
		x.set(name, &macro{parameters: []parameter{{isStar: true}, {isOptional: true}, {}}, body: body})
	default:
		return false
	}
	return true
}

// made returns new tokens with the place of t.
func made(t Token, texts ...string) []Token {
	tokens := make([]Token, len(texts))
	for k, text := range texts {
		tokens[k] = Token{Text: text, Span: t.Span, Expanded: true}
	}
	return tokens
}

func (m *macro) isUsual() bool { return len(m.body) > 0 && m.body[0].Source.Text == usualMacros }

func (x *expander) set(name string, m *macro) {
	if len(name) > 1 && name[0] == '\\' && !keepsMeaning(name) {
		x.macros[name] = m
	}
}

// setEnvironment leaves a mark at both ends of an environment that is no
// mathematics, where the reader would have seen its \begin and \end.
func (x *expander) setEnvironment(t Token, name string, begin, end *macro) {
	x.macros[`\begin{`+name+`}`], x.macros[`\end{`+name+`}`] = begin, end
	isMath := slices.ContainsFunc(begin.body, func(t Token) bool { return t.Text == `\[` || t.Text == "$" || t.Text == `\left` })
	for _, inner := range strings.Split(Join(begin.body), `\begin{`)[1:] {
		inner = inner[:max(0, strings.IndexAny(inner, "*}"))]
		isMath = isMath || isDisplay(inner) || IsAlignment(inner) || strings.HasSuffix(inner, "matrix")
	}
	if !isMath {
		marks := made(t, `\begin{`+name+`}`, `\end{`+name+`}`)
		marks[0].final, marks[1].final = true, true
		begin.body, end.body = slices.Concat(marks[:1], begin.body), append(end.body, marks[1])
	}
}

// keepsMeaning reports whether a command is one that authors and classes define
// anew only to change how it looks.
func keepsMeaning(name string) bool {
	switch name {
	case `\begin`, `\end`, `\[`, `\]`, `\(`, `\)`, `\\`, `\par`, `\item`, `\label`, `\ref`, `\eqref`, `\cite`, `\footnote`, `\caption`, `\maketitle`,
		`\part`, `\chapter`, `\section`, `\subsection`, `\subsubsection`, `\paragraph`, `\appendix`, `\input`, `\include`, `\nonumber`, `\tag`,
		`\newcommand`, `\renewcommand`, `\def`, `\let`, `\text`, `\left`, `\right`, `\frac`, `\sqrt`, `\sum`, `\prod`, `\int`, `\lim`, `\binom`,
		`\dots`, `\ldots`, `\cdots`, `\vec`, `\hat`, `\bar`, `\tilde`, `\overline`, `\boxed`, `\Re`, `\Im`, `\quad`, `\qquad`, `\le`, `\leq`, `\ge`, `\geq`:
		return true
	}
	return false
}

// maxParameters is TeX's.
const maxParameters = 9

// numberedParameters reads the [2][default] of \newcommand.
func (x *expander) numberedParameters() []parameter {
	digits, _ := x.optional()
	count, _ := strconv.Atoi(Join(digits))
	if count < 1 || count > maxParameters {
		return nil
	}
	parameters := make([]parameter, count)
	parameters[0].otherwise, parameters[0].isOptional = x.optional()
	return parameters
}

// specifiedParameters reads the letters m, s, o and O{default} of \NewDocumentCommand.
func specifiedParameters(tokens []Token) (parameters []parameter, understood bool) {
	for k := 0; k < len(tokens); k++ {
		switch t := tokens[k]; t.Text {
		case " ", "+":
		case "m":
			parameters = append(parameters, parameter{})
		case "s":
			parameters = append(parameters, parameter{isStar: true})
		case "o":
			parameters = append(parameters, parameter{isOptional: true, otherwise: made(t, noValue)})
		case "O":
			otherwise, end := Group(tokens, k+1)
			parameters, k = append(parameters, parameter{isOptional: true, otherwise: otherwise}), end-1
		default:
			return nil, false
		}
	}
	return parameters, len(parameters) <= maxParameters
}

// Group returns the argument that starts at tokens[k], without its braces, and the index after it.
func Group(tokens []Token, k int) (inside []Token, end int) {
	for k < len(tokens) && tokens[k].IsSpace() {
		k++
	}
	if k >= len(tokens) {
		return nil, len(tokens)
	}
	if tokens[k].Text != "{" {
		return tokens[k : k+1], k + 1
	}
	depth := 0
	for end = k; end < len(tokens); end++ {
		switch tokens[end].Text {
		case "{":
			depth++
		case "}":
			depth--
			if depth == 0 {
				return tokens[k+1 : end], end + 1
			}
		}
	}
	return tokens[k+1:], end
}

func (x *expander) def() {
	name, m := x.nonSpace(), &macro{}
	for t := x.nonSpace(); t.Text != "{"; t = x.raw() {
		last := len(m.parameters) - 1
		switch {
		case t.Text == "" || t.Text == "}":
			return
		case t.Text == "#":
			if number := x.raw(); number.Text == "{" {
				x.putBack(number)
			} else {
				m.parameters = append(m.parameters, parameter{})
			}
		case last < 0:
			m.prefix = append(m.prefix, t.Text)
		default:
			m.parameters[last].delimiter = append(m.parameters[last].delimiter, t.Text)
		}
	}
	m.body, _ = x.until("}")
	if name.Text != `\csname` && len(m.parameters) <= maxParameters {
		x.set(name.Text, m)
	}
}

func (x *expander) let() {
	name := x.nonSpace()
	x.take("=")
	switch meaning := x.nonSpace(); {
	case name.Text == `\csname` || meaning.Text == "":
	case meaning.Text == `\relax` || meaning.Text == `\undefined` || meaning.Text == `\@undefined`:
		delete(x.macros, name.Text)
	case x.macros[meaning.Text] != nil:
		x.set(name.Text, x.macros[meaning.Text])
	default:
		meaning.final = true
		x.set(name.Text, &macro{body: []Token{meaning}})
	}
}

package report

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/formcheck/formcheck/internal/formula/typeset"
)

// preamble keeps to the packages and fonts of the smallest TeX installation.
const preamble = `\documentclass[10pt,a4paper]{article}
\usepackage[hmargin=19mm,top=15mm,bottom=17mm,footskip=8mm]{geometry}
\usepackage{amsmath,amssymb,array,longtable,graphicx}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.3em}
\widowpenalty=10000 \clubpenalty=10000
\setlength{\lineskip}{2pt}
\setlength{\emergencystretch}{4em}
\setlength{\fboxsep}{2pt}
\setlength{\tabcolsep}{4pt}
\renewcommand{\arraystretch}{1.15}
% A formula beside a short heading or below a long one, shrunk if it is wider than the page.
\newsavebox{\formulabox}
\newcommand{\fitted}[1]{\par\sbox{\formulabox}{#1}%
  \ifdim\wd\formulabox>\linewidth\resizebox{\linewidth}{!}{\usebox{\formulabox}}\else\usebox{\formulabox}\fi\par}
\newcommand{\labelled}[2]{\makebox[5em][l]{\textit{#1:}}{\small$\displaystyle #2$}}
\newcommand{\formula}[2]{\fitted{\labelled{#1}{#2}}}
\newcommand{\headed}[2]{\par\textit{#1:}\par\nopagebreak\fitted{\hspace{5em}\small$\displaystyle #2$}}
% The printed and the corrected formula, side by side if there is room.
\newcommand{\readings}[2]{\par\sbox{\formulabox}{\labelled{Printed}{#1}\qquad\labelled{Corrected}{#2}}%
  \ifdim\wd\formulabox>\linewidth\formula{Printed}{#1}\smallskip\formula{Corrected}{#2}\else\usebox{\formulabox}\par\fi}
\makeatletter
\renewcommand{\section}{\@startsection{section}{1}{0pt}{-2ex}{0.5ex}{\large\bfseries}}
\renewcommand{\subsection}{\@startsection{subsection}{2}{0pt}{-1.5ex}{0.3ex}{\bfseries\boldmath}}
\makeatother
\begin{document}

`

type latex struct{ strings.Builder }

// Formulas are set small, so a line holds more than it does on a screen.
func (l *latex) lineWidth() float64 { return 52 }

func (l *latex) heading(level int, title prose) {
	format := []string{`\begin{center}\Large %s\end{center}`, `\section*{%s}`, `\subsection*{%s}`}[level-1]
	fmt.Fprintf(l, format+"\n\n", latexOf(title))
}

func (l *latex) paragraph(head string, body prose) {
	if head != "" {
		fmt.Fprintf(l, `\textit{%s.} `, head)
	}
	fmt.Fprintf(l, "%s\n\n", latexOf(body))
}

func (l *latex) display(head prose, formula typeset.Formula) {
	macro := "formula"
	if len(head.String()) > len("Corrected") {
		macro = "headed"
	}
	fmt.Fprintf(l, "\\%s{%s}{%s}\n\n", macro, latexOf(head), formula.LaTeX())
}

func (l *latex) readings(printed, corrected typeset.Formula) {
	fmt.Fprintf(l, "\\readings{%s}{%s}\n\n", printed.LaTeX(), corrected.LaTeX())
}

func (l *latex) command(line string) {
	fmt.Fprintf(l, "\\nopagebreak{\\small\\raggedright %s\\par}\n\n", latexOf(code(line)))
}

func (l *latex) list(items []prose) {
	if items == nil {
		return
	}
	l.WriteString("\\begin{itemize}\\setlength{\\itemsep}{0pt}\\setlength{\\parskip}{0pt}\n")
	for _, item := range items {
		fmt.Fprintf(l, "\\item[--] %s\n", latexOf(item))
	}
	l.WriteString("\\end{itemize}\n\n")
}

func (l *latex) finished() string { return preamble + l.String() + "\\end{document}\n" }

func (l *latex) table(columns []column, rows [][]prose) {
	var specs string
	var heads []string
	for _, c := range columns {
		ragged := map[bool]string{false: `\raggedright`, true: `\raggedleft`}[c.right]
		specs += fmt.Sprintf(`>{%s\arraybackslash}p{%.2f\linewidth}`, ragged, c.share)
		heads = append(heads, c.head)
	}
	fmt.Fprintf(l, "{\\small\\begin{longtable}{%s}\n\\hline %s \\\\ \\hline \\endhead\n\\hline \\endfoot\n", specs, strings.Join(heads, " & "))
	for _, row := range rows {
		var cells []string
		for _, cell := range row {
			cells = append(cells, latexOf(cell))
		}
		fmt.Fprintf(l, "%s \\\\\n", strings.Join(cells, " & "))
	}
	l.WriteString("\\end{longtable}}\n\n")
}

func latexOf(p prose) string {
	var b strings.Builder
	for _, s := range p {
		switch {
		case !s.math.Empty():
			b.WriteString("$" + s.math.LaTeX() + "$")
		case s.kind == codeSpan:
			b.WriteString(`\texttt{` + latexText(clipped(s.text), true) + "}")
		default:
			b.WriteString(latexText(s.text, false))
		}
	}
	return b.String()
}

var (
	latexSigns = map[rune]string{
		'\\': `$\backslash$`, '{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
		'^': `\^{}`, '~': `\~{}`, '<': `$<$`, '>': `$>$`, '|': `$|$`, '"': `\texttt{\char34}`, '`': "\\`{}",
		'[': "{[}", ']': "{]}", '*': "{*}", '–': "--", '—': "---", '‘': "{`}", '’': "'", '“': "{``}", '”': "''",
		'ß': `\ss{}`, 'ø': `\o{}`, 'Ø': `\O{}`, 'ł': `\l{}`, 'Ł': `\L{}`, 'æ': `\ae{}`, '§': `\S{}`, '·': `$\cdot$`,
		'²': `$^2$`, '³': `$^3$`, '…': `\ldots{}`,
	}
	latexAccents = map[rune]string{
		'\u0300': "\\`", '\u0301': `\'`, '\u0302': `\^`, '\u0303': `\~`, '\u0304': `\=`, '\u0306': `\u`, '\u0307': `\.`,
		'\u0308': `\"`, '\u030a': `\r`, '\u030b': `\H`, '\u030c': `\v`, '\u0327': `\c`,
	}
)

// longestWord is how many characters may stand without a place to break the line.
const longestWord = 16

// latexText writes text in ASCII. A character that TeX's own fonts lack appears
// as its code point.
func latexText(s string, typewriter bool) string {
	var b strings.Builder
	runes, unbroken := []rune(norm.NFC.String(s)), 0
	for k, r := range runes {
		unbroken++
		if r == ' ' || r == '-' {
			unbroken = 0
		} else if unbroken > longestWord {
			b.WriteString("\\penalty5000%\n")
			unbroken = longestWord / 2
		}
		switch {
		case typewriter && r == '\'':
			b.WriteString(`\char13{}`)
		case typewriter && strings.ContainsRune("\\{}$&#%_^~\"`", r):
			fmt.Fprintf(&b, `\char%d{}`, r)
		case typewriter && r <= unicode.MaxASCII:
			b.WriteRune(r)
		case typewriter:
			b.WriteString(`\textrm{` + latexRune(r) + "}")
		case k > 0 && runes[k-1] == r && (r == '-' || r == '\''):
			b.WriteString("{}" + string(r))
		default:
			b.WriteString(latexRune(r))
		}
	}
	return b.String()
}

func latexRune(r rune) string {
	if sign := latexSigns[r]; sign != "" {
		return sign
	}
	if r <= unicode.MaxASCII {
		return string(r)
	}
	if parts := []rune(norm.NFD.String(string(r))); len(parts) == 2 && parts[0] <= unicode.MaxASCII && unicode.IsLetter(parts[0]) && latexAccents[parts[1]] != "" {
		return latexAccents[parts[1]] + "{" + string(parts[0]) + "}"
	}
	if tex := typeset.Spelling(string(r)); tex != string(r) && unicode.In(r, unicode.Greek, unicode.Sm, unicode.Ps, unicode.Pe) {
		return "$" + tex + "$"
	}
	return fmt.Sprintf("{[U+%04X]}", r)
}

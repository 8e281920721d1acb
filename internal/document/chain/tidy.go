package chain

import (
	"slices"
	"strconv"
	"strings"

	"github.com/formcheck/formcheck/internal/document/passage"
)

// Tokens that tidying makes.
const (
	decoratedEqual = `\overset=`
	otherSign      = `\overset~`
	labelMark      = `\label:` // followed by the label
)

// tidier drops what only decorates a passage, and joins the signs of two characters.
type tidier struct {
	tokens []passage.Token
	asides [][]passage.Token // equations that stand under or over a brace
	tables []bool            // for each open environment, whether it is a part of a formula
	depth  int
}

// maxDecorations bounds the boxes and braces within each other that are taken apart.
const maxDecorations = 8

func (d *tidier) tidy(tokens []passage.Token) {
	for k := 0; k < len(tokens); {
		k = d.next(tokens, k)
	}
}

func (d *tidier) within(tokens []passage.Token) {
	d.depth++
	d.tidy(tokens)
	d.depth--
}

func (d *tidier) emit(t passage.Token, text string) {
	t.Text = text
	d.tokens = append(d.tokens, t)
}

// next deals with tokens[k], and returns the place after all that it took.
func (d *tidier) next(tokens []passage.Token, k int) int {
	t := tokens[k]
	k++
	switch t.Text {
	case `\nonumber`, `\notag`, `\hline`, `\noindent`, `\centering`, `\allowdisplaybreaks`:
	case `\label`:
		label, end := passage.Group(tokens, k)
		d.emit(t, labelMark+passage.Join(label))
		return end
	case `\tag`, `\phantom`, `\hphantom`, `\vphantom`, `\vspace`, `\color`, `\textcolor`, `\footnote`, `\eqno`, `\noalign`:
		_, end := passage.Group(tokens, skipOption(tokens, skip(tokens, k, "*")))
		return end
	case `\hspace`:
		length, end := passage.Group(tokens, skip(tokens, k, "*"))
		d.emit(t, spaceOf(passage.Join(length)))
		return end
	case `\\`, `\cr`, `\newline`:
		d.emit(t, `\\`)
		return skipRowSpacing(tokens, skip(tokens, k, "*"))
	case `\intertext`, `\shortintertext`:
		// It ends its row, and stands on one of its own.
		_, end := passage.Group(tokens, k)
		d.emit(t, `\\`)
		d.tokens = append(d.tokens, tokens[k-1:end]...)
		d.emit(t, `\\`)
		return end
	case `\stackrel`, `\overset`, `\underset`:
		return d.decorated(tokens, k)
	case `\xrightarrow`, `\xlongequal`:
		_, end := passage.Group(tokens, skipOption(tokens, k))
		d.emit(t, otherSign)
		return end
	case `\underbrace`, `\overbrace`:
		return d.braced(tokens, k)
	case `\boxed`, `\mathrel`, `\mathbin`, "{":
		return d.boxed(tokens, k)
	case "=", ":":
		d.sign(t)
	default:
		return d.environment(tokens, k)
	}
	return k
}

// spaceOf returns \quad for a length that parts two formulas, and a thin space for a smaller one.
func spaceOf(length string) string {
	const quad = 10 // points
	number := strings.TrimRight(length, "abcdefghijklmnopqrstuvwxyz ")
	points := map[string]float64{"pt": 1, "mu": 0.56, "mm": 2.85, "ex": 4.3, "em": quad, "cm": 28.5, "in": 72.3}[strings.TrimSpace(length[len(number):])]
	if size, err := strconv.ParseFloat(number, 64); err == nil && size*points < quad {
		return `\,`
	}
	return `\quad`
}

func (d *tidier) sign(t passage.Token) {
	if last := len(d.tokens) - 1; last >= 0 {
		joined := map[string]string{":=": ":=", "=:": "=:", "<=": "<=", ">=": ">=", "==": decoratedEqual, `\not=`: `\neq`, `\colon=`: ":="}
		if text := joined[d.tokens[last].Text+t.Text]; text != "" {
			d.tokens[last].Text = text
			return
		}
	}
	d.emit(t, t.Text)
}

// decorated reads \overset{!}{=}. Anything but a relation keeps its decoration.
func (d *tidier) decorated(tokens []passage.Token, k int) int {
	t := tokens[k-1]
	_, middle := passage.Group(tokens, k)
	sign, end := passage.Group(tokens, middle)
	switch relationOf(passage.Join(sign)) {
	case none:
		d.emit(t, t.Text)
		return k
	case Equal, Loose, Defines:
		d.emit(t, decoratedEqual)
	default:
		d.emit(t, otherSign)
	}
	return end
}

// braced keeps what a brace spans, and sets it equal to the brace's label in an aside.
func (d *tidier) braced(tokens []passage.Token, k int) int {
	t := tokens[k-1]
	if d.depth >= maxDecorations {
		d.emit(t, t.Text)
		return k
	}
	inside, end := passage.Group(tokens, k)
	before := len(d.tokens)
	d.within(inside)
	script := max(skip(tokens, end, "_"), skip(tokens, end, "^"))
	if script == end {
		return end
	}
	label, end := passage.Group(tokens, script)
	label = trimmed(label)
	if len(label) > 0 {
		aside := slices.Clone(d.tokens[before:])
		if relationOf(label[0].Text) == none && label[0].Text != ":" {
			sign := label[0]
			sign.Text = decoratedEqual
			aside = append(aside, sign)
		}
		d.asides = append(d.asides, append(aside, label...))
	}
	return end
}

// boxed opens a box or a group that holds a relation or a lone operator, unless it
// is an argument.
func (d *tidier) boxed(tokens []passage.Token, k int) int {
	t, start := tokens[k-1], k
	if t.Text == "{" {
		start--
	}
	if shown := trimmed(d.tokens); d.depth < maxDecorations && (t.Text != "{" || len(shown) == 0 || !takesArgument(shown[len(shown)-1])) {
		inside, end := passage.Group(tokens, start)
		inside = trimmed(inside)
		if len(inside) == 0 && skip(tokens, end, "^")+skip(tokens, end, "_") == 2*end || holdsRelation(inside) {
			d.within(inside)
			return end
		}
	}
	d.emit(t, t.Text)
	return k
}

func takesArgument(t passage.Token) bool {
	return among(t.Text, "^ _ } ] {") || t.IsCommand() && relationOf(t.Text) == none && !among(t.Text, `\\ \quad \qquad`) && !strings.HasPrefix(t.Text, labelMark)
}

func holdsRelation(tokens []passage.Token) bool {
	depth := 0
	for _, t := range tokens {
		switch {
		case t.Text == "{":
			depth++
		case t.Text == "}":
			depth--
		case depth == 0 && (relationOf(t.Text) != none || passage.IsAlignment(t.Begins())):
			return true
		}
	}
	return false
}

// environment drops the ends of one that only arranges rows. An array does that if
// nothing stands before it in its row.
func (d *tidier) environment(tokens []passage.Token, k int) int {
	t, shown := tokens[k-1], trimmed(d.tokens)
	isTable := true
	switch name := t.Begins(); {
	case name != "":
		startsRow := len(shown) == 0 || shown[len(shown)-1].Text == `\\` || strings.HasPrefix(shown[len(shown)-1].Text, labelMark)
		isTable = slices.Contains(d.tables, true) || !passage.IsAlignment(name) && !(name == "array" && startsRow)
		d.tables = append(d.tables, isTable)
		if !isTable {
			return skipArguments(tokens, k, name)
		}
	case t.Ends() != "" && len(d.tables) > 0:
		isTable, d.tables = d.tables[len(d.tables)-1], d.tables[:len(d.tables)-1]
	}
	if isTable {
		d.emit(t, t.Text)
	} else if t.Ends() != "split" {
		d.emit(t, `\quad`)
	}
	return k
}

func skipArguments(tokens []passage.Token, k int, environment string) int {
	if among(environment, "array aligned alignedat gathered multlined empheq") {
		if end := skipOption(tokens, k); end-k <= len(" [t]") || environment == "empheq" {
			k = end
		}
	}
	if among(environment, "array alignat alignedat xalignat IEEEeqnarray empheq") {
		_, k = passage.Group(tokens, k)
	}
	return k
}

// skip returns the place after the next token that is no space, if it has that text.
func skip(tokens []passage.Token, k int, text string) int {
	next := k
	for next < len(tokens) && tokens[next].IsSpace() {
		next++
	}
	if next < len(tokens) && tokens[next].Text == text {
		return next + 1
	}
	return k
}

func skipOption(tokens []passage.Token, k int) int {
	const longest = 100
	if start := skip(tokens, k, "["); start > k {
		option := tokens[start:min(len(tokens), start+longest)]
		if length := slices.IndexFunc(option, func(t passage.Token) bool { return t.Text == "]" }); length >= 0 {
			return start + length + 1
		}
	}
	return k
}

// skipRowSpacing tells the [5pt] after \\ from a bracket that starts the next row.
func skipRowSpacing(tokens []passage.Token, k int) int {
	end := skipOption(tokens, k)
	if unit := strings.Trim(passage.Join(tokens[k:end]), "[]0123456789.+- "); among(unit, `pt em ex mm cm in \jot \baselineskip \medskipamount \smallskipamount`) {
		return end
	}
	return k
}

// trimmed drops the blanks at both ends.
func trimmed(tokens []passage.Token) []passage.Token {
	for len(tokens) > 0 && isBlank(tokens[0].Text) {
		tokens = tokens[1:]
	}
	for len(tokens) > 0 && isBlank(tokens[len(tokens)-1].Text) {
		tokens = tokens[:len(tokens)-1]
	}
	return tokens
}

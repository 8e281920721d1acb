package passage

import (
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/limit"
)

// expander replaces macros, and carries out definitions, conditionals and \input.
// It knows no groups: a definition stands until the next one of its name.
type expander struct {
	input
	macros   map[string]*macro
	switches map[string]bool // made by \newif
	decided  []bool          // for each open conditional, whether one branch was chosen
	inMath   bool

	use      Span  // of the last macro that was read from a file
	produced int64 // by that use
	fault    string
}

// macro is what a control sequence, or the \begin or \end of an environment, stands for.
type macro struct {
	prefix     []string // must follow its name
	parameters []parameter
	body       []Token
}

// parameter says how one argument is read. The zero value reads a token or a group.
type parameter struct {
	delimiter  []string // as in \def\pair#1,#2;
	isOptional bool
	isStar     bool
	otherwise  []Token // if it is optional
}

// These stand for a star or an optional argument of \NewDocumentCommand.
const (
	starred   = `\BooleanTrue`
	unstarred = `\BooleanFalse`
	noValue   = `\NoValue`
)

func newExpander(document string, files Files) *expander {
	return &expander{
		document: document, files: files, sources: map[string]*Source{},
		macros: map[string]*macro{}, switches: map[string]bool{},
	}
}

// next returns the next token that stands for itself.
func (x *expander) next() Token {
	for {
		t := x.raw()
		if !t.IsCommand() {
			return t
		}
		if t.Text == `\begin` || t.Text == `\end` {
			name, last := x.argument()
			t.Text += "{" + Join(name) + "}"
			t.Span = t.Cover(last.Span)
		}
		if m := x.macros[t.Text]; m != nil && !t.final {
			x.expand(t, m)
		} else if !x.define(t) && !x.branch(t) && !x.carryOut(t) {
			return t
		}
	}
}

// expand reads the arguments of a macro, and puts its body in their place.
func (x *expander) expand(name Token, m *macro) {
	for _, text := range m.prefix {
		x.take(text)
	}
	use := name.Span
	arguments := make([][]Token, len(m.parameters))
	for k, p := range m.parameters {
		var last Token
		arguments[k], last = x.argumentFor(p, name)
		use = use.Cover(last.Span)
	}
	if !name.Expanded && (name.Source != x.use.Source || name.Start != x.use.Start) {
		x.use, x.produced = use, 0
	}
	var result []Token
	for k := 0; k < len(m.body) && x.produced+int64(len(result)) <= limit.Macro.Max; k++ {
		t := m.body[k]
		if t.Text == "#" && k+1 < len(m.body) {
			k++
			if n := int(m.body[k].Text[0] - '1'); n < len(arguments) {
				result = append(result, arguments[n]...)
				continue
			}
		}
		t.Span, t.Expanded = use, true
		result = append(result, t)
	}
	x.spend(use, len(result)+1)
	x.produced += int64(len(result)) + 1
	if x.produced > limit.Macro.Max {
		x.abandon(name)
		return
	}
	x.putBack(result...)
}

// abandon drops what is left of a use that does not end, and forgets the macro, so
// that it costs the steps in which it stands and no more.
func (x *expander) abandon(name Token) {
	x.fault = limit.Macro.Exceeded(name.Text).Error()
	x.warn(x.use, "%s", x.fault)
	delete(x.macros, name.Text)
	x.top().pending = slices.DeleteFunc(x.top().pending, func(t Token) bool { return t.Expanded && t.Start == name.Start })
	x.produced = 0
	x.putBack(name)
}

func (x *expander) argumentFor(p parameter, name Token) (tokens []Token, last Token) {
	switch {
	case p.isStar:
		name.Text, name.Expanded = unstarred, true
		if x.take("*") {
			name.Text = starred
		}
		return []Token{name}, last
	case p.isOptional && x.take("["):
		return x.until("]")
	case p.isOptional:
		for _, t := range p.otherwise {
			t.Span, t.Expanded = name.Span, true
			tokens = append(tokens, t)
		}
		return tokens, last
	case p.delimiter != nil:
		return x.until(p.delimiter...)
	}
	return x.argument()
}

// carryOut does what a command asks that leaves nothing on the page.
func (x *expander) carryOut(t Token) bool {
	switch t.Text {
	case `\input`, `\include`, `\subfile`:
		x.include(t.Span, x.fileName())
	case `\import`, `\subimport`, `\inputfrom`, `\includefrom`:
		x.take("*")
		folder := strings.TrimSuffix(x.fileName(), "/")
		x.include(t.Span, folder+"/"+x.fileName())
	case `\usepackage`, `\RequirePackage`, `\documentclass`, `\LoadClass`:
		x.optional()
		kind := ".sty"
		if strings.HasSuffix(strings.ToLower(t.Text), "class") {
			kind = ".cls"
		}
		for _, name := range slices.Backward(strings.Split(x.word(), ",")) {
			x.usePackage(t.Span, strings.TrimSpace(name)+kind)
		}
	case `\endinput`:
		x.top().at = len(x.top().text)
	case `\ensuremath`:
		tokens, _ := x.argument()
		if !x.inMath {
			open, shut := t, t
			open.Text, shut.Text = `\(`, `\)`
			tokens = slices.Concat([]Token{open}, tokens, []Token{shut})
		}
		x.putBack(tokens...)
	case `\xspace`, `\relax`, `\protect`, `\global`, `\long`, `\expandafter`, `\noexpand`, `\ignorespaces`, `\unskip`, `\allowbreak`, `\nobreak`,
		`\makeatletter`, `\makeatother`, `\begingroup`, `\endgroup`, `\ignorespacesafterend`:
	default:
		return false
	}
	return true
}

// fileName reads the argument of \input, in braces or up to a space. A macro
// without arguments may stand for a part of it.
func (x *expander) fileName() string {
	var tokens []Token
	if x.take("{") {
		tokens, _ = x.until("}")
	} else {
		t := x.nonSpace()
		for ; t.Text != "" && !t.IsSpace() && !t.IsCommand() && t.Text != "}"; t = x.raw() {
			tokens = append(tokens, t)
		}
		x.putBack(t)
	}
	var name strings.Builder
	for _, t := range tokens {
		if m := x.macros[t.Text]; m != nil && m.parameters == nil {
			name.WriteString(Join(m.body))
		} else {
			name.WriteString(t.Text)
		}
	}
	return name.String()
}

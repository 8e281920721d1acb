package notation

import (
	"maps"
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/formula/function"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// spell writes a tree in the user's notation, with their own text for each part
// that they have written. A wrapping of 1 puts it in braces or brackets, and one
// of 2 each of those parts too.
func (r *Reading) spell(n *node, wrapping int) string {
	written := map[string]*node{}
	for _, side := range r.sides {
		for m := range side.all() {
			if key := meaningOf(m); written[key] == nil && !m.at.isEmpty() && m.kind != numberNode && m.shift == 0 && m.text != plusMinusName {
				written[key] = m
			}
		}
	}
	w := writer{}
	if r.style == Python || r.style == Fortran || r.style != LaTeX && strings.Contains(r.source.Text, "**") {
		w.raise = "**"
	}
	w.own = func(m *node) (string, bool) {
		own := written[meaningOf(m)]
		if own == nil && r.style == LaTeX {
			return r.spellTeX(w, m)
		} else if own == nil {
			return r.spellCode(w, m), false
		}
		text := r.source.Text[own.at.start:own.at.end]
		if wrapping > 1 && len(m.kids) > 0 && m != n {
			return "(" + text + ")", true
		}
		return text, false
	}
	text := w.at(syntax.CasesLevel, n)
	switch {
	case wrapping == 1 && r.style == LaTeX && level(n) > syntax.SumLevel:
		return "{" + text + "}"
	case wrapping > 0:
		return "(" + text + ")"
	}
	return text
}

// nameOf returns the name of a call's function in the user's notation, without a backslash or a module.
func (r *Reading) nameOf(n *node) string {
	record := function.Standard().Find(n.text, len(n.kids))
	switch {
	case record == nil:
	case r.style == Mathematica && strings.HasSuffix(record.Mathematica, "[#1]"):
		return strings.TrimSuffix(record.Mathematica, "[#1]")
	case r.style == Mathematica:
		return strings.ToUpper(n.text[:1]) + n.text[1:]
	case r.style == LaTeX && among(n.text, "log2 log10"):
		return "log_{" + n.text[len("log"):] + "}"
	case r.style == LaTeX && n.text == "log" && strings.Contains(r.source.Text, `\ln`):
		return "ln"
	case (r.style == LaTeX || strings.Contains(r.source.Text, "np.")) && among(n.text, "asin acos atan asinh acosh atanh"):
		return "arc" + n.text[1:]
	}
	return n.text
}

var modulePrefix = pattern(`\b(np|numpy|math|cmath|mp|mpmath|sp|sympy)\.|std::`)

// spellCode returns the text of a node that a program writes in its own way, or "".
func (r *Reading) spellCode(w writer, n *node) string {
	prefix := modulePrefix().FindString(r.source.Text)
	switch {
	case n.kind == callNode && r.style == Mathematica:
		return r.nameOf(n) + "[" + w.list(n.kids) + "]"
	case n.kind == callNode:
		return prefix + r.nameOf(n) + "(" + w.list(n.kids) + ")"
	case n.is(binaryNode, "..") && r.style == Python:
		return "range(" + w.list([]*node{n.kids[0], shifted(n.kids[1], 1)}) + ")"
	case n.is(binaryNode, "..") && (r.style == Julia || r.style == MATLAB):
		return w.at(syntax.SumLevel, n.kids[0]) + ":" + w.at(syntax.SumLevel, n.kids[1])
	case n.is(binaryNode, "^") && r.style == C:
		return "pow(" + w.list(n.kids) + ")"
	case n.is(binaryNode, "/") && (r.style == C || r.style == Fortran) && n.kids[0].kind == numberNode && !strings.Contains(n.kids[0].text, "."):
		return n.kids[0].text + ".0/" + w.at(syntax.PowerLevel, n.kids[1])
	case n.text == "pi" && len(n.kids) == 0:
		return map[Notation]string{Mathematica: "Pi", C: "M_PI", Python: prefix + "pi"}[r.style]
	case n.text == "i" && len(n.kids) == 0:
		return map[Notation]string{Mathematica: "I", C: "I", Python: "1j", Julia: "im", MATLAB: "1i"}[r.style]
	}
	return ""
}

// spellTeX returns a node as LaTeX, or "" where that is as in the formula language.
func (r *Reading) spellTeX(w writer, n *node) (text string, atom bool) {
	inner := func(k int) string { return w.at(syntax.CasesLevel, n.kids[k]) }
	for _, command := range slices.Sorted(maps.Keys(r.options.Symbols)) {
		if n.is(nameNode, r.options.Symbols[command]) {
			return command, true
		}
	}
	switch {
	case len(n.kids) == 0 && among(n.text, greekLetters):
		return `\` + n.text, true
	case n.isInfinite() && len(n.kids) == 0:
		return `\infty`, true
	case n.is(unaryNode, "-"):
		return "-" + w.at(syntax.ProductLevel, n.kids[0]), false
	case n.is(binaryNode, "/"):
		return `\frac{` + inner(0) + "}{" + inner(1) + "}", false
	case n.is(binaryNode, "^"):
		return w.at(syntax.AtomLevel, n.kids[0]) + "^{" + inner(1) + "}", false
	case n.is(binaryNode, "*"):
		left, right := w.at(syntax.ProductLevel, n.kids[0]), w.at(syntax.ProductLevel, n.kids[1])
		if isDigit(rune(right[0])) || right[0] == '-' || n.kids[0].kind == numberNode && strings.HasPrefix(right, `\frac`) {
			return left + ` \cdot ` + right, false
		}
		return keptApart(left, right), false
	case n.kind != callNode:
		return "", false
	}
	shapes := map[string]string{
		"sqrt": `\sqrt{#1}`, "exp": `e^{#1}`, "abs": `\left|#1\right|`, "conj": `\overline{#1}`, "binomial": `\binom{#1}{#2}`,
		"floor": `\lfloor #1 \rfloor`, "ceil": `\lceil #1 \rceil`, "gamma": `\Gamma(#1)`, "re": `\Re(#1)`, "im": `\Im(#1)`,
	}
	switch name := r.nameOf(n); {
	case n.text == "factorial":
		return w.at(syntax.AtomLevel, n.kids[0]) + "!", false
	case shapes[n.text] != "":
		return strings.NewReplacer("#1", inner(0), "#2", inner(len(n.kids)-1)).Replace(shapes[n.text]), false
	case among(name, "log_{2} log_{10} sin cos tan cot sec csc sinh cosh tanh coth arcsin arccos arctan log ln arg det min max"):
		return `\` + name + "(" + w.list(n.kids) + ")", false
	default:
		return `\operatorname{` + name + "}(" + w.list(n.kids) + ")", false
	}
}

// keptApart joins two pieces of LaTeX, with a space if a letter would lengthen a command.
func keptApart(left, right string) string {
	if strings.HasSuffix(strings.TrimRightFunc(left, isLetter), `\`) && !strings.HasSuffix(left, `\`) && leadingLetters(right) != "" {
		return left + " " + right
	}
	return left + right
}

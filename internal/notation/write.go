package notation

import (
	"cmp"
	"strings"

	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// writer writes a tree as formula text or, with its fields set, as a piece of a
// program.
type writer struct {
	raise string                                 // the sign of a power, if not ^
	own   func(n *node) (text string, atom bool) // the text of a node that is not to be written in the usual way, or ""
}

// format returns a tree as formula text.
func format(n *node) string { return writer{}.at(syntax.WithLevel, n) }

func chainText(sides []*node, relations []Relation) string {
	if len(sides) == 1 {
		return format(sides[0])
	}
	text := writer{}.at(syntax.WithoutLevel, sides[0])
	for k, relation := range relations {
		if relation == Defines || relation == Other {
			relation = Equal
		}
		text += " " + string(relation) + " " + writer{}.at(syntax.WithoutLevel, sides[k+1])
	}
	return text
}

func level(n *node) syntax.Precedence {
	switch n.kind {
	case withNode:
		return syntax.WithLevel
	case casesNode:
		return syntax.CasesLevel
	case unaryNode:
		return syntax.Level(&syntax.Unary{Op: syntax.Op(n.text)})
	case binaryNode:
		if among(n.text, "== != < <= > >= in is") || n.text == "not in" {
			return syntax.CompareLevel
		}
		return syntax.Level(&syntax.Binary{Op: syntax.Op(n.text)})
	}
	return syntax.AtomLevel
}

// at writes n where an operator looser than least needs brackets.
func (w writer) at(least syntax.Precedence, n *node) string {
	text, atom := "", false
	if w.own != nil {
		text, atom = w.own(n)
	}
	if text == "" {
		text = w.bare(n)
	}
	if level(n) < least && !atom {
		return "(" + text + ")"
	}
	return text
}

func (w writer) bare(n *node) string {
	inner := func(k int) string { return w.at(syntax.CasesLevel, n.kids[k]) }
	switch n.kind {
	case callNode:
		return n.text + "(" + w.list(n.kids) + ")"
	case listNode:
		return "[" + w.list(n.kids) + "]"
	case elementNode:
		return w.at(syntax.AtomLevel, n.kids[0]) + "[" + inner(1) + "]"
	case unaryNode:
		if n.text == "not" {
			return "not " + w.at(syntax.NotLevel, n.kids[0])
		}
		return "-" + w.at(syntax.PowerLevel, n.kids[0])
	case binaryNode:
		return w.operation(n)
	case casesNode:
		return w.at(syntax.OrLevel, n.kids[0]) + " if " + w.at(syntax.OrLevel, n.kids[1]) + " else " + inner(2)
	case withNode:
		return inner(2) + " with " + inner(0) + " = " + inner(1)
	case integralNode:
		return "integral(" + inner(3) + " for " + inner(0) + " in (" + inner(1) + ", " + inner(2) + "))"
	case limitNode:
		target, side := w.at(syntax.SumLevel, n.kids[1]), ""
		if n.text != "" {
			side = " if " + inner(0) + " " + n.text + " " + target
		}
		return "limit(" + inner(2) + " for " + inner(0) + " -> " + target + side + ")"
	case loopNode:
		return w.loop(n)
	case subscriptNode:
		return subscriptedName(n)
	}
	return n.text
}

func (w writer) operation(n *node) string {
	x, y, own := n.kids[0], n.kids[1], level(n)
	switch {
	case n.text == "^":
		return w.at(syntax.AtomLevel, x) + cmp.Or(w.raise, "^") + w.at(syntax.AtomLevel, y)
	case n.text == "is":
		return w.at(own+1, x) + " " + y.text
	case own == syntax.ProductLevel:
		return w.at(own, x) + n.text + w.at(syntax.PowerLevel, y)
	case own == syntax.RangeLevel:
		return w.at(own+1, x) + n.text + w.at(own+1, y)
	case own == syntax.CompareLevel:
		return w.at(own+1, x) + " " + n.text + " " + w.at(own+1, y)
	}
	right := w.at(own+1, y)
	if strings.HasPrefix(right, "-") {
		right = "(" + right + ")"
	}
	return w.at(own, x) + " " + n.text + " " + right
}

// loop writes finite sums within each other as one. A list does not nest so.
func (w writer) loop(n *node) string {
	kind, clauses := n.text, ""
	isFinite := func(n *node) bool { return n.kids[1].find((*node).isInfinite) == nil }
	for more := true; more; n = n.last() {
		clauses += " for " + n.kids[0].text + " in " + w.at(syntax.WithoutLevel, n.kids[1])
		for _, condition := range n.kids[2 : len(n.kids)-1] {
			clauses += " if " + w.at(syntax.OrLevel, condition)
		}
		more = kind != "list" && n.last().is(loopNode, kind) && isFinite(n) && isFinite(n.last())
	}
	if kind == "list" {
		return "[" + w.at(syntax.CasesLevel, n) + clauses + "]"
	}
	return kind + "(" + w.at(syntax.CasesLevel, n) + clauses + ")"
}

func (w writer) list(items []*node) string {
	texts := make([]string, len(items))
	for k, item := range items {
		texts[k] = w.at(syntax.CasesLevel, item)
	}
	return strings.Join(texts, ", ")
}

package notation

import (
	"slices"
	"strings"
)

// suffixed parses an operand with its indices, factorials and methods.
func (c *code) suffixed() *node {
	first := c.next
	n := c.operand().enclosed(c.since(first))
	for {
		touches := c.peek().gap == noGap
		switch {
		case c.at("!") && c.products >= plainProducts:
			c.next++
			if c.peek().gap == noGap && c.accept("!") {
				n = call("fac2", n)
			} else {
				n = call("factorial", n)
			}
		case c.accept("°"):
			n = inDegrees(n)
		case touches && c.rows && c.at("'") && !n.isMatrix():
			c.next++
			n = call("conj", n)
		case touches && c.rows && c.accept("'"):
			n = call("conj", call("transpose", n))
		case c.accept("transpose"):
			if n.isMatrix() {
				n = call("transpose", n)
			}
		case c.at("[") && c.isIndexed(n):
			n = c.element(n)
		case c.at(".") && c.ahead(1).kind == wordToken && touches && !c.squareCalls:
			c.next++
			args, name := []*node{n}, c.advance().text
			if c.at("(") {
				args = append(args, c.items("", ")")...)
			}
			n = c.call(name, args, c.since(first), c.systems)
		case c.at(".") && c.squareCalls && c.ahead(1).kind != endToken:
			c.next++
			n = binary(asMatrix(n), "*", asMatrix(c.operand()))
		default:
			return n
		}
		n = n.placed(c.since(first))
	}
}

func (c *code) isIndexed(n *node) bool {
	switch {
	case c.squareCalls:
		return c.ahead(1).text == "[" || n.kind == nameNode
	case c.products == everydayProducts:
		// x[k] is an element, and x[1 - y] a product.
		return n.kind == nameNode && (slices.Contains(c.Families, n.text) || c.ahead(2).text == "]")
	}
	return c.peek().gap == noGap
}

func (c *code) element(n *node) *node {
	first := c.next
	isDouble := c.squareCalls && c.ahead(1).text == "["
	if isDouble {
		c.next++
	}
	indices := c.items("", "]")
	if isDouble {
		c.expect("]")
	}
	switch {
	case n.kind == nameNode && len(indices) > 0:
		return build(subscriptNode, n.text, indices...)
	case len(indices) == 1 && n.kind == integralNode && indices[0].equals(1-c.indexShift):
		return n // the value, of the pair that a quadrature returns
	case len(indices) == 1 && n.kind == listNode && !indices[0].is(unaryNode, "-"):
		return build(elementNode, "", n, shifted(indices[0], c.indexShift))
	case len(indices) == 2 && asMatrix(n).isMatrix():
		return call("entry", asMatrix(n), shifted(indices[0], c.indexShift), shifted(indices[1], c.indexShift))
	}
	panic(c.errorAt(c.since(first), "this index is not understood"))
}

// asMatrix returns the matrix that a list of rows is, and anything else as it is.
func asMatrix(n *node) *node {
	if n.kind == listNode && len(n.kids) > 0 && n.kids[0].kind == listNode {
		return call("matrix", n)
	}
	return n
}

func (c *code) operand() *node {
	defer c.descend()()
	first, next := c.next, c.peek()
	switch {
	case next.kind == digitToken:
		return c.number()
	case next.kind == wordToken:
		return c.named()
	case next.kind == stringToken:
		return call("option_" + c.advance().text)
	case c.at("("):
		items := c.items("list", ")")
		if len(items) == 1 && c.tokens[c.next-2].text != "," {
			return items[0].inBrackets()
		} else if c.from == Fortran && len(items) == 2 {
			return c.apply("complex", items, c.since(first), "code")
		}
		return build(listNode, "", items...)
	case c.at("[") && c.rows:
		return c.matrix()
	case c.at("[") && !c.squareCalls, c.at("{"):
		items := c.items("list", map[string]string{"[": "]", "{": "}"}[next.text])
		if len(items) == 1 && (c.products == everydayProducts && c.ahead(0).text != "," || items[0].is(loopNode, "list") && items[0].at.start == next.start) {
			return items[0].inBrackets()
		}
		return build(listNode, "", items...)
	case c.accept("√"):
		n := call("sqrt", c.suffixed())
		if c.products == everydayProducts && c.tokens[c.next-1].text != ")" && c.peek().gap == noGap && (c.atFactor() || c.at("^")) {
			panic(c.doubt(first, "this does not show where the root ends"))
		}
		return n
	case c.products == everydayProducts && c.at("|", "⌊", "⌈"):
		return c.betweenBars()
	case c.products == everydayProducts && (c.at("…", "⋯") || c.at("..") && c.ahead(1).text == "."):
		c.accept("..")
		c.next++
		return build(dotsNode, "")
	}
	panic(c.unexpected("a number, a name or a bracket"))
}

func (c *code) betweenBars() *node {
	opener := c.advance()
	c.bars++
	n := c.sum()
	c.bars--
	if !c.accept(map[string]string{"|": "|", "⌊": "⌋", "⌈": "⌉"}[opener.text]) {
		panic(c.unclosed(opener))
	}
	return call(map[string]string{"|": "abs", "⌊": "floor", "⌈": "ceil"}[opener.text], n)
}

func (c *code) number() *node {
	first, text := c.next, c.advance().text
	n := literal(text).typed(!strings.ContainsAny(text, ".e") && c.tokens[first].end-c.tokens[first].start <= len(text)+2)
	units := map[Notation]string{Python: "j J", MATLAB: "i j", C: "i"}[c.from]
	if c.peek().gap == noGap && c.acceptWord(units) {
		if n.equals(1) {
			return constant("i")
		}
		return binary(n.placed(c.tokens[first].extent), "*", constant("i")).inBrackets()
	}
	return n
}

// bracketed runs parse inside a pair of brackets, of which the first comes next.
func (c *code) bracketed(closer string, inRow bool, parse func()) {
	opener, bars, wasInRow, inBranch := c.advance(), c.bars, c.inRow, c.inBranch
	c.brackets, c.bars, c.inRow, c.inBranch = c.brackets+1, 0, inRow, false
	parse()
	if c.peek().kind == endToken {
		panic(c.unclosed(opener))
	}
	c.expect(closer)
	c.brackets, c.bars, c.inRow, c.inBranch = c.brackets-1, bars, wasInRow, inBranch
}

// items parses a list in brackets. One item with "for" after it is a loop, if kind allows one.
func (c *code) items(kind, closer string) (items []*node) {
	first := c.next
	c.bracketed(closer, false, func() {
		for !c.at(closer) && c.peek().kind != endToken {
			n := c.item()
			if c.accept("=") {
				n = call("is", n, c.item())
			}
			if kind != "" && c.at("for") {
				n = c.loops(kind, n).placed(extent{c.tokens[first].start, c.peek().end})
			}
			items = append(items, n)
			if !c.accept(",", ";") {
				return
			}
		}
	})
	return items
}

// loops parses the clauses that follow a term.
func (c *code) loops(kind string, term *node) *node {
	defer c.descend()()
	c.next++
	if c.peek().kind != wordToken {
		panic(c.unexpected("the name of an index"))
	}
	name := c.advance().text
	if !c.accept("in", "=") {
		panic(c.unexpected(`"in"`))
	}
	over := c.span()
	var conditions []*node
	for c.accept("if") {
		conditions = append(conditions, c.or())
	}
	if c.at("for") || c.at(",") && c.from == Julia && among(c.ahead(2).text, "in =") {
		term = c.loops(kind, term)
		if kind == "list" {
			panic(c.errorAt(c.tokens[c.next-1].extent, "a list with two loops is understood only directly inside a sum or a product"))
		}
	}
	return loop(kind, name, over, term, conditions...)
}

// matrix parses [a b; c d], or a list.
func (c *code) matrix() *node {
	first := c.next
	var rows []*node
	var row []*node
	isList := false
	c.bracketed("]", true, func() {
		for !c.at("]") && c.peek().kind != endToken {
			row = append(row, c.item())
			if c.at("for") {
				c.inRow = false
				row[0] = c.loops("list", row[0]).placed(c.since(first))
			}
			isList = c.accept(",") && c.from == Julia || isList
			if c.accept(";") || c.peek().gap == rowGap || c.at("]") {
				rows, row = append(rows, build(listNode, "", row...)), nil
			}
		}
	})
	switch {
	case len(rows) == 1 && len(rows[0].kids) == 1 && (c.from == MATLAB || rows[0].kids[0].is(loopNode, "list")):
		return rows[0].kids[0].inBrackets()
	case len(rows) == 1:
		return rows[0]
	case isList || len(rows) == 0:
		panic(c.errorAt(c.since(first), "this list is not understood"))
	}
	return call("matrix", build(listNode, "", rows...))
}

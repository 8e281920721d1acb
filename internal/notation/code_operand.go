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
	origin := map[bool]int{false: 1}[c.from == Python || c.from == C]
	switch {
	case n.kind == nameNode && len(indices) > 0:
		return build(subscriptNode, n.text, indices...)
	case len(indices) == 1 && n.kind == integralNode && indices[0].equals(origin):
		return n // the value, of the pair that a quadrature returns
	case len(indices) == 1 && n.kind == listNode && !indices[0].is(unaryNode, "-"):
		return build(elementNode, "", n, shifted(indices[0], 1-origin))
	case len(indices) == 2 && asMatrix(n).isMatrix():
		return call("entry", asMatrix(n), shifted(indices[0], 1-origin), shifted(indices[1], 1-origin))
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

// named parses a variable, a constant or a call.
func (c *code) named() *node {
	first, systems, inModule := c.next, c.systems, false
	for c.ahead(1).text == "." && c.ahead(2).kind == wordToken && !c.isDeclared(c.peek().text) {
		own := c.moduleSystems(c.peek().text)
		if own == nil && !among(c.peek().text, "self this") {
			break
		}
		c.next += 2
		if own != nil && !inModule {
			systems, inModule = own, true
		}
	}
	name := c.advance().text
	if c.from == Julia && c.at(".") && c.ahead(1).text == "(" {
		c.next++
	}
	isFunction := c.isFunction(name) && (inModule || !c.isDeclared(name))
	switch {
	case c.squareCalls && c.at("[") && c.ahead(1).text != "[" && !slices.Contains(c.Families, name):
		return c.call(name, c.items("", "]"), c.since(first), systems).placed(c.since(first))
	case c.at("(") && c.isCall(name, isFunction):
		kind := map[string]string{"sum": "sum", "fsum": "sum", "prod": "prod", "fprod": "prod"}[name]
		if kind == "" {
			kind = "list"
		}
		return c.call(name, c.items(kind, ")"), c.since(first), systems).placed(c.since(first))
	case c.products == everydayProducts && isFunction && c.takesBareArgument(name):
		return c.bareCall(name, first)
	case c.locals[name] != nil && !inModule:
		return c.locals[name]
	}
	if name == "True" {
		return call(name)
	}
	if n := c.constant(name, systems, inModule); n != nil {
		return n
	} else if inModule {
		panic(c.errorAt(c.since(first), "%s is not a known constant", c.quote(c.since(first))))
	}
	if among(name, c.variables) && c.From != "" {
		c.plain = appendNew(c.plain, name)
	}
	return variable(name).typed(slices.Contains(c.Integers, name))
}

// constant returns the one that a name stands for, or nil.
func (c *code) constant(name string, systems []string, inModule bool) *node {
	if !inModule && c.isDeclared(name) {
		return nil
	}
	if inModule && among(name, "e pi") {
		return constant(name)
	}
	rules := slices.DeleteFunc(conventionsOf(name, systems...), func(rule *convention) bool {
		pattern, _ := rule.trees()
		return len(pattern) > 0
	})
	if len(rules) == 0 || rules[0].doubtful && !inModule && !c.isDoubtfulConstant(name, rules[0]) {
		return nil
	}
	c.isForeign = c.isForeign || !among(name, "Pi I pi e inf oo")
	return c.byConvention(name, rules[:1], nil)
}

// isDoubtfulConstant settles whether a name without its module is a constant.
// Only SymPy's E and MATLAB's j are often meant so.
func (c *code) isDoubtfulConstant(name string, rule *convention) bool {
	isIndex := strings.Contains(c.source.Text, "sum") || strings.Contains(c.source.Text, "prod")
	switch {
	case name == "E" && c.at("^") && c.ahead(1).kind != digitToken, name == "j" && c.from == MATLAB && !isIndex:
		return c.usually(name, "is "+rule.meaning, "is a variable")
	case name == "E":
		return !c.usually(name, "is a variable", "is "+rule.meaning)
	}
	return false
}

// plainName returns a function's name without what marks the type of its argument.
func (c *code) plainName(name string) string {
	for _, prefix := range append([]string{""}, strings.Fields(c.prefixes)...) {
		for _, suffix := range append([]string{""}, strings.Fields(c.suffixes)...) {
			if plain := strings.TrimSuffix(strings.TrimPrefix(name, prefix), suffix); len(spelled(plain)) > 0 || conventionsOf(plain, c.systems...) != nil {
				return plain
			}
		}
	}
	return name
}

func (c *code) isFunction(name string) bool {
	name = c.plainName(name)
	return len(spelled(name)) > 0 || c.hasFunction(name) || among(name, "sum prod") || slices.ContainsFunc(conventionsOf(name, c.systems...), func(rule *convention) bool {
		pattern, _ := rule.trees()
		return len(pattern) > 0
	})
}

// isCall tells f(x) from the product n(n + 1), where the notation has both.
func (c *code) isCall(name string, isFunction bool) bool {
	switch {
	case c.inRow && c.peek().gap != noGap:
		return false
	case c.products < plainProducts || slices.Contains(c.Families, name):
		return true
	case c.products == plainProducts:
		return isFunction && c.peek().gap == noGap && len(name) > 1 && c.From == ""
	}
	standsAlone := c.isDeclared(name) || among(name, "pi e i")
	for k, t := range c.tokens[:len(c.tokens)-1] {
		standsAlone = standsAlone || t.kind == wordToken && t.text == name && c.tokens[k+1].text != "("
	}
	return isFunction || !standsAlone || c.ahead(2).text == ")"
}

func (c *code) takesBareArgument(name string) bool {
	return (takesBareArgument(name) || among(name, "exp sqrt arcsin arccos arctan asin acos atan Re Im arg erf")) && (c.at("^", "-") || c.atFactor() || c.peek().kind == digitToken)
}

// bareCall parses sin 2x, sin^2 x and sin^-1(x).
func (c *code) bareCall(name string, first int) *node {
	var exponent *node
	if c.accept("^") {
		isNegative := c.accept("-")
		exponent = c.operand()
		if isNegative {
			exponent = negative(exponent)
		}
		if exponent.equals(-1) && len(spelled("a"+name)) > 0 {
			name, exponent = "a"+name, nil
		}
	}
	start := c.next
	isClosed := c.at("(", "[", "|") || c.isFunction(c.peek().text)
	var n *node
	if c.at("(", "[") {
		n = c.operand()
	} else {
		n = c.signed()
	}
	for !isClosed && c.peek().kind == wordToken && c.atFactor() && !c.isFunction(c.peek().text) && !(c.peek().text == "e" && c.ahead(1).text == "^") {
		isCoefficient := !slices.ContainsFunc(n.free(), func(name string) bool { return !among(name, integerLetters+" pi i omega") })
		if !isCoefficient && !c.whether(false, "the factor after "+c.quote(c.since(first)), "belongs to the argument", "is outside the function") {
			break
		}
		n = binary(n, "*", c.power()).placed(c.since(start))
	}
	if !isClosed && c.at("/") && c.ahead(1).kind == digitToken && c.whether(isTrigonometric(name), "the slash after "+c.quote(c.since(first)), "belongs to the argument", "divides the function") {
		c.next++
		n = binary(n, "/", c.power()).placed(c.since(start))
	}
	n = c.call(name, []*node{n}, c.since(first), c.systems)
	if exponent != nil {
		return power(n, exponent)
	}
	return n
}

// call returns what a name makes of its arguments.
func (c *code) call(name string, args []*node, at extent, systems []string) *node {
	if slices.Contains(c.Families, name) {
		return build(subscriptNode, name, args...)
	}
	args = slices.DeleteFunc(slices.Clone(args), func(n *node) bool {
		isOption := n.is(callNode, "to", "is") && n.kids[0].kind == nameNode
		if isOption && n.kids[0].text == "Assumptions" {
			c.conditions = append(c.conditions, conjuncts(n.kids[1])...)
		}
		return isOption && among(n.kids[0].text, "Assumptions exact init rtol atol epsabs epsrel dtype kind evaluate WorkingPrecision")
	})
	whole := len(args) > 0 && !slices.ContainsFunc(args, func(n *node) bool { return !n.whole })
	return c.apply(c.plainName(name), args, at, systems...).typed(whole && among(name, "abs mod modulo min max"))
}

// reduced returns the "sum" or the "prod" of a list, which may be an expression
// that acts on each element of one.
func (r *reader) reduced(kind string, n *node) *node {
	isList := func(m *node) bool { return m.is(binaryNode, "..") || m.is(loopNode, "list") }
	switch {
	case n.is(loopNode, kind):
		return n
	case n.is(loopNode, "list"):
		return build(loopNode, kind, n.kids...)
	case n.kind == listNode && len(n.kids) > 0:
		var operands []operand
		for _, kid := range n.kids {
			operands = append(operands, operand{map[string]string{"sum": "+", "prod": "*"}[kind], kid})
		}
		return joined(operands)
	}
	list := n.find(func(m *node) bool { return isList(m) || m.isBinder() })
	if list == nil || !isList(list) {
		panic(r.errorAt(n.outer, "a %s is understood over a range, a list or a loop", strings.Replace(kind, "prod", "product", 1)))
	}
	index := r.freshIndex()
	term := n.mapped(func(m *node) *node {
		if same(m, list) {
			return variable(index)
		}
		return m
	})
	if other := term.find(func(m *node) bool { return isList(m) || m.isBinder() }); other != nil {
		panic(r.errorAt(n.outer, "this acts on two lists at once, which is not understood"))
	}
	return loop(kind, index, list, term)
}

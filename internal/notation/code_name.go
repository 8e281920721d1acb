package notation

import (
	"slices"
	"strings"
)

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
	return len(spelled(name)) > 0 || logarithmBase(name) != nil || c.hasFunction(name) || among(name, "sum prod") || slices.ContainsFunc(conventionsOf(name, c.systems...), func(rule *convention) bool {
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
	return (takesBareArgument(name) || logarithmBase(name) != nil || among(name, "exp sqrt arcsin arccos arctan asin acos atan Re Im arg erf")) && (c.at("^", "-") || c.atFactor() || c.peek().kind == digitToken)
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
	if base := logarithmBase(name); base != nil && len(args) == 1 {
		return call("log", args[0], base)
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

// logarithmBase returns that of a name such as log_2, or nil.
func logarithmBase(name string) *node {
	base, isLogarithm := strings.CutPrefix(name, "log_")
	switch {
	case isLogarithm && base != "" && strings.TrimFunc(base, isDigit) == "":
		return literal(base)
	case isLogarithm && len(base) == 1 && isLetter(rune(base[0])):
		return variable(base)
	}
	return nil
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

package notation

import (
	"slices"
	"strings"
)

// claim parses statements, of which the last is the claim or the expression.
// Those before it give names to values.
func (c *code) claim() (ch chain) {
	for {
		c.skipHead()
		name, first := c.peek(), c.next
		isAssignment := name.kind == wordToken && c.ahead(1).text == "="
		sides := []*node{c.item()}
		for c.accept("=") {
			sides = append(sides, c.item())
		}
		if c.acceptWord("where given") {
			c.conditions = append(c.conditions, c.givens()...)
		}
		isEnded := c.accept(";") || c.peek().gap == rowGap
		for c.accept(";", "}", "$") || c.acceptWord("end") {
		}
		switch {
		case c.peek().kind == endToken && c.Expression:
			return chain{sides: sides[len(sides)-1:], places: []extent{sides[len(sides)-1].outer}}
		case c.peek().kind == endToken:
			return c.chainOf(sides)
		case !isEnded:
			panic(c.unexpected("an operator or the end"))
		case !isAssignment || len(sides) != 2:
			panic(c.errorAt(c.since(first), "a statement before the last is understood only if it gives a name to a value"))
		}
		c.locals[name.text] = sides[1].inBrackets()
	}
}

// skipHead passes over what stands before the formula of a statement: a type,
// return, and where an expression is wanted the head of a function.
func (c *code) skipHead() {
	for {
		if c.at("@") && c.ahead(1).kind == wordToken {
			c.next += 2
		}
		if c.ahead(1).kind != endToken && c.ahead(1).text != "=" && c.acceptWord("return assert const static inline double float auto def function") {
			continue
		}
		after := c.next + 1
		if c.Expression && c.peek().kind == wordToken && among(c.ahead(1).text, "( [") {
			for depth := 0; after < len(c.tokens)-1 && (depth > 0 || after == c.next+1); after++ {
				depth += bracketDepth(c.tokens[after].text)
			}
			isDefined := c.next > 0 && among(c.tokens[c.next-1].text, "def function double float")
			if end := c.tokens[after]; end.text == "=" || isDefined && among(end.text, ": {") {
				c.next = after + 1
				continue
			} else if isDefined && end.gap == rowGap {
				c.next = after
				continue
			}
		}
		return
	}
}

// chainOf returns the chain that some sides make, or that one comparison is.
func (c *code) chainOf(sides []*node) (ch chain) {
	var add func(n *node) bool
	add = func(n *node) bool {
		if n.is(binaryNode, "and") {
			return add(n.kids[0]) && add(n.kids[1])
		}
		if !n.is(binaryNode, "==", "!=", "<", "<=", ">", ">=", "~=") || ch.sides != nil && !same(ch.sides[len(ch.sides)-1], n.kids[0]) {
			return false
		}
		if ch.sides == nil {
			ch.sides = n.kids[:1:1]
		}
		ch.sides, ch.relations = append(ch.sides, n.kids[1]), append(ch.relations, relationOf(n.text))
		return true
	}
	if len(sides) > 1 || !add(sides[0]) {
		ch = chain{sides: sides, relations: slices.Repeat([]Relation{Equal}, len(sides)-1)}
	}
	for _, side := range ch.sides {
		ch.places = append(ch.places, side.outer)
	}
	return ch
}

func (c *code) givens() (conditions []*node) {
	for more := true; more; more = c.accept(",") {
		n := c.item()
		if c.accept("=") {
			n = binary(n, "==", c.item())
		} else if kind := c.peek().text; c.acceptWord("real complex integer") {
			n = member(n, kind)
		}
		conditions = append(conditions, conjuncts(n)...)
	}
	if c.peek().kind != endToken {
		panic(c.unexpected("a comma or the end"))
	}
	return conditions
}

// conjuncts returns the conditions that all hold where n does.
func conjuncts(n *node) (parts []*node) {
	if !n.is(binaryNode, "and") && n.kind != listNode {
		return []*node{n}
	}
	for _, kid := range n.kids {
		parts = append(parts, conjuncts(kid)...)
	}
	return parts
}

// membership returns the condition that x, or each of a list, is in a set.
func membership(x, set *node) *node {
	kind := map[string]string{"Reals": "real", "Integers": "integer", "Complexes": "complex", "PositiveIntegers": "integer", "PositiveReals": "real"}[set.text]
	if set.kind != nameNode || kind == "" {
		return binary(x, "in", set)
	}
	var parts []*node
	for _, name := range x.free() {
		parts = append(parts, member(variable(name), kind))
		if strings.HasPrefix(set.text, "Positive") {
			parts = append(parts, binary(variable(name), ">", integer(0)))
		}
	}
	if parts == nil {
		return binary(x, "in", set)
	}
	return allOf(parts)
}

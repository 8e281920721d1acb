package notation

import (
	"errors"
	"slices"
	"strings"
)

// code is the grammar of every notation but LaTeX. From the loosest to the
// tightest, its levels are statement, item, cases, or, and, not, comparison,
// span, sum, product, signed, power and operand.
type code struct {
	*reader
	dialect
	tokens []token
	next   int

	brackets int  // how many are open
	bars     int  // how many | are open within the last of them
	inRow    bool // a space parts the entries of a matrix
	inBranch bool // a colon ends the first branch of c ? x : y

	locals map[string]*node // set by the statements before the last
}

func newCode(r *reader) *code {
	d := dialectOf(r.from)
	return &code{reader: r, dialect: d, tokens: scanCode(r, d), locals: map[string]*node{}}
}

func (c *code) peek() token { return c.tokens[c.next] }

func (c *code) ahead(places int) token { return c.tokens[min(c.next+places, len(c.tokens)-1)] }

// at reports whether one of these symbols comes next.
func (c *code) at(texts ...string) bool {
	return c.peek().kind == symbolToken && slices.Contains(texts, c.peek().text)
}

func (c *code) advance() token {
	next := c.peek()
	c.next = min(c.next+1, len(c.tokens)-1)
	return next
}

func (c *code) accept(texts ...string) bool {
	found := c.at(texts...)
	if found {
		c.next++
	}
	return found
}

func (c *code) acceptWord(words string) bool {
	found := c.peek().kind == wordToken && among(c.peek().text, words)
	if found {
		c.next++
	}
	return found
}

func (c *code) expect(text string) {
	if !c.accept(text) {
		panic(c.unexpected(`"` + text + `"`))
	}
}

func (c *code) unexpected(want string) error {
	if next := c.peek(); next.kind != endToken {
		return c.errorAt(next.extent, "expected %s, but found %s", want, c.quote(next.extent))
	}
	return c.errorAt(c.peek().extent, "expected %s, but the text ends", want)
}

// errDoubt ends the error at everyday text that has two meanings.
var errDoubt = errors.New("write brackets")

// doubt returns that error, for the text from a token to the next one.
func (c *code) doubt(first int, what string) error {
	return c.errorAt(extent{c.tokens[first].start, c.peek().end}, "%s: %w", what, errDoubt)
}

func (c *code) since(first int) extent {
	return extent{c.tokens[first].start, c.tokens[max(first, c.next-1)].end}
}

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

// item parses what may be an argument: an expression, a function without a name, or a rule.
func (c *code) item() *node {
	defer c.descend()()
	first := c.next
	if n := c.anonymous(); n != nil {
		return n.placed(c.since(first))
	}
	n := c.cases()
	for {
		switch {
		case c.accept("->"):
			n = call("to", n, c.cases())
		case c.accept("/."):
			n = c.apply("ReplaceAll", []*node{n, c.item()}, c.since(first), c.systems...)
		case c.at("then") && c.ahead(1).kind == wordToken:
			c.next++
			n = c.apply(c.advance().text, []*node{n}, c.since(first), c.systems...)
			continue
		default:
			return n
		}
		n = n.placed(c.since(first))
	}
}

// anonymous parses "lambda x: f", "@(x) f" or "x -> f", or returns nil.
func (c *code) anonymous() *node {
	var name string
	switch next := c.peek(); {
	case next.text == "lambda" && c.ahead(2).text == ":":
		name, c.next = c.ahead(1).text, c.next+3
	case next.text == "@" && c.ahead(1).text == "(" && c.ahead(3).text == ")":
		name, c.next = c.ahead(2).text, c.next+4
	case next.kind == wordToken && c.ahead(1).text == "fn":
		name, c.next = next.text, c.next+2
	default:
		return nil
	}
	return call("fn", variable(name), c.item())
}

func (c *code) cases() *node {
	defer c.descend()()
	first := c.next
	n := c.or()
	switch {
	case c.at("if") && c.hasElse():
		c.next++
		condition := c.or()
		c.expect("else")
		return cases(n, condition, c.cases()).placed(c.since(first))
	case c.accept("?"):
		outer := c.inBranch
		c.inBranch = true
		value := c.cases()
		c.inBranch = outer
		if !c.accept(":", "range") {
			panic(c.unexpected(`":"`))
		}
		return cases(value, n, c.cases()).placed(c.since(first))
	}
	return n
}

// hasElse tells the "if" of cases from that of a loop.
func (c *code) hasElse() bool {
	depth := 0
	for _, t := range c.tokens[c.next:] {
		depth += bracketDepth(t.text)
		if depth < 0 || depth == 0 && among(t.text, "else for") {
			return t.text == "else"
		}
	}
	return false
}

func (c *code) leftChain(operand func() *node, op string) *node {
	first := c.next
	n := operand()
	for c.accept(op) {
		n = binary(n, op, operand()).placed(c.since(first))
	}
	return n
}

func (c *code) or() *node  { return c.leftChain(c.and, "or") }
func (c *code) and() *node { return c.leftChain(c.not, "and") }

func (c *code) not() *node {
	defer c.descend()()
	first := c.next
	if c.accept("not", "!") {
		return build(unaryNode, "not", c.not()).placed(c.since(first))
	}
	return c.comparison()
}

func (c *code) comparison() *node {
	first := c.next
	n := c.span()
	var pairs []*node
	for c.at("==", "!=", "<", "<=", ">", ">=", "~=", "in") {
		op, right := c.advance().text, c.span()
		if op == "in" {
			pairs = append(pairs, membership(n, right))
		} else {
			pairs = append(pairs, binary(n, op, right))
		}
		n = right
	}
	if pairs == nil {
		return n
	}
	return allOf(pairs).placed(c.since(first))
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

// span parses a..b, a:b or a:step:b.
func (c *code) span() *node {
	first := c.next
	ends := []*node{c.sum()}
	for len(ends) < 3 && (c.at("..") || c.at("range") && !c.inBranch) {
		c.next++
		ends = append(ends, c.sum())
	}
	if len(ends) == 1 {
		return ends[0]
	}
	return c.apply("colon", ends, c.since(first), "code").placed(c.since(first))
}

// atOperator reports whether one of these operators goes on with the expression.
// The minus of [a -b] starts an entry, and one on a new line starts a statement.
func (c *code) atOperator(texts ...string) bool {
	startsEntry := c.inRow && c.peek().gap != noGap && c.ahead(1).gap == noGap && c.at("+", "-")
	return c.at(texts...) && !startsEntry
}

func (c *code) sum() *node {
	first := c.next
	terms := []operand{{"+", c.product()}}
	whole := terms[0].whole
	for c.atOperator("+", "-") {
		terms = append(terms, operand{c.advance().text, c.product()})
		whole = whole && terms[len(terms)-1].whole
	}
	if len(terms) == 1 {
		return terms[0].node
	}
	return c.withoutDots(terms, "sum", c.since(first)).placed(c.since(first)).typed(whole)
}

func (c *code) product() *node {
	first := c.next
	n := c.signed()
	for divided := false; ; {
		op := "*"
		switch {
		case c.at("*", "/", "floordiv", "quot", "mod", "rem"):
			op = c.advance().text
		case !c.atFactor():
			return n
		case divided && c.products == everydayProducts:
			panic(c.doubt(first, "this product without a sign may or may not be under the slash"))
		}
		y := c.signed()
		n, divided = c.operation(n, op, y, c.since(first)).placed(c.since(first)), op == "/"
	}
}

// operation returns a product, a quotient or a remainder.
func (c *code) operation(x *node, op string, y *node, at extent) *node {
	whole := x.whole && y.whole
	if op == "/" && whole && c.truncates && (c.From != "" || c.whether(false, "the quotient of two integers", "is rounded as in "+strings.ToUpper(string(c.from)[:1])+string(c.from)[1:], "is exact")) {
		op = "quot"
	}
	if op == "quot" && x.kind == numberNode && y.kind == numberNode {
		op = "floordiv"
	}
	switch {
	case op == "*" || op == "/":
		return binary(x, op, y).typed(whole && op == "*")
	case op == "mod" && whole:
		return call("mod", x, y).typed(true)
	}
	return c.apply(strings.Replace(op, "mod", "floormod", 1), []*node{x, y}, at, "code").typed(whole)
}

// atFactor reports whether a factor follows without its sign.
func (c *code) atFactor() bool {
	next := c.peek()
	switch {
	case c.products < plainProducts || next.gap == rowGap && c.brackets == 0:
		return false
	case next.kind == wordToken:
		return !among(next.text, "where given real complex integer") || c.ahead(1).text == "("
	case next.kind == digitToken:
		return c.products == plainProducts
	case c.at("|"):
		return c.bars == 0 && c.products == everydayProducts
	}
	return c.at("(", "√", "⌊", "⌈") || c.at("[", "{") && c.products == everydayProducts
}

func (c *code) signed() *node {
	defer c.descend()()
	first := c.next
	switch {
	case c.accept("+"):
		return c.signed()
	case c.accept("-"):
		n := c.signed()
		return negative(n).placed(c.since(first)).typed(n.whole)
	case c.from == C && c.at("(") && among(c.ahead(1).text, "double float") && c.ahead(2).text == ")":
		c.next += 3
		return c.signed().enclosed(c.since(first)).typed(false)
	}
	n := c.coefficient()
	for c.accept("ratio") {
		n = binary(n, "/", c.coefficient()).placed(c.since(first)).inBrackets()
	}
	return n
}

// coefficient parses a power, or Julia's 2x.
func (c *code) coefficient() *node {
	first := c.next
	n := c.power()
	last, next := c.tokens[c.next-1], c.peek()
	touches := next.gap == noGap && (next.kind == wordToken || c.at("√") || c.at("(") && last.kind == digitToken)
	if c.products == coefficients && touches && (last.kind == digitToken || last.text == ")") {
		defer c.descend()()
		return binary(n, "*", c.coefficient()).placed(c.since(first)).inBrackets()
	}
	return n
}

func (c *code) power() *node {
	first := c.next
	n := c.suffixed()
	for c.accept("^") {
		start := c.next
		exponent := c.exponent()
		isPlain := c.tokens[c.next-1].text == ")" || c.peek().gap != noGap && (exponent.kind == numberNode || c.isFunction(c.peek().text))
		if c.products == everydayProducts && c.atFactor() && !isPlain && !(exponent.kind == numberNode && c.at("(")) {
			panic(c.doubt(start, "this product without a sign may or may not be in the exponent"))
		}
		whole := n.whole && exponent.whole
		if n.kind == orderNode {
			n = n.withKids(power(n.kids[0], exponent)) // Mathematica's O[x]^3
		} else if n.is(constantNode, "e") {
			n = call("exp", exponent)
		} else if n = power(n, exponent); whole && c.truncates && c.From != "" && exponent.is(unaryNode, "-") {
			n = c.operation(n.typed(true), "quot", integer(1), c.since(first))
		}
		n = n.placed(c.since(first)).typed(whole)
	}
	return n
}

func (c *code) exponent() *node {
	defer c.descend()()
	first := c.next
	switch {
	case c.accept("+"):
		return c.exponent()
	case c.accept("-"):
		n := c.exponent()
		return negative(n).placed(c.since(first)).typed(n.whole)
	case c.leftPowers:
		return c.suffixed()
	}
	return c.coefficient()
}

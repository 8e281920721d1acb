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
		switch {
		case n.kind == orderNode:
			n = n.withKids(power(n.kids[0], exponent)) // Mathematica's O[x]^3
		case n.is(constantNode, "e"):
			n = call("exp", exponent)
		case whole && c.truncates && c.From != "" && exponent.is(unaryNode, "-"):
			n = c.apply("trunc", []*node{power(n, exponent)}, c.since(first), "code")
		default:
			n = power(n, exponent)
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

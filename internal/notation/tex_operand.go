package notation

import (
	"slices"
	"strings"
)

// startsFactor reports whether an operand can begin with this token.
func startsFactor(t token) bool {
	switch t.kind {
	case digitToken, letterToken, differentialToken:
		return true
	case wordToken:
		return !among(strings.ToLower(t.text), conditionWords+" "+propertyWords)
	}
	return bracketDepth(t.text) > 0 || among(t.text, texOperands) || among(t.text, texAccents)
}

func endsOperand(t token) bool {
	return t.kind != symbolToken || bracketDepth(t.text) < 0 || among(t.text, `! | ' \infty \dots`)
}

func (t *tex) operand() *node {
	next := t.peek()
	switch {
	case next.kind == digitToken || next.text == "." && t.token(t.next+1).kind == digitToken:
		return t.number()
	case next.kind == differentialToken:
		t.next = next.mate + 1
		return integer(1)
	case t.atSlashedDerivative():
		return t.slashedDerivative()
	case next.kind == letterToken || among(next.text, texAccents):
		return t.letter()
	case next.kind == wordToken && startsFactor(next):
		return t.word()
	case strings.HasPrefix(next.text, `\begin `) || next.text == `\cases`:
		return t.table()
	case bracketDepth(next.text) > 0:
		return t.bracket()
	case !among(next.text, texOperands):
		panic(t.unexpected("a number, a letter or a bracket"))
	}
	switch t.advance().text {
	case "|":
		return t.betweenBars()
	case `\infty`:
		return infinity()
	case `\dots`:
		return build(dotsNode, "")
	case `\frac`:
		return t.fraction(t.argument(), t.argument())
	case `\binom`:
		return t.binomial()
	case `\genfrac[`, `\genfrac\{`:
		return t.withBase(stacked(strings.TrimPrefix(next.text, `\genfrac`), t.expression(t.argument()), t.expression(t.argument())))
	case `\sqrt`:
		return t.root()
	case `\abs`, `\norm`:
		return magnitude(t.expression(t.argument()))
	case `\floor`, `\ceil`:
		return call(next.text[1:], t.expression(t.argument()))
	case `\order`:
		return build(orderNode, "O", t.expression(t.argument()))
	case `\underbrace`, `\overbrace`:
		n := t.expression(t.argument())
		t.scripts()
		return n.inBrackets()
	case `\sum`, `\prod`:
		return t.series(next.text[1:])
	case `\int`:
		return t.integral()
	case `\lim`:
		return t.limit()
	case `\dv`:
		return t.physicsDerivative()
	case `\partial`:
		return t.subscriptedPartial()
	}
	return t.evaluation()
}

// argument passes over that of a command: a group in braces, or else one token.
func (t *tex) argument() stretch {
	switch next := t.peek(); {
	case t.atEnd() || bracketDepth(next.text) < 0 && next.inner == next.extent:
		panic(t.unexpected("an argument"))
	case next.text == "{":
		return t.inside()
	case next.text == `\frac` || next.text == `\sqrt` || among(next.text, texAccents):
		defer t.descend()()
		first := t.next
		t.next++
		t.argument()
		if next.text == `\frac` {
			t.argument()
		}
		return stretch{first, t.next}
	}
	first := t.next
	t.next = t.after(first)
	return stretch{first, t.next}
}

// digitsAt returns how many digits run together from a place on.
func (t *tex) digitsAt(k int) (count int) {
	for ; t.token(k).kind == digitToken && t.token(k).inner == t.token(k).extent && (count == 0 || t.token(k).gap == noGap); k++ {
		count++
	}
	return count
}

func (t *tex) number() *node {
	first, text := t.next, ""
	take := func(count int) {
		for range count {
			text += t.advance().text
		}
	}
	if !t.at(".") {
		take(max(1, t.digitsAt(t.next)))
	}
	for {
		next, isFraction := t.peek(), strings.Contains(text, ".")
		isBracedComma := next.text == "{,}"
		switch digits := t.digitsAt(t.next + 1); {
		case isBracedComma && digits == 3 && text != "0":
			t.next++
			take(digits)
		case (next.text == "." || isBracedComma) && digits > 0 && !isFraction:
			t.next, text = t.next+1, text+"."
			take(digits)
		case next.gap <= thinGap && t.digitsAt(t.next) > 0 && (isFraction || t.digitsAt(t.next) == 3):
			take(t.digitsAt(t.next)) // a long number is set in groups
		case isFraction:
			t.has |= Decimal
			if t.at(`\dots`) {
				t.next, t.truncated = t.next+1, true
			}
			return literal(text).placed(t.since(first))
		default:
			return t.mixedNumber(literal(text).placed(t.since(first)), first)
		}
	}
}

// mixedNumber reads 2\frac{1}{2}, if such a fraction follows the whole number.
func (t *tex) mixedNumber(whole *node, first int) *node {
	top, bottom := t.token(t.next+1), t.token(t.next+2)
	isProper := top.kind == digitToken && bottom.kind == digitToken && top.text < bottom.text
	if !t.at(`\frac`) || t.peek().gap >= thinGap || !isProper {
		return whole
	}
	if !t.whether(!startsFactor(t.token(t.next+3)), t.quote(t.extentOf(stretch{first, t.next + 3})), "is a mixed number", "is a product") {
		return whole
	}
	return binary(whole, "+", t.operand()).inBrackets()
}

func (t *tex) fraction(top, bottom stretch) *node {
	if n := t.fractionDerivative(top, bottom); n != nil {
		return n
	}
	return stacked(`\over`, t.expression(top), t.expression(bottom))
}

// binomial parses what follows \binom. It may have several lower numbers, or a q below it.
func (t *tex) binomial() *node {
	top, lower := t.expression(t.argument()), t.expressions(t.split(t.argument(), ","))
	if len(lower) == 1 {
		return t.withBase(call("binomial", top, lower[0]))
	}
	var factorials []operand
	for _, n := range lower {
		factorials = append(factorials, operand{"*", call("factorial", n)})
	}
	return stacked(`\over`, call("factorial", top), joined(factorials))
}

// withBase returns the Gaussian binomial if a subscript follows two stacked numbers, and otherwise n.
func (t *tex) withBase(n *node) *node {
	if !t.at("_") {
		return n
	}
	pair := n.find(func(m *node) bool { return len(m.kids) == 2 })
	return t.apply("qbinomial", append(slices.Clip(pair.kids), t.expression(t.script())), pair.at)
}

func (t *tex) root() *node {
	if !t.at("[") {
		return call("sqrt", t.expression(t.argument()))
	}
	index, radicand := t.expression(t.inside()), t.expression(t.argument())
	exponent := binary(integer(1), "/", index)
	order, isLiteral := index.integerValue()
	if isLiteral && order%2 == 1 && radicand.is(unaryNode, "-") && radicand.free() == nil {
		return negative(power(radicand.kids[0], exponent)).inBrackets() // the real root, as at school
	}
	return power(radicand, exponent)
}

// bracket parses a group by what its brackets mean.
func (t *tex) bracket() *node {
	if n := t.derivativePower(); n != nil {
		return n
	}
	first, opener := t.next, t.peek()
	s := t.inside()
	if k := t.search(s, `\atop`); k >= 0 {
		return t.withBase(stacked(opener.text, t.expression(stretch{s.from, k}), t.expression(stretch{k + 1, s.to})))
	}
	if t.isStack(s) {
		var n *node
		t.within(stretch{s.from + 1, s.to}, func() { n = stacked(opener.text, t.expression(t.argument()), t.expression(t.argument())) })
		return t.withBase(n)
	}
	if opener.text == "{" && t.search(s, `\choose`, `\brack`) >= 0 {
		return t.withBase(t.expression(s))
	}
	if parts := t.split(s, ";"); opener.text == "(" && len(parts) == 2 && t.at("_") {
		args := append(t.expressions(parts), t.expression(t.script()))
		if args[2].isInfinite() {
			args = args[:2]
		}
		return call("qp", args...)
	}
	if opener.text == "[" && t.search(s, "=", "!=", "<", "<=", ">", ">=", "even", "odd") >= 0 {
		var condition *node
		t.within(s, func() { condition = allOf(t.conditionList()) })
		return cases(integer(1), condition, integer(0)) // Iverson's bracket
	}
	if opener.text == "{" && s.len() == 0 {
		if t.at("^", "_") || !t.atFactor() && !t.atSign() {
			panic(t.errorAt(t.since(first), "these braces hold nothing"))
		}
		return t.term(nil)
	}
	if t.search(s, "else", "otherwise") >= 0 {
		return t.expression(s).inBrackets()
	} else if opener.text == "[" && len(t.split(s, ",")) == 2 {
		panic(t.errorAt(t.since(first), "a commutator or an interval is not understood"))
	} else if t.search(s, ",") >= 0 {
		panic(t.errorAt(t.since(first), "a tuple or a set is not understood"))
	}
	n := t.expression(s)
	switch opener.text {
	case "<|":
		return magnitude(n)
	case `\lfloor`, `\lceil`:
		return call(opener.text[2:], n)
	case "{":
		t.refuseUnseenBrackets(n, first)
	}
	return n.inBrackets()
}

// isStack reports whether s is one thing above another, with no rule between them.
func (t *tex) isStack(s stretch) bool {
	return s.len() > 2 && t.tokens[s.from].text == `\genfrac` && t.after(t.after(s.from+1)) == s.to
}

// refuseUnseenBrackets fails on 2{a + b}, whose print says 2a + b.
func (t *tex) refuseUnseenBrackets(n *node, first int) {
	before := t.token(first - 1)
	followsFactor := first > 0 && before.kind != symbolToken && !among(t.token(first-2).text, "^ _") || among(before.text, ") - * /")
	isFactor := followsFactor || t.atFactor() && t.peek().kind != differentialToken || t.at("^", "!", "/", "*")
	if n.is(binaryNode, "+", "-") && !n.bracketed && isFactor {
		panic(t.errorAt(t.since(first), "these braces are not printed, so the sum in them may or may not be meant as a whole: write brackets"))
	}
}

func (t *tex) betweenBars() *node {
	opener := t.tokens[t.next-1]
	t.bars++
	n := t.sum(nil)
	t.bars--
	if !t.accept("|", ">|") {
		panic(t.unclosed(opener))
	}
	return magnitude(n)
}

// scripts are what stands above and below a symbol. One that is absent has no tokens.
type scripts struct {
	sub, sup stretch
	primes   int
}

func (t *tex) scripts() (s scripts) {
	for {
		switch {
		case t.accept("'"):
			s.primes++
		case t.at("_") && s.sub.len() == 0:
			s.sub = t.script()
		case t.at("^") && s.sup.len() == 0:
			s.sup = t.script()
			if s.sup.len() > 0 && !slices.ContainsFunc(t.tokens[s.sup.from:s.sup.to], func(t token) bool { return t.text != "'" }) {
				s.primes, s.sup = s.primes+s.sup.len(), stretch{}
			}
		default:
			return s
		}
	}
}

// script reads what follows _ or ^. TeX takes one token, but who types x^-1 or
// x^10 means more.
func (t *tex) script() stretch {
	first := t.next + 1
	t.next++
	if t.at("-") && t.peek().inner == t.peek().extent && t.token(first+1).gap == noGap && t.token(first+1).kind == digitToken {
		t.next += 1 + max(1, t.digitsAt(first+1))
		return stretch{first, t.next}
	}
	if digits := t.digitsAt(first); digits > 1 {
		base := t.token(first - 2)
		likely := base.kind != wordToken && t.tokens[first-1].text == "^" && t.token(first+digits).text != "^" && !t.inLimits(first-2)
		if t.whether(likely, t.quote(t.extentOf(stretch{first - 1, first + digits})), "takes all its digits", "takes one digit, as in TeX") {
			t.next += digits
			return stretch{first, t.next}
		}
	}
	return t.argument()
}

// inLimits reports whether the token at k is a large operator, or ends its first script.
func (t *tex) inLimits(k int) bool {
	if start := min(k, t.token(k).mate); among(t.token(start-1).text, "_ ^") {
		k = start - 2
	}
	return among(t.token(k).text, `\sum \prod \int | >|`)
}

// scripted applies scripts to an operand that is no letter.
func (t *tex) scripted(n *node, s scripts, first int) *node {
	opener := t.tokens[first].text
	isPochhammer := s.sub.len() > 0 && t.search(s.sub, "=") < 0 && (opener == "(" || opener == "{" && t.token(first+1).text == "(")
	switch {
	case isPochhammer && s.sup.len() > 0 && t.variable != "" && n.mentions(t.variable):
		return t.evaluated(n, s, first)
	case isPochhammer && t.usually("(x)_n", "is the rising factorial", "is the falling factorial"):
		n = call("rf", n, t.expression(s.sub))
	case isPochhammer:
		n = call("ff", n, t.expression(s.sub))
	case s.sub.len() > 0 && among(opener, `( [ \{ <.`):
		return t.evaluated(n, s, first)
	case s.sub.len() > 0:
		panic(t.errorAt(t.since(first), "a subscript is not understood on this"))
	}
	if s.primes > 0 {
		n = derivative(n, t.variableOf(n, t.since(first)), integer(s.primes))
	}
	return t.raised(n, s.sup)
}

// raised returns n with a superscript, which may be absent.
func (t *tex) raised(n *node, sup stretch) *node {
	if sup.len() == 0 {
		return n
	}
	switch only := t.tokens[sup.from].text; {
	case sup.len() == 1 && only == "*":
		return call("conj", n)
	case sup.len() == 1 && among(only, `\circ \degree`):
		return inDegrees(n)
	case sup.len() == 1 && n.isMatrix() && among(only, `T t \top \intercal`):
		return call("transpose", n)
	case sup.len() == 1 && n.isMatrix() && among(only, `H \dagger`):
		return call("conj", call("transpose", n))
	case among(only, `\underline \overline`) && t.after(sup.from+1) == sup.to && t.isFactorialPower(n, sup):
		return call(map[string]string{`\underline`: "ff", `\overline`: "rf"}[only], n, t.expression(stretch{sup.from + 1, sup.to}))
	}
	if n.is(constantNode, "e") || n.is(nameNode, "e") && !t.isVariable("e") {
		return call("exp", t.expression(sup))
	}
	return power(n, t.expression(sup))
}

// isFactorialPower settles whether the line over or under an exponent makes a factorial.
func (t *tex) isFactorialPower(base *node, sup stretch) bool {
	if t.tokens[sup.from].text == `\underline` {
		return true
	}
	count := linearForm(t.expression(stretch{sup.from + 1, sup.to}))
	return count != nil && base.text != "e" && t.whether(count.isInteger(), "the bar in an exponent", "makes a rising factorial", "is the conjugate")
}

// isVariable reports whether a name is declared, or bound at the next token.
func (t *tex) isVariable(name string) bool {
	return t.isDeclared(name) || slices.Contains(t.bound, name)
}

// table parses a matrix or cases.
func (t *tex) table() *node {
	isCases := t.accept(`\cases`)
	first, name := t.next, strings.TrimPrefix(t.peek().text, `\begin `)
	rows := slices.DeleteFunc(t.split(t.inside(), `\\`), func(row stretch) bool { return row.len() == 0 })
	switch {
	case len(rows) == 0:
		panic(t.errorAt(t.since(first), "this table is empty"))
	case isCases || strings.HasSuffix(name, "cases"):
		return t.cases(rows)
	case !strings.HasSuffix(name, "matrix") && name != "array":
		panic(t.errorAt(t.tokens[first].extent, "the environment %s is not understood", name))
	}
	var lists []*node
	for _, row := range rows {
		var entries []*node
		for _, cell := range t.split(row, "&") {
			if cell.len() == 0 {
				entries = append(entries, integer(0))
			} else {
				entries = append(entries, t.expression(cell))
			}
		}
		if lists != nil && len(entries) != len(lists[0].kids) {
			panic(t.errorAt(t.extentOf(row), "this row has %d entries, but the first has %d", len(entries), len(lists[0].kids)))
		}
		lists = append(lists, build(listNode, "", entries...))
	}
	matrix := call("matrix", build(listNode, "", lists...))
	if matrix.holds(dotsNode) {
		panic(t.errorAt(t.since(first), "a matrix with dots is not understood"))
	}
	if name == "vmatrix" {
		return call("det", matrix)
	}
	return matrix
}

func (t *tex) cases(rows []stretch) *node {
	n := undefined()
	for _, row := range slices.Backward(rows) {
		cells := t.split(row, "&")
		value, rest := cells[0], stretch{min(cells[0].to+1, row.to), row.to}
		if k := t.search(row, "if", "for", "when", "otherwise", "else"); len(cells) == 1 && k >= 0 {
			value, rest = stretch{row.from, k}, stretch{k, row.to}
		}
		if t.search(rest, "otherwise", "else", "elsewhere") >= 0 {
			n = t.expression(t.unpunctuated(value))
			continue
		}
		var condition *node
		t.within(t.unpunctuated(rest), func() { condition = allOf(t.conditionList()) })
		n = cases(t.expression(t.unpunctuated(value)), condition, n)
	}
	return n
}

// casesInLine parses "a if c, else b".
func (t *tex) casesInLine(s stretch) *node {
	defer t.descend()()
	condition, other := t.search(s, "if"), t.search(s, "else", "otherwise")
	var test *node
	t.within(t.unpunctuated(stretch{condition, other}), func() { test = allOf(t.conditionList()) })
	return cases(t.expression(t.unpunctuated(stretch{s.from, condition})), test, t.expression(stretch{other + 1, s.to}))
}

func (t *tex) unpunctuated(s stretch) stretch {
	for s.len() > 0 && among(t.tokens[s.to-1].text, ", . ; :") {
		s.to--
	}
	return s
}

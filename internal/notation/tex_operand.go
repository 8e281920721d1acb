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
	case t.atUnitMatrix():
		t.next = t.after(t.next + 1)
		return integer(1) // beside a matrix, a number is a multiple of the identity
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

// atUnitMatrix reports whether \mathbb{1} comes next, and is no indicator of a set.
func (t *tex) atUnitMatrix() bool {
	isOne := t.at(`\mathbb`, `\mathbf`) && t.token(t.withoutBraces(t.next+1)).text == "1" && t.after(t.next+1) <= t.next+4
	return isOne && !among(t.token(t.after(t.next+1)).text, `_ ( [ \{`) &&
		slices.ContainsFunc(t.tokens, func(t token) bool { return strings.HasSuffix(t.text, "matrix") })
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
	value, isKnown := point{}.rough(radicand), radicand.free() == nil && radicand.find(isInexact) == nil
	switch {
	case !isLiteral || order%2 == 0:
	case isKnown && real(value) < 0 && imag(value) == 0:
		return negative(power(opposite(radicand), exponent)).inBrackets() // the real root, as at school
	case !isKnown && !t.usually("an odd root", "is the principal one", "is the real one"):
		return binary(call("sign", radicand), "*", power(call("abs", radicand), exponent)).inBrackets()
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
	if among(opener.text, `( [ \{`) && (t.atFactor() || t.at("^")) && t.isOperator(s) {
		return t.operatorApplied(s, first)
	}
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
	case "[":
		if coefficient := t.coefficient(n); coefficient != nil {
			return coefficient
		}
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

// isVariable reports whether a name is declared, or bound at the next token.
func (t *tex) isVariable(name string) bool {
	return t.isDeclared(name) || slices.Contains(t.bound, name)
}

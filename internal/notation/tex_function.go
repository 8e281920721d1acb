package notation

import (
	"slices"
	"strings"

	"github.com/formcheck/formcheck/internal/formula/function"
)

// isTeXFunction reports whether a command or a word names a function.
func isTeXFunction(name string) bool {
	return len(name) > 1 && (hasConvention(LaTeX, name) || len(spelled(name)) > 0)
}

// word parses a function that is written with several letters, and its argument.
func (t *tex) word() *node {
	first, name := t.next, t.peek().text
	if isHypergeometric(name) {
		return t.hypergeometric()
	}
	if among(name, "const constant Const") {
		return variable(t.advance().text)
	}
	if !isTeXFunction(name) && !t.hasFunction(name) {
		if t.token(first+1).text == "(" && !t.isDeclared(name) {
			panic(t.unknownFunction(t.peek().extent, name))
		} else if !t.isDeclared(name) {
			panic(t.unexpected(""))
		}
		return variable(t.advance().text)
	}
	t.next++
	s := t.scripts()
	if s.sup.len() == 0 && takesBareArgument(name) && t.atBracketedPower() {
		s.sup = t.inside()
	}
	var indices []*node
	if s.sub.len() > 0 && among(name, "min max") {
		panic(t.errorAt(t.since(first), "a bound over a set is not understood"))
	} else if s.sub.len() > 0 {
		indices = t.expressions(t.split(s.sub, ","))
	}
	isInverse := s.sup.len() == 2 && t.tokens[s.sup.from].text == "-" && t.tokens[s.sup.from+1].text == "1"
	if isInverse && function.Standard().Find("a"+name, 1) != nil {
		name, s.sup = "a"+name, stretch{}
	} else if isInverse && !among(name, "log ln") {
		panic(t.errorAt(t.since(first), "the inverse of the function %s is not understood", name))
	}
	var args []*node
	if len(conventionsOfShape(name, len(indices), 0, 0)) == 0 {
		args = t.arguments(name, s)
	}
	return t.applied(s, args, first, func(args []*node) *node {
		return t.apply(name, marked(indices, nil, args), t.since(first))
	})
}

// atBracketedPower reports whether the [2] of \sin[2](x) comes next, as the physics package writes sin²x.
func (t *tex) atBracketedPower() bool {
	return t.at("[") && t.peek().mate == t.next+2 && t.token(t.next+1).kind == digitToken && startsFactor(t.token(t.next+3))
}

// arguments parses those of a function, with brackets or without.
func (t *tex) arguments(name string, s scripts) []*node {
	first, next := t.next, t.peek()
	if next.text == "{" && t.isGroup(stretch{first + 1, next.mate}, "(") {
		t.next = next.mate + 1
		return t.expressions(t.split(stretch{first + 2, next.mate - 1}, ",", ";"))
	}
	if !t.at("(", "[", `\{`) {
		return []*node{t.bareArgument(name)}
	}
	args := t.expressions(t.splitArguments(t.inside()))
	if len(args) > 1 || !takesBareArgument(name) {
		return args
	}
	subject := t.quote(t.extentOf(stretch{first - 1, t.next}))
	goesOn := false
	switch isSum := args[0].is(binaryNode, "+", "-", "/"); {
	case t.at("!"):
		goesOn = true
	case t.at("^") && s.sup.len() > 0:
		goesOn = true
	case t.at("^") && isSum && among(name, "log ln"):
		goesOn = t.whether(true, "the power after "+subject, "belongs to the argument", "is that of the function")
	case t.at("^") && isSum:
		goesOn = !t.usually("the power after "+subject, "is that of the function", "belongs to the argument")
	case isSum && isTrigonometric(name) && t.peek().gap < thinGap && (t.peek().kind == letterToken || t.at(`\frac`)) && !t.atLetterFunction():
		// sin(n + 1)x
		isMultiple := !slices.ContainsFunc(args[0].free(), func(name string) bool { return !among(name, integerLetters+" nu mu p q r") })
		const in, out = "belongs to the argument", "is outside the function"
		if isMultiple {
			goesOn = t.whether(true, "the factor after "+subject, in, out)
		} else if t.at("t", "x") {
			// One answer serves cos(a + b)x and the cos(a - b)x beside it.
			isRate := !slices.ContainsFunc(args[0].free(), func(name string) bool { return !among(leadingLetters(name), "a b c omega") })
			goesOn = t.whether(isRate, "the "+t.peek().text+" after the bracket of a trigonometric function", in, out)
		}
	}
	if goesOn {
		t.next = first
		return []*node{t.bareArgument(name)}
	}
	return args
}

// splitArguments cuts at commas, at semicolons, and at a bar that has no mate.
func (t *tex) splitArguments(s stretch) []stretch {
	if len(t.split(s, "|")) == 2 {
		return t.split(s, ",", ";", "|")
	}
	return t.split(s, ",", ";")
}

func isTrigonometric(name string) bool {
	return among(strings.TrimSuffix(name, "h"), "sin cos tan cot sec csc cosec")
}

func takesBareArgument(name string) bool { return isTrigonometric(name) || among(name, "log ln lg") }

// atLetterFunction reports whether e^x or a letter with its own arguments comes next.
func (t *tex) atLetterFunction() bool {
	next, k := t.peek(), t.next+1
	if next.text == "e" && t.token(k).text == "^" {
		return true
	}
	for among(t.token(k).text, "_ ^") {
		k = t.after(k + 1)
	}
	return t.token(k).text == "(" && !t.isVariable(next.text) && (hasConvention(LaTeX, next.text) || t.hasFunction(next.text))
}

// bareArgument parses an argument without brackets. It takes the plain factors
// that touch it, and ends before the next function.
func (t *tex) bareArgument(name string) *node {
	first, next := t.next, t.peek()
	if t.accept("-") {
		return negated(t.bareArgument(name), next.start).placed(t.since(first))
	}
	isBraced := next.text == "{" || next.inner != next.extent && next.kind != wordToken && !next.upright
	if isBraced && (t.token(t.after(first)).text != "^" ||
		t.whether(next.text == "{" && next.gap < thinGap && t.token(first+1).text != "{" && t.token(first+1).text != "(", "the power after "+t.quote(t.extentOf(stretch{first - 1, t.after(first)})), "is that of the function", "belongs to the argument")) {
		if !among(t.token(t.after(first)).text, "_ !") {
			return t.expression(t.argument())
		}
	}
	isClosed := next.kind == wordToken || t.at("|", "<|") || strings.HasPrefix(next.text, `\begin `) || t.atLetterFunction()
	if t.atOperator() {
		return t.operand()
	}
	n := t.factor()
	for !isClosed && t.atFactor() && t.continuesArgument(name, n, first) {
		n = binary(n, "*", t.factor()).placed(t.since(first))
	}
	if !isClosed && t.at("/") && t.dividesArgument(name, n, first) {
		t.next++
		n = binary(n, "/", t.divisor(n)).placed(t.since(first))
	}
	return n
}

// continuesArgument settles whether the next factor belongs to the argument n.
func (t *tex) continuesArgument(name string, n *node, first int) bool {
	next, last := t.peek(), t.tokens[t.next-1]
	if next.kind == wordToken || next.kind == differentialToken || next.kind == digitToken || next.gap > thinGap ||
		t.atOperator() || t.atLetterFunction() || t.atDerivative() || t.at(`\dots`, `\binom`, `\dv`, `\partial`) || strings.HasPrefix(next.text, `\begin `) {
		return false
	}
	isCoefficient := !slices.ContainsFunc(n.free(), func(name string) bool { return !among(name, integerLetters+" pi i") })
	isAngle := among(last.text, "theta vartheta phi varphi")
	subject := "the factor after " + t.quote(t.extentOf(stretch{max(0, first-1), t.next}))
	const in, out = "belongs to the argument", "is outside the function"
	switch isPlain := next.kind == letterToken || among(next.text, texAccents); {
	case next.gap == thinGap && !(isCoefficient && isTrigonometric(name)):
		return !t.usually(subject, out, in)
	case isCoefficient && isTrigonometric(name):
		return true
	case !isPlain && !(isTrigonometric(name) && among(last.text, "a b c p q omega lambda kappa mu nu")):
		return !t.usually(subject, out, in)
	case !isPlain || isAngle:
		return t.whether(!isPlain && !t.mentionsAhead(t.next, last.text, true), subject, in, out)
	case next.gap == blankGap && len(last.text) == 1 && last.kind == letterToken:
		return t.whether(!n.mentions(next.text), subject, in, out)
	}
	return t.usually(subject, in, out)
}

// dividesArgument settles whether the slash that comes next belongs to the argument n.
func (t *tex) dividesArgument(name string, n *node, first int) bool {
	divisor := t.token(t.next + 1)
	if divisor.kind != digitToken && divisor.kind != letterToken || n.mentions(divisor.text) {
		return false
	}
	likely := isTrigonometric(name) && t.peek().gap == noGap && (divisor.kind == digitToken || n.mentions("pi"))
	return t.whether(likely, "the slash after "+t.quote(t.extentOf(stretch{max(0, first-1), t.next})), "belongs to the argument", "divides the function")
}

// isHypergeometric reports whether a word is such as 2F1, as the scanner writes {}_2F_1.
func isHypergeometric(word string) bool {
	return len(word) == 3 && isDigit(rune(word[0])) && word[1] == 'F'
}

func (t *tex) hypergeometric() *node {
	first, name := t.next, t.advance().text
	s := t.scripts()
	if !t.at("(", "[") {
		panic(t.unexpected("the arguments of the hypergeometric function"))
	}
	args := t.expressions(t.parameters(t.inside()))
	upper, lower := int(name[0]-'0'), int(name[2]-'0')
	if len(args) != upper+lower+1 {
		panic(t.errorAt(t.since(first), "%s takes %d arguments, but has %d here", name, upper+lower+1, len(args)))
	}
	t.has |= Special
	return t.applied(s, args, first, func(args []*node) *node {
		if short := "hyp" + strings.ToLower(name); among(short, "hyp0f1 hyp1f1 hyp2f1 hyp3f2") {
			return call(short, args...)
		}
		return call("hyper", build(listNode, "", args[:upper]...), build(listNode, "", args[upper:upper+lower]...), args[upper+lower])
	})
}

// parameters returns the arguments of a hypergeometric function, in a row or in
// two lines. A dash stands for none.
func (t *tex) parameters(s stretch) (parts []stretch) {
	defer t.descend()()
	for _, part := range t.split(s, ",", ";", "|", `\atop`, `\\`, "&") {
		if part.len() == 0 || part.len() == 1 && t.tokens[part.from].text == "-" {
			continue
		}
		if t.isStack(part) {
			part.from++
			for _, line := range []stretch{{part.from, t.after(part.from)}, {t.after(part.from), part.to}} {
				parts = append(parts, t.parameters(line)...)
			}
			continue
		}
		opener, inside := t.tokens[part.from].text, stretch{part.from + 1, part.to - 1}
		isStack := t.isGroup(part, opener) && (strings.HasPrefix(opener, `\begin `) || opener == "<." || t.search(inside, `\atop`, ",", `\\`) >= 0)
		if isStack {
			parts = append(parts, t.parameters(inside)...)
		} else {
			parts = append(parts, part)
		}
	}
	return parts
}

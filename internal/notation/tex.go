package notation

import (
	"slices"
	"strings"
)

// tex is the grammar of LaTeX. Its brackets are paired before it starts, so it
// can look ahead over a group, and parse any stretch of tokens on its own.
type tex struct {
	*reader
	tokens    []token
	next, end int // the stretch being parsed
	bars      int // how many plain | are open in it

	isBelowSum bool // the conditions being parsed say what an index runs over

	bound    []string        // by the sums, integrals and limits around the next token
	alone    map[string]bool // what standsAlone has found
	variable string          // of the last integral or derivative, which a bar may use
}

// stretch is the tokens from..to-1.
type stretch struct{ from, to int }

func (s stretch) len() int { return s.to - s.from }

func newTeX(r *reader) *tex {
	tokens := scanTeX(r)
	return &tex{reader: r, tokens: tokens, end: len(tokens), alone: map[string]bool{}}
}

// token returns that at a place, or an end token past the stretch.
func (t *tex) token(k int) token {
	switch {
	case 0 <= k && k < t.end:
		return t.tokens[k]
	case k >= 0 && t.end < len(t.tokens):
		return token{extent: t.tokens[t.end].extent, mate: k}
	}
	end := len(strings.TrimSpace(t.source.Text))
	return token{extent: extent{end, end}, mate: k}
}

func (t *tex) peek() token             { return t.token(t.next) }
func (t *tex) at(texts ...string) bool { return slices.Contains(texts, t.peek().text) }
func (t *tex) atEnd() bool             { return t.next >= t.end }

func (t *tex) advance() token {
	t.next++
	return t.token(t.next - 1)
}

func (t *tex) accept(texts ...string) bool {
	found := t.at(texts...)
	if found {
		t.next++
	}
	return found
}

// after returns the place that follows the token or the group at k.
func (t *tex) after(k int) int { return max(k, t.token(k).mate) + 1 }

// inside passes over the group that comes next, and returns what it holds.
func (t *tex) inside() stretch {
	s := stretch{t.next + 1, t.peek().mate}
	t.next = s.to + 1
	return s
}

func (t *tex) extentOf(s stretch) extent {
	if s.len() <= 0 || s.to > len(t.tokens) {
		return t.token(s.from).extent
	}
	return extent{t.tokens[s.from].start, t.tokens[s.to-1].end}
}

// since returns the text from a token to the last one read.
func (t *tex) since(first int) extent { return t.extentOf(stretch{first, t.next}) }

// within runs parse on a stretch, all of which it must read.
func (t *tex) within(s stretch, parse func()) {
	defer t.descend()()
	next, end, bars := t.next, t.end, t.bars
	t.next, t.end, t.bars = s.from, s.to, 0
	parse()
	if !t.atEnd() {
		panic(t.unexpected("an operator"))
	}
	t.next, t.end, t.bars = next, end, bars
}

// search returns the first place in s, outside any group, of one of the texts, or -1.
func (t *tex) search(s stretch, texts ...string) int {
	for k := s.from; k < s.to; k = max(k, t.tokens[k].mate) + 1 {
		if slices.Contains(texts, t.tokens[k].text) {
			return k
		}
	}
	return -1
}

// split cuts s at the separators that stand outside any group.
func (t *tex) split(s stretch, separators ...string) (parts []stretch) {
	for k := t.search(s, separators...); k >= 0; k = t.search(s, separators...) {
		parts, s.from = append(parts, stretch{s.from, k}), k+1
	}
	return append(parts, s)
}

// isGroup reports whether s is one group with that opening bracket.
func (t *tex) isGroup(s stretch, opener string) bool {
	return s.len() > 1 && t.tokens[s.from].text == opener && t.tokens[s.from].mate == s.to-1
}

func (t *tex) unexpected(want string) error {
	next := t.peek()
	switch construct := notUnderstood(next.text); {
	case t.atEnd():
		return t.errorAt(next.extent, "expected %s, but found nothing", want)
	case construct != "":
		return t.errorAt(next.extent, "%s is not understood: it is %s", t.quote(next.extent), construct)
	case next.kind == wordToken:
		return t.errorAt(next.extent, "the word %s is not understood", next.text)
	case next.kind == symbolToken && len(leadingLetters(strings.TrimPrefix(next.text, `\`))) > 1 && !isTeXRelation(next.text) && !startsFactor(next):
		return t.errorAt(next.extent, "the command %s is not understood", next.text)
	}
	return t.errorAt(next.extent, "expected %s, but found %s", want, t.quote(next.extent))
}

// expression parses a whole stretch.
func (t *tex) expression(s stretch) (n *node) {
	if k := t.search(s, `\over`, `\choose`, `\brack`, `\brace`); k >= 0 {
		return stacked(t.tokens[k].text, t.expression(stretch{s.from, k}), t.expression(stretch{k + 1, s.to})).placed(t.extentOf(s))
	}
	if t.search(s, "else", "otherwise") > t.search(s, "if") && t.search(s, "if") >= 0 {
		return t.casesInLine(s)
	}
	t.within(s, func() { n = t.sum(nil) })
	return n
}

// stacked returns what one expression above another means, by the command that stacks them.
func stacked(command string, top, bottom *node) *node {
	switch command {
	case `\choose`, "(":
		return call("binomial", top, bottom)
	case `\brack`, "[":
		return call("abs", call("stirling1", top, bottom))
	case `\brace`, `\{`:
		return call("stirling2", top, bottom)
	}
	return binary(top, "/", bottom).inBrackets()
}

func (t *tex) atSign() bool { return t.at("+", "-", `\pm`, `\mp`) }

// sum parses terms, for as long as goesOn allows if it is given.
func (t *tex) sum(goesOn func() bool) *node {
	first := t.next
	var terms []operand
	for terms == nil || t.atSign() && (goesOn == nil || goesOn()) || t.at(`\dots`) {
		start, op := t.next, "+"
		if t.at("+", "-") && (terms != nil || t.at("+") || t.token(start+1).text == `\dots`) {
			op = t.advance().text
		} else if terms != nil && t.at(`\pm`, `\mp`) {
			op = map[string]string{`\pm`: "+", `\mp`: "-"}[t.advance().text]
			terms = append(terms, operand{op, times(t.plusMinus(t.tokens[start].extent), t.term(nil))})
			continue
		}
		terms = append(terms, operand{op, t.term(nil)})
		if t.atEvaluationBar() {
			terms = t.evaluatedTerms(terms, first)
		}
	}
	sum := t.withoutDots(terms, "sum", t.since(first))
	if len(terms) == 1 {
		return sum
	}
	return sum.placed(t.since(first))
}

// term parses a product with its signs, up to where stops says, if it is given.
func (t *tex) term(stops func() bool) *node {
	defer t.descend()()
	first := t.next
	if !t.atSign() {
		return t.product(stops)
	}
	sign, n := t.advance().text, t.term(stops)
	if sign == `\pm` || sign == `\mp` {
		n = times(t.plusMinus(t.tokens[first].extent), n)
	}
	if sign == "-" || sign == `\mp` {
		n = negated(n, t.tokens[first].start)
	}
	return n.placed(t.since(first))
}

func (t *tex) product(stops func() bool) *node {
	first := t.next
	factors := []operand{{"*", t.factor()}}
	for stops == nil || !stops() {
		switch {
		case t.accept("*"):
			factors = append(factors, operand{"*", t.signedFactor()})
		case t.accept("/", `\div`):
			factors = append(factors, operand{"/", t.divisor(factors[len(factors)-1].node)})
		case t.accept(`\mod`):
			factors = []operand{{"*", call("mod", t.withoutDots(factors, "prod", t.since(first)), t.factor())}}
		case t.atFactor():
			factors = append(factors, operand{"*", t.factor()})
		default:
			stops = func() bool { return true }
		}
	}
	if len(factors) == 1 {
		return factors[0].node
	}
	// A differential leaves a 1 without a place.
	factors = slices.DeleteFunc(factors, func(f operand) bool { return f.equals(1) && f.at.isEmpty() })
	if len(factors) == 0 {
		return integer(1)
	}
	return t.withoutDots(factors, "prod", t.since(first)).placed(t.since(first))
}

func (t *tex) signedFactor() *node {
	defer t.descend()()
	first := t.next
	if t.accept("-") {
		return negative(t.signedFactor()).placed(t.since(first))
	}
	return t.factor()
}

// atFactor reports whether a factor follows without a sign before it.
func (t *tex) atFactor() bool {
	next := t.peek()
	switch {
	case next.text == "|":
		return t.bars == 0 && !t.atEvaluationBar()
	case next.text == `\dots`:
		// In 1 + 2 + 3 \dots + n the dots stand for terms.
		return startsFactor(t.token(t.next+1)) || among(t.token(t.next+1).text, "* /") || t.next+1 >= t.end && t.hasNoSigns()
	case next.text == "_":
		return false
	}
	return startsFactor(next)
}

// hasNoSigns reports whether the side that ends with the stretch is one term.
func (t *tex) hasNoSigns() bool {
	for k := t.end - 1; k >= 0 && !isTeXRelation(t.tokens[k].text) && t.tokens[k].mate <= k; k = t.tokens[k].mate - 1 {
		if among(t.tokens[k].text, "+ -") {
			return false
		}
	}
	return true
}

// divisor parses what follows a slash. Factors that touch it, as in a/bc, usually
// belong to it.
func (t *tex) divisor(dividend *node) *node {
	first := t.next
	n := t.signedFactor()
	if !t.atFactor() || t.peek().gap >= thinGap || t.peek().kind == differentialToken || t.at(`\dots`) || t.atOperator() {
		return n
	}
	isFraction := dividend.kind == numberNode && n.kind == numberNode && !t.at("pi")
	likely := !(isFraction && t.peek().gap != noGap && dividend.equals(1) && n.equals(2)) && (t.peek().kind != wordToken || n.kind == callNode)
	if !t.whether(likely, "what follows /"+t.quote(t.since(first)), "is under the slash", "is a factor of the quotient") {
		return n
	}
	for t.atFactor() && t.peek().gap < thinGap && t.peek().kind != differentialToken && !t.atOperator() {
		n = binary(n, "*", t.factor())
	}
	return n.placed(t.since(first))
}

// atOperator reports whether a sum, a product, an integral or a limit comes next.
func (t *tex) atOperator() bool { return t.at(`\sum`, `\prod`, `\int`, `\lim`) }

// factor parses an operand with its powers and factorials.
func (t *tex) factor() *node {
	defer t.descend()()
	first := t.next
	n := t.operand()
	if only := t.tokens[first]; t.next == first+1 && only.kind != differentialToken && only.kind != wordToken && !only.inner.isEmpty() {
		n = n.placed(only.inner)
	}
	if t.tokens[first].kind != differentialToken {
		n = n.enclosed(t.since(first))
	}
	return t.suffixed(n, first)
}

func (t *tex) suffixed(n *node, first int) *node {
	for {
		switch {
		case t.at("!") && t.token(t.next+1).text == "!":
			t.next += 2
			n = call("fac2", n)
		case t.accept("!"):
			n = call("factorial", n)
		case t.accept(`\%`):
			n = binary(n, "/", integer(100)).inBrackets()
		case n.kind == numberNode && t.accept(`\circ`, `\degree`):
			n = inDegrees(n)
		case t.at("^", "_", "'"):
			n = t.scripted(n, t.scripts(), first)
		default:
			return n
		}
		n = n.placed(t.since(first))
	}
}

func inDegrees(n *node) *node {
	return binary(binary(n, "*", constant("pi")), "/", integer(180)).inBrackets()
}

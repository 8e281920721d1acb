package notation

import (
	"slices"
	"strings"
)

// letter parses a letter with its accents and scripts: a variable, a constant or
// a function.
func (t *tex) letter() *node {
	first := t.next
	if n := t.conjugate(); n != nil {
		return n
	}
	name := t.accented()
	if t.atOrder(name) {
		return build(orderNode, name[:1], t.expression(t.inside()))
	}
	if name == "d" {
		t.refuseDifferential(first)
	}
	if name == "Delta" && t.peek().kind == letterToken && t.peek().gap < thinGap && !t.isVariable(name) &&
		t.usually(`\Delta before a letter`, "is part of its name", "is a factor") {
		name += "_" + t.advance().text
	}
	s := t.scripts()
	if n := t.knownLetter(name, s, first); n != nil {
		return n
	}
	if s.primes > 0 {
		primed := name + "_" + strings.Repeat("p", s.primes-1) + "prime"
		if !t.isDeclared(primed) && (among(name, functionLetters+" u v w y") || slices.Contains(t.Defined, name) || t.at("(") || s.primes > 1) {
			panic(t.unknownFunction(t.since(first), name))
		}
		name = primed
	}
	if t.isGroup(s.sup, "(") && t.tokens[s.sup.from-1].text == "{" && (s.sup.len() == 3 || s.sub.len() > 0) && !t.isVariable(name) && name != "e" {
		panic(t.errorAt(t.since(first), "a superscript in brackets, as of a derivative or a label, is not understood on %s", name))
	}
	if strings.HasSuffix(name, "_cal") && t.at("(", "[", `\{`) && !t.isVariable(name) {
		panic(t.unknownFunction(t.since(first), name)) // a transform, as a rule
	}
	n := variable(name)
	if s.sub.len() > 0 {
		n = build(subscriptNode, name, t.subscripts(s.sub)...)
	} else if t.tokens[first].upright && among(name, "e i") {
		n = constant(name)
	}
	if s.sup.len() > 0 {
		// In f^2(x) and F_1^p(0), one symbol in brackets is an argument.
		isApplied := t.at("(") && t.peek().mate == t.next+2 && t.peek().gap < thinGap
		if isApplied && (s.sub.len() > 0 || among(name, functionLetters)) {
			t.requireFactor(n, first)
		}
		n = n.placed(t.extentOf(stretch{first, first + 1}))
		if s.sub.len() > 0 || t.tokens[first].kind != letterToken {
			n = n.placed(extent{})
		}
		return t.raised(n, s.sup)
	}
	if (t.at("(") || t.atElement()) && t.peek().gap < thinGap {
		t.requireFactor(n, first)
	}
	return n
}

// atElement reports whether square brackets follow that hold no more than an index, as in x[n] or x[n - 1].
func (t *tex) atElement() bool {
	if !t.at("[") {
		return false
	}
	inside := t.tokens[t.next+1 : t.peek().mate]
	return len(inside) == 1 && inside[0].kind == letterToken ||
		len(inside) == 3 && among(inside[0].text, "n k") && among(inside[1].text, "+ -")
}

// accented reads a letter, and returns its name with those of its accents.
func (t *tex) accented() (name string) {
	defer t.descend()()
	first := t.next
	next := t.advance()
	if next.kind == letterToken {
		return next.text
	}
	if !among(next.text, texAccents) {
		panic(t.errorAt(t.since(max(0, first-2)), "an accent or a font is understood on one letter alone"))
	}
	t.within(t.argument(), func() {
		name = t.accented()
		if t.at("_") {
			name = build(subscriptNode, name, t.subscripts(t.script())...).name()
		}
	})
	switch next.text {
	case `\dot`, `\ddot`:
		if !t.isDeclared(name + "_" + next.text[1:]) {
			panic(t.unknownFunction(t.since(first), name))
		}
	case `\vec`, `\hat`, `\mathbf`:
		t.has |= Operator
	case `\overline`:
		return name + "_bar"
	}
	return name + "_" + strings.TrimPrefix(next.text[1:], "math")
}

// conjugate parses a bar over an expression, or over a letter that may be
// complex. Over another letter it is part of the name.
func (t *tex) conjugate() *node {
	first := t.next
	if !t.accept(`\bar`, `\overline`) {
		return nil
	}
	s := t.argument()
	if s.len() == 1 && t.tokens[s.from].kind == letterToken {
		name := t.tokens[s.from].text
		count := 0
		for k, other := range t.tokens {
			if other.text == name && (k == 0 || !among(t.tokens[k-1].text, `\bar \overline`)) {
				count++
			}
		}
		likely := among(name, "z w zeta i pi") || t.isVariable(name)
		if count == 0 && !likely || t.isDeclared(name+"_bar") || !t.whether(likely, "the bar over "+name, "is the conjugate", "makes another variable") {
			t.next = first
			return nil
		}
		if t.at("_") {
			return call("conj", build(subscriptNode, name, t.subscripts(t.script())...))
		}
	}
	return call("conj", t.expression(s))
}

func (t *tex) atOrder(name string) bool {
	return among(name, "O o O_cal") && t.at("(") && !t.isVariable(name)
}

// refuseDifferential fails on a dx that no integral has taken.
func (t *tex) refuseDifferential(d int) {
	isDifferential := t.tokens[d].upright || among(t.peek().text, "x y z t u v r s theta phi tau") && !t.isVariable("d") && !t.standsAlone("d")
	if isDifferential {
		panic(t.errorAt(t.extentOf(stretch{d, min(d+2, t.end)}), "a differential is not understood outside an integral or a derivative"))
	}
}

// standsAlone reports whether a letter is somewhere used as a plain number: with
// no subscript, prime or bracket after it, and for d with no letter.
func (t *tex) standsAlone(name string) bool {
	if known, ok := t.alone[name]; ok {
		return known
	}
	t.alone[name] = false
	for k, here := range t.tokens {
		if here.kind != letterToken || here.text != name {
			continue
		}
		after := func(k int) token { return t.tokens[min(k, len(t.tokens)-1)] }
		next := after(k + 1)
		if next.text == "^" && k+2 < len(t.tokens) {
			next = after(max(k+2, t.tokens[k+2].mate) + 1)
		}
		isHead := among(next.text, "( [ _ '") || name == "d" && next.kind == letterToken
		if !isHead || k == len(t.tokens)-1 {
			t.alone[name] = true
			break
		}
	}
	return t.alone[name]
}

// functionLetters are those that usually name a function.
const functionLetters = "f g h F G H phi varphi psi Phi Psi chi delta Theta"

// requireFactor fails unless the letter n, which a bracket follows, may be a factor.
func (t *tex) requireFactor(n *node, first int) {
	s := stretch{t.next + 1, t.peek().mate}
	name, letter := n.name(), n.text
	isNumber := t.isVariable(name) || n.kind != subscriptNode && among(name, "pi e i")
	if t.search(s, ",", ";") >= 0 && t.search(s, `\begin matrix`) < 0 {
		panic(t.unknownFunction(t.extentOf(stretch{first, s.to + 1}), name))
	}
	if isNumber {
		return
	}
	isPlain := s.len() == 1 || s.len() == 3 && t.tokens[s.from+1].text == "_"
	isAlone := n.kind == nameNode && t.standsAlone(letter)
	isMultiple := isAlone && !among(letter, functionLetters+" u v x y") && (t.tokens[s.from].kind == digitToken || t.tokens[s.from].text == letter)
	if isPlain && !isMultiple || !isAlone && among(letter, functionLetters) {
		panic(t.unknownFunction(t.extentOf(stretch{first, s.to + 1}), name))
	}
	if !isAlone {
		t.has |= GuessedProduct
		t.warnings = append(t.warnings, t.errorAt(t.extentOf(stretch{first, s.to + 1}), "%s is no known function, so this is read as a product", name))
	}
}

// subscripts parses the indices in a subscript. A word or a sign there is a label.
func (t *tex) subscripts(s stretch) (indices []*node) {
	tokens := t.tokens[s.from:s.to]
	letters := 0
	for _, here := range tokens {
		if here.kind == letterToken && !t.isVariable(here.text) {
			letters++
		}
	}
	isLabel := !endsOperand(tokens[len(tokens)-1]) || tokens[0].text == `\infty` || t.digitsAt(s.from) > 1 && tokens[0].text == "0" ||
		len(tokens) > 2 && letters >= len(tokens)-1 && t.search(s, ",", "+", "-") < 0 ||
		slices.ContainsFunc(tokens, func(here token) bool { return here.upright || here.kind == wordToken && len(tokens) == 1 })
	if isLabel {
		label := ""
		for _, here := range tokens {
			label += nameOfSymbol(here.text)
		}
		return []*node{build(opaqueNode, label)}
	}
	for _, part := range t.split(s, ",") {
		indices = append(indices, t.expression(part))
	}
	return indices
}

func (t *tex) expressions(parts []stretch) (nodes []*node) {
	for _, part := range parts {
		nodes = append(nodes, t.expression(part))
	}
	return nodes
}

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
	if t.isGroup(s.sup, "(") && t.tokens[s.sup.from-1].text == "{" && s.sup.len() == 3 && !t.isVariable(name) && name != "e" {
		panic(t.errorAt(t.since(first), "a superscript in brackets, as of a derivative or a label, is not understood on %s", name))
	}
	n := variable(name)
	if s.sub.len() > 0 {
		n = build(subscriptNode, name, t.subscripts(s.sub)...)
	} else if t.tokens[first].upright && among(name, "e i") {
		n = constant(name)
	}
	if s.sup.len() > 0 {
		n = n.placed(t.extentOf(stretch{first, first + 1}))
		if s.sub.len() > 0 || t.tokens[first].kind != letterToken {
			n = n.placed(extent{})
		}
		return t.raised(n, s.sup)
	}
	if t.at("(") && t.peek().gap < thinGap {
		t.requireFactor(n, first)
	}
	return n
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
		isHead := among(next.text, "( _ '") || name == "d" && next.kind == letterToken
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
	if isPlain && (!isAlone || among(letter, functionLetters+" u v y")) || !isAlone && among(letter, functionLetters) {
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
	isLabel := !endsOperand(tokens[len(tokens)-1]) || tokens[0].text == `\infty` || len(tokens) > 2 && letters >= len(tokens)-1 && t.search(s, ",", "+", "-") < 0 ||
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

// knownLetter parses a letter that is the user's function, or a special function
// or number in its usual symbol. For any other it returns nil.
func (t *tex) knownLetter(name string, s scripts, first int) *node {
	var arguments []stretch
	if t.at("(") || t.at("[", `\{`) && (name == "Gamma" || t.hasFunction(name)) {
		arguments = t.splitArguments(stretch{t.next + 1, t.peek().mate})
	}
	if n := t.ownFunction(name, s, arguments, first); n != nil {
		return n
	}
	if s.sub.len() == 1 && hasConvention(LaTeX, name+"_"+t.tokens[s.sub.from].text) {
		name, s.sub = name+"_"+t.tokens[s.sub.from].text, stretch{}
	}
	if t.isVariable(name) || !hasConvention(LaTeX, name) || t.standsAlone(name) && (s.sub.len() > 0 || arguments != nil) && !among(name, "gamma phi varphi G") {
		return nil
	}
	var indices []*node
	if s.sub.len() > 0 {
		indices = t.subscripts(s.sub)
		if t.isDeclared(build(subscriptNode, name, indices...).name()) || indices[0].kind == opaqueNode {
			return nil
		}
	}
	if name == "delta" && len(indices) == 1 && indices[0].is(binaryNode, "*") {
		indices = indices[0].kids
	}
	// A symbol with its arguments comes before the same one as a factor, but B_n(n + 1) may be either.
	shapes := [][]stretch{arguments}
	if len(arguments) == 1 && arguments[0].len() > 1 {
		shapes = append(shapes, nil)
	}
	for _, arguments := range shapes {
		for _, sup := range []stretch{s.sup, {}} {
			upper := t.upperIndices(sup)
			if upper == nil && sup.len() > 0 && among(name, "P Q L C") && s.sub.len() > 0 && t.isUpperIndex(name, sup, arguments) {
				upper = []stretch{sup}
			}
			if sup.len() > 0 && upper == nil {
				continue
			}
			rules := conventionsOfShape(name, len(indices), len(upper), len(arguments))
			if len(rules) == 0 || s.primes > 0 && arguments == nil {
				continue
			}
			if among(name, "F E S s C") && len(arguments) == 2 && t.tokens[arguments[0].to].text != "|" && !t.isUsualPair(name, arguments) {
				return nil
			}
			if rules[0].doubtful && len(arguments) < 2 && s.primes == 0 && !t.isSpecial(name, rules[0], indices, arguments) {
				return nil
			}
			if sup.len() > 0 {
				s.sup = stretch{}
			}
			if arguments != nil {
				t.next = t.after(t.next)
			}
			t.has |= Special
			return t.applied(s, t.expressions(arguments), first, func(args []*node) *node {
				return t.apply(name, marked(indices, t.expressions(upper), args), t.since(first))
			})
		}
	}
	return nil
}

// isUsualPair reports whether two arguments are those of an elliptic integral, or
// else integers. F(x, y) is any function.
func (t *tex) isUsualPair(name string, arguments []stretch) bool {
	second := t.expression(arguments[1]).free()
	if among(name, "F E") {
		return slices.Contains(second, "k") || slices.Contains(second, "m")
	}
	return !slices.ContainsFunc(second, func(name string) bool { return !among(name, integerLetters+" i r") })
}

// isSpecial settles whether a symbol that is often a plain variable has its special meaning.
func (t *tex) isSpecial(name string, rule *convention, indices []*node, arguments []stretch) bool {
	likely := true
	switch {
	case len(indices) > 0 && arguments == nil:
		if slices.ContainsFunc(indices[0].free(), func(index string) bool { return !t.isVariable(index) && !among(index, integerLetters+" i p q r") }) {
			return false
		}
		likely = t.hasSymbolicIndex(name) && among(name, "B F H L")
	case arguments != nil:
		// φ(n) is Euler's function, but φ(x) is not.
		pattern, _ := rule.trees()
		isInteger := func(name string) bool { return among(name, integerLetters+" d p") || slices.Contains(t.Integers, name) }
		if pattern[len(pattern)-1].is(nameNode, "n") && slices.ContainsFunc(t.expression(arguments[0]).free(), func(name string) bool { return !isInteger(name) }) {
			return false
		}
	case name != "gamma":
		likely = false
	default:
		likely = slices.ContainsFunc(t.tokens, func(t token) bool { return among(t.text, `Gamma psi zeta log ln \lim \int \sum \prod`) }) &&
			!slices.ContainsFunc(t.tokens, func(t token) bool { return among(t.text, "alpha beta") })
	}
	if likely {
		return t.usually(name, "is "+rule.meaning, "is a variable")
	}
	return !t.usually(name, "is a variable", "is "+rule.meaning)
}

// hasSymbolicIndex reports whether a letter somewhere has more than a digit below it.
func (t *tex) hasSymbolicIndex(name string) bool {
	for k := range len(t.tokens) - 2 {
		if t.tokens[k].text == name && t.tokens[k+1].text == "_" && t.tokens[k+2].kind != digitToken {
			return true
		}
	}
	return false
}

// isUpperIndex settles whether the superscript of such as P_n^m is an index.
func (t *tex) isUpperIndex(name string, sup stretch, arguments []stretch) bool {
	if sup.len() == 1 && t.tokens[sup.from].text == "2" && arguments != nil && name != "C" {
		return t.whether(false, "the 2 above "+name, "is an index", "is a square")
	}
	return true
}

// upperIndices returns those of a superscript such as (a, b), or nil for a power.
func (t *tex) upperIndices(sup stretch) []stretch {
	if !t.isGroup(sup, "(") {
		return nil
	}
	return t.split(stretch{sup.from + 1, sup.to - 1}, ",")
}

func (t *tex) expressions(parts []stretch) (nodes []*node) {
	for _, part := range parts {
		nodes = append(nodes, t.expression(part))
	}
	return nodes
}

// ownFunction parses a call of one of the user's functions, or returns nil.
func (t *tex) ownFunction(name string, s scripts, arguments []stretch, first int) *node {
	if len(t.Functions) == 0 || slices.Contains(t.bound, name) {
		return nil
	}
	var indices []*node
	if s.sub.len() > 0 {
		indices = t.subscripts(s.sub)
	}
	heads := []Function{{name, len(indices), len(arguments)}, {name, len(indices), 0}}
	if indices != nil {
		heads = slices.Insert(heads, 0, Function{build(subscriptNode, name, indices...).name(), 0, len(arguments)})
	}
	for _, head := range heads {
		if head.Subscripts+head.Args == 0 || !slices.Contains(t.Functions, head) || head.Args == 0 && s.primes > 0 {
			continue
		}
		if head.Args > 0 {
			t.next = t.after(t.next)
		}
		if s.sup.len() == 2 && t.tokens[s.sup.from].text == "-" && t.tokens[s.sup.from+1].text == "1" && head.Args > 0 {
			panic(t.errorAt(t.since(first), "the inverse of the function %s is not understood", name))
		}
		return t.applied(s, t.expressions(arguments[:head.Args]), first, func(args []*node) *node {
			return call(head.Name, slices.Concat(indices[:head.Subscripts], args)...)
		})
	}
	return nil
}

// applied returns a function at its arguments, with the primes and the superscript
// of its name. A derivative is taken by the last argument, but for ζ(s, a) and θ(z, q).
func (t *tex) applied(s scripts, args []*node, first int, value func(args []*node) *node) *node {
	var order *node
	if s.primes > 0 {
		order = integer(s.primes)
	} else if upper := t.upperIndices(s.sup); len(upper) == 1 && len(args) > 0 {
		order, s.sup = t.expression(upper[0]), stretch{}
	}
	if order == nil {
		return t.raised(value(args), s.sup)
	}
	if len(args) == 0 {
		panic(t.errorAt(t.since(first), "this derivative has no argument"))
	}
	place := len(args) - 1
	if among(t.tokens[first].text, "zeta theta vartheta") {
		place = 0
	}
	with := func(argument *node) *node { return value(slices.Replace(slices.Clone(args), place, place+1, argument)) }
	point, name := args[place], args[place].text
	isOwn := point.kind == nameNode && !among(name, "pi e i") && !with(integer(0)).mentions(name) && !order.mentions(name)
	if isOwn {
		return t.raised(derivative(value(args), name, order), s.sup)
	}
	name = t.fresh("t", "u", "s")
	return t.raised(valueAt(derivative(with(variable(name)), name, order), name, point), s.sup)
}

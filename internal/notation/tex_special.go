package notation

import "slices"

// Letters that are functions: the special ones in their usual symbols, and the user's own.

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
	if len(arguments) == 1 && arguments[0].len() > 1 && (indices != nil || name == "gamma") {
		shapes = append(shapes, nil)
		isEither := conventionsOfShape(name, len(indices), 0, 0) != nil && conventionsOfShape(name, len(indices), 0, 1) != nil
		if isEither && !t.usually("the bracket after "+name, "is its argument", "is a factor") {
			shapes = shapes[1:]
		}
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
		isLabelled := head.Subscripts > 0 && indices[0].kind == opaqueNode
		if isLabelled || head.Subscripts+head.Args == 0 || !slices.Contains(t.Functions, head) || head.Args == 0 && s.primes > 0 {
			continue
		}
		if head.Args > 0 {
			t.next = t.after(t.next)
		}
		if s.sup.len() == 2 && t.tokens[s.sup.from].text == "-" && t.tokens[s.sup.from+1].text == "1" && head.Args > 0 {
			panic(t.errorAt(t.since(first), "the inverse of the function %s is not understood", name))
		}
		args, value := t.expressions(arguments[:head.Args]), func(args []*node) *node {
			return call(head.Name, slices.Concat(indices[:head.Subscripts], args)...)
		}
		// Some write f^n(x) for the nth derivative.
		if s.sup.len() == 1 && s.primes == 0 && len(args) == 1 && t.tokens[s.sup.from].kind != symbolToken &&
			!t.usually("a superscript on "+name, "is a power", "counts derivatives") {
			return t.derivativeAt(t.expression(s.sup), args, first, value)
		}
		return t.applied(s, args, first, value)
	}
	return nil
}

// applied returns a function at its arguments, with the primes and the superscript
// of its name.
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
	return t.raised(t.derivativeAt(order, args, first, value), s.sup)
}

// derivativeAt differentiates a function by its last argument, but ζ(s, a) and θ(z, q) by their first.
func (t *tex) derivativeAt(order *node, args []*node, first int, value func(args []*node) *node) *node {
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
		return derivative(value(args), name, order)
	}
	name = t.fresh("t", "u", "s")
	return valueAt(derivative(with(variable(name)), name, order), name, point)
}

package notation

import (
	"math"
	"slices"
)

// An antiderivative and an O(…) have no value. A chain that holds one is turned
// into a chain of values that says the same.

// restated returns the chain as the formula language can say it.
func (r *reader) restated(c chain) chain {
	for _, side := range c.sides {
		if dots := side.find(func(n *node) bool { return n.kind == dotsNode }); dots != nil {
			panic(r.errorAt(dots.at, "these dots are not understood"))
		}
	}
	if r.truncated {
		c.relations = slices.Clone(c.relations)
		for k, relation := range c.relations {
			if relation == Equal {
				c.relations[k] = Approx
			}
		}
	}
	for _, kind := range []kind{antiderivativeNode, orderNode} {
		var found *node
		for _, side := range slices.Backward(c.sides) {
			if n := side.find(func(n *node) bool { return n.kind == kind }); n != nil {
				found = n
			}
		}
		switch {
		case found == nil:
		case len(c.sides) == 1 || slices.ContainsFunc(c.relations, func(relation Relation) bool { return !among(string(relation), "= ~= ~") }):
			panic(r.errorAt(found.at, "this has no value of its own, and is understood only in an equation"))
		case kind == antiderivativeNode:
			c.sides = slices.Clone(c.sides)
			for k, side := range c.sides {
				c.sides[k] = r.differentiatedSide(side, found.kids[0].text)
			}
		default:
			c = r.expanded(c)
		}
	}
	return c
}

// differentiatedSide returns the derivative of a side. Its antiderivatives give
// their integrands, and a constant of integration drops out.
func (r *reader) differentiatedSide(side *node, name string) *node {
	var plain, integrands []operand
	for _, term := range side.terms() {
		switch {
		case term.holds(antiderivativeNode):
			integrands = append(integrands, operand{term.op, r.integrandOf(term.node, name)})
		case term.kind != nameNode || term.text == name || slices.Contains(r.Defined, term.text):
			plain = append(plain, term)
		}
	}
	isConstant := !side.holds(antiderivativeNode) && !side.mentions(name) && !slices.ContainsFunc(side.free(), func(name string) bool { return slices.Contains(r.Defined, name) })
	if isConstant && slices.ContainsFunc(r.variablesOf(side), func(name string) bool { return !among(name, "C c const") }) {
		panic(r.errorAt(side.outer, "this side does not hold %s, the variable of the antiderivative", name))
	}
	if plain != nil {
		integrands = slices.Insert(integrands, 0, operand{"+", derivative(joined(plain), name, nil)})
	}
	if integrands == nil {
		return integer(0)
	}
	return joined(integrands)
}

// integrandOf returns the derivative of a constant multiple of an antiderivative.
func (r *reader) integrandOf(n *node, name string) *node {
	switch {
	case n.kind == antiderivativeNode && n.kids[0].text != name:
		panic(r.errorAt(n.at, "antiderivatives by two variables, here %s and %s, are not understood", name, n.kids[0].text))
	case n.kind == antiderivativeNode && !n.kids[1].holds(antiderivativeNode):
		return n.kids[1].inBrackets()
	case n.is(unaryNode, "-"):
		return negative(r.integrandOf(n.kids[0], name))
	case n.is(binaryNode, "+", "-"):
		return r.differentiatedSide(n, name)
	case n.is(binaryNode, "*", "/") && !n.kids[1].mentions(name) && !n.kids[1].holds(antiderivativeNode):
		return binary(r.integrandOf(n.kids[0], name), n.text, n.kids[1])
	case n.is(binaryNode, "*") && !n.kids[0].mentions(name) && !n.kids[0].holds(antiderivativeNode):
		return binary(n.kids[0], "*", r.integrandOf(n.kids[1], name))
	}
	panic(r.errorAt(n.find(func(m *node) bool { return m.kind == antiderivativeNode }).at, "an antiderivative is understood only as a term, with a constant factor"))
}

// remainder is O(base^exponent), or o(…) if it is strict. The base is a
// variable, less the point around which it is expanded.
type remainder struct {
	base, exponent *node
	strict         bool
}

func (r *reader) remainder(order *node) remainder {
	base, exponent := order.kids[0], integer(1)
	for peeled := true; peeled; {
		switch {
		case base.is(binaryNode, "/") && base.kids[0].equals(1):
			base, exponent = base.kids[1], scaled(exponent, integer(-1))
		case base.is(binaryNode, "^"):
			base, exponent = base.kids[0], scaled(exponent, base.kids[1])
		case base.is(callNode, "sqrt"):
			base, exponent = base.kids[0], binary(exponent, "/", integer(2))
		case base.is(callNode, "abs"):
			base = base.kids[0]
		default:
			peeled = false
		}
	}
	isShifted := base.is(binaryNode, "+", "-") && base.kids[0].kind == nameNode && !base.kids[1].mentions(base.kids[0].text)
	if base.kind != nameNode && !isShifted || among(base.text, integerLetters) && real(point{}.rough(exponent)) > 0 {
		panic(r.errorAt(order.at, "this order is not understood: it must be a power of a small variable, or of 1/x for a large one"))
	}
	return remainder{base, exponent, order.text == "o"}
}

func scaled(x, by *node) *node {
	if form := linearForm(binary(x, "*", by)); form != nil {
		return form.node()
	}
	if x.equals(1) {
		return by
	}
	return binary(x, "*", by)
}

// reach is the greater, the more terms of an expansion a remainder vouches for.
func (rest remainder) reach() float64 {
	exponent := math.Abs(real(point{}.rough(rest.exponent)))
	if rest.strict {
		return exponent + 0.5
	}
	return exponent
}

// centre returns the variable of a remainder, and where its base is 0.
func (rest remainder) centre() (name string, at *node) {
	switch {
	case rest.base.is(binaryNode, "+"):
		return rest.base.kids[0].text, negative(rest.base.kids[1])
	case rest.base.is(binaryNode, "-"):
		return rest.base.kids[0].text, rest.base.kids[1]
	}
	return rest.base.text, integer(0)
}

// withoutRemainders returns n without them, and reports each as it bears on n.
func (r *reader) withoutRemainders(n *node, report func(remainder)) *node {
	switch {
	case !n.holds(orderNode):
		return n
	case n.kind == orderNode:
		report(r.remainder(n))
		return integer(0)
	case n.is(unaryNode, "-"):
		return n.withKids(r.withoutRemainders(n.kids[0], report))
	case n.is(binaryNode, "+", "-") && n.kids[1].kind == orderNode:
		report(r.remainder(n.kids[1]))
		return r.withoutRemainders(n.kids[0], report)
	case n.is(binaryNode, "+", "-"):
		return n.withKids(r.withoutRemainders(n.kids[0], report), r.withoutRemainders(n.kids[1], report))
	}
	fail := r.errorAt(n.outer, "a remainder is understood only in a term, with a factor that is a power or has a value other than 0")
	k := slices.IndexFunc(n.kids, func(kid *node) bool { return kid.holds(orderNode) })
	if !n.is(binaryNode, "*", "/") || n.kids[1-k].holds(orderNode) || k == 1 && n.text == "/" {
		panic(fail)
	}
	kids, factor := slices.Clone(n.kids), n.kids[1-k]
	kids[k] = r.withoutRemainders(kids[k], func(rest remainder) {
		name, centre := rest.centre()
		d, isPower := degree(factor, name)
		isLarge := real(point{}.rough(rest.exponent)) < 0
		switch value := (point{name: point{}.rough(centre)}).rough(factor); {
		case isPower && centre.equals(0) && d == math.Trunc(d):
			rest.exponent = shifted(rest.exponent, int(d)*map[string]int{"*": 1, "/": -1}[n.text])
			if real(point{}.rough(rest.exponent)) < 0 != isLarge {
				panic(fail)
			}
		case isLarge || value == 0 || !isRegular(factor, name, centre):
			panic(fail)
		}
		report(rest)
	})
	return n.withKids(kids...)
}

// expanded restates a chain with remainders. Where the sides are plainly
// analytic their Taylor coefficients must agree, and otherwise a limit must vanish.
func (r *reader) expanded(c chain) chain {
	var rest remainder
	var at extent
	sides := make([]*node, len(c.sides))
	for k, side := range c.sides {
		sides[k] = r.withoutRemainders(side, func(own remainder) {
			if rest.base != nil && !same(own.base, rest.base) {
				panic(r.errorAt(c.places[k], "remainders in two variables are not understood"))
			}
			if rest.base == nil || own.reach() < rest.reach() {
				rest, at = own, c.places[k]
			}
		})
	}
	name, centre := rest.centre()
	isLarge := real(point{}.rough(rest.exponent)) < 0
	relations := slices.Repeat([]Relation{Equal}, len(c.relations))
	if !isLarge && linearForm(rest.exponent) != nil && !slices.ContainsFunc(sides, func(side *node) bool { return mayBranch(side, name, centre) }) {
		return chain{r.coefficients(sides, rest, name, centre), c.places, relations}
	}
	if len(sides) > 2 {
		panic(r.errorAt(at, "a chain with such a remainder is not understood: check one step at a time"))
	}
	side, step := ">", -1
	if isLarge {
		side, centre, step = "", infinity(), 1
	}
	over := func(exponent *node) *node {
		n := binary(sides[0], "-", sides[1])
		if !exponent.equals(0) {
			n = binary(n, "/", binary(rest.base, "^", exponent))
		}
		return build(limitNode, side, variable(name), centre, n)
	}
	if rest.strict {
		return chain{[]*node{over(rest.exponent), integer(0)}, c.places, relations}
	}
	// What is left of the order before must vanish. If it does, the remainder must
	// have a limit against its own order, or else the claim has no value.
	left := variable(r.fresh("r", "s"))
	isGone := binary(call("abs", left), "<", literal("1e-9"))
	value := cases(binary(left, "+", binary(integer(0), "*", over(rest.exponent))), isGone, left)
	return chain{[]*node{build(withNode, "", left, over(shifted(rest.exponent, step)), value), integer(0)}, c.places, relations}
}

// coefficients returns, for each side, the list of its Taylor coefficients below the remainder.
func (r *reader) coefficients(sides []*node, rest remainder, name string, centre *node) (lists []*node) {
	pole := 0
	for _, side := range sides {
		for _, term := range side.terms() {
			if d, ok := degree(term.node, name); ok && centre.equals(0) {
				pole = max(pole, int(-d))
			}
		}
	}
	last := shifted(rest.exponent, pole)
	if !rest.strict {
		last = shifted(last, -1)
	}
	index := r.freshIndex()
	for _, side := range sides {
		if centre.equals(0) {
			side = truncated(side, name, last)
		}
		if pole > 0 {
			side = timesPower(side, name, pole)
		}
		how := limitNode
		if isRegular(side, name, centre) {
			how = withNode
		}
		coefficient := binary(build(how, "", variable(name), centre, derivative(side, name, variable(index))), "/", call("factorial", variable(index)))
		lists = append(lists, loop("list", index, binary(integer(0), "..", last), coefficient))
	}
	return lists
}

// truncated ends each power series among the terms of n where its further terms are of
// a degree above last. An endless one has no derivatives at 0 that could be evaluated.
func truncated(n *node, name string, last *node) *node {
	for _, term := range n.terms() {
		if !term.is(loopNode, "sum") || len(term.kids) != 3 || !term.kids[1].is(binaryNode, "..") || !term.kids[1].last().isInfinite() {
			continue
		}
		index, from := term.kids[0].text, term.kids[1].kids[0]
		if risesInDegree(term.last(), name, index, from) {
			n = n.replaced(term.node, loop("sum", index, binary(from, "..", scaled(binary(from, "+", last), integer(1))), term.last()))
		}
	}
	return n
}

// risesInDegree reports whether a term holds name in one place, as a factor whose
// exponent starts at 0 or above and grows with the index.
func risesInDegree(term *node, name, index string, from *node) bool {
	switch {
	case term.is(binaryNode, "*") && !term.kids[0].mentions(name), term.is(unaryNode, "-"):
		return risesInDegree(term.last(), name, index, from)
	case term.is(binaryNode, "*", "/") && !term.kids[1].mentions(name):
		return risesInDegree(term.kids[0], name, index, from)
	case !term.is(binaryNode, "^") || !term.kids[0].is(nameNode, name):
		return false
	}
	exponent := linearForm(term.kids[1])
	start, isKnown := from.integerValue()
	return isKnown && slices.Equal(exponent.names(), []string{index}) && exponent[index] > 0 && exponent[index]*start+exponent[""] >= 0
}

// timesPower returns n*name^exponent. A term that is a power takes the factor
// in, so that its pole is gone.
func timesPower(n *node, name string, exponent int) *node {
	terms := n.terms()
	for k, term := range terms {
		own := exponent
		if d, isPower := degree(term.node, name); isPower && d == math.Trunc(d) {
			own, term.node = exponent+int(d), term.substituted(map[string]*node{name: integer(1)})
		}
		switch own {
		case 0:
		case 1:
			term.node = binary(term.node, "*", variable(name))
		default:
			term.node = binary(term.node, "*", binary(variable(name), "^", integer(own)))
		}
		terms[k] = term
	}
	return joined(terms)
}

// mayBranch reports whether a root, a logarithm or an absolute value in n may
// have its singular point at the centre.
func mayBranch(n *node, name string, centre *node) bool {
	at := point{name: point{}.rough(centre)}
	return n.find(func(m *node) bool {
		isRoot := m.is(binaryNode, "^") && linearForm(m.kids[1]) == nil || m.is(binaryNode, "^") && m.kids[1].mentions(name)
		if !isRoot && !m.is(callNode, "sqrt", "cbrt", "log", "log2", "log10", "abs") || !m.kids[0].mentions(name) {
			return m.is(callNode, "ei", "ci", "e1", "expint", "bessely", "besselk", "loggamma") && m.last().mentions(name)
		}
		return at.rough(m.kids[0]) == 0
	}) != nil
}

// isRegular reports whether n plainly has a value at the centre, and needs no limit there.
func isRegular(n *node, name string, centre *node) bool {
	at := point{name: point{}.rough(centre)}
	return n.find(func(m *node) bool {
		switch {
		case !m.mentions(name):
			return false
		case m.is(binaryNode, "/"):
			return at.rough(m.kids[1]) == 0 || m.kids[1].mentions(name) && m.kids[1].find(isInexact) != nil
		case m.is(binaryNode, "^"):
			exponent, isLiteral := m.kids[1].integerValue()
			return !(isLiteral && exponent >= 0) && (at.rough(m.kids[0]) == 0 || m.kids[0].find(isInexact) != nil)
		}
		return m.kind == callNode && !among(m.text, "exp sin cos tan sinh cosh tanh asin atan asinh atanh sqrt log erf")
	}) == nil
}

// isInexact reports whether rough only makes up a value for this node.
func isInexact(n *node) bool {
	return n.isBinder() || n.kind == callNode && !among(n.text, "sqrt exp log abs sin cos factorial binomial")
}

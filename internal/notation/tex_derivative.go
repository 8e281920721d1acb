package notation

import "slices"

// by is a variable of a derivative, with its order, which is nil for the first.
type by struct {
	name  string
	order *node
}

func (t *tex) isD(k int) bool { return among(t.token(k).text, `d \partial`) }

// withoutBraces returns the place of the first token that is no brace.
func (t *tex) withoutBraces(k int) int {
	for t.token(k).text == "{" {
		k++
	}
	return k
}

// isDerivativeAt reports whether the \frac at k has a d above and a d below.
func (t *tex) isDerivativeAt(k int) bool {
	bottom := t.withoutBraces(t.after(k + 1))
	next := t.token(bottom + 1)
	return t.isD(t.withoutBraces(k+1)) && t.isD(bottom) && t.token(t.after(k+1)).text == "{" &&
		(next.kind == letterToken || next.text == "{" || among(next.text, texAccents)) &&
		t.search(stretch{t.after(k+1) + 1, t.token(t.after(k + 1)).mate}, "+", "-") < 0
}

func (t *tex) atDerivative() bool { return t.at(`\frac`) && t.isDerivativeAt(t.next) }

// fractionDerivative parses \frac{d}{dx} or \frac{df}{dx}, or returns nil for another fraction.
func (t *tex) fractionDerivative(top, bottom stretch) *node {
	first := top.from - 1
	if t.tokens[first].text == "{" {
		first--
	}
	if !t.isDerivativeAt(first) || t.tokens[t.withoutBraces(top.from)].text == "d" && t.isDeclared("d") {
		return nil
	}
	variables, body := t.derivativeFraction(top, bottom, first)
	return t.differentiated(body, variables, first)
}

// derivativeFraction returns the variables below, and the body above if there is one.
func (t *tex) derivativeFraction(top, bottom stretch, first int) (variables []by, body *node) {
	t.within(bottom, func() { variables = t.differentials() })
	t.within(top, func() {
		var order *node
		if t.at("{") && t.isD(t.next+1) {
			t.within(t.inside(), func() { order = t.orderOfD() })
		} else {
			order = t.orderOfD()
		}
		if len(variables) == 1 && variables[0].order == nil {
			variables[0].order = order
		}
		if own := variables[0].order; len(variables) == 1 && own != nil && (order == nil || !alike(order, own)) {
			panic(t.errorAt(t.extentOf(stretch{first, bottom.to + 1}), "the orders above and below this derivative differ"))
		}
		if !t.atEnd() {
			body = t.boundIn(variables[0].name, func() *node { return t.sum(nil) })
		}
	})
	return variables, body
}

// derivativePower parses (\frac{d}{dx})^n and what it acts on, or returns nil.
func (t *tex) derivativePower() *node {
	first, bottom := t.next, t.next+3
	if !t.at("(") || t.token(first+1).text != `\frac` || !t.isD(first+2) || !t.isDerivativeAt(first+1) ||
		t.after(bottom) != t.peek().mate || t.token(t.after(first)).text != "^" {
		return nil
	}
	var variables []by
	t.within(stretch{bottom, t.after(bottom)}, func() { variables = t.differentials() })
	t.next = t.after(first)
	variables[0].order = t.expression(t.script())
	return t.differentiated(nil, variables, first)
}

// orderOfD reads a d, and returns its power or nil.
func (t *tex) orderOfD() *node {
	t.next++
	if t.at("^") {
		return t.expression(t.script())
	}
	return nil
}

// differentials parses the dx^2 dy below a derivative.
func (t *tex) differentials() (variables []by) {
	for t.isD(t.next) || t.at("{") {
		isBare := t.accept("d", `\partial`)
		switch {
		case !isBare:
			t.within(t.inside(), func() { variables = append(variables, t.differentials()...) })
		case t.at("{"):
			t.within(t.inside(), func() { variables = append(variables, t.byVariable()) })
		default:
			variables = append(variables, t.byVariable())
		}
		if t.at("^") && variables != nil {
			variables[len(variables)-1].order = t.expression(t.script())
		}
	}
	if variables == nil {
		panic(t.unexpected("the variable of the derivative"))
	}
	return variables
}

func (t *tex) byVariable() (v by) {
	v.name = t.accented()
	s := t.scripts()
	if s.primes > 0 {
		v.name += "_prime"
	}
	if s.sub.len() > 0 {
		index := build(subscriptNode, v.name, t.subscripts(s.sub)...)
		if slices.ContainsFunc(index.free(), func(name string) bool { return slices.Contains(t.bound, name) }) {
			panic(t.errorAt(t.extentOf(s.sub), "a derivative by an indexed variable is not understood"))
		}
		v.name = index.name()
	}
	if s.sup.len() > 0 {
		v.order = t.expression(s.sup)
	}
	return v
}

// differentiated returns the derivative of body or, if that is nil, of what follows.
func (t *tex) differentiated(body *node, variables []by, first int) *node {
	t.variable = variables[0].name
	var at scripts
	if body == nil && t.atEvaluationBar() {
		t.next++
		at = t.scripts()
	}
	if body == nil {
		body = t.boundIn(variables[0].name, t.differentiand)
	}
	// In dy/dx the y is no constant, and in d(uv)/dx neither is.
	isConstant := !slices.ContainsFunc(variables, func(v by) bool { return body.mentions(v.name) })
	isDefined := slices.ContainsFunc(body.free(), func(name string) bool { return slices.Contains(t.Defined, name) })
	for _, name := range body.free() {
		isSuspect := isConstant && !isDefined && !among(name, "pi e i c C") || among(name, "f F psi Psi") && !t.isVariable(name)
		if isSuspect && !slices.ContainsFunc(variables, func(v by) bool { return v.name == name }) {
			panic(t.unknownFunction(t.since(first), name))
		}
	}
	for _, v := range slices.Backward(variables) {
		body = derivative(renamed(body, v.name), v.name, v.order)
	}
	if at.sub.len() > 0 {
		return t.evaluated(body, at, first)
	}
	return body
}

// differentiand parses what d/dx acts on: the term that follows, which may end with a first bracket.
func (t *tex) differentiand() *node {
	first := t.next
	if !t.atFactor() && !t.atSign() {
		panic(t.unexpected("what the derivative acts on"))
	}
	isBracketed := t.at("(", "[", `\{`)
	return t.term(func() bool {
		if !isBracketed || t.next != t.after(first) || !t.at("*") && !t.atFactor() || t.peek().kind == differentialToken {
			return false
		}
		likely := !t.at("(") || t.peek().gap >= thinGap || t.tokens[first].text != "("
		return t.whether(likely, "the derivative of "+t.quote(t.since(first)), "ends with that bracket", "takes the next factors too")
	})
}

// atSlashedDerivative reports whether d/dx or dy/dx comes next.
func (t *tex) atSlashedDerivative() bool {
	slash := t.next + 1
	if t.token(slash).kind == letterToken {
		slash++
	}
	return t.isD(t.next) && t.token(slash).text == "/" && t.isD(slash+1) && t.token(slash+2).kind == letterToken
}

func (t *tex) slashedDerivative() *node {
	first := t.next
	var body *node
	t.next++
	if !t.at("/") {
		body = variable(t.advance().text)
	}
	t.next += 2
	return t.differentiated(body, []by{t.byVariable()}, first)
}

// physicsDerivative parses what follows \dv: [order]{x}, or [order]{f}{x}.
func (t *tex) physicsDerivative() *node {
	first := t.next - 1
	var order, body *node
	if t.at("[") {
		order = t.expression(t.inside())
	}
	parts := []stretch{t.argument()}
	for len(parts) < 3 && t.peek().gap == noGap && (t.at("{") || t.peek().inner != t.peek().extent && t.peek().kind == letterToken && !t.peek().upright) {
		parts = append(parts, t.argument())
	}
	if len(parts) > 1 {
		if parts[0].len() > 0 {
			body = t.expression(parts[0])
		}
		parts = parts[1:]
	}
	var variables []by
	for _, part := range parts {
		t.within(part, func() { variables = append(variables, by{t.byVariable().name, order}) })
	}
	return t.differentiated(body, variables, first)
}

// subscriptedPartial parses what follows the \partial of \partial_x^2.
func (t *tex) subscriptedPartial() *node {
	first := t.next - 1
	return t.differentiated(nil, t.partialVariables(first), first)
}

func (t *tex) partialVariables(first int) (variables []by) {
	s := t.scripts()
	if s.sub.len() == 0 {
		panic(t.errorAt(t.since(first), "this derivative does not say by which variable it is taken"))
	}
	t.within(s.sub, func() {
		for !t.atEnd() {
			variables = append(variables, t.byVariable())
		}
	})
	if s.sup.len() > 0 {
		variables[0].order = t.expression(s.sup)
	}
	return variables
}

// coefficient parses what follows the [x^n] of a generating function, or returns nil if n is no such power.
func (t *tex) coefficient(n *node) *node {
	if !n.is(binaryNode, "^") || !among(n.kids[0].name(), "x z t q") || n.kids[1].mentions(n.kids[0].name()) || !t.atFactor() {
		return nil
	}
	name, order := n.kids[0].name(), n.kids[1]
	if !t.mentionsAhead(t.next, name, true) || !t.whether(true, "a power in square brackets", "takes a coefficient", "is a factor") {
		return nil
	}
	slope := derivative(renamed(t.boundIn(name, func() *node { return t.term(nil) }), name), name, order)
	return binary(build(limitNode, "", variable(name), integer(0), slope), "/", call("factorial", order)).inBrackets()
}

package notation

import (
	"slices"
	"strings"
)

// Sums, products, integrals and limits. None of them says where it ends, so each
// takes the term that follows, and whatever else uses its variable.

// mentionsAhead reports whether the tokens from a place on use a name, before an
// operator binds it anew. With oneTerm it looks no further than the next sign.
func (t *tex) mentionsAhead(from int, name string, oneTerm bool) bool {
	letter, depth := leadingLetters(name), 0
	for k := from; k < t.end; k++ {
		here := t.tokens[k]
		depth += bracketDepth(here.text)
		switch {
		case depth == 0 && (oneTerm && among(here.text, `+ - \pm \mp`) || here.text == "|" && t.bars > 0):
			return false
		case among(here.text, `\sum \prod \lim`) && t.rebinds(k, letter):
			return false
		case here.text == `\int`:
			if d := t.differential(k + 1); d >= 0 && t.token(d+1).text == letter {
				return false
			}
		case here.kind == letterToken && here.text == letter:
			return true
		}
	}
	return false
}

// rebinds reports whether a letter is an index of the operator at k: it starts
// the subscript, or stands between two signs in it.
func (t *tex) rebinds(k int, letter string) bool {
	k++
	if t.token(k).text == "^" {
		k = t.after(k + 1)
	}
	for place := k + 1; t.token(k).text == "_" && place < t.after(k+1); place++ {
		isBetween := among(t.token(place-1).text, "< <= ,") && among(t.token(place+1).text, "< <= , =")
		if t.token(place).text == letter && (place == t.withoutBraces(k+1) || isBetween) {
			return true
		}
	}
	return false
}

// scope parses what an operator that binds these names acts on.
func (t *tex) scope(kind string, names []string) *node {
	defer func(outer int) { t.bound = t.bound[:outer] }(len(t.bound))
	t.bound = append(t.bound, names...)
	isUsed := func(from int, oneTerm bool) bool {
		return slices.ContainsFunc(names, func(name string) bool { return t.mentionsAhead(from, name, oneTerm) })
	}
	first := t.next
	n := t.term(func() bool {
		k := t.next
		if t.at("*", "/") {
			k++
		}
		switch isApart := k > t.next || t.peek().gap >= thinGap && t.atFactor(); {
		case !isApart && !t.atOperator() || isUsed(k, true):
		case kind != "prod":
			return t.atOperator() || t.at("*") && (kind == "sum" || among(t.token(k).text, `\sum \prod \int \lim`))
		case t.at("*") && among(t.token(k).text, `\sum \prod`), t.at(`\prod`) && t.peek().gap < thinGap:
			return true
		default:
			return t.whether(t.at("*") || t.atOperator(), "the factor after "+t.quote(t.since(first)), "is outside the product", "is inside it")
		}
		return false
	})
	const in, out = "belong to it", "are outside it"
	for isSum := false; t.at("+", "-") && t.token(t.next+1).text != `\dots`; isSum = true {
		subject := "the terms after the first of a " + strings.Replace(kind, "prod", "product", 1) + " over " + names[0]
		var goesOn bool
		switch {
		case !isUsed(t.next+1, false):
			goesOn = isSum && kind != "limit" && t.whether(!among(t.token(t.next+1).text, `\sum \prod \int`), "the last of "+subject, in, out)
		case t.isDeclared(names[0]):
			goesOn = t.whether(false, subject, in, out)
		default:
			goesOn = names[0] != "i" || t.usually(subject, in, out)
		}
		if !goesOn {
			break
		}
		n = binary(n, t.advance().text, t.term(nil)).placed(t.since(first))
	}
	return n
}

// series parses what follows \sum or \prod.
func (t *tex) series(kind string) *node {
	first := t.next - 1
	s := t.scripts()
	if s.sub.len() == 0 || s.primes > 0 {
		panic(t.errorAt(t.since(first), "this %s does not say what it runs over", t.tokens[first].text))
	}
	for t.isGroup(s.sub, "{") || t.isGroup(s.sub, `\begin subarray`) {
		s.sub = stretch{s.sub.from + 1, s.sub.to - 1}
	}
	var conditions []*node
	if s.sup.len() > 0 && (t.tokens[s.sub.from].kind == digitToken || t.tokens[s.sub.from].text == "-") && t.search(s.sub, "<", "<=") < 0 {
		conditions = []*node{binary(variable(t.unnamedIndex(s, first)), "==", t.expression(s.sub))}
	} else {
		t.isBelowSum = true
		t.within(s.sub, func() { conditions = t.conditionList() })
		t.isBelowSum = false
	}
	var upper *node
	if s.sup.len() > 0 {
		sup := t.split(s.sup, "=")
		upper = t.expression(sup[len(sup)-1])
	}
	indices := t.indices(conditions, upper, t.since(first))
	var names []string
	for _, index := range indices {
		names = append(names, index.name)
	}
	n := t.scope(kind, names)
	for _, index := range slices.Backward(indices) {
		if index.list != nil && !n.mentions(index.name) {
			panic(t.errorAt(t.since(first), "no term has %s, which may stand for many variables", index.name))
		}
		n = index.loop(kind, n)
	}
	return n
}

// unnamedIndex returns the letter that \sum_1^n runs over.
func (t *tex) unnamedIndex(s scripts, first int) string {
	upper := t.expression(s.sup)
	names := slices.DeleteFunc(strings.Fields("k j n m i r"), func(name string) bool {
		return upper.mentions(name) || t.isVariable(name) || !t.mentionsAhead(t.next, name, true)
	})
	if len(names) == 0 {
		panic(t.errorAt(t.since(first), "this does not say which letter is its index"))
	}
	return names[t.choose("the index of "+t.quote(t.since(first))+" is", names...)]
}

// limit parses what follows \lim.
func (t *tex) limit() *node {
	first := t.next - 1
	s := t.scripts().sub
	arrow := t.search(s, `\to`, `\downarrow`, `\uparrow`)
	if arrow < 0 {
		panic(t.errorAt(t.since(first), `this limit does not say where it is taken, as in \lim_{x \to 0}`))
	}
	name := t.expression(stretch{s.from, arrow}).name()
	if name == "" {
		panic(t.errorAt(t.extentOf(s), "a limit is understood in one variable alone"))
	}
	side, target := map[string]string{`\downarrow`: ">", `\uparrow`: "<"}[t.tokens[arrow].text], stretch{arrow + 1, s.to}
	if target.len() > 2 && t.tokens[target.to-1].text == "0" && among(t.tokens[target.to-2].text, "+ -") {
		target.to-- // 1 - 0
	}
	if sign := t.tokens[target.to-1].text; target.len() > 1 && among(sign, "+ -") {
		side = map[string]string{"+": ">", "-": "<"}[sign]
		target.to--
		if t.tokens[target.to-1].text == "^" {
			target.to--
		}
	} else if target.len() == 2 && sign == "0" && among(t.tokens[target.from].text, "+ -") {
		side, target.from = map[string]string{"+": ">", "-": "<"}[t.tokens[target.from].text], target.from+1
	}
	point := t.expression(target)
	body := renamed(t.scope("limit", []string{name}), name)
	// This is what an integral to infinity means, and as such it is far cheaper to evaluate.
	if body.kind == integralNode && point.isInfinite() && !body.last().mentions(name) {
		from, to := body.kids[1], body.kids[2]
		if from.is(nameNode, name) && !to.mentions(name) || to.is(nameNode, name) && !from.mentions(name) {
			return body.substituted(map[string]*node{name: point})
		}
	}
	return build(limitNode, side, variable(name), point, body)
}

// differential returns the place of the d that belongs to an integral whose sign
// stands before from, or -1.
func (t *tex) differential(from int) int {
	inner := 0 // integrals that still lack theirs
	for k := from; k < t.end && !isTeXRelation(t.tokens[k].text); k++ {
		switch here := t.tokens[k]; {
		case here.text == `\int`:
			inner++
		case here.text == "^" || here.text == "_" || here.text == `\sqrt`:
			k = t.after(k+1) - 1
		case here.text == `\frac` && t.isDerivativeAt(k):
			k = t.after(t.after(k+1)) - 1
		case here.text == "{" && t.token(k-1).text == `\frac` && t.search(stretch{k + 1, here.mate}, "+", "-") < 0:
		case here.text == "{" && (t.search(stretch{k + 1, here.mate}, "+", "-") < 0 || t.token(here.mate-2).text == "d" && t.token(k-1).text != "}" ||
			t.search(stretch{k + 1, here.mate}, `\over`) >= 0):
		case here.kind == letterToken && here.text == "d" && t.token(k+1).kind == letterToken && t.token(k+1).text != "d":
			if inner == 0 {
				return k
			}
			inner, k = inner-1, k+1
		case here.text == "}":
		case bracketDepth(here.text) < 0:
			return -1
		default:
			k = t.after(k) - 1
		}
	}
	return -1
}

// integral parses what follows \int.
func (t *tex) integral() *node {
	first := t.next - 1
	s := t.scripts()
	if (s.sub.len() == 0) != (s.sup.len() == 0) && !t.isRealLine(s.sub) {
		panic(t.errorAt(t.since(first), "an integral over a path or a region is not understood: it needs both its ends"))
	}
	d := t.differential(t.next)
	if d < 0 {
		panic(t.errorAt(t.since(first), "this integral has no differential such as dx"))
	}
	name, after := t.tokens[d+1].text, d+2
	for t.token(after).text == "'" {
		name, after = name+"_prime", after+1
	}
	if t.token(after).text == "_" {
		t.within(stretch{after, t.after(after + 1)}, func() { name = build(subscriptNode, name, t.subscripts(t.script())...).name() })
		after = t.after(after + 1)
	}
	if t.token(after).text == "^" {
		panic(t.errorAt(t.extentOf(stretch{d, after + 1}), "a differential is understood of one variable alone"))
	}
	t.variable = name
	t.tokens[d].kind, t.tokens[d].mate, t.tokens[d].text = differentialToken, after-1, "d "+name
	body := renamed(t.integrand(name, d, s.sub.len() > 0), name)
	t.variable = name
	end := func(s stretch) *node {
		parts := t.split(s, "=")
		return t.expression(parts[len(parts)-1])
	}
	switch {
	case s.sub.len() == 0:
		return build(antiderivativeNode, "", variable(name), body)
	case s.sup.len() == 0:
		return build(integralNode, "", variable(name), negative(infinity()), infinity(), body)
	}
	return build(integralNode, "", variable(name), end(s.sub), end(s.sup), body)
}

func (t *tex) isRealLine(s stretch) bool {
	return s.len() == 2 && among(t.tokens[s.from].text, `\mathbb \mathbf`) && t.tokens[s.from+1].text == "R"
}

// integrand parses what an integral acts on. A differential at d that comes last
// ends it; one that comes earlier is a factor.
func (t *tex) integrand(name string, d int, isDefinite bool) (n *node) {
	after := t.tokens[d].mate + 1
	isLast := d > t.next && t.search(stretch{t.next, after}, t.tokens[d].text) == d && t.token(after).text != "/"
	if isLast && isDefinite && t.mentionsAhead(after, name, true) {
		isLast = t.whether(t.isDeclared(name), "the differential d"+name, "ends the integrand", "stands within it")
	}
	if !isLast {
		if !isDefinite {
			return t.boundIn(name, func() *node { return t.term(nil) })
		}
		return t.scope("integral", []string{name})
	}
	end := d
	if t.tokens[d-1].text == "*" {
		end--
	}
	n = t.boundIn(name, func() *node { return t.expression(stretch{t.next, end}) })
	t.next = after
	return n
}

func (t *tex) boundIn(name string, parse func() *node) *node {
	t.bound = append(t.bound, name)
	n := parse()
	t.bound = t.bound[:len(t.bound)-1]
	return n
}

// renamed makes a plain name of the subscripted letter that an operator binds.
func renamed(n *node, name string) *node {
	return n.mapped(func(m *node) *node {
		if m.kind == subscriptNode && m.name() == name {
			return variable(name).placed(m.at)
		}
		return m
	})
}

func (t *tex) atEvaluationBar() bool {
	return t.bars == 0 && t.at("|") && among(t.token(t.next+1).text, "_ ^")
}

// evaluatedTerms applies the bar that comes next to the last terms of a sum.
func (t *tex) evaluatedTerms(terms []operand, first int) []operand {
	t.next++
	s := t.scripts()
	last := len(terms) - 1
	name := t.barVariable(terms[last].node, s, first)
	from := last
	for from > 0 && terms[from-1].mentions(name) && !terms[from-1].holds(antiderivativeNode) {
		from--
	}
	if from < last && !t.usually("the bar after "+t.quote(terms[last].at), "acts on the terms before it too", "acts on that term alone") {
		from = last
	}
	if from == last {
		return append(terms[:last], operand{terms[last].op, t.evaluated(terms[last].node, s, first)})
	}
	return append(terms[:from], operand{"+", t.evaluated(joined(terms[from:]), s, first)})
}

// evaluation parses what follows \eval, as in \eval{x^2}_0^1.
func (t *tex) evaluation() *node {
	first := t.next - 1
	n := t.expression(t.argument())
	return t.evaluated(n, t.scripts(), first)
}

// evaluated returns n at the point below a bar, or its change between two points.
func (t *tex) evaluated(n *node, s scripts, first int) *node {
	name := t.barVariable(n, s, first)
	at := func(s stretch) *node {
		parts := t.split(s, "=")
		return valueAt(renamed(n, name), name, t.expression(parts[len(parts)-1]))
	}
	if s.sup.len() == 0 {
		return at(s.sub)
	}
	return binary(at(s.sup), "-", at(s.sub)).inBrackets()
}

func (t *tex) barVariable(n *node, s scripts, first int) string {
	if s.sub.len() == 0 {
		panic(t.errorAt(t.since(first), "this bar has no lower end"))
	}
	for _, end := range []stretch{s.sub, s.sup} {
		if parts := t.split(end, "="); len(parts) == 2 && t.expression(parts[0]).name() != "" {
			return t.expression(parts[0]).name()
		}
	}
	if s.sup.len() == 0 && t.tokens[s.sub.from].kind != digitToken {
		panic(t.errorAt(t.since(first), "a subscript is not understood on this: for a value at a point write x = a there"))
	}
	return t.variableOf(n, t.since(first))
}

// variableOf returns the variable that a prime or a bar on n refers to.
func (t *tex) variableOf(n *node, at extent) string {
	names := slices.DeleteFunc(n.free(), func(name string) bool { return among(name, "pi e i") })
	switch {
	case slices.Contains(names, t.variable):
		return t.variable
	case len(names) == 1 && !among(names[0], functionLetters):
		return names[0]
	case slices.ContainsFunc(names, func(name string) bool { return among(name, functionLetters) }):
		panic(t.errorAt(at, "this does not say which letters are functions, and of what"))
	}
	names = slices.DeleteFunc(names, func(name string) bool { return !among(name, "x t z y theta r") })
	if len(names) == 0 {
		panic(t.errorAt(at, "this does not say which letter is its variable"))
	}
	return names[t.choose("the variable of "+t.quote(at)+" is", names...)]
}

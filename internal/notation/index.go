package notation

import "slices"

// index is a variable of a sum, with the integers that it runs over.
type index struct {
	name       string
	from, to   *node // nil while nothing bounds it
	conditions []*node
}

// indices works out what a sum runs over from the conditions below its sign, and
// from the end above it, which may be nil. The first index is the outermost.
func (t *tex) indices(conditions []*node, upper *node, at extent) []index {
	var indices []index
	place := func(n *node) int {
		return slices.IndexFunc(indices, func(known index) bool { return n.is(nameNode, known.name) })
	}
	for _, name := range t.indexNames(conditions, upper != nil) {
		indices = append(indices, index{name: name})
	}
	if indices == nil {
		panic(t.errorAt(at, "what this runs over is not understood"))
	}
	// A bound may use the indices before its own. Any other condition is tested
	// where its last index is known.
	last := func(n *node) int {
		k := len(indices) - 1
		for k >= 0 && !n.mentions(indices[k].name) {
			k--
		}
		return k
	}
	var rest []*node
	for _, c := range conditions {
		if c.kind != nameNode && !boundIndex(indices, c, place, last) {
			rest = append(rest, c)
		}
	}
	for _, c := range slices.Backward(conditions) {
		// In 1 <= j < k <= n the end of k bounds j too.
		if c.is(binaryNode, "<", "<=") && place(c.kids[0]) >= 0 && place(c.kids[1]) > place(c.kids[0]) {
			inner, outer := indices[place(c.kids[1])], &indices[place(c.kids[0])]
			if outer.to == nil && inner.to != nil && last(inner.to) < 0 {
				outer.to = inner.to
			}
		}
	}
	for _, c := range rest {
		k := last(c)
		if k < 0 {
			panic(t.errorAt(at, "a condition of this sum uses none of its indices"))
		}
		indices[k].conditions = append(indices[k].conditions, c)
		t.boundByEquation(indices, c)
	}
	for k := range indices {
		own := &indices[k]
		switch {
		case own.from != nil:
		case upper != nil && slices.ContainsFunc(conditions, func(c *node) bool { return c.kind == binaryNode }):
			own.from = integer(1)
		case len(conditions) == 1 && conditions[0].is(binaryNode, "!=") && conditions[0].kids[1].equals(0):
			own.from = negative(infinity())
		}
		if own.from == nil {
			panic(t.errorAt(at, "this does not say where %s starts", own.name))
		}
		if own.to == nil && upper == nil && !t.isUnbounded(conditions, own.name) {
			panic(t.errorAt(at, "this does not say where %s ends", own.name))
		}
		if own.to == nil {
			own.to = upper
		}
		if own.to == nil {
			own.to = infinity()
		}
	}
	return indices
}

// isUnbounded reports whether the conditions mean an index to run on for ever, as k >= 0 does.
func (t *tex) isUnbounded(conditions []*node, name string) bool {
	return !slices.ContainsFunc(conditions, func(c *node) bool { return c.is(binaryNode, "==") && c.kids[0].is(nameNode, name) })
}

// indexNames returns the names that the conditions of a sum bind.
func (t *tex) indexNames(conditions []*node, hasUpper bool) (names []string) {
	add := func(n *node) {
		if n.kind == nameNode && !slices.Contains(names, n.text) {
			names = append(names, n.text)
		}
	}
	for k, c := range conditions {
		switch isChained := k > 0 && conditions[k-1].kind == binaryNode && c.kind == binaryNode && conditions[k-1].kids[1] == c.kids[0]; {
		case c.kind == nameNode:
			add(c)
		case c.kind != binaryNode:
		case isChained && c.text != "!=", c.is(binaryNode, "in", "is"):
			add(c.kids[0])
		case c.text == "==" && c.kids[0].is(callNode, "mod") && names == nil:
			add(c.kids[0].kids[1])
		case c.text == "==" && c.kids[0].is(binaryNode, "+") && len(c.kids[0].free()) > 1 && names == nil:
			for _, name := range c.kids[0].free() {
				add(variable(name))
			}
		case c.text == "!=" && len(conditions) == 1:
			add(c.kids[0])
		case c.text != "!=" && c.kids[0].kind == nameNode && (names == nil || c.text == "==" && c.kids[1].kind == numberNode || !slices.Contains(t.bound, c.kids[0].text) && c.kids[1].kind == numberNode):
			isOuter := slices.Contains(t.bound, c.kids[0].text) || t.isDeclared(c.kids[0].text)
			leadsChain := k+1 < len(conditions) && conditions[k+1].kind == binaryNode && conditions[k+1].kids[0] == c.kids[1]
			if !leadsChain && (c.text == "==" || !isOuter || c.kids[1].kind != nameNode) {
				add(c.kids[0])
			}
			// The j < k below a sum binds both, unless one is known already.
			isPair := len(conditions) == 1 && among(c.kids[1].text, "j k") && !slices.Contains(t.bound, c.kids[1].text) && !t.isDeclared(c.kids[1].text) && hasUpper
			if !leadsChain && c.text != "==" && (isOuter || isPair) {
				add(c.kids[1])
			}
		}
	}
	if len(conditions) > 2 {
		// The j, k of 1 <= j, k <= n.
		for _, c := range conditions {
			if c.is(binaryNode, "<", "<=") && slices.ContainsFunc(conditions, func(d *node) bool { return d.kind == binaryNode && d.kids[0] == c.kids[1] }) {
				add(c.kids[1])
			}
		}
	}
	return names
}

// boundIndex makes a condition an end of an index, and reports whether it could.
func boundIndex(indices []index, c *node, place, last func(*node) int) bool {
	if c.kind != binaryNode {
		return false
	}
	x, op, y := c.kids[0], c.text, c.kids[1]
	if place(y) > last(x) && among(op, "< <= > >=") {
		x, op, y = y, map[string]string{"<": ">", "<=": ">=", ">": "<", ">=": "<="}[op], x
	}
	k := place(x)
	if k < 0 || last(y) >= k {
		return false
	}
	own := &indices[k]
	isWhole := linearForm(y) != nil || y.isInfinite()
	switch {
	case op == "is" && y.text == "integer":
		own.from = negative(infinity())
	case op == "in" && y.is(binaryNode, ".."):
		own.from, own.to = y.kids[0], y.kids[1]
	case own.from != nil && !own.from.isInfinite() && among(op, "== > >="), own.to != nil && among(op, "< <="):
		return false
	case op == "==" || op == ">=" && isWhole:
		own.from = y
	case op == ">=":
		own.from = call("ceil", y)
	case op == ">":
		own.from = shifted(floorOf(y), 1)
	case op == "<=":
		own.to = floorOf(y)
	case op == "<" && isWhole:
		own.to = shifted(y, -1)
	case op == "<":
		own.to = shifted(call("ceil", y), -1)
	default:
		return false
	}
	return true
}

// floorOf rounds down what may be no integer.
func floorOf(n *node) *node {
	if mayBeFraction(n) {
		return call("floor", n)
	}
	return n
}

func mayBeFraction(n *node) bool {
	return n.is(binaryNode, "/") || n.is(callNode, "sqrt", "log") || !n.is(callNode, "floor", "ceil") && slices.ContainsFunc(n.kids, mayBeFraction)
}

// boundByEquation gives the indices of j + k = n and of d | n their usual ranges.
func (t *tex) boundByEquation(indices []index, c *node) {
	if !c.is(binaryNode, "==") {
		return
	}
	for k := range indices {
		own := &indices[k]
		switch x := c.kids[0]; {
		case own.to != nil || !x.mentions(own.name):
		case x.is(callNode, "mod") && x.kids[1].is(nameNode, own.name):
			own.from, own.to = integer(1), x.kids[0]
		case linearForm(x) != nil && !slices.ContainsFunc(x.free(), func(name string) bool { return linearForm(x)[name] < 1 }):
			own.to = c.kids[1]
			if own.from == nil {
				own.from = integer(0)
			}
		}
	}
}

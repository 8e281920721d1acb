package notation

import "slices"

// index is a variable of a sum, with what it runs over: a list, or else the integers
// between two ends, all of them or in steps.
type index struct {
	name       string
	list       *node
	from, to   *node // nil while nothing bounds it
	step       *node
	conditions []*node
}

// stepsName is that of the call (from, to, step) which stands for 1, 3, 5, \dots
const stepsName = "(steps)"

// loop returns the sum or the product of a term over x.
func (x index) loop(kind string, term *node) *node {
	switch {
	case x.list != nil:
		return loop(kind, x.name, x.list, term, x.conditions...)
	case x.step == nil:
		return loop(kind, x.name, binary(x.from, "..", floorOf(x.to)), term, x.conditions...)
	}
	// The index counts the steps, since a series without gaps is far easier to sum.
	last, value := x.to, binary(binary(x.step, "*", variable(x.name)), "+", x.from)
	if !last.isInfinite() {
		last = call("floor", binary(binary(x.to, "-", x.from), "/", x.step))
	}
	var parts []*node
	for _, part := range append(slices.Clone(x.conditions), term) {
		parts = append(parts, part.substituted(map[string]*node{x.name: value}))
	}
	return loop(kind, x.name, binary(integer(0), "..", last), parts[len(parts)-1], parts[:len(parts)-1]...)
}

// indices works out what a sum runs over from the conditions below its sign, and
// from the end above it, which may be nil. The first index is the outermost.
func (t *tex) indices(conditions []*node, upper *node, at extent) []index {
	var indices []index
	place := func(n *node) int {
		return slices.IndexFunc(indices, func(known index) bool { return n.name() == known.name })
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
		if c.find(func(n *node) bool { return n.is(callNode, stepsName) }) != nil {
			panic(t.errorAt(at, "what this runs over is not understood"))
		}
		indices[k].conditions = append(indices[k].conditions, c)
		t.boundByEquation(indices, c)
	}
	for k := range indices {
		own := &indices[k]
		if own.list != nil && (upper != nil || own.from != nil || own.to != nil) {
			panic(t.errorAt(at, "%s runs over a list, and has an end too", own.name))
		}
		switch {
		case own.list != nil:
			continue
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
		if own.to == nil || own.to.isInfinite() && upper != nil {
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
		case c.is(binaryNode, "in") && c.kids[1].kind == listNode && c.kids[0].kind == subscriptNode && len(c.kids[0].free()) == 1:
			add(variable(c.kids[0].name())) // s_1 = \pm 1 is about one spin, but s_j = \pm 1 about all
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
	case op == "in" && y.is(callNode, stepsName):
		own.from, own.to, own.step = y.kids[0], y.kids[1], y.kids[2]
	case op == "in" && y.kind == listNode && own.list == nil && own.from == nil:
		own.list = y
	case own.step != nil || own.list != nil:
		return false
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

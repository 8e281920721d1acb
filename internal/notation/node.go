package notation

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/formcheck/formcheck/internal/limit"
)

// node is a node of a formula. Unlike the trees of package syntax, all nodes have
// one shape, so that patterns can be matched and trees compared in general, and
// some kinds stand for what is restated before the formula is written.
type node struct {
	kind kind
	text string
	kids []*node

	at        extent // in the user's text; empty if the node has no text of its own
	outer     extent // the same, with any brackets around it
	shift     int    // its value is greater by this than that of its text, as the end of range(n) is by -1
	bracketed bool
	whole     bool // a program computes it as an integer
	height    int
	size      int
}

// extent is the bytes start..end-1 of a text.
type extent struct{ start, end int }

func (e extent) isEmpty() bool { return e.end <= e.start }

type kind uint8

// The kinds of node, with what their text and their kids are.
const (
	numberNode   kind = iota // the digits
	nameNode                 // the name; a free pi, e or i is the constant
	constantNode             // pi, e, i or inf, whatever variables there are
	callNode                 // the function; the arguments
	unaryNode                // - or not; the operand
	binaryNode               // the operator; the operands
	listNode                 // the items
	elementNode              // the list, the index
	casesNode                // the value, its condition, the other value
	opaqueNode               // formula text that is passed on as it is

	// These bind their first kid, a name, in their last.
	loopNode     // sum, prod or list; the index, its list, any conditions, the term
	integralNode // the variable, both ends, the integrand
	limitNode    // the side, > or <; the variable, its target, the expression
	withNode     // the variable, its value, the expression

	// These are restated.
	antiderivativeNode // the variable, the integrand
	subscriptNode      // the letter; the subscripts
	orderNode          // the argument of O(…)
	dotsNode
)

// build returns a node. It panics with the limit that the tree would pass.
func build(k kind, text string, kids ...*node) *node {
	n := &node{kind: k, text: text, kids: kids, height: 1, size: 1}
	for _, kid := range kids {
		n.height, n.size = max(n.height, kid.height+1), n.size+kid.size
	}
	if int64(n.height) > limit.Nesting.Max {
		panic(limit.Nesting)
	}
	if int64(n.size) > limit.Reading.Max {
		panic(limit.Reading)
	}
	return n
}

func variable(name string) *node            { return build(nameNode, name) }
func constant(name string) *node            { return build(constantNode, name) }
func call(name string, args ...*node) *node { return build(callNode, name, args...) }
func binary(x *node, op string, y *node) *node {
	return build(binaryNode, op, x, y)
}
func negative(x *node) *node { return build(unaryNode, "-", x) }
func infinity() *node        { return constant("inf") }

// literal returns a decimal number, spelled as the formula language prints it.
func literal(text string) *node {
	text = strings.TrimLeft(text, "0")
	if text == "" || !isDigit(rune(text[0])) {
		text = "0" + text
	}
	return build(numberNode, strings.Replace(strings.TrimSuffix(text, "."), ".e", "e", 1))
}

// member returns the condition that x is an "integer", "real" or "complex".
func member(x *node, kind string) *node { return binary(x, "is", build(opaqueNode, kind)) }

// comparison returns the operator that tests a relation.
func comparison(relation string) string {
	if relation == "=" {
		return "=="
	}
	return relation
}

func integer(value int) *node {
	if value < 0 {
		return negative(integer(-value))
	}
	return build(numberNode, strconv.Itoa(value))
}

func loop(kind, index string, over, term *node, conditions ...*node) *node {
	return build(loopNode, kind, slices.Concat([]*node{variable(index), over}, conditions, []*node{term})...)
}

func cases(value, condition, otherwise *node) *node {
	return build(casesNode, "", value, condition, otherwise)
}

// undefined is the value where no case applies. It counts as a pole.
func undefined() *node { return binary(integer(0), "/", integer(0)) }

// valueAt returns body at a point, which may lie at infinity.
func valueAt(body *node, name string, point *node) *node {
	switch {
	case !body.mentions(name):
		return body
	case point.isInfinite():
		return build(limitNode, "", variable(name), point, body)
	}
	return build(withNode, "", variable(name), point, body)
}

// placed returns a copy of n that stands at that place.
func (n *node) placed(at extent) *node {
	moved := *n
	moved.at, moved.outer = at, at
	return &moved
}

// enclosed returns a copy of n that fills a place, with its brackets if it has a place already.
func (n *node) enclosed(at extent) *node {
	moved := n.placed(at)
	if !n.at.isEmpty() {
		moved.at = n.at
	}
	return moved
}

// typed returns a copy of n that is, or is not, an integer to a program.
func (n *node) typed(whole bool) *node {
	moved := *n
	moved.whole = whole
	return &moved
}

// inBrackets returns a copy of n that knows that it is bracketed.
func (n *node) inBrackets() *node {
	moved := *n
	moved.bracketed = true
	return &moved
}

// withKids returns n with other kids, in the same place.
func (n *node) withKids(kids ...*node) *node {
	if slices.Equal(kids, n.kids) {
		return n
	}
	changed := build(n.kind, n.text, kids...)
	changed.at, changed.outer, changed.shift, changed.bracketed = n.at, n.outer, n.shift, n.bracketed
	return changed
}

func (n *node) is(k kind, texts ...string) bool {
	return n.kind == k && (texts == nil || slices.Contains(texts, n.text))
}

func (n *node) last() *node { return n.kids[len(n.kids)-1] }

// integerValue returns the value of a small literal, with its sign.
func (n *node) integerValue() (int, bool) {
	if n.is(unaryNode, "-") {
		value, ok := n.kids[0].integerValue()
		return -value, ok
	}
	value, err := strconv.ParseInt(n.text, 10, 32)
	return int(value), n.kind == numberNode && err == nil
}

func (n *node) equals(value int) bool {
	own, ok := n.integerValue()
	return ok && own == value
}

func (n *node) isInfinite() bool {
	return n.is(constantNode, "inf") || n.is(unaryNode, "-") && n.kids[0].isInfinite()
}

func (n *node) isBinder() bool { return loopNode <= n.kind && n.kind <= withNode }

// binds returns the name that n binds in its kid k, or "".
func (n *node) binds(k int) string {
	if n.isBinder() && (k == 0 || k == len(n.kids)-1 || n.kind == loopNode && k > 1) {
		return n.kids[0].text
	}
	return ""
}

// all yields n and all below it, parents first.
func (n *node) all() iter.Seq[*node] {
	return func(yield func(*node) bool) { n.find(func(m *node) bool { return !yield(m) }) }
}

// find returns the first node at or below n that matches, or nil.
func (n *node) find(matches func(*node) bool) *node {
	if matches(n) {
		return n
	}
	for _, kid := range n.kids {
		if found := kid.find(matches); found != nil {
			return found
		}
	}
	return nil
}

func (n *node) holds(kinds ...kind) bool {
	return n.find(func(m *node) bool { return slices.Contains(kinds, m.kind) }) != nil
}

// free returns the names that n does not bind, in the order of their first use.
// A letter with subscripts counts as a name, beside those in its subscripts.
func (n *node) free() []string {
	var names []string
	seen, bound := map[string]bool{}, map[string]int{}
	var visit func(*node)
	visit = func(n *node) {
		if name := n.name(); name != "" && bound[name] == 0 && !seen[name] {
			names, seen[name] = append(names, name), true
		}
		for k, kid := range n.kids {
			bound[n.binds(k)]++
			visit(kid)
			bound[n.binds(k)]--
		}
	}
	visit(n)
	return names
}

// mentions reports whether a name is free in n.
func (n *node) mentions(name string) bool {
	if n.name() == name {
		return name != ""
	}
	for k, kid := range n.kids {
		if n.binds(k) != name && kid.mentions(name) {
			return true
		}
	}
	return false
}

// name returns the variable that n is, or "".
func (n *node) name() string {
	switch n.kind {
	case nameNode:
		return n.text
	case subscriptNode:
		return subscriptedName(n)
	}
	return ""
}

// mapped returns the tree with change applied to each node, kids first.
func (n *node) mapped(change func(*node) *node) *node {
	kids := make([]*node, len(n.kids))
	for k, kid := range n.kids {
		kids[k] = kid.mapped(change)
	}
	return change(n.withKids(kids...))
}

// replaced returns the tree with another node in place of old.
func (n *node) replaced(old, replacement *node) *node {
	if n == old {
		return replacement
	}
	kids := make([]*node, len(n.kids))
	for k, kid := range n.kids {
		kids[k] = kid.replaced(old, replacement)
	}
	return n.withKids(kids...)
}

// substituted returns the tree with values in place of its free names.
func (n *node) substituted(values map[string]*node) *node {
	if n.kind == nameNode && values[n.text] != nil {
		return values[n.text]
	}
	kids := slices.Clone(n.kids)
	for k, kid := range kids {
		if hidden := values[n.binds(k)]; hidden != nil {
			delete(values, n.binds(k))
			kids[k] = kid.substituted(values)
			values[n.binds(k)] = hidden
		} else {
			kids[k] = kid.substituted(values)
		}
	}
	return n.withKids(kids...)
}

// same reports whether two trees are equal but for their places.
func same(x, y *node) bool {
	return x.size == y.size && x.kind == y.kind && x.text == y.text && slices.EqualFunc(x.kids, y.kids, same)
}

// operand is a term of a sum or a factor of a product, with the operator before it.
type operand struct {
	op string
	*node
}

// terms takes a sum apart. The first term has a sign too.
func (n *node) terms() []operand {
	var terms []operand
	for ; n.is(binaryNode, "+", "-"); n = n.kids[0] {
		terms = append(terms, operand{n.text, n.kids[1]})
	}
	terms = append(terms, operand{"+", n})
	slices.Reverse(terms)
	return terms
}

// joined puts terms or factors together again. Without any it returns nil.
func joined(operands []operand) (n *node) {
	for _, next := range operands {
		switch {
		case n != nil && !n.outer.isEmpty() && n.outer.end <= next.outer.start:
			n = binary(n, next.op, next.node).placed(extent{n.outer.start, next.outer.end})
		case n != nil:
			n = binary(n, next.op, next.node)
		case next.op == "-":
			n = negative(next.node)
		case next.op == "/":
			n = binary(integer(1), "/", next.node)
		default:
			n = next.node
		}
	}
	return n
}

// negated returns -n, with the sign on the first factor of a product, where the
// formula language puts it. The sign stands at that offset.
func negated(n *node, sign int) *node {
	at := extent{sign, n.outer.end}
	if n.is(binaryNode, "*", "/") && !n.bracketed {
		return binary(negated(n.kids[0], sign), n.text, n.kids[1]).placed(at)
	}
	return negative(n).placed(at)
}

// opposite returns -n without a double sign.
func opposite(n *node) *node {
	if n.is(unaryNode, "-") {
		return n.kids[0]
	}
	return negative(n)
}

// times returns x*y without brackets around a product y.
func times(x, y *node) *node {
	if y.is(binaryNode, "*", "/") && !y.bracketed {
		return binary(times(x, y.kids[0]), y.text, y.kids[1])
	}
	return binary(x, "*", y)
}

// isMatrix reports whether n is seen to be a matrix.
func (n *node) isMatrix() bool {
	if n.is(callNode, "matrix", "inv", "transpose", "identity", "kron") {
		return true
	}
	passesOn := n.is(binaryNode, "+", "-", "*", "/", "^") || n.is(unaryNode, "-") || n.is(callNode, "exp", "conj")
	return passesOn && slices.ContainsFunc(n.kids, (*node).isMatrix)
}

// power returns x^y, which for a matrix and -1 is the inverse.
func power(x, y *node) *node {
	if y.equals(-1) && x.isMatrix() {
		return call("inv", x)
	}
	return binary(x, "^", y)
}

// magnitude returns |x|, which for a matrix is the determinant.
func magnitude(x *node) *node {
	if x.isMatrix() {
		return call("det", x)
	}
	return call("abs", x)
}

// derivative returns that of body. The order may be nil.
func derivative(body *node, name string, order *node) *node {
	if order == nil || order.equals(1) {
		return call("diff", body, variable(name))
	}
	return call("diff", body, variable(name), order)
}

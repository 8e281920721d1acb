package notation

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/formcheck/formcheck/internal/formula/function"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// integerLetters are those that usually name an integer.
const integerLetters = "n m k j l ell N M"

// finish turns what the grammar has parsed into a reading.
func (r *reader) finish(c chain) *Reading {
	count := len(c.sides)
	trees, families := r.withFamilies(slices.Concat(c.sides, r.conditions))
	r.implyIntegers(trees[:count])
	trees = r.withPlainNames(trees)
	c.sides, r.conditions = trees[:count], trees[count:]
	reading := r.describe(c)
	c = r.restated(c)
	r.implyReals(c.sides)
	maps.DeleteFunc(r.least, func(name string, _ int) bool {
		return reading.Has&Order != 0 && !slices.ContainsFunc(c.sides, func(side *node) bool { return side.mentions(name) })
	})
	reading.sides, reading.steps = c.sides, c.relations
	reading.Text = reading.Plain()
	reading.Givens = r.clauses(families)
	reading.Choices, reading.Rare, reading.Warnings = r.choices, r.isRare, r.warnings
	return reading
}

// describe returns a reading with all that it says of the text as it is written.
func (r *reader) describe(c chain) *Reading {
	reading := &Reading{From: r.from, Relations: c.relations, Has: r.has, source: r.source, options: r.Options, style: r.from, isForeign: r.isForeign}
	for k, n := range c.sides {
		side := Side{Span: r.span(c.places[k]), Variables: r.variablesOf(n), Has: featuresOf(n)}
		if !n.holds(antiderivativeNode, orderNode, dotsNode) {
			side.Text = format(n)
		}
		reading.Sides, reading.Has = append(reading.Sides, side), reading.Has|side.Has
		reading.Variables = appendNew(reading.Variables, side.Variables...)
		for m := range n.all() {
			if m.kind == callNode {
				reading.Calls = appendNew(reading.Calls, m.text)
			}
		}
	}
	return reading
}

func appendNew(list []string, names ...string) []string {
	for _, name := range names {
		if !slices.Contains(list, name) {
			list = append(list, name)
		}
	}
	return list
}

func (r *reader) variablesOf(n *node) []string {
	return slices.DeleteFunc(n.free(), func(name string) bool { return r.isConstant(name) || slices.Contains(r.auxiliary, name) })
}

// isConstant reports whether a free name is pi, e or i in its usual meaning.
func (r *reader) isConstant(name string) bool {
	_, isInteger := r.least[name]
	return among(name, "pi e i") && !r.isDeclared(name) && !isInteger && !slices.Contains(r.plain, name)
}

func featuresOf(n *node) (has Feature) {
	byKind := map[kind]Feature{antiderivativeNode: Antiderivative, integralNode: Integral, loopNode: Series, limitNode: Limit, orderNode: Order}
	for m := range n.all() {
		has |= byKind[m.kind]
		switch {
		case m.is(callNode, "diff"):
			has |= Derivative
		case m.is(callNode, "matrix"):
			has |= Matrix
		case m.kind == numberNode && strings.Contains(m.text, "."):
			has |= Decimal
		}
	}
	return has
}

// takeAsInteger notes that a name is an integer, and no less than least.
func (r *reader) takeAsInteger(name string, least int) { r.least[name] = max(r.least[name], least) }

// implyIntegers finds the names that must be integers, and in mathematical text
// those that are meant to be.
func (r *reader) implyIntegers(sides []*node) {
	var free, doubtful []string
	for _, side := range sides {
		free = appendNew(free, side.free()...)
	}
	take := func(n *node, letters string) {
		for _, name := range n.free() {
			if slices.Contains(free, name) && (letters == "" && linearForm(n) != nil || among(name, letters)) && !among(name, "pi e") {
				r.takeAsInteger(name, 0)
			}
		}
	}
	isMathematics := r.from == LaTeX || r.from == Text
	for _, side := range sides {
		for n := range side.all() {
			switch {
			case n.is(callNode, "diff") && len(n.kids) == 3, n.kind == elementNode:
				take(n.last(), "")
			case n.is(binaryNode, "..") && n.mentions("i"):
				take(n, "i")
			case n.is(binaryNode, "==") && isMathematics:
				take(n, integerLetters+" i")
			case n.is(callNode, "binomial", "factorial", "fac2", "rf", "ff", "legendre", "chebyt", "chebyu", "hermite", "laguerre", "harmonic") && isMathematics:
				take(n, integerLetters)
				take(n.last(), map[bool]string{true: "i r", false: "n"}[n.text == "binomial"])
			case n.is(binaryNode, "^") && n.kids[0].equals(-1) && isMathematics:
				take(n.kids[1], integerLetters)
			case (n.is(binaryNode, "^") || n.is(callNode, "sin", "cos", "tan", "exp", "besselj", "bessely", "besseli", "besselk")) && isMathematics:
				doubtful = appendNew(doubtful, n.kids[map[bool]int{true: 1}[n.text == "^"]].free()...)
			}
			if record := function.Standard().Find(n.text, len(n.kids)); n.kind == callNode && record != nil && !among(n.text, "binomial factorial") {
				for k, arg := range record.Args {
					if arg.Sort == function.Integers {
						take(n.kids[k], "")
						take(n.kids[k], integerLetters)
					}
				}
			}
		}
	}
	for _, name := range doubtful {
		_, isInteger := r.least[name]
		if among(name, integerLetters) && slices.Contains(free, name) && !isInteger && r.mayDeclare(name) && !r.endsRange(sides, name) && !r.usually(name, "is any number", "is an integer") {
			r.takeAsInteger(name, 0)
		}
	}
}

func (r *reader) endsRange(sides []*node, name string) bool {
	return slices.ContainsFunc(sides, func(side *node) bool {
		return side.find(func(n *node) bool { return n.is(binaryNode, "..") && n.mentions(name) }) != nil
	})
}

// mayDeclare reports whether neither the user nor the text has said what a name ranges over.
func (r *reader) mayDeclare(name string) bool {
	isStated := slices.ContainsFunc(r.conditions, func(c *node) bool { return c.is(binaryNode, "is", "in", "==") && c.kids[0].is(nameNode, name) })
	isGiven := slices.Contains(r.Variables, name) && !slices.Contains(r.Bounded, name)
	return !isStated && !isGiven && !slices.Contains(r.Defined, name) && !slices.Contains(r.Families, name) && !slices.Contains(r.auxiliary, name)
}

// implyReals takes a variable as real if its absolute value is differentiated, as in ln|x|.
func (r *reader) implyReals(sides []*node) {
	for _, side := range sides {
		for n := range side.all() {
			if !n.is(callNode, "diff") {
				continue
			}
			for m := range n.kids[0].all() {
				if !m.is(callNode, "abs") || !m.mentions(n.kids[1].text) {
					continue
				}
				for _, name := range r.variablesOf(side) {
					if _, isInteger := r.least[name]; !isInteger && !r.isDeclared(name) {
						r.kinds = appendNew(r.kinds, name+" real")
					}
				}
			}
		}
	}
}

// withPlainNames keeps the variables of the text and the constants of the
// language apart. A variable such as I is declared, and a constant whose name is
// taken is written in another way.
func (r *reader) withPlainNames(trees []*node) []*node {
	size, taken := 0, map[string]bool{}
	for _, tree := range trees {
		for _, name := range tree.free() {
			if among(name, "I Pi inf oo Inf Infinity") || isStandardConstant(name) || slices.ContainsFunc(spelled(name), func(r *function.Record) bool { return r.Reserved }) {
				r.plain = appendNew(r.plain, name)
			}
		}
		for n := range tree.all() {
			if n.isBinder() {
				taken[n.kids[0].text] = true
			}
			if n.is(callNode, "matrix") && len(n.kids) == 1 {
				size = len(n.kids[0].kids)
			}
		}
	}
	r.plain = slices.DeleteFunc(r.plain, func(name string) bool {
		return !slices.ContainsFunc(trees, func(tree *node) bool {
			return tree.mentions(name) && tree.find(func(n *node) bool { return n.kind == elementNode && n.kids[0].text == name }) == nil
		})
	})
	isIdentity := size > 0 && r.from == LaTeX && !r.isDeclared("I")
	for _, name := range r.plain {
		if _, isInteger := r.least[name]; !isInteger && !r.isDeclared(name) && !(isIdentity && name == "I") {
			r.kinds = appendNew(r.kinds, name+" complex")
		}
	}
	others := map[string]*node{"e": call("exp", integer(1)), "i": call("sqrt", integer(-1)), "pi": call("acos", integer(-1))}
	changed := make([]*node, len(trees))
	for k, tree := range trees {
		changed[k] = tree.mapped(func(n *node) *node {
			switch {
			case n.kind == constantNode && others[n.text] != nil && (taken[n.text] || !r.isConstant(n.text)):
				return others[n.text].placed(n.at)
			case isIdentity && n.is(nameNode, "I"):
				return call("identity", integer(size)).placed(n.at)
			}
			return n
		})
	}
	return changed
}

// clauses returns all that the text implies or states of its variables, those that declare first.
func (r *reader) clauses(families []string) (clauses []string) {
	for _, name := range slices.Sorted(maps.Keys(r.least)) {
		if r.mayDeclare(name) {
			clauses = append(clauses, name+" in "+strconv.Itoa(r.least[name])+"..inf")
		}
	}
	var declarations, conditions []string
	for _, c := range r.conditions {
		isDeclaration := c.is(binaryNode, "is", "in") && c.kids[0].kind == nameNode
		switch {
		case c.kind == nameNode:
		case isDeclaration && slices.Contains(r.Variables, c.kids[0].text) && !slices.Contains(r.Bounded, c.kids[0].text):
			// The user's own word comes before that of the text.
		case isDeclaration:
			declarations = append(declarations, clauseText(c))
		default:
			conditions = append(conditions, clauseText(c))
		}
	}
	return slices.Concat(clauses, r.kinds, declarations, families, conditions)
}

func clauseText(c *node) string {
	w := writer{}
	switch {
	case c.is(binaryNode, "in") && c.kids[1].kind == listNode:
		return w.at(syntax.SumLevel, c.kids[0]) + " in {" + w.list(c.kids[1].kids) + "}"
	case c.is(binaryNode, "=="):
		return w.at(syntax.SumLevel, c.kids[0]) + " = " + w.at(syntax.SumLevel, c.kids[1])
	}
	return w.at(syntax.OrLevel, c)
}

// subjectsOf returns the names that a condition says something of directly.
func subjectsOf(c *node) (names []string) {
	for k, kid := range c.kids {
		if kid.kind == nameNode && c.kind == binaryNode && kid.text != "pi" && (k == 0 || c.kids[0].kind == numberNode) {
			names = append(names, kid.text)
		}
	}
	return names
}

func isStandardConstant(name string) bool {
	record := function.Standard().Find(name, 0)
	return record != nil && record.Name == name
}

package notation

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/formcheck/formcheck/internal/formula/function"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// What a text implies of its variables: which are integers, which are real, and which only look like constants.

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
			case n.is(binaryNode, ".."):
				take(n, "i")
				r.rangeEnds = appendNew(r.rangeEnds, n.free()...)
			case n.is(binaryNode, "==") && isMathematics:
				take(n, integerLetters+" i")
			case n.is(callNode, "binomial", "factorial", "fac2", "rf", "ff", "legendre", "chebyt", "chebyu", "hermite", "laguerre", "harmonic") && isMathematics:
				take(n, integerLetters)
				if n.text == "binomial" {
					take(n.last(), "i r")
				}
			case n.is(binaryNode, "^") && n.kids[0].equals(-1) && isMathematics:
				take(n.kids[1], integerLetters)
			case n.is(binaryNode, "^") && isMathematics:
				doubtful = appendNew(doubtful, n.kids[1].free()...)
			case n.is(callNode, "sin", "cos", "tan", "exp", "floor", "ceil", "besselj", "bessely", "besseli", "besselk") && isMathematics:
				doubtful = appendNew(doubtful, n.kids[0].free()...)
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
		if among(name, integerLetters) && slices.Contains(free, name) && !isInteger && r.mayDeclare(name) && !slices.Contains(r.rangeEnds, name) && !r.usually(name, "is any number", "is an integer") {
			r.takeAsInteger(name, 0)
		}
	}
}

// mayDeclare reports whether neither the user nor the text has said what a name ranges over.
func (r *reader) mayDeclare(name string) bool {
	isStated := slices.ContainsFunc(r.conditions, func(c *node) bool { return c.is(binaryNode, "is", "in", "==") && c.kids[0].is(nameNode, name) })
	isGiven := slices.Contains(r.Variables, name) && !slices.Contains(r.Bounded, name)
	return !isStated && !isGiven && !slices.Contains(r.Defined, name) && !slices.Contains(r.Families, name) && !slices.Contains(r.auxiliary, name)
}

// implyReals finds the variables that must be real: those that are compared, and
// all beside an absolute value that is differentiated, as ln|x| is.
func (r *reader) implyReals(c chain) {
	var compared func(n *node, side *node)
	compared = func(n, side *node) {
		if n.kind == nameNode && side.mentions(n.text) && !r.isConstant(n.text) {
			r.reals = appendNew(r.reals, n.text)
		}
		for _, kid := range n.kids {
			if !n.is(callNode, "abs", "re", "im", "arg") {
				compared(kid, side)
			}
		}
	}
	for k, side := range c.sides {
		if slices.ContainsFunc(c.relations[max(k-1, 0):min(k+1, len(c.relations))], func(r Relation) bool { return among(string(r), "< <= > >=") }) {
			compared(side, side)
		}
		for n := range side.all() {
			switch {
			case n.is(binaryNode, "<", "<=", ">", ">="), n.is(callNode, "min", "max", "floor", "ceil"):
				compared(n, side)
			case n.is(callNode, "diff") && n.kids[0].find(func(m *node) bool { return m.is(callNode, "abs") && m.mentions(n.kids[1].text) }) != nil:
				r.reals = appendNew(r.reals, r.variablesOf(side)...)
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

func isStandardConstant(name string) bool {
	record := function.Standard().Find(name, 0)
	return record != nil && record.Name == name
}

// clauses returns all that the text implies or states of its variables, those that declare first.
func (r *reader) clauses(families []string) (clauses []string) {
	for _, name := range slices.Sorted(maps.Keys(r.least)) {
		if r.mayDeclare(name) {
			clauses = append(clauses, name+" in "+strconv.Itoa(r.least[name])+"..inf")
		}
	}
	var declarations, conditions []string
	for _, name := range r.reals {
		_, isInteger := r.least[name]
		isFamily := slices.ContainsFunc(families, func(head string) bool { return leadingName(head) == name })
		if !isInteger && !isFamily && !r.isDeclared(name) && r.mayDeclare(name) && !slices.Contains(r.rangeEnds, name) {
			r.kinds = append(slices.DeleteFunc(r.kinds, func(clause string) bool { return clause == name+" complex" }), name+" real")
		}
	}
	for k, head := range families {
		families[k] = head + " complex"
		if slices.Contains(r.reals, leadingName(head)) {
			families[k] = head + " real"
		}
	}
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

func leadingName(head string) string {
	name, _, _ := strings.Cut(head, "[")
	return name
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

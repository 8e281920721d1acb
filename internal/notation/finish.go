package notation

import (
	"maps"
	"slices"
	"strings"
)

// integerLetters are those that usually name an integer.
const integerLetters = "n m k j l ell N M"

// finish turns what the grammar has parsed into a reading.
func (r *reader) finish(c chain) *Reading {
	count := len(c.sides)
	for k, side := range c.sides {
		if side.find(func(n *node) bool { return n.is(binaryNode, "is") }) != nil {
			panic(r.errorAt(c.places[k], "that a variable is real or an integer is understood among the conditions alone"))
		}
	}
	trees, families := r.withFamilies(slices.Concat(c.sides, r.conditions))
	r.implyIntegers(trees[:count])
	trees = r.withPlainNames(trees)
	c.sides, r.conditions = trees[:count], trees[count:]
	reading := r.describe(c)
	c = r.restated(c)
	r.implyReals(c)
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

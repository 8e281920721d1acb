// Package mutate lists the small edits of a formula: the slips that people make
// in it, and the wider set of edits that undo slips. One search over them shows
// that a check can fail, repairs a false claim, and finds a user's typo.
//
// [Slips] and [Repairs] go in this order:
//
//  1. They guess the sort of each variable from its uses (sorts.go), so that an
//     index stays an integer and a list a list.
//  2. They walk the tree. Each node lists the edits of its own kind: of operators
//     (arithmetic.go), names (symbols.go), calls (calls.go), loops and conditions
//     (ranges.go), and integrals, series, limits and derivatives (calculus.go).
//  3. Each node that is a number also gets what it might lack (insertions.go).
//
// Nothing is evaluated. What is known of a function comes from its record in
// package function. likeness.go tells which edits are the same in several places.
package mutate

import (
	"fmt"
	"slices"

	"github.com/formcheck/formcheck/internal/formula"
	"github.com/formcheck/formcheck/internal/formula/syntax"
)

// Kind names a family of slips.
type Kind string

// The kinds of slip.
const (
	Sign      Kind = "sign"
	Exponent  Kind = "exponent"
	Factor    Kind = "factor"
	Term      Kind = "term"
	Constant  Kind = "constant"
	Symbol    Kind = "symbol" // a wrong index, variable or definition
	Range     Kind = "range"
	Condition Kind = "condition"
	Division  Kind = "integer division"
	Function  Kind = "function"
	Bracket   Kind = "bracket"
	Operator  Kind = "operator"
)

// Mutation is one edit. Replacement may contain Node, and its new nodes carry
// the span of Node.
type Mutation struct {
	Node, Replacement syntax.Expr
	// Context is Node, or the power, call, loop or case expression that the slip
	// is a slip of. A mutant that leaves its value alone has changed nothing.
	Context syntax.Expr
	Kind    Kind
	// Common is true of a slip, and false of an edit that only Repairs lists.
	Common bool

	parent syntax.Expr // of Node, or nil
	words  string      // a format, with a %s for each of about
	about  []syntax.Expr
}

// Edits returns the mutation as an edit of its tree.
func (m Mutation) Edits() syntax.Edits { return syntax.Edits{m.Node: m.Replacement} }

// String says how the edited formula differs, as in "the factor n is missing".
func (m Mutation) String() string {
	texts := make([]any, len(m.about))
	printer := syntax.Printer{Edits: m.elisions()}
	for k, e := range m.about {
		texts[k] = shortened(printer.Format(e))
	}
	return fmt.Sprintf(m.words, texts...)
}

// A description repeats longestQuote characters of a formula, and an operand
// that the edit leaves alone only if it is no longer than longestOperand.
const longestQuote, longestOperand = 72, 32

// elisions hides the long operands that a replacement shares with what it
// replaces, among which the difference would be hard to spot.
func (m Mutation) elisions() syntax.Edits {
	edits := syntax.Edits{}
	if m.words != insteadOf {
		return edits
	}
	for _, operand := range syntax.Children(m.about[0]) {
		// Operands that change places must stay legible, so at most one is hidden.
		if len(edits) == 0 && slices.Contains(syntax.Children(m.about[1]), operand) && len(syntax.Format(operand)) > longestOperand {
			edits[operand] = &syntax.Name{Span: operand.Where(), Name: "(…)"}
		}
	}
	return edits
}

func shortened(formula string) string {
	text := []rune(formula)
	if len(text) <= longestQuote {
		return string(text)
	}
	return string(text[:longestQuote/2]) + " … " + string(text[len(text)-longestQuote/3:])
}

// Likeness returns a text that the same edit has in each like place.
func (m Mutation) Likeness() string {
	text := m.words
	for _, e := range m.about {
		text += "|" + outline(e, true)
	}
	return text
}

// Variables returns the names that the body of def may read.
func Variables(def *syntax.Def) []string { return slices.Concat(def.Args, def.Params) }

// Slips lists the single slips that people make in e, in a fixed order. It does
// not enter the definitions that e uses, nor the printed side of a misprint.
func Slips(library *formula.Library, e syntax.Expr, variables []string) []Mutation {
	return list(library, e, variables, false)
}

// Repairs lists the slips of e, and after them the rarer edits and those that
// would undo a slip.
func Repairs(library *formula.Library, e syntax.Expr, variables []string) []Mutation {
	var common, rare []Mutation
	for _, m := range list(library, e, variables, true) {
		if m.Common {
			common = append(common, m)
		} else {
			rare = append(rare, m)
		}
	}
	return append(common, rare...)
}

func list(library *formula.Library, e syntax.Expr, variables []string, withRepairs bool) []Mutation {
	l := &lister{
		library: library, root: e, withRepairs: withRepairs, sorts: newSorts(library),
		twins: map[*syntax.Def][]*syntax.Def{}, circular: map[*syntax.Def]bool{},
	}
	for node := range syntax.Walk(e) {
		if call, isCall := node.(*syntax.Call); isCall && record(library, call) != nil {
			continue
		}
		if def := syntax.Callee(node); def != nil && !slices.Contains(l.used, def) {
			l.used = append(l.used, def)
		}
	}
	l.visit(cursor{lister: l, node: e, scope: l.sorts.infer(e, variables)})
	return l.found
}

// lister gathers the mutations of one expression.
type lister struct {
	library     *formula.Library
	root        syntax.Expr
	withRepairs bool // and not only the slips
	sorts       *sorts
	found       []Mutation

	used     []*syntax.Def // by root itself
	twins    map[*syntax.Def][]*syntax.Def
	circular map[*syntax.Def]bool
}

// cursor is a node, with what surrounds it.
type cursor struct {
	*lister
	node, parent  syntax.Expr
	scope         scope
	context       syntax.Expr
	keepsContext  bool // the context holds for everything below
	mustBeInteger bool
}

func (c cursor) add(common bool, kind Kind, replacement syntax.Expr, words string, about []syntax.Expr) {
	if !common && !c.withRepairs {
		return
	}
	context := c.context
	if context == nil {
		context = c.node
	}
	c.found = append(c.found, Mutation{c.node, replacement, context, kind, common, c.parent, words, about})
}

// slip records a slip that people make.
func (c cursor) slip(kind Kind, replacement syntax.Expr, words string, about ...syntax.Expr) {
	c.add(true, kind, replacement, words, about)
}

// edit records an edit that only a search for repairs tries.
func (c cursor) edit(kind Kind, replacement syntax.Expr, words string, about ...syntax.Expr) {
	c.add(false, kind, replacement, words, about)
}

// insteadOf describes a replacement by quoting it and what it replaces.
const insteadOf = "%s stands for %s"

// replace records a slip, or a rarer edit, that is best described by quoting it.
func (c cursor) replace(common bool, kind Kind, replacement syntax.Expr) {
	c.add(common, kind, replacement, insteadOf, []syntax.Expr{replacement, c.node})
}

// into returns the cursor of a child whose slips are slips of the same context.
func (c cursor) into(child syntax.Expr) cursor {
	c.parent, c.node = c.node, child
	return c
}

// under returns the cursor of a child whose slips are slips of c's node.
func (c cursor) under(child syntax.Expr, fix bool) cursor {
	inner := c.into(child)
	if !c.keepsContext {
		inner.context, inner.keepsContext = c.node, fix
	}
	inner.mustBeInteger = false
	return inner
}

func (c cursor) asInteger() cursor {
	c.mustBeInteger = true
	return c
}

func (l *lister) visit(c cursor) {
	if syntax.Infinity(c.node) != 0 {
		return // it is no number, and what it is an end of lists its slips
	}
	if e, isMisprint := c.node.(*syntax.Misprint); isMisprint {
		c.node = e.Corrected
		l.visit(c)
		return
	}
	// This goes first, since -sin(x) is a likelier reading than sin(-x).
	c.wrongSign()
	switch e := c.node.(type) {
	case *syntax.Number:
		c.number(e)
	case *syntax.Name:
		c.name(e)
	case *syntax.Call:
		if e.IsDerivative() {
			c.derivative(e)
		} else {
			c.call(e)
		}
	case *syntax.Integral:
		c.integralEnds(e)
	case *syntax.Limit:
		c.limit(e)
	case *syntax.Unary:
		c.unary(e)
	case *syntax.Binary:
		c.binary(e)
	case *syntax.Compare:
		c.compare(e)
	case *syntax.List:
		c.items(e)
	case *syntax.Loop:
		c.loop(e)
	case *syntax.Cases:
		c.cases(e)
	case *syntax.With:
		c.with(e)
	}
	c.insertions()
	for _, child := range c.children() {
		l.visit(child)
	}
}

func (c cursor) children() []cursor {
	var children []cursor
	switch e := c.node.(type) {
	case *syntax.Loop:
		return c.loopChildren(e)
	case *syntax.Integral:
		return c.constructChildren(e.Body, e.Name, e.From, e.To)
	case *syntax.Limit:
		return c.constructChildren(e.Body, e.Name, e.To)
	case *syntax.Index:
		return []cursor{c.under(e.List, false), c.under(e.At, false).asInteger()}
	case *syntax.Cases:
		return []cursor{c.into(e.Then), c.under(e.If, true), c.into(e.Else)}
	case *syntax.With:
		body := c.into(e.Body)
		for _, binding := range e.Bindings {
			body.scope = body.scope.plus(variable{name: binding.Name, sort: c.sorts.of(binding.Value, c.scope)})
			children = append(children, c.under(binding.Value, false))
		}
		return append([]cursor{body}, children...)
	case *syntax.Call:
		for k, arg := range e.Args {
			if e.IsDerivative() && k == 1 {
				continue // the variable must stay a name
			}
			inner := c.under(arg, e.IsDerivative())
			// A square hides the sign of sin(x) too, so the power stays the context.
			if isOp(c.context, syntax.Pow) {
				inner.context = c.context
			}
			inner.mustBeInteger = c.sorts.ofArgument(e, k) == integer
			children = append(children, inner)
		}
		return children
	case *syntax.Binary:
		switch e.Op {
		case syntax.Pow:
			return []cursor{c.under(e.X, false), c.under(e.Y, true)}
		case syntax.Range:
			return []cursor{c.under(e.X, false).asInteger(), c.under(e.Y, false).asInteger()}
		}
	}
	for _, child := range syntax.Children(c.node) {
		children = append(children, c.into(child))
	}
	return children
}

func (c cursor) loopChildren(e *syntax.Loop) []cursor {
	var children []cursor
	for _, clause := range e.Fors {
		if clause.Keys != nil {
			children = append(children, c.under(clause.Keys, true))
		}
		children = append(children, c.under(clause.Over, true))
		c.scope = c.scope.plus(c.sorts.index(clause, c.scope))
		for _, condition := range clause.Ifs {
			children = append(children, c.under(condition, true))
		}
	}
	body := c.into(e.Body)
	if isSeries(e) {
		body = c.under(e.Body, true)
	} else if !c.keepsContext {
		body.context = nil
	}
	return append([]cursor{body}, children...)
}
